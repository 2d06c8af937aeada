import dataclasses
from types import SimpleNamespace

import numpy as np
import pytest

import hetmacro as hm
from hetmacro.continuous import linearize
from hetmacro.continuous._model import equations_of, reported_scalars, steady_levels
from hetmacro.models import KrusellSmith, TwoAssetGrowth, TwoAssetSkills
from huggett import Huggett
from support import AssetPrice

COARSE = {"n_liquid": 20, "n_illiquid": 12}


@pytest.mark.parametrize(
    "model",
    [KrusellSmith(), TwoAssetGrowth(risk_aversion=1.5, **COARSE), TwoAssetSkills(**COARSE)],
    ids=lambda model: type(model).__name__,
)
@pytest.mark.filterwarnings("ignore::hetmacro.GridWarning")
def test_derivatives_match_central_differences(model):
    steady = model.steady_state()
    system = linearize(model, steady)
    layout, rng = system.layout, np.random.default_rng(0)
    levels = steady_levels(layout, steady)

    def evaluate(name, change):
        x = levels | {name: levels[name] + change}
        conditions = model.conditions(SimpleNamespace(**x), steady)
        parts = [*equations_of(layout, x, conditions).values()]
        return np.concatenate(
            [*map(np.ravel, parts), [*reported_scalars(x, conditions, {}).values()]]
        )

    for name, shape in layout.shapes.items():
        # v's slopes must move little, or choices change direction within the difference.
        direction = levels[name] if name == "v" else rng.standard_normal(shape)
        slope = (evaluate(name, 1e-6 * direction) - evaluate(name, -1e-6 * direction)) / 2e-6
        part, n = layout.slices[name], layout.n_dynamic
        blocks = system.matrix[:n, part], system.clearing[:, part], system.outputs[:, part]
        exact = np.concatenate([block @ np.ravel(direction) for block in blocks])
        np.testing.assert_allclose(
            exact, slope, rtol=1e-4, atol=1e-5 * np.abs(slope).max(), err_msg=name
        )


@pytest.mark.parametrize("method", ["full", "rational-krylov", "balanced-truncation"])
def test_an_implicit_price_clears_the_goods_market_too(method):
    responses = Huggett().solve(method).irf()
    np.testing.assert_allclose(responses["C"], responses["Z"], atol=2e-3)
    assert responses["r"][0] < 0


def test_a_condition_on_a_jump_variable_pins_its_price():
    class Pegged(AssetPrice):
        static = ("subsidy",)
        rates = ("p", "stock", "subsidy")

        def conditions(self, x, steady):
            drift = super().conditions(x, steady).drift
            return hm.Conditions({**drift, "p": drift["p"] - x.subsidy}, {"subsidy": x.p - 20})

        def steady_state(self):
            return self.with_outputs(p=20.0, stock=0.0, subsidy=0.0)

    responses = Pegged().solve().irf("second")
    np.testing.assert_allclose(responses["p"], 0, atol=1e-12)
    np.testing.assert_allclose(responses["subsidy"], -responses["Z2"], atol=1e-12)


def through_a_view(x):
    pair = np.stack([x.p, x.p])
    first = pair[:1]
    first *= 2
    return {"sum": pair.sum()}


class Mistyped(AssetPrice):
    rates = ("stock", "P")


def altered(**changes):
    class Altered(AssetPrice):
        def conditions(self, x, steady):
            parts = {key: change(x) for key, change in changes.items()}
            return dataclasses.replace(super().conditions(x, steady), **parts)

    return Altered()


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (altered(drift=lambda x: {"p": 0.0}), "drift must have"),
        (altered(drift=lambda x: {"p": np.zeros(2), "stock": 0.0}), "has the shape"),
        (altered(outputs=lambda x: {"gap": x.Z1}), "no log deviation"),
        (altered(outputs=through_a_view), "sum changes when it is differentiated"),
        (altered(outputs=lambda x: {"top": np.stack([x.p, x.p]).max()}), r"method \.max"),
        (Mistyped(), "rates: unknown scalar 'P'"),
        (altered(outputs=lambda x: {"root": 1 + np.sqrt(x.Z1)}), "not finite"),
    ],
)
def test_a_faulty_model_is_named(model, message):
    with pytest.raises(hm.ModelError, match=message):
        model.solve()


def test_a_steady_state_of_other_parameters_is_refused(ks, ks_solution):
    with pytest.raises(hm.NoEquilibriumError, match="residual"):
        ks.replace(discount_rate=0.011).solve(steady=ks_solution.steady)
