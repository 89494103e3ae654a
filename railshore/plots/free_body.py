"""One stage's free body: its pressures with their ordinates, and the forces that balance them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from railshore.plots.diagrams import fill_from
from railshore.plots.figures import DRIVING, PASSIVE, STEEL, SUPPORT
from railshore.results.curves import depths_to
from railshore.results.forces import Force, StageView
from solver.arrays import Array

LEFT, RIGHT = -1.3, 1.96
"""What the drawing takes of the x axis. The wall is at 0."""
_WIDEST, _DIMENSIONS = 0.42, 1.6
_LINE = 0.055
"""A line of text, as a share of the wall's length."""


@dataclass(frozen=True)
class Scales:
    """The greatest pressures (psf) of any stage, and the depths (ft) that show them all."""

    driving: float
    passive: float
    depths: tuple[float, float]


def scales_of(views: Sequence[StageView]) -> Scales:
    ends = [max(view.pivot, min(float(view.body.end[0, 0]), view.tip)) for view in views]
    driving, passive = np.max(
        [
            [view.at(each, depths_to(view, end)).max() for each in (p.total, p.passive)]
            for view, end in zip(views, ends, strict=True)
            for p in [view.stage.pressures]
        ],
        axis=0,
    )
    deepest = max(views[0].tip, *ends)
    return Scales(max(driving, 1), max(passive, 1), (1.03 * deepest, -0.03 * deepest))


def _arrow(
    ax: Axes, start: float, depth: float, text: str, colour: str, taken: list[tuple[float, float]]
) -> None:
    """Towards the wall from `start`. Its label moves down past those that have `taken` the room."""
    half, side = (text.count("\n") + 1) * _LINE * max(ax.get_ylim()) / 2, np.sign(start)
    middle = depth
    for top, bottom in sorted(taken):
        if middle - half < bottom and middle + half > top:
            middle = bottom + half
    taken.append((middle - half, middle + half))
    ax.plot([start, 0.8 * start, 0.02 * side], [middle, depth, depth], color=colour, lw=1)
    ax.plot(0.012 * side, depth, marker=4 if start > 0 else 5, color=colour, ms=5)
    align = "left" if start > 0 else "right"
    ax.text(start + 0.02 * side, middle, text, color=colour, va="center", ha=align, size=7)


def _resultant(forces: Sequence[Force]) -> tuple[float, float]:
    """In kip, and its depth."""
    total = sum(force.force for force in forces)
    return total / 1000, sum(force.force * force.depth for force in forces) / (total or 1)


def _ordinates(
    ax: Axes, z: Array, values: Array, scale: float, marks: Sequence[float], taken: list[float]
) -> None:
    """In psf, at those of the marks where there is room."""
    room = _LINE * max(ax.get_ylim())
    for mark in marks:
        value, depth = float(np.interp(mark - 1e-5, z, values)), max(mark - 0.2 * room, 0.5 * room)
        if value >= 0.5 and all(abs(depth - other) > 0.75 * room for other in taken):
            taken.append(depth)
            x, side = scale * value + np.sign(scale) * 0.015, "left" if scale > 0 else "right"
            ax.text(x, depth, f"{value:,.0f}", size=6.5, va="center", ha=side)


def _dimensions(ax: Axes, view: StageView) -> None:
    cut, pivot, at = view.stage.cut, view.pivot, _DIMENSIONS - 0.08
    ax.plot([-0.85, 0, 0, _DIMENSIONS], [0, 0, cut, cut], color="#5d4037", lw=0.6)
    ax.hlines([0, pivot], at - 0.1, _DIMENSIONS, color=STEEL, lw=0.3)
    below = f"D0\n{pivot - cut:.2f}" if view.is_balanced else "no\nbalance"
    middle = -np.inf
    for top, bottom, text in ((0, cut, f"H\n{cut:.4g}"), (cut, pivot, below)):
        ax.plot([at, at], [top, bottom], color=STEEL, lw=0.5, marker=(2, 0, -45), ms=5)
        middle = max((top + bottom) / 2, middle + 2.2 * _LINE * max(ax.get_ylim()))
        ax.text(at + 0.03, middle, text + " ft" * text[-1].isdigit(), size=7, va="center")


def draw_free_body(ax: Axes, view: StageView, scales: Scales, *, has_forces: bool) -> None:
    """A cantilever's is the body that sets its embedment; another's, that which loads its rows."""
    stage, unit = view.stage, "kip" if view.spacing_matters else "kip/ft"
    end, factor, gradient = view.pivot, view.problem.passive_factor, view.required_gradient
    if stage.rows and has_forces:
        end, factor, gradient = float(view.body.end[0, 0]), view.problem.force_factor, view.gradient
    z = depths_to(view, max(end, view.pivot))
    driving = view.at(stage.pressures.total, z, gradient)
    passive = factor * view.pressure("passive", z, gradient)
    behind, in_front = -_WIDEST / scales.driving, _WIDEST / scales.passive
    for edge, colour in ((behind * driving, DRIVING), (in_front * passive, PASSIVE)):
        fill_from(ax, 0, edge, z, colour, 0.08)
        fill_from(ax, 0, edge[z < end], z[z < end], colour, 0.2)
    ax.plot([0, 0], [0, view.tip], color=STEEL, lw=0.6)
    ax.plot([0, 0], [0, end], color=STEEL, lw=2.5, solid_capstyle="butt")
    ax.text(0.2, scales.depths[1], "Free body, with pressures in psf", ha="center", va="bottom")
    _dimensions(ax, view)

    forces = view.forces(0, end, factor, gradient)
    pushes, at = _resultant([force for force in forces if force.cause != "passive"])
    resists, resists_at = _resultant([force for force in forces if force.cause == "passive"])
    held = view.support_forces(end) if has_forces else []
    arrows = [(-0.64, at, f"Driving\n{pushes:,.2f} {unit}\nat {at:.2f} ft", DRIVING)]
    for number, depth in enumerate(stage.rows, 1):
        force = f" = {-held[number - 1].force / 1000:,.2f} {unit}" if held else ""
        arrows.append((0.22, depth, f"T{number}{force} at {depth:.4g} ft", SUPPORT))
    if resists:
        times = f" × {factor:.3g}" * (factor < 1)
        text = f"Passive{times}\n{-resists:,.2f} {unit}\nat {resists_at:.2f} ft"
        arrows.append((0.68, resists_at, text, PASSIVE))
    rest, triangle = pushes + resists + _resultant(held)[0], view.triangle(factor)
    if (held or (view.is_balanced and not stage.rows)) and abs(rest) > 0.005:
        start, joint = (0.22, " = ") if rest > 0 else (-0.64, "\n")
        depth = triangle.depth if triangle else end - 0.02 * view.tip * (rest > 0)
        arrows.append((start, depth, f"Reaction R{joint}{abs(rest):,.2f} {unit}", STEEL))
    labels: dict[bool, list[tuple[float, float]]] = {False: [], True: []}
    for start, depth, text, colour in arrows:
        _arrow(ax, start, depth, text, colour, labels[start > 0])
    left, right = ([a[1] for a in arrows if (a[0] > 0) == side] for side in (False, True))
    peak = float(z[np.argmax(driving * (z < stage.cut))])
    marks = [stage.cut, peak + 1e-5, z[-1], z[-1] - 1.1 * _LINE * view.tip, *stage.rows, 1e-4]
    _ordinates(ax, z, driving, behind, marks, left)
    _ordinates(
        ax,
        z,
        passive,
        in_front,
        [z[-1], z[-1] - 1.1 * _LINE * view.tip, view.passive_start + 1e-3],
        right,
    )
