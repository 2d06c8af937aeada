# Boppart, Krusell and Mitman (2017)

SMALL, LARGE = Setting("boppart2017.shock_size"), Setting("boppart2017.large_shock_size")
SAMPLE = Setting("boppart2017.sample")


def by_responses(steady, method, changes=None, label="", **options):
    """A solution that is not a law of motion, of the model with `changes` to its dynamics."""
    name = f"{steady.name}-{label or method}"
    step = plan.add(
        "solve",
        name,
        "boppart2017.solve",
        steady=steady,
        method=method,
        changes=changes or {},
        options=options,
    )
    step.modules += DISCRETE_METHODS
    step.memory_mb += step.n_nodes * 20_000 // 10**6  # the fake-news algorithm's expectations
    return step


# Section 5.2.1: the representative agent
rbc = plan.steady_state("bkm_ra", Economy("bkm-ra"))
ra = by_responses(rbc, "mit-shock", size=SMALL, n_dates=500)
ra_linear = plan.perturb(rbc, "full")

plan.figure("boppart2017/figure_01", solved=ra, linear=ra_linear)
plan.table(
    "boppart2017/table_01",
    mit=ra,
    first=ra_linear,
    second=by_responses(rbc, "second-order"),
    sample=SAMPLE,
)
plan.table("boppart2017/table_02", solved=ra, sample=SAMPLE)

# Sections 5.2.2 and 5.2.3: heterogeneous agents
ha_steady = plan.steady_state("bkm_ha", Economy("bkm-ha"))
ha = by_responses(ha_steady, "mit-shock", size=SMALL)
checks = plan.add(
    "accuracy",
    "bkm_ha-linearity",
    "boppart2017.linearity",
    steady=ha_steady,
    small=SMALL,
    large=LARGE,
)

plan.table("boppart2017/calibration", steady=ha_steady, checks=checks)
plan.figure("boppart2017/figure_02", "boppart2017.two_economies", ha=ha, ra=ra, shock="tfp")
plan.figure("boppart2017/figure_03", "boppart2017.two_economies", ha=ha, ra=ra, shock="investment")
plan.table("boppart2017/table_03", solved=ha, sample=SAMPLE)
plan.figure("boppart2017/figure_04", solved=ha)
plan.figure("boppart2017/figure_05", "boppart2017.sizes", checks=checks, shock="tfp")
plan.figure("boppart2017/figure_06", "boppart2017.sizes", checks=checks, shock="investment")
plan.figure("boppart2017/figure_07", checks=checks)

# Section 5.2.4: the externality, and transfers under both signs of their rule
policies = {
    name: by_responses(
        ha_steady,
        "mit-shock",
        {"externality": Setting("boppart2017.externality"), "transfer_response": sign},
        name,
        size=SMALL,
    )
    for name, sign in {"laissez_faire": 0, "literal": 1, "countercyclical": -1}.items()
}
plan.figure(
    "boppart2017/figure_08", "boppart2017.wages", solved=policies["laissez_faire"], shock="tfp"
)
plan.figure(
    "boppart2017/figure_09",
    "boppart2017.wages",
    solved=policies["laissez_faire"],
    shock="investment",
)
plan.figure("boppart2017/figure_10", "boppart2017.transfers", policies=policies, shock="tfp")
plan.figure("boppart2017/figure_11", "boppart2017.transfers", policies=policies, shock="investment")
plan.table("boppart2017/table_04", policies=policies, sample=SAMPLE)
