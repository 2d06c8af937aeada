"""The Den Haan test of a linear solution on the authors' path of TFP shocks."""

import hetmacro as hm
from bayer2018.results import Simulation
from hetmacro.discrete import DiscreteSolution
from hetmacro.models import DiscreteKrusellSmith, TwoAssetHANK
from shared.shock_paths import normal_innovations, two_state_innovations, two_state_paths
from stages.results import Solved

TestedModel = DiscreteKrusellSmith | TwoAssetHANK


def run(
    solved: Solved[TestedModel, DiscreteSolution], seed: int, periods: int, two_states: bool
) -> Simulation[TestedModel]:
    """With `two_states` TFP follows the forecasting rule's Markov chain, and otherwise an AR(1)."""
    model = solved.model
    if two_states:
        states = two_state_paths(seed, 1, periods, model.tfp_persistence)[0]
        draws = two_state_innovations(states, model.tfp_persistence)
    else:
        draws = normal_innovations(seed, periods)
    stocks = [name for name in ("K", "B") if name in model.integrals]
    test = hm.den_haan(
        model, solved.solution, periods, innovations={"tfp": draws}, variables=stocks
    )
    return Simulation(
        model=model,
        diagnostics=solved.solution.diagnostics,
        simulated=test.linear,
        check=test.nonlinear,
    )
