"""The machinery that runs the rules. It takes checked inputs, reads no file and formats nothing.

- `packing` turns a population and a policy into the records that the rules read.
- `environment` holds what all the policies of a run share, and `batch` joins several policies.
- `model` is the Mesa model, and `schedule` is the order of its year.
- The households are either Mesa `agents` or compiled `arrays` (with `loops` and `compiler`).
  Both take the same `steps`, and choose applicants by the same `sampling`.
- `accounts` records what the rules return.
"""
