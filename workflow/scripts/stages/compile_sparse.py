"""Compile the kernels of the continuous-time models, which caches them for every later job."""

from typing import Any

import numpy as np
from scipy import sparse

from hetmacro.numerics._sparse_solve import DIRECT_SIZE_LIMIT, ShiftedSolver


def run() -> dict[str, Any]:
    size = DIRECT_SIZE_LIMIT + 1
    for index_type in (np.int32, np.int64):
        indices = np.arange(size + 1, dtype=index_type)
        generator = sparse.csr_array((-np.ones(size), indices[:-1], indices))
        ShiftedSolver(generator, 1.0, 1).solve(np.ones(size))
    return {}
