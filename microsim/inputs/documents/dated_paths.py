"""This module warns of dated economic values that a run would never reach."""

from microsim.inputs.schema.population import Population
from microsim.language import message


def years_before_start(population: Population) -> list[str]:
    """Return a warning for each series of `economy.path` with years before the first one."""
    start, series = population.start_year, dict(population.economy.path)
    earliest = min((year for values in series.values() for year in values), default=start)
    cure = message(
        "To replay the path from the start, add {shift} to each year, so that {earliest} becomes "
        "{start}.",
        shift=start - earliest,
        earliest=earliest,
        start=start,
    )
    warnings: list[str] = []
    for name, values in series.items():
        early = [year for year in values if year < start]
        words = {"key": f"economy.path.{name}", "start": start, "cure": cure}
        if early and len(early) == len(values):
            warnings.append(
                message(
                    "{key}: all its years lie before the start in {start}, so it changes nothing. "
                    "{cure}",
                    **words,
                )
            )
        elif early:
            warnings.append(
                message("{key}: its years before the start in {start} are ignored. {cure}", **words)
            )
    return warnings
