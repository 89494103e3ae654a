"""The wall on soil springs: their laws and constants, each step, and one step node by node."""

from collections.abc import Iterator

import numpy as np

from railshore.calculations.blocks import Block, Table, Title
from railshore.calculations.words import stage_in_words
from railshore.calculations.working import Working
from railshore.output.dual_units import figure
from railshore.output.views import Grid
from railshore.results.deflection import wall_modulus
from railshore.results.forces import StageView, has_orders
from railshore.results.records import DesignRecord, working_of
from railshore.results.scalars import first
from solver.arrays import Array
from solver.ground import moduli
from solver.ground.soil import STIFF_CLAY_SU, Stratum, stratum_at
from solver.springs import curves
from solver.springs.ground import Mesh, Soil
from solver.springs.piles import matlock_j
from solver.springs.state import Step
from solver.wall.deflection import OnSprings

_SAND = (
    "p = A p_u tanh((k x y)/(A p_u)), quad p_u = sigma'_v min(C_1 x + C_2 b, C_3 b), "
    "quad A = max(0.9, 3 - 0.8 x/b)"
)
_CLAY = (
    "p = p_u/2 (y/y_50)^n <= p_u, quad p_u = s_u b min(3 + (sigma'_v)/s_u + J x/b, 9), "
    "quad y_50 = 2.5 epsilon_50 b"
)
_ROCK = (
    "p = min(K y, p_u/2 (y/(0.0005 b))^(1 slash 4), p_u), quad p_u = q_u/3 min(b + 1.4 x, 5.2 b), "
    'quad K = E_"ir" min(100 + (400 x)/(3 b), 500)'
)


def _is_wet(view: StageView, stratum: Stratum) -> bool:
    return view.problem.water_behind < min(stratum.bottom, view.tip)


def _faces(w: Working, view: StageView) -> None:
    if view.spacing_matters:
        w.law("Soil behind the lagging, if pushed back", "p_a <= p_a - k_s y <= p_p")
    else:
        law = '"behind:" p_a <= p_0 - k_s y <= p_p, quad "in front:" p_a <= p_0 + k_s y <= p_p'
        w.law("Each face, from rest; what has yielded stays so", law)
    reach = view.problem.height if view.spacing_matters else view.tip
    for stratum in (stratum for stratum in view.problem.strata if stratum.top < reach):
        layer, dry = stratum.layer, wall_modulus(view.result, stratum, False)
        w.note(f"Layer {stratum.number}:")
        if not (youngs := moduli.youngs_modulus(layer)):
            wet = (
                {"k_sw": wall_modulus(view.result, stratum, True)} if _is_wet(view, stratum) else {}
            )
            w.given(k_s=dry, **wet)
            continue
        if layer.su:
            w.given(E_u=(layer.modulus or layer.su / stratum.e50) / 1000)
            w.let(f"E_s = (1 + {moduli.POISSON}) / 1.5 * E_u", youngs / 1000)
        else:
            w.given(E_s=youngs / 1000)
        w.let("E_oed = 1.346 * E_s", moduli.constrained_modulus(youngs) / 1000)
        per_foot = " * s" * view.spacing_matters
        equation = f"k_s = 2.1 * E_oed**(4 / 3) / 1.728 * (144{per_foot} / (E * I))**(1 / 3)"
        w.let(equation, dry, "Schmitt (1995), second-hand")


def _curves(w: Working, view: StageView) -> None:
    problem, undrained, footings = view.problem, view.stage.plain.undrained, view.result.footings
    strata = [s for s in problem.strata if s.top < view.tip and s.bottom > view.stage.cut]
    most_phi = problem.criteria.gravel_phi if problem.case.wall.installation == "pea-gravel" else 90
    for meaning, law, holds in (
        ("API, sand; x below the cut", _SAND, lambda s: not s.su(undrained)),
        ("Matlock, n = 1/3; Welch and Reese, n = 1/4", _CLAY, lambda s: s.su(undrained)),
        ("Reese, weak rock; no less than as a sand", _ROCK, lambda s: s.rock_qu),
    ):
        if any(map(holds, strata)):
            w.law(meaning, law)
    for s in strata:
        w.note(f"Layer {s.number}:")
        if su := s.su(undrained):
            w.given(
                s_u=su,
                e_50=s.e50,
                J=matlock_j(np.array(su)),
                n_y=1 / 4 if su >= STIFF_CLAY_SU else 1 / 3,
            )
            continue
        c1, c2, c3 = curves.api_sand_factors(min(s.phi, most_phi))
        w.given(
            C_1=c1,
            C_2=c2,
            C_3=c3,
            k_y=s.k(False),
            **({"k_yw": s.k(True)} if _is_wet(view, s) else {}),
        )
        if s.rock_qu:
            w.given(
                q_u=min(s.rock_qu, moduli.WEAK_ROCK_QU), E_ir=moduli.rock_modulus(s.layer) / 1000
            )
    times = problem.criteria.group_neighbours
    share = curves.p_multiplier(footings.spacing, footings.width) ** times
    w.known["b"] = float(footings.width[0])
    meaning = "Reese and Van Impe's p-multiplier (3.7d.i)"
    w.let(f"m_p = min(1, 0.64 * (s / b)**0.34){'**2' * (times == 2)}", share, meaning)
    w.note(
        "No spring exceeds a continuous wall's passive pressure on the spacing. Above the cut all "
        "driving pressure acts on the spacing; below it, surcharges and water act on the "
        f"{problem.criteria.springs_load_width} width. The springs start "
        f"{problem.criteria.springs_ignored_widths:g} b below the cut."
    )


def _sample(w: Working, view: StageView, step: Step, resisted: Array) -> None:
    """The spring of one node that lies well inside one soil, against the force that was solved."""
    problem, plain, z = view.problem, view.stage.plain, view.nodes
    marks = np.array([plain.water_levels[1], problem.height, *(s.top for s in problem.strata)])
    lengths, ignored = np.gradient(z), problem.criteria.springs_ignored_widths * w["b"]
    is_clear = np.abs(z[:, None] - marks).min(axis=1) > 1.5 * lengths
    is_clear &= (z > max(plain.cut + ignored, view.stage.concrete_top) + 6 * lengths) & (z < z[-2])
    node = int(np.argmax(resisted * is_clear))
    stratum, at = problem.strata[int(stratum_at(problem.strata, z[node]))], z[node : node + 1]
    if not (is_clear[node] and resisted[node] > 0) or stratum.rock_qu or not plain.front.is_level:
        return
    w.note(f"One spring, at the depth {z[node]:.2f} ft, in layer {stratum.number}:")
    w.given(x=z[node] - plain.cut, y=12 * step.movement[0, node], L_n=lengths[node])
    w.given(sigma_f=view.stresses(at)[1], p_p=view.at(plain.passive, at))
    if su := stratum.su(plain.undrained):
        w.known |= {"s_u": su, "e_50": stratum.e50, "J": float(matlock_j(np.array(su)))}
        w.known["n_y"] = 1 / 4 if su >= STIFF_CLAY_SU else 1 / 3
        w.let("p_u = m_p * s_u * b * min(3 + sigma_f / s_u + J * x / b, 9)")
        is_straight = w["y"] < curves.CLAY_KNEE * w.let("y_50 = 2.5 * e_50 * 12 * b")
        shape = (
            f"{curves.CLAY_KNEE}**n_y * (y / ({curves.CLAY_KNEE} * y_50))"
            if is_straight
            else "(y / y_50)**n_y"
        )
        force = f"min(p_u / 2 * {shape}, p_u, s * p_p)"
    else:
        most_phi = (
            problem.criteria.gravel_phi if problem.case.wall.installation == "pea-gravel" else 90
        )
        factors = curves.api_sand_factors(min(stratum.phi, most_phi))
        w.known |= dict(zip(("C_1", "C_2", "C_3"), factors, strict=True))
        w.known["k_y"] = stratum.k(bool(z[node] > plain.water_levels[1]))
        lone = "max(0.9, 3 - 0.8 * x / b) * sigma_f * min(C_1 * x + C_2 * b, C_3 * b)"
        w.let(f"p_u = min(m_p * {lone}, s * p_p)")
        force = "p_u * tanh(144 * m_p * k_y * x * y / p_u)"
    w.let(f"F_k = L_n / 1000 * {force}", resisted[node] / 1000, is_rough=True)


def _held(view: StageView, step: Step) -> Array:
    """The supports' forces, at their nodes."""
    forces = np.zeros_like(view.nodes)
    for design, force in zip(view.result.rows, step.support_forces[0], strict=True):
        forces[np.abs(view.nodes - design.row.depth).argmin()] += force
    return forces


def _node_table(view: StageView, step: Step, soil: Soil, resisted: Array, when: str) -> Table:
    per_foot, held = "" if view.spacing_matters else "/ft", _held(view, step)
    forces = {"Load": soil.loads[0], "Soil": -resisted, **({"Row": -held} if held.any() else {})}
    columns = {f">{name} kip{per_foot}": (values / 1000, 3) for name, values in forces.items()}
    columns |= {
        f">M kip-ft{per_foot}": (step.moment[0] / 1000, 2),
        ">y in": (12 * step.movement[0], 4),
    }
    rows = [
        [figure(depth, 2), *(figure(values[n], places) for values, places in columns.values())]
        for n, depth in enumerate(view.nodes)
    ]
    rows.append(["Sum", *(figure(values.sum() / 1000, 3) for values in forces.values()), "", ""])
    caption = (
        f"The wall on springs, at the step that moves it most: {when}. The forces at the nodes "
        "sum to zero, and each "
        "moment is that of the forces above it:"
    )
    return Table(caption, Grid((">Depth ft", *columns), rows), [-1], abreast=2, floats=True)


def _step_name(view: StageView, position: int, step: Step) -> str:
    stage = view.result.analysis.stages[position].name
    return stage + f"; row {step.in_place} stressed" * step.is_stressing


def _step_table(record: DesignRecord, view: StageView, solved: OnSprings) -> Table:
    per_foot, spacing = "" if view.spacing_matters else "/ft", view.result.footings.spacing[0]
    rows = [
        [stage_in_words(_step_name(view, position, step)), figure(12 * np.abs(step.movement).max())]
        + [figure(np.abs(values).max() / 1000) for values in (step.moment, step.shear)]
        + [figure(force / spacing / 1000) if force else "" for force in step.support_forces[0]]
        for position, step in solved.steps
    ]
    loads = (f">Row {design.number} kip/ft" for design in view.result.rows)
    caption = "The greatest values at each step"
    if has_orders(record):
        caption += ", with trains there throughout"
        forces = (solved.moment, solved.shear, *solved.support_loads)
        greatest = [first(solved.shape.greatest), *(first(each.value) / 1000 for each in forces)]
        rows.append(["Any step, in any order of trains and digging", *map(figure, greatest)])
    caption += "; a dash is no equilibrium:" if any("-" in row for row in rows) else ":"
    columns = ("Step", ">y in", f">M kip-ft{per_foot}", f">V kip{per_foot}", *loads)
    return Table(caption, Grid(columns, rows))


def springs(record: DesignRecord) -> Iterator[Block]:
    result, solved = working_of(record), working_of(record).springs
    if solved is None:
        return
    position, step = max(
        solved.steps, key=lambda pair: np.nan_to_num(np.abs(pair[1].movement), nan=np.inf).max()
    )
    view = StageView(result, position)
    mesh = Mesh(solved.nodes, np.array([0]))
    soil = result.analysis.grounds[view.position].soil(mesh, result.footings, solved.rigidity)
    w = Working(record, "")
    w.note(
        f"Guidelines 3.8c.2, 3.8k.i. Finite differences on {len(view.nodes)} nodes, "
        "with the steel's "
        "stiffness alone. The curves are second-hand."
        + " Each support is a spring from the movement at which it is installed."
        * bool(result.rows)
    )
    beam = 'E I (dif^4 y)/(dif z^4) = w(z) - p(y, z), quad M = V = 0 "at the top and at the tip"'
    w.law("Winkler's beam on springs", beam)
    w.given(E=view.problem.criteria.elastic_modulus, I=result.piles.inertia)
    w.known["s"] = record.spacing_ft or 1
    if soil.faces:
        _faces(w, view)
    if view.spacing_matters:
        _curves(w, view)
    yield from (Title("On soil springs"), w, _step_table(record, view, solved))
    if np.isfinite(step.movement).all():
        # The soil's force is what the beam's own equilibrium leaves at each node.
        resisted = soil.loads[0] - _held(view, step) - np.diff(step.shear[0], prepend=0, append=0)
        yield _node_table(view, step, soil, resisted, _step_name(view, view.position, step))
        w = w.then("")
        if view.spacing_matters:
            _sample(w, view, step, resisted)
        if w.find("moment_reversal"):
            w.note(
                "The times that the moment must pass through zero below the cut, and "
                "those that it does:"
            )
            w.verify("moment_reversal")
        yield w
