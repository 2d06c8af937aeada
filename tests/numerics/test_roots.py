import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hetmacro import NoEquilibriumError, clear_market


@given(st.floats(-20, 20), st.sampled_from([-0.1, 0.1, 3.0]))
def test_the_last_call_is_at_the_root(root, step):
    calls = []

    def excess(x):
        calls.append(x)
        return np.arcsinh(x - root)

    assert clear_market(excess, 0.5, step) == calls[-1] == pytest.approx(root, abs=1e-7)


@pytest.mark.parametrize(
    ("excess", "cause", "residual"),
    [(lambda x: 2 + np.exp(x), "keeps its sign", 2), (lambda x: np.sign(x - 1.1), "jumps", 1)],
)
def test_no_root_is_an_error_with_the_residual(excess, cause, residual):
    with pytest.raises(NoEquilibriumError, match=f"no equilibrium.*residual.*{cause}") as caught:
        clear_market(excess, 0.0, 0.5, (-30, 30))
    assert abs(caught.value.residual) == pytest.approx(residual)
