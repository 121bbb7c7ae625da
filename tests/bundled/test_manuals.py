"""The examples in the manuals of policies and scenarios, run as a reader would run them."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from microsim.inputs import bundled
from tests.bundled.asking import EXAMPLES
from tests.cli.calculators import run

DOCS = Path(__file__).parents[2] / "docs"
SMALL_RUN = ["--households", 200, "--paths", 1, "--years", 2]


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def lines(text):
    return [" ".join(line.split()) for line in text.splitlines() if line.strip() not in ("", "...")]


@pytest.mark.parametrize("page", ["policies.md", "scenarios.md"])
def test_the_commands_print_what_the_page_shows(page, tmp_path, monkeypatch, capsys):
    text = (DOCS / page).read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    shutil.copytree(EXAMPLES, bundled.EXAMPLES)
    sessions = "".join(blocks(text, "console"))
    for body in blocks(text, "(?:yaml|csv)"):
        name = body.splitlines()[0].removeprefix("# ")
        Path(name).write_text(body, encoding="utf-8")
        assert text.count(name) > 1, f"no example uses {name}"
    commands = sessions.split("$ microsim ")[1:]
    assert commands
    for number, session in enumerate(commands):
        command, _, shown = session.partition("\n")
        size = [*SMALL_RUN, "--out", f"run{number}"] if command.startswith("compare") else []
        code, out, error = run(capsys, "", *shlex.split(command), *size)
        assert code == 0, error
        assert [line for line in lines(shown) if line not in lines(out)] == [], command


@pytest.mark.parametrize(
    ("page", "folder"), [("policies.md", bundled.POLICIES), ("scenarios.md", bundled.SCENARIOS)]
)
def test_the_page_has_a_row_for_each_bundled_file(page, folder):
    text = (DOCS / page).read_text(encoding="utf-8")
    assert [name for name in bundled.files(folder) if f"| `{name}` |" not in text] == []
