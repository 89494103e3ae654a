"""Soil springs and independent solutions

The beam is compared with Hetényi's closed form for a long beam with a load at its end. The pipe
pile (24 × 0.5 in, 30 ft, 20 kip at its head, API sand) and the dry 10 ft sheet wall are figures on
which several open programs agree. The three railroad walls are from a separate fine-grid
solution that a model wrote, so those figures are not published ones.
"""

import math
from functools import cache

import numpy as np

import railshore
from solver.springs.beam import Beams, solve
from solver.springs.curves import Face, api_sand, api_sand_factors
from solver.springs.staged import mesh_of
from tests.sites import FIXITY, SAND, checked, sheet, soldier
from tests.validation.figures import Figure, each

BY_OTHERS = {"design": False}


def head_loaded(length, rigidities, force, springs_of):
    """On the mesh that walls have below the cut. Gives the first beam's inches and kip-ft."""
    z = mesh_of(np.array([0.0]), np.full(len(rigidities), float(length)), 1)
    edges = np.concatenate([z[:, :1], (z[:, 1:] + z[:, :-1]) / 2, z[:, -1:]], axis=1)
    beams, loads = Beams.of(z, rigidities), float(force) * (z == 0)
    y = solve(beams, loads, [springs_of(z, np.diff(edges))], np.zeros_like(z))
    assert np.isfinite(y).all()
    return 12 * y[0, 0], np.abs(beams.bent(y.T)[0][:, 0]).max() / 1000


MODULUS, RIGIDITY, FORCE = 200_000.0, 4e8, 20_000.0
DECAY = (MODULUS / (4 * RIGIDITY)) ** 0.25


@cache
def linear():
    def springs(z, lengths):
        stiffness, endless = MODULUS * lengths, np.full_like(z, np.inf)
        return Face(slice(None), 0 * z, stiffness, endless, endless)

    return head_loaded(6 / DECAY, np.array([RIGIDITY]), FORCE, springs)


def pipe_piles(stiffer):
    def springs(z, lengths):
        c1, c2, c3 = api_sand_factors(32)
        stress, stiffness = 120 * z * lengths, 90 * 1728 * z * lengths
        return api_sand(
            slice(None), stress * (c1 * z + 2 * c2), stress * 2 * c3, stiffness, z / 2, np.inf
        )

    inertia = math.pi / 64 * (24**4 - 23**4)
    return head_loaded(30, stiffer * 210e9 / 6894.757 * inertia / 144, 20_000, springs)


@cache
def pipe():
    return pipe_piles(np.ones(1))


@cache
def dry_sheet(*supports):
    rows = [{"type": "deadman", "depth": depth} for depth in supports]
    return checked(sheet(10, None, rules="textbook", supports=rows))


def drilled(**keys):
    return soldier(lagging=BY_OTHERS, soil=[SAND | {"k": 90}], **keys)


@cache
def lightest(name):
    layers = [{"thickness": 6, "unit_weight": 115, "phi": 30}, {"unit_weight": 125, "phi": 35}]
    cases = {
        "drilled": drilled(criteria=FIXITY),
        "driven": soldier(
            6,
            26,
            wall={"installation": "driven"},
            soil=[{"unit_weight": 125, "phi": 36}],
            water={"behind": 10},
            lagging=BY_OTHERS,
            criteria=FIXITY,
            search={"families": ["HP"]},
        ),
        "sheet": sheet(9, tracks=[{"offset": 18}, {"offset": 33}], soil=layers, criteria=FIXITY),
        "springs": drilled(),
    }
    return railshore.optimize(cases[name]).best


WALLS = {
    "drilled": (("W21X62", 6.5, 21.0), (276.6, 20.80, 278.8, 113.9, 0.487)),
    "driven": (("HP10X42", 7.0, 18.5), (147.0, 18.29, 74.0, 30.3, 0.654)),
    "sheet": (("AZ 23-800", None, 20.5), (713.0, 20.36, 48.6, 19.6, 0.358)),
}
FIELDS = (
    "steel_lb_per_ft",
    "required_embedment_ft",
    "max_moment_kip_ft",
    "max_shear_kip",
    "deflection_in",
)
PEAK = math.exp(-math.pi / 4) * math.sin(math.pi / 4)

FIGURES = [
    Figure("Hetényi: deflection (in)", 24 * FORCE * DECAY / MODULUS, lambda: linear()[0], 0.005),
    Figure("Hetényi: moment (kip-ft)", PEAK * FORCE / DECAY / 1000, lambda: linear()[1], 0.005),
    Figure("Pipe pile: deflection (in)", 0.149, lambda: pipe()[0], 0.03),
    Figure("Pipe pile: moment (kip-ft)", 80.5, lambda: pipe()[1], 0.03),
    Figure("Dry sheet: D0 (ft)", 8.360, lambda: dry_sheet().required_embedment_ft, 0.001),
    Figure("Dry sheet: moment (kip-ft/ft)", 12.805, lambda: dry_sheet().max_moment_kip_ft, 0.001),
    Figure(
        "Dry sheet, anchored: embedment (ft)",
        3.376,
        lambda: dry_sheet(2).required_embedment_ft,
        0.001,
    ),
    Figure(
        "Dry sheet, anchored: anchor (kip/ft)",
        1.073,
        lambda: dry_sheet(2).supports[0].load_kip_per_ft,
        0.001,
    ),
    Figure(
        "Dry sheet, anchored: moment (kip-ft/ft)",
        3.309,
        lambda: dry_sheet(2).max_moment_kip_ft,
        0.001,
    ),
    *(
        Figure(
            f"Lightest {name} wall: {field}", value, lambda n=name, f=field: lightest(n)[f], 0.005
        )
        for name, (_, values) in WALLS.items()
        for field, value in zip(FIELDS, values, strict=True)
    ),
    Figure(
        "That drilled wall on springs (in)",
        0.94,
        lambda: lightest("drilled").deflection_springs_in,
        0.03,
    ),
    Figure(
        "Lightest drilled wall on springs (lb/ft)",
        450,
        lambda: lightest("springs").steel_lb_per_ft,
        0.03,
    ),
]


@each(FIGURES)
def test_figure(figure):
    assert figure.compute() == figure.target


def test_the_lightest_walls_are_those_of_the_independent_solution():
    for name, (design, _) in WALLS.items():
        best = lightest(name)
        assert (best.section, best.spacing_ft, best.embedment_ft) == design
    assert (lightest("springs").section, lightest("springs").spacing_ft) == ("W33X118", 8)
