"""The simulation. It takes validated specs and arrays, reads no file and formats nothing.

`records` names the state, `packing` fills it from the specs, and `rules` holds each household rule
once, as a scalar function. `model` is the Mesa model, with an `arm` for each policy. It steps the
households either as compiled arrays (`arrays`, `part`, `loops`, `lanes`) or as Mesa agents
(`agents`), and both call the same rules.
"""
