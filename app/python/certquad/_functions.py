"""What the functions of math, NumPy, SciPy and mpmath do to Terms.

The library knows their spellings of its own functions. Here are the rest: operators, rounding and choices.
"""

import functools
import math
import operator
from collections.abc import Callable, Iterable
from typing import Any

from . import _native
from ._numbers import number_text, unwrapped
from ._term import Term, as_complex, as_condition, call, exact, pi, where

Function = Callable[..., Any]


def _on_terms(function: Function) -> Function:
    """A NumPy scalar would hand the operation back to NumPy, without end."""
    return lambda *values: function(*map(exact, values))


def _comparison(compare: Function, mirrored: Function) -> Function:
    return lambda a, b: compare(a, unwrapped(b)) if isinstance(a, Term) else mirrored(b, unwrapped(a))


def extremum(name: str, *values: object) -> Term:
    """min or max, in which the infinity that cannot win may take part."""
    loser = "inf" if name == "min" else "-inf"
    finite = [exact(value) for value in values if isinstance(value, Term) or number_text(value) != loser]
    return functools.reduce(functools.partial(call, name), finite)


def clip(x: object, least: object = None, greatest: object = None) -> Term:
    above = extremum("max", x, -math.inf if least is None else least)
    return extremum("min", above, math.inf if greatest is None else greatest)


def heaviside(x: Term, at_zero: object = "1/2") -> Term:
    return where(x < 0, 0, where(x > 0, 1, at_zero))


def _copysign(size: object, sign: object) -> Term:
    is_negative = exact(sign) < 0 if isinstance(sign, Term) else math.copysign(1, float(sign)) < 0  # type: ignore
    return where(is_negative, -abs(exact(size)), abs(exact(size)))


def _is_finite(x: object) -> Any:
    """True, but undefined where x is: the function may go on without x, and must not pass for defined there."""
    return 0 * abs(exact(x)) < 1


def _angle(module: str, name: str) -> Function:
    """An ordinate of -0.0 lies below the cut."""
    function = functools.partial(_native.call, module, name)

    def angle(y: Any, x: object) -> Term:
        is_below = not isinstance(y, Term) and y == 0 and math.copysign(1, y) < 0
        return -function(0, x) if is_below else function(y, x)
    return angle


def _relative_entropy(x: Term, y: Term) -> Term:
    return where(x == 0, 0 * call("sqrt", y), x * (call("log", x) - call("log", y)))


def logarithm_in(module: str, x: object, base: object = None) -> Term:
    logarithm = functools.partial(_native.call, module, "log")
    return logarithm(x) if base is None else logarithm(x) / logarithm(base)


def _with_positive_zero(module: str, name: str) -> Function:
    """On a cut, C's inverse functions take the side of a zero part that is positive. The library's do so on one of the
    two cuts, and this reflects the other."""
    function = functools.partial(_native.call, module, name)

    def on_either_cut(value: object) -> Term:
        z = exact(value)
        if not _native.is_complex(z):
            return function(z)
        if name.endswith(("sinh", "tan")):
            return where(z.imag < 0, -function(-z.conjugate()).conjugate(), function(z))
        return where(z.real > 0, function(z.conjugate()).conjugate(), function(z))
    return on_either_cut


def _of_complex(function: Function) -> Function:
    return lambda *values: function(*map(as_complex, values))


def _sum(values: Iterable[Any]) -> Any:
    items = list(values)
    return sum(map(exact, items)) if any(isinstance(item, Term) for item in items) else math.fsum(items)


def _negation(value: object) -> Any:
    truth = as_condition(value)
    return not truth if isinstance(truth, bool) else ~truth


def _logical(combine: Function) -> Function:
    return lambda a, b: combine(as_condition(a), as_condition(b))


def _root_of_squares(*values: Term) -> Term:
    return call("sqrt", functools.reduce(operator.add, (value ** 2 for value in values)))


def _several(*formulas: Callable[[Term], Term]) -> Function:
    return lambda x: tuple(formula(x) for formula in formulas)


def _airy(x: Term) -> tuple[Term, Term, Term, Term]:
    """Ai, Ai', Bi and Bi'. The slopes are DLMF 9.6.3, 9.6.5, 9.6.7 and 9.6.9."""
    zeta, order, root = 2 * abs(x) ** 1.5 / 3, Term(2) / 3, call("sqrt", 3)
    j_plus, j_minus = call("besselj", order, zeta), call("besselj", -order, zeta)
    i_sum = call("besseli", order, zeta) + call("besseli", -order, zeta)
    ai_slope = where(x < 0, x * (j_minus - j_plus) / 3, -x * call("besselk", order, zeta) / (pi * root))
    return call("airyai", x), ai_slope, call("airybi", x), abs(x) / root * where(x < 0, j_minus + j_plus, i_sum)


_COMMON: dict[str, Function] = {
    "copysign": _copysign,
    "degrees": lambda x: x * 180 / pi,
    "exp2": lambda x: 2 ** x,
    "fabs": abs,
    "fmod": _on_terms(lambda a, b: a - b * math.trunc(a / b)),
    "isfinite": _is_finite,
    "isinf": lambda x: ~_is_finite(x),
    "isnan": lambda x: ~_is_finite(x),
    "radians": lambda x: x * pi / 180,
}

_INVERSES = ("sin", "cos", "tan", "sinh", "tanh")

_OPERATIONS: dict[str, dict[str, Function]] = {
    "math": {
        **_COMMON,
        "atan2": _angle("math", "atan2"),
        "fsum": _sum,
        "hypot": _on_terms(_root_of_squares),
        "log": functools.partial(logarithm_in, "math"),
        "modf": lambda x: (x - math.trunc(x), math.trunc(x)),
        "remainder": _on_terms(lambda a, b: a - b * round(a / b)),
    },
    "cmath": {
        **{name: _of_complex(functools.partial(call, name))
           for name in ("exp", "log10", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "acosh")},
        **{f"a{name}": _of_complex(_with_positive_zero("", f"a{name}")) for name in _INVERSES},
        "isfinite": _COMMON["isfinite"],
        "isinf": _COMMON["isinf"],
        "log": _of_complex(functools.partial(logarithm_in, "")),
        "phase": functools.partial(call, "arg"),
        "polar": _several(abs, functools.partial(call, "arg")),
        "rect": lambda size, angle: size * call("exp", 1j * exact(angle)),
    },
    "numpy": {
        **_COMMON,
        **{name: _on_terms(function) for name, function in {
            "add": operator.add, "subtract": operator.sub, "multiply": operator.mul, "divide": operator.truediv,
            "true_divide": operator.truediv, "floor_divide": operator.floordiv, "remainder": operator.mod}.items()},
        **{f"arc{name}": _with_positive_zero("numpy", f"arc{name}") for name in _INVERSES},
        "arctan2": _angle("numpy", "arctan2"),
        "float_power": functools.partial(_native.call, "numpy", "power"),
        "less": _comparison(operator.lt, operator.gt),
        "less_equal": _comparison(operator.le, operator.ge),
        "greater": _comparison(operator.gt, operator.lt),
        "greater_equal": _comparison(operator.ge, operator.le),
        "equal": _comparison(operator.eq, operator.eq),
        "not_equal": _comparison(operator.ne, operator.ne),
        "logical_and": _logical(operator.and_),
        "logical_or": _logical(operator.or_),
        "logical_xor": _logical(operator.xor),
        "logical_not": _negation,
        "bitwise_and": _comparison(operator.and_, operator.and_),
        "bitwise_or": _comparison(operator.or_, operator.or_),
        "invert": operator.invert,
        "absolute": abs,
        "clip": clip,
        "deg2rad": _COMMON["radians"],
        "fmax": functools.partial(extremum, "max"),
        "fmin": functools.partial(extremum, "min"),
        "heaviside": _on_terms(heaviside),
        "logaddexp": lambda a, b: call("log", call("exp", a) + call("exp", b)),
        "maximum": functools.partial(extremum, "max"),
        "minimum": functools.partial(extremum, "min"),
        "negative": operator.neg,
        "positive": operator.pos,
        "rad2deg": _COMMON["degrees"],
        "reciprocal": lambda x: 1 / x,
        "rint": round,
        "square": lambda x: x ** 2,
        "trunc": math.trunc,
    },
    "scipy.special": {
        "entr": lambda x: -_relative_entropy(x, exact(1)),
        "exprel": lambda x: where(x == 0, 1, call("expm1", x) / x),
        "log_expit": lambda x: -call("log1p", call("exp", -x)),
        "rel_entr": _on_terms(_relative_entropy),
        "airy": _airy,
        "fresnel": _several(lambda x: call("fresnels", x), lambda x: call("fresnelc", x)),
        "sici": _several(lambda x: call("si", x), lambda x: call("ci", _native.call("math", "fabs", x))),
    },
    "mpmath": {
        "fabs": abs,
        "log": functools.partial(logarithm_in, ""),
        "power": _on_terms(operator.pow),
        "root": _on_terms(lambda x, n: x ** (1 / n)),
    },
}


@functools.cache
def find_function(module: str, name: str) -> Function | None:
    if name in _OPERATIONS.get(module, ()):
        return _OPERATIONS[module][name]
    is_known = module != "cmath" and _native.has_function(module, name)
    return functools.partial(_native.call, module, name) if is_known else None
