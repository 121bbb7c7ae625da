import errno
import os
import shutil
import sys
from importlib.util import module_from_spec, spec_from_file_location

import pytest

from microsim.engine import cache, compiler
from tests.support import summary


@pytest.fixture
def folder_for(monkeypatch):
    def find(**settings):
        for name, value in settings.items():
            monkeypatch.setenv(name, str(value))
        return cache.cache_folder.__wrapped__()

    return find


def test_a_run_uses_compiled_code_and_caches_it_outside_the_package():
    summary("insured")
    assert list(cache.cache_folder().rglob("*run_years*.nbc"))
    assert not cache.cache_folder().is_relative_to(cache.PACKAGE)


@pytest.fixture
def copy(monkeypatch, tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    package = shutil.copytree(cache.PACKAGE, tmp_path / "microsim", ignore=ignored)
    monkeypatch.setattr(cache, "PACKAGE", package)
    monkeypatch.setenv("MICROSIM_CACHE", str(tmp_path / "cache"))
    return package


def append(path, text):
    path.write_text(path.read_text(encoding="utf-8") + text, encoding="utf-8")


def test_a_change_to_compiled_code_changes_the_cache(folder_for, copy):
    seen = [folder_for()]
    for name in ("rules/loan/balance", "engine/loops/part", "world/draws", "pricing/contract"):
        append(copy / f"{name}.py", "CHANGED = 1\n")
        seen.append(folder_for())
    assert len(set(seen)) == len(seen)


def test_comments_docstrings_and_layout_do_not_change_the_cache(folder_for, copy):
    before = folder_for()
    for path in cache.source_files():
        text = path.read_text(encoding="utf-8").replace('"""Return', '"""It returns')
        path.write_text(f'# A comment.\n\n{text}\n"""More words."""\n', encoding="utf-8")
    assert folder_for() == before


def test_a_cache_folder_that_cannot_be_made_is_done_without(folder_for, tmp_path):
    (tmp_path / "file").touch()
    assert folder_for(MICROSIM_CACHE=tmp_path / "file" / "cache") is None


LOOP = """
def loop(x):
    return 3 * (x + 1)
"""


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Runs a small loop as a new process would, and says whether it announced compiling."""
    (tmp_path / "cache").mkdir()
    monkeypatch.setattr(cache, "cache_folder", lambda: tmp_path / "cache")

    def run(source=LOOP):
        file, said = tmp_path / "small_loop.py", []
        file.write_text(source, encoding="utf-8")
        module = module_from_spec(spec_from_file_location(file.stem, file))
        monkeypatch.setitem(sys.modules, file.stem, module)
        monkeypatch.setattr(compiler, "_announcements", [])
        module.__loader__.exec_module(module)
        compiler.before_compiling(lambda: said.append("compiling"))
        assert compiler.compiled(module.loop)(4) == 15
        return said == ["compiling"]

    return run


def test_compiling_is_announced_once_and_not_repeated_for_a_comment(start):
    assert [start(), start(), start(f"# A comment.\n{LOOP}")] == [True, False, False]


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize("kept", [0, 0.5])
def test_a_damaged_file_is_compiled_again_and_mended(start, tmp_path, pattern, kept):
    start()
    for path in (tmp_path / "cache").rglob(pattern):
        os.truncate(path, int(kept * path.stat().st_size))
    assert [start(), start()] == [True, False]


def test_a_full_disk_is_done_without(start, tmp_path, monkeypatch):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "replace", full)
    assert [start(), start()] == [True, True]
