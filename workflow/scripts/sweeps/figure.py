"""Responses at each value of a parameter."""

from types import SimpleNamespace
from typing import Any

from hetmacro._errors import unknown_name
from hetmacro.exhibits._figures import PERCENT, POINTS, Figure, response_panel


def run(solved: dict[str, SimpleNamespace], sweep: dict[str, Any]) -> Figure:
    panels, first = [], next(iter(solved.values()))
    for name in sweep["variables"]:
        if name not in first.irf:
            raise unknown_name(f"variable of {sweep['model']}", name, first.irf)
        paths = {
            f"{sweep['parameter']} = {value}": each.irf[name] for value, each in solved.items()
        }
        panels.append(response_panel(name, paths, POINTS if name in first.rates else PERCENT))
    return Figure(panels, note=f"{sweep['model']}, after a {sweep['shock']} shock.")
