"""The seven US aggregates."""

from pathlib import Path
from typing import Any

from hetmacro.data._observables import us_observables


def run(snapshot: str, unobserved_rate: list[str]) -> dict[str, Any]:
    frame = us_observables(Path(snapshot), unobserved_rate=unobserved_rate)
    return {"frame": frame.rename(index=str), "source": "the US snapshot"}
