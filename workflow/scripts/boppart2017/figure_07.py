"""Figure 7: output after both shocks at once, against the sum of their linear responses."""

from boppart2017.linearity import LinearityChecks
from hetmacro.exhibits import Figure, response_panel


def run(checks: LinearityChecks) -> Figure:
    large = checks.large
    names = {
        "Same sign": f"tfp {large:+g}, investment {large:+g}",
        "Opposite signs": f"tfp {large:+g}, investment {-large:+g}",
    }
    panels = [
        response_panel(
            title,
            {"Nonlinear": checks.nonlinear[name], "Linear": checks.linear[name]},
            "Output, % from steady state",
        )
        for title, name in names.items()
    ]
    note = f"A positive neutral shock and an investment-specific one, each of {large:g} s.d."
    return Figure(
        panels,
        note=note,
        scores={"shocks_add_up": checks.gaps.loc[list(names.values()), "Y"].max()},
    )
