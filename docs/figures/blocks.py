"""Markdown tables of results, rounded by their errors, and their places in the pages."""

import re
from pathlib import Path

from microsim.outcomes.spread import WITHIN_NOISE
from microsim.pages.comparison.reading import Comparison, Run
from microsim.pages.figures import doubt

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"<!-- ([a-z-]+) -->\n.*?<!-- end -->", re.DOTALL)


def filled(text, blocks):
    def one(found):
        name = found[1]
        return f"<!-- {name} -->\n\n{blocks[name]}\n\n<!-- end -->" if name in blocks else found[0]

    return BLOCK.sub(one, text)


def table(head, rows):
    first, *rest = (f"| {' | '.join(map(str, line))} |" for line in (head, *rows))
    return "\n".join([first, "|---" * len(head) + "|", *rest])


class Reader:
    """A run's figures against today's market, rounded as its own pages round them."""

    def __init__(self, results):
        run = Run(results)
        self.comparison = Comparison(run, run.market)
        self.policies = {policy.name: policy for policy in run.policies}

    def _figure(self, policy, metric, difference=True):
        return self.comparison.figure(metric, self.policies[policy], difference).bare()

    def level(self, policy, metric):
        figure = self._figure(policy, metric, difference=False)
        return str(figure) if figure.is_known else ""

    def amount(self, policy, metric):
        figure = self._figure(policy, metric)
        return str(figure).removeprefix("+") if figure.is_known else ""

    def change(self, policy, metric):
        figure = self._figure(policy, metric)
        return "~" * (figure.flag == WITHIN_NOISE) + str(figure) if figure.is_known else ""

    def with_error(self, policy, metric):
        figure = self._figure(policy, metric)
        return f"{figure} {doubt(figure, 'noise')}".replace("\u00a0", " ").strip()

    def spread(self, policy, metric):
        return str(doubt(self._figure(policy, metric), "range"))

    def table(self, policies, rows):
        """Each row is a label, the name of a method above, and a metric."""
        lines = [
            [label, *(getattr(self, how)(policy, metric) for policy in policies)]
            for label, how, metric in rows
        ]
        return table(["", *(f"`{policy}`" for policy in policies)], lines)
