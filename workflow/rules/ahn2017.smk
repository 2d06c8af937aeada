# Ahn, Kaplan, Moll, Winberry and Wolf (2017)


def papers_method(linear, order):
    """As in the authors' code the root count is forced. An exhibit says where that was needed."""
    label = f"order_{plan.settings[order.key]}"
    return plan.solve(linear, "krylov-spline", label, order=order, force_root_count=True)


def twin_responses(steady):
    return plan.responses(plan.add("solve", f"{steady.name}-twin", "stages.twin", steady=steady))


def accuracy(solved, volatility=None):
    name = solved.name if volatility is None else f"{solved.name}-volatility_{volatility:g}"
    arguments = {"solved": solved, "test": Setting("ahn2017.den_haan"), "volatility": volatility}
    if not plan.settings["job_per_seed"]:
        return plan.add("accuracy", name, "stages.accuracy", **arguments)
    parts = {
        str(seed): plan.add("accuracy", f"{name}-{seed}", "stages.accuracy", **arguments, only=seed)
        for seed in range(plan.settings["ahn2017.den_haan.seeds"])
    }
    return plan.add("accuracy", name, "stages.pool_accuracy", parts=parts)


# Sections 2 and 3: Krusell-Smith
ks = plan.linearize(plan.steady_state("ks", Economy("ks-continuous")))
ks_full = plan.solve(ks, "full")
ks_reduced = papers_method(ks, Setting("ahn2017.ks_order"))
ks_next_order = papers_method(ks, Setting("ahn2017.ks_next_order"))
ks_paths = {"Full": plan.responses(ks_full), "Reduced": plan.responses(ks_reduced)}
den_haan = {f"{sigma:g}": accuracy(ks_full, sigma) for sigma in (0.0001, 0.001, 0.007, 0.01, 0.05)}

plan.table(
    "ahn2017/table_01",
    "shared.run_times",
    runs={"Full": ks_paths["Full"]},
    caption="Table 1: Run time for solving the Krusell-Smith model",
)
plan.table("ahn2017/table_02", tests=den_haan)
plan.table(
    "ahn2017/table_03",
    "shared.run_times",
    runs=ks_paths,
    caption="Table 3: Run time for solving the Krusell-Smith model, full and reduced",
)
plan.figure(
    "ahn2017/figure_01",
    full=ks_paths["Full"],
    reduced=ks_paths["Reduced"],
    next_order=plan.responses(ks_next_order),
)
plan.figure("ahn2017/figure_02", linear=ks)
plan.figure("ahn2017/figure_03", test=accuracy(ks_reduced))
plan.table(
    "ahn2017/consistency_check", reduced=accuracy(ks_reduced), next_order=accuracy(ks_next_order)
)

# Section 4: the two-asset model
steady = plan.steady_state("two_asset", Economy("two-asset"))
two_asset = plan.linearize(steady)
rational = plan.responses(plan.solve(two_asset, "rational-krylov"))
by_order = {
    role: plan.responses(papers_method(two_asset, Setting(f"ahn2017.two_asset_orders.{role}")))
    for role in ("low", "timed", "main", "check")
}
fixed_rate = plan.linearize(
    plan.steady_state("fixed_rate", Economy("two-asset", {"liquid_market": "fixed-rate"}))
)
groups = plan.linearize(steady, "ahn2017.hand_to_mouth", "hand_to_mouth")
propensities = plan.add("simulate", "mpc", "ahn2017.propensities", steady=steady)
earnings = plan.add(
    "simulate", "earnings", "ahn2017.earnings", steady=steady, sample=Setting("ahn2017.earnings")
)

plan.table("ahn2017/table_04", earnings=earnings)
plan.table("ahn2017/table_05", steady=steady)
plan.table("ahn2017/table_06", steady=steady, targets=Setting("ahn2017.wealth_targets"))
plan.table("ahn2017/section_4_2", steady=steady, propensities=propensities)
plan.table(
    "ahn2017/table_07",
    "shared.run_times",
    runs={
        "Main order": by_order["main"],
        "Lower order": by_order["timed"],
        "Rational Krylov": rational,
    },
    caption="Table 7: Run time for solving the two-asset model",
)
plan.figure("ahn2017/figure_04", steady=steady)
plan.figure("ahn2017/figure_05", steady=steady)
plan.figure("ahn2017/figure_06", steady=steady, propensities=propensities)
plan.figure(
    "ahn2017/figure_07",
    low=by_order["low"],
    main=by_order["main"],
    check=by_order["check"],
    rational=rational,
)
plan.figure("ahn2017/figure_08", linear=two_asset)
plan.figure("ahn2017/figure_09", two_asset=rational, twin=twin_responses(steady))
plan.figure("ahn2017/figure_10", groups=plan.responses(plan.solve(groups, "rational-krylov")))
plan.figure(
    "ahn2017/liquid_market_closures",
    fixed_supply=rational,
    fixed_rate=plan.responses(plan.solve(fixed_rate, "rational-krylov")),
    papers=plan.responses(
        papers_method(fixed_rate, Setting("ahn2017.two_asset_orders.fixed_rate"))
    ),
)
recalibration = plan.add(
    "calibrate",
    "households",
    "ahn2017.calibrate_households",
    model=Economy("two-asset"),
    targets=Setting("ahn2017.wealth_targets"),
)


# Outside the default run: fits the five household parameters to Table 6's targets.
rule calibrate_households:
    input:
        recalibration.path,
    log:
        "results/logs/calibrate_households.log",
    params:
        report=f"results/logs/calibrate/{recalibration.name}.log",
    shell:
        "grep -v '^trial' {params.report:q} | tee {log:q}"


# Section 5: growth shocks
if plan.settings["data.source"] == "snapshot":
    series = {"snapshot": ROOT / "data/us_quarterly.csv"}
else:
    own_files = plan.settings["data.files"]
    series = {
        role: Path(own_files[role] or f"results/fred/{name}.csv")
        for role, name in FRED_SERIES.items()
    }
data = plan.add(
    "calibrate", "us_data", "ahn2017.data_moments", files=series, settings=Setting("data")
)
growth = plan.linearize(plan.steady_state("growth", Economy("two-asset-growth")))
growth_solved = plan.solve(growth, "rational-krylov")
shock = plan.add(
    "calibrate",
    "growth",
    "ahn2017.calibrate_growth",
    reduced=plan.find("reduce", growth_solved.name),
    data=data,
)
twin = plan.add("solve", "growth-twin", "stages.twin", steady=shock)
spenders = plan.add(
    "calibrate",
    "spenders",
    "ahn2017.calibrate_spenders",
    twin=twin,
    target=Setting("ahn2017.campbell_mankiw_target"),
)
moments = {
    name: plan.add(
        "simulate",
        f"moments-{name}",
        "ahn2017.model_moments",
        solved=solved,
        samples=Setting("ahn2017.samples"),
    )
    for name, solved in {
        "two_asset": shock,
        "representative": twin,
        "spender_saver": spenders,
    }.items()
}

plan.table("ahn2017/table_08", data=data, moments=moments["two_asset"])
plan.table("ahn2017/table_09", data=data, moments=moments)
plan.table(
    "ahn2017/table_09_readings",
    printed=plan.printed("ahn2017/table_09"),
    rational=growth_solved,
    papers=papers_method(growth, Setting("ahn2017.two_asset_orders.main")),
)

# Section 6: two skills
technology = plan.add(
    "calibrate",
    "skills",
    "ahn2017.calibrate_skills",
    model=Economy("two-asset-skills"),
    targets=Setting("ahn2017.skill_targets"),
)
skills_steady = plan.steady_state("skills", technology)
skills = plan.responses(plan.solve(plan.linearize(skills_steady), "rational-krylov"))
skills_twin = twin_responses(skills_steady)

plan.figure("ahn2017/figure_11", skills=skills)
plan.figure("ahn2017/figure_12", skills=skills)
plan.figure("ahn2017/figure_13", skills=skills, twin=skills_twin)
plan.figure("ahn2017/figure_14", skills=skills)
plan.table("ahn2017/section_6", steady=skills_steady, skills=skills, twin=skills_twin)
