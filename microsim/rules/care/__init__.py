"""Long-term care: where it is sought, how much of it is bought, and who pays.

Care is a quantity. Paid carers and services meet some of a person's need, the family meets some
unpaid, and the rest is unmet. A household never runs up a debt for care: it buys less instead.

- `setting` decides where an adult seeks care, and what the family can give.
- `purchase` decides how much care a given sum of money buys there.
- `payers` lists who pays the bill, in order.
- `arrangement` puts these together for a household's year.
"""
