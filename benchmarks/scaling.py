"""Ten times the households, and ten times the paths: the time in process, and peak memory."""

import time

import microsim
from benchmarks import processes

BASE = {"households": 10_000, "paths": 20}


def main():
    microsim.compare("all-three", households=10, paths=1)
    base = None
    for size in (BASE, BASE | {"households": 100_000}, BASE | {"paths": 200}):
        start = time.perf_counter()
        microsim.compare("all-three", **size)
        seconds = time.perf_counter() - start
        base = base or seconds
        options = " ".join(f"--{name} {count}" for name, count in size.items())
        _, megabytes = processes.microsim(f"compare all-three {options}")
        print(f"{options:<32}{seconds:6.1f} s, {seconds / base:4.1f} ×, {megabytes:4.0f} MB")
