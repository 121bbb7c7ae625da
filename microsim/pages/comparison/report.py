"""The brief and the report, which are made of the panels that a layout names."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from microsim.inputs.schema import layout as schema
from microsim.inputs.schema.layout import Layout, Panel
from microsim.language import bilingual, joined, message
from microsim.outcomes.results import Results
from microsim.pages.blocks import (
    BASELINE,
    Block,
    Chart,
    Choice,
    Option,
    Page,
    Prose,
    Section,
    Sheet,
    Variants,
)
from microsim.pages.comparison import (
    answer,
    assumptions,
    brief,
    budget,
    by_group,
    by_policy,
    by_year,
    loans,
    scorecard,
    stresses,
)
from microsim.pages.comparison.notes import change_in
from microsim.pages.comparison.reading import Comparison, Policy, Run
from microsim.pages.comparison.subtitle import subtitle
from microsim.pages.layout import brief_layout, load_layout
from microsim.pages.titles import metric_title

HEADING = message("Reverse mortgages and long-term care")
MOST_BASELINES = 12
"""With more policies only two baselines are offered, since the pairs grow as the square."""


class PanelKind(NamedTuple):
    """How a panel is made, and its usual title, which is otherwise that of its first metric.

    `make` gives no blocks if the policies have nothing to show, and None to be left out unsaid.
    """

    make: Callable[[Comparison, Panel], Sequence[Block | Variants] | None]
    title: str = ""


def _own_text(_: Comparison, panel: Panel) -> list[Block]:
    return [Prose([_own_words(panel.note, panel.note_zh)])]


PANELS = {
    "brief": PanelKind(brief.brief),
    "answer": PanelKind(answer.answer, message("Each policy in words")),
    "cautions": PanelKind(answer.cautions, message("Cautions")),
    "text": PanelKind(_own_text),
    "scorecard": PanelKind(scorecard.scorecard, scorecard.SCORECARD),
    "fan": PanelKind(by_year.fan),
    "lines": PanelKind(by_year.lines),
    "bars": PanelKind(by_policy.bars),
    "stack": PanelKind(by_policy.stack),
    "distribution": PanelKind(by_policy.distribution),
    "groups": PanelKind(by_group.groups),
    "winners": PanelKind(by_group.winners, message("Winners and losers")),
    "budget": PanelKind(
        budget.budget, message("Change in cash through the budget in the first years")
    ),
    "cohorts": PanelKind(loans.cohorts, message("Loans written by product and year")),
    "quotas": PanelKind(loans.quotas, message("Loans in the first years, and when a quota fills")),
    "stresses": PanelKind(stresses.stresses, message("Each policy under stress")),
    "tornado": PanelKind(
        stresses.tornado, message("Change in public cost at each end of the main assumptions")
    ),
    "products": PanelKind(assumptions.products, message("The loans on offer")),
    "rules": PanelKind(assumptions.rules, message("Other differences between the policies")),
    "leans_on": PanelKind(assumptions.leans_on, message("What the answer leans on")),
    "sources": PanelKind(assumptions.sources, message("What is sourced, and what is assumed")),
    "checks": PanelKind(assumptions.checks, message("The model beside observed statistics")),
}
SAME_FOR_EVERY_BASELINE = (
    *("cautions", "text", "lines", "winners", "cohorts", "quotas"),
    *("products", "rules", "leans_on", "sources", "checks"),
)


def brief_page(results: Results) -> Page:
    return comparison_page(results, brief_layout(), every_baseline=False)


def comparison_page(
    results: Results, layout: Layout | None = None, every_baseline: bool = True
) -> Page:
    """Every page of the layout. A shared folder with every figure withheld only says why."""
    if results.summary.empty:
        notice = Prose(results.run["warnings"], style="warning")
        return Page(HEADING, [Section("answer", HEADING, [notice])])
    layout, run = layout or load_layout(), Run(results)
    baselines = run.policies if every_baseline else [run.reference]
    if len(baselines) > MOST_BASELINES:
        baselines = list(dict.fromkeys([run.asked[0], run.reference]))
    options = {each: Option(each.name, each.title, each.colour) for each in run.policies}
    offered = [options[each] for each in baselines]
    choice = Choice(BASELINE, message("Baseline"), offered, run.reference.name)
    return Page(
        _own_words(layout.heading, layout.heading_zh) or HEADING,
        [_section(run, name, page, baselines) for name, page in layout.pages.items()],
        subtitle(run),
        [choice, by_group.grouping_choice(run)],
        list(options.values()),
    )


def _section(run: Run, name: str, page: schema.Page, baselines: list[Policy]) -> Section:
    @cache
    def made(key: str, baseline: Policy) -> list[Block | Variants] | None:
        return _panel(Comparison(run, baseline), key, page.panels[key])

    def against(baseline: Policy) -> list[Block | Variants]:
        blocks, empty = list[Block | Variants](), []
        for key, panel in page.panels.items():
            own = made(key, baseline if _follows_baseline(panel) else run.reference)
            blocks += own or []
            if own == []:
                empty.append(_title(panel))
        said = message("Nothing to show for these policies: {titles}.", titles=joined(empty, "; "))
        return [*blocks, Prose([said], style="note")] if empty else blocks

    title = _own_words(page.title, page.title_zh)
    if all(panel.show == "brief" for panel in page.panels.values()):
        # The brief has no controls, so it keeps to the run's own reform and reference.
        return Section(name, title, against(run.reference))
    return Section(
        name, title, [Variants(BASELINE, {each.name: against(each) for each in baselines})]
    )


def _follows_baseline(panel: Panel) -> bool:
    if panel.show in ("groups", "distribution"):
        return panel.difference
    return panel.show not in SAME_FOR_EVERY_BASELINE


def _panel(comparison: Comparison, name: str, panel: Panel) -> list[Block | Variants] | None:
    """The panel's blocks, with the name, title, note and width that the layout gives it."""
    own_title, title = _own_words(panel.title, panel.title_zh), _title(panel)
    note = "" if panel.show == "text" else _own_words(panel.note, panel.note_zh)

    def finished(block: Block | Variants) -> Block | Variants:
        if isinstance(block, Variants):
            options = {key: list(map(finished, own)) for key, own in block.blocks.items()}
            return Variants(block.choice, options)
        if isinstance(block, Chart):
            block = replace(block, wide=panel.wide)
        heading = "" if isinstance(block, Sheet) else own_title or block.title or title
        return replace(block, name=name, title=heading, notes=[note, *block.notes])

    blocks = PANELS[panel.show].make(comparison, panel)
    return None if blocks is None else [finished(block) for block in blocks]


def _title(panel: Panel) -> str:
    usual = PANELS[panel.show].title or (metric_title(panel.metrics[0]) if panel.metrics else "")
    usual = change_in(usual) if panel.difference else usual
    return _own_words(panel.title, panel.title_zh) or usual


def _own_words(english: str | None, chinese: str | None) -> str:
    """A layout's own text, which may be given in one language alone."""
    return bilingual(english or chinese or "", chinese)
