import ast

import pytest

from support import ROOT

SOURCES = [p for p in sorted(ROOT.glob("src/**/*.py")) if "njit" in p.read_text("utf-8")]


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.name)
def test_a_cached_kernel_uses_nothing_from_another_file(path):
    """Numba notices an edit only in a kernel's own file, so anything else could be served stale."""
    tree = ast.parse(path.read_bytes())
    imports = (node for node in tree.body if isinstance(node, ast.ImportFrom))
    foreign = {a.asname or a.name for n in imports if "hetmacro" in n.module for a in n.names}
    kernels = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef)
        and "njit" in str([*map(ast.dump, node.decorator_list)])
    ]
    constants = [node for node in tree.body if isinstance(node, ast.Assign)]
    code = [*constants, *(line for kernel in kernels for line in kernel.body)]
    used = {node.id for part in code for node in ast.walk(part) if isinstance(node, ast.Name)}
    assert kernels
    assert not used & foreign
