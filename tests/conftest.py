import pytest
from hypothesis import settings

from hetmacro.continuous import linearize
from hetmacro.models import DiscreteKrusellSmith, KrusellSmith, TwoAsset, TwoAssetHANK
from support import configured

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--draws", type=int, help="calibrations a model in test_calibrations.py")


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
def discrete_ks():
    return DiscreteKrusellSmith()


@pytest.fixture(scope="session")
def discrete_solution(discrete_ks):
    return discrete_ks.solve("full")


@pytest.fixture(scope="session")
def small_hank():
    """The economy of Figure 2, as the authors' Python port has it."""
    changes = {"borrowing_wedge": 1.1**0.25 - 1, "n_liquid": 30, "n_illiquid": 30}
    return TwoAssetHANK(**configured("bayer2018.figure_2_hank") | changes)


@pytest.fixture(scope="session")
def small_hank_solution(small_hank):
    return small_hank.solve("dct-copula", check=False)


@pytest.fixture(scope="session")
def full_size_steady():
    return TwoAsset().steady_state()
