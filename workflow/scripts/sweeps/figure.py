"""Responses at each value of a parameter."""

from hetmacro.errors import unknown_name
from hetmacro.exhibits import PERCENT, POINTS, Figure, response_panel
from sweeps.results import Sweep, SweepCase


def run(solved: dict[str, SweepCase], sweep: Sweep) -> Figure:
    first = next(iter(solved.values()))
    panels = []
    for name in sweep.variables:
        if name not in first.irf:
            raise unknown_name(f"variable of {sweep.model}", name, first.irf)
        paths = {f"{sweep.parameter} = {value}": each.irf[name] for value, each in solved.items()}
        panels.append(response_panel(name, paths, POINTS if name in first.rates else PERCENT))
    return Figure(panels, note=f"{sweep.model}, after a {sweep.shock} shock.")
