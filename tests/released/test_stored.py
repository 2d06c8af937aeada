"""Files that the release wrote open whole, still give its results, and can be saved again."""

import json
import shutil
from collections.abc import Mapping

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import hetmacro as hm
from released import calls
from released.records import FOLDER, assert_matches, recorded

pytestmark = pytest.mark.filterwarnings("ignore::hetmacro.GridWarning")

STORED = FOLDER / "stored"
(CHECKPOINT,) = STORED.glob("checkpoints/*.npz")
RESULTS = {name: each for name, each in recorded("stored").items() if name.endswith(".npz")}


def files_with(result):
    return [name for name, results in RESULTS.items() if result in results]


@pytest.fixture(params=["as released", "saved again"])
def load(request, tmp_path):
    def load_file(name):
        contents = hm.load(STORED / name)
        if request.param == "as released":
            return contents
        hm.save(contents, tmp_path / "again.npz")
        return hm.load(tmp_path / "again.npz")

    return load_file


def raw(path):
    """A file's description and its arrays, read without the toolbox."""
    with np.load(path) as file:
        arrays = dict(file)
    return json.loads(arrays["description"].tobytes())["contents"], arrays


def assert_holds(item, node, arrays):
    """Fail unless `item` is what this node of a raw description stands for."""
    if isinstance(node, list):
        assert isinstance(item, list)
        for entry, part in zip(item, node, strict=True):
            assert_holds(entry, part, arrays)
        return
    if not isinstance(node, dict):
        assert (type(item), item) == (type(node), node)
        return
    ((kind, parts),) = node.items()
    if kind == "array":
        np.testing.assert_array_equal(item, arrays[parts], strict=True)
    elif kind == "tuple":
        assert isinstance(item, tuple)
        assert_holds(list(item), parts["entries"], arrays)
    elif kind == "frame":
        assert item.index.name == parts["name"]
        assert (list(item.index), list(item.columns)) == (parts["index"], parts["columns"])
        assert_holds(item.to_numpy(), parts["values"], arrays)
    elif kind in ("dict", "SteadyState"):
        assert isinstance(item, dict if kind == "dict" else hm.SteadyState)
        assert list(item) == list(parts)
        assert_holds([item[name] for name in parts], list(parts.values()), arrays)
    elif kind == "Prior" or kind in hm.models.__all__:
        assert type(item).__name__ == kind
        assert_holds([getattr(item, name) for name in parts], list(parts.values()), arrays)
    else:
        # The private fields of a solution or a system may change, so look for each value anywhere.
        found = {fingerprint(leaf) for leaf in leaves(item)}
        lost = [leaf for leaf in raw_leaves(node, arrays) if fingerprint(leaf) not in found]
        assert not lost, f"the {kind} has lost {lost}"


def leaves(item):
    """Every array, number and name that can be reached from `item`."""
    if sparse.issparse(item):
        matrix = item.tocsr()
        yield from (matrix.data, matrix.indices, matrix.indptr, *matrix.shape)
    elif isinstance(item, Mapping):
        yield from leaves(list(item.items()))
    elif isinstance(item, list | tuple):
        for entry in item:
            yield from leaves(entry)
    elif hasattr(item, "__dict__"):
        if isinstance(item, hm.Basis) and not item.biorthogonal:
            yield sparse.csr_array(item.test.T @ item.trial).toarray()  # Version 1 stored this too.
        yield from leaves(list(vars(item).values()))
    else:
        yield item


def raw_leaves(node, arrays):
    """The same of a raw description, without the names of fields, flags and empty fields."""
    if isinstance(node, list):
        for part in node:
            yield from raw_leaves(part, arrays)
    elif isinstance(node, dict):
        ((kind, parts),) = node.items()
        if kind == "array":
            yield arrays[parts]
            return
        if kind in ("dict", "SteadyState"):
            yield from parts
        yield from raw_leaves(list(parts.values()), arrays)
    elif not isinstance(node, bool | None):
        yield node


def fingerprint(leaf):
    if isinstance(leaf, np.ndarray):
        return leaf.shape, leaf.astype(float).tobytes()
    return leaf


@pytest.mark.parametrize("name", [*RESULTS, f"checkpoints/{CHECKPOINT.name}"])
def test_a_file_opens_as_the_dictionary_that_was_saved(load, name):
    assert_holds(load(name), *raw(STORED / name))


@pytest.mark.parametrize("name", files_with("solution"))
def test_a_solution_gives_its_responses_moments_and_simulation(load, name):
    solution = load(name)["solution"]
    assert isinstance(solution, hm.Solution)
    assert_matches(calls.answers(solution), RESULTS[name]["solution"])


@pytest.mark.parametrize("name", files_with("den_haan"))
def test_a_solution_still_steers_the_whole_distribution(load, name):
    contents = load(name)
    test = hm.den_haan(contents["model"], contents["solution"], 10, seed=0)
    assert_matches(test.nonlinear, RESULTS[name]["den_haan"])


@pytest.mark.parametrize("name", files_with("irf"))
def test_a_system_solves(load, name):
    contents = load(name)
    stages = hm.discrete if isinstance(contents["model"], hm.DiscreteTimeModel) else hm.continuous
    assert_matches(stages.solve(contents["system"]).irf(), RESULTS[name]["irf"])


@pytest.mark.parametrize("method", ["full", "rational-krylov"])
def test_an_unreduced_system_reduces_and_solves(load, method):
    contents = load("linearize--ks.npz")
    reduced = hm.continuous.reduce(contents["model"], contents["system"], method)
    assert_matches(hm.continuous.solve(reduced).irf(), RESULTS["linearize--ks.npz"][method])


def test_a_steady_state_leads_to_the_responses_that_were_stored_after_it(load):
    contents = load("steady_state--ks.npz")
    solution = contents["model"].solve("full", steady=contents["steady"])
    stored = load("simulate--ks-full.npz")["irf"]["tfp"]
    responses = solution.irf(horizon=50, step=0.25)[stored.columns]
    pd.testing.assert_frame_equal(responses, stored, atol=1e-6)


def test_a_mode_has_its_intervals_and_starts_a_chain(load):
    contents = load("mode--rank.npz")
    released = RESULTS["mode--rank.npz"]
    mode, data = contents["mode"], contents["data"]
    assert_matches(mode.intervals(), released["intervals"])
    observables, priors = hm.models.medium_scale_specification(contents["variant"], list(data))
    posterior = hm.posterior(
        contents["model"], data, observables, priors, system=contents["system"]
    )
    assert posterior.log_density(mode.values) == pytest.approx(mode.log_density, abs=1e-4)
    chain = posterior.sample(mode, 20, seed=0, warm_up=0, progress=False)
    assert_matches(chain, released["chain"])


def lengthened(mode, folder):
    settings = {"seed": 0, "warm_up": 250, "checkpoints": folder, "progress": False}
    chain = calls.posterior().sample(mode, 500, **settings)
    assert [path.name for path in folder.iterdir()] == [CHECKPOINT.name]
    return chain


def test_a_chain_resumes_to_the_draws_of_one_that_never_stopped(load, tmp_path):
    folder = shutil.copytree(CHECKPOINT.parent, tmp_path / "chains")
    chain = lengthened(load("mode.npz")["mode"], folder)
    assert_matches({"draws": chain, "means": chain.mean()}, recorded("stored")["longer chain"])
    assert (folder / CHECKPOINT.name).read_bytes() != CHECKPOINT.read_bytes()


def test_a_resumed_chain_takes_its_first_draws_from_the_checkpoint(tmp_path):
    description, arrays = raw(CHECKPOINT)
    blocks = arrays[description["dict"]["blocks"]["array"]]  # (blocks, draws, parameters + 1)
    blocks[1, 0, -1] += 1000  # marks the density of the first draw after the warm-up
    np.savez(tmp_path / CHECKPOINT.name, **arrays)
    chain = lengthened(hm.load(STORED / "mode.npz")["mode"], tmp_path)
    chain.loc[0, "log_density"] -= 1000
    assert_matches(chain, recorded("stored")["longer chain"]["draws"])
