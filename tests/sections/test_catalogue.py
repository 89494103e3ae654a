import pickle

import pytest

from sections.catalogue import built_in, find
from sections.consistency import inconsistencies
from sections.tables import read_table
from sections.timber import timber_board

PILES = built_in("soldier"), built_in("sheet")


def test_every_shape_is_there():
    families = built_in("soldier").families.tolist()
    assert (families.count("W"), families.count("HP"), len(built_in("sheet"))) == (289, 22, 129)
    assert len(built_in("tube")) == 126 + 399


@pytest.mark.parametrize(
    ("kind", "tolerance"),
    [("soldier", 0.06), ("sheet", 0.036), ("channel", 0.06), ("pipe", 0.022), ("tube", 0.01)],
)
def test_figures_agree_with_one_another(kind, tolerance):
    """Fillets add up to 6% to a beam's plates; data/SOURCES.md names the other outliers."""
    assert inconsistencies(built_in(kind), tolerance) == []


def test_a_shifted_column_is_noticed():
    wrong = built_in("soldier").extended([dict(built_in("soldier").rows[0]) | {"ix_in4": 3870}])
    assert "sx_in3" in inconsistencies(wrong, 0.06)[0]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("w33 x 118", "W33X118"),
        ("W33×118", "W33X118"),
        ("PZC-18", "PZC 18"),
        ("az23-800", "AZ 23-800"),
        ("HP310x110", "HP12X74"),
        ("W360 x 134", "W14X90"),
        ("W310x39", "W12X26"),
    ],
)
def test_names_as_people_type_them(typed, name):
    catalogue, position = find(typed, PILES)
    assert catalogue.names[position] == name


def test_every_name_finds_its_own_row():
    for catalogue in PILES:
        assert [catalogue.position(name) for name in catalogue.names] == list(range(len(catalogue)))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("W33X119", "W33X118"),
        ("W21X63", "W21X62"),
        ("pz 28", "PZ 27"),
        ("W34X118", "W33X118"),
        ("AZ 19", "AZ 19-[78]00 or AZ 19-[78]00"),
        ("14x73", "HP14X73"),
        ("W14X73", "HP14X73"),
        ("HP310x111", "HP310X110"),
        ("AZ36", "AZ 36-700N"),
        ("PZC 25", "PZC 26"),
    ],
)
def test_an_unknown_name_gets_the_nearest_as_its_first_suggestion(typed, meant):
    with pytest.raises(LookupError, match=f"Did you mean {meant}"):
        find(typed, PILES)


@pytest.mark.parametrize("typed", ["HEB 300", "UC 305x305x97", "SKZ 20"])
def test_another_standards_section_gets_no_look_alike_but_the_way_to_add_it(typed):
    with pytest.raises(LookupError, match=r"'\. For a section .* catalogue = "):
        find(typed, PILES)


def test_a_metric_name_gives_the_mass_and_depth_of_its_shape():
    piles = built_in("soldier")
    for row in read_table("metric_names"):
        size, mass = map(float, row["metric_name"].lstrip("WHP").split("X"))
        shape = piles.rows[piles.position(row["metric_name"])]
        assert shape["name"] == row["name"]
        assert mass == pytest.approx(1.48816 * float(shape["weight_plf"]), rel=0.03)
        assert size == pytest.approx(
            25.4 * float(row["name"].lstrip("WHP").split("X")[0]), rel=0.03
        )


def test_a_wet_4x12_laid_flat():
    """NDS: Fb 900 × size 1.1 × flat use 1.1, with no wet factor under 1,150 psi."""
    board = timber_board(4, "no-2", wet=True, rough=False)
    values = board.thickness, board.bending, board.shear, board.bearing, board.modulus
    assert values == pytest.approx((3.5, 1089, 180 * 0.97, 625 * 0.67, 1.6e6 * 0.9))


def test_a_catalogue_reaches_another_process_whole():
    piles = built_in("soldier")
    changed = piles.extended([{**piles.rows[0], "ix_in4": 1.5}])
    first, other, again = (pickle.loads(pickle.dumps(c)) for c in (piles, changed, piles))
    assert (first.rows, other.rows, other["ix_in4"][0]) == (piles.rows, changed.rows, 1.5)
    assert again is first
