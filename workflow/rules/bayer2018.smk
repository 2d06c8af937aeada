# Bayer and Luetticke (2018)

SEED = Setting("bayer2018.seed")
PERIODS = Setting("bayer2018.periods")


def every_method(steady):
    """Two linear solutions and two forecasting rules, each tested on one path of shocks."""
    solved = {"reduced": plan.perturb(steady, "dct-copula"), "full": plan.perturb(steady, "full")}
    tests = {
        name: plan.add(
            "accuracy",
            step.name,
            "bayer2018.linear_test",
            solved=step,
            seed=SEED,
            periods=PERIODS,
            two_states=True,
        )
        for name, step in solved.items()
    }
    for regression in ("current-state", "next-state"):
        tests[regression] = plan.add(
            "solve",
            f"{steady.name}-rule-{regression}",
            "bayer2018.rule",
            steady=steady,
            regression=regression,
            seed=SEED,
            periods=PERIODS,
            sample=Setting("bayer2018.forecasting_rule"),
        )
    return tests


# Section 4.1: Krusell-Smith
ks_discrete = plan.steady_state("ks_discrete", Economy("ks-discrete"))
ks_tests = every_method(ks_discrete)

plan.figure("bayer2018/figure_01", "bayer2018.simulation", tests=ks_tests, count_coefficients=True)
plan.table("bayer2018/table_01", tests=ks_tests)
plan.table(
    "bayer2018/table_02",
    "bayer2018.den_haan_errors",
    tests=ks_tests,
    caption="Table 2: Den Haan errors",
    rank=True,
)
plan.table(
    "bayer2018/table_03",
    "bayer2018.run_times",
    tests=ks_tests,
    caption="Table 3: Run time for the Krusell-Smith model",
)
plan.table(
    "bayer2018/table_05",
    "bayer2018.parameters",
    steady=ks_discrete,
    caption="Table 5: Parameters of the Krusell-Smith model",
)

# Section 4.2: the two-asset model
hank = plan.steady_state("hank", Economy("hank-two-asset"))
hank_test = plan.add(
    "accuracy",
    "hank",
    "bayer2018.linear_test",
    solved=plan.perturb(hank, "dct-copula"),
    seed=SEED,
    periods=Setting("bayer2018.hank_periods"),
    two_states=False,
)
plan.table("bayer2018/table_04", test=hank_test)
plan.table(
    "bayer2018/table_06",
    "bayer2018.parameters",
    steady=hank,
    caption="Table 6: Parameters of the two-asset model for Table 4",
)

# Figure 2, and how it changes with the number of income states and with the compression
KS_VARIANT, HANK_VARIANT = Setting("bayer2018.figure_2_ks"), Setting("bayer2018.figure_2_hank")
ks_risk = plan.steady_state("ks_uncertainty", Economy("ks-discrete", variant=KS_VARIANT))
hank_risk = plan.steady_state("hank_uncertainty", Economy("hank-two-asset", variant=HANK_VARIANT))
ks_risk_paths = plan.responses(plan.perturb(ks_risk, "dct-copula"))
plan.figure(
    "bayer2018/figure_02",
    ks=ks_risk_paths,
    hank=plan.responses(plan.perturb(hank_risk, "dct-copula")),
)
plan.table(
    "bayer2018/table_07",
    "bayer2018.parameters",
    steady=hank_risk,
    caption="Table 7: Parameters of the two-asset model for Figure 2",
)


def under_options(steady, label, options):
    return plan.add(
        "simulate",
        f"{steady.name}-{label}",
        "bayer2018.uncertainty",
        steady=steady,
        options=options,
    )


robustness = plan.settings["bayer2018.robustness"]
compressions = [{"energy": energy} for energy in robustness["energies"]]
compressions.append(compressions[-1] | {"n_copula": robustness["n_copula"]})
ks_by_states, hank_by_states = {}, {}
for n in robustness["income_states"]:
    ks_by_states[str(n)] = plan.steady_state(
        f"ks_uncertainty_{n}", Economy("ks-discrete", {"n_income": n}, KS_VARIANT)
    )
    smaller = Economy("hank-two-asset", robustness["hank_grid"] | {"n_income": n}, HANK_VARIANT)
    hank_by_states[str(n)] = plan.steady_state(f"hank_uncertainty_{n}", smaller)

plan.figure(
    "bayer2018/figure_02_income_states",
    ks={
        name: under_options(steady, "default", [{}])
        for name, steady in (ks_by_states | {"most": ks_risk}).items()
    },
    hank={name: under_options(steady, "default", [{}]) for name, steady in hank_by_states.items()},
)
plan.figure(
    "bayer2018/figure_02_compression",
    ks=under_options(ks_risk, "compressions", compressions),
    hank=under_options(next(iter(hank_by_states.values())), "compressions", compressions),
)
