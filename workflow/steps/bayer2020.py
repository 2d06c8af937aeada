"""The steps of Bayer, Born and Luetticke (2020) on the lecture's Krusell-Smith economy.

Those on its estimated economies are in estimation.py.
"""

from lib.plan import Economy, Plan, Setting
from steps.bayer2018 import compare_methods


def declare(plan: Plan) -> None:
    """Add these steps to the plan."""
    economy = Economy("ks-discrete", variant=Setting("bayer2020.economy"))
    tests = compare_methods(plan, plan.steady_state("lecture", economy))
    compressed = plan.add(
        "simulate",
        "lecture-compressions",
        "bayer2020.compressions",
        full=plan.find("solve", "lecture-full"),
        counts=Setting("bayer2020.n_coefficients"),
        shock=Setting("bayer2020.tfp_shock"),
    )

    plan.measure(compressed)

    plan.figure("bayer2020/compressed_policies", compressed=compressed)
    plan.figure("bayer2020/compressed_policy_responses", compressed=compressed)
    plan.figure("bayer2020/compressed_responses", compressed=compressed)
    plan.figure(
        "bayer2020/simulation", "bayer2018.simulation", tests=tests, count_coefficients=False
    )
    plan.table(
        "bayer2020/den_haan_errors",
        "bayer2018.den_haan_errors",
        tests=tests,
        caption="Den Haan errors in the lecture's economy",
        rank=False,
    )
    plan.table(
        "bayer2020/run_times",
        "bayer2018.run_times",
        tests=tests,
        caption="Run time for the lecture's economy",
    )
