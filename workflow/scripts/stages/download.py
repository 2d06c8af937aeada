"""One series from FRED."""

from collections.abc import Callable
from pathlib import Path

from hetmacro.data import download_fred


def run(series: str, url: str) -> Callable[[Path], None]:
    """Return the function that saves this series from FRED's address `url`."""
    return lambda output: download_fred(series, output, url)
