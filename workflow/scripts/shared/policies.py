"""The lecture's consumption policy beside another one, on the lower part of the asset grid."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Panel, Series


def policy_panels(compressed: SimpleNamespace, key: str, label: str) -> list[Panel]:
    shown = slice(len(compressed.assets) * 3 // 5)
    return [
        Panel(
            f"{case['count']} of {compressed.stationary.size} coefficients",
            [
                Series(f"{name}, {income} income", compressed.assets[shown], policy[state, shown])
                for name, policy in (("Stationary", compressed.stationary), (label, case[key]))
                for income, state in (("low", 0), ("high", -1))
            ],
            "Assets",
            "Consumption",
        )
        for case in compressed.cases
    ]
