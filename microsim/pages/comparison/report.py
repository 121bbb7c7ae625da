"""The brief, the report and the workbook's first sheets, made of the panels that a layout names."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from microsim.inputs import bundled
from microsim.inputs.catalogue import entries
from microsim.inputs.schema import layout as schema
from microsim.inputs.schema.layout import Layout, Panel
from microsim.language import bilingual, joined, message, message_in, plural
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
    Table,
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
from microsim.pages.comparison.notes import change_from, change_in
from microsim.pages.comparison.reading import Comparison, Run
from microsim.pages.figures import MARK_NOTES
from microsim.pages.layout import brief_layout, load_layout, panels_of
from microsim.pages.titles import metric_title

HEADING = message("Reverse mortgages and long-term care")
SCORECARD = message("Scorecard")
MOST_BASELINES = 12
"""With more policies only two baselines are offered, since the pairs grow as the square."""


class PanelKind(NamedTuple):
    """How a panel is made, and its usual title, which is otherwise that of its first metric.

    `make` gives no blocks if the policies have nothing to show, and None to be left out unsaid.
    """

    make: Callable[[Comparison, Panel], Sequence[Block | Variants] | None]
    title: str = ""
    follows_baseline: bool = True


def _own_text(_: Comparison, panel: Panel) -> list[Block]:
    return [Prose([_own_words(panel.note, panel.note_zh)])]


PANELS = {
    "brief": PanelKind(brief.brief),
    "answer": PanelKind(answer.answer, message("Each policy in words")),
    "cautions": PanelKind(answer.cautions, message("Cautions"), False),
    "text": PanelKind(_own_text, follows_baseline=False),
    "scorecard": PanelKind(scorecard.scorecard, SCORECARD),
    "fan": PanelKind(by_year.fan),
    "lines": PanelKind(by_year.lines, follows_baseline=False),
    "bars": PanelKind(by_policy.bars),
    "stack": PanelKind(by_policy.stack),
    "distribution": PanelKind(by_policy.distribution),
    "groups": PanelKind(by_group.groups),
    "winners": PanelKind(by_group.winners, message("Winners and losers"), False),
    "budget": PanelKind(
        budget.budget, message("Change in cash through the budget in the first years")
    ),
    "cohorts": PanelKind(loans.cohorts, message("Loans written by product and year"), False),
    "quotas": PanelKind(
        loans.quotas, message("Loans in the first years, and when a quota fills"), False
    ),
    "stresses": PanelKind(stresses.stresses, message("Each policy under stress")),
    "tornado": PanelKind(
        stresses.tornado, message("Change in public cost at each end of the main assumptions")
    ),
    "products": PanelKind(assumptions.products, message("The loans on offer"), False),
    "rules": PanelKind(assumptions.rules, message("Other differences between the policies"), False),
    "leans_on": PanelKind(assumptions.leans_on, message("What the answer leans on"), False),
    "sources": PanelKind(
        assumptions.sources, message("What is sourced, and what is assumed"), False
    ),
    "checks": PanelKind(assumptions.checks, message("The model beside observed statistics"), False),
}


def brief_page(results: Results) -> Page:
    return comparison_page(results, brief_layout(), every_baseline=False)


def comparison_page(
    results: Results, layout: Layout | None = None, every_baseline: bool = True
) -> Page:
    """Every page of the layout. A shared folder with every figure withheld only says why."""
    if results.summary.empty:
        return Page(
            HEADING, [Section("answer", HEADING, [Prose(results.run["warnings"], style="warning")])]
        )
    layout, run = layout or load_layout(), Run(results)
    baselines = (
        run.policies if len(run.policies) <= MOST_BASELINES else [run.asked[0], run.reference]
    )
    comparisons = [
        Comparison(run, each)
        for each in dict.fromkeys(baselines if every_baseline else [run.reference])
    ]
    options = [Option(each.baseline.name, each.baseline.title) for each in comparisons]
    return Page(
        _own_words(layout.heading, layout.heading_zh) or HEADING,
        [_section(name, page, comparisons) for name, page in layout.pages.items()],
        subtitle(run),
        [
            Choice(BASELINE, message("Baseline"), options, run.reference.name),
            by_group.grouping_choice(run),
        ],
        [Option(each.name, each.title, each.colour) for each in run.policies],
    )


def _section(name: str, page: schema.Page, comparisons: list[Comparison]) -> Section:
    run, title = comparisons[0].run, _own_words(page.title, page.title_zh)
    usual = Comparison(run, run.reference)
    if all(panel.show == "brief" for panel in page.panels.values()):
        # The brief has no controls, so it keeps to the run's own reform and reference.
        return Section(
            name,
            title,
            [
                each
                for key, panel in page.panels.items()
                for each in _panel(usual, key, panel) or ()
            ],
        )
    fixed = {
        key: _panel(usual, key, panel)
        for key, panel in page.panels.items()
        if not _follows_baseline(panel)
    }
    variants = {}
    for comparison in comparisons:
        made = {
            key: fixed[key] if key in fixed else _panel(comparison, key, panel)
            for key, panel in page.panels.items()
        }
        blocks = [block for own in made.values() for block in own or ()]
        if empty := [_title(page.panels[key]) for key, own in made.items() if own == []]:
            said = message(
                "Nothing to show for these policies: {titles}.", titles=joined(empty, "; ")
            )
            blocks.append(Prose([said], style="note"))
        variants[comparison.baseline.name] = blocks
    return Section(name, title, [Variants(BASELINE, variants)])


def _follows_baseline(panel: Panel) -> bool:
    if panel.show in ("groups", "distribution"):
        return panel.difference
    return PANELS[panel.show].follows_baseline


def _panel(comparison: Comparison, name: str, panel: Panel) -> list[Block | Variants] | None:
    """The panel's blocks, with the name, title, note and width that the layout gives it."""
    own_title, title = _own_words(panel.title, panel.title_zh), _title(panel)
    note = "" if panel.show == "text" else _own_words(panel.note, panel.note_zh)

    def finished(block: Block | Variants) -> Block | Variants:
        if isinstance(block, Variants):
            return block._replace(
                blocks={key: list(map(finished, own)) for key, own in block.blocks.items()}
            )
        if isinstance(block, Chart):
            block = replace(block, wide=panel.wide)
        heading = "" if isinstance(block, Sheet) else own_title or block.title or title
        return replace(block, name=name, title=heading, notes=[note, *block.notes])

    blocks = PANELS[panel.show].make(comparison, panel)
    return None if blocks is None else [finished(block) for block in blocks]


def _title(panel: Panel) -> str:
    usual = PANELS[panel.show].title or (metric_title(panel.metrics[0]) if panel.metrics else "")
    return _own_words(panel.title, panel.title_zh) or (
        change_in(usual) if panel.difference else usual
    )


def _own_words(english: str | None, chinese: str | None) -> str:
    """A layout's own text, which may be given in one language alone."""
    return bilingual(english or chinese or "", chinese)


def subtitle(run: Run) -> str:
    """Who was simulated, in which world, and how large the run was."""
    record, world = run.results.run, run.parameters[""]
    who = bilingual(
        record.get("population_title") or record["population"]["name"],
        record.get("population_title_zh"),
    )
    if tables := [str(each.value) for each in world if each.key == "households.table"]:
        who = message("Households in {name}", name=_file_name(tables[0]))
    overlays = list(_overlays(run))
    households = record.get("households_at_start", record["size"]["households"])
    size = (
        plural("{count} household", "{count:,} households", households),
        plural("{count} future", "{count:,} futures", run.paths),
    )
    parts = [
        who,
        *([message("Scenario: {name}", name=joined(overlays))] if overlays else []),
        f"{run.start_year}–{run.years[-1]}",
        joined(size, " × "),
        message("{year} prices", year=run.start_year),
    ]
    return joined(parts, " · ")


def _overlays(run: Run) -> Iterator[str]:
    """The scenario, and whatever else was laid over the population's own files."""
    population = run.results.run["population"]["name"]
    for file in dict.fromkeys(
        each.file for each in run.parameters[""] if each.key != "households.table"
    ):
        stem = _file_name(file).rpartition(".")[0]
        is_bundled = file == f"{bundled.SCENARIOS}/{stem}.yaml"
        known = [
            each for each in (entries(bundled.SCENARIOS) if is_bundled else ()) if each.name == stem
        ]
        if known:
            yield bilingual(known[0].title or stem, known[0].title_zh)
        elif file == "--set":
            yield message("own settings")
        elif (
            file != "default"
            and not file.startswith(f"{bundled.POPULATIONS}/")
            and stem != population
        ):
            yield _file_name(file)


def _file_name(path: str) -> str:
    return re.split(r"[/\\]", path)[-1]


def front_sheets(results: Results, layout: Layout) -> list[Table]:
    """The layout's first scorecard, and each policy's budget, against the run's reference."""
    if results.summary.empty:
        return []
    run = Run(results)
    comparison = Comparison(run, run.reference)
    comparison.policies = run.policies
    panels = (each for pages in (layout, load_layout()) for each in panels_of(pages))
    lines = scorecard.scorecard_lines(
        comparison, next(each for each in panels if each.show == "scorecard")
    )
    figures = Table(
        ["", *(policy.title for policy in comparison.policies)],
        list(scorecard.scorecard_rows(list(lines))),
        title=SCORECARD,
        subtitle=message(
            "Figures are means across futures, and sums are present values in {year} prices.",
            year=run.start_year,
        ),
        notes=[*MARK_NOTES.values(), *results.run.get("warnings", [])],
    )
    reforms = sorted(comparison.reforms, key=lambda policy: policy != comparison.reform)
    cash = Table(
        budget.budget_head(run),
        [row for policy in reforms for row in budget.itemised(comparison, policy)],
        style="years",
        title=message_in("sheet", "Budget"),
        subtitle=change_from(run.reference),
        notes=[budget.budget_note(run)],
    )
    return [figures, cash]
