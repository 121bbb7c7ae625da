"""The brief: one sheet on the reform against its baseline."""

import re

from microsim.inputs.schema.layout import Panel
from microsim.language import Text, joined, message
from microsim.pages.blocks import Block, Paragraph, Prose, Sheet
from microsim.pages.comparison.answer import (
    ROUGH_BELOW_PATHS,
    has_new_product,
    withdraws,
)
from microsim.pages.comparison.brief_chart import care_and_cost
from microsim.pages.comparison.brief_findings import findings_of, headline_of
from microsim.pages.comparison.notes import change_from, sentences
from microsim.pages.comparison.reading import Comparison, Policy

MOST_POLICIES, MOST_TERMS, MOST_NUMBERS = 12, 5, 20
DISPENSABLE = ("age", "capital", "values")
"""What the brief leaves out, in this order, until it holds no more than that many numbers."""


def brief(comparison: Comparison, _: Panel) -> list[Block]:
    reform, baseline = comparison.reform, comparison.baseline
    against = ""
    headline: str = message("“{policy}” by itself", policy=baseline.title)
    if reform:
        headline = headline_of(comparison, reform)
        is_today = baseline == comparison.run.market
        against = message("Against today's market") if is_today else change_from(baseline)
    for count in range(len(DISPENSABLE) + 1):
        findings = findings_of(comparison, DISPENSABLE[:count])
        policies = _policy_lines(comparison, with_values="values" not in DISPENSABLE[:count])
        text = " ".join([headline, *(str(each.text) for each in (*findings, *policies))])
        if len(re.findall(r"\d[\d,.]*", text)) <= MOST_NUMBERS:
            break
    parts = [
        Prose(findings, style="findings", title=headline, subtitle=against),
        *([care_and_cost(comparison, _listed_policies(comparison))] if reform else []),
        Prose(policies, style="policies", notes=[_small_print(comparison)]),
    ]
    return [Sheet(parts)]


def _listed_policies(comparison: Comparison) -> list[Policy]:
    first = filter(None, (comparison.reform, comparison.baseline))
    return list(dict.fromkeys([*first, *comparison.policies]))[:MOST_POLICIES]


def _policy_lines(comparison: Comparison, with_values: bool) -> list[Paragraph]:
    baseline, lines = comparison.baseline, []
    withdrawn = message("It withdraws the baseline's loans.")
    if baseline == comparison.run.market:
        withdrawn = message("It withdraws today's loans.")
    for policy in _listed_policies(comparison):
        title = policy.title
        if policy == baseline and comparison.reform:
            title = message("{policy}, the baseline", policy=title)
        about = policy.description or _changed_terms(
            comparison, policy, with_values and policy == comparison.reform
        )
        said = sentences(about, withdrawn if withdraws(comparison, policy) else "")
        lines.append(Paragraph(said, message("{title}:", title=title), policy.colour))
    if len(comparison.policies) > MOST_POLICIES:
        lines.append(Paragraph(message("The report has the other policies.")))
    return lines


def _changed_terms(comparison: Comparison, policy: Policy, with_values: bool) -> str:
    """A policy with no description is described by the terms in which it differs."""
    parameters, terms = comparison.run.parameters, list[Text]()
    before = {each.setting for each in parameters[comparison.baseline.name]}
    for each in parameters[policy.name]:
        if not each.is_default and each.setting not in before:
            term = each._replace(key=re.sub(r"^products\.[^.]+\.", "", each.key))
            terms.append(
                joined((term.title(), term.shown()), " ")
                if with_values and term.is_number
                else term.title()
            )
    terms = list(dict.fromkeys(terms))
    if not terms:
        return message("Its file gives no description.")
    return message(
        "It changes: {terms}.",
        terms=joined([*terms[:MOST_TERMS], "…"] if len(terms) > MOST_TERMS else terms),
    )


def _small_print(comparison: Comparison) -> str:
    run = comparison.run
    is_rough = run.paths < ROUGH_BELOW_PATHS  # A small run has one warning for that alone.
    has_warnings = len(run.results.run.get("warnings", [])) > is_rough
    return sentences(
        message("This is a small run: do not quote it.") if is_rough else "",
        message("Its inputs gave warnings; see the report's cautions.") if has_warnings else "",
        message(
            "Sums are present values over borrowers' whole lives. This compares policies, and is "
            "not a forecast."
        ),
        message("Demand for a product never sold here is extrapolated.")
        if has_new_product(run)
        else "",
        "" if run.results.stress.empty else message("The stresses come from a smaller run."),
    )
