"""What `solve` found, with only the digits that its interval supports."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import pandas as pd

from microsim.inputs.schema import sweep
from microsim.language import Text, joined, message
from microsim.outcomes.spread import FEW_PATHS, WITHIN_NOISE, step_of
from microsim.pages import blocks
from microsim.pages.colours import colour
from microsim.pages.figures import Figure, Span
from microsim.pages.sweep.wording import Units, key_value, result_title, with_error
from microsim.pages.titles import key_title, with_details
from microsim.sweeps.solving import Interval, Solution, Trial

ALL_DIGITS = 12


def trial_line(axis: sweep.Axis, column: str, trial: Trial, units: Units) -> str:
    value = key_value(axis.kind, trial.value, ALL_DIGITS)
    result = units.figure(column, trial.result)
    return message("  at {value}: {result}", value=value, result=result)


@dataclass(frozen=True)
class SolutionText:
    """The words and the chart for a solution of the key `axis`, found on this many `paths`."""

    axis: sweep.Axis
    solution: Solution
    units: Units
    paths: int

    def sentences(self) -> list[str]:
        """The answer first, and then how far it can be trusted."""
        answer = self._answers() if self.solution.crossings else self._no_answer()
        return list(dict.fromkeys([*answer, *self._doubts()]))

    def settings(self) -> list[str]:
        """Each crossing as it would be written after `--set`."""
        values = (
            self._value(self._rounded(place)[0]) for place in range(len(self.solution.crossings))
        )
        return [f"{self.axis.key} = {value}" for value in dict.fromkeys(values)]

    def chart(self, against: Text) -> blocks.Chart:
        """Every trial, under the answer. `against` is the title of the baseline policy."""
        trials, target = self.solution.trials, self.solution.target
        title, *notes = self.sentences()
        figures = [self._result(trial) for trial in trials]
        values = [trial.value for trial in trials]
        labels = [self._value(value) for value in values]
        about = message(
            "Changes are from {baseline}. Each trial has {paths:,} futures.",
            baseline=against,
            paths=self.paths,
        )
        return blocks.Chart(
            "lines",
            blocks.Axis(self.units.of_key(self.axis.kind), key_title(self.axis.key)),
            blocks.Axis(self.units.of_result(target.column)),
            [blocks.Series("", figures, values, colour(3), "marked", labels)],
            y_guide=target.threshold,
            title=title,
            subtitle=result_title(target.column),
            notes=[*notes, about],
            data=[blocks.Records(pd.DataFrame(trials))],
            name="solution",
            wide=True,
        )

    def _value(self, value: float) -> str:
        return key_value(self.axis.kind, value, ALL_DIGITS)

    def _result(self, trial: Trial) -> Figure:
        column, t_value = self.solution.target.column, self.solution.errors
        return self.units.figure(column, trial.result, trial.standard_error, t_value)

    def _result_with_error(self, trial: Trial) -> Text:
        figure, error = with_error(self._result(trial))[:2]
        return with_details(joined([figure]), [error] if error else [])

    def _answers(self) -> Iterator[str]:
        name, condition = key_title(self.axis.key), self.units.condition(*self.solution.target)
        for place, (meets, misses) in enumerate(self.solution.crossings):
            rounded, interval = self._rounded(place)
            value = self._value(rounded)
            if meets.value < misses.value:
                yield message(
                    "{name} can be up to about {value}, for “{condition}”.",
                    name=name,
                    value=value,
                    condition=condition,
                )
            else:
                yield message(
                    "{name} must be at least about {value}, for “{condition}”.",
                    name=name,
                    value=value,
                    condition=condition,
                )
            yield self._interval(interval)
            yield message(
                "At about {value} the result is {result}.",
                value=value,
                result=self._result_with_error(meets),
            )

    def _interval(self, interval: Interval | None) -> str:
        if interval is None:
            return message("The error of that value is unknown; raise the number of paths.")
        low: str = message("{value} or less", value=self._value(self.axis.low))
        high: str = message("{value} or more", value=self._value(self.axis.high))
        return message(
            "Its 95% interval is {low} to {high}.",
            low=low if interval.low is None else self._value(interval.low),
            high=high if interval.high is None else self._value(interval.high),
        )

    def _no_answer(self) -> Iterator[str]:
        name, condition = key_title(self.axis.key), self.units.condition(*self.solution.target)
        span = Span(self._value(self.axis.low), self._value(self.axis.high))
        if self.solution.ranges:
            yield message(
                "{name}: every value tried, {span}, gives “{condition}”.",
                name=name,
                span=span,
                condition=condition,
            )
        else:
            yield message(
                "{name}: no value tried, {span}, gives “{condition}”.",
                name=name,
                span=span,
                condition=condition,
            )
        nearest = self.solution.nearest
        yield message(
            "The result is nearest the target at {value}, with {result}.",
            value=self._value(nearest.value),
            result=self._result_with_error(nearest),
        )
        if nearest.standard_error and self.solution.is_near(nearest):
            yield message(
                "That is within its 95% error of the target; raise the number of paths to be sure."
            )

    def _doubts(self) -> Iterator[str]:
        crossings = self.solution.crossings
        flags = {
            trial.flag for trial in [meets for meets, _ in crossings] or [self.solution.nearest]
        }
        if len(crossings) > 1:
            yield message(
                "The result crosses the target more than once, and may cross between trials too."
            )
        if FEW_PATHS in flags:
            yield message(
                "{paths:,} paths are too few for this figure, so the answer is rough.",
                paths=self.paths,
            )
        no_change_was_sought = crossings and self.solution.target.threshold == 0
        if WITHIN_NOISE in flags and not no_change_was_sought:
            yield message(
                "This difference is within simulation error of no change; raise the number of "
                "paths."
            )

    def _rounded(self, place: int) -> tuple[float, Interval | None]:
        """The value at one crossing and its interval, whose ends are rounded outwards."""
        axis, (meets, _) = self.axis, self.solution.crossings[place]
        interval = self.solution.intervals[place]
        if not (interval and meets.standard_error):
            return meets.value, interval
        low, high = interval
        width = (axis.high if high is None else high) - (axis.low if low is None else low)
        # A 95% interval is about four standard errors wide.
        step = max(step_of(width / 4), float(axis.kind in sweep.WHOLE))

        def rounded(value: float, to: Callable[[float], int]) -> float:
            return min(axis.high, max(axis.low, to(value / step) * step)) if step else value

        ends = Interval(low and rounded(low, math.floor), high and rounded(high, math.ceil))
        return rounded(meets.value, round), ends
