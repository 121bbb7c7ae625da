"""A household's own life: its entry into the model, health, budget, home and estate."""
