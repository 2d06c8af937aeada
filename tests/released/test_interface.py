"""Released names, signatures and models remain. A later release may add to them."""

import builtins
import importlib

import pytest

import hetmacro as hm
from released import calls
from released.interface import assert_takes, instances
from released.records import recorded

pytestmark = pytest.mark.filterwarnings("ignore::hetmacro.GridWarning")


def assert_has(item, members):
    for name, signature in members.items():
        if signature:
            assert_takes(getattr(item, name), signature)
        elif not hasattr(type(item), name):  # A property is left uncomputed.
            assert hasattr(item, name), name


@pytest.mark.parametrize("dotted", recorded("names"))
def test_a_public_name_keeps_its_signature_bases_and_members(dotted):
    released = recorded("names")[dotted]
    package_name, _, name = dotted.rpartition(".")
    package = importlib.import_module(package_name)
    assert name in package.__all__
    item = getattr(package, name)
    if "signature" in released:
        assert_takes(item, released["signature"])
    for base in released.get("bases", ()):
        assert issubclass(item, getattr(builtins, base, None) or getattr(hm, base))
    assert_has(item, released.get("members", {}))


@pytest.mark.parametrize("kind", recorded("objects"))
def test_an_object_keeps_its_methods_and_attributes(kind):
    assert_has(instances()[kind], recorded("objects")[kind])


def test_every_solution_is_a_solution():
    solutions = [item for kind, item in instances().items() if kind.startswith("Solution")]
    assert {isinstance(each, hm.Solution) for each in solutions} == {True}


@pytest.mark.parametrize("name", recorded("models"))
def test_a_model_keeps_its_class_shocks_methods_and_options(name):
    released = recorded("models")[name]
    model = hm.model_named(name)
    assert model == getattr(hm.models, released["class"])()
    shocks = [
        (key, [shock.variable, shock.mean_reversion, shock.volatility])
        for key, shock in model.shocks().items()
    ]
    assert shocks == list(released["shocks"].items())
    small = calls.economy(name)
    for method, options in released["methods"].items():
        assert method in model.methods
        hm.check_method(small, method, options)


@pytest.mark.parametrize(
    "changed",
    [
        lambda a, c=1, *, d=2: None,
        lambda a, b=3, *, d=2: None,
        lambda a, *, b=1, d=2: None,
        lambda a, new=0, b=1, *, d=2: None,
        lambda a, b=1, *, d=2, new: None,
    ],
    ids=["renamed", "another default", "keyword only", "shifted", "newly required"],
)
def test_the_comparison_of_signatures_allows_only_new_optional_arguments(changed):
    assert_takes(lambda a, b=1, new=0, *, newer=0, d=2: None, "(a, b=1, *, d=2)")
    with pytest.raises(AssertionError):
        assert_takes(changed, "(a, b=1, *, d=2)")
