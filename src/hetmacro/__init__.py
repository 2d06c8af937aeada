"""Heterogeneous-agent macro models with aggregate shocks. docs/api.md describes these names."""

from hetmacro._discrete_model import Choices, DiscreteTimeModel
from hetmacro._errors import (
    ConvergenceError,
    DeterminacyError,
    DistributionError,
    GridWarning,
    HetmacroError,
    InputError,
    ModelError,
    NoEquilibriumError,
    TruncationWarning,
)
from hetmacro._model import Conditions, ContinuousTimeModel, Shock, SteadyState
from hetmacro._parameters import parameter
from hetmacro._solution import Solution
from hetmacro.analysis._accuracy import den_haan
from hetmacro.analysis._linearity import linearity
from hetmacro.households._one_asset_egm import one_asset_step
from hetmacro.households._one_asset_fd import OneAssetHousehold
from hetmacro.households._stationary import solve_hjb, stationary_distribution
from hetmacro.models._registry import model_named
from hetmacro.numerics._histogram import Lottery, Motion
from hetmacro.numerics._roots import clear_market
from hetmacro.numerics._upwind import AssetGrid
from hetmacro.solvers._forecasting_rule import forecasting_rule
from hetmacro.solvers._transition import transition

__all__ = [
    "AssetGrid",
    "Choices",
    "Conditions",
    "ContinuousTimeModel",
    "ConvergenceError",
    "DeterminacyError",
    "DiscreteTimeModel",
    "DistributionError",
    "GridWarning",
    "HetmacroError",
    "InputError",
    "Lottery",
    "ModelError",
    "Motion",
    "NoEquilibriumError",
    "OneAssetHousehold",
    "Shock",
    "Solution",
    "SteadyState",
    "TruncationWarning",
    "clear_market",
    "den_haan",
    "forecasting_rule",
    "linearity",
    "model_named",
    "one_asset_step",
    "parameter",
    "solve_hjb",
    "stationary_distribution",
    "transition",
]
