"""Readers of data and config files, and downloads."""

from hetmacro._lazy import lazy_names

__all__, __getattr__, __dir__ = lazy_names(__name__, __file__)
