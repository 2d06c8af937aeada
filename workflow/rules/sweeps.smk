# Parameter sweeps that the config asks for, with a job for each value.

sweeps = []
for label, sweep in plan.settings["sweeps"].items():
    with clear_errors(f"config key sweeps.{label}: "):
        cases = sweep_cases(plan.settings.model(sweep["model"]), sweep)
    solved = {}
    for value, model in cases.items():
        economy = Economy(sweep["model"], {sweep["parameter"]: value})
        step = solved[str(value)] = plan.add(
            "solve",
            f"sweep-{label}-{value}",
            "sweeps.solve",
            steady=plan.steady_state(f"sweep-{label}-{value}", economy),
            method=sweep["method"],
            shock=sweep["shock"],
            horizon=Setting("responses.horizon"),
        )
        step.modules += [*DISCRETE_METHODS, *REDUCTION_MODULES.values()]
        step.memory_mb += model.n_nodes * SOLUTION_BYTES // 10**6
    for kind in ("figure", "table"):
        name = f"extensions/sweep_{label}_{kind}"
        step = plan.add(kind, name, f"sweeps.{kind}", solved=solved, sweep=sweep)
        step.caption = f"Responses of {sweep['model']} by {sweep['parameter']}."
        sweeps.append(step.path)


rule sweep:
    input:
        sweeps,
