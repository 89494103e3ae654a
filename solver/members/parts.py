"""The plates and welds of a connection, in sizes that are sold. In kip, in and ksi."""

from dataclasses import dataclass

import numpy as np

from sections.consistency import STEEL_PLF_PER_IN2
from solver.arrays import Array
from solver.checks import Check, Cure
from solver.ground.problem import Problem
from solver.members import joints
from solver.members.member import next_size

PLATE_FY = 50.0  # ASTM A572, Grade 50.
PLATES = np.array([3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 32]) / 8
FILLETS = np.array([3, 4, 5, 6, 7, 8, 10, 12]) / 16
STEEL_LB_PER_IN3 = STEEL_PLF_PER_IN2 / 12
STRESS_CLAUSE = "Guidelines 3.8l.i"
_BY_AISC = float(joints.fillet_strength(1.0)) / joints.WELD_SAFETY
_WELD_CLAUSE = "Guidelines 3.8l.i; AISC 360 J2, second-hand"


@dataclass(frozen=True)
class Weld:
    leg: Array
    length: Array
    """Of all the fillets at one place."""
    check: Check


@dataclass(frozen=True)
class Part:
    """`count` like plates at each place. Arrays have an entry for each candidate."""

    name: str
    count: int
    places: Array
    """For each ft of wall."""
    load: Array
    thickness: Array
    width: Array
    length: Array
    checks: list[Check]
    figures: dict[str, Array]
    weld: Weld | None = None
    is_triangle: bool = False
    field_weld: Weld | None = None
    """Of an end plate, to the flange that it bears on; of a seat, to the wale."""

    @property
    def every_check(self) -> list[Check]:
        return [*self.checks, *(weld.check for weld in (self.weld, self.field_weld) if weld)]

    @property
    def steel(self) -> Array:
        """lb per ft of wall."""
        volume = self.count * self.thickness * self.width * self.length / (1 + self.is_triangle)
        return STEEL_LB_PER_IN3 * volume * self.places


def part_check(
    name: str, demand: Array, capacity: Array | float, unit: str, clause: str = STRESS_CLAUSE
) -> Check:
    """More load may bring a stouter member, whose connection is easier: so no failure lasts."""
    return Check(name, demand, capacity, unit, clause, Cure.DEPTH)


def plate_thickness(moment: Array, width: Array, allowable: float) -> Array:
    """The thinnest plate with 6 M / (b t²) within `allowable`."""
    return next_size(PLATES, np.sqrt(6 * moment / (allowable * width)))


def fillet_capacity(problem: Problem, fy: Array | float) -> Array:
    """Allowable kip per in, for each inch of leg: on the throat, and on the steel beside it."""
    criteria = problem.criteria
    on_throat = min(criteria.weld_stress / np.sqrt(2), _BY_AISC)
    return np.asarray(np.minimum(on_throat, criteria.shear_fraction * fy))


def size_weld(
    problem: Problem,
    name: str,
    force: Array,
    length: Array,
    thinner: Array,
    fy: Array | float,
    base: Array | None = None,
    end_loaded: Array | None = None,
) -> Weld:
    """Fillets that carry `force` (kip per in) to a part `thinner` thick.

    That part may take `base` (kip per in); if this is not given, what it can in shear.
    `end_loaded` is the length of each fillet, where it takes its load from one end.
    """
    per_leg = fillet_capacity(problem, np.minimum(fy, PLATE_FY))
    leg = next_size(FILLETS, np.maximum(force / per_leg, joints.least_fillet(thinner)))
    base = problem.criteria.shear_fraction * fy * thinner if base is None else base
    if end_loaded is not None:
        by_length = joints.long_weld_leg(end_loaded, force / _BY_AISC)
        leg = np.maximum(leg, next_size(FILLETS, by_length))
        base = np.minimum(base, _BY_AISC * leg * joints.long_weld_factor(end_loaded, leg))
    capacity = np.minimum(leg * per_leg, base)
    return Weld(leg, length, part_check(f"{name}_weld", force, capacity, "kip/in", _WELD_CLAUSE))
