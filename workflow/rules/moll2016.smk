# Moll (2016). The lecture gives no parameters, so its economy is Krusell-Smith as in Ahn et al.

large_grid = Economy("ks-continuous", {"n_assets": Setting("moll2016.large_grid")})
ks_large = plan.linearize(plan.steady_state("ks_large", large_grid))
runs = {
    "Small full": ks_paths["Full"],
    "Small reduced": plan.responses(plan.solve(ks, "balanced-truncation")),
    "Large full": plan.responses(plan.solve(ks_large, "full")),
    "Large reduced": plan.responses(plan.solve(ks_large, "balanced-truncation")),
}
recession = Setting("moll2016.recession")
aggregated = plan.add(
    "simulate", "ks-recession", "moll2016.aggregation", solved=ks_full, recession=recession
)
transitions = {
    name: plan.add(
        "simulate",
        f"transitions-{name}",
        "moll2016.transitions",
        steady=plan.find("steady_state", economy),
        twin=name == "twin",
        recession=recession,
        sizes=Setting("moll2016.shock_sizes"),
    )
    for name, economy in {"coarse": "ks", "fine": "ks_large", "twin": "ks"}.items()
}

plan.table(
    "moll2016/run_times",
    "shared.run_times",
    runs=runs,
    caption="Run times with and without balanced truncation",
)
plan.figure("moll2016/reduction", full=runs["Small full"], reduced=runs["Small reduced"])
plan.figure("moll2016/starting_state", aggregated=aggregated)
plan.table("moll2016/nonlinearity", grids=transitions)
