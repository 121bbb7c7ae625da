"""This module finds the faults in a valid policy file that would otherwise show only in a run."""

from pathlib import Path

from microsim.engine.packing.benefits import check_benefits
from microsim.engine.packing.catalogue import pack_catalogue
from microsim.engine.packing.currency import exchange_rate
from microsim.inputs import bundled, defaults
from microsim.inputs.documents import load_policy, load_population
from microsim.inputs.errors import InputError
from microsim.language import message


def policy_remarks(source: str | Path, population: str | None) -> tuple[list[str], list[str]]:
    """Return notes and warnings about a policy. Raise any error that pricing it would raise.

    A missing exchange rate is only a warning, because `quote` needs none. If no population is
    named, a bundled one in the currency of the benefits is used.
    """
    policy = load_policy(source)
    currencies = [policy.spec.benefits.currency or policy.spec.currency, policy.spec.currency]
    names = dict.fromkeys([bundled.DEFAULT_POPULATION, *bundled.files(bundled.POPULATIONS)])
    populations = (load_population(each).spec for each in ([population] if population else names))
    chosen = next(
        (each for each in populations if population or each.currency == currencies[0]), None
    )
    chosen = chosen or load_population().spec
    years = range(chosen.start_year, chosen.start_year + defaults.YEARS)
    pack_catalogue(policy, chosen, policy.spec.currency, years)
    check_benefits(policy, years, chosen.care)
    try:
        for currency in currencies:
            exchange_rate(policy, currency, chosen.currency)
    except InputError as error:
        return [], [str(error)]
    is_usual = population or chosen.name == bundled.DEFAULT_POPULATION
    return [] if is_usual else [
        message("it runs only with --population {name}", name=chosen.name)
    ], []
