"""Rows that could not be built, or that would count on soil or steel that is not there."""

import math

import pytest

from tests.sites import SAND, checked, failing, named, says, sheet, soldier
from tests.supported_walls import rows

RULE_SETS = (
    *("uprr-bnsf", "uprr-bnsf-strict", "conrail", "norfolk-southern"),
    *("caltrans-2011", "caltrans-2025", "textbook"),
)


def part(record, name):
    return next(each for each in record.supports[0].connections if each.name == name)


def test_a_footing_on_a_slope_has_only_the_soil_at_its_far_face():
    soil, ground = [{"unit_weight": 120, "phi": 36}], {"front_slope": "3H:1V"}
    case = soldier(12, 26, soil=soil, ground=ground, supports=rows("raker", 3))
    record = checked(case, "W21X44", 8, 27.5)
    block = record.supports[0].block
    phi, beta = math.radians(36), math.atan(1 / 3)
    root = math.sqrt(math.sin(phi) * math.sin(phi - beta) / math.cos(beta))
    coulomb, buried = (math.cos(phi) / (1 - root)) ** 2, block.depth_ft[1] - 12 + block.x_ft[0] / 3
    most = coulomb * 0.120 * buried**2 / 2
    assert 0.7 * most < block.details["passive_kip_per_ft"] < most
    assert block.details["share_on_slope"] == pytest.approx((1 - 1 / 3) ** 2)
    assert "row_1_footing_depth" in failing(record)


def test_the_footings_of_two_rakers_may_not_overlap():
    def overlaps(angle):
        supports = [*rows("raker", 3, angle=25), *rows("raker", 10, angle=angle)]
        return "row_2_footing_overlap" in failing(
            checked(sheet(19, supports=supports), None, 0, 20)
        )

    assert overlaps(17)
    assert not overlaps(25)


def test_a_raker_below_struts_has_half_of_the_cut():
    supports = [*rows("strut", 3), *rows("raker", 10)]
    record = checked(sheet(18, wall={"excavation_width": 30}, supports=supports), embedment=20)
    assert named(record, "row_2_footing_fit").capacity == 15
    assert "row_2_footing_fit" in failing(record)


@pytest.mark.parametrize(("width", "deepest"), [(5, 15), (1.5, 4.5)])
def test_wales_leave_half_of_a_trench_open(width, deepest):
    case = sheet(15, wall={"excavation_width": width}, supports=rows("strut", 3, spacing=15))
    check = named(checked(case, embedment=12), "row_1_wale_fit")
    assert check.capacity == deepest
    assert check.passes == (width == 5)


def test_a_strut_must_span_the_cut():
    case = sheet(15, wall={"excavation_width": 40}, supports=rows("strut", 3, length=20))
    assert "row_1_strut_reach" in failing(checked(case, embedment=12))


def test_rows_need_room_on_the_wall():
    record = checked(sheet(15, supports=rows("strut", 0, 1)), embedment=12)
    assert "row_2_wale_clearance" in failing(record)
    assert says(record.warnings, "above the top of the wall, to seat the row")


@pytest.mark.parametrize(("pitch", "span"), [(6, 9), (8, 10)])
def test_ties_out_of_step_with_the_piles_are_moved_to_pass_them(pitch, span):
    record = checked(soldier(16, supports=rows("tieback", 6, spacing=9)), None, pitch, 12)
    assert record.supports[0].details["wale_span_ft"] == span


def test_a_sleeve_runs_past_a_steep_ties_slot():
    case = soldier(16, supports=rows("tieback", 6, angle=45, wale="none"))
    sleeve = part(checked(case, "W24X146", 6, 12), "sleeve")
    assert sleeve.length_in >= 24.7 + math.sqrt(2) * sleeve.details["gap_in"] + 12


def test_sheets_have_one_seat_to_a_pair():
    record = checked(sheet(14, supports=rows("strut", 4)), "AZ 12-770", embedment=12)
    assert part(record, "seat").every_ft == pytest.approx(2 * 770 / 304.8, rel=1e-3)


def test_two_fillets_share_the_steel_that_they_stand_on():
    record = checked(soldier(20, supports=rows("strut", 6, wale="none")), "W16X26", 6, 12)
    assert named(record, "row_1_pile_stiffener_weld").capacity == pytest.approx(17.5 * 0.25 / 2)


def test_a_deadmans_far_face_is_clear_of_the_track():
    supports = rows("deadman", 6)
    near = checked(sheet(12, 90, supports=supports), embedment=10).supports[0].block.x_ft[0]
    block = checked(sheet(12, near + 15, supports=supports), embedment=10).supports[0].block
    assert block.x_ft[0] == near + 30


def test_a_crossing_train_pushes_a_deadman():
    case = sheet(
        12, tracks=[{"offset": 0, "orientation": "perpendicular"}], supports=rows("deadman", 6)
    )
    d = checked(case, embedment=20).supports[0].details
    stress = (16_000 + 200) / 9 + SAND["unit_weight"] * (d["block_top_ft"] + d["block_base_ft"]) / 2
    rankine = math.tan(math.radians(45 - SAND["phi"] / 2)) ** 2 * stress * d["block_height_ft"]
    assert d["block_push_kip_per_ft"] >= rankine / 1000


@pytest.mark.parametrize(
    "keys", [{"wall": {"installation": "pea-gravel"}}, {"ground": {"behind": [[0, -7]]}}]
)
def test_a_back_flange_that_is_not_buried_is_unbraced(keys):
    record = checked(soldier(20, supports=rows("strut", 6), **keys), "W21X57", 6, 14)
    sideways = 27.5 * (1 - 50 * (12 * 14 / 1.35) ** 2 / (6.3 * math.pi**2 * 29_000))
    assert named(record, "bending").capacity == pytest.approx(sideways)


def test_a_release_counts_the_pull_of_the_tiebacks_above():
    def bending(angle):
        supports = [*rows("tieback", 6, angle=angle), *rows("strut", 14)]
        record = checked(soldier(20, supports=supports), embedment=14)
        return record.supports[0], record.supports[1].removal.ratios["bending"]

    row, steep = bending(45)
    assert steep - bending(0)[1] >= 6 * row.design_load_kip_per_ft / 43.0 / 27.5


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize(
    "criteria",
    [{}, {"embedment_method": "p-y", "deflection_method": "springs", "supports_on_springs": True}],
)
def test_a_wall_with_no_balance_never_passes(rules, criteria):
    mud = [{"unit_weight": 120, "phi": 20, "su": 200}]
    keys = {"rules": rules, "criteria": criteria, "supports": rows("strut", 4)}
    record = checked(soldier(20, 0, soil=mud, **keys), "W36X802", 6, 60)
    assert record.supports[0].member is None
    assert "bending" in failing(record)


@pytest.mark.parametrize("weld_stress", [19, 21])
@pytest.mark.parametrize("section", ["W24X146", "W14X257", "W14X398", "W14X730"])
def test_a_sleeves_long_welds_hold_with_aiscs_factor_for_their_length(section, weld_stress):
    """J2.2b and J2.4: 21 ksi on the throat, times 1.2 − 0.002 l/w, or on 180 w past l = 300 w."""
    row, criteria = rows("tieback", 6, wale="none"), {"weld_stress": weld_stress}
    record = checked(soldier(16, supports=row, criteria=criteria), section, 6, 12)
    sleeve, check = part(record, "sleeve"), named(record, "row_1_sleeve_weld")
    leg, run = sleeve.weld.leg_in, (sleeve.length_in - sleeve.details["slot_in"]) / 2
    counted = 180 * leg if run > 300 * leg else run * min(1.2 - 0.002 * run / leg, 1)
    allowed = 21 * leg / math.sqrt(2) * counted / run
    assert check.capacity <= allowed * (1 + 1e-9)
    assert check.demand <= allowed
