"""One stage's soil as loads and springs at the nodes. Guidelines 3.8c.2 and 3.7d.i."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from solver.arrays import Array, Index, mapped, of_walls
from solver.case.criteria import Criteria
from solver.ground import moduli
from solver.ground.problem import Problem
from solver.ground.soil import Stratum
from solver.pressures.diagram import Diagram
from solver.pressures.loading import Footings
from solver.pressures.stages import Stage
from solver.springs.curves import Face, Springs, p_multiplier
from solver.springs.piles import (
    Pile,
    Properties,
    by_cell,
    by_water,
    curve_properties,
    pile_curves,
    share_below,
)

_FACES = ("back", "front", "next back", "next front")


@dataclass(frozen=True)
class Mesh:
    """The nodes depend only on the tip, so walls with the same tip share a row."""

    nodes: Array
    row: Index


@dataclass(frozen=True)
class Soil:
    loads: Array
    faces: dict[str, Face]
    """Springs that remember how far they have yielded."""
    curves: list[Springs]

    def only(self, walls: Index) -> "Soil":
        some = partial(of_walls, walls=walls)
        faces = {name: mapped(face, some) for name, face in self.faces.items()}
        return Soil(some(self.loads), faces, [mapped(curve, some) for curve in self.curves])


def _fixed_modulus(stratum: Stratum, submerged: bool) -> float:
    return moduli.fixed_modulus(stratum.layer, stratum.phi, submerged)


class Ground:
    """Properties along the depth are lumped to each mesh, so layers need not meet at nodes."""

    def __init__(
        self,
        problem: Problem,
        stage: Stage,
        is_sheet: bool,
        is_staged: bool,
        criteria: Criteria | None = None,
    ) -> None:
        self._problem, self._stage, self._criteria = problem, stage, criteria or problem.criteria
        self._is_sheet, self._is_staged = is_sheet, is_staged
        self._pressures = p = stage.pressures
        self._diagrams: dict[int, Diagram] = {}
        self._above = p.above_cut[:, None]
        self._active, self._other = p.earth, p.total - p.earth
        # An apparent diagram has moved the base's load up to the supports, as soil does that
        # stands bare until it is lagged. Soil behind a sheet never does, and stays active.
        if is_sheet or self._criteria.springs_active_floor:
            self._active = np.maximum(self._active, stage.plain.earth)

    def under(self, criteria: Criteria) -> "Ground":
        """The same stage, with other readings of the springs."""
        return Ground(self._problem, self._stage, self._is_sheet, self._is_staged, criteria)

    def _stiffness(self, face: str, level: float, share: Array) -> Properties:
        """In two parts, since Schmitt's depends on the wall."""
        p = self._pressures
        stiffness = {f"{face} stiffness": by_water(p, level, _fixed_modulus) * share}
        if (schmitt := by_cell(p, lambda s: moduli.schmitt_factor(s.layer))).any():
            stiffness[f"{face} schmitt"] = schmitt * share
        return stiffness

    def _faces(self) -> Properties:
        """Each face starts at rest, and is held between its active and its passive pressure."""
        p = self._pressures
        most = np.maximum(p.back_passive, self._active)
        if not self._is_sheet:  # Lagging takes the driving load, and more only if pushed back.
            return {
                "back limit_back": (most - self._active) * self._above,
                **self._stiffness("back", p.water_levels[0], self._above.astype(float)),
            }
        behind = np.clip(p.back_at_rest, self._active, most)
        front_active = np.minimum(p.front_active, np.maximum(p.passive, 0))
        in_front = np.minimum(np.maximum(p.front_at_rest, front_active), p.passive)
        return {
            "load": behind - in_front + self._other,
            "back limit_out": behind - self._active,
            "back limit_back": most - behind,
            "front limit_out": p.passive - in_front,
            "front limit_back": in_front - front_active,
            **self._stiffness("back", p.water_levels[0], np.ones(1)),
            **self._stiffness("front", p.water_levels[1], p.front_share * ~self._above),
        }

    def _unmixed(self, faces: Properties) -> Properties:
        """Each face as two, which take turns from soil to soil.

        A node on a boundary then has a spring for each. One spring with a stiff sand's modulus
        and a soft clay's strength would be stronger than either.
        """
        p = self._pressures
        if len(p.strata) == 1:
            return faces
        soils = [s.layer.model_dump(exclude={"name", "thickness"}) for s in p.strata]
        turns = np.cumsum([0, *(upper != lower for upper, lower in pairwise(soils))]) % 2
        turn, parted = turns[p.layer, None], dict(faces)
        for name in sorted(faces.keys() - {"load"}) if turns.any() else ():
            parted |= {name: faces[name] * (1 - turn), f"next {name}": faces[name] * turn}
        return parted

    @cached_property
    def _properties(self) -> Properties:
        """A pile's loads are `load 0` above the cut, and one more for each group that arches."""
        p = self._pressures
        properties = self._unmixed(self._faces()) if self._is_sheet or self._is_staged else {}
        if self._is_sheet:
            return properties
        in_gravel = self._problem.case.wall.installation == "pea-gravel"
        most_phi = self._criteria.gravel_phi if in_gravel else 90
        properties |= curve_properties(p, most_phi)
        # Earth pressure acts only above the cut; surcharges and water go on to the tip.
        # A ditch takes its relief off the earth pressure, so below the cut it has none to give.
        below = p.total - p.driving["soil"] - np.minimum(p.driving["slope"], 0)
        load = np.where(self._above, self._active + self._other, below)
        loading = self._stage.loading
        for group in range(len(loading.factors) + 1):
            properties[f"load {group}"] = load * (loading.group == group)[:, None]
        return properties

    def _diagram(self, state: int) -> Diagram:
        """Every property, in one state of seepage."""
        if state not in self._diagrams:
            p = self._pressures
            stacked = np.empty((len(self._properties), *p.passive.shape[1:]))
            for place, values in enumerate(self._properties.values()):
                stacked[place] = values if values.ndim < 3 else values[min(state, len(values) - 1)]
            self._diagrams[state] = Diagram(p.nodes, stacked)
        return self._diagrams[state]

    def _lumps(self, mesh: Mesh) -> Array:
        """[property, node, mesh row], between the states of seepage on both sides of its tip."""
        p, nodes = self._pressures, mesh.nodes
        if not p.has_seepage:
            return self._diagram(0).lumped(nodes.T)
        lumps = np.empty((len(self._properties), *nodes.T.shape))
        position = p.gradient(nodes[:, -1])
        below = np.clip(position, 0, len(p.passive) - 2).astype(np.intp)
        for state in np.unique(below).tolist():
            rows = below == state
            low, high = (self._diagram(s).lumped(nodes[rows].T) for s in (state, state + 1))
            lumps[..., rows] = low + (position[rows] - state) * (high - low)
        return lumps

    def _nodes_of(self, face: str, nodes: Array) -> slice:
        """Those with a share of its soil. At the others, rounding alone would leave a spring."""
        if face.endswith("front"):
            return self._below_cut(nodes)
        last = int(np.searchsorted(nodes, self._stage.cut - 1e-6))
        return slice(None if self._is_sheet else last + 1)

    def _below_cut(self, nodes: Array) -> slice:
        return slice(max(int(np.searchsorted(nodes, self._stage.cut + 1e-6)) - 1, 0), None)

    def _pile(self, mesh: Mesh, footings: Footings) -> Pile:
        criteria, cut = self._criteria, self._stage.cut
        spacing, width = footings.spacing[:, None], footings.width[:, None]
        below = self._below_cut(mesh.nodes[0])
        nodes = of_walls(np.maximum(mesh.nodes[:, below] - cut, 0), mesh.row)
        ignored = criteria.springs_ignored_widths
        counted = share_below(nodes, ignored * width) if ignored else 1.0
        multiplier = p_multiplier(spacing, width) ** criteria.group_neighbours
        if (concrete := self._stage.concrete_top - cut) > 0:  # Above it the flange bears alone.
            is_bare, bare = nodes <= concrete + 1e-9, footings.bare[:, None]
            of_bare = p_multiplier(spacing, bare) ** criteria.group_neighbours
            width, multiplier = (
                np.where(is_bare, bare, width),
                np.where(is_bare, of_bare, multiplier),
            )
        return Pile(below, nodes, width, multiplier * counted, spacing * counted)

    def soil(self, mesh: Mesh, footings: Footings, rigidity: Array) -> Soil:
        """For walls of EI `rigidity` (lb-ft²)."""
        lumps: dict[str, Array] = dict(zip(self._properties, self._lumps(mesh), strict=True))
        spacing = footings.spacing[:, None]

        def load(name: str) -> Array:
            return of_walls(lumps.pop(name).T, mesh.row)

        def at(nodes: slice, name: str) -> Array:
            return of_walls(np.maximum(lumps.pop(name)[nodes], 0).T, mesh.row)

        faces = {}
        for face in (face for face in _FACES if f"{face} stiffness" in lumps):
            nodes = self._nodes_of(face, mesh.nodes[0])
            stiffness = at(nodes, f"{face} stiffness") * spacing
            if (name := f"{face} schmitt") in lumps:
                stiffness += at(nodes, name) * (spacing / np.cbrt(rigidity[:, None] / spacing))
            zeros, names = np.zeros_like(stiffness), (f"{face} limit_out", f"{face} limit_back")
            limits = (at(nodes, name) * spacing if name in lumps else zeros for name in names)
            faces[face] = Face(nodes, zeros, stiffness, *limits)
        if self._is_sheet:
            return Soil(load("load"), faces, [])

        # Lean fill does not help a pile to resist, but the soil still pushes on the whole hole.
        filled = replace(footings, bare=footings.width)
        pile, widths = self._pile(mesh, footings), self._stage.loading.passive_widths(filled)
        if self._criteria.springs_load_width == "pile":
            widths[:, 1:] = self._stage.loading.widths(filled)
        loads, *others = [load(f"load {n}") * w[:, None] for n, w in enumerate(widths.T)]
        at_nodes = {name: at(pile.nodes, name) for name in list(lumps)}
        return Soil(sum(others, loads), faces, pile_curves(pile, at_nodes))
