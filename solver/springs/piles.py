"""A soldier pile's p-y curves: what they need along the depth, and the curves at the nodes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Array, divide
from solver.ground.moduli import PCI, WEAK_ROCK_QU, rock_modulus
from solver.ground.soil import SOFT_CLAY_SU, STIFF_CLAY_SU, Stratum
from solver.pressures.profile import Pressures
from solver.springs.curves import Clay, Rock, Sand, Springs, api_sand, api_sand_factors, weak_rock

Properties = dict[str, NDArray[Any]]
"""By name, each as `[state, cell, end]` or able to spread to it."""
_CLAY_POWERS = {"soft": 1 / 3, "stiff": 1 / 4}
ROCK_ALPHA = 1 / 3
"""Reese's least αr. His own rises as RQD falls, which would reward broken rock."""


def by_cell(pressures: Pressures, of: Callable[[Stratum], float]) -> Array:
    return np.array([of(stratum) for stratum in pressures.strata])[pressures.layer, None]


def by_water(pressures: Pressures, level: float, of: Callable[[Stratum, bool], float]) -> Array:
    """A modulus in pci that is lower under water, in lb/ft³."""
    wet, dry = by_cell(pressures, lambda s: of(s, True)), by_cell(pressures, lambda s: of(s, False))
    return PCI * np.where(pressures.depths.mean(axis=1, keepdims=True) > level, wet, dry)


def matlock_j(su: Array) -> Array:
    """0.5 in soft clay and in stiff. Between, it falls to Matlock's 0.25 while J su holds still."""
    is_medium = (su >= SOFT_CLAY_SU) & (su < STIFF_CLAY_SU)
    return np.where(is_medium, divide(0.5 * SOFT_CLAY_SU, su), 0.5)


def _rock_properties(p: Pressures, share: Array) -> Properties:
    """Each with its product by the depth into the rock that is left in front."""
    surface = min(s.top for s in p.strata if s.rock_qu and s.bottom > p.cut)
    into = np.maximum(p.depths - max(surface, p.cut), 0)
    strength = ROCK_ALPHA * by_cell(p, lambda s: min(s.rock_qu, WEAK_ROCK_QU)) * share
    modulus = by_cell(p, lambda s: rock_modulus(s.layer)) * share
    return {
        "rock q": strength,
        "rock q x": strength * into,
        "rock e": modulus,
        "rock e x": modulus * into,
    }


def curve_properties(p: Pressures, most_phi: float) -> Properties:
    """Each `wall` is a continuous wall's passive pressure, which close piles cannot exceed."""
    depth, stress = np.maximum(p.depths - p.cut, 0), p.front_stress
    front_share = p.front_share  # A fall in front leaves as much of p as of the passive pressure.
    su, below = by_cell(p, lambda s: s.su(p.undrained)), ~p.above_cut[:, None]
    properties: Properties = {}
    is_rock = by_cell(p, lambda s: s.rock_qu) > 0
    for name, kind in (("sand", (su == 0) & ~is_rock), ("rubble", is_rock)):
        if (sand := kind & below).any():
            factors = np.array([api_sand_factors(min(s.phi or 30, most_phi)) for s in p.strata])
            c1, c2, c3 = (factor[:, None] * sand * front_share for factor in factors[p.layer].T)
            k = by_water(p, p.water_levels[1], Stratum.k)
            properties |= {
                f"{name} c1": c1 * stress * depth,
                f"{name} c2": c2 * stress,
                f"{name} c3": c3 * stress,
                f"{name} k": k * depth * sand * front_share,
                f"{name} wall": p.passive * sand,
            }
    if (rock := is_rock & below).any():
        properties |= _rock_properties(p, rock * front_share)
    for name, kind in (("soft", (su > 0) & (su < STIFF_CLAY_SU)), ("stiff", su >= STIFF_CLAY_SU)):
        if (clay := kind & below).any():
            properties |= {
                f"{name} wedge": (3 * su + stress) * clay * front_share,
                f"{name} j": matlock_j(su) * su * depth * clay * front_share,
                f"{name} flow": 9 * su * clay * front_share,
                f"{name} e50": by_cell(p, lambda s: s.e50) * clay,
                f"{name} share": 1.0 * clay,
                f"{name} wall": p.passive * clay,
            }
    return properties


def share_below(nodes: Array, depth: Array) -> Array:
    """How much of the length that belongs to each node lies below a depth, from 0 to 1."""
    by_node = nodes.T
    edges = np.concatenate([by_node[:1], (by_node[1:] + by_node[:-1]) / 2, by_node[-1:]]).T
    return np.asarray(np.clip((edges[:, 1:] - depth) / (edges[:, 1:] - edges[:, :-1]), 0, 1))


@dataclass(frozen=True)
class Pile:
    """Arrays are [wall, node] over `nodes`, or [wall, 1]. Lengths are in ft."""

    nodes: slice
    depth: Array
    """Below the cut."""
    width: Array
    share: Array
    """Of a lone pile's resistance: less for its neighbours, and none in soil that is ignored."""
    of_wall: Array
    """The width of a continuous wall whose passive pressure it cannot exceed."""


def _sand(pile: Pile, lumps: Mapping[str, Array], name: str) -> Sand:
    wedge = pile.share * (lumps[f"{name} c1"] + lumps[f"{name} c2"] * pile.width)
    flow, stiffness = pile.share * pile.width * lumps[f"{name} c3"], pile.share * lumps[f"{name} k"]
    cap = pile.of_wall * lumps[f"{name} wall"]
    return api_sand(pile.nodes, wedge, flow, stiffness, pile.depth / pile.width, cap)


def _clay(pile: Pile, lumps: Mapping[str, Array], name: str) -> Clay:
    wedge = lumps[f"{name} wedge"] * pile.width + lumps[f"{name} j"]
    ultimate = pile.share * np.minimum(wedge, lumps[f"{name} flow"] * pile.width)
    e50 = np.clip(divide(lumps[f"{name} e50"], lumps[f"{name} share"]), 1e-3, 0.05)
    cap = np.minimum(ultimate, pile.of_wall * lumps[f"{name} wall"])
    return Clay(pile.nodes, ultimate, cap, 2.5 * e50 * pile.width, _CLAY_POWERS[name])


def _rock(pile: Pile, lumps: Mapping[str, Array]) -> Rock:
    """pur = αr qu min(b + 1.4 x, 5.2 b) and Kir = Eir min(100 + 400 x / 3b, 500)."""
    width, strength, modulus = pile.width, lumps["rock q"], lumps["rock e"]
    ultimate = np.minimum(strength * width + 1.4 * lumps["rock q x"], 5.2 * strength * width)
    stiffness = np.minimum(100 * modulus + 400 / 3 * lumps["rock e x"] / width, 500 * modulus)
    cap, rubble = pile.of_wall * lumps["rubble wall"], _sand(pile, lumps, "rubble")
    return weak_rock(pile.share * ultimate, pile.share * stiffness, width, cap, rubble)


def pile_curves(pile: Pile, lumps: Mapping[str, Array]) -> list[Springs]:
    """`lumps` are the `curve_properties`, at the pile's nodes."""
    curves: list[Springs] = [_sand(pile, lumps, "sand")] if "sand k" in lumps else []
    curves += [_clay(pile, lumps, name) for name in _CLAY_POWERS if f"{name} share" in lumps]
    return [*curves, _rock(pile, lumps)] if "rock q" in lumps else curves
