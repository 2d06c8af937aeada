"""The source files that a script depends on, so that editing one reruns what uses it."""

import ast
from functools import cache
from pathlib import Path

import hetmacro

PACKAGE_PARENT = Path(hetmacro.__file__).parents[1]
SCRIPTS = Path(__file__).resolve().parents[1] / "scripts"


def source_files(*modules: str) -> list[str]:
    """The files of these scripts and package modules, and of all that they import.

    Imports inside functions and in `__init__.py` are not followed. That is how a module says that
    what it imports there does not affect every result; a step that does use it names it.
    """
    found: set[Path] = set()
    pending = list(modules)
    while pending:
        path = _file_of(pending.pop())
        if path and path not in found:
            found.add(path)
            pending += _imports(path)
    return sorted(map(str, found))


@cache
def _file_of(module: str) -> Path | None:
    files = (folder / f"{module.replace('.', '/')}.py" for folder in (SCRIPTS, PACKAGE_PARENT))
    ours = module.startswith("hetmacro.") or (SCRIPTS / module.split(".")[0]).is_dir()
    return next((file for file in files if file.is_file()), None) if ours else None


@cache
def _imports(path: Path) -> tuple[str, ...]:
    names = []
    for node in ast.parse(path.read_bytes(), path).body:
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    return tuple(names)
