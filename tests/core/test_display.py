"""Results show themselves in one short line, and as a small table in a notebook."""

from dataclasses import dataclass
from xml.etree import ElementTree

import numpy as np
import pytest

import hetmacro as hm
from support import AssetPrice, Forecaster


@pytest.fixture(scope="module")
def results(ks, ks_solution, ks_system):
    model = Forecaster()
    solution = model.solve("full")
    priors = {"persistence": hm.Prior("beta", 0.6, 0.2)}
    observables = {"p": hm.Observable("p")}
    posterior = hm.posterior(model, solution.simulate(500, seed=0), observables, priors)
    states = np.random.default_rng(0).integers(2, size=(2, 60))
    return {
        "Solution by full; variables: p, k, Z1, Z2; shocks: first, second": solution,
        "Solution by sequence-space": model.solve("sequence-space"),
        "and 43 more": wide_solution(),
        "LinearSystem in continuous time; reduction: none; equations: 404": ks_system,
        "DifferenceSystem in discrete time": hm.discrete.linearize(model),
        "Transition over 300 quarters": hm.transition(AssetPrice(), horizon=300),
        "Linearity; experiments: 10": hm.linearity(model),
        "AccuracyTest over 2 quarters": hm.den_haan(ks, ks_solution, 2, seed=0),
        "Posterior of Forecaster; parameters: persistence; data: 1 series over 501": posterior,
        "Mode; parameters: persistence": posterior.mode(),
        "History of 501 quarters": posterior.smooth({}),
        "ForecastingRule": hm.forecasting_rule(
            hm.model_named("ks-discrete", n_assets=30), states, burn_in=10
        ),
    }


def wide_solution():
    @dataclass(frozen=True)
    class Wide(Forecaster):
        def conditions(self, x, ahead, steady):
            outputs = {f"<b>{i}": 1 + i * x.p for i in range(44)}
            residuals = super().conditions(x, ahead, steady).residuals
            return hm.Conditions(residuals=residuals, outputs=outputs)

    return Wide().solve("full")


def test_a_repr_is_one_short_line(results):
    for wanted, result in results.items():
        assert wanted in repr(result)
        assert len(repr(result)) <= 120
        assert "\n" not in repr(result)


def test_a_notebook_gets_a_small_well_formed_page_with_names_escaped(results, ks_solution):
    for result in [*results.values(), ks_solution.steady]:
        page = ElementTree.fromstring(result._repr_html_())
        assert len(page.findall(".//tr")) <= 30
        assert page.find(".//b") is None


def test_a_solutions_table_has_the_responses_on_impact(results):
    page = ElementTree.fromstring(next(iter(results.values()))._repr_html_())
    rows = [[cell.text for cell in row] for row in page.iter("tr")]
    assert rows[0][1:] == ["steady state", "first", "second"]
    assert rows[1] == ["p", "0", f"{1 / (1 - 0.9 * 0.7):.4g}", f"{2 / (1 - 0.9 * 0.2):.4g}"]
