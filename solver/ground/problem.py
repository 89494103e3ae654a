"""A case joined to its rule set and catalogues: everything that the solver is given."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from sections.catalogue import Catalogue
from solver.case.case import Case
from solver.case.criteria import Criteria
from solver.case.loads import Placed, Surcharge, Uniform
from solver.ground.rules import RuleSet
from solver.ground.section import CrossSection, section_of
from solver.ground.soil import Stratum, strata_of
from solver.ground.tracks import TrackLoad, track_load

WallKind = Literal["soldier", "sheet"]


@dataclass(frozen=True, eq=False)
class Problem:
    case: Case
    rules: RuleSet
    """With the case's overrides applied."""
    catalogues: Mapping[WallKind, Catalogue]
    refinement: int = 1
    """Divides the pressure grid and the springs' mesh, to show that neither matters."""

    @property
    def criteria(self) -> Criteria:
        return self.rules.values

    @property
    def height(self) -> float:
        return self.case.wall.height

    @property
    def kinds(self) -> tuple[WallKind, ...]:
        kind = self.case.wall.type
        return ("soldier", "sheet") if kind == "any" else (kind,)

    @cached_property
    def strata(self) -> tuple[Stratum, ...]:
        """They start at the ground behind the wall, which may lie below its top."""
        strata, stickup = strata_of(self.case.layers), self.section.stickup
        return tuple(
            replace(s, top=round(s.top + stickup, 9), bottom=round(s.bottom + stickup, 9))
            for s in strata
        )

    @cached_property
    def section(self) -> CrossSection:
        return section_of(self.case)

    @cached_property
    def tracks(self) -> tuple[TrackLoad, ...]:
        return tuple(track_load(t, self.case.ground, self.criteria) for t in self.case.tracks)

    @cached_property
    def surcharges(self) -> tuple[Surcharge, ...]:
        """The case's. One that stands on ground above the wall has that level as its `depth`."""

        def on_the_ground(load: Placed) -> Placed:
            middle = load.offset + getattr(load, "width", 0) / 2
            level = float(self.section.depth_behind(middle))
            is_raised = load.depth is None and level < self.section.stickup
            return load.model_copy(update={"depth": level}) if is_raised else load

        given = self.case.surcharges
        return tuple(on_the_ground(load) if isinstance(load, Placed) else load for load in given)

    def without_trains(self) -> "Problem":
        """The same site, with empty tracks."""
        tracks = tuple(track.model_copy(update={"factor": 0.0}) for track in self.case.tracks)
        return replace(self, case=self.case.model_copy(update={"tracks": tracks}))

    @cached_property
    def with_level_front(self) -> "Problem":
        ground = self.case.ground.model_copy(update={"front_slope": 0.0, "front": None})
        return replace(self, case=self.case.model_copy(update={"ground": ground}))

    @property
    def crossing_load(self) -> float:
        """The part (psf) of `uniform_loads` that comes from tracks at a right angle."""
        return sum(track.intensity for track in self.tracks if not track.is_parallel)

    @property
    def nearest_offset(self) -> float:
        return min((track.offset for track in self.tracks), default=math.inf)

    @property
    def conditions(self) -> tuple[bool, ...]:
        """Whether the clay is undrained, for each analysis to run. The worse one governs."""
        clays = [stratum for stratum in self.strata if stratum.layer.su]
        if any(stratum.phi for stratum in clays):
            return (False, True)
        return (bool(clays),)

    @property
    def water_behind(self) -> float:
        return self.case.water.behind if self.case.water else math.inf

    def water_in_front(self, cut: float) -> float:
        """Pumping follows the digging, so a deep level is reached only at the last stage.

        Where the first row is a raker, the middle of the cut is at its bottom from the start.
        """
        natural = max(self.water_behind, cut)
        given = self.case.water.front if self.case.water else None
        if given is None:
            return natural
        has_berms = any(row.type == "raker" for row in self.case.supports[:1])
        return given if cut >= self.height or has_berms else min(given, natural)

    @property
    def ground_unit_weight(self) -> float:
        """Of the slope above the wall: as given, or the heavier of roadbed and top soil."""
        default = max(self.criteria.roadbed_unit_weight, self.strata[0].weights_behind[0])
        return self.case.ground.unit_weight or default

    @cached_property
    def roadbed_height(self) -> float:
        """Fill under the ties that the ground's shape does not account for; loaded as uniform."""
        ground = self.case.ground
        return max([0.0, *(track.h1 - ground.height_at(track.offset) for track in self.tracks)])

    @cached_property
    def uniform_loads(self) -> dict[str, float]:
        """Vertical pressures (psf) over all the ground behind the wall, by name."""
        loads = {
            "spoil": self.criteria.spoil_height * self.strata[0].weights_behind[0],
            "roadbed": self.criteria.roadbed_unit_weight * self.roadbed_height,
        }
        for number, track in enumerate(self.tracks, 1):
            if not track.is_parallel:
                loads[f"track {number}"] = track.intensity
        for number, surcharge in enumerate(self.case.surcharges, 1):
            if isinstance(surcharge, Uniform):
                loads[f"surcharge {number}"] = surcharge.pressure
        return {name: pressure for name, pressure in loads.items() if pressure}

    @property
    def passive_factor_key(self) -> str:
        is_special = self.tracks and self.criteria.passive_factor_beside_track
        return "passive_factor_beside_track" if is_special else "passive_factor"

    @property
    def passive_factor(self) -> float:
        return float(getattr(self.criteria, self.passive_factor_key))

    @property
    def force_factor(self) -> float:
        """On passive pressure, in the balance that gives the moment and the shear."""
        return self.passive_factor if self.criteria.factored_forces else 1.0

    @property
    def limits_apply(self) -> bool:
        return bool(self.tracks) or not self.criteria.limits_need_track

    @property
    def deflection_key(self) -> str:
        return "deflection_limit" if self.criteria.deflection_limit else "deflection_limits"

    @property
    def deflection_limit(self) -> float | None:
        """In inches. An offset on the edge of two bands takes the nearer, stricter one."""
        if self.criteria.deflection_limit:
            return self.criteria.deflection_limit
        for band in self.criteria.deflection_limits if self.limits_apply else ():
            if band.offset is None or self.nearest_offset <= band.offset:
                by_height = (band.fraction_of_height or math.inf) * self.height * 12
                return min(band.limit or math.inf, by_height)
        return None
