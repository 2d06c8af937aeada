"""The public data file of Bayer, Born and Luetticke."""

from collections.abc import Callable
from pathlib import Path

from hetmacro.data._download import download_checked


def run(url: str, sha256: str) -> Callable[[Path], None]:
    return lambda output: download_checked(url, sha256, output)
