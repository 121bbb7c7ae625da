"""This module converts a policy's amounts into the currency of the population that it runs on."""

from microsim.inputs.documents import Document
from microsim.inputs.schema.policy import Policy
from microsim.language import message


def exchange_rate(policy: Document[Policy], source: str, target: str) -> float:
    """Return the units of `target` that one of `source` buys, at the policy's stated rates."""
    if source == target:
        return 1.0
    spec = policy.spec
    rates = spec.exchange_rates | {spec.currency: 1.0}
    for currency in (target, source):
        if currency not in rates:
            reason = message(
                "{name} has amounts in {source} and the population uses {target}; state how many "
                "{currency} one {own} buys, as in exchange_rates: {{{currency}: 30}}, or choose a "
                "--population that uses {source}",
                name=policy.name,
                source=source,
                target=target,
                currency=currency,
                own=spec.currency,
            )
            raise policy.error("currency", reason)
    return rates[target] / rates[source]
