import gc
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from microsim.cli._loading import without_garbage_collection
from microsim.cli.app import COMMANDS, program


@pytest.mark.parametrize("name", [name for names in COMMANDS.values() for name in names])
def test_a_command_is_the_same_alone_as_among_the_others(name):
    alone, among = (CliRunner().invoke(app, [name, "--help"]) for app in (program(name), program()))
    assert (alone.exit_code, alone.output) == (0, among.output)


def test_checking_a_policy_prices_it_with_no_other_command_and_no_heavy_library():
    script = (
        "import atexit, sys; from microsim.cli.app import main;"
        "atexit.register(lambda: print(*sys.modules)); main()"
    )
    output = subprocess.check_output([sys.executable, "-c", script, "check", "insured"], text=True)
    loaded = set(output.splitlines()[-1].split())
    assert "microsim.cli.check" in loaded
    assert not loaded & {"microsim.cli.compare", "pandas", "numba", "mesa"}


def test_garbage_is_collected_again_after_loading_fails():
    with pytest.raises(ImportError), without_garbage_collection():
        assert not gc.isenabled()
        raise ImportError
    assert gc.isenabled()
