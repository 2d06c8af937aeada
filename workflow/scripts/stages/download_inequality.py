"""The public data file of Bayer, Born and Luetticke."""

from collections.abc import Callable
from pathlib import Path

from hetmacro.data import download_checked


def run(url: str, sha256: str) -> Callable[[Path], None]:
    """Return the function that saves the file at `url`, provided that it has this hash."""
    return lambda output: download_checked(url, sha256, output)
