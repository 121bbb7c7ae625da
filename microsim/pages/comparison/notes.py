"""The sentences that several panels share: their findings, and the notes beneath them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from microsim.language import Text, joined, message
from microsim.outcomes.confidentiality import WITHHELD
from microsim.outcomes.metrics import METRICS
from microsim.pages.comparison.reading import Comparison, Policy
from microsim.pages.figures import MARK_NOTES, MARKS, Figure

ALIKE = 0.02
MEANS = message("Bars are means across futures.")
NO_RANGE = message(
    "These are means. No range is shown, as it would be mostly the luck of the sample and not risk."
)
Place = TypeVar("Place")


def sentences(*texts: Text | None) -> str:
    """The sentences that there are, as one paragraph."""
    return joined(filter(None, texts), " ")


def change_from(policy: Policy) -> str:
    return message("Change from “{policy}”", policy=policy.title)


def change_in(title: Text) -> str:
    return message("{title}: change", title=title)


def measured_against(policy: Policy) -> str:
    return message("These are changes from “{policy}”.", policy=policy.title)


def no_clear_difference(policy: Policy) -> str:
    return message("“{policy}” makes no clear difference", policy=policy.title)


def definitions(metrics: Iterable[str]) -> list[str]:
    return [METRICS[metric].definition for metric in dict.fromkeys(metrics)]


def mark_notes(figures: Iterable[Figure]) -> list[str]:
    used = {figure.mark for figure in figures}
    return [MARK_NOTES[flag] for flag, mark in MARKS.items() if mark in used]


def pale_note(figures: Iterable[Figure]) -> str:
    is_used = any(figure.is_within_noise for figure in figures)
    return message("Pale bars (†) are within simulation error of no change.") if is_used else ""


def withheld_note(figures: Iterable[Figure]) -> str:
    if not any(figure.flag == WITHHELD for figure in figures):
        return ""
    return message(
        "Some figures are withheld, to protect groups of under ten rows of the household table."
    )


def chart_note(
    comparison: Comparison, metrics: Sequence[str], difference: bool, spread: str, *more: str
) -> str:
    """What a chart is measured against, what its marks mean, and how its metrics are defined."""
    against = measured_against(comparison.baseline) if difference else ""
    return sentences(
        against, spread if comparison.run.paths > 1 else "", *more, *definitions(metrics)
    )


def detail_spread(comparison: Comparison, difference: bool, usual: str) -> str:
    """The words for the spread of a chart by year or by group, which some baselines lack."""
    if difference and comparison.baseline not in comparison.run.detailed_baselines:
        return message(
            "This is a difference of means. Against this baseline the run kept no range and no "
            "simulation error."
        )
    return usual


def largest(figures: Mapping[Place, Figure], difference: bool) -> Place | None:
    """Where the known figure is largest. A change within simulation error is not counted."""
    sizes = {
        place: abs(figure.value)
        for place, figure in figures.items()
        if figure.is_known and not (difference and (figure.flag or figure.is_nothing))
    }
    return max(sizes, key=sizes.__getitem__, default=None)


def look_alike(rows: Sequence[Sequence[Figure]]) -> bool:
    """Whether rows of figures lie so close together that a chart could not tell them apart."""
    values = [[figure.value if figure.is_known else 0.0 for figure in row] for row in rows]
    size = max((abs(value) for row in values for value in row), default=0.0)
    gaps = (abs(a - b) for row in values[1:] for a, b in zip(row, values[0], strict=True))
    is_comparable = len(rows) > 1 and len(set(map(len, rows))) == 1
    return is_comparable and all(gap <= ALIKE * size for gap in gaps)
