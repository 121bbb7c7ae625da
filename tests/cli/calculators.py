"""Runs the program in this process, as the shell would."""

import sys

import pytest

from microsim.cli.app import main


def run(capsys, command, *arguments):
    """The exit code, standard output and standard error."""
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as stop:
        patch.setattr(sys, "argv", ["microsim", *command.split(), *map(str, arguments)])
        main()
    return stop.value.code, *capsys.readouterr()
