"""Each policy in words, and the cautions. A sentence is said only where the figures bear it out."""

from microsim.inputs.schema.layout import Panel
from microsim.language import joined, message, message_in
from microsim.outcomes.spread import FEW_PATHS
from microsim.pages.blocks import TICKED, Block, Paragraph, Prose, Variants
from microsim.pages.comparison.assumptions import leaned_on
from microsim.pages.comparison.notes import sentences
from microsim.pages.comparison.reading import Comparison, Policy, Run
from microsim.pages.figures import Figure, with_doubt
from microsim.pages.titles import key_title

FEW_BORROWERS, BARELY_MOVES = 0.15, 0.01
ROUGH_BELOW_PATHS = 50
FAIR_VALUE = "public_cost_fair_value"
COSTS = {
    "public_cost": message("The public sector's lifetime cost"),
    FAIR_VALUE: message("At fair value, that cost"),
    "government_cost": message_in("subject", "Cash through the budget"),
}


def _products(run: Run, policy: Policy) -> set[str]:
    keys = (each.key.split(".") for each in run.parameters[policy.name])
    return {key[1] for key in keys if key[0] == "products" and key[2:] == ["kind"]}


def withdraws(comparison: Comparison, policy: Policy) -> bool:
    """Whether a policy offers none of the products under which the baseline lends."""
    if comparison.change("displaced_loans", policy).is_nothing:
        return False
    return not _products(comparison.run, policy) & _products(comparison.run, comparison.baseline)


def has_new_product(run: Run) -> bool:
    sold = _products(run, run.market) if run.market else set()
    return any(_products(run, policy) - sold for policy in run.policies)


def is_revalued(comparison: Comparison, policy: Policy) -> bool:
    """Whether the fair value differs from the expected cost."""
    gaps = ("fair_value_gap_rate", "fair_value_gap_risk")
    return any(not comparison.change(gap, policy).is_nothing for gap in gaps)


def _cost(comparison: Comparison, policy: Policy, metric: str, is_headline: bool = False) -> str:
    change, cost = comparison.change(metric, policy), COSTS[metric]
    if change.is_nothing:
        return message("{cost} is unchanged.", cost=cost)
    if not change.rounded:
        return message("{cost} is unchanged to within {margin}.", cost=cost, margin=change.noise())
    amount = with_doubt(change.size(), change, "all" if is_headline else "caution")
    if change.value > 0:
        return message("{cost} rises by {amount}.", cost=cost, amount=amount)
    return message("{cost} falls by {amount}.", cost=cost, amount=amount)


def fair_value_gaps(comparison: Comparison, policy: Policy) -> str:
    """Why the fair value differs from the expected cost."""
    rate, risk = (comparison.change(f"fair_value_gap_{each}", policy) for each in ("rate", "risk"))
    return sentences(
        message(
            "Discounting the loans at the market's short rate, not the government's, changes the "
            "cost by {amount}.",
            amount=rate,
        ),
        message("Putting a price on the risk in house prices changes it by {amount}.", amount=risk),
    )


def chance_of_loss(share: Figure) -> str:
    return message("The public loses in {share} of futures.", share=share)


def _account(comparison: Comparison, policy: Policy) -> str:
    run, baseline = comparison.run, comparison.baseline
    if not run.has_account:
        return ""
    said: list[str] = [
        message(
            "Suppose that “{policy}” takes the place of “{baseline}”.",
            policy=policy.title,
            baseline=baseline.title,
        ),
        _cost(comparison, policy, "public_cost", is_headline=True),
    ]
    if run.paths > 1:
        said.append(chance_of_loss(comparison.change("public_loss_probability", policy)))
    if is_revalued(comparison, policy):
        said += [
            _cost(comparison, policy, FAIR_VALUE, is_headline=True),
            fair_value_gaps(comparison, policy),
        ]
    return sentences(*said)


def _loans(comparison: Comparison, policy: Policy) -> str:
    loans = comparison.level("loans_written", policy)
    if not loans.value:
        return message("No loans are written.")
    if loans.value < 1:
        return message("On average less than one loan is written.")
    said: list[str] = [message("{loans} loans are written.", loans=loans)]
    with_loan, without = (
        comparison.level(f"care_coverage_{each}", policy) for each in ("borrowers", "twins")
    )
    if with_loan.is_known:
        said.append(
            message(
                "Borrowers can pay for {with_loan} of their care; with no loan at all it "
                "would be {without}.",
                with_loan=with_loan,
                without=without,
            )
        )
    age, payment = comparison.level("mean_age_at_signing", policy), comparison.first_payment(policy)
    if age.is_known and payment.is_known:
        said.append(
            message(
                "They sign at {age} on average, and in {year} the mean payment is "
                "{payment} a month.",
                age=age,
                year=comparison.run.start_year,
                payment=payment,
            )
        )
    return sentences(*said)


def _added_care(comparison: Comparison, policy: Policy) -> str:
    unmet, family = (
        comparison.change(each, policy) for each in ("care_need_unmet", "unpaid_family_care")
    )
    if not all(
        each.value < 0 and not each.flag and not each.is_nothing for each in (unmet, family)
    ):
        return ""
    return message(
        "Of the care that it adds, {new} is new care and {relief} relieves families.",
        new=unmet.size(),
        relief=family.size(),
    )


def _changes(comparison: Comparison, policy: Policy) -> str:
    if policy == comparison.baseline:
        return ""
    added, displaced = (
        comparison.change(f"{each}_loans", policy) for each in ("additional", "displaced")
    )
    count = with_doubt(added.size(), added)
    if added.is_nothing:
        said = [message("There are as many loans as under the baseline.")]
    elif added.value > 0:
        said = [message("Against the baseline, the number of loans rises by {count}.", count=count)]
    else:
        said = [message("Against the baseline, the number of loans falls by {count}.", count=count)]
    if withdraws(comparison, policy):
        said.append(message("The baseline's {count} loans are no longer offered.", count=displaced))
    elif not displaced.is_nothing:
        said.append(message("It displaces {count} of the baseline's loans.", count=displaced))
    return sentences(*said, _cost(comparison, policy, comparison.run.cost_metric))


def _insurer(comparison: Comparison, policy: Policy) -> str:
    ruin = comparison.level("insurer_ruin_probability", policy)
    if not ruin.is_known:
        return ""
    return message(
        "The chance that the insurer's reserve runs out is {share}. To meet its target it needs "
        "starting capital of {capital}.",
        share=with_doubt(ruin, ruin) if ruin.flag == FEW_PATHS else ruin,
        capital=comparison.level("insurer_capital_needed", policy),
    )


def _nation(comparison: Comparison) -> str:
    changes = [comparison.change("care_coverage", policy) for policy in comparison.reforms]
    rates = [comparison.level("take_up_rate", policy) for policy in comparison.policies]
    if not changes or not all(each.is_known for each in (*changes, *rates)):
        return ""
    change, take_up = (max(each, key=lambda figure: abs(figure.value)) for each in (changes, rates))
    if not 0 < take_up.value <= FEW_BORROWERS or abs(change.value) > BARELY_MOVES:
        return ""
    return message(
        "Borrowers are few: on average, at most {take_up} of owners. Across all households the "
        "largest change in care coverage is {change}, so judge a loan by its borrowers against "
        "the same households without it.",
        take_up=take_up,
        change=change,
    )


def answer(comparison: Comparison, _: Panel) -> list[Variants]:
    run = comparison.run

    def paragraph(policy: Policy) -> Paragraph:
        parts = (_loans, _added_care, _changes, _insurer)
        said = sentences(*(part(comparison, policy) for part in parts))
        return Paragraph(said, message("{title}:", title=policy.title), policy.colour, policy.name)

    span = {"first": run.start_year, "last": run.years[-1]}
    basis = message(
        "Figures are means across simulated futures, and ± is the 95% simulation error. Sums are "
        "present values. Loans are written in {first}–{last}, and each borrower is "
        "followed for life.",
        **span,
    )
    if not run.has_account:
        basis = message(
            "Figures are means across simulated futures. Sums are present values for "
            "{first}–{last}, with each loan followed to its end.",
            **span,
        )
    rest: list[str | Paragraph] = [*map(paragraph, comparison.reforms), _nation(comparison)]
    texts = {
        each.name: [_account(comparison, each), *rest]
        for each in comparison.by_interest(comparison.reforms)
    }
    texts[comparison.baseline.name] = [paragraph(comparison.baseline)]
    return [
        Variants(
            TICKED,
            {name: [Prose(list(filter(None, own)), notes=[basis])] for name, own in texts.items()},
        )
    ]


def cautions(comparison: Comparison, _: Panel) -> list[Block]:
    run, record = comparison.run, comparison.run.results.run
    said: list[str | Paragraph] = [
        Paragraph(each, message("Warning:")) for each in record.get("warnings", [])
    ]
    if run.paths == 1:
        said.append(
            message("This run has one future, so it shows no range and says nothing of risk.")
        )
    elif run.paths < ROUGH_BELOW_PATHS:
        said.append(
            message(
                "This run has only {paths} futures, so its ranges and risk figures are rough.",
                paths=run.paths,
            )
        )
    if has_new_product(run):
        said.append(
            message(
                "Demand for a product that has never been sold is an extrapolation from the "
                "take-up of today's loans. It is not a forecast."
            )
        )
    assumed = [
        key_title(f"population.{key}")
        for key, own in leaned_on(run).items()
        if any(each.mark in ("assumed", "") for each in own)
    ]
    if assumed:
        said.append(
            message(
                "The answer leans on parameters that are assumed, not measured: {titles}.",
                titles=joined(assumed, "; "),
            )
        )
    said.append(
        message(
            "Ranges show chance in house prices, interest rates and lives. They do not show doubt "
            "about the assumptions."
        )
    )
    if run.hides_fund:
        said.append(
            message(
                "The care fund's balance and its end are not shown, since its spending in the "
                "model does not match its accounts."
            )
        )
    settings = [
        joined((f"population.{each.key}", each.shown()), "=")
        for each in run.parameters[""]
        if each.file == "--set"
    ]
    said += [
        Paragraph(each, message("Changed for this run:"))
        for each in (*record.get("notes", []), *settings)
    ]
    return [Prose(said, style="note")]
