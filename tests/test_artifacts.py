import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hetmacro import InputError, _artifacts
from hetmacro._artifacts import load, save
from hetmacro._files import atomic
from hetmacro.models import RepresentativeAgent, TwoAssetSkills


def test_everything_comes_back_whole(tmp_path, ks_system, ks_solution):
    plain = {
        "model": RepresentativeAgent(TwoAssetSkills(labor_tax=0.2), 12.0),
        "mixed": [None, (1, "a"), 0.1],
    }
    contents = {"system": ks_system, "solution": ks_solution, "frame": ks_solution.irf(), **plain}
    save(tmp_path / "a.npz", contents)
    back = load(tmp_path / "a.npz")
    assert {key: back[key] for key in plain} == plain
    assert (back["system"].matrix != ks_system.matrix).nnz == 0
    assert back["system"].layout == ks_system.layout
    np.testing.assert_array_equal(back["solution"].steady.g, ks_solution.steady.g)
    pd.testing.assert_frame_equal(back["solution"].irf(), back["frame"], check_exact=True)


@pytest.mark.parametrize("kept", [0, 3, 200])
def test_a_damaged_file_is_named(tmp_path, kept):
    save(path := tmp_path / "a.npz", {"x": np.ones(100)})
    path.write_bytes(path.read_bytes()[:kept])
    with pytest.raises(InputError, match=r"a\.npz cannot be read"):
        load(path)


@given(position=st.integers(0, 2000), byte=st.integers(0, 255))
def test_a_changed_byte_is_named_or_harmless(tmp_path_factory, position, byte):
    save(path := tmp_path_factory.getbasetemp() / "a.npz", {"x": np.arange(100.0)})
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
        save(tmp_path / "a.npz", {})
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
