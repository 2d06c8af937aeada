"""Discrete time, one stage at a time: `choose_bases`, `linearize`, `balance` and `solve`."""

from hetmacro._lazy import lazy_names

__all__, __getattr__, __dir__ = lazy_names(__name__, __file__)
