"""Households' decision problems, and the grids and income processes that they live on."""

from hetmacro._lazy import lazy_names

__all__, __getattr__, __dir__ = lazy_names(__name__, __file__)
