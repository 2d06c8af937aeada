"""The steps of Bayer and Luetticke (2018)."""

from typing import Any

from lib.plan import Economy, Plan, Setting, Step

SEED = Setting("bayer2018.seed")
PERIODS = Setting("bayer2018.periods")
RULE_SAMPLE = Setting("bayer2018.forecasting_rule")

# The parameters in which the economies of Figure 2 differ from their models'
KS_VARIANT = Setting("bayer2018.figure_2_ks")
HANK_VARIANT = Setting("bayer2018.figure_2_hank")


def declare(plan: Plan) -> None:
    """Add the paper's steps to the plan, section by section."""
    _krusell_smith(plan)
    _two_assets(plan)
    _uncertainty_shocks(plan)
    _robustness(plan)


def compare_methods(plan: Plan, steady: Step) -> dict[str, Step]:
    """Declare two linear solutions and two forecasting rules, each tested on one path of shocks.

    Args:
        plan: The plan to add to.
        steady: The steady state of a Krusell-Smith economy in discrete time.

    Returns:
        The tests, under "reduced", "full", "current-state" and "next-state".
    """
    tests = {}
    for name, method in {"reduced": "dct-copula", "full": "full"}.items():
        solved = plan.perturb(steady, method)
        tests[name] = plan.add(
            "accuracy",
            solved.name,
            "bayer2018.linear_test",
            solved=solved,
            seed=SEED,
            periods=PERIODS,
            two_states=True,
        )
    for regression in ("current-state", "next-state"):
        tests[regression] = plan.add(
            "solve",
            f"{steady.name}-rule-{regression}",
            "bayer2018.rule",
            steady=steady,
            regression=regression,
            seed=SEED,
            periods=PERIODS,
            sample=RULE_SAMPLE,
        )
    return tests


def _krusell_smith(plan: Plan) -> None:
    """Section 4.1: the method beside the full linearisation and Krusell and Smith's own."""
    steady = plan.steady_state("ks_discrete", Economy("ks-discrete"))
    tests = compare_methods(plan, steady)

    plan.figure("bayer2018/figure_01", "bayer2018.simulation", tests=tests, count_coefficients=True)
    plan.table("bayer2018/table_01", tests=tests)
    plan.table(
        "bayer2018/table_02",
        "bayer2018.den_haan_errors",
        tests=tests,
        caption="Table 2: Den Haan errors",
        rank=True,
    )
    plan.table(
        "bayer2018/table_03",
        "bayer2018.run_times",
        tests=tests,
        caption="Table 3: Run time for the Krusell-Smith model",
    )
    plan.table(
        "bayer2018/table_05",
        "bayer2018.parameters",
        steady=steady,
        caption="Table 5: Parameters of the Krusell-Smith model",
    )


def _two_assets(plan: Plan) -> None:
    """Section 4.2: the method's accuracy and run time on the two-asset model."""
    steady = plan.steady_state("hank", Economy("hank-two-asset"))
    test = plan.add(
        "accuracy",
        "hank",
        "bayer2018.linear_test",
        solved=plan.perturb(steady, "dct-copula"),
        seed=SEED,
        periods=Setting("bayer2018.hank_periods"),
        two_states=False,
    )

    plan.table("bayer2018/table_04", test=test)
    plan.table(
        "bayer2018/table_06",
        "bayer2018.parameters",
        steady=steady,
        caption="Table 6: Parameters of the two-asset model for Table 4",
    )


def _uncertainty_shocks(plan: Plan) -> None:
    """Figure 2: both economies' responses to a rise in income risk."""
    ks = plan.steady_state("ks_uncertainty", Economy("ks-discrete", variant=KS_VARIANT))
    hank = plan.steady_state("hank_uncertainty", Economy("hank-two-asset", variant=HANK_VARIANT))

    plan.figure(
        "bayer2018/figure_02",
        ks=plan.responses(plan.perturb(ks, "dct-copula", shock="uncertainty")),
        hank=plan.responses(plan.perturb(hank, "dct-copula", shock="uncertainty")),
    )
    plan.table(
        "bayer2018/table_07",
        "bayer2018.parameters",
        steady=hank,
        caption="Table 7: Parameters of the two-asset model for Figure 2",
    )


def _robustness(plan: Plan) -> None:
    """How Figure 2 changes with the number of income states, and with the compression."""
    robustness = plan.settings["bayer2018.robustness"]
    ks_of_figure_2 = plan.find("steady_state", "ks_uncertainty")
    ks = {}
    hank = {}
    for n_income in robustness["income_states"]:
        states = {"n_income": n_income}
        ks_economy = Economy("ks-discrete", states, KS_VARIANT)
        ks[str(n_income)] = plan.steady_state(f"ks_uncertainty_{n_income}", ks_economy)
        hank_economy = Economy("hank-two-asset", robustness["hank_grid"] | states, HANK_VARIANT)
        hank[str(n_income)] = plan.steady_state(f"hank_uncertainty_{n_income}", hank_economy)
    ks["most"] = ks_of_figure_2

    plan.figure(
        "bayer2018/figure_02_income_states",
        ks={name: _responses(plan, steady, "default", [{}]) for name, steady in ks.items()},
        hank={name: _responses(plan, steady, "default", [{}]) for name, steady in hank.items()},
    )

    compressions = [{"energy": energy} for energy in robustness["energies"]]
    compressions.append(compressions[-1] | {"n_copula": robustness["n_copula"]})
    first_hank = hank[str(robustness["income_states"][0])]
    plan.figure(
        "bayer2018/figure_02_compression",
        ks=_responses(plan, ks_of_figure_2, "compressions", compressions),
        hank=_responses(plan, first_hank, "compressions", compressions),
    )


def _responses(plan: Plan, steady: Step, label: str, options: list[dict[str, Any]]) -> Step:
    """The responses to income risk, once for each set of the method's options."""
    name = f"{steady.name}-{label}"
    step = plan.add("simulate", name, "bayer2018.uncertainty", steady=steady, options=options)
    return plan.measure(step)
