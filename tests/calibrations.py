"""Ordinary calibrations of the built-in models on small grids, for property tests.

The ranges are those of the quarterly literature. They were set before any draw was solved, so a
draw that fails has found a fault in the toolbox. Policy rules obey the Taylor principle and pay
debt back, and grid tops grow with the capital that the economy is likely to hold.
"""

import numpy as np

import hetmacro as hm

_CAPITAL = {"capital_share": (0.3, 0.4), "depreciation": (0.015, 0.03)}

_TWO_ASSET_GRID = {"n_liquid": 20, "n_illiquid": 12}
_TWO_ASSET_HOUSEHOLDS = {
    "discount_rate": (0.01, 0.02),
    "risk_aversion": (1.0, 5.0),
    "death_rate": (1 / 240, 1 / 160),
    "borrowing_wedge": (0.01, 0.03),
    "borrowing_limit": (0.5, 1.5),
    "linear_cost": (0.0, 0.04),
    "convex_cost_scale": (0.04, 0.15),
    "convex_cost_power": (1.0, 2.0),
    "liquid_rate": (0.0, 0.0075),
    "labor_tax": (0.2, 0.35),
    "transfer": (0.07, 0.15),
    "depreciation": (0.015, 0.025),
    "transitory_sd": (1.2, 1.9),
    "persistent_sd": (1.1, 1.7),
}

_BKM = {
    "risk_aversion": (1.0, 4.0),
    "frisch_elasticity": (0.3, 2.0),
    "tfp_persistence": (0.5, 0.98),
    "investment_persistence": (0.5, 0.98),
    **_CAPITAL,
}

_BBL = {
    "risk_aversion": (1.5, 5.0),
    "inverse_frisch": (1.0, 3.0),
    "capital_share": (0.28, 0.36),
    "depreciation": (0.015, 0.025),
    "price_markup": (1.05, 1.2),
    "wage_markup": (1.05, 1.2),
    "tax_progressivity": (0.08, 0.18),
    "utilization_cost": (0.5, 5.0),
    "investment_adjustment_cost": (0.1, 4.0),
    "price_slope": (0.03, 0.2),
    "wage_slope": (0.03, 0.2),
    "taylor_smoothing": (0.5, 0.85),
    "taylor_inflation": (1.5, 3.0),
    "taylor_output": (0.0, 0.25),
    "debt_reversion": (0.05, 0.3),
    "tfp_persistence": (0.7, 0.99),
    "investment_persistence": (0.5, 0.97),
    "price_markup_persistence": (0.5, 0.95),
    "wage_markup_persistence": (0.5, 0.95),
    "risk_premium_persistence": (0.5, 0.98),
    "deficit_persistence": (0.5, 0.98),
}

# Grids that are as small as still makes sense.
GRIDS = {
    "ks-continuous": {"n_assets": 60},
    "two-asset": _TWO_ASSET_GRID,
    "two-asset-growth": _TWO_ASSET_GRID,
    "two-asset-skills": _TWO_ASSET_GRID,
    "ks-discrete": {"n_assets": 50},
    "hank-two-asset": {"n_liquid": 16, "n_illiquid": 16},
    "bkm-ra": {},
    "bkm-ha": {"n_income": 3, "n_assets": 60},
    "bbl-hank": {"n_income": 4, "n_liquid": 16, "n_illiquid": 16},
    "bbl-rank": {},
}

# A tuple is an interval, which is drawn from uniformly. A list holds alternatives.
RANGES = {
    "ks-continuous": {
        "discount_rate": (0.005, 0.02),
        "risk_aversion": (0.5, 5.0),
        "job_finding_rate": (0.15, 1.5),
        "unemployment": (0.03, 0.12),
        "replacement_rate": (0.1, 0.8),
        "tfp_mean_reversion": (0.02, 0.5),
        **_CAPITAL,
    },
    "two-asset": {
        **_TWO_ASSET_HOUSEHOLDS,
        "liquid_market": ["fixed-supply", "fixed-rate"],
        "capital_share": (0.33, 0.42),
        "tfp_mean_reversion": (0.02, 0.5),
    },
    "two-asset-growth": {
        **_TWO_ASSET_HOUSEHOLDS,
        "capital_share": (0.33, 0.42),
        "tfp_mean_reversion": (0.3, 2.0),
    },
    "two-asset-skills": {
        **_TWO_ASSET_HOUSEHOLDS,
        "outer_exponent": (0.2, 0.5),
        "inner_exponent": (-0.7, -0.2),
        "tfp_mean_reversion": (0.02, 0.5),
        "unskilled_mean_reversion": (0.02, 0.5),
        "capital_mean_reversion": (0.02, 0.5),
    },
    "ks-discrete": {
        "discount_factor": (0.975, 0.995),
        "risk_aversion": (1.0, 5.0),
        "inverse_frisch": (0.5, 3.0),
        "labor_supply": ["ghh", "fixed"],
        "income_process": ["rouwenhorst", "bins"],
        "n_income": [2, 3, 5],
        "income_persistence": (0.85, 0.99),
        "income_volatility": (0.04, 0.2),
        "tfp_persistence": (0.5, 0.98),
        "uncertainty_persistence": (0.5, 0.95),
        **_CAPITAL,
    },
    "hank-two-asset": {
        "discount_factor": (0.98, 0.992),
        "risk_aversion": (1.0, 4.0),
        "inverse_frisch": (1.0, 2.0),
        "participation": (0.04, 0.2),
        "borrowing_wedge": (0.015, 0.04),
        "borrowing_limit": (0.5, 2.0),
        "income_persistence": (0.95, 0.99),
        "income_volatility": (0.05, 0.12),
        "capital_share": (0.3, 0.36),
        "depreciation": (0.015, 0.03),
        "capital_adjustment_cost": (0.0, 12.0),
        "demand_elasticity": (10.0, 25.0),
        "price_stickiness": (0.5, 0.85),
        "labor_tax": (0.2, 0.35),
        "debt_persistence": (0.5, 0.95),
        "liquid_rate": (0.0, 0.005),
        "taylor_inflation": (1.25, 2.5),
        "taylor_smoothing": (0.0, 0.85),
        "tfp_persistence": (0.5, 0.98),
        "uncertainty_persistence": (0.5, 0.95),
    },
    "bkm-ra": {**_BKM, "discount_factor": (0.975, 0.995), "labor_disutility": (4.0, 12.0)},
    "bkm-ha": {
        **_BKM,
        "capital_output_ratio": (8.0, 12.0),
        "hours": (0.25, 0.4),
        "income_persistence": (0.9, 0.995),
        "income_volatility": (0.05, 0.15),
    },
    "bbl-hank": {
        **_BBL,
        "discount_factor": (0.978, 0.99),
        "participation": (0.05, 0.2),
        "borrowing_wedge": (0.01, 0.025),
        "borrowing_limit": (1.0, 7.0),
        "income_persistence": (0.95, 0.99),
        "income_volatility": (0.06, 0.15),
        "uncertainty_persistence": (0.5, 0.9),
        "progressivity_persistence": (0.5, 0.98),
    },
    "bbl-rank": {
        **_BBL,
        "discount_factor": (0.985, 0.998),
        "average_tax": (0.2, 0.35),
        "debt_to_output": (1.0, 4.0),
    },
}


def draw(name: str, rng: np.random.Generator) -> hm.Model:
    """The built-in model `name` on its small grid, with each parameter of RANGES drawn anew."""
    drawn = {key: _one_of(options, rng) for key, options in RANGES[name].items()}
    model = hm.model_named(name, **GRIDS[name], **drawn)
    return model.replace(**_grid_tops(name, model))


def _one_of(options, rng):
    if isinstance(options, list):
        return options[rng.integers(len(options))]
    return float(rng.uniform(*options))


def _grid_tops(name, model):
    """Tops that seldom bind. More capital a worker, and more prudence, need higher ones."""
    if name == "ks-continuous":
        return {"max_assets": 5 * _capital_per_worker(model, model.discount_rate)}
    if name == "ks-discrete":
        return {"max_assets": 100 * _capital_per_worker(model, 1 / model.discount_factor - 1)}
    if name == "bkm-ha":
        return {"max_assets": 150 * model.capital_output_ratio * model.hours}
    if name.startswith("two-asset"):
        return {"max_liquid": 100 * model.risk_aversion, "max_illiquid": 4000.0}
    if name in ("hank-two-asset", "bbl-hank"):
        return {"max_liquid": 2000.0, "max_illiquid": 5000.0}
    return {}


def _capital_per_worker(model, net_return):
    alpha = model.capital_share
    return (alpha / (net_return + model.depreciation)) ** (1 / (1 - alpha))
