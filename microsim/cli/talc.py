"""`microsim talc`: the total annual loan cost rate."""

from enum import StrEnum
from typing import Annotated

import typer

from microsim.cli._output import print_json, tell
from microsim.cli.options import (
    Json,
    arguments_as_options,
    money_option,
    number_option,
    rate_option,
)
from microsim.inputs.errors import InputError
from microsim.language import message


class Convention(StrEnum):
    REGULATION_Z = "regulation-z"
    TENG = "teng"


def command(
    home_value: Annotated[float, money_option("The home's value today.")],
    rate: Annotated[float, rate_option("Interest plus any annual premium, as 5% or 0.05.")],
    years: Annotated[float, number_option("Years until the loan is repaid.")],
    appreciation: Annotated[float, rate_option("Yearly growth of the home's value.")],
    monthly: Annotated[float, money_option("Paid at the start of each month.")] = 0,
    lump_sum: Annotated[float, money_option("Paid at once.")] = 0,
    credit_line: Annotated[float, money_option("Half of it counts as drawn at once.")] = 0,
    costs: Annotated[float, money_option("Fees and premiums added to the loan at once.")] = 0,
    net_proceeds: Annotated[
        float | None, rate_option("The share of the home that can repay: 93%, or 100% under teng.")
    ] = None,
    convention: Annotated[
        Convention, typer.Option(help="The home grows yearly, or under teng monthly.")
    ] = Convention.REGULATION_Z,
    as_json: Json = False,
) -> None:
    """The total annual loan cost rate: what a loan costs a year, with its fees."""
    from microsim.pricing import talc

    if not (monthly or lump_sum or credit_line):
        raise InputError(message("nothing is lent; give --monthly, --lump-sum or --credit-line"))
    with arguments_as_options():
        cost = talc(
            home_value,
            rate,
            years,
            appreciation,
            monthly=monthly,
            lump_sum=lump_sum,
            credit_line=credit_line,
            costs=costs,
            net_proceeds=net_proceeds,
            convention="teng" if convention is Convention.TENG else "regulation_z",
        ).item()
    if as_json:
        print_json({"talc": cost})
    else:
        tell(message("Total annual loan cost rate: {cost:z.2%}", cost=cost))
