"""What import-linter cannot see: the faces, private files, and the page that describes them."""

import ast
import re
import subprocess
import sys
import textwrap
import tomllib

import pytest

from hetmacro.continuous._reductions import REDUCTIONS
from lib.plan import Economy, Plan
from stages.results import Responses
from support import ROOT

PACKAGE = ROOT / "src/hetmacro"
SOURCES = sorted([*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.pyi")])
USERS = sorted(
    [*ROOT.glob("examples/*.py"), *ROOT.glob("benchmarks/*.py"), *ROOT.glob("data/*.py")]
)
CONTRACTS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]
LAYERS = [row.split(" | ") for row in CONTRACTS["contracts"][0]["layers"]]
DEPTH = {name: depth for depth, row in enumerate(LAYERS) for name in row}
ARCHITECTURE = (ROOT / "docs/architecture.md").read_text("utf-8")


def imports_in(path):
    """The dotted names, within hetmacro, of all that a file imports from it."""
    names = []
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            names += [f"{node.module}.{alias.name}" for alias in node.names]
    return [name.split(".")[1:] for name in names if name.startswith("hetmacro.")]


def layer_of(path):
    return path.relative_to(PACKAGE).parts[0].split(".")[0]


def is_private(name):
    return name.startswith("_") and not name.startswith("__")


def test_an_underscore_file_is_imported_only_within_its_package():
    crossings = [
        f"{path.relative_to(PACKAGE)} imports {'.'.join(parts)}"
        for path in SOURCES
        for parts in imports_in(path)
        if parts[0] != layer_of(path) and any(map(is_private, parts[1:]))
    ]
    assert crossings == []


def test_a_face_exports_nothing_from_its_own_layer_or_above():
    faces = sorted(PACKAGE.glob("*/__init__.pyi"))
    assert len(faces) == 11
    for face in faces:
        others = {parts[0] for parts in imports_in(face)} - {layer_of(face)}
        assert all(DEPTH[other] > DEPTH[layer_of(face)] for other in others), face


def test_no_import_hides_in_a_function_or_behind_type_checking():
    for path in SOURCES:
        tree = ast.parse(path.read_bytes())
        assert "TYPE_CHECKING" not in ast.dump(tree), path
        for function in ast.walk(tree):
            if isinstance(function, ast.FunctionDef):
                inside = {type(node) for node in ast.walk(function)}
                assert not inside & {ast.Import, ast.ImportFrom}, (path, function.name)


def test_nothing_above_the_solvers_asks_which_kind_of_time_it_has():
    asking = re.compile(r"isinstance\([^)]*(Continuous|Discrete)(Time|Equations|Solution)")
    shared = [p for p in SOURCES if layer_of(p) in ("core", "analysis", "estimation", "cli")]
    assert [path.name for path in shared if asking.search(path.read_text("utf-8"))] == []


@pytest.mark.parametrize("path", USERS, ids=lambda path: path.name)
def test_tutorials_and_benchmarks_use_public_names_only(path):
    for parts in imports_in(path):
        assert parts[0] not in ("core", "numerics"), parts
        assert not any(map(is_private, parts)), parts
    attributes = (n for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.Attribute))
    assert [node.attr for node in attributes if is_private(node.attr)] == []


def test_solving_loads_neither_plotting_nor_the_other_kind_of_time():
    program = (
        "import sys, hetmacro as hm; repr(hm.model_named('bkm-ra').solve('full'));"
        "unwanted = ('matplotlib', 'hetmacro.continuous', 'statsmodels');"
        "print([name for name in unwanted if name in sys.modules])"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.strip() == "[]", done.stderr


def test_the_page_on_the_architecture_has_the_layers_and_their_real_imports():
    rows = re.findall(r"^\| (\d) \| `(\w+)` \|.*\| ([a-z, ]*) \|$", ARCHITECTURE, re.MULTILINE)
    packages = {face.parent.name for face in PACKAGE.glob("*/__init__.pyi")}
    assert {name for _, name, _ in rows} == packages
    levels = sorted({DEPTH[name] for name in packages}, reverse=True)
    for level, name, stated in rows:
        assert int(level) == 1 + levels.index(DEPTH[name]), name
        files = [path for path in SOURCES if layer_of(path) == name]
        used = {parts[0] for path in files for parts in imports_in(path)} & packages - {name}
        assert set(re.findall(r"\w+", stated)) - {"nothing"} == used, name


def test_every_file_that_the_page_names_exists():
    named = re.findall(r"`([\w/]+\.(?:py|pyi|smk|yaml))`", ARCHITECTURE)
    assert len(named) > 15
    found = {name for name in named if any(PACKAGE.rglob(name)) or (ROOT / name).exists()}
    assert {
        name for name in set(named) - found if "/my_" not in name and "_my_" not in name
    } == set()


def recipe(containing):
    """What running the page's block of code with this text in it defines."""
    blocks = re.findall(r"```python\n(.*?)```", ARCHITECTURE, re.DOTALL)
    (block,) = (textwrap.dedent(each) for each in blocks if containing in each)
    names = {"__name__": "builtins", "Economy": Economy, "plan": Plan({})}
    exec(block, names)
    return names


def test_the_recipes_give_a_method_a_model_and_an_exhibit(monkeypatch):
    cosines = recipe("def cosines")["cosines"]
    model = recipe("class GenerousBenefits")["GenerousBenefits"](n_assets=30)
    monkeypatch.setitem(REDUCTIONS, "cosines", cosines)
    monkeypatch.setitem(model.kind_of_time.methods, "cosines", {"count": 30})
    monkeypatch.setattr(type(model), "methods", tuple(REDUCTIONS))
    solution = model.solve("cosines", count=30)
    assert solution.diagnostics["error"] < 1e-6  # So many cosines span the whole grid.

    plan = recipe("plan.figure")["plan"]
    assert plan.find("figure", "extensions/my_figure").script == "extensions.my_figure"
    responses = Responses(model=model, levels={}, diagnostics={}, irf={"tfp": solution.irf()})
    assert recipe("def run")["run"](responses).numbers()["y"][0] == pytest.approx(0.7)
