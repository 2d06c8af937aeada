import subprocess
import sys
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hetmacro as hm
from hetmacro import InputError, load, save
from hetmacro.core import _artifacts, atomic
from hetmacro.models import RepresentativeAgent, TwoAssetSkills
from huggett import Huggett
from support import AssetPrice, Forecaster


def test_everything_comes_back_whole(tmp_path, ks_system, ks_solution):
    plain = {
        "model": RepresentativeAgent(TwoAssetSkills(labor_tax=0.2), 12.0),
        "mixed": [None, (1, "a"), 0.1],
    }
    contents = {"system": ks_system, "solution": ks_solution, "frame": ks_solution.irf(), **plain}
    save(contents, tmp_path / "a.npz")
    back = load(tmp_path / "a.npz")
    assert {key: back[key] for key in plain} == plain
    assert (back["system"].matrix != ks_system.matrix).nnz == 0
    assert back["system"].layout == ks_system.layout
    np.testing.assert_array_equal(back["solution"].steady.g, ks_solution.steady.g)
    pd.testing.assert_frame_equal(back["solution"].irf(), back["frame"], check_exact=True)


@pytest.mark.parametrize("kept", [0, 3, 200])
def test_a_damaged_file_is_named(tmp_path, kept):
    save({"x": np.ones(100)}, path := tmp_path / "a.npz")
    path.write_bytes(path.read_bytes()[:kept])
    with pytest.raises(InputError, match=r"a\.npz cannot be read"):
        load(path)


@given(position=st.integers(0, 2000), byte=st.integers(0, 255))
def test_a_changed_byte_is_named_or_harmless(tmp_path_factory, position, byte):
    save({"x": np.arange(100.0)}, path := tmp_path_factory.getbasetemp() / "a.npz")
    content = bytearray(path.read_bytes())
    content[position % len(content)] = byte
    path.write_bytes(content)
    try:
        outcome = load(path)["x"].tolist() == list(range(100))
    except InputError as error:
        outcome = "a.npz" in str(error)
    assert outcome


def test_a_later_format_is_refused(tmp_path, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(_artifacts, "FORMAT_VERSION", 99)
        save({}, tmp_path / "a.npz")
    with pytest.raises(InputError, match="format version 99"):
        load(tmp_path / "a.npz")


def test_a_failed_write_leaves_the_old_file_alone(tmp_path):
    (path := tmp_path / "a.txt").write_text("old")

    def interrupted():
        with atomic(path) as partial:
            partial.write_text("half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        interrupted()
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def again(item, folder):
    save(item, folder / "item.npz")
    return load(folder / "item.npz")


def test_a_users_results_load_where_their_model_is_unknown(tmp_path):
    model = Huggett(risk_aversion=3, n_assets=30)
    steady = model.steady_state()
    solution = model.solve("full", steady=steady)
    save(steady, tmp_path / "steady.npz")
    save(solution, tmp_path / "solution.npz")
    save({"model": model}, tmp_path / "model.npz")
    program = (
        "import hetmacro as hm;"
        "print(hm.load('steady.npz').r, hm.load('solution.npz').irf().loc[3, 'r']);"
        "hm.load('model.npz')"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True
    )
    assert list(map(float, done.stdout.split())) == [steady.r, solution.irf().loc[3, "r"]]
    assert "holds a model of the class Huggett from huggett; import or define" in done.stderr
    assert load(tmp_path / "model.npz") == {"model": model}
    resolved = model.solve("full", steady=load(tmp_path / "steady.npz"))
    pd.testing.assert_frame_equal(resolved.irf(), solution.irf(), check_exact=True)


def test_a_users_model_is_not_taken_for_the_built_in_one_of_its_name(tmp_path):
    @dataclass(frozen=True)
    class KrusellSmith(hm.models.KrusellSmith):
        subsidy: float = 0.0

    KrusellSmith.__qualname__ = "KrusellSmith"
    assert again(KrusellSmith(subsidy=0.1), tmp_path) == KrusellSmith(subsidy=0.1)
    assert type(again(hm.models.KrusellSmith(), tmp_path)) is hm.models.KrusellSmith


@pytest.mark.parametrize(
    ("model", "method"),
    [
        (AssetPrice(), "full"),
        (Forecaster(), "full"),
        (Forecaster(), "sequence-space"),
        (hm.model_named("bkm-ra"), "second-order"),
        (hm.model_named("ks-discrete", n_assets=30), "dct-copula"),
    ],
)
def test_every_kind_of_solution_answers_as_before(tmp_path, model, method):
    solution = model.solve(method)
    back = again(solution, tmp_path)
    assert type(back) is type(solution)
    assert back.diagnostics == solution.diagnostics
    for ask in (lambda s: s.irf(), lambda s: s.moments(), lambda s: s.simulate(20, seed=1)):
        pd.testing.assert_frame_equal(ask(back), ask(solution), rtol=1e-12)


def test_experiments_and_histories_come_back(tmp_path):
    model = Forecaster()
    solution = model.solve("full")
    data = solution.simulate(11, seed=0).set_axis(pd.period_range("1999Q1", periods=12, freq="Q"))
    results = {
        "path": hm.transition(model, size=2),
        "checks": hm.linearity(model, 5),
        "history": hm.smooth(solution, data, {"p": hm.Observable("p", error=0.1)}),
    }
    back = again(results, tmp_path)
    assert back["path"].state_at(2.5) == results["path"].state_at(2.5)
    pd.testing.assert_frame_equal(back["checks"].nonlinear, results["checks"].nonlinear)
    pd.testing.assert_frame_equal(
        back["history"].replay(solution), results["history"].replay(solution)
    )


MIXED = pd.DataFrame(
    {
        "count": [1, 2, 3],
        "word": ["a", None, "c"],
        "flag": [True, False, True],
        "share": [0.5, np.nan, np.inf],
        "group": pd.Categorical(["low", "high", "low"], ["low", "high"], ordered=True),
        "maybe": pd.array([1, None, 3], dtype="Int64"),
    }
)


@pytest.mark.parametrize(
    "frame",
    [
        MIXED,
        MIXED.set_axis(pd.date_range("2001-01-01", periods=3, freq="QS", name="date")),
        MIXED.set_axis(pd.date_range("2001-01-01", periods=3, tz="UTC")),
        MIXED.set_axis(pd.period_range("2001Q3", periods=3, freq="Q")),
        MIXED.set_index(["count", "flag"]),
        MIXED[["share", "share"]],
        MIXED[["count", "count"]],
        MIXED.iloc[:0],
        MIXED[[]],
    ],
)
def test_a_table_keeps_its_labels_and_types(tmp_path, frame):
    pd.testing.assert_frame_equal(again(frame, tmp_path), frame, check_exact=True)
    for _, column in frame.items():
        pd.testing.assert_series_equal(again(column, tmp_path), column, check_exact=True)


SCALARS = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text()
# Keys that the format itself uses must be safe too.
KEYS = SCALARS | st.sampled_from(["array", "dict", "tuple", "self", "description"])


@given(
    st.recursive(
        SCALARS,
        lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(KEYS, inner),
        max_leaves=12,
    )
)
def test_any_nest_of_plain_values_comes_back(tmp_path_factory, item):
    assert again(item, tmp_path_factory.getbasetemp()) == item


def test_the_file_has_the_name_that_was_given(tmp_path):
    save(np.arange(3), str(tmp_path / "new folder" / "result"))
    assert [path.name for path in (tmp_path / "new folder").iterdir()] == ["result"]
    assert load(str(tmp_path / "new folder" / "result")).tolist() == [0, 1, 2]


@pytest.mark.parametrize("thing", [print, {1, 2}, np.array([None]), np.ma.masked_all(2), 1j])
def test_what_cannot_be_saved_is_named_and_the_old_file_stays(tmp_path, thing):
    save("old", path := tmp_path / "a.npz")
    with pytest.raises(InputError, match=r"item\.inner is of the type .* cannot be saved"):
        save({"inner": [thing]}, path)
    assert load(path) == "old"


def test_mistakes_with_the_path_are_named(tmp_path):
    with pytest.raises(InputError, match=r"the path in save\(item, path\) must be text"):
        save(tmp_path / "a.npz", {"x": 1})
    with pytest.raises(InputError, match=r"absent\.npz cannot be read: No such file"):
        load(tmp_path / "absent.npz")
    with pytest.raises(InputError, match="cannot be written"):
        save(1, tmp_path)
