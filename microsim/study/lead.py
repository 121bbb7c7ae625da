"""This module finds the reform that a comparison is about, and the policy that it changed."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from microsim.inputs.documents import Document, load_policy
from microsim.inputs.errors import InputError
from microsim.inputs.schema.policy import Policy


class Lead(NamedTuple):
    """The reform that a comparison is mainly about, and the policy that it changed."""

    place: int
    """This is the reform's position among the policies."""
    parent: Document[Policy] | None = None
    """This is the policy that it changed, if that is a better reference than today's market."""


def lead_of(policies: Sequence[Document[Policy]], today: Document[Policy] | None) -> Lead:
    """Choose the last of the user's own policies, or else the last that differs from today's."""
    places = range(len(policies))
    reforms = [n for n in places if not today or policies[n].digest != today.digest] or places
    if reforms == [0] and len(policies) > 1:
        return Lead(len(policies) - 1, policies[0])  # The question is about today's policy.
    place = max(reforms, key=lambda n: (n > 0 and not policies[n].is_bundled, n))
    return Lead(place, _parent_of(policies[place], policies))


def _parent_of(
    reform: Document[Policy], policies: Sequence[Document[Policy]]
) -> Document[Policy] | None:
    """Return the policy that a reform changed, if the reform should be measured against it."""
    others = [each for each in policies if each.digest != reform.digest]
    if namesake := next((each for each in others if each.name == reform.name), None):
        return namesake  # This is the same file, without the settings.
    with suppress(InputError):  # A parent need not be complete by itself.
        parent = load_policy(reform.parent) if reform.parent else None
        if parent and parent.digest != reform.digest:
            is_compared = parent.spec.products and parent.digest in (each.digest for each in others)
            return parent if is_compared or not reform.is_bundled else None
    return None
