"""The plates that join a support to its wale, the wale to the wall, and either to concrete.

Loads are in kip and sizes in inches. Each plate is sized by statics, at the rule set's stresses.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from solver.arrays import Array
from solver.ground.problem import Problem
from solver.members import joints
from solver.members.member import next_size, round_up
from solver.members.parts import (
    FILLETS,
    PLATE_FY,
    PLATES,
    Part,
    fillet_capacity,
    part_check,
    plate_thickness,
    size_weld,
)
from solver.members.stiffeners import Beam

CONCRETE_STRENGTH = 3.0
"""f′c of blocks and footings, in ksi."""
NET_WIDTH = 8.0
"""Of an anchor plate, beside its hole."""
HEAD_OVER_HOLE = 1.5
"""How much wider than its hole a wedge plate or a nut is taken to be."""
LEAST_SEAT = 6.0
_SLEEVE_LENGTH = 18.0
_ONE_PASS = FILLETS[2]


def _bending_stress(problem: Problem) -> float:
    return problem.criteria.bending_fraction * PLATE_FY


def anchor_plate_moment(load: Array, span: Array, head: Array) -> Array:
    """P (2a − c) / 8 (kip-in): a simple span a, under a wedge plate or nut c wide."""
    return load * (2 * span - np.minimum(head, span)) / 8


def anchor_plate(problem: Problem, load: Array, places: Array, hole: Array, across: Array) -> Part:
    """Across the gap between two channels or a sleeve's plates: 1 in wider than `hole`."""
    gap, allowable = hole + 1, _bending_stress(problem)
    span, head = gap + 1, hole + HEAD_OVER_HOLE
    moment = anchor_plate_moment(load, span, head)
    thickness = plate_thickness(moment, np.array(NET_WIDTH), allowable)
    stress = 6 * moment / (NET_WIDTH * thickness**2)
    checks = [part_check("anchor_plate", stress, allowable, "ksi")]
    figures = {"hole_in": hole, "gap_in": gap, "span_in": span, "head_in": head}
    figures["moment_kip_in"] = moment
    width, length = round_up(np.maximum(across, span + 2), 1), round_up(hole + NET_WIDTH, 0.5)
    return Part("anchor_plate", 1, places, load, thickness, width, length, checks, figures)


def sleeve_plates(
    problem: Problem, beam: Beam, load: Array, places: Array, gap: Array, slope: Array
) -> Part:
    """Either side of a tie that passes through an I shape, flange to flange.

    They make good the web and the strip of each flange that the tie cuts out. A tie at a
    `slope` to the web cuts a longer slot, and the plates run past both ends of it.
    """
    height, fy = beam.between_flanges, np.minimum(beam.fy, PLATE_FY)
    lost = (gap * beam.tf * beam.depth + beam.tw * height**2 / 6) * beam.fy / fy
    thickness = next_size(PLATES, 3 * lost / height**2)
    # Each end of each plate takes up its share of a flange's force, at the allowable stress.
    flange_force = problem.criteria.bending_fraction * beam.fy * gap * beam.tf
    run = round_up(np.maximum(flange_force / (2 * _ONE_PASS * fillet_capacity(problem, fy)), 6), 1)
    slot = gap * np.hypot(1, slope) + beam.depth * np.abs(slope)
    length = np.maximum(round_up(2 * run + slot, 1), _SLEEVE_LENGTH)
    thinner, ends = np.minimum(thickness, beam.tf), length - slot
    force = flange_force / ends
    weld = size_weld(problem, "sleeve", force, 4 * length, thinner, fy, end_loaded=ends / 2)
    checks = [
        part_check("sleeve_plate", lost, thickness * height**2 / 3, "in3"),
        part_check("sleeve_plate_fit", gap + 2 * (thickness + weld.leg), beam.flange, "in"),
    ]
    figures = {"gap_in": gap, "slot_in": slot, "flange_force_kip": flange_force}
    return Part("sleeve", 2, places, load, thickness, height, length, checks, figures, weld)


def seat_weld_force(shear: Array, moment: Array, length: Array) -> Array:
    """kip per in on four upright fillets: V / 4L along them, and 6 M / 4L² across."""
    return np.asarray(np.hypot(shear / (4 * length), 1.5 * moment / length**2))


def seat_plates(
    problem: Problem,
    load: Array,
    places: Array,
    sin: Array,
    weight: Array,
    reach: Array,
    breadth: Array,
    wall_thickness: Array,
) -> Part:
    """Two triangles on the wall's flange, which hold the wale square to its support.

    Their welds carry the vertical part of `load`, and a `weight` that acts at half their `reach`.
    """
    criteria, fy = problem.criteria, min(problem.case.wall.fy, PLATE_FY)
    shear, moment = load * sin + weight, weight * reach / 2
    most = np.minimum(
        _ONE_PASS * fillet_capacity(problem, fy),
        criteria.shear_fraction * fy * np.minimum(wall_thickness, PLATES[0]),
    )
    by_weld = np.maximum(np.sqrt(2) * shear / (4 * most), np.sqrt(np.sqrt(2) * 1.5 * moment / most))
    length = round_up(np.maximum(np.maximum(by_weld, LEAST_SEAT), breadth * (sin > 0)), 1)
    force = seat_weld_force(shear, moment, length)
    # A level wale bears on the wall itself; an inclined one, on the edges of the seat.
    pressed = load * (sin > 0) / (2 * breadth * _bending_stress(problem))
    needed = np.maximum(pressed, 2 * force / (criteria.shear_fraction * PLATE_FY))
    thickness = next_size(PLATES, needed)
    weld = size_weld(problem, "seat", force, 4 * length, np.minimum(thickness, wall_thickness), fy)
    checks = [part_check("seat_plate", needed, thickness, "in")]
    figures = {"vertical_kip": shear, "weight_kip": weight, "moment_kip_in": moment}
    figures |= {"bearing_width_in": breadth, "tilt_deg": np.degrees(np.arcsin(sin))}
    wedge = 0.5 + length * sin / np.sqrt(1 - sin**2)
    reach = round_up(np.maximum(reach, wedge), 1)
    return Part("seat", 2, places, load, thickness, reach, length, checks, figures, weld, True)


def with_wale_welded(problem: Problem, seat: Part, wale: Beam) -> Part:
    """Four fillets across the wale's flange hold its weight until the support is tight."""
    run, fy = np.floor(wale.webs * wale.flange), np.minimum(wale.fy, PLATE_FY)
    force = seat_weld_force(seat.figures["weight_kip"], seat.figures["moment_kip_in"], run)
    weld = size_weld(problem, "seat_field", force, 4 * run, np.minimum(seat.thickness, wale.tf), fy)
    return replace(seat, field_weld=weld)


def end_plate_moment(load: Array, lever: Array, flange: Array) -> Array:
    """(P/2)(e − bf/4), in kip-in: half the strut acts e from its axis, and half the flange bf/4.

    The arm is never taken as less than 1/2 in.
    """
    return load / 2 * np.maximum(lever - flange / 4, 0.5)


def end_plate(
    problem: Problem,
    name: str,
    strut: Mapping[str, Array],
    load: Array,
    places: Array,
    shear: Array,
    on: Beam,
    flange: Array,
    is_mitred: bool = False,
) -> Part:
    """On a strut's end, bearing on `flange` inches of the beam `on`. Guidelines 3.8l.iv.

    Both its welds carry the vertical `shear`. A square end is cut to bear, so the weld to the strut
    carries half of the axial load. One mitred at 45° would slide, so that weld carries all of the
    load, and the weld to the beam the part that lies along it.
    """
    width = round_up(strut["width_in"] * np.sqrt(1 + is_mitred) + 2, 1)
    length = round_up(strut["depth_in"] + 2, 1)
    moment, allowable = end_plate_moment(load, strut["lever_in"], flange), _bending_stress(problem)
    narrower = np.minimum(width, length)
    thickness = plate_thickness(moment, narrower, allowable)
    stress, around = 6 * moment / (narrower * thickness**2), np.floor(strut["perimeter_in"])
    checks = [part_check(f"{name}_plate", stress, allowable, "ksi")]

    # Only half of the outline lies along the shear. The strut's wall takes the force end on.
    force, fy = np.hypot(load / (2 - is_mitred), 2 * shear) / around, strut["fy_ksi"]
    wall = problem.criteria.bending_fraction * fy * strut["area_in2"] / around
    weld = size_weld(
        problem, name, force, around, np.minimum(thickness, strut["wall_in"]), fy, wall
    )
    # Two fillets along the flange and two across it.
    run = 2 * np.floor(np.minimum(narrower, flange)) + 2 * narrower
    sliding = np.hypot(shear, is_mitred * load / np.sqrt(2))
    thinner = np.minimum(thickness, on.tf)
    field = size_weld(problem, f"{name}_field", sliding / run, run, thinner, on.fy)
    figures = {"moment_kip_in": moment, "shear_kip": shear, "bearing_width_in": flange}
    sizes = thickness, width, length
    return Part(name, 1, places, load, *sizes, checks, figures, weld, field_weld=field)


def plate_on_concrete(
    problem: Problem,
    name: str,
    load: Array,
    places: Array,
    loaded: tuple[Array, Array],
    lost: Array | float = 0.0,
) -> Part:
    """A square plate under something `loaded` inches deep and wide, with `lost` in² of hole.

    Concrete carries the lower of the rule set's share of f′c and AISC 360 J8's, unconfined.
    """
    by_aisc = float(joints.concrete_bearing(CONCRETE_STRENGTH, 1.0, 1.0)) / joints.CONCRETE_SAFETY
    most = min(problem.criteria.concrete_fraction * CONCRETE_STRENGTH, by_aisc)
    side = round_up(np.maximum(np.sqrt(load / most + lost), np.maximum(*loaded) + 2), 1)
    pressure, allowable = load / (side**2 - lost), _bending_stress(problem)
    overhang = joints.base_plate_overhang(side, np.minimum(*loaded), np.minimum(*loaded))
    needed = np.maximum(
        overhang * np.sqrt(3 * pressure / allowable),
        joints.base_plate_thickness(overhang, pressure, PLATE_FY),
    )
    thickness = next_size(PLATES, needed)
    checks = [part_check(f"{name}_plate", needed, thickness, "in")]
    figures = {"pressure_ksi": pressure, "allowable_pressure_ksi": np.full_like(load, most)}
    figures["overhang_in"] = overhang
    return Part(name, 1, places, load, thickness, side, side, checks, figures)
