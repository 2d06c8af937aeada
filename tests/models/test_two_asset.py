import numpy as np
import pytest

import hetmacro as hm
from hetmacro.models import RepresentativeAgent, TwoAsset
from support import gap, reference_gap


def test_table_6_to_its_printed_digits(full_size_steady):
    household, steady = TwoAsset().household, full_size_steady
    a, b = household.illiquid.levels, household.liquid.levels
    groups = (b == 0) & (a == 0), (b == 0) & (a > 0), b < 0
    moments = [
        steady.K / steady.Y / 4,
        steady.B / steady.Y / 4,
        *((steady.g * x).sum() for x in groups),
    ]
    assert steady.g.size == 60_000
    assert np.round(moments, 3).tolist() == [3.000, 0.375, 0.105, 0.172, 0.135]


@pytest.mark.parametrize("closure", ["fixed-supply", "fixed-rate"])
def test_responses_match_an_independent_implementation(full_size_steady, closure):
    solution = TwoAsset(liquid_market=closure).solve(steady=full_size_steady)
    assert reference_gap(solution, closure.replace("-", "_")) < 0.005


@pytest.mark.parametrize(
    "changes",
    [
        {"labor_tax": 0.2},
        {"labor_tax": 0.35, "risk_aversion": 2},
        {"risk_aversion": 1.5, "tfp_mean_reversion": 0.01},
        {"n_liquid": 31, "n_illiquid": 17, "distribution_scheme": "hjb-transpose"},
    ],
    ids=str,
)
@pytest.mark.filterwarnings("ignore::hetmacro.GridWarning")
def test_other_parameters_give_an_equilibrium(small, changes):
    model = small.replace(**changes)
    solution = model.solve()
    steady, household = solution.steady, model.household
    a, b = household.illiquid.levels, household.liquid.levels
    costs = (
        steady.g * (household.cost(steady.d, a) - model.borrowing_wedge * np.minimum(b, 0))
    ).sum()
    government = model.labor_tax * steady.w * model.labor - model.transfer
    choices = model.choose(steady.v, model.at_rest(steady.K), steady.rb)
    beyond_the_grid = np.maximum(choices.deposit + choices.illiquid_income, 0)[..., -1]
    if model.distribution_scheme == "hjb-transpose":
        beyond_the_grid = choices.illiquid_income[..., -1]
    # Walras' law. Interest on bonds comes from outside the economy.
    uses = steady.C + steady.I + government + costs + (beyond_the_grid * steady.g[..., -1]).sum()
    assert uses == pytest.approx(steady.Y + steady.rb * steady.B, rel=1e-6)
    assert (np.diff(steady.v, axis=1) > 0).all()
    responses = solution.irf()
    assert 0 < responses["C"][0] < responses["Y"][0]
    np.testing.assert_allclose(responses["B"], 0, atol=1e-6)


def test_no_equilibrium_is_an_error_with_the_residual(small):
    with pytest.raises(hm.NoEquilibriumError, match=r"no equilibrium.*residual") as caught:
        small.replace(max_illiquid=0.2).steady_state()
    assert abs(caught.value.residual) > 0.1


def test_negative_income_is_traced_to_its_cause(small):
    with pytest.raises(hm.InputError, match="cannot be serviced"):
        small.replace(borrowing_limit=50).steady_state()


@pytest.mark.parametrize(
    "changes",
    [{"liquid_rate": 0.0075}, {"discount_rate": 0.015}, {"borrowing_wedge": 0.022}],
    ids=str,
)
def test_a_steady_state_of_other_parameters_is_refused(small, small_solution, changes):
    with pytest.raises(hm.HetmacroError, match="steady state"):
        small.replace(**changes).solve(steady=small_solution.steady)


def test_a_twin_needs_a_positive_return():
    with pytest.raises(hm.InputError, match="return on the twin's capital"):
        RepresentativeAgent(TwoAsset(capital_share=0.3), 12.0).solve()


def test_the_twin_follows_the_saddle_path_of_the_rbc_model():
    economy = TwoAsset()
    solution = RepresentativeAgent(economy, 12.0).solve()
    steady, eta = solution.steady, economy.tfp_mean_reversion
    r, marginal_product = steady.ra, steady.ra + economy.depreciation
    curvature = (1 - economy.capital_share) * marginal_product * steady.C / steady.K
    unstable = r / 2 + np.sqrt(r**2 / 4 + curvature)
    jump = (unstable * steady.Y - marginal_product * steady.C) / (unstable + eta)
    responses = solution.irf()
    assert responses["C"][0] == pytest.approx(0.7 * jump / steady.C)
    assert solution.diagnostics["slowest_root"] == pytest.approx(r - unstable)
    assert (
        gap(RepresentativeAgent(economy, 12.0, spender_share=0.5).solve().irf(), responses, "C") > 1
    )
