"""Writes the generated files into the folder that is named."""

import argparse
from pathlib import Path

from microsim.inputs.reference import generated_files

parser = argparse.ArgumentParser(prog="python -m microsim.inputs.reference", description=__doc__)
parser.add_argument("folder", type=Path)
folder = parser.parse_args().folder
for name, text in generated_files().items():
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8", newline="\n")
