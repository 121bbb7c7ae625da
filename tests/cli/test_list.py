from typer.testing import CliRunner

from microsim.cli.app import program
from microsim.inputs import bundled
from microsim.inputs.documents import load_policy


def test_it_lists_every_bundled_name_with_its_titles():
    lines = CliRunner().invoke(program(), ["list"]).stdout.splitlines()
    names = {line.split()[0] for line in lines if line.startswith(" ")}
    for folder in (bundled.POLICIES, bundled.POPULATIONS, bundled.SCENARIOS):
        assert names >= bundled.files(folder).keys()
    spec = load_policy("insured").spec
    assert any(line.endswith(f" {spec.title} / {spec.title_zh}") for line in lines)
    assert "policy" not in names  # Starters cannot be run by name.
