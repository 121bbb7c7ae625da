"""Copies a result folder or a sweep folder, less all that could expose a user's household table.

A copy is built from what is known to be safe, so whatever is new is left out until it is listed.
"""

from pathlib import Path

from microsim.inputs.errors import file_error
from microsim.language import message
from microsim.outcomes.destination import check_empty, reserved
from microsim.sharing.results import share_results
from microsim.sharing.sweeps import share_sweep
from microsim.views.saved import check_saved, is_sweep


def share(folder: Path, out: Path, layout: str | None = None) -> list[str]:
    """Write the copy in `out`, which must be new or empty, and say what was left out."""
    check_saved(folder, has_layout=layout is not None)
    with reserved(out, check_empty):
        try:
            return (
                share_sweep(folder, out) if is_sweep(folder) else share_results(folder, out, layout)
            )
        except (LookupError, TypeError) as error:
            raise file_error(
                str(folder), message("has been changed or damaged ({error!r})", error=error)
            ) from None
