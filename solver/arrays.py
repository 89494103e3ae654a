"""Helpers for records whose arrays all have one entry for each candidate."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import cache
from operator import itemgetter
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Index = NDArray[np.intp]
Mask = NDArray[np.bool_]
Record = TypeVar("Record", bound=Any)

# glibc hands freed memory back to the system until it has seen a block this large freed, and
# fetching it again, page by page, can take as long as a batch's arithmetic.
np.empty(3_000_000)


@cache
def _field_names(kind: Any) -> list[str]:
    return [field.name for field in fields(kind)]


def mapped(record: Record, change: Callable[[NDArray[Any]], NDArray[Any]]) -> Record:
    """A dataclass with each of its arrays changed."""
    kind: Any = type(record)
    values = ((name, getattr(record, name)) for name in _field_names(kind))
    changed: Record = kind(**{n: change(v) if isinstance(v, np.ndarray) else v for n, v in values})
    return changed


def take(record: Record, rows: Index | Mask | slice) -> Record:
    """A dataclass with each of its arrays cut down to `rows`."""
    return mapped(record, itemgetter(rows))


def of_walls(values: Array, walls: Index) -> Array:
    """`values[walls]` of a [wall, node] array, with each node's values together in memory."""
    return values.T.take(walls, axis=1).T


def joined(records: Sequence[Record]) -> Record:
    """The first of these dataclasses, with the arrays of them all end to end."""
    kind: Any = type(records[0])
    values = {name: [getattr(record, name) for record in records] for name in _field_names(kind)}
    whole: Record = kind(
        **{
            n: np.concatenate(v) if isinstance(v[0], np.ndarray) else v[0]
            for n, v in values.items()
        }
    )
    return whole


def distinct(*columns: NDArray[Any]) -> tuple[Index, Index]:
    """One row for each different combination of values, and each row's place among those."""
    order = np.lexsort(columns)
    is_new = np.zeros(len(order), dtype=bool)
    is_new[:1] = True
    for column in columns:
        ordered = column[order]
        is_new[1:] |= ordered[1:] != ordered[:-1]
    place = np.empty_like(order)
    place[order] = np.cumsum(is_new) - 1
    return order[is_new], place


def divide(top: Array | float, bottom: Array | float, otherwise: float = 0.0) -> Array:
    """top / bottom where the bottom is positive, and `otherwise` elsewhere."""
    is_positive = np.greater(bottom, 0)
    if is_positive.all():
        return np.asarray(np.divide(top, bottom))
    return np.where(is_positive, top / np.where(is_positive, bottom, 1.0), otherwise)


def first_or_best(passes: Mask, ratio: Array) -> Index:
    """In each row, the first column that passes; where none does, the one with the least ratio."""
    return np.asarray(np.where(passes.any(axis=1), passes.argmax(axis=1), ratio.argmin(axis=1)))
