"""One series from FRED."""

from collections.abc import Callable
from pathlib import Path

from hetmacro.data._download import download_fred


def run(series: str, url: str) -> Callable[[Path], None]:
    return lambda output: download_fred(series, output, url)
