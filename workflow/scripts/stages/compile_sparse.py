"""Compile the kernels of the continuous-time models, which numba then keeps for every later job."""

from hetmacro.models import KrusellSmith
from stages.results import Result

# The kernels serve the iterative solver, which takes over above 5,000 nodes.
N_ASSETS = 2600


def run() -> Result:
    """Solve the cheapest model that is large enough to need them."""
    KrusellSmith(n_assets=N_ASSETS).solve("rational-krylov")
    return Result()
