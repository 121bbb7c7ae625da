"""One comparison, and the rule that gives its verdict."""

import math
from dataclasses import dataclass
from enum import StrEnum

from microsim.language import joined, message


class Fitted(StrEnum):
    """Whether a parameter was tuned to the figure, which makes agreement no evidence."""

    YES = "fitted"
    NO = message("not fitted")
    NOT_APPLICABLE = message("not applicable")
    """The figure is arithmetic, with nothing to tune."""


class Verdict(StrEnum):
    WITHIN = "within"
    MISPRINT = "misprint"
    REPORTED = "reported"
    MISSED = "missed"
    """Beyond its tolerance, for a cause that the model is known to leave out."""
    BEYOND = "beyond"


@dataclass(frozen=True)
class Row:
    """A published or observed figure and ours, in the unit that `table` or `item` names."""

    table: str
    item: str
    published: float
    ours: float
    tolerance: float | None
    """The largest difference that passes. None reports a figure that is not expected to agree."""
    fitted: Fitted = Fitted.NOT_APPLICABLE
    note: str = ""
    corrected: float | None = None
    """What a misprint should read. Ours is held to this instead."""
    section: str = ""
    cause: str = ""
    """The likely cause, should it miss. A miss without one is a failure."""

    @property
    def difference(self) -> float:
        return self.ours - self.published

    @property
    def verdict(self) -> Verdict:
        if self.tolerance is None:
            return Verdict.REPORTED
        target = self.published if self.corrected is None else self.corrected
        if abs(self.ours - target) <= self.tolerance:
            return Verdict.WITHIN if self.corrected is None else Verdict.MISPRINT
        return Verdict.MISSED if self.cause else Verdict.BEYOND

    @property
    def remark(self) -> str:
        cause = self.cause if self.verdict is Verdict.MISSED else ""
        return joined(filter(None, (self.note, cause)), " ")

    @property
    def failed(self) -> bool:
        return self.verdict is Verdict.BEYOND

    def record(self) -> dict[str, str | float | None]:
        """The row as it stands in JSON and CSV."""
        numbers = ("published", "ours", "difference", "tolerance", "corrected")
        return {
            "section": self.section,
            "table": self.table,
            "item": self.item,
            **{name: _finite(getattr(self, name)) for name in numbers},
            "verdict": self.verdict.value,
            "fitted": self.fitted.value,
            "note": self.remark,
        }


def _finite(number: float | None) -> float | None:
    return float(number) if number is not None and math.isfinite(number) else None
