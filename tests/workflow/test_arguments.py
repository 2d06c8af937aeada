"""How the runner turns saved dictionaries and config values into a script's typed arguments."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

import hetmacro as hm
from hetmacro.models import RealBusinessCycle
from lib.arguments import plain, typed_arguments
from stages.results import AtRest, Calibrated, Result, Solved


@dataclass(frozen=True)
class Span:
    first: int
    last: int = 10


@dataclass(frozen=True, kw_only=True)
class Sample(Result):
    file: Path
    spans: dict[str, list[Span]]
    best: "Span | None"
    ends: tuple[Span, int]


@dataclass(frozen=True)
class Weighted:
    first: int
    last: int
    weight: float


@dataclass(frozen=True)
class OwnModel(RealBusinessCycle):
    pass


def built(annotation, value):
    def run(given: annotation): ...

    return typed_arguments(run, {"given": value})["given"]


def test_a_result_comes_back_whole_from_its_file(tmp_path):
    spans = {"early": [Span(1, 2), Span(3, 4)]}
    sample = Sample(file="a.csv", spans=spans, best=Span(1, 2), ends=(Span(0), 5))
    hm.save(plain(sample), tmp_path / "sample.npz")
    stored = hm.load(tmp_path / "sample.npz")
    assert stored["spans"]["early"][1] == {"first": 3, "last": 4}
    assert built(Sample, stored) == Sample(
        file=Path("a.csv"), spans=spans, best=Span(1, 2), ends=(Span(0), 5)
    )


def test_the_toolboxs_objects_and_their_subclasses_stay_whole():
    model = OwnModel()
    steady = model.steady_state()
    fields = plain(AtRest(model=model, steady=steady))
    again = built(AtRest[RealBusinessCycle], fields)
    assert fields["model"] is again.model is model
    assert fields["steady"] is again.steady is steady


def test_a_script_may_ask_for_fewer_fields_than_were_saved():
    stored = {"model": "m", "solution": np.eye(2), "seconds": {"solve": 1.5}, "made_from": {}}
    assert built(Calibrated[hm.Model] | None, stored | {"model": RealBusinessCycle()}) == (
        Calibrated(model=RealBusinessCycle(), seconds={"solve": 1.5})
    )


@pytest.mark.parametrize(
    ("annotation", "value", "expected"),
    [
        (Span, {"first": 1}, Span(1, 10)),
        (Span | None, None, None),
        (dict[str, Path], {"a": "b.csv"}, {"a": Path("b.csv")}),
        (tuple[Span, ...], [{"first": 1}, {"first": 2}], (Span(1), Span(2))),
        (Span | Weighted, {"first": 1, "last": 2, "weight": 0.5}, Weighted(1, 2, 0.5)),
        (Weighted | Span, {"first": 1, "last": 2}, Span(1, 2)),
        (
            Solved[int, Span],
            {"model": 1, "solution": {"first": 2}},
            Solved(model=1, solution=Span(2)),
        ),
        (dict[str, float], {"first": 1}, {"first": 1}),
    ],
)
def test_a_value_takes_its_annotated_type(annotation, value, expected):
    assert built(annotation, value) == expected


@pytest.mark.parametrize("annotation", [hm.Model, RealBusinessCycle, hm.Model | None])
def test_an_economy_arrives_as_the_model(annotation):
    described = {"name": "bkm-ra", "parameters": {"tfp_volatility": 0.02}}
    assert built(annotation, described) == RealBusinessCycle(tfp_volatility=0.02)


@pytest.mark.parametrize(
    ("annotation", "value", "message"),
    [
        (Span, {"last": 2}, r"given lacks the field 'first' of Span; it has: last"),
        (dict[str, list[Span]], {"a": [{"first": 1}, {}]}, r"given\['a'\]\[1\] lacks the field"),
        (Solved[int, Span], {"model": 1, "solution": {}}, r"given\.solution lacks the field"),
        (Span, 3, "given must have the fields of Span, but is 3"),
        (Span | Weighted, {}, "given lacks .* of Weighted.*; or .* of Span"),
        (tuple[int, int], [1], "given has 1 entries, not 2"),
        (hm.Model, {"model": 1}, "given is a model, so the step must pass an Economy"),
    ],
)
def test_a_misfit_names_the_script_and_the_place(annotation, value, message):
    with pytest.raises(hm.InputError, match=f"test_arguments: the argument {message}"):
        built(annotation, value)


def test_a_step_must_fit_the_signature():
    def run(span: Span, count=1): ...

    def unimported(span: "Missing"): ...  # noqa: F821

    with pytest.raises(hm.InputError, match="missing a required argument: 'span'"):
        typed_arguments(run, {})
    with pytest.raises(hm.InputError, match="unexpected keyword argument 'size'"):
        typed_arguments(run, {"span": {"first": 1}, "size": 2})
    with pytest.raises(hm.InputError, match="the argument count has no annotation"):
        typed_arguments(run, {"span": {"first": 1}, "count": 2})
    with pytest.raises(hm.InputError, match=r"must be imported.*Missing"):
        typed_arguments(unimported, {"span": 1})
