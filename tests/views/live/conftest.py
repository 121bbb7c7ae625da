import pytest

import microsim
from tests.views.browsing import chromium, watched
from tests.views.live.driving import SMALL, finished, serving


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    return tmp_path_factory.mktemp("saved")


@pytest.fixture(scope="module")
def address(browser, saved):
    microsim.compare("public-welfare", out=saved / "去年 run", **SMALL)
    with serving(saved) as served:
        yield served


@pytest.fixture
def tab(browser, address):
    with watched(browser, address) as opened:
        opened.goto(address)
        finished(opened, "Government-insured")
        yield opened
