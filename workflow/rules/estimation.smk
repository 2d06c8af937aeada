# Bayer, Born and Luetticke (2020): the estimated economies

without_estimation = plan.score_files()

SNAPSHOT_BYTES = 12_000  # a node, beyond what other methods need
SAMPLER = Setting("estimation.sampler")


def linearized(steady, name, method, changes=None, **options):
    step = plan.add(
        "linearize",
        name,
        "estimation.linearize",
        steady=steady,
        method=method,
        changes=changes or {},
        options=options,
    )
    step.modules.append("hetmacro.reduction._snapshots")
    step.memory_mb += step.n_nodes * SNAPSHOT_BYTES // 10**6
    return step


def reduced_again(linear):
    tolerance = Setting("estimation.tolerance")
    return plan.add("reduce", linear.name, "estimation.reduce", linear=linear, tolerance=tolerance)


def history(name, **arguments):
    return plan.add("simulate", f"history-{name}", "estimation.history", **arguments)


def estimate(variant, reduced, data, simpler=None):
    """The mode, a job for each chain, and what their draws imply."""
    name = variant.lower().replace("+", "_plus")
    mode = plan.add(
        "mode",
        name,
        "estimation.mode",
        reduced=reduced,
        data=data,
        variant=variant,
        simpler=simpler,
    )
    mode.files.append(plan.add("compile", "filter", "stages.compile_filter").path)
    first, count = plan.settings["estimation.seed"], plan.settings["estimation.chains"]
    chains = {
        str(seed): plan.add(
            "chain",
            f"{name}-{seed}",
            "estimation.chain",
            found=mode,
            sampler=SAMPLER,
            seed=seed,
            checkpoints=f"results/checkpoints/{name}",
        )
        for seed in range(first, first + count)
    }
    step = history(name, found=mode, chains=chains, n_draws=Setting("estimation.interval_draws"))
    step.departs |= plan.settings.departs("estimation")
    return step


us_series = plan.add(
    "calibrate",
    "us_observables",
    "estimation.observables",
    snapshot=ROOT / "data/us_quarterly.csv",
    unobserved_rate=Setting("estimation.unobserved_rate"),
)
bbl = plan.steady_state("bbl", Economy("bbl-hank", {"variant": "HANKX+"}))
nine_shocks = linearized(bbl, "bbl-nine_shocks", "snapshots")
seven_shocks = linearized(
    bbl,
    "bbl-seven_shocks",
    "snapshots",
    plan.settings["estimation.hank_and_hankx"] | {"variant": "HANK"},
)
nine_reduced, seven_reduced = reduced_again(nine_shocks), reduced_again(seven_shocks)
bbl_rank = linearized(plan.steady_state("bbl_rank", Economy("bbl-rank")), "bbl_rank", "full")

estimates = {
    "hank": estimate("HANK", seven_reduced, us_series),
    "rank": estimate("RANK", bbl_rank, us_series),
}
histories = {
    "hank": estimates["hank"],
    "authors": history("authors", reduced=nine_reduced, data=us_series),
}

plan.table("bayer2020/posterior", "estimation.posterior_table", estimates=estimates)
plan.table("bayer2020/variance_shares", "estimation.variance_table", estimates=estimates)
plan.figure("bayer2020/variance_decomposition", "estimation.variance_figure", estimates=estimates)
plan.figure("bayer2020/top_shares", "estimation.top_shares", histories=histories)
for name, each in histories.items():
    plan.figure(f"bayer2020/shock_decomposition_{name}", "estimation.decomposition", history=each)
    plan.figure(f"bayer2020/counterfactuals_{name}", "estimation.counterfactuals", history=each)

if inequality_file := plan.settings["data.inequality"]:
    with_shares = plan.add(
        "calibrate",
        "inequality",
        "estimation.inequality",
        aggregates=us_series,
        path=Path(AUTHORS_FILE if inequality_file == "download" else inequality_file),
    )
    # With the shares the posterior has several peaks, so the search also starts from HANK's mode.
    hank_mode = plan.find("mode", "hank")
    extended = {
        "hankx": estimate("HANKX", seven_reduced, with_shares, hank_mode),
        "hankx_plus": estimate("HANKX+", nine_reduced, with_shares, hank_mode),
    }
    histories |= extended | {
        "authors_with_shares": history(
            "authors_with_shares", reduced=nine_reduced, data=with_shares
        )
    }
    # These exhibits show data that may not be redistributed, so .gitignore lists them.
    prefix, best = "bayer2020/with_shares", extended["hankx_plus"]
    plan.table(f"{prefix}_posterior", "estimation.posterior_table", estimates=extended)
    plan.figure(f"{prefix}_variance", "estimation.variance_figure", estimates=estimates | extended)
    plan.figure(f"{prefix}_top_shares", "estimation.top_shares", histories=extended)
    plan.figure(f"{prefix}_decomposition", "estimation.decomposition", history=best)
    plan.figure(f"{prefix}_counterfactuals", "estimation.counterfactuals", history=best)

plan.table("bayer2020/contributions", "estimation.contributions", histories=histories)
plan.table("bayer2020/inequality_claims", "estimation.claims", histories=histories)
plan.table("bayer2020/calibration", "estimation.calibration", reduced=nine_reduced)
plan.table(
    "bayer2020/system_size",
    "estimation.system_size",
    steady=plan.steady_state(
        "bbl_lecture_grid", Economy("bbl-hank", variant=Setting("estimation.lecture_grid"))
    ),
)
plan.table(
    "extensions/estimation_reductions",
    "estimation.reductions",
    systems={
        "lecture": linearized(bbl, "bbl-lecture", "dct-copula", n_copula=11),
        "snapshots": nine_shocks,
        "balanced": nine_reduced,
    },
    reference=linearized(bbl, "bbl-reference", "snapshots", tolerance=1e-4),
)
plan.table(
    "extensions/estimation_error",
    "estimation.error_at_draws",
    history=estimates["hank"],
    found=plan.find("mode", "hank"),
    linear=seven_shocks,
)


rule estimation:
    input:
        [path for path in plan.score_files() if path not in without_estimation],


rule without_estimation:
    input:
        without_estimation,
