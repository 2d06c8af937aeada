import json

import numpy as np
import pandas as pd
import pytest

from hetmacro.models import IncompleteMarketsRBC, RealBusinessCycle
from shared.wealth_statistics import log_statistics
from support import ROOT

REFERENCE = json.loads((ROOT / "tests/reference/mit_shocks.json").read_text())
MODEL = IncompleteMarketsRBC()
STATISTICS = log_statistics(MODEL.assets)


@pytest.fixture(scope="module")
def steady():
    return MODEL.steady_state()


def check_against_reference(solution, case):
    for shock, percent in (("tfp", 0.7), ("investment", 2.0)):
        expected = pd.DataFrame(REFERENCE[case][shock], REFERENCE["t"])
        ours = solution.irf(shock, 60).loc[expected.index, expected.columns] / percent
        np.testing.assert_allclose(ours, expected, rtol=0, atol=0.001)
    expected = pd.DataFrame(REFERENCE[case]["correlations"])
    ours = solution.moments().loc[expected.columns, "corr_" + expected.columns]
    np.testing.assert_allclose(ours, expected, rtol=0, atol=0.002)


def test_the_calibration_to_its_printed_digits(steady):
    gini, constrained = (np.exp(STATISTICS[name](steady)) for name in ("Gini", "HtM"))
    assert np.round([steady.discount_factor, steady.labor_disutility], 3).tolist() == [0.985, 8.024]
    assert np.round([gini, constrained], 2).tolist() == [0.77, 0.26]


@pytest.mark.parametrize("method", ["mit-shock", "sequence-space", "full"])
def test_the_representative_agent_matches_an_independent_implementation(method):
    check_against_reference(RealBusinessCycle().solve(method), "RA")


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        ("HA", {}),
        ("externality_laissez_faire", {"externality": 0.2}),
        ("policy_literal", {"externality": 0.2, "transfer_response": 1}),
        ("policy_countercyclical", {"externality": 0.2, "transfer_response": -1}),
    ],
)
def test_so_do_the_heterogeneous_agents(steady, case, changes):
    check_against_reference(
        MODEL.replace(**changes).solve(
            "mit-shock", steady=steady, statistics=STATISTICS, n_dates=350, check=False
        ),
        case,
    )


@pytest.mark.parametrize(
    "changes",
    [
        {"transfer_response": -1},
        {"risk_aversion": 2, "frisch_elasticity": 0.5},
        {"income_persistence": 0.9},
    ],
    ids=str,
)
def test_other_parameters_hit_the_targets_and_keep_budgets_exact(changes):
    model = MODEL.replace(n_assets=200, **changes)
    solution = model.solve(statistics={"spent": lambda x: np.log((x.c * x.g).sum())})
    steady, responses = solution.steady, solution.irf("investment")
    np.testing.assert_allclose([steady.A_next / steady.Y, steady.N], [10.26, 1 / 3], rtol=1e-5)
    np.testing.assert_allclose(responses["spent"], responses["C"], atol=1e-3)
