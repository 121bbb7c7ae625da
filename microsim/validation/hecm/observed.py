"""What the American programme really did."""

LOANS = {
    2009: 105_452,
    2010: 74_222,
    2011: 70_375,
    2012: 53_368,
    2013: 58_088,
    2014: 49_210,
    2015: 52_418,
    2016: 43_470,
    2017: 47_274,
    2019: 29_593,
    2020: 33_221,
    2021: 28_535,
    2022: 35_468,
    2023: 28_957,
    2024: 24_428,
}
"""HUD: endorsements by fiscal year, for purchase and traditional. The model has no refinancing.
No such count was found for 2018."""
_AGES_TO_2016 = (73.03, 72.97, 72.30, 72.06, 71.77, 71.97, 72.35, 73.01)
_AGES_FROM_2017 = (73.2, 73.3, 73.6, 73.5, 74.0, 74.3, 74.8, 75.2)
MEAN_AGE = dict(enumerate((*_AGES_TO_2016, *_AGES_FROM_2017), start=2009))
BORROWERS = {"share_single_women": 0.39, "share_single_men": 0.22, "share_couples": 0.39}
BORROWERS_YEAR = 2015
"""HUD, through the trade press."""
_RATES_TO_2016 = (0.0489, 0.0164, 0.0020, -0.0034, -0.0163, -0.0401, -0.0676, -0.1092)
_RATES_FROM_2017 = (-0.1119, -0.0759, -0.0537, -0.0917, -0.0699, -0.0261, -0.0121, -0.0286)
SUBSIDY_RATES = dict(enumerate((*_RATES_TO_2016, *_RATES_FROM_2017), start=2009))
"""Office of Management and Budget, Federal Credit Supplement for 2026. The rates of recent years
are mostly forecasts."""
FITTED_COHORTS = (2009, 2010, 2011)
ENDINGS = {(62, 66): 0.043, (72, 76): 0.067, (75, 79): 0.069, (82, 86): 0.101, (90, 110): 0.261}
"""The yearly share of loans that ended by 2010, at about these ages. New View Advisors for 64, 74
and 84, with assignments; the trade press for 77 and for 90 and over."""
ON_CREDIT_LINES = {2024: 0.9}
"""The trade press, which says over 90%."""
FORECLOSED = {2014: 0.02, 2018: 0.18}
"""Government Accountability Office: the share of terminations that were for default."""
