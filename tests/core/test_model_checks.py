"""A user's model gets every check, and each message names the cause."""

from dataclasses import dataclass

import numpy as np
import pytest

import hetmacro as hm
from economies import Growth, Lenders, Savers
from support import AssetPrice, gap

PATH_METHODS = ("sequence-space", "mit-shock")


@pytest.mark.parametrize(
    ("chain", "message"),
    [
        (((0.85, 0.2), (0.15, 0.8)), "sums to 1.05.*transpose it"),
        (((0.85, 0.15), (0.2, 0.799)), "row 1 .* sums to 0.999, and must sum to one"),
        (((-0.15, 0.15), (0.2, -0.2)), "probabilities, not rates"),
    ],
)
def test_an_income_chain_must_be_one(chain, message):
    with pytest.raises(hm.DistributionError, match=message):
        Savers(chain).steady_state()


def test_a_chain_must_stay_one_when_a_shock_moves_it():
    class Leaking(Savers):
        def transition(self, x):
            return np.array(self.chain) + np.array([[0, 0], [x.Z, 0]])

    with pytest.raises(hm.DistributionError, match=r"row 1 .* when prices and shocks move"):
        Leaking().solve()


def test_lotteries_must_move_everyone():
    class Forgetful(Savers):
        def choose(self, v_next, x, ahead, steady):
            choices = super().choose(v_next, x, ahead, steady)
            lottery = hm.Lottery(choices.motion.lotteries[0].inner, probability=0.9)
            return hm.Choices(
                choices.v, hm.Motion((lottery,), self.transition(x)), choices.outcomes
            )

    with pytest.raises(hm.DistributionError, match=r"probabilities sum to 0\.9"):
        Forgetful().steady_state()


@pytest.mark.parametrize("model", [Savers(), Lenders()])
def test_masses_must_be_masses(model):
    steady = model.steady_state()
    negative = steady.g.copy()
    negative[0, -1] -= 1e-3
    with pytest.raises((hm.DistributionError, hm.NoEquilibriumError), match=r"\bg\b"):
        model.solve(steady=hm.SteadyState(**{**steady, "g": negative}))


@pytest.mark.parametrize("model", [Savers(top=4.5), Lenders(top=1.5)])
def test_a_crowded_top_names_its_parameter(model):
    with pytest.warns(hm.GridWarning, match="sit at the grid's top.*raise top") as caught:
        steady = model.steady_state()
    assert len(caught) == 1
    with pytest.warns(hm.GridWarning, match="raise top"):
        model.solve("full", steady=hm.SteadyState(**steady))


@dataclass(frozen=True)
class Targeted(hm.DiscreteTimeModel):
    """Debt returns to a target, which enters the equations only through the steady state."""

    target: float = 1.0
    speed: float = 0.2
    spare: float = 0.0
    predetermined = ("B",)

    def shocks(self):
        return {"deficit": hm.Shock.ar1("D", 0.0, 0.01)}

    def conditions(self, x, ahead, steady):
        return hm.Conditions(residuals={"B": x.B - self.speed * (x.B - steady.B) + x.D - ahead.B})

    def steady_state(self):
        return hm.SteadyState(B=self.target)


def test_a_steady_state_of_another_target_is_refused(tmp_path):
    hm.save(Targeted().steady_state(), tmp_path / "steady.npz")
    steady = hm.load(tmp_path / "steady.npz")
    for call in (Targeted(2.0).solve, lambda steady: hm.transition(Targeted(2.0), steady=steady)):
        with pytest.raises(
            hm.InputError, match=r"target = 1\.0 \(its B is 1, where this model's is 2"
        ):
            call(steady=steady)


def test_a_target_is_found_when_it_enters_the_dynamics_too():
    class Scaled(Targeted):
        def conditions(self, x, ahead, steady):
            gap = (x.B - steady.B) / self.target
            return hm.Conditions(residuals={"B": x.B - 0.2 * gap + x.D - ahead.B})

    with pytest.raises(hm.InputError, match="belongs to a model with target"):
        Scaled(2.0).solve(steady=Scaled().steady_state())


def test_a_steady_state_serves_other_dynamics_without_being_computed_again():
    calls = []

    class Counted(Targeted):
        def steady_state(self):
            calls.append(self)
            return super().steady_state()

    steady = Counted().steady_state()
    assert Counted(speed=0.5).solve(steady=steady).irf().loc[2, "B"] == pytest.approx(0.5)
    assert len(calls) == 1
    assert Counted(spare=1.0).solve(steady=steady).irf().loc[2, "B"] == pytest.approx(0.8)


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("ks-discrete", {"n_income": 3}),
        ("ks-discrete", {"n_assets": 30}),
        ("ks-continuous", {"n_assets": 30}),
    ],
)
def test_a_steady_state_on_another_grid_is_refused(name, change):
    model = hm.model_named(name, n_assets=40)
    steady = model.steady_state()
    with pytest.raises(hm.HetmacroError, match=f"belongs to a model with {next(iter(change))}"):
        model.replace(**change).solve(steady=steady)
    with pytest.raises(hm.HetmacroError, match="shape"):
        model.replace(**change).solve(steady=hm.SteadyState(**steady))


@pytest.mark.parametrize(
    ("model", "change"),
    [
        (Savers(), {"patience": 0.94}),
        (Savers(), {"persistence": 0.5}),
        (Lenders(), {"supply": 1.1}),
    ],
)
def test_a_solution_of_other_parameters_is_refused(model, change):
    with pytest.raises(
        hm.InputError, match=f"solution belongs to a model with {next(iter(change))}"
    ):
        hm.den_haan(model.replace(**change), model.solve("full"), 5, seed=0)


@pytest.mark.parametrize(
    ("base", "slip", "message"),
    [
        (Growth, {"rate": ("Y",)}, "rate means nothing.*did you mean 'rates'"),
        (AssetPrice, {"statics": ("p",)}, "did you mean 'static'"),
        (AssetPrice, {"rates": "stock"}, r"must be a tuple, so write \('stock',\)"),
    ],
)
def test_a_mistyped_declaration_is_refused(base, slip, message):
    with pytest.raises(hm.ModelError, match=message):
        type("Slip", (base,), slip)().solve()


@pytest.mark.parametrize(
    "read", [lambda x, ahead, steady: ahead.k, lambda x, ahead, steady: steady.k]
)
def test_a_mistyped_variable_gets_the_nearest_name(read):
    slip = type("Slip", (Growth,), {"more_outputs": lambda self, *levels: {"L": read(*levels)}})
    with pytest.raises(hm.ModelError, match="'k'; did you mean 'K'"):
        slip().solve()


def variance_of_logs(c, g):
    return (g * np.log(c) ** 2).sum() - (g * np.log(c)).sum() ** 2


def test_a_name_that_is_an_integral_and_an_outcome():
    model = Savers()
    steady = model.steady_state()

    def solved(statistic):
        return model.solve("full", steady=steady, statistics={"s": statistic}).irf()

    with pytest.raises(hm.ModelError, match=r"ambiguous.*x\.by_node\.C or x\.aggregate\.C"):
        solved(lambda x: variance_of_logs(x.C, x.g))
    with pytest.warns(hm.ModelWarning, match="ambiguous"):
        solved(lambda x: (x.g * (x.v / x.C) ** 2).sum())
    by_node = solved(lambda x: variance_of_logs(x.by_node.C, x.g))["s"]
    np.testing.assert_allclose(by_node, solved(lambda x: variance_of_logs(x.v, x.g))["s"])
    assert by_node.abs().max() > 1e-3
    for aggregate in (lambda x: np.log(x.aggregate.C), lambda x: np.log(x.C)):
        responses = solved(aggregate)
        np.testing.assert_allclose(responses["s"], responses["C"], atol=1e-6)


@pytest.mark.parametrize("base", [Growth, Savers, AssetPrice, Lenders])
def test_a_shock_that_enters_no_equation_is_reported(base):
    class Idle(base):
        def shocks(self):
            return super().shocks() | {"taste": hm.Shock("X", 0.5, 0.01)}

    with pytest.warns(hm.ModelWarning, match="the shock taste enters no equation"):
        responses = Idle().solve().irf("taste")
    np.testing.assert_allclose(responses.drop(columns="X"), 0, atol=1e-9)


@pytest.mark.parametrize("method", Growth.methods)
def test_an_equation_that_is_stated_twice_is_named(method):
    class Twice(Growth):
        def conditions(self, x, ahead, steady):
            resources = super().conditions(x, ahead, steady).residuals["K"]
            return hm.Conditions(residuals={"C": 3 * resources, "K": resources})

    with pytest.raises(hm.ModelError, match="the equations for C, K are not independent"):
        Twice().solve(method)


class Floor(Growth):
    def more_outputs(self, x, ahead, steady):
        return {"F": np.maximum(x.C, steady.C)}


@pytest.mark.parametrize("method", [None, "full", *PATH_METHODS])
@pytest.mark.filterwarnings("ignore::hetmacro.AccuracyWarning")
def test_a_kink_at_the_steady_state_is_reported(method):
    with pytest.warns(hm.ModelWarning, match=r"kink .* the output F \(in C\)"):
        Floor().solve(method)


def test_a_kink_has_no_second_order_but_has_a_transition():
    with pytest.raises(hm.ModelError, match="no second derivative"):
        Floor().solve("second-order")
    impacts = [hm.transition(Floor(), size=size).responses.loc[0, "F"] for size in (1, -1)]
    assert impacts == pytest.approx([1, 0], abs=1e-4)


def test_a_kink_in_the_households_or_in_continuous_time_is_reported():
    class Insured(Savers):
        def transition(self, x):
            return np.array(self.chain) + max(x.Z, 0) * np.array([[0, 0], [1, -1]])

    class Floored(Lenders):
        def income(self, r, z=0.0):
            return super().income(r, np.maximum(z, 0))

    with pytest.warns(hm.ModelWarning, match=r"the households' choices \(in Z\)"):
        Insured().solve("full")
    with pytest.warns(hm.ModelWarning, match=r"the equation for g \(in Z\)"):
        Floored().solve()


@pytest.mark.parametrize(
    "twice_output",
    [
        lambda y: np.sum(np.stack([y, y])),
        lambda y: 2 * np.mean(np.stack([y, y])),
        lambda y: max(2 * y, 0.01),
        lambda y: 2 * y if y > 0 else y,
    ],
)
def test_code_that_takes_no_paths_gives_the_same_by_every_method(twice_output):
    class Scalar(Growth):
        def output(self, x):
            return twice_output(super().output(x)) / 2

    model = Scalar()
    results = [model.solve(method).irf() for method in ("full", *PATH_METHODS)]
    for responses in (*results, hm.transition(model).responses):
        np.testing.assert_allclose(responses["Y"], model.exact_output(), rtol=1e-4)


TWO_CHAINS = np.kron(np.eye(2), [[0.85, 0.15], [0.2, 0.8]])
TYPES = {"chain": tuple(map(tuple, TWO_CHAINS)), "efficiency": (1.4, 0.5, 0.9, 0.8)}


@pytest.mark.filterwarnings("ignore::hetmacro.AccuracyWarning")
@pytest.mark.parametrize(
    "model",
    [
        Savers(**TYPES, masses=(0.3, 0.7), n_assets=25),
        Lenders(
            tuple(map(tuple, TWO_CHAINS - np.eye(4))), TYPES["efficiency"], (0.3, 0.7), n_assets=30
        ),
    ],
)
def test_permanent_types_keep_their_stated_masses_by_every_method(model):
    steady = model.steady_state()
    assert steady.g[:2].sum() == pytest.approx(0.3)
    exact = 100 * hm.transition(model, size=0.01, steady=steady).responses
    for method in (None, *model.methods):
        options = {"splines": False} if method == "krylov-spline" else {}
        solution = model.solve(method, steady=steady, **options)
        allowed = 0.01 + 3 * solution.diagnostics["error"]
        assert gap(solution.irf(), exact) < min(allowed, 0.2), method


def test_permanent_types_without_stated_masses_are_reported():
    with pytest.warns(hm.ModelWarning, match="2 permanent types.*masses="):
        Savers(**TYPES).steady_state()
    with pytest.raises(hm.InputError, match="sum to one"):
        Savers(**TYPES, masses=(0.3, 0.3)).steady_state()


def test_a_subclass_with_another_constant_has_its_own_steady_state():
    class Low(Targeted):
        level = 1.0

        def steady_state(self):
            return hm.SteadyState(B=self.level)

    class High(Low):
        level = 2.0

    with pytest.raises(hm.InputError, match="its B is 1"):
        High().solve(steady=Low().steady_state())


def test_settings_that_only_look_like_declarations_pass():
    @dataclass(frozen=True)
    class Dated(Growth):
        method: str = "full"
        dates = ("1980Q1", "2019Q4")

    np.testing.assert_allclose(Dated().solve().irf()["Y"], Dated().exact_output())


def test_smooth_terms_without_a_slope_are_no_kinks():
    class Quadratic(Savers):
        rates = ("r", "profits")

        def transition(self, x):
            return np.array(self.chain) + 50 * x.Z**2 * np.array([[0, 0], [1, -1]])

        def conditions(self, x, ahead, steady):
            found = super().conditions(x, ahead, steady)
            output = found.outputs["Y"]
            profits = output - 0.7 * output - 0.3 * output / x.K * x.K
            return hm.Conditions(
                residuals=found.residuals, outputs={"Y": output, "profits": profits}
            )

    expected = Savers().solve("full").irf()
    for method in (None, "sequence-space"):
        assert gap(Quadratic().solve(method).irf(), expected) < 2e-3


def test_a_branch_on_a_whole_path_is_found_where_it_binds():
    class Bounded(Growth):
        def more_outputs(self, x, ahead, steady):
            floor = 0.98 * steady.C
            return {"F": x.C if np.all(floor < x.C) else floor + 0 * x.C}

    path = hm.transition(Bounded(), size=-5).responses
    np.testing.assert_allclose(path["F"], np.maximum(path["C"], 100 * np.log(0.98)))


def test_a_motion_of_ones_own_is_not_taken_for_permanent_types():
    class Switching(hm.Motion):
        def forward(self, g):
            return np.array(Savers.chain).T @ super().forward(g)

        def expect(self, values):
            return super().expect(np.array(Savers.chain) @ values)

    class Own(Savers):
        def choose(self, v_next, x, ahead, steady):
            choices = super().choose(v_next, x, ahead, steady)
            return hm.Choices(
                choices.v, Switching(choices.motion.lotteries, np.eye(2)), choices.outcomes
            )

    assert gap(Own().solve("full").irf(), Savers().solve("full").irf()) < 1e-5


def test_permanent_types_may_lie_on_a_middle_axis():
    class Patient(Savers):
        def choose(self, v_next, x, ahead, steady):
            v_next = np.broadcast_to(v_next.reshape(2, -1, self.n_assets), (2, 2, self.n_assets))
            patience = np.array([[0.95], [0.93]])
            cash = (
                (1 + x.r) * self.grid
                + x.w * np.array(self.efficiency)[:, None, None]
                + 0 * patience
            )
            marginal = np.tensordot(self.chain, v_next**-2.0, 1)
            c, saving = hm.one_asset_step(patience * (1 + ahead.r) * marginal, cash, self.grid, 2.0)
            motion = hm.Motion((hm.Lottery((self.grid, saving)),), np.array(self.chain))
            return hm.Choices(c, motion, {"A": saving, "C": c})

        def households_at(self, x, v, g, masses):
            v = np.broadcast_to(v.reshape(2, -1, self.n_assets), (2, 2, self.n_assets))
            return super().households_at(x, v, g, masses=masses)

    model = Patient(masses=(0.6, 0.4), n_assets=25)
    steady = model.steady_state()
    assert steady.g[:, 0].sum() == pytest.approx(0.6)
    exact = model.solve("sequence-space", steady=steady).irf()
    for method in (None, "full"):
        assert gap(model.solve(method, steady=steady).irf(), exact) < 2e-3
