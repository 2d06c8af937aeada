"""Forward-mode automatic differentiation of NumPy code, with sparse Jacobians.

A `Dual` is an array together with the derivative of each entry with respect to every input.
Comparisons look at values alone, so `np.where` keeps each branch where it is at the point of
expansion. That is what freezes the upwind directions at their steady-state pattern.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from scipy import sparse, special

from hetmacro.errors import ModelError
from hetmacro.typing import Array, Matrix, Numeric

MAX_NONZEROS = 300_000_000


class Dual(NDArrayOperatorsMixin):
    """An array `value` and its sparse `jacobian`, of shape (value.size, number of inputs)."""

    def __init__(self, value: Numeric, jacobian: Matrix) -> None:
        self.value: Array = np.asarray(value, dtype=float)
        self.jacobian = jacobian

    shape = property(lambda self: self.value.shape)
    ndim = property(lambda self: self.value.ndim)
    size = property(lambda self: self.value.size)
    T = property(lambda self: np.transpose(self))

    def __len__(self) -> int:
        return len(self.value)

    def __iter__(self) -> Iterator["Dual"]:
        return (self[index] for index in range(len(self)))

    def __bool__(self) -> bool:
        return bool(self.value)

    def __float__(self) -> float:
        raise ModelError(
            "converting a variable to a float would lose its derivative; use NumPy functions "
            "rather than `math`, and np.where or np.stack rather than filling a plain array"
        )

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        if dtype is not None and dtype != np.dtype(object):
            float(self)  # raises the error above
        # An opaque box makes SciPy's sparse `matrix @ self` defer to __rmatmul__.
        box = np.empty((), dtype=object)
        box[()] = self
        return box

    def __getitem__(self, key: Any) -> "Dual":
        return _rearrange(lambda array: array[key], [self])

    def __setitem__(self, key: Any, entries: Numeric) -> None:
        def assign(target: Array, source: Array) -> Array:
            target = target.copy()
            target[key] = source
            return target

        result = _rearrange(assign, [self, entries])
        self.value, self.jacobian = result.value, result.jacobian

    def __rmatmul__(self, other: Matrix) -> "Dual":
        return _matmul(other, self)

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and callable(getattr(np.ndarray, name, None)):
            raise _unsupported(f"the method .{name}()")
        raise AttributeError(name)

    def copy(self) -> "Dual":
        return Dual(self.value, self.jacobian)

    def reshape(self, *shape: Any) -> "Dual":
        return Dual(self.value.reshape(*shape), self.jacobian)

    def ravel(self) -> "Dual":
        return self.reshape(-1)

    flatten = ravel

    def take(self, indices: Any, axis: int | None = None) -> "Dual":
        return _rearrange(lambda array: array.take(indices, axis), [self])

    def sum(self, axis: Any = None, keepdims: bool = False) -> "Dual":
        total = self.value.sum(axis, keepdims=True)
        rows = np.broadcast_to(np.arange(total.size).reshape(total.shape), self.shape).ravel()
        adder = sparse.csr_array((np.ones(self.size), (rows, np.arange(self.size))))
        return Dual(total if keepdims else total.squeeze(axis), adder @ self.jacobian)

    def mean(self, axis: Any = None, keepdims: bool = False) -> "Dual":
        total = self.sum(axis, keepdims)
        return total * (total.size / self.size)

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        """NumPy calls this for an elementwise function of a Dual. It applies the chain rule."""
        targets = options.pop("out", None)
        if method != "__call__" or options:
            raise _unsupported(f"{ufunc.__name__}.{method} with these arguments")
        if targets and not isinstance(targets[0], Dual):
            raise _unsupported("an in-place update of a plain array; write a = a + b")
        if ufunc in _COMPOSITE:
            return _COMPOSITE[ufunc](*operands)
        values = [value_of(operand) for operand in operands]
        if ufunc in _PIECEWISE_CONSTANT:
            return ufunc(*values)
        if ufunc not in _PARTIALS:
            raise _unsupported(f"np.{ufunc.__name__}")
        result = np.asarray(ufunc(*values))
        # An infinite slope is harmless in a branch that np.where later discards.
        with np.errstate(divide="ignore", invalid="ignore"):
            first, *rest = (
                _scale_rows(operand, partial(result, *values), result.shape)
                for operand, partial in zip(operands, _PARTIALS[ufunc], strict=True)
                if isinstance(operand, Dual)
            )
        return Dual(result, sum(rest, first))

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        """NumPy calls this for any other function of a Dual."""
        if function in _COMPOSITE:
            return _COMPOSITE[function](*args, **options)
        first, *rest = args
        if function in _MOVES_ENTRIES:
            return _rearrange(lambda array: function(array, *rest, **options), [first])
        if function in _JOINS_ARRAYS:
            return _rearrange(lambda *arrays: function(arrays, *rest, **options), first)
        if function in _IGNORES_DERIVATIVES:
            return function(*map(value_of, args), **options)
        raise _unsupported(f"np.{function.__name__}")


def independent(values: Mapping[str, Numeric]) -> dict[str, Dual]:
    """Make each named array an input. Jacobian columns follow the mapping's order."""
    total = sum(np.size(value) for value in values.values())
    inputs = {}
    start = 0
    for name, value in values.items():
        inputs[name] = Dual(value, sparse.eye_array(np.size(value), total, k=start, format="csr"))
        start += np.size(value)
    return inputs


def value_of(x: Numeric) -> Numeric:
    """`x` without its derivatives."""
    return x.value if isinstance(x, Dual) else x


def jacobian_of(x: Numeric, n_inputs: int) -> Matrix:
    """The (x.size, n_inputs) Jacobian of `x`, which is zero for a constant."""
    return x.jacobian if isinstance(x, Dual) else sparse.csr_array((np.size(x), n_inputs))


def _unsupported(what: str) -> ModelError:
    return ModelError(f"cannot differentiate {what}; docs/api.md lists the supported operations")


def _select_rows(jacobian: Matrix, rows: Any) -> Matrix:
    """Those rows of `jacobian`, which may repeat, unless the result would be too large."""
    if np.diff(jacobian.indptr)[rows].sum(dtype=np.int64) > MAX_NONZEROS:
        raise ModelError(
            "an integral over the grid is used at every node, which makes the Jacobian dense; "
            "declare that integral as a static variable"
        )
    return jacobian[rows]


def _rearrange(function: Callable[..., Numeric], operands: Sequence[Numeric]) -> Dual:
    """Differentiate a function that only moves entries, by running it on their row numbers."""
    duals = [operand for operand in operands if isinstance(operand, Dual)]
    labels = []
    start = 1  # Label 0 stands for a constant, whose row of the Jacobian is zero.
    for operand in operands:
        if isinstance(operand, Dual):
            labels.append(start + np.arange(operand.size).reshape(operand.shape))
            start += operand.size
        else:
            labels.append(np.zeros(np.shape(operand), dtype=int))
    zero_row = sparse.csr_array((1, duals[0].jacobian.shape[1]))
    stacked = sparse.vstack([zero_row, *(dual.jacobian for dual in duals)], format="csr")
    value = function(*(np.asarray(value_of(operand), dtype=float) for operand in operands))
    return Dual(value, _select_rows(stacked, np.ravel(function(*labels))))


def _scale_rows(x: Dual, factor: Numeric, shape: tuple[int, ...]) -> Matrix:
    """The Jacobian of `x` broadcast to `shape`, each row times its entry of `factor`."""
    jacobian = x.jacobian
    if x.shape != shape:
        rows = np.broadcast_to(np.arange(x.size).reshape(x.shape), shape)
        jacobian = _select_rows(jacobian, rows.ravel())
    if np.ndim(factor):
        factor = np.repeat(np.broadcast_to(factor, shape).ravel(), np.diff(jacobian.indptr))
    # The index arrays are copied because SciPy sorts them in place.
    parts = jacobian.data * factor, jacobian.indices.copy(), jacobian.indptr.copy()
    return sparse.csr_array(parts, shape=jacobian.shape)


def _matmul(left: Numeric, right: Numeric) -> Dual:
    """left @ right, by the product rule. Either side may be a constant, dense or sparse."""
    if not (1 <= np.ndim(left) <= 2 and 1 <= np.ndim(right) <= 2):
        raise _unsupported("a matrix product of arrays with other than one or two axes")
    a, b = (x if sparse.issparse(x) else np.asarray(value_of(x)) for x in (left, right))
    rows = a.reshape(-1, a.shape[-1])
    columns = b.reshape(b.shape[0], -1)
    terms = []
    if isinstance(right, Dual):
        spread = sparse.kron(sparse.csr_array(rows), sparse.eye_array(columns.shape[1]), "csr")
        terms.append(spread @ right.jacobian)
    if isinstance(left, Dual):
        spread = sparse.kron(sparse.eye_array(rows.shape[0]), sparse.csr_array(columns.T), "csr")
        terms.append(spread @ left.jacobian)
    return Dual(a @ b, sum(terms[1:], terms[0]))


def _where(condition: Numeric, x: Numeric, y: Numeric) -> Numeric:
    if not (isinstance(x, Dual) or isinstance(y, Dual)):
        return np.where(value_of(condition), x, y)
    return _rearrange(lambda a, b: np.where(value_of(condition), a, b), [x, y])


def _clip(x: Numeric, low: Numeric, high: Numeric) -> Numeric:
    x = x if low is None else np.maximum(x, low)
    return x if high is None else np.minimum(x, high)


def _diff(x: Dual, n: int = 1, axis: int = -1) -> Dual:
    for _ in range(n):
        length = x.shape[axis]
        x = x.take(np.arange(1, length), axis) - x.take(np.arange(length - 1), axis)
    return x


def _cumsum(x: Numeric, axis: int | None = None) -> Numeric:
    if axis is None:
        x = x.ravel()
        axis = 0
    front = np.moveaxis(x, axis, 0)
    sums: Numeric = _matmul(np.tri(len(front)), front.reshape(len(front), -1))
    return np.moveaxis(sums.reshape(front.shape), 0, axis)


# The partial derivative with respect to each operand, given the result y and the operands.
_PARTIALS: dict[Any, tuple[Callable[..., Numeric], ...]] = {
    np.add: (lambda y, a, b: 1.0, lambda y, a, b: 1.0),
    np.subtract: (lambda y, a, b: 1.0, lambda y, a, b: -1.0),
    np.multiply: (lambda y, a, b: b, lambda y, a, b: a),
    np.divide: (lambda y, a, b: np.divide(1.0, b), lambda y, a, b: -y / b),
    np.power: (
        lambda y, a, b: b * a ** np.where(np.equal(b, 0), 0.0, np.subtract(b, 1.0)),
        lambda y, a, b: special.xlogy(y, a),
    ),
    np.negative: (lambda y, a: -1.0,),
    np.positive: (lambda y, a: 1.0,),
    np.absolute: (lambda y, a: np.sign(a),),
    np.square: (lambda y, a: 2 * a,),
    np.sqrt: (lambda y, a: 0.5 / y,),
    np.reciprocal: (lambda y, a: -y * y,),
    np.exp: (lambda y, a: y,),
    np.expm1: (lambda y, a: y + 1,),
    np.log: (lambda y, a: 1 / a,),
    np.log1p: (lambda y, a: 1 / (1 + a),),
    np.sin: (lambda y, a: np.cos(a),),
    np.cos: (lambda y, a: -np.sin(a),),
    np.tanh: (lambda y, a: 1 - y * y,),
    special.expit: (lambda y, a: y * (1 - y),),
    special.ndtr: (lambda y, a: np.exp(-a * a / 2) / np.sqrt(2 * np.pi),),
}

# Functions that are written in terms of other operations on Duals.
_COMPOSITE: dict[Any, Callable[..., Numeric]] = {
    # A tie goes to the second operand, so np.maximum(drift, 0) stays flat where the drift is zero.
    np.maximum: lambda a, b: _where(np.less_equal(a, b), b, a),
    np.minimum: lambda a, b: _where(np.greater_equal(a, b), b, a),
    np.matmul: _matmul,
    np.dot: _matmul,
    np.vdot: lambda a, b: (np.ravel(a) * np.ravel(b)).sum(),
    np.where: _where,
    np.clip: _clip,
    np.diff: _diff,
    np.cumsum: _cumsum,
    np.sum: Dual.sum,
    np.mean: Dual.mean,
    np.copy: Dual.copy,
    np.zeros_like: lambda x: Dual(np.zeros(x.shape), sparse.csr_array(x.jacobian.shape)),
}

_PIECEWISE_CONSTANT = {
    *(np.less, np.less_equal, np.greater, np.greater_equal, np.equal, np.not_equal),
    *(np.sign, np.isfinite, np.isnan),
}
_MOVES_ENTRIES = {
    *(np.reshape, np.ravel, np.transpose, np.moveaxis, np.swapaxes, np.squeeze, np.expand_dims),
    *(np.broadcast_to, np.take, np.roll, np.flip, np.repeat, np.tile),
}
_JOINS_ARRAYS = {np.concatenate, np.stack, np.hstack, np.vstack, np.column_stack}
_IGNORES_DERIVATIVES = {
    *(np.shape, np.ndim, np.size, np.ones_like),
    *(np.argsort, np.argmax, np.argmin, np.searchsorted),
}
