# Checks that the documents do not make.

rounds = plan.add(
    "reduce",
    "two_asset-rounds",
    "extensions.rounds",
    linear=two_asset,
    n_rounds=Setting("extensions.krylov_rounds"),
    horizon=Setting("responses.horizon"),
)
plan.figure("extensions/reduction_error", rounds=rounds, papers=by_order)
plan.table("extensions/reduction_run_times", rounds=rounds, papers=by_order)

base = plan.settings.model("two-asset")
grid_steady, grid_paths = {"base": steady}, {"base": rational}
for scheme in ("net-drift", "hjb-transpose"):
    for n_liquid, n_illiquid in [
        (base.n_liquid, base.n_illiquid),
        *plan.settings["extensions.finer_grids"],
    ]:
        name = f"grid_{n_liquid}x{n_illiquid}_{scheme}"
        changes = {"n_liquid": n_liquid, "n_illiquid": n_illiquid, "distribution_scheme": scheme}
        if base.replace(**changes) == base:
            continue
        grid_steady[name] = plan.steady_state(name, Economy("two-asset", changes))
        grid_paths[name] = plan.responses(
            plan.solve(plan.linearize(grid_steady[name]), "rational-krylov")
        )

plan.table(
    "extensions/grid_robustness", "extensions.grid_table", steady=grid_steady, paths=grid_paths
)
plan.figure("extensions/grid_consumption", paths=grid_paths)

comparison = plan.add(
    "simulate",
    "every_method",
    "extensions.every_method",
    continuous=plan.find("steady_state", "ks"),
    periods=Setting("extensions.periods"),
    seed=SEED,
    quarters=PERIODS,
    sample=Setting("bayer2018.forecasting_rule"),
)
comparison.files.append(plan.find("compile", "egm").path)
comparison.modules += [
    *DISCRETE_METHODS,
    "hetmacro._methods",
    "hetmacro.reduction._rational_krylov",
]
plan.figure("extensions/methods", "extensions.methods_figure", comparison=comparison)
plan.table("extensions/methods_run_times", "extensions.methods_table", comparison=comparison)

hank_cases = {"tfp": hank, "uncertainty": hank_risk}
plan.table(
    "extensions/hank_reduction_error",
    reduced={
        shock: plan.responses(plan.perturb(each, "dct-copula"))
        for shock, each in hank_cases.items()
    },
    unreduced={shock: by_responses(each, "sequence-space") for shock, each in hank_cases.items()},
)
