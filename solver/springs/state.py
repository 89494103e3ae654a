"""Many walls part of the way through construction. Walls that are still alike are solved as one."""

from dataclasses import dataclass, field, replace

import numpy as np

from solver.arrays import Array, Index, distinct, of_walls, take
from solver.pressures.loading import Footings
from solver.springs.beam import Beams, solve
from solver.springs.curves import Face
from solver.springs.ground import Ground, Mesh, Soil

_NUDGE = 1e-12
"""In ft. A start this far along the way tells a spring at its limit whether it is to yield."""


@dataclass(frozen=True)
class Prop:
    """A row of supports as one wall feels it: horizontal, in lb/ft and lb."""

    depth: float
    stiffness: Array
    preload: Array


@dataclass(frozen=True)
class Step:
    """The wall after one step of construction. A wall that found no equilibrium is NaN."""

    in_place: int
    is_stressing: bool
    movement: Array
    moment: Array
    shear: Array
    support_forces: Array

    @property
    def stage(self) -> int:
        """How many rows its ground was dug on."""
        return self.in_place - self.is_stressing


@dataclass(frozen=True)
class _Bare:
    """The walls that differ before any row is set."""

    mesh: Mesh
    footings: Footings
    rigidity: Array
    soils: dict[Ground, Soil] = field(default_factory=dict)

    def soil(self, ground: Ground) -> Soil:
        if ground not in self.soils:
            self.soils[ground] = ground.soil(self.mesh, self.footings, self.rigidity)
        return self.soils[ground]


@dataclass(frozen=True)
class State:
    """Arrays have an entry for each group of like walls, but for `group`."""

    bare: _Bare
    group: Index
    """Of each wall."""
    source: Index
    """Its place among the bare walls."""
    beams: Beams
    y: Array
    origins: dict[str, Array] = field(default_factory=dict)
    """By face, where each spring carries nothing."""
    preloads: tuple[tuple[int, Array], ...] = ()
    """Each row's, with its node."""
    supports: tuple[Face, ...] = ()

    @staticmethod
    def before_digging(nodes: Array, footings: Footings, rigidity: Array) -> "State":
        firsts, group = distinct(rigidity, *footings.shape, footings.tip)
        nodes, footings, rigidity = nodes[firsts], take(footings, firsts), rigidity[firsts]
        meshes, row = distinct(footings.tip)
        bare, y = (
            _Bare(Mesh(nodes[meshes], row), footings, rigidity),
            np.zeros(nodes.shape, order="F"),
        )
        return State(bare, group, np.arange(len(y)), Beams.of(nodes, rigidity), y)

    def _parted(self, values: Array) -> tuple["State", Array]:
        """Into groups that are alike in these values of each wall too, and each group's value."""
        firsts, group = distinct(values, self.group)
        if len(firsts) == len(self.y):
            return self, values[firsts]
        old = self.group[firsts]
        origins = {name: of_walls(origin, old) for name, origin in self.origins.items()}
        preloads = tuple((node, force[old]) for node, force in self.preloads)
        supports = tuple(take(support, old) for support in self.supports)
        own = self.source[old], self.beams.only(old), of_walls(self.y, old)
        return State(self.bare, group, *own, origins, preloads, supports), values[firsts]

    def at_rest(self, ground: Ground, way: int = 1) -> "State":
        """In equilibrium on this ground. `way` is -1 where the wall is likely to move back."""
        soil = self.bare.soil(ground)
        if len(self.source) > len(soil.loads):
            soil = soil.only(self.source)
        loads, faces = soil.loads.copy("K"), dict(soil.faces)
        for node, force in self.preloads:
            loads[:, node] -= force
        for name in faces.keys() & self.origins:
            faces[name] = replace(faces[name], origin=self.origins[name][:, faces[name].nodes])
        springs = [*faces.values(), *soil.curves, *self.supports]
        y, origins = solve(self.beams, loads, springs, self.y + way * _NUDGE), dict(self.origins)
        for name, face in faces.items():
            origins[name] = y.copy("K")
            origins[name][:, face.nodes] = face.origin_after(y[:, face.nodes])
        return replace(self, y=y, origins=origins)

    def loaded(self, prop: Prop) -> "State":
        """With the next row's preload on the wall, which has not moved for it yet."""
        state, force = self._parted(prop.preload)
        node = int(np.abs(self.bare.mesh.nodes[0] - prop.depth).argmin())
        return replace(state, preloads=(*state.preloads, (node, force)))

    def locked(self, prop: Prop) -> "State":
        """That row becomes a spring. It can go slack, but never acts the other way."""
        state, stiffness = self._parted(prop.stiffness)
        (node, force), stiffness = state.preloads[-1], stiffness[:, None]
        at, endless = slice(node, node + 1), np.full_like(stiffness, np.inf)
        support = Face(at, state.y[:, at], stiffness, endless, force[:, None])
        return replace(state, supports=(*state.supports, support))

    def step(self, rows: int) -> Step:
        """For each wall, which has this many rows in the end."""
        forces, in_place = np.zeros((len(self.y), rows)), len(self.preloads)
        for place, (_, force) in enumerate(self.preloads):
            forces[:, place] = force
        for place, support in enumerate(self.supports):
            forces[:, place] += support.respond(self.y[:, support.nodes])[0][:, 0]
        moments, shears = self.beams.bent(self.y.T)
        along = (of_walls(values, self.group) for values in (self.y, moments.T, shears.T, forces))
        return Step(in_place, in_place > len(self.supports), *along)
