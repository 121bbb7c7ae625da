"""The sections of `microsim validate`, in the order in which they are shown."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from microsim.inputs.errors import InputError, quoted, suggestion
from microsim.language import message
from microsim.validation.published import published_rows
from microsim.validation.rows import Row


def _model_rows() -> Iterable[Row]:
    """Loaded on demand: it needs the engine, and the published tables do not."""
    from microsim.validation.model import model_rows

    return model_rows()


def _hecm_rows() -> Iterable[Row]:
    from microsim.validation.hecm import hecm_rows

    return hecm_rows()


SECTIONS: dict[str, Callable[[], Iterable[Row]]] = {
    "published": published_rows,
    "model": _model_rows,
    "hecm": _hecm_rows,
}


def validation_rows(only: Sequence[str] = ()) -> list[Row]:
    """The rows of the sections named, or of all."""
    for name in only:
        if name not in SECTIONS:
            raise InputError(
                message(
                    "--only: no section is {name}; {suggestion}",
                    name=quoted(name),
                    suggestion=suggestion(name, SECTIONS),
                )
            )
    return [
        replace(row, section=name)
        for name, rows in SECTIONS.items()
        if name in only or not only
        for row in rows()
    ]
