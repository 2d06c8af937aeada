"""Permanent types: groups of income states that no household ever leaves or joins."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csgraph

from hetmacro.errors import InputError, ModelWarning, warn_user
from hetmacro.typing import Array


def permanent_types(links: Array) -> Array:
    """A row of zeros and ones for each type, which marks its income states; (types, J).

    `links[i, j]` is non-zero if households can move from state i to state j. A chain in which all
    states lead to the same ones has one type. States that households leave for good belong to none.
    """
    linked = np.asarray(links) != 0
    n_groups, group_of = csgraph.connected_components(linked, connection="strong")
    members = group_of == np.arange(n_groups)[:, None]
    closed = [not linked[group][:, ~group].any() for group in members]
    types = members[closed].astype(float)
    return types[np.argsort(types.argmax(axis=1))]


def checked_state_masses(masses: ArrayLike, types: Array) -> Array:
    """A mass for each state, from `masses` by type or by income state."""
    given = np.asarray(masses, dtype=float).ravel()
    n_types, n_states = types.shape
    if len(given) not in (n_types, n_states):
        raise InputError(
            f"masses must have an entry for each of {n_types} permanent types, or for each of "
            f"{n_states} income states, not {len(given)}"
        )
    if not (given.min() >= 0 and abs(given.sum() - 1) <= 1e-9):
        raise InputError(f"masses must be non-negative and sum to one, not {given.tolist()}")
    return given if len(given) == n_states else given / types.sum(axis=1) @ types


def warn_of_unstated_masses(types: Array, call: str) -> None:
    """Warn that nothing says how many households each of these types has."""
    states = [np.flatnonzero(members).tolist() for members in types]
    warn_user(
        f"households never move between the income states {states}, so nothing determines the "
        f"masses of these {len(types)} permanent types, and every state starts with the same; "
        f"state them as {call}(..., masses=...)",
        ModelWarning,
    )


def type_members(types: Array, shape: tuple[int, ...]) -> Array:
    """The same marks for every node of a grid of this `shape`; (types, nodes)."""
    return np.repeat(types, int(np.prod(shape)) // types.shape[1], axis=1)
