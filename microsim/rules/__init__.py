"""The model, as an analyst reads it. Start with `year`, the order of a household's year.

| package        | what it decides                                                              |
|----------------|------------------------------------------------------------------------------|
| `household`    | Health and death, income, the budget, the home and the estate.               |
| `benefits`     | The means test, the allowance and the public benefits for care.              |
| `care`         | Where care is sought, how much of it is bought, and who pays in what order.  |
| `loan`         | Who qualifies, what is offered, how the balance grows, and how a loan ends.  |
| `choice`       | Whether a household considers a loan, what each is worth, and which it takes.|
| `institutions` | The books of the lenders, the insurer and the government.                    |
| `records`      | Nothing. It lists the fields that the rules read.                            |

The same few arguments recur:

- `household` is one household, with one or two adults.
- `loan` is its reverse mortgage, and `terms` are what the policy file says of that product.
- `benefits` are the policy's benefit rules in the current year.
- `world` holds what the population file says and no year changes.
- `year` holds the prices and rates of the current year, in one simulated future.

A rule returns amounts for one household. A rule that also changes the household or the loan says
so. No rule keeps statistics or knows how many real households a simulated one stands for: the
engine adds up what the rules return, in `engine.accounts`.

A rule contains no amount of any law. Where it follows a statute or a paper, its docstring names
the source, and the figures are in the policy and population files.

The rules run as they stand on Python objects, and the engine also compiles them. So they keep to
numbers, tuples and record fields, with no strings, new lists, NumPy calls or exceptions.
"""
