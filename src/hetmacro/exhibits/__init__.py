"""Figures and tables in the house style, and verdicts on printed results."""

from hetmacro._lazy import lazy_names

__all__, __getattr__, __dir__ = lazy_names(__name__, __file__)
