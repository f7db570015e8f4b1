"""SciPy's quad, with an error bound that is proved."""

import cmath
import types
import warnings
from typing import Any

from . import _native
from ._broadcast import is_array
from ._constants import constant_text, for_library
from ._errors import InputError, IntegrationWarning, no_value
from ._integrands import function_arguments
from ._options import DEFAULT_TIMEOUT, seconds
from ._question import limits_of, read_question
from ._ranges import as_variable
from ._result import Result
from ._term import Term
from ._trace import single, trace
from ._weights import weighted

_PLAIN = (float, int)
_FUNCTIONS = (types.FunctionType, types.BuiltinFunctionType, types.MethodType)


def _refuse_unsupported(full_output: object, weight: object, wopts: object) -> None:
    if full_output or wopts is not None:
        raise InputError("full_output and wopts describe QUADPACK's work, which is not done here; certquad.integrate "
                         "gives a Result with the details of its own")
    if weight is None:
        raise InputError("wvar needs a weight")


def _in_type(found: tuple[Any, ...], complex_func: object) -> tuple[Any, Any]:
    if complex_func:
        return complex(found[0]), complex(found[1])
    if isinstance(found[0], complex):
        raise InputError("the integral is complex; pass complex_func=True, or integrate its real or its imaginary part")
    return found[0], found[1]


def short_of_goal(found: tuple[Any, ...], result: Result, epsabs: float, epsrel: float, complex_func: object,
                  stacklevel: int = 3) -> tuple[Any, Any]:
    if not result.has_enclosure:
        raise no_value(result.status, result.message)
    value, error = _in_type(found, complex_func)
    if cmath.isinf(error):
        part = result.real if cmath.isinf(error.real) else result.imag
        raise OverflowError(f"the integral{' has a part that' if complex_func else ''} lies in [{part.lower:.6e}, "
                            f"{part.upper:.6e}], which reaches beyond the floats; certquad.integrate gives it in "
                            "Decimals")
    cause = result.message if result.status == "wide" else (
        "no float is proved to be that near; certquad.integrate gives more digits")
    warnings.warn(f"the error bound {error:.3g} is true, but misses epsabs={epsabs:g} and epsrel={epsrel:g}: {cause}",
                  IntegrationWarning, stacklevel=stacklevel)
    return value, error


def _inner_limit(limit: Any) -> Term | str:
    return limit if isinstance(limit, Term) else constant_text(limit, "a limit")


def _inner_integral(func: Any, a: Any, b: Any, args: Any, variable: str) -> Term | None:
    """For a call from an integrand that is being traced. None if it does not depend on that."""
    arguments = function_arguments(func, args)
    if arguments is None:
        return None
    body, _ = single(trace(func, arguments, (as_variable(variable, a, b),), is_inner=True))
    return _native.inner_integral(body, variable, _inner_limit(a), _inner_limit(b))


def quad(func: Any, a: Any, b: Any, args: Any = (), full_output: int = 0, epsabs: float = 1.49e-8,
         epsrel: float = 1.49e-8, limit: int = 50, points: Any = None, weight: str | None = None, wvar: Any = None,
         wopts: None = None, maxp1: int = 50, limlst: int = 50, complex_func: bool = False, *,
         timeout: float = DEFAULT_TIMEOUT) -> tuple[Any, Any]:
    """(value, abserr) of the integral of func(x, *args) from a to b, where |integral - value| <= abserr is proved.

    The goal is abserr <= max(epsabs, epsrel*|value|). If it is missed, the bound is still true, and an
    IntegrationWarning says why. An integral with no value raises an IntegrationError that names the place.
    `points`, `limit`, `maxp1` and `limlst` are hints that are not needed, and change nothing.
    `weight` "sin" or "cos" multiplies by that of wvar*x, and "cauchy" divides by x - wvar, for a principal value.
    With complex_func=True both are complex, and each part of abserr bounds the error of that part of the value.
    Called from an integrand on whose variable it depends, it becomes an exact part of that, and gives abserr = 0.
    """
    if full_output or weight is not None or wvar is not None or wopts is not None:
        _refuse_unsupported(full_output, weight, wopts)
        func, args = weighted(func, args, weight, wvar), ()
    if (name := _native.inner_name()) and weight != "cauchy" and not complex_func:
        if (term := _inner_integral(func, a, b, args, name)) is not None:
            return term, 0.0
    source: Any
    # Reading the general arguments takes longer than a short integral.
    if type(func) in _FUNCTIONS and type(a) in _PLAIN and type(b) in _PLAIN and type(args) is tuple:
        source, variable, note = trace(func, args, (("x", a, b),)), "x", ""
        if type(source) is not Term:
            source, note = single(source)
    else:
        if is_array(a) or is_array(b):
            raise InputError("quad takes single limits, as in SciPy; certquad.integrate takes arrays")
        limits = limits_of(a, b)
        source, variable, _, note = read_question(func, limits, args, None, {}).integrand.recipe({}, *limits)
        a, b = map(for_library, limits)
    if timeout is not DEFAULT_TIMEOUT:
        timeout = seconds(timeout)
    found = _native.quad(source, variable, a, b, epsabs, epsrel, timeout, weight == "cauchy")
    if len(found) == 2:
        return _in_type(found, complex_func)
    return short_of_goal(found, Result(found[2], None, note), epsabs, epsrel, complex_func)
