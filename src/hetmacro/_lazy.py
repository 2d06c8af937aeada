"""A package's face: the names in its `__init__.pyi`, each imported when it is first used.

Most programs need a small part of the toolbox, and importing all of it takes seconds. The workflow
reads the same files to learn which modules a script runs.
"""

import ast
import importlib
from collections.abc import Callable
from pathlib import Path
from typing import Any


def lazy_names(package: str, file: str) -> tuple[list[str], Callable[..., Any], Callable[..., Any]]:
    """The `__all__`, `__getattr__` and `__dir__` of the `package` whose `__init__` is `file`."""
    stub = ast.parse(Path(file).with_suffix(".pyi").read_bytes())
    imports = [node for node in stub.body if isinstance(node, ast.ImportFrom)]
    homes = {alias.name: node.module for node in imports for alias in node.names}

    def look_up(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        home = homes[name]
        if home is None:  # `from . import name`, a subpackage
            return importlib.import_module(f"{package}.{name}")
        return getattr(importlib.import_module(home), name)

    return sorted(homes), look_up, lambda: sorted(homes)
