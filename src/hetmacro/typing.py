"""Type aliases for annotating models and scripts."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

__all__ = ["Array", "Matrix", "Numeric"]

Array: TypeAlias = NDArray[np.floating[Any]]

# A float, an array, or either one with its derivatives attached. Code typed with this alias is
# plain NumPy that can also be differentiated.
Numeric: TypeAlias = Any

# A SciPy sparse array or a dense two-dimensional array.
Matrix: TypeAlias = Any
