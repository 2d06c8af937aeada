"""The calls that the released README, docs/api.md and docs/estimation.md show, on small grids.

Each function in CALLS returns what is recorded. It uses released names only.
"""

from functools import cache, partial

import numpy as np
import pandas as pd
from scipy import sparse, special

import hetmacro as hm
from hetmacro.models import RepresentativeAgent, TwoAsset
from released.records import FOLDER
from released.tutorials import huggett, one_asset_hank

SMALL_GRIDS = {
    "ks-continuous": {"n_assets": 40},
    "two-asset": {"n_liquid": 20, "n_illiquid": 12},
    "two-asset-growth": {"n_liquid": 20, "n_illiquid": 12},
    "two-asset-skills": {"n_liquid": 20, "n_illiquid": 12},
    "ks-discrete": {"n_assets": 30},
    "hank-two-asset": {"n_liquid": 12, "n_illiquid": 12, "n_income": 3},
    "bkm-ra": {},
    "bkm-ha": {"n_assets": 30, "n_income": 3},
    "bbl-hank": {"n_liquid": 10, "n_illiquid": 10, "n_income": 3},
    "bbl-rank": {},
}

# Every model by the method that was its default, and every method with each of its options
SOLUTIONS = [
    ("ks-continuous", "full", {}),
    ("ks-continuous", "rational-krylov", {"tolerance": 1e-5, "max_rounds": 30}),
    ("ks-continuous", "krylov-spline", {"order": 3, "force_root_count": True}),
    ("ks-continuous", "krylov-spline", {"order": 4, "splines": False, "refinements": 1}),
    ("ks-continuous", "balanced-truncation", {"tolerance": 1e-4}),
    ("two-asset", "rational-krylov", {}),
    ("two-asset-growth", "rational-krylov", {}),
    ("two-asset-skills", "rational-krylov", {}),
    ("ks-discrete", "full", {"solver": "time-iteration"}),
    ("ks-discrete", "dct-copula", {}),
    ("ks-discrete", "dct-copula", {"energy": 0.999, "n_copula": 3}),
    ("ks-discrete", "dct-copula", {"n_coefficients": 12, "solver": "time-iteration"}),
    ("ks-discrete", "snapshots", {"tolerance": 1e-2, "solver": "klein"}),
    ("ks-discrete", "balanced-truncation", {"tolerance": 1e-3, "solver": "klein"}),
    ("ks-discrete", "sequence-space", {"n_dates": 300}),
    ("hank-two-asset", "dct-copula", {}),
    ("bkm-ra", "mit-shock", {}),
    ("bkm-ra", "mit-shock", {"n_dates": 300, "size": 0.5, "solver": "newton"}),
    ("bkm-ra", "second-order", {}),
    ("bkm-ha", "mit-shock", {}),
    ("bbl-hank", "snapshots", {}),
    ("bbl-rank", "full", {}),
]

OBSERVABLES = {
    "growth": hm.Observable("Y", change=1),
    "hours": hm.Observable("N", error=0.05),
    "capital": hm.Observable("K", average=4, error="capital_error"),
}
PRIORS = {
    "tfp_persistence": hm.Prior("beta", 0.8, 0.1),
    "tfp_volatility": hm.Prior("gamma", 0.01, 0.005),
    "investment_persistence": hm.Prior.uniform(0.5, 0.99),
    "capital_error": hm.Prior("inverse gamma", 0.5, 1),
}

CALLS = {}


def call(function):
    CALLS[function.__name__] = function
    return function


@cache
def economy(name):
    return hm.model_named(name, **SMALL_GRIDS[name])


@cache
def steady(name):
    return economy(name).steady_state()


@cache
def solved(name, method):
    return economy(name).solve(method, steady=steady(name))


def twin():
    return RepresentativeAgent(TwoAsset(), 12.0, spender_share=0.3)


def accuracy_test(name, **arguments):
    return hm.den_haan(economy(name), solved(name, "full"), 10, **arguments)


@cache
def checks_of_linearity():
    return hm.linearity(economy("bkm-ra"), 20, small=0.01, large=2)


def tfp_states():
    return np.random.default_rng(0).integers(0, 2, (2, 20)).repeat(4, axis=1)


@cache
def rule():
    return hm.forecasting_rule(economy("ks-discrete"), tfp_states(), burn_in=10)


def sample():
    """Twenty years that bkm-ra simulated. Capital is seen once a year, with error."""
    return pd.read_csv(FOLDER / "stored/sample.csv", index_col="t")


@cache
def posterior():
    return hm.posterior(economy("bkm-ra"), sample(), OBSERVABLES, PRIORS, "full")


@cache
def mode():
    return posterior().mode()


def answers(solution):
    """What every solution tells."""
    return {
        "shocks": solution.shocks,
        "irf": solution.irf(solution.shocks[-1], horizon=12),
        "moments": solution.moments(),
        "simulation": solution.simulate(12, seed=0),
    }


def solve(name, method, options):
    solution = economy(name).solve(method, steady=steady(name), **options)
    return {
        "steady": solution.steady.aggregates,
        "method": solution.diagnostics["method"],
        "diagnostics": {key: key for key in solution.diagnostics},
        "irf": solution.irf(horizon=12),
        "sd": solution.moments()["sd"].to_frame(),
    }


for name, method, options in SOLUTIONS:
    CALLS[" ".join([name, method, *options])] = partial(solve, name, method, options)


@call
def parameters_and_steady_state():
    model = economy("ks-continuous").replace(risk_aversion=2)
    at_rest = model.steady_state()
    return {
        "parameters": model.parameters,
        "levels": [at_rest.K, at_rest["r"]],
        "masses": at_rest.g.sum(axis=1),
        "aggregates": at_rest.aggregates,
    }


@call
def calibrated_skills():
    return economy("two-asset-skills").calibrated(0.62, 1.8).parameters


@call
def representative_agent():
    return answers(twin().solve("full"))


@call
def responses_in_continuous_time():
    solution = solved("ks-continuous", "full")
    return {
        "default": solution.irf(),
        "scaled": solution.irf("tfp", 3, step=0.25, size=-2),
        "moments": solution.moments(),
        # Its draws lie along eigenvectors whose signs and number differ between machines.
        "simulation": 0 * solution.simulate(1000, seed=0, step=0.5),
    }


@call
def responses_in_discrete_time():
    solution = solved("bkm-ra", "full")
    return answers(solution) | {
        "scaled": solution.irf("investment", 12, step=4, size=-2),
        "annual simulation": solution.simulate(1000, seed=1, step=4),
    }


@call
def added_statistic():
    def variance_of_log_consumption(x):
        logs = np.log(x.c)
        return (x.g * logs**2).sum() - (x.g * logs).sum() ** 2

    continuous = {"variance": variance_of_log_consumption}
    discrete = {"square": lambda x: (x.g * x.v**2).sum()}
    return {
        name: economy(name).solve("full", statistics=statistics).irf()[list(statistics)]
        for name, statistics in (("ks-continuous", continuous), ("ks-discrete", discrete))
    }


@call
def operations_in_a_statistic():
    def elementwise(x):
        c = x.c / 10
        smooth = np.sqrt(c) + np.square(c) + np.reciprocal(c) + np.expm1(c) + np.log1p(c)
        waves = np.sin(c) + np.cos(c) + np.tanh(c) + special.expit(c) + special.ndtr(c)
        return (x.g * (smooth + waves + abs(c - 0.25) * np.sign(c))).sum()

    def branches(x):
        bounded = np.maximum(x.c, 2.4) + np.minimum(x.c, 2.6) + np.clip(x.c, 2, 3)
        return np.vdot(x.g, np.where(x.c > 2.5, bounded, x.c))

    def sums(x):
        shares = sparse.eye_array(2) @ np.cumsum(x.g, axis=1)
        return np.dot(np.diff(x.c).mean(axis=0), np.ones(2) @ shares[:, 1:])

    def moved(x):
        c = np.zeros_like(x.c)
        c[1] = np.roll(np.flip(x.c[0]), 1)
        c = np.swapaxes(np.moveaxis(np.transpose(c), 0, 1), 0, 1).reshape(2, -1).ravel()
        c = np.broadcast_to(np.squeeze(np.expand_dims(c, 0)), (2, c.size))
        c = np.concatenate([np.repeat(np.take(c, [1, 3]), 2), np.tile(c[0, :4], 2)])
        return (np.stack([c, c]) * np.vstack([c, np.hstack([c[1:], c[:1]])])).sum()

    statistics = {each.__name__: each for each in (elementwise, branches, sums, moved)}
    return economy("ks-continuous").solve("full", statistics=statistics).irf()[list(statistics)]


@call
def den_haan():
    tests = {
        "continuous": accuracy_test("ks-continuous", seed=0),
        "exact prices": accuracy_test(
            "ks-continuous", seed=1, step=0.2, exact_prices=True, volatility={"tfp": 0.02}
        ),
        "discrete": accuracy_test(
            "ks-discrete", innovations={"tfp": np.cos(np.arange(10))}, variables=["K", "C"]
        ),
    }
    return {
        name: {"linear": test.linear, "nonlinear": test.nonlinear, "errors": test.errors}
        for name, test in tests.items()
    }


@call
def forecasting_rule():
    return {"coefficients": rule().coefficients, "path": rule().simulate(tfp_states()[0])}


@call
def transitions_in_continuous_time():
    model = economy("ks-continuous")
    first = hm.transition(model, "tfp", 8, size=-3, n_dates=60)
    second = hm.transition(model, "tfp", 8, step=0.5, start=first.state_at(4), n_dates=60)
    return {"first": first.responses, "second": second.responses}


@call
def transitions_in_discrete_time():
    both = hm.transition(economy("bkm-ra"), {"tfp": 1, "investment": -1}, 20)
    shot = hm.transition(economy("ks-discrete"), "tfp", 20, solver="shooting", damping=0.8)
    return {"both": both.responses, "state": both.state_at(3), "shooting": shot.responses}


@call
def linearity():
    checks = checks_of_linearity()
    output = [("tfp -2", "Y"), ("tfp +2, investment -2", "Y")]
    return {
        "nonlinear": checks.nonlinear[output],
        "linear": checks.linear[output],
        "gaps": checks.gaps[["Y", "C", "I"]],
    }


@call
def priors():
    every = [hm.Prior("normal", 1.7, 0.3), *PRIORS.values()]
    return [prior.log_density(1.05 * prior.mean) for prior in every]


@call
def smoothing():
    observables = OBSERVABLES | {"capital": hm.Observable("K", average=4, error=0.5)}
    history = hm.smooth(solved("bkm-ra", "full"), sample(), observables)
    other = economy("bkm-ra").replace(frisch_elasticity=2).solve("full")
    return {
        "log_likelihood": history.log_likelihood,
        "series": history.series,
        "shocks": history.shocks,
        "decomposition": history.decomposition("capital"),
        "replay": history.replay(other),
    }


@call
def smoothing_in_continuous_time():
    observables = {"growth": hm.Observable("Y", change=1, average=1)}
    history = hm.smooth(solved("ks-continuous", "full"), sample(), observables)
    return {"log_likelihood": history.log_likelihood, "shocks": history.shocks}


@call
def variance_decomposition():
    solution = solved("bkm-ra", "full")
    return {
        "unconditional": hm.variance_decomposition(solution),
        "a year ahead": hm.variance_decomposition(solution, OBSERVABLES, horizon=4),
    }


@call
def densities():
    values = {"tfp_persistence": 0.9, "capital_error": 0.4}
    return {
        "start": posterior().start,
        "recomputes": posterior().recomputes,
        "log_density": posterior().log_density(values),
        "outside": str(posterior().log_density({"tfp_persistence": 1.5})),
        "log_likelihood": posterior().log_likelihood(values),
        "irf": posterior().solution(values).irf(),
        "shocks": posterior().smooth(pd.Series(values)).shocks,
    }


@call
def what_a_draw_recomputes():
    def recomputes(name, parameter):
        prior = hm.Prior("gamma", economy(name).parameters[parameter], 0.1)
        observables = {"growth": OBSERVABLES["growth"]}
        found = hm.posterior(economy(name), sample(), observables, {parameter: prior}, "full")
        return found.recomputes

    return [
        recomputes("ks-continuous", "tfp_mean_reversion"),
        recomputes("bkm-ra", "risk_aversion"),
    ]


@call
def posterior_with_households():
    """The first example of docs/estimation.md, up to its search for the mode."""
    observables = {
        "growth": hm.Observable("Y", change=1),
        "inflation": hm.Observable("inflation"),
        "wealth": hm.Observable("top_wealth_share", error="wealth_error"),
    }
    priors = {
        "taylor_inflation": hm.Prior("normal", 1.7, 0.3),
        "tfp_persistence": hm.Prior("beta", 0.5, 0.2),
        "wealth_error": hm.Prior("inverse gamma", 1, 2),
    }
    data = sample().rename(columns={"hours": "inflation", "capital": "wealth"})
    found = hm.posterior(economy("bbl-hank"), data, observables, priors, "balanced-truncation")
    history = found.smooth({})
    return {
        "recomputes": found.recomputes,
        "log_density": found.log_density({"taylor_inflation": 2.0}),
        "decomposition": history.decomposition("wealth"),
        "replay": history.replay(found.solution({"taylor_inflation": 4.0}))[list(observables)],
    }


@call
def search_for_the_mode():
    return {
        "values": mode().values,
        "log_density": mode().log_density,
        "intervals": mode().intervals(0.9),
    }


@call
def summary_of_chains():
    rng = np.random.default_rng(0)
    columns = ["a", "b", "log_density"]
    chains = [pd.DataFrame(rng.standard_normal((200, 3)), columns=columns) for _ in range(2)]
    return hm.summarize(chains, probability=0.8)


@call
def tutorial_in_continuous_time():
    return huggett.Huggett().solve("full").irf(horizon=8)


@cache
def tutorial_economy():
    model = one_asset_hank.OneAssetHANK()
    return model, model.steady_state()


@call
def tutorial_in_discrete_time():
    return one_asset_hank.compare_methods(*tutorial_economy())
