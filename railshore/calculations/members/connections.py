"""A row's plates, stiffeners and welds, each under its callout. Guidelines 3.8l.iv, 3.8l.v."""

from collections.abc import Iterator

from railshore.calculations.blocks import Block
from railshore.calculations.formulas import as_written
from railshore.calculations.members import steel
from railshore.calculations.members.wales import wale_section
from railshore.calculations.working import Working
from railshore.results.connections import PART_LABELS
from railshore.results.records import problem_behind, working_of
from railshore.results.scalars import first
from railshore.results.support_record import ConnectionRecord, SupportRecord, WeldRecord
from solver.members import joints, plates, stiffeners
from solver.members.parts import PLATE_FY
from solver.members.rows import RowDesign

_AISC_THROAT = 0.6 * joints.ELECTRODE / joints.WELD_SAFETY
_WEB_STATES = {
    "bearing": ("R_1b = {bending} * F_y * t_w * (l_b + 2 * k)", "Web bearing (AREMA)"),
    "yielding": (
        f"R_2y = F_y * t_w * (5 * k + l_b) / {joints.YIELDING_SAFETY}",
        "Web yielding (J10.2)",
    ),
    "crippling": (
        "R_3c = 0.8 * t_w**2 * (1 + 3 * (l_b / d) * (t_w / t_f)**1.5) * sqrt(E * F_y * t_f / t_w)"
        f" / {joints.CRIPPLING_SAFETY:g}",
        "Web crippling (J10.3)",
    ),
    "sidesway": (
        "R_4s = 960000 * t_w**3 * t_f * (1 + 0.4 * ((d - 2 * k) * b_f / (12 * L_w * t_w))**3)"
        f" / ({joints.SIDESWAY_SAFETY} * (d - 2 * k)**2)",
        "Web sidesway (J10.4)",
    ),
    "squeezing": (
        f"R_5q = 24 * t_w**3 * sqrt(E * F_y) / ({joints.SQUEEZING_SAFETY} * (d - 2 * k))",
        "Web compression buckling (J10.5)",
    ),
}


def _pile(w: Working) -> dict[str, float]:
    piles, fy = working_of(w.record).piles, problem_behind(w.record).case.wall.fy
    sizes = {"d": piles.depth, "b_f": piles.flange, "t_f": piles.flange_thickness}
    sizes |= {"t_w": piles.web_thickness, "k": piles.fillet}
    return {name: first(size) for name, size in sizes.items()} | {"F_y": fy, "n_w": 1}


def _bearer(w: Working, row: SupportRecord, design: RowDesign) -> dict[str, float]:
    """What the support bears on."""
    if not row.wale:
        return _pile(w)
    return wale_section(row) | {"k": row.details["wale_k_in"], "n_w": design.row.wale_webs}


def _weld(w: Working, name: str, weld: WeldRecord | None, force: str, base: str) -> None:
    """The least of its throat, the steel beside it, and `base`: the part that it joins."""
    criteria = problem_behind(w.record).criteria
    assert weld is not None
    w.given(a_w=weld.leg_in, l_w=weld.length_in)
    stress = min(criteria.weld_stress, _AISC_THROAT)
    beside = f"{criteria.shear_fraction:g} * min(F_y, F_yp) * a_w"
    capacity = (
        f"min({stress:g} * a_w / sqrt(2), {beside}, {base.format(f'{criteria.shear_fraction:g}')})"
    )
    w.verify(f"{name}_weld", f"r_w = {force}", f"R_w = {capacity}")


def _anchor_plate(
    w: Working, part: ConnectionRecord, row: SupportRecord, design: RowDesign
) -> None:
    d = part.details
    w.given(a_p=d["span_in"], c_p=d["head_in"], b_p=plates.NET_WIDTH)
    w.let("M_pl = P_j * (2 * a_p - min(c_p, a_p)) / 8", d["moment_kip_in"])
    w.verify("anchor_plate", "f_b = 6 * M_pl / (b_p * t_p**2)", "F_bp")


def _sleeve(w: Working, part: ConnectionRecord, row: SupportRecord, design: RowDesign) -> None:
    w.note("The plates make good the web, and the strip of each flange, that the tie cuts out.")
    w.given(
        **_bearer(w, row, design), g=part.details["gap_in"], h=part.width_in, l_p=part.length_in
    )
    lost = "S_req = (g * t_f * d + t_w * h**2 / 6) * (F_y / min(F_y, F_yp))"
    w.verify("sleeve_plate", lost, "S_p = t_p * h**2 / 3")
    fraction = problem_behind(w.record).criteria.bending_fraction
    w.let(f"P_f = {fraction:g} * F_y * g * t_f", part.details["flange_force_kip"])
    slot = "g" if row.wale else "g / cos(alpha) + d * abs(tan(alpha))"
    w.let(f"l_c = {slot}", part.details["slot_in"])
    assert part.weld is not None
    w.given(a_w=part.weld.leg_in)
    is_very_long = w.let("l_wr = (l_p - l_c) / 2") > 300 * part.weld.leg_in
    factor = "180 * a_w / l_wr" if is_very_long else "min(1.2 - 0.002 * l_wr / a_w, 1)"
    w.let(f"beta_w = {factor}")
    by_length = f"{_AISC_THROAT:g} * beta_w * a_w / sqrt(2)"
    base = f"{{}} * min(F_y, F_yp) * min(t_p, t_f), {by_length}"
    _weld(w, "sleeve", part.weld, "P_f / (l_p - l_c)", base)
    w.verify("sleeve_plate_fit", "b_req = g + 2 * (t_p + a_w)", "b_f")


def _end_plate(w: Working, part: ConnectionRecord, row: SupportRecord, design: RowDesign) -> None:
    is_mitred, bearer = part.name == "corner_end", _bearer(w, row, design)
    d = row.frame.details if row.frame and is_mitred else row.details
    criteria = problem_behind(w.record).criteria
    w.given(
        e_s=d["lever_in"],
        b_b=part.details["bearing_width_in"],
        b_p=min(part.width_in, part.length_in),
    )
    w.given(w_o=d["weight_plf"], L=d["length_ft"], P_v=criteria.incidental_load)
    w.given(A_s=d["area_in2"], F_y=d["fy_ksi"])
    w.let("M_pl = P_j / 2 * max(e_s - b_b / 4, 0.5)", part.details["moment_kip_in"])
    w.verify(f"{part.name}_plate", "f_b = 6 * M_pl / (b_p * t_p**2)", "F_bp")
    w.let("V_j = w_o * L / 2000 + P_v", part.details["shear_kip"], "Vertical load (3.8l.iv)")
    w.note(
        "A mitred end would slide, so its welds carry the whole load."
        if is_mitred
        else "The end is cut to bear, so its weld carries half of the load. Half of it "
        "lies along <V_j>."
    )
    force = f"sqrt({'P_j' if is_mitred else '(P_j / 2)'}**2 + (2 * V_j)**2) / l_w"
    _weld(w, part.name, part.weld, force, f"{criteria.bending_fraction:g} * F_y * A_s / l_w")
    w.given(F_y=bearer["F_y"], t_f=bearer["t_f"])
    force = "sqrt(V_j**2 + P_j**2 / 2) / l_w" if is_mitred else "V_j / l_w"
    _weld(w, f"{part.name}_field", part.field_weld, force, "{} * F_y * min(t_p, t_f)")


def _stiffeners(w: Working, part: ConnectionRecord, row: SupportRecord, design: RowDesign) -> None:
    d, beam = part.details, _pile(w) if part.name == "pile_stiffener" else _bearer(w, row, design)
    w.given(
        **beam, l_b=d["bearing_length_in"], b_p=part.width_in, h=part.length_in, c_l=d["clip_in"]
    )
    w.known["L_w"], names = row.details.get("wale_span_ft", 0), []
    fraction = f"{problem_behind(w.record).criteria.bending_fraction:g}"
    for state, (equation, meaning) in _WEB_STATES.items():
        if f"web_{state}_kip" in d:
            w.let(equation.format(bending=fraction), d[f"web_{state}_kip"] / w["n_w"], meaning)
            names.append(equation.partition(" = ")[0])
    if d["web_share_kip"]:
        w.let(f"R_web = n_w * min({', '.join(names)})", d["web_share_kip"])
    else:
        w.note("The web would sway sideways, so the stiffeners take all of the load.")
        w.given(R_web=0)
    if w["F_y"] > PLATE_FY:
        w.given(F_y=PLATE_FY)
    fitted = f"P_all = R_web + 2 * {stiffeners.FITTED_BEARING} * F_y * (b_p - c_l) * t_p"
    w.verify(f"{part.name}_bearing", "P_j", fitted)
    w.let(
        "A_s = 2 * b_p * t_p + 12 * n_w * t_w**2",
        d["column_area_in2"],
        "The pair as a column (J10.8)",
    )
    w.let(f"I_s = {'t_p * (2 * b_p + t_w)**3 / 12' if w['n_w'] == 1 else 't_p * b_p**3 / 6'}")
    w.let("lambda_k = 0.75 * h / sqrt(I_s / A_s)", d["slenderness"])
    steel.allowable_compression(w, d["allowable_axial_ksi"])
    w.verify(f"{part.name}_column", "P_j", "P_all = F_a * A_s")
    _weld(
        w, part.name, part.weld, "max(P_j - R_web, 0) / l_w", "{} * F_y * min(t_p, n_w * t_w) / 2"
    )


def _seat(w: Working, part: ConnectionRecord, row: SupportRecord, design: RowDesign) -> None:
    d, pile, criteria = part.details, _pile(w), problem_behind(w.record).criteria
    reach = max(row.details.get("wale_depth_in", 0), plates.LEAST_SEAT)
    w.given(W_j=d["weight_kip"], a_p=reach, l_p=part.length_in, b_b=d["bearing_width_in"])
    w.given(F_y=min(pile["F_y"], PLATE_FY), t_f=pile["t_f"])
    w.let(f"V_j = {'P_j * abs(sin(alpha)) + ' * bool(w['alpha'])}W_j", d["vertical_kip"])
    w.let("M_pl = W_j * a_p / 2", d["moment_kip_in"])
    force = "sqrt((V_j / l_w)**2 + (1.5 * M_pl / l_p**2)**2)"
    _weld(w, "seat", part.weld, force, "{} * F_y * min(t_p, t_f)")
    needed = f"2 * r_w / ({criteria.shear_fraction:g} * F_yp)"
    needed = f"max({needed}, P_j / (2 * b_b * F_bp))" if w["alpha"] else needed
    w.verify("seat_plate", f"t_req = {needed}", "t_p")
    if part.field_weld:
        wale = wale_section(row)
        w.note("Four fillets across the wale's flange hold its weight until the support is tight.")
        w.given(F_y=min(wale["F_y"], PLATE_FY), t_f=wale["t_f"])
        force = "sqrt((W_j / l_w)**2 + (1.5 * M_pl / (l_w / 4)**2)**2)"
        _weld(w, "seat_field", part.field_weld, force, "{} * F_y * min(t_p, t_f)")


def _on_concrete(w: Working, part: ConnectionRecord, row: SupportRecord, design: RowDesign) -> None:
    d, area = part.details, "B_p**2"
    w.given(B_p=part.width_in, f_c=plates.CONCRETE_STRENGTH)
    if part.name == "deadman":
        hole = next(
            each.details["hole_in"] for each in row.connections if "hole_in" in each.details
        )
        w.given(d_h=hole, b_b=hole + plates.HEAD_OVER_HOLE)
        area = "(B_p**2 - pi * d_h**2 / 4)"
    else:
        w.given(b_b=min(row.details["depth_in"], row.details["width_in"]))
    share = problem_behind(w.record).criteria.concrete_fraction
    most = f"F_c = min({as_written(share)} * f_c, 0.85 * f_c / {joints.CONCRETE_SAFETY})"
    w.let(most, d["allowable_pressure_ksi"], "Allowable on concrete (3.8l.i, J8)")
    w.let(f"f_p = P_j / {area}", d["pressure_ksi"])
    w.let("l_o = (B_p - 0.8 * b_b) / 2", d["overhang_in"])
    w.verify(
        f"{part.name}_plate", "t_req = l_o * sqrt(max(3 * f_p / F_bp, 3.34 * f_p / F_yp))", "t_p"
    )


def _load(w: Working, part: ConnectionRecord, row: SupportRecord, design: RowDesign) -> None:
    tested = "k_t * " * (design.overload > 1)
    if part.name == "corner_end":
        w.given(P_j=part.load_kip)
        return
    force = f"{tested}P"
    if part.name in ("wale_stiffener", "seat", "pile_stiffener"):
        if row.frame:
            w.known["P_b"] = row.frame.brace_force_kip
            force = "max(P, P_b / sqrt(2))"
        # A support may stand right at a pile; between the seats of sheets it reaches two of them.
        is_shared = not w["s"] and part.name == "seat"
        pitch = "s" if w["s"] else "s_s"
        if not w["s"]:
            w.given(s_s=working_of(w.record).piles.pair / 12)
        force = f"max({force}{' / 2' * is_shared}, {tested}T * {pitch} / cos(alpha))"
    w.let(f"P_j = {force}", part.load_kip)


_WORKED_BY = {
    "anchor_plate": _anchor_plate,
    "sleeve": _sleeve,
    "seat": _seat,
    **dict.fromkeys(("strut_end", "raker_end", "corner_end"), _end_plate),
    **dict.fromkeys(("wale_stiffener", "pile_stiffener"), _stiffeners),
    **dict.fromkeys(("raker_foot", "deadman"), _on_concrete),
}


def connections(load: Working, row: SupportRecord, design: RowDesign) -> Iterator[Block]:
    fraction, load = problem_behind(load.record).criteria.bending_fraction, load.then("")
    for part in row.connections:
        source = "AISC 360, second-hand" if "stiffener" in part.name else "Guidelines 3.8l"
        w = load.then(PART_LABELS[part.name], source)
        w.note(f"{part.text.partition(': ')[2]}.")
        if "F_bp" not in w.known:
            w.given(F_yp=PLATE_FY)
            load.known |= {"F_yp": PLATE_FY, "F_bp": w.let(f"F_bp = {fraction:g} * F_yp")}
        _load(w, part, row, design)
        w.given(t_p=part.thickness_in)
        _WORKED_BY[part.name](w, part, row, design)
        yield w
