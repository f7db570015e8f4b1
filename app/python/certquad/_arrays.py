"""NumPy's functions on Terms and on arrays of them, through its protocols. Imported only once NumPy calls."""

import functools
import operator
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _native
from ._functions import Function, clip, find_function
from ._term import Term, as_condition, call, exact, refuse, refuse_function, where


class TermArray(np.ndarray):  # type: ignore[type-arg]
    """An array of objects on which every function keeps tracing."""

    def __array_ufunc__(self, ufunc: Any, method: Any, *inputs: Any, **keywords: Any) -> Any:
        return apply_ufunc(ufunc, method, inputs, keywords)

    def __array_function__(self, function: Any, types: Any, arguments: Any, keywords: Any) -> Any:
        return apply_function(function, arguments, keywords)

    @property  # type: ignore[misc]
    def real(self) -> Any:
        return np.real(self)

    @property  # type: ignore[misc]
    def imag(self) -> Any:
        return np.imag(self)


def _as_objects(value: Any) -> Any:
    if isinstance(value, np.ma.MaskedArray):
        refuse("a masked array cannot be traced; fill it, or take its valid values")
    return np.asarray(value).astype(object, subok=False)


def _traced(value: Any) -> Any:
    if not isinstance(value, np.ndarray) or value.dtype != object:
        return value
    return value.item() if value.ndim == 0 else value.view(TermArray)


def _on_each(function: Function, on_numbers: Function, values: Sequence[Any]) -> Any:
    if not any(isinstance(value, (np.ndarray, list, tuple)) for value in values):
        return function(*values)

    def on_one(*items: Any) -> Any:
        return (function if any(isinstance(item, Term) for item in items) else on_numbers)(*items)

    return _traced(np.frompyfunc(on_one, len(values), 1)(*map(_as_objects, values)))


@functools.cache
def _meaning(function: Any) -> Function | None:
    name = function.__name__
    for module in ("numpy", "scipy.special"):
        if getattr(sys.modules.get(module), name, None) is function:
            return find_function(module, name)
    return None


def _counted(values: Any) -> Any:
    """np.sum counts truths, whereas + joins them by `or`."""
    return np.frompyfunc(operator.pos, 1, 1)(_as_objects(values))


def apply_ufunc(ufunc: Any, method: str, inputs: Sequence[Any], keywords: dict[str, Any]) -> Any:
    (out, *_) = keywords.pop("out", (None,))
    if ufunc is np.add and method in ("reduce", "accumulate"):
        inputs = [_counted(inputs[0])]
    if method != "__call__" or ufunc.signature is not None:
        value = _traced(getattr(ufunc, method)(*map(_as_objects, inputs), **keywords))
    elif (function := _meaning(ufunc)) is None:
        refuse_function(ufunc.__name__)
    elif keywords:
        refuse(f"{ufunc.__name__} cannot be traced with the keyword {next(iter(keywords))}; np.where chooses values")
    else:
        value = function(*inputs) if type(inputs[0]) is Term and len(inputs) == 1 else _on_each(function, ufunc, inputs)
    if out is None:
        return value
    if out.dtype != object:
        refuse("an array of numbers cannot hold the traced variable; write a = a + b in place of a += b")
    out[...] = value
    return _traced(out)


def _select(conditions: Sequence[Any], choices: Sequence[Any], default: Any = 0) -> Any:
    for condition, choice in reversed(list(zip(conditions, choices, strict=True))):
        default = _where(condition, choice, default)
    return default


def _piecewise(x: Any, conditions: Any, pieces: Sequence[Any], *arguments: Any, **keywords: Any) -> Any:
    """The last condition that holds decides. One more piece than conditions is the default."""
    conditions = conditions if isinstance(conditions, (list, tuple)) else [conditions]
    values = [piece(x, *arguments, **keywords) if callable(piece) else piece for piece in pieces]
    default = values.pop() if len(values) == len(conditions) + 1 else 0
    return _select(conditions[::-1], values[::-1], default)


def _interp(x: Term, xp: Any, fp: Any, left: Any = None, right: Any = None) -> Term:
    if not isinstance(x, Term) or len(xp) != len(fp) or len(xp) < 2 or not np.all(np.diff(xp) > 0):
        refuse("np.interp is traced for one x and at least two points, whose xp rise strictly")
    places, heights = [exact(place) for place in xp], [exact(height) for height in fp]

    def between(first: int, last: int) -> Term:
        if last - first == 1:
            slope = (heights[last] - heights[first]) / (places[last] - places[first])
            return heights[first] + slope * (x - places[first])
        middle = (first + last) // 2
        return where(x < places[middle], between(first, middle), between(middle, last))

    inside = where(x > places[-1], heights[-1] if right is None else right, between(0, len(places) - 1))
    return where(x < places[0], heights[0] if left is None else left, inside)


def _where(condition: Any, where_true: Any, elsewhere: Any) -> Any:
    return _on_each(where, lambda truth, p, q: p if truth else q, (condition, where_true, elsewhere))


def _clip(a: Any, a_min: Any = None, a_max: Any = None) -> Any:
    return _on_each(clip, np.clip, (a, a_min, a_max))


def _round(a: Any, decimals: int = 0) -> Any:
    return _on_each(round, np.round, (a, decimals))


def _isclose(a: Any, b: Any, rtol: float = 1e-5, atol: float = 1e-8) -> Any:
    return abs(a - b) <= atol + rtol * abs(b)


def _part(name: str, on_numbers: Function, val: Any) -> Any:
    return _on_each(functools.partial(call, name), on_numbers, (val,))


def _angle(z: Any, deg: bool = False) -> Any:
    angle = _part("arg", np.angle, z)
    return np.degrees(angle) if deg else angle


def _is_complex(x: Any) -> bool:
    return any(_native.is_complex(item) if isinstance(item, Term) else np.iscomplexobj(item)
               for item in _as_objects(x).flat)


def _empty_like(prototype: Any, *arguments: Any, **keywords: Any) -> Any:
    """It stays an array even without dimensions, as np.zeros_like and np.ones_like go on to fill it."""
    return np.empty_like(_as_objects(prototype), *arguments, **keywords)


def _lacking(name: str, *values: Any, **keywords: Any) -> Any:
    refuse(f"np.{name} cannot be traced; use np.real, np.imag and comparisons, or the functions of cmath")


def _truth(combine: Function, a: Any) -> Any:
    return functools.reduce(combine, map(as_condition, _as_objects(a).flat))


_ARRAY_FUNCTIONS: dict[Any, Function] = {
    np.all: functools.partial(_truth, np.logical_and), np.any: functools.partial(_truth, np.logical_or),
    np.around: _round, np.round: _round, np.clip: _clip, np.interp: _interp, np.isclose: _isclose,
    np.piecewise: _piecewise, np.select: _select, np.where: _where, np.angle: _angle,
    np.real: functools.partial(_part, "re", np.real), np.imag: functools.partial(_part, "im", np.imag),
    np.empty_like: _empty_like, np.fix: lambda x: np.trunc(x),
    np.iscomplexobj: _is_complex, np.isrealobj: lambda x: not _is_complex(x),
    np.iscomplex: lambda x: np.imag(x) != 0, np.isreal: lambda x: np.imag(x) == 0,
    np.real_if_close: functools.partial(_lacking, "real_if_close"),
    **{getattr(np.emath, name): functools.partial(_lacking, f"emath.{name}") for name in np.emath.__all__},
}


def apply_function(function: Any, arguments: Sequence[Any], keywords: dict[str, Any]) -> Any:
    if function in _ARRAY_FUNCTIONS:
        return _ARRAY_FUNCTIONS[function](*arguments, **keywords)
    # These take Terms one at a time. Others, such as np.max and np.sum, only share a name with a function of ours.
    if function in (np.sinc, np.i0) and (meaning := _meaning(function)) is not None:
        return _on_each(meaning, function, (*arguments, *keywords.values()))
    return _traced(function._implementation(*arguments, **keywords))
