"""One Den Haan test from jobs that each ran some of its seeds."""

from types import SimpleNamespace
from typing import Any

import pandas as pd


def run(parts: dict[str, SimpleNamespace]) -> dict[str, Any]:
    errors = pd.concat(part.errors for part in parts.values())
    return vars(next(iter(parts.values()))) | {"errors": errors}
