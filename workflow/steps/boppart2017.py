"""The steps of Boppart, Krusell and Mitman (2017)."""

from typing import Any

from lib.plan import Economy, Plan, Setting, Step

SMALL_SHOCK = Setting("boppart2017.shock_size")
LARGE_SHOCK = Setting("boppart2017.large_shock_size")
SAMPLE = Setting("boppart2017.sample")

EXPECTATION_BYTES = 20_000  # a node, for the expectations of the fake-news algorithm

# The sign with which transfers respond to the economy
TRANSFER_RULES = {"laissez_faire": 0, "literal": 1, "countercyclical": -1}


def declare(plan: Plan) -> None:
    """Add the paper's steps to the plan, section by section."""
    _representative_agent(plan)
    _heterogeneous_agents(plan)
    _transfers(plan)


def solve_in_one_step(
    plan: Plan,
    steady: Step,
    method: str | None,
    changes: dict[str, Any] | None = None,
    label: str = "",
    **options: Any,
) -> Step:
    """Declare a solution by a method that has no linear system to save on the way.

    Args:
        plan: The plan to add to.
        steady: The steady state of a discrete-time model.
        method: "mit-shock", "second-order", or None for the accurate default.
        changes: New values of parameters that do not move the steady state.
        label: What follows the name of `steady` in the step's name; by default the method.
        **options: The method's options.

    Returns:
        The `solve` step.
    """
    step = plan.add(
        "solve",
        f"{steady.name}-{label or method}",
        "boppart2017.solve",
        steady=steady,
        method=method,
        changes=changes or {},
        options=options,
    )
    step.needs_memory(step.n_nodes * EXPECTATION_BYTES)
    return plan.measure(step) if method == "mit-shock" else step


def _representative_agent(plan: Plan) -> None:
    """Section 5.2.1: the method beside perturbation, on the real business cycle model."""
    steady = plan.steady_state("bkm_ra", Economy("bkm-ra"))
    mit = solve_in_one_step(plan, steady, "mit-shock", size=SMALL_SHOCK, n_dates=500)
    first_order = plan.perturb(steady, "full")
    second_order = solve_in_one_step(plan, steady, "second-order")

    plan.figure("boppart2017/figure_01", solved=mit, linear=first_order)
    plan.table(
        "boppart2017/table_01", mit=mit, first=first_order, second=second_order, sample=SAMPLE
    )
    plan.table("boppart2017/table_02", solved=mit, sample=SAMPLE)


def _heterogeneous_agents(plan: Plan) -> None:
    """Sections 5.2.2 and 5.2.3: incomplete markets, and the checks of linearity."""
    ra = plan.find("solve", "bkm_ra-mit-shock")
    steady = plan.steady_state("bkm_ha", Economy("bkm-ha"))
    ha = solve_in_one_step(plan, steady, "mit-shock", size=SMALL_SHOCK)
    wealth = plan.add("inequality", "bkm_ha-wealth", "boppart2017.wealth", steady=steady)
    checks = plan.add(
        "accuracy",
        "bkm_ha-linearity",
        "boppart2017.linearity",
        steady=steady,
        small=SMALL_SHOCK,
        large=LARGE_SHOCK,
    )

    plan.table("boppart2017/calibration", steady=steady, wealth=wealth, checks=checks)
    both = "boppart2017.two_economies"
    plan.figure("boppart2017/figure_02", both, ha=ha, ra=ra, shock="tfp")
    plan.figure("boppart2017/figure_03", both, ha=ha, ra=ra, shock="investment")
    plan.table("boppart2017/table_03", solved=ha, sample=SAMPLE)
    plan.figure("boppart2017/figure_04", solved=ha)
    plan.figure("boppart2017/figure_05", "boppart2017.sizes", checks=checks, shock="tfp")
    plan.figure("boppart2017/figure_06", "boppart2017.sizes", checks=checks, shock="investment")
    plan.figure("boppart2017/figure_07", checks=checks)


def _transfers(plan: Plan) -> None:
    """Section 5.2.4: the demand externality, and transfers under both signs of their rule."""
    steady = plan.find("steady_state", "bkm_ha")
    policies = {}
    for name, sign in TRANSFER_RULES.items():
        changes = {"externality": Setting("boppart2017.externality"), "transfer_response": sign}
        policies[name] = solve_in_one_step(
            plan, steady, "mit-shock", changes, label=name, size=SMALL_SHOCK
        )

    wages = "boppart2017.wages"
    plan.figure("boppart2017/figure_08", wages, solved=policies["laissez_faire"], shock="tfp")
    plan.figure(
        "boppart2017/figure_09", wages, solved=policies["laissez_faire"], shock="investment"
    )
    transfers = "boppart2017.transfers"
    plan.figure("boppart2017/figure_10", transfers, policies=policies, shock="tfp")
    plan.figure("boppart2017/figure_11", transfers, policies=policies, shock="investment")
    plan.table("boppart2017/table_04", policies=policies, sample=SAMPLE)
