"""Steel sections as columns, so that a check runs over a whole catalogue at once."""

import hashlib
import math
import pickle
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from sections.names import name_key, similar_sections
from sections.tables import read_table

Kind = Literal["soldier", "sheet", "channel", "pipe", "tube"]
Row = Mapping[str, str | float]

TEXT_COLUMNS = ("name", "family", "maker", "forming", "source")
_TABLES = {
    "soldier": "w_hp",
    "sheet": "sheet_piles",
    "channel": "channels",
    "pipe": "pipes",
    "tube": "hss_rect",
}


@dataclass(frozen=True, eq=False)
class Catalogue:
    """Sections of one kind. `catalogue["ix_in4"]` is a column; an empty cell is NaN."""

    kind: Kind
    rows: tuple[Row, ...]

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, column: str) -> NDArray[np.float64]:
        return self._columns[column]

    def __reduce__(self) -> tuple[Callable[[Kind, bytes], "Catalogue"], tuple[Kind, bytes]]:
        """Every case of a sweep takes it to a worker, which need only unpack it once."""
        return _unpacked, (self.kind, self._packed)

    @cached_property
    def _packed(self) -> bytes:
        return pickle.dumps(self.rows)

    @cached_property
    def _columns(self) -> dict[str, NDArray[np.float64]]:
        numeric = {column for row in self.rows for column in row} - set(TEXT_COLUMNS)
        return {
            column: np.array([float(row.get(column) or "nan") for row in self.rows])
            for column in numeric
        }

    @cached_property
    def names(self) -> NDArray[np.str_]:
        return np.array([row["name"] for row in self.rows], dtype=str)

    @cached_property
    def families(self) -> NDArray[np.str_]:
        return np.array([row["family"] for row in self.rows], dtype=str)

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {_identity(str(name)): position for position, name in enumerate(self.names)}

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr(self.rows).encode()).hexdigest()

    def position(self, name: str) -> int | None:
        """By the section's own name, or the metric name of a W or HP shape."""
        return self._positions.get(_identity(name))

    def extended(self, rows: Iterable[Row]) -> "Catalogue":
        """This catalogue with more rows; one with a known name replaces the known row."""
        by_name = {_identity(str(row["name"])): row for row in (*self.rows, *rows)}
        return Catalogue(self.kind, tuple(by_name.values()))


@lru_cache(maxsize=8)
def _unpacked(kind: Kind, rows: bytes) -> Catalogue:
    return Catalogue(kind, pickle.loads(rows))


@cache
def _by_metric() -> dict[str, str]:
    """Canadian tables round the mass that AISC gives to a decimal: W310X39 is W310X38.7."""
    names = {row["metric_name"]: row["name"] for row in read_table("metric_names")}
    rounded = {
        f"{size}X{whole(float(mass))}": name
        for metric, name in names.items()
        for size, mass in [metric.split("X")]
        for whole in (math.floor, math.ceil)
    }
    return rounded | names


def _identity(name: str) -> str:
    key = name_key(name)
    return _by_metric().get(key, key)


@cache
def built_in(kind: Kind) -> Catalogue:
    return Catalogue(kind, read_table(_TABLES[kind]))


def find(name: str, catalogues: Iterable[Catalogue]) -> tuple[Catalogue, int]:
    """The catalogue that holds a section, and its row. Raises LookupError with suggestions."""
    known: list[str] = []
    for catalogue in catalogues:
        position = catalogue.position(name)
        if position is not None:
            return catalogue, position
        known += catalogue.names.tolist()
    metric = [row["metric_name"] for row in read_table("metric_names") if row["name"] in known]
    raise LookupError(
        f"no section is called {name!r}.{similar_sections(name, known + metric)} For a section "
        'that is not listed, give its figures in a table of your own: catalogue = "own.csv"'
    )
