"""The one rule that rounds a figure, and the words for its doubt."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from microsim.language import message, translated
from microsim.pages.figures import Figure, Unit, doubt

NAN = math.nan
MONEY, CHANGE = Unit("total", "TWD", 2025), Unit("total", "TWD", 2025, signed=True)


@pytest.mark.parametrize(
    ("figure", "english", "chinese"),
    [
        (Figure(-1.234e10, MONEY), "−NT$12.3bn", "−123 億元"),
        (Figure(-1.234e10, Unit("total", "JPY")), "−JPY 12.3bn", "−123 億 JPY"),
        (Figure(99_999_999, MONEY), "NT$100m", "1.00 億元"),
        (Figure(999_700_000, MONEY), "NT$1.00bn", "10.0 億元"),
        (Figure(2.24e10, CHANGE, error=1.5e9), "+NT$22bn", "+220 億元"),
        (Figure(23.46e9, MONEY, error=15e9), "NT$20bn", "200 億元"),
        (Figure(23.46e9, MONEY, error=0.3e9), "NT$23.5bn", "235 億元"),
        (Figure(0.6387, Unit("share"), error=0.012), "64%", "64%"),
        (Figure(4e8, CHANGE, error=2e9), "NT$0", "0 元"),
        (Figure(13_754.4, Unit("price", "TWD")), "NT$13,754", "13,754 元"),
        (Figure(28_754.4, Unit("monthly", "TWD"), error=NAN), "NT$29,000", "29,000 元"),
        (Figure(54_321, Unit("loans")), "54,300", "5.43 萬"),
        (Figure(0.0726, Unit("share", signed=True)), "+7.3 pp", "+7.3 個百分點"),
        (Figure(0.000123, Unit("share")), "0.012%", "0.012%"),
        (Figure(0.0125, Unit("rate")), "1.25%", "1.25%"),
        (Figure(2036.2, Unit("year")), "2036", "2036"),
        (Figure(12_345_678, Unit("budget", "TWD", signed=True)), "+12", "+0.12"),
        (Figure(NAN, Unit("share")), "–", "–"),
    ],
)
def test_a_figure_is_written_as_each_language_writes_it(figure, english, chinese):
    assert [translated(figure, each) for each in ("en", "zh")] == [english, chinese]


def test_a_figure_is_rounded_once():
    """Rounding to the error's digit first would give 1,245 and then 1,250."""
    assert str(Figure(1244.6, Unit("loans"), error=2)) == "1,240"
    assert str(Figure(2.449e9, MONEY, error=1e8)) == "NT$2.4bn"


@given(st.floats(1, 1e13), st.floats(0, 1e12))
def test_both_languages_state_the_same_amount_within_half_a_digit(value, error):
    figure, sizes = Figure(value, Unit("total"), error), []
    scales = {"tn": 1e12, "bn": 1e9, "m": 1e6, " 兆": 1e12, " 億": 1e8, " 萬": 1e4, "": 1}
    for text in (translated(figure, each) for each in ("en", "zh")):
        suffix = next(each for each in scales if text.endswith(each))
        sizes.append(float(text.removesuffix(suffix).replace(",", "")) * scales[suffix])
    assert sizes[0] == pytest.approx(sizes[1])
    assert abs(sizes[0] - value) <= max(0.5, error / 2, value / 200) * 1.0001


def test_a_figure_in_a_message_follows_its_language():
    said = message("±\u00a0{margin}", margin=Figure(3e8, MONEY))
    assert (said, translated(said, "zh")) == ("±\u00a0NT$300m", "±\u00a03.00 億元")


def test_the_doubt_names_the_noise_and_the_range_apart():
    cost = Figure(3e8, CHANGE, 2e8, 4.3e8, low=-1.32e10, high=2.01e10, flag="within_noise")
    assert doubt(cost, "all").replace("\u00a0", " ") == (
        "simulation error ± NT$400m; −NT$13.2bn to +NT$20.1bn in nine futures out of ten; "
        "within simulation error of zero"
    )
    assert str(doubt(cost, "range")) == "−13.2bn to +20.1bn"
    assert doubt(Figure(3e8, CHANGE, error=NAN), "all") == ""


def test_the_margin_of_a_change_in_a_share_is_in_points():
    change = Figure(-0.0003, Unit("share", signed=True), error=0.0002, margin=0.0004)
    assert doubt(change, "noise") == "±\u00a00.04 pp"


def test_an_axis_names_its_scale_and_its_prices():
    titles = [translated(MONEY.title(size), each) for size in (5e9, 5) for each in ("en", "zh")]
    assert titles == [
        "NT$ billion, present value, 2025 prices",
        "新臺幣億元，現值，2025 年價格",
        "NT$, present value, 2025 prices",
        "新臺幣元，現值，2025 年價格",
    ]
