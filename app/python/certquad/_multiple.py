"""SciPy's dblquad, tplquad and nquad, with an error bound that is proved."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from . import _native
from ._constants import for_library
from ._errors import InputError
from ._options import DEFAULT_TIMEOUT, seconds
from ._quad import short_of_goal
from ._question import limits_of
from ._ranges import InnerRange, as_variable, inner_range, is_function
from ._result import Result
from ._term import Term
from ._trace import Variable, outcomes_of, single, trace, trace_limits

_DEFAULT_GOAL = 1.49e-8
_GOALS = ("epsabs", "epsrel")
_HINTS = frozenset({"points", "limit", "maxp1", "limlst"})
# Each is refused unless it has SciPy's default, which is None.
_WEIGHTS = frozenset({"weight", "wvar", "wopts"})


def _arguments(args: Any) -> tuple[object, ...]:
    """SciPy spreads any sequence here."""
    if args is None:
        return ()
    return tuple(args) if isinstance(args, Iterable) and not isinstance(args, str) else (args,)


def _estimate(func: Any, arguments: tuple[object, ...], variables: tuple[Variable, ...], inner: list[InnerRange],
              limits: tuple[Any, ...], epsabs: float, epsrel: float, timeout: float) -> tuple[float, float]:
    """The variables are the function's, and the ranges too are innermost first."""
    if not is_function(func):
        raise InputError(f"func must be a Python function, not {type(func).__name__}; certquad.integrate takes text "
                         "and SymPy expressions, with a range for each variable")
    if any(map(is_function, limits)):
        raise InputError(f"the limits of {variables[-1][0]}, which is the outermost variable, cannot be functions")
    a, b = map(for_library, limits_of(*limits))
    term, note = single(trace(func, arguments, variables))
    found = _native.quad(_native.Iterated(term, inner), variables[-1][0], a, b, epsabs, epsrel, seconds(timeout), False)
    if isinstance(found[0], complex):
        raise InputError("the integral is complex; integrate its real and its imaginary part")
    if len(found) == 2:
        return found[0], found[1]
    return short_of_goal(found, Result(found[2], None, note), epsabs, epsrel, False, stacklevel=4)


def dblquad(func: Callable[..., Any], a: Any, b: Any, gfun: Any, hfun: Any, args: Any = (),
            epsabs: float = _DEFAULT_GOAL, epsrel: float = _DEFAULT_GOAL, *,
            timeout: float = DEFAULT_TIMEOUT) -> tuple[float, float]:
    """(value, abserr) of the integral of func(y, x, *args), for y from gfun(x) to hfun(x) and x from a to b.

    gfun and hfun may be numbers. The goal, the proved abserr, and the warning and the errors are those of quad.
    """
    x = as_variable("x", a, b)
    return _estimate(func, _arguments(args), (as_variable("y", gfun, hfun), x), [inner_range("y", gfun, hfun, (x,))],
                     (a, b), epsabs, epsrel, timeout)


def tplquad(func: Callable[..., Any], a: Any, b: Any, gfun: Any, hfun: Any, qfun: Any, rfun: Any, args: Any = (),
            epsabs: float = _DEFAULT_GOAL, epsrel: float = _DEFAULT_GOAL, *,
            timeout: float = DEFAULT_TIMEOUT) -> tuple[float, float]:
    """As dblquad, of func(z, y, x, *args), for z from qfun(x, y) to rfun(x, y)."""
    x, y = as_variable("x", a, b), as_variable("y", gfun, hfun)
    inner = [inner_range("z", qfun, rfun, (x, y)), inner_range("y", gfun, hfun, (x,))]
    return _estimate(func, _arguments(args), (as_variable("z", qfun, rfun), y, x), inner, (a, b), epsabs, epsrel,
                     timeout)


def _pair(value: Any) -> tuple[Any, ...]:
    if not isinstance(value, Iterable) or isinstance(value, str) or len(ends := tuple(value)) != 2:
        raise InputError(f"a range is a pair of limits, or a function that returns one, not {value!r}")
    return ends


def _checked_options(options: object) -> Mapping[str, Any]:
    if not isinstance(options, Mapping):
        raise InputError(f"opts is a dict, or a list with a dict or a function for each range, not {options!r}")
    for key, value in options.items():
        if key in _WEIGHTS and value is not None:
            raise InputError(f"opts cannot have {key!r} here; multiply the integrand by the weight")
        if key not in (*_GOALS, *_HINTS, *_WEIGHTS):
            raise InputError(f"opts has the unknown key {key!r}")
        if key in _GOALS and isinstance(value, Term):
            raise InputError(f"{key} is a goal for the whole integral, and cannot depend on a variable")
    return options


def _goal(opts: Any, arguments: tuple[object, ...], variables: tuple[Variable, ...]) -> tuple[float, float]:
    """The least epsabs and the least epsrel of any level."""
    if opts is None:
        return _DEFAULT_GOAL, _DEFAULT_GOAL
    is_list = isinstance(opts, Sequence) and not isinstance(opts, str)
    if is_list and len(opts) != len(variables):
        raise InputError(f"opts needs an entry for each of the {len(variables)} ranges, but has {len(opts)}")
    levels: list[Mapping[str, Any]] = []
    for i, level in enumerate(opts if is_list else [opts]):
        given = outcomes_of(level, arguments, variables[i + 1:]) if is_list and callable(level) else [level]
        levels += map(_checked_options, given)
    epsabs, epsrel = (min(level.get(key, _DEFAULT_GOAL) for level in levels) for key in _GOALS)
    return epsabs, epsrel


def nquad(func: Callable[..., Any], ranges: Sequence[Any], args: Any = None, opts: Any = None,
          full_output: bool = False, *, timeout: float = DEFAULT_TIMEOUT) -> tuple[float, float]:
    """(value, abserr) of the integral of func(x0, x1, x2, *args) over one to three ranges, of which x0's is innermost.

    A range is a pair of limits, or a function that returns one from the later variables and `args`. Of `opts`, the
    least epsabs and the least epsrel are the goal for the whole integral; `points`, `limit`, `maxp1` and `limlst` are
    hints that are not needed, and change nothing. The rest is as in quad.
    """
    if full_output:
        raise InputError("full_output describes QUADPACK's work, which is not done here; certquad.integrate gives a "
                         "Result with the details of its own")
    if not 1 <= len(ranges) <= _native.most_variables:
        raise InputError(f"nquad takes from 1 to {_native.most_variables} ranges, not {len(ranges)}")
    arguments = _arguments(args)
    limits = _pair(ranges[-1](*arguments) if callable(ranges[-1]) else ranges[-1])
    variables: tuple[Variable, ...] = (as_variable(f"x{len(ranges) - 1}", *limits),)
    inner: list[InnerRange] = []
    for i in reversed(range(len(ranges) - 1)):
        name = f"x{i}"
        if callable(ranges[i]):
            a, b = trace_limits(ranges[i], arguments, variables, _pair)
            inner.insert(0, InnerRange(name, a, b))
        else:
            a, b = _pair(ranges[i])
            inner.insert(0, inner_range(name, a, b, variables))
        variables = (as_variable(name, a, b), *variables)
    return _estimate(func, arguments, variables, inner, limits, *_goal(opts, arguments, variables), timeout)
