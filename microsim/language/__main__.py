"""Adds the source's new messages to the Chinese catalogue, untranslated, and drops unused ones."""

from microsim.language.catalogue import catalogue_folder
from microsim.language.extraction import update

update(catalogue_folder("zh") / "microsim.po")
