"""What the dashboard saves: variants of policies, and runs. It all lies in one results folder."""

import re
from pathlib import Path

from microsim.inputs import limits
from microsim.inputs.documents.nodes import Origin
from microsim.inputs.documents.parsing import parse
from microsim.inputs.errors import InputError, quoted
from microsim.inputs.text import decoded, read_bytes
from microsim.inputs.words import as_name
from microsim.language import message
from microsim.outcomes.destination import check_empty, replace_file, reserved
from microsim.views.live import editing

VARIANTS = "policies"
LONGEST_TITLE = 60
_DEVICES = re.compile(r"(?i)con|prn|aux|nul|(com|lpt)\d")


class NameTaken(InputError):
    """A variant of other content has this name."""


class ResultsFolder:
    """The folder that holds saved runs, and under `policies` the saved variants."""

    def __init__(self, root: Path) -> None:
        self.root = root

    def variants(self) -> dict[str, Path]:
        """The variants' files, newest first. A name from a browser is only looked up among them."""
        files = (path for path in (self.root / VARIANTS).glob("*.yaml") if self._holds(path))
        return {path.stem: path for path in sorted(files, key=lambda path: -path.stat().st_mtime)}

    def titles(self) -> list[tuple[str, str]]:
        """Each variant's name, and the title that it was saved under."""
        return [(name, self._title_of(name)) for name in self.variants()]

    def _title_of(self, name: str) -> str:
        try:
            return str(parse(self.text_of(name), Origin(name)).value["title"].value)
        except (InputError, LookupError, TypeError):
            return name

    def _file_of(self, name: str) -> Path:
        if (path := self.variants().get(name)) is None:
            raise InputError(message("there is no saved variant called {name}", name=quoted(name)))
        return path

    def text_of(self, name: str) -> str:
        path = self._file_of(name)
        return decoded(read_bytes(path, path.name, limits.YAML_BYTES), path.name)

    def save_variant(self, text: str, title: str, replace: bool) -> str:
        """Save a policy's text under a new title, and return the text that was saved."""
        path = self._place(VARIANTS, f"{_name_for(title)}.yaml")
        editing.read_policy(text)
        text = editing.with_title(text, title.strip())
        with reserved(path.parent, lambda _: None):
            if path.exists() and not replace and path.read_bytes() != text.encode("utf-8"):
                raise NameTaken(
                    message(
                        "the saved variant “{title}” has this name already",
                        title=self._title_of(path.stem),
                    )
                )
            replace_file(path, text.encode("utf-8"))
        return text

    def rename_variant(self, name: str, title: str) -> str:
        """Give a variant another title, and return its new name. No other variant is replaced."""
        old, new = self._file_of(name), self._place(VARIANTS, f"{_name_for(title)}.yaml")
        if new.exists() and new.samefile(old):  # The two may still differ in case.
            self.save_variant(self.text_of(name), title, replace=True)
            old.rename(new)
        else:
            self.save_variant(self.text_of(name), title, replace=False)
            old.unlink()
        return new.stem

    def delete_variant(self, name: str) -> None:
        self._file_of(name).unlink()

    def folder_for_run(self, title: str) -> Path:
        if (name := _name_for(title)).lower() == VARIANTS:
            raise InputError(
                message("{name} holds the saved variants; choose another name", name=name)
            )
        check_empty(folder := self._place(name))
        return folder

    def _place(self, *names: str) -> Path:
        if not self._holds(path := self.root.joinpath(*names)):
            raise InputError(
                message("{path} leads outside the results folder; choose another name", path=path)
            )
        return path

    def _holds(self, path: Path) -> bool:
        return path.resolve().is_relative_to(self.root.resolve())


def _name_for(title: str) -> str:
    name = as_name(title)
    is_sound = re.search(r"\w", title) and title.isprintable() and len(title) <= LONGEST_TITLE
    if not is_sound or _DEVICES.fullmatch(name):
        raise InputError(
            message(
                "give a name of up to {longest_title} characters, with a letter or a digit",
                longest_title=LONGEST_TITLE,
            )
        )
    return name
