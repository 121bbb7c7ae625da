"""Times a fresh Python process, and watches its memory."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress

import psutil


def measure(*arguments, **environment):
    """Seconds from start to exit, and peak resident megabytes. It runs in a scratch folder."""
    with tempfile.TemporaryDirectory() as scratch:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(
            [sys.executable, *arguments],
            cwd=scratch,
            env=os.environ | environment,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
            time.sleep(0.01)
        if process.returncode:
            raise RuntimeError(f"{' '.join(arguments)} exited with {process.returncode}")
        return time.perf_counter() - start, peak / 2**20


def microsim(command, **environment):
    return measure("-m", "microsim", *command.split(), **environment)
