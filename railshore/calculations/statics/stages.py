"""Each stage in turn: its pressures, its free body, its embedment and the forces in the wall."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from railshore.calculations.blocks import Block, Image, Table, Title
from railshore.calculations.pressures.apparent import apparent
from railshore.calculations.pressures.wedges import in_front
from railshore.calculations.statics import embedment
from railshore.calculations.statics.tables import (
    by_cause,
    force_table,
    moment_table,
    pressure_table,
    tabled,
)
from railshore.calculations.words import METHODS, stage_in_words
from railshore.calculations.working import Working
from railshore.output.dual_units import figure
from railshore.output.views import Grid
from railshore.plots.overview import stage_pictures
from railshore.results.forces import StageView, has_balance
from railshore.results.records import DesignRecord, working_of
from solver.statics.supported import SPAN_MOMENT, tributary_edges

_OWN = " The greatest values are under the diagrams; the deflection is the pile's own."
_SAME_SCALES = " Every stage is drawn to the same scales."


def support_loads(view: StageView) -> Iterator[Block]:
    rows, method, factor = view.stage.rows, view.statics.method, view.problem.force_factor
    if method == "tributary":
        groups = {
            f"Row {number}": view.forces(top, bottom, factor, view.gradient)
            for number, (top, bottom) in enumerate(pairwise(tributary_edges(view.stage)), 1)
        }
        caption = "Support forces. Each row carries the load to halfway to the next, or to the cut:"
        yield force_table(view, caption, dict(groups))
        return
    end = float(view.statics.body.end[0, 0])
    for hinge in [*rows[1 : -1 if method == "hinge-free-toe" else None], end]:
        caption = f"Support forces, {_passive(view)}. The moment at {hinge:.2f} ft is zero:"
        yield moment_table(view, caption, view.body_forces(hinge), hinge)


def _passive(view: StageView) -> str:
    factor = view.problem.force_factor
    return "with no factor" if factor == 1 else f"with passive pressure × {factor:.3g}"


def greatest_moment(w: Working, view: StageView) -> Iterator[Block]:
    statics, rows = view.statics, view.stage.rows
    depth, moment = float(statics.moment_depth[0]), float(statics.moment[0]) / 1000
    if statics.method == "tributary" and depth > rows[0]:
        top, bottom = next(span for span in pairwise((*rows, view.stage.cut)) if span[1] > depth)
        z = np.linspace(top + 1e-6, bottom - 1e-6, 400)
        w.given(w_m=statics.body.net.integral(0, z, view.gradient).max() / 1000, L=bottom - top)
        meaning = f"Span moment, {top:g} to {bottom:g} ft (FHWA GEC 4)"
        w.let(f"M = w_m * L**2 / {1 / SPAN_MOMENT:g}", moment, meaning)
        return
    where = "at a support" if np.isclose(depth, rows).any() else "where the shear is zero"
    caption = f"The greatest moment, {_passive(view)}, is {where}, at the depth {depth:.2f} ft:"
    forces = view.body_forces(depth - 1e-6)
    yield moment_table(view, caption, forces, depth)
    w.known["M_sum"] = sum(by_cause(forces, depth).values())
    w.let("M = abs(M_sum)", moment, "Greatest moment")


def _greatest_shear(w: Working, view: StageView) -> None:
    body = view.body
    depth = float(body.peak(body.shear, view.stage.pressures.nodes)[1][0])
    forces = view.body_forces(depth)
    sign = 1 if sum(force.force for force in forces) > 0 else -1
    meaning = f"Greatest shear, at {depth:.2f} ft"
    w.total("V", by_cause(forces, sign=sign), view.statics.shear / 1000, meaning)


def _stage(record: DesignRecord, view: StageView, svg: str) -> Iterator[Block]:
    name = stage_in_words(view.stage.name)
    yield Title(name)
    if view.stage.pressure_kind == "apparent" and view.stage.cut > view.problem.strata[0].top:
        yield apparent(record, view)
    if view.stage.plain.front != view.problem.section.front:
        yield from in_front(record, view)
    yield pressure_table(view)
    yield Image(
        svg, f"{name}." + _OWN * has_balance(record) + _SAME_SCALES * (len(record.stages) > 1)
    )
    if not view.is_balanced:
        w = Working(record, "")
        w.note("No depth of wall can balance the driving pressure of this stage.")
        for check in ("embedment", "toe_reaction"):
            if embedment.governs(record, view, check):
                w.verify(check)
        yield w
    else:
        yield from embedment.balance(record, view)
        yield embedment.required(record, view)
    if view.is_balanced and (toe := view.statics.toe):
        factor = view.problem.passive_factor
        yield from embedment.toe_reaction(record, view, toe, factor, is_checked=True)
    yield from embedment.at_own_depth(record, view)
    if has_balance(record) and np.isfinite(view.statics.moment[0]):
        w = Working(record, "")
        yield from support_loads(view) if view.stage.rows else ()
        yield from greatest_moment(w, view)
        _greatest_shear(w, view)
        yield w
        if eased := view.statics.eased:
            yield from embedment.toe_reaction(
                record, view, eased, view.problem.force_factor, is_checked=False
            )


def _overview(record: DesignRecord) -> Table:
    per_foot = "" if record.spacing_ft else "/ft"
    figures = {"required_embedment_ft": ">Embedment ft"}
    if has_balance(record):
        figures |= {
            "max_moment_kip_ft": f">M kip-ft{per_foot}",
            "max_shear_kip": f">V kip{per_foot}",
        }
    count = len(record.supports) * has_balance(record)
    rows = [
        [
            stage_in_words(stage["name"]),
            stage["pressure"],
            METHODS[stage["method"]].removeprefix("the "),
        ]
        + [figure(stage[name]) for name in figures]
        + [*map(figure, stage["support_loads_kip_per_ft"]), *[""] * count][:count]
        for stage in record.stages
    ]
    loads = (f">Row {number} kip/ft" for number in range(1, count + 1))
    grid = Grid(("Stage", "Pressure", "Method", *figures.values(), *loads), rows)
    return Table(
        "Each stage by the classical method; embedment is below its own cut:", grid, wide=[0]
    )


def statics(record: DesignRecord) -> Iterator[Block]:
    result = working_of(record)
    views = [tabled(StageView(result, position)) for position in range(len(record.stages))]
    yield (
        f"Forces are {'on one pile' if record.spacing_ft else 'on 1 ft of wall'}, and positive "
        "towards the cut. Each is its mean pressure × its height × its width. Where a pressure is "
        "straight, that mean is the mean of its ends. Guidelines 3.8b, 3.8c.1, 3.8j.i."
    )
    if len(views) > 1:
        yield _overview(record)
    if len(result.analysis.checked_stages) < len(views):
        yield (
            "These rules check only the final cut. The earlier stages are shown, and "
            "decide nothing."
        )
    for view, picture in zip(views, stage_pictures(record, views), strict=True):
        yield from _stage(record, view, picture.as_text())
