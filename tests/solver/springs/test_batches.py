"""A wall has the same answer in any batch, whichever way the batch is solved."""

import numpy as np
import pytest

from railshore.reading.cases import problem_of
from railshore.results.records import working_of
from solver.arrays import take
from solver.springs.banded import SIDE_BY_SIDE, end_to_end, side_by_side
from solver.springs.ground import Mesh
from solver.springs.staged import construct, mesh_of
from solver.springs.state import Prop
from solver.statics.recalled import balanced, recalled
from solver.wall.analysis import Analysis
from tests.sites import checked, soldier

ROWS = [{"type": "strut", "depth": depth} for depth in (4, 11)]


def systems(nodes, count=5):
    """Diagonally dominant, and so positive definite."""
    diagonal, first, second, right = np.random.default_rng(nodes).uniform(-1, 1, (4, nodes, count))
    first[-1:] = second[-2:] = 0
    return diagonal + 5.1, first, second, right


@pytest.mark.parametrize("method", [end_to_end, side_by_side])
@pytest.mark.parametrize("nodes", [6, 7, 56, 57])
def test_banded_solutions_equal_dense_ones(method, nodes):
    diagonal, first, second, right = systems(nodes)
    answer, failed = method(*systems(nodes))
    assert not len(failed)
    for n in range(right.shape[1]):
        upper = np.diag(first[:-1, n], 1) + np.diag(second[:-2, n], 2)
        expected = np.linalg.solve(np.diag(diagonal[:, n]) + upper + upper.T, right[:, n])
        assert answer[:, n] == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("method", [end_to_end, side_by_side])
@pytest.mark.parametrize("nodes", [8, 9])
def test_a_system_that_is_not_positive_definite_is_named_wherever_its_fault_lies(method, nodes):
    for node in range(nodes):
        diagonal, *others = systems(nodes)
        diagonal[node, 3] = -1
        assert method(diagonal, *others)[1].tolist() == [3]


def strutted(count, seed=0):
    """Walls of few sections, spacings and tips, so that many are alike."""
    analysis = working_of(checked(soldier(17, 30, supports=ROWS), "W24X84", 6, 16)).analysis
    rng, catalogue = np.random.default_rng(seed), analysis.catalogue
    sections = [catalogue.position(name) for name in ("W14X48", "W21X62", "W24X84", "W30X108")]
    choices = (sections, [5.0, 6.0, 8.0], [2.0, 12.0, 14.0, 16.0, 18.0, 20.0, 24.0])
    walls = analysis.candidates(*(rng.choice(values, count) for values in choices))
    return analysis, analysis.footings(walls), analysis.rigidities[walls.section]


def test_walls_that_share_steps_move_as_each_does_alone():
    count, rng = 4 * SIDE_BY_SIDE, np.random.default_rng(1)
    analysis, footings, rigidity = strutted(count)
    rigidity[::21] /= 1e5  # These collapse, and must leave their neighbours standing.
    nodes = mesh_of(analysis.upper_nodes, footings.tip, 1)
    props = [
        Prop(row["depth"], rng.choice([2e6, 9e6], count), rng.choice([1e4, 3e4], count))
        for row in ROWS
    ]
    together = construct(analysis.grounds, nodes, footings, rigidity, props)
    assert 0 < np.isnan(together[-1].movement[:, 0]).sum() < count / 2
    for wall in (slice(n, n + 1) for n in range(0, count, 7)):
        own = nodes[wall], take(footings, wall), rigidity[wall], [take(p, wall) for p in props]
        for ours, alone in zip(together, construct(analysis.grounds, *own), strict=True):
            np.testing.assert_allclose(ours.movement[wall], alone.movement, rtol=1e-4, atol=1e-6)
            np.testing.assert_allclose(ours.support_forces[wall], alone.support_forces, rtol=1e-4)


def test_soil_behind_soldier_piles_has_springs_only_where_there_is_lagging():
    analysis, footings, rigidity = strutted(3)
    nodes = mesh_of(analysis.upper_nodes, footings.tip, 1)
    for stage, ground in zip(analysis.stages, analysis.grounds, strict=True):
        faces = ground.soil(Mesh(nodes, np.arange(3)), footings, rigidity).faces.values()
        assert faces
        for face in faces:
            *above, last = nodes[0, face.nodes]
            assert above[-1] < stage.cut <= last + 1e-9


def test_recalled_balances_equal_new_ones():
    for seed in range(3):
        analysis, footings, _ = strutted(5, seed)
        problem = problem_of(soldier(17, 30, supports=ROWS))
        for stage in Analysis(problem, "soldier", analysis.layout).stages:
            recalled(problem, stage, take(footings, slice(2)))
            kept, new = (find(problem, stage, footings) for find in (recalled, balanced))
            for name, values in vars(new).items():
                np.testing.assert_allclose(getattr(kept, name), values, rtol=1e-6, atol=1e-6)
