"""Writes recorded/, and the files in stored/ that the released workflow does not write.

It runs under commit 0c79812 only, whose private modules it uses. README.md gives the command.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import re
import subprocess
import sys
import tempfile
import warnings

import numpy as np
import pandas as pd
from hetmacro._artifacts import load, save
from hetmacro._config import read_config
from hetmacro._discrete_methods import SYSTEMS
from hetmacro._methods import REDUCTIONS, _methods_for
from hetmacro.solvers._aggregate_block import aggregate_block
from hetmacro.solvers._continuous import solve_system
from hetmacro.solvers._discrete import solve_difference_system

import hetmacro as hm
from hetmacro.cli import main
from hetmacro.estimation._posterior import Posterior
from hetmacro.models._bbl_priors import specification
from lib.settings import ROOT, SCHEMA, Settings, read_yaml
from released import calls, interface
from released.records import FOLDER, plain

STORED = FOLDER / "stored"
COMMANDS = [
    "steady-state ks-continuous --set risk_aversion=2 --set n_assets=40",
    "irf bkm-ra --method full",
    "irf bkm-ra --method mit-shock --option n_dates=300 --option size=0.5 --shock investment",
    "irf ks-continuous --set n_assets=40 --method krylov-spline --option order=4"
    " --option splines=false --horizon 8",
]


def write(name, entries):
    """One entry to a line."""
    compact = {"separators": (",", ":"), "ensure_ascii": False}
    lines = [f"{json.dumps(key)}:{json.dumps(each, **compact)}" for key, each in entries.items()]
    (FOLDER / f"recorded/{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def printed(command):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main(command.split()) == 0
    return output.getvalue()


def store_sample():
    path = calls.solved("bkm-ra", "full").simulate(120, seed=0)
    capital = path["K"].rolling(4).mean() + np.random.default_rng(1).normal(0, 0.5, len(path))
    series = {"growth": path["Y"].diff(), "hours": path["N"], "capital": capital.iloc[::4]}
    pd.DataFrame(series).iloc[41:].round(4).to_csv(STORED / "sample.csv")


def store_other_classes():
    model = hm.model_named("ks-discrete", n_assets=12, max_assets=400)
    block = aggregate_block(model, model.steady_state(), {})
    system = SYSTEMS["dct-copula"](block, n_coefficients=6, n_copula=1)
    save(STORED / "dct-copula-system.npz", {"model": model, "system": system})
    solution = solve_difference_system(system)
    save(STORED / "dct-copula-solution.npz", {"model": model, "solution": solution})
    solution = model.solve("snapshots", tolerance=0.03)
    save(STORED / "snapshots-solution.npz", {"model": model, "solution": solution})
    save(STORED / "twin.npz", {"model": calls.twin(), "solution": calls.twin().solve()})
    save(STORED / "models.npz", {name: calls.economy(name) for name in calls.SMALL_GRIDS})


def store_estimate():
    """A mode, a chain's checkpoint, and a history in the form that the workflow gave it."""
    posterior, mode = calls.posterior(), calls.mode()
    save(STORED / "mode.npz", {"mode": mode})
    settings = {"warm_up": 250, "progress": False}
    chains = [
        posterior.sample(mode, 250, seed=0, checkpoints=STORED / "checkpoints", **settings),
        posterior.sample(mode, 250, seed=1, **settings),
    ]
    history = posterior.smooth(mode.values)
    contents = {
        "summary": hm.summarize(chains),
        "priors": calls.PRIORS,
        "warning": "",
        "shape": (2, 250),
        "decompositions": {"capital": history.decomposition("capital")},
    }
    save(STORED / "history.npz", contents)
    longer = posterior.sample(mode, 500, seed=0, **settings)
    return {"draws": longer, "means": longer.mean()}


def stored_results(contents):
    results = {}
    if "solution" in contents:
        results["solution"] = calls.answers(contents["solution"])
        if "g" in contents["solution"].steady:
            test = hm.den_haan(contents["model"], contents["solution"], 10, seed=0)
            results["den_haan"] = test.nonlinear
    if "mode" in contents:
        results["intervals"] = contents["mode"].intervals()
    if "variant" in contents:
        problem = specification(contents["variant"], list(contents["data"]))
        posterior = Posterior(
            contents["model"], contents["data"], *problem, system=contents["system"]
        )
        results["chain"] = posterior.sample(contents["mode"], 20, seed=0, warm_up=0, progress=False)
    if system := contents.get("system"):
        if hasattr(system, "ahead"):
            results["irf"] = solve_difference_system(system).irf()
        elif system.bases:
            results["irf"] = solve_system(system).irf()
        else:
            for method in ("full", "rational-krylov"):
                results[method] = solve_system(REDUCTIONS[method](contents["model"], system)).irf()
    return results


def public_names():
    names = {}
    for package in (hm, hm.models):
        for name in package.__all__:
            item, entry = getattr(package, name), {}
            if inspect.isfunction(item) or _has_public_constructor(item):
                entry["signature"] = interface.written(interface.arguments(item))
            if inspect.isclass(item):
                bases = [base.__name__ for base in item.__mro__[1:-1]]
                entry["bases"] = [b for b in bases if b in hm.__all__ or b in __builtins__.__dict__]
                if package is hm and not issubclass(item, BaseException):
                    entry["members"] = interface.members(item)
            names[f"{package.__name__}.{name}"] = entry
    return names


def _has_public_constructor(item):
    if not inspect.isclass(item) or item is hm.Solution:
        return False
    return inspect.isfunction(item.__init__)


def models():
    listed = interface.listed_models(printed("models"))
    for name, entry in listed.items():
        model = hm.model_named(name)
        functions = _methods_for(model)
        entry["class"] = type(model).__name__
        entry["methods"] = {
            method: inspect.getfullargspec(functions[method]).kwonlydefaults or {}
            for method in model.methods
        }
        entry["shocks"] = {key: dataclasses.astuple(each) for key, each in model.shocks().items()}
    return listed


def members_of_objects():
    """A model's parameters are left out, since its signature has them."""
    described = {}
    for name, item in interface.instances().items():
        known = item.parameters if name in calls.SMALL_GRIDS else ()
        members = interface.members(item)
        described[name] = {key: members[key] for key in members if key not in known}
    return described


def commands():
    outputs = {}
    for command in COMMANDS:
        text = printed(command)
        is_table = command.startswith("irf")
        outputs[command] = (
            pd.read_csv(io.StringIO(text), index_col="t") if is_table else json.loads(text)
        )
    return plain(outputs)


def dotted_keys(mapping, path=""):
    for key, value in mapping.items():
        if isinstance(value, dict):
            yield from dotted_keys(value, f"{path}{key}.")
        else:
            yield f"{path}{key}"


def assert_sets_every_key(config, schema):
    for key, part in schema.get("properties", {}).items():
        assert config[key] != part.get("default"), key
        assert_sets_every_key(config[key], part)


def workflow():
    assert_sets_every_key(read_config(FOLDER / "config/every_key.yaml"), read_yaml(SCHEMA))
    entries = {}
    for path in sorted(FOLDER.glob("config/*.yaml")):
        settings = Settings(config := read_config(path))
        entries[path.name] = {key: settings[key] for key in dotted_keys(config)}
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile"]
        listing = subprocess.check_output([*command, "--list-rules"], cwd=folder, text=True)
    return entries | {"rules": re.findall(r"^\w+", listing, re.MULTILINE)}


if __name__ == "__main__":
    warnings.simplefilter("ignore", hm.GridWarning)
    store_sample()
    store_other_classes()
    longer_chain = store_estimate()
    stored = {path.name: stored_results(load(path)) for path in sorted(STORED.glob("*.npz"))}
    write("stored", plain(stored | {"longer chain": longer_chain}))
    write("names", public_names())
    write("objects", members_of_objects())
    write("models", models())
    write("calls", {name: plain(function()) for name, function in calls.CALLS.items()})
    write("commands", commands())
    write("workflow", workflow())
