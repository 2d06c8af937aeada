import pytest
from hypothesis import settings

from hetmacro.models import KrusellSmith, TwoAsset
from hetmacro.solvers._linearize import linearize

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def ks():
    return KrusellSmith()


@pytest.fixture(scope="session")
def ks_solution(ks):
    return ks.solve()


@pytest.fixture(scope="session")
def ks_system(ks, ks_solution):
    return linearize(ks, ks_solution.steady)


@pytest.fixture(scope="session")
def small():
    """A two-asset model just large enough to use the iterative solver."""
    return TwoAsset(n_liquid=20, n_illiquid=12)


@pytest.fixture(scope="session")
def small_solution(small):
    return small.solve()


@pytest.fixture(scope="session")
def full_size_steady():
    return TwoAsset().steady_state()
