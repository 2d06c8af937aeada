"""A package's public names, each imported when it is first used.

Most jobs of the workflow need a small part of the toolbox, and importing it all takes seconds.
"""

import ast
import importlib
from collections.abc import Callable
from pathlib import Path
from typing import Any


def lazy_names(package: str, file: str) -> tuple[list[str], Callable[..., Any], Callable[..., Any]]:
    """`__all__`, `__getattr__` and `__dir__`, from the imports in the stub beside `file`."""
    stub = ast.parse(Path(file).with_suffix(".pyi").read_bytes())
    imports = (node for node in stub.body if isinstance(node, ast.ImportFrom))
    homes = {alias.name: node.module for node in imports for alias in node.names}

    def look_up(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        if home := homes[name]:
            return getattr(importlib.import_module(home), name)
        return importlib.import_module(f"{package}.{name}")

    return sorted(homes), look_up, lambda: sorted(homes)
