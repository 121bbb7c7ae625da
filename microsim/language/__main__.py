"""Adds the source's new messages to the Chinese catalogue, untranslated, and drops unused ones."""

import argparse

from microsim.language.catalogue import catalogue_folder
from microsim.language.extraction import update

parser = argparse.ArgumentParser(prog="python -m microsim.language", description=__doc__)
parser.add_argument("file", nargs="?", default="microsim.po", help="The .po file to update.")
update(catalogue_folder("zh") / parser.parse_args().file)
