import shutil
from pathlib import Path

import pytest


@pytest.fixture
def cases(tmp_path, monkeypatch):
    """Works in a copy of the sample files."""
    monkeypatch.chdir(shutil.copytree(Path(__file__).parent / "cases", tmp_path / "cases"))
