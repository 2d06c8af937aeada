"""One Den Haan test from jobs that each ran one of its seeds."""

import dataclasses

import pandas as pd

from hetmacro import Model
from stages.results import DenHaanTests


def run(parts: dict[str, DenHaanTests[Model]]) -> DenHaanTests[Model]:
    """Stack every seed's errors, and keep the first seed's paths."""
    tests = list(parts.values())
    errors = pd.concat(test.errors for test in tests)
    return dataclasses.replace(tests[0], errors=errors)
