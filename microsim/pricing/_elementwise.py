"""The contract's scalar arithmetic, applied to each element of broadcast arrays."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from microsim.pricing._arguments import Floats, plain


def each(rule: Callable[..., float], *arguments: ArrayLike) -> Floats:
    """Apply a rule for plain numbers to every element of the broadcast `arguments`."""
    return plain(np.frompyfunc(rule, len(arguments), 1)(*arguments))
