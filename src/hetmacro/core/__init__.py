"""What every model and solution is. This face serves the layers above, not users."""

from hetmacro._lazy import lazy_names

__all__, __getattr__, __dir__ = lazy_names(__name__, __file__)
