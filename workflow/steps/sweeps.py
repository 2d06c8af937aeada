"""The steps of the parameter sweeps that the config asks for, with jobs for each value."""

from collections.abc import Mapping
from typing import Any

import hetmacro as hm
from hetmacro.errors import unknown_name
from lib.plan import Economy, Plan, Setting


def declare(plan: Plan) -> None:
    """Add each sweep's solutions, its figure of responses and its table of steady states."""
    for label, sweep in plan.settings["sweeps"].items():
        try:
            _check(plan.settings.model(sweep["model"]), sweep)
        except hm.InputError as error:
            raise hm.InputError(f"config key sweeps.{label}: {error}") from None

        solved = {}
        for value in sweep["values"]:
            name = f"sweep-{label}-{value}"
            economy = Economy(sweep["model"], {sweep["parameter"]: value})
            step = plan.add(
                "solve",
                name,
                "sweeps.solve",
                steady=plan.steady_state(name, economy),
                method=sweep["method"],
                shock=sweep["shock"],
                horizon=Setting("responses.horizon"),
            )
            step.needs_memory(hm.memory_needed(step.n_nodes))  # It takes the derivatives too.
            solved[str(value)] = step

        for kind in ("figure", "table"):
            name = f"extensions/sweep_{label}_{kind}"
            exhibit = plan.add(kind, name, f"sweeps.{kind}", solved=solved, sweep=sweep)
            exhibit.caption = f"Responses of {sweep['model']} by {sweep['parameter']}."


def _check(model: hm.Model, sweep: Mapping[str, Any]) -> None:
    """Refuse a bad parameter, value, method or shock before any job starts."""
    cases = [model.replace(**{sweep["parameter"]: value}) for value in sweep["values"]]
    for case in cases:
        hm.check_method(case, sweep["method"], {})
        if sweep["shock"] not in case.shocks():
            raise unknown_name("shock", sweep["shock"], case.shocks())
