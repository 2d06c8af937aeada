"""Figures 5 and 6: the response of output per standard deviation, by the shock's size and sign."""

from boppart2017.linearity import LinearityChecks
from hetmacro.exhibits import Figure, response_panel


def run(checks: LinearityChecks, shock: str) -> Figure:
    sizes = checks.small, -checks.small, checks.large, -checks.large
    names = {size: f"{shock} {size:+g}" for size in sizes}
    unit = {size: checks.nonlinear[name] / size for size, name in names.items()}
    paths = {f"{size:+g} s.d.".replace("-", "−"): path for size, path in unit.items()}
    gaps = {label: path - unit[checks.small] for label, path in paths.items()}
    panels = [
        response_panel("Output", paths, "% per standard deviation"),
        response_panel("Less the small positive shock's", gaps, "% per standard deviation"),
    ]
    widest = checks.gaps.loc[list(names.values()), "Y"].max()
    if shock == "tfp":
        return Figure(panels, scores={"output_is_linear": widest})
    troughs = unit[checks.large].min() / unit[checks.small].min()
    return Figure(
        panels, scores={"output_is_nearly_linear": widest, "large_shock_is_weaker": troughs}
    )
