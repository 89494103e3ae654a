"""Flow net: Pavlovsky's sheet pile in a layer of finite depth

Second-hand, as the verification manual of XSLOPE gives it from Harr, *Groundwater and Seepage*
(1962). A head of 10 is lost around a sheet in a layer 20 thick, with k = 1.
"""

import math

import numpy as np
from threadpoolctl import threadpool_limits

from solver.pressures.flow_net import Aquifer, solve_flow_net
from tests.validation.figures import Figure, each


def at_tip(depth, values):
    net = solve_flow_net(Aquifer((20, math.inf), (1, 1e-9), 0, 0, 1000, 1000), 20)
    return 10 * np.interp(depth, net.tips, getattr(net, values))


FIGURES = [
    Figure("Flow, with the sheet half way through", 5.0, lambda: at_tip(10, "flow"), 0.05),
    Figure("Flow, three quarters through", 3.403, lambda: at_tip(15, "flow"), 0.05),
    Figure("Head left at the tip", 5.0, lambda: at_tip(10, "at_tips"), 0.005),
]


@each(FIGURES)
def test_figure(figure):
    assert figure.compute() == figure.target


def test_a_flow_net_is_the_same_on_any_number_of_threads():
    aquifer, nets = Aquifer((20, math.inf), (1, 4), 2, 12, 25, 300), []
    for threads in (1, 2):
        with threadpool_limits(threads):
            nets.append(solve_flow_net(aquifer, 70))
    assert nets[0].behind.tolist() == nets[1].behind.tolist()
