"""The numbers in the text of section 4.2."""

from types import SimpleNamespace

from hetmacro.analysis._inequality import mean, top_share
from hetmacro.exhibits._tables import Table
from shared.comparison import comparison
from shared.wealth import QUARTERLY_OUTPUT_IN_DOLLARS


def run(steady: SimpleNamespace, propensities: SimpleNamespace, printed: dict[str, str]) -> Table:
    model, levels = steady.model, steady.steady
    a, b, g = model.household.illiquid.levels, model.household.liquid.levels, levels.g
    taxes = model.labor_tax * levels.w * model.efficiency
    dollars = a / levels.Y * QUARTERLY_OUTPUT_IN_DOLLARS
    poorest_above = dollars[dollars > 2e6].min(initial=dollars.max())
    wealthy = mean(a > 0, g * (b == 0))
    rows = {
        "net_transfer": (
            "Households with a net transfer, %",
            100 * mean(taxes < model.transfer, g),
        ),
        "illiquid_return": ("Annual illiquid return, %", 400 * levels.ra),
        "discount_rate": ("Annual discount rate, %", 400 * model.discount_rate),
        "borrowing_wedge": ("Annual borrowing wedge, %", 400 * model.borrowing_wedge),
        "transaction_cost": (
            "Cost of moving 2% of illiquid assets, % of the amount",
            100 * model.household.cost(0.02, 1.0) / 0.02,
        ),
        "hand_to_mouth": ("Hand-to-mouth households, %", 100 * mean(b == 0, g)),
        "borrowers": ("Households with liquid debt, %", 100 * mean(b < 0, g)),
        "wealthy_hand_to_mouth": ("Of three hand-to-mouth households, the wealthy", 3 * wealthy),
        "millionaires": ("Illiquid assets above $2 million, %", 100 * mean(dollars > 2e6, g)),
        "from_next_node": ("The same, one node higher", 100 * mean(dollars > poorest_above, g)),
        "top_share": ("Illiquid wealth of the top 10%, %", 100 * top_share(a, g, 0.1)),
        "mpc": ("Quarterly MPC out of $500, %", 100 * mean(propensities.of_500, g)),
        "mpc_of_550": ("The same, out of $550", 100 * mean(propensities.of_550, g)),
        "mpc_hand_to_mouth": ("MPC of the hand-to-mouth", mean(propensities.of_500, g * (b == 0))),
        "borrowing_limit": (
            "Borrowing limit / mean quarterly labour income",
            model.borrowing_limit / (levels.w * model.labor),
        ),
        "limit_over_output": (
            "Borrowing limit / quarterly output",
            model.borrowing_limit / levels.Y,
        ),
        "nodes": ("Grid nodes, thousands", model.n_nodes / 1000),
    }
    note = f"Annual output per household is ${4 * QUARTERLY_OUTPUT_IN_DOLLARS:,.0f}."
    return comparison("Numbers in the text of section 4.2", rows, printed, note)
