"""python -m benchmarks [engine commands scaling country pricing sweep]"""

import compileall
import importlib
import os
import platform
import sys

import microsim

NAMES = ("engine", "commands", "scaling", "country", "pricing", "sweep")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"no benchmark is called {min(unknown)}; choose from {', '.join(NAMES)}")
    compileall.compile_dir(microsim.__path__[0], quiet=1)  # As installing a wheel does.
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in sys.argv[1:] or NAMES:
        print(f"\n== {name}", flush=True)
        importlib.import_module(f"benchmarks.{name}").main()
