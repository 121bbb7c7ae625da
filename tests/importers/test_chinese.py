"""What a Chinese reader is told about the sample files."""

import re
from pathlib import Path

import pytest

from tests.cli.calculators import run

FILES = sorted(Path(__file__).parent.glob("cases/*/*.[cxsdot]*"))
ENGLISH_PROSE = re.compile(r"\b[a-z]{2,} [a-z]+ [a-z]{2,}\b")


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_all_is_chinese_but_the_yaml_to_copy(capsys, path):
    english, chinese = (
        "".join(run(capsys, "check", path, "--lang", to)[1:]) for to in ("en", "zh")
    )
    assert ENGLISH_PROSE.search(english) and not ENGLISH_PROSE.search(chinese), chinese
    assert re.findall(r"\{.*?\}", chinese) == re.findall(r"\{.*?\}", english)
