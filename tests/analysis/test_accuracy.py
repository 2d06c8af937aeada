import pytest

import hetmacro as hm
from support import AssetPrice


def capital_error(model, solution, sigma, **options):
    test = hm.den_haan(model, solution, 100, seed=0, volatility={"tfp": sigma}, **options)
    return test.errors.loc["K", "max"]


@pytest.mark.parametrize("exact_prices", [False, True])
def test_the_error_of_linearisation_is_of_second_order(ks, ks_solution, exact_prices):
    small, large = (
        capital_error(ks, ks_solution, s, exact_prices=exact_prices) for s in (1e-4, 4e-4)
    )
    assert large / small == pytest.approx(16, rel=0.05)


@pytest.mark.filterwarnings("ignore::hetmacro.AccuracyWarning")
def test_the_error_of_a_reduction_is_of_first_order(ks, ks_solution):
    reduced = ks.solve("krylov-spline", steady=ks_solution.steady, order=1)
    small, large = (capital_error(ks, reduced, sigma) for sigma in (1e-5, 1e-4))
    assert large / small == pytest.approx(10, rel=0.05)


def test_the_reduced_two_asset_model_is_consistent(small, small_solution):
    test = hm.den_haan(small, small_solution, 20, seed=0, volatility={"tfp": 1e-4})
    moves = (test.linear - test.linear.iloc[0]).abs().max()
    assert ((test.nonlinear - test.linear).abs().max() / moves)[["K", "C"]].max() < 0.01


def test_comparing_one_variable_changes_nothing(ks, ks_solution):
    assert capital_error(ks, ks_solution, 0.01, variables=["K"]) == pytest.approx(
        capital_error(ks, ks_solution, 0.01)
    )


def test_a_model_without_a_distribution_is_refused():
    with pytest.raises(hm.InputError, match="no distribution"):
        hm.den_haan(AssetPrice(), AssetPrice().solve(), 10, seed=0)
