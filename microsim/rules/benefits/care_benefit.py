"""What the state pays towards one person's care in a year.

The care benefit has the form of Taiwan's rules on applying for and paying long-term care services
(長期照顧服務申請及給付辦法). It pays for home services up to a ceiling for each level of need,
less the user's co-payment. A resident of an institution gets a subsidy in its place.
"""

from microsim.rules.records.benefits import GENERAL_CLASS, BenefitRules


def benefit_ceiling(setting: int, need_level: int, benefits: BenefitRules) -> float:
    """Return the most home services towards which the benefit pays, for a person in this setting.

    Someone with a hired carer may have only a share of the ceiling (article 10), and a resident of
    an institution has none of it.
    """
    return benefits.ceiling[need_level] * benefits.ceiling_share[setting]


def benefit_towards(services: float, ceiling: float, copayment: float) -> float:
    """Return the benefit towards some home services. Services above the ceiling get none."""
    return (1 - copayment) * min(services, ceiling)


def institution_subsidy(fee: float, need_level: int, benefits: BenefitRules) -> float:
    """Return the subsidy towards an institution's fee. It has no means test."""
    return min(fee, benefits.institution_subsidy[need_level])


def safety_net_limit(income_class: int, benefits: BenefitRules) -> float:
    """Return the most that the state pays as the last resort, which is only for the means-tested.

    This stands for the placements that local governments pay for, and follows no single statute.
    """
    return 0.0 if income_class == GENERAL_CLASS else benefits.safety_net_care
