"""The weights of SciPy's quad, which here are only factors of the integrand."""

from collections.abc import Callable
from typing import Any

from ._errors import InputError
from ._expression import Expression
from ._integrands import function_arguments
from ._numbers import number_text
from ._term import Term, call, exact
from ._trace import single, trace

_WEIGHTS: dict[str, Callable[[Term, Term], Term]] = {
    "sin": lambda x, wvar: call("sin", wvar * x),
    "cos": lambda x, wvar: call("cos", wvar * x),
    "cauchy": lambda x, wvar: 1 / (x - wvar),
}


def weighted(func: Any, args: Any, weight: object, wvar: object) -> Any:
    """The integrand times the weight. It needs no more arguments."""
    if not isinstance(weight, str) or weight not in _WEIGHTS:
        raise InputError(f'weight must be "sin", "cos" or "cauchy", not {weight!r}; multiply the integrand by any '
                         "other, since singular ends need no hint")
    if number_text(wvar) in ("inf", "-inf", "nan") or wvar is None:
        raise InputError(f"weight={weight!r} needs one finite number for wvar, not {wvar!r}")
    factor, constant = _WEIGHTS[weight], exact(wvar)
    arguments = function_arguments(func, args)
    if arguments is not None:
        return lambda x: func(x, *arguments) * factor(x, constant)
    f = func if isinstance(func, Expression) else Expression(func)
    term, _ = single(trace(factor, (constant,), ((f.variable, None, None),)))
    return Expression(f"({f.text})*({term!r})", f._values, variable=f.variable)
