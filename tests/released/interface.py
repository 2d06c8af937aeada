"""Public names and signatures, described in a form that can be recorded."""

import inspect
import re
from functools import cache

import numpy as np

import hetmacro as hm
from released import calls
from released.tutorials.huggett import Huggett

Parameter = inspect.Parameter
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def arguments(function):
    """The arguments of a function, or of a class's constructor, without `self`."""
    parameters = inspect.signature(function).parameters.values()
    return [each.replace(annotation=Parameter.empty) for each in parameters if each.name != "self"]


def written(parameters):
    """These arguments as they stand in a definition, such as `(shock=None, *, step=1.0)`."""
    return str(inspect.Signature(parameters))


def assert_takes(function, released):
    """Fail unless `function` has the `released` signature, but for new optional arguments."""
    names = re.findall(r"(?:^\(|, )\**(\w+)", released)
    current = arguments(function)
    assert written([each for each in current if each.name in names]) == released
    added = [each for each in current if each.name not in names]
    assert all(each.default is not Parameter.empty or each.kind in VARIADIC for each in added)
    is_new = [each.name not in names for each in current if each.kind in POSITIONAL]
    assert is_new == sorted(is_new), "a new argument shifts the position of a released one"


def members(item):
    """Public names, each with its signature if it is a method. No property is computed."""
    found = {}
    for name in dir(item):
        if not name.startswith("_"):
            is_method = _is_method(inspect.getattr_static(item, name))
            found[name] = written(arguments(getattr(item, name))) if is_method else None
    return found


def _is_method(member):
    return inspect.isfunction(member) or isinstance(member, classmethod | staticmethod)


@cache
def instances():
    """An object of every kind that users make or are handed, by the name of its kind."""
    grid = hm.AssetGrid(np.linspace(0, 1, 5))
    choices = Huggett().household.choose(np.tile(np.log(np.arange(1.0, 81)), (2, 1)), 1.0)
    lottery = hm.Lottery((grid.nodes, grid.nodes[None]))
    motion = hm.Motion((lottery,), np.eye(1))
    cycle = calls.economy("bkm-ra")
    methods = ("full", "sequence-space", "second-order")
    return {
        "AssetGrid": grid,
        "Move": grid.move(grid.levels),
        "OneAssetHousehold": Huggett().household,
        "OneAssetChoices": choices,
        "Generator": choices.generator,
        "Lottery": lottery,
        "Motion": motion,
        "Choices": hm.Choices(grid.nodes, motion, {}),
        "Conditions": hm.Conditions(),
        "Shock": hm.Shock("Z", 0.25, 0.01),
        "Prior": hm.Prior("normal", 0, 1),
        "Observable": hm.Observable("Y"),
        "ConvergenceError": hm.ConvergenceError("short", 0.1),
        "SteadyState": calls.steady("bkm-ra"),
        "Production": calls.economy("two-asset").at_rest(10.0),
        "Solution in continuous time": calls.solved("ks-continuous", "full"),
        **{f"Solution by {method}": calls.solved("bkm-ra", method) for method in methods},
        "Transition": hm.transition(cycle),
        "AccuracyTest": calls.accuracy_test("ks-continuous", seed=0),
        "Linearity": calls.checks_of_linearity(),
        "ForecastingRule": calls.rule(),
        "Posterior": calls.posterior(),
        "Mode": calls.mode(),
        "History": calls.posterior().smooth({}),
        "RepresentativeAgent": calls.twin(),
        **{name: hm.model_named(name) for name in calls.SMALL_GRIDS},
    }


def listed_models(listing):
    """From the output of `hetmacro models`: each model's methods, shocks and parameters' ranges."""
    models = {}
    for entry in listing.strip().split("\n\n"):
        methods = re.search(r"^  methods: (.*)", entry, re.MULTILINE)[1]
        shocks = re.search(r"^  shocks: (.*)", entry, re.MULTILINE)[1]
        models[entry.partition(":")[0]] = {
            "methods": methods.replace(" (default)", "").split(", "),
            "shocks": shocks.split(", "),
            "ranges": dict(re.findall(r"^    (\w+) = .*; (?:in )?(.*)", entry, re.MULTILINE)),
        }
    return models
