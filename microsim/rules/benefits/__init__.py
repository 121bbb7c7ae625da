"""What the state pays a household, and the means test that decides how much."""
