"""Turns a Python function into a formula, by calling it with a Term for each path through its comparisons."""

import math
import traceback
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, NoReturn

from . import _native
from ._diversions import divert_new_modules
from ._errors import InputError, TraceError
from ._numbers import complex_text, instance_of, number_text, unwrapped
from ._term import UNDEFINED, Term, as_term, package_of

# An error from inside these may be theirs alone, at a Term that they cannot take.
_LIBRARIES = frozenset({"certquad", "mpmath", "numpy", "pandas", "scipy", "sympy"})
_ANY_POINT = 0.7310585786300049

# A variable's name, with its two limits, or twice None if they are not known.
Variable = tuple[str, object, object]


class Traced(NamedTuple):
    """One term, or with a shape one for each value in the array that the function returns."""

    terms: list[Term]
    shape: tuple[int, ...] = ()
    # Of a path on which the function has no value.
    note: str = ""


def _is_own_error(error: Exception) -> bool:
    """Whether the function would raise it for a float too, and so has no value on that path."""
    packages = {package_of(frame) for frame, _ in traceback.walk_tb(error.__traceback__)}
    return not isinstance(error, (TypeError, AttributeError, LookupError, NameError)) and not packages & _LIBRARIES


def _fail(error: Exception) -> NoReturn:
    if isinstance(error, (InputError, NameError)) or _is_own_error(error):
        raise error
    raise TraceError(
        f"the function could not be traced, as it raised {type(error).__name__}: {error}. It is called with a stand-in "
        "for its variable, which works with operators, comparisons and the functions of math, numpy, scipy.special and "
        "mpmath, but cannot be an index, a key or an argument of compiled code") from error


def _lack_of_value(outcome: object) -> str:
    """Empty if the path has a value."""
    if isinstance(outcome, Exception):
        return f"raises {outcome!r}" if _is_own_error(outcome) else _fail(outcome)
    if isinstance(outcome, Term) or instance_of(outcome, "numpy", "ndarray"):
        return ""
    is_no_number = outcome is None or number_text(outcome) in ("nan", "inf", "-inf")
    return f"returns {outcome}" if is_no_number else ""


def _components(value: Any) -> tuple[tuple[int, ...], list[Term]]:
    is_array = instance_of(value, "numpy", "ndarray")
    terms = []
    for item in value.flat if is_array else [value]:
        term = as_term(item)
        if term is None:
            raise TraceError(f"the function must return a number, not {type(item).__name__}")
        terms.append(term)
    return value.shape if is_array and value.size != 1 else (), terms


def _joined(runs: _native.Runs, outcomes: list[Any]) -> Traced:
    outcomes = [unwrapped(outcome) for outcome in outcomes]
    lacks = [_lack_of_value(outcome) for outcome in outcomes]
    if all(lacks):
        if isinstance(outcomes[0], Exception):
            raise outcomes[0]
        raise TraceError(f"the function {lacks[0]}, which is no number")
    values = [None if lack else _components(outcome) for outcome, lack in zip(outcomes, lacks)]
    (shape, *others) = {value[0] for value in values if value}
    if others:
        raise TraceError(f"the function returns arrays of the shapes {shape} and {others[0]}")
    terms = [runs.joined([value[1][i] if value else UNDEFINED for value in values]) for i in range(math.prod(shape))]
    notes = (f"0/0 stands for a path on which the function {lack}" for lack in lacks if lack)
    return Traced(terms, shape, next(notes, ""))


def _text_of(value: object) -> str | None:
    return number_text(value) or complex_text(value)


def _check_constant(value: object, on_a_float: Callable[[], object]) -> None:
    """A function that ignored its variable must do so for a float too, or else it has seen through the stand-in."""
    try:
        other = on_a_float()
    except Exception as error:
        other = error
    if _text_of(other) != _text_of(value):
        raise TraceError(
            f"the function gave the constant {value} when it was traced, but {other!r} for {_ANY_POINT}; "
            "it must not ask for type(x), catch errors of tracing, or depend on chance or on earlier calls")


def _run(function: Callable[..., object], arguments: tuple[object, ...], variables: tuple[Variable, ...],
         keywords: Mapping[str, object] | None = None, names: tuple[str, ...] = (),
         is_inner: bool = False) -> Term | _native.Runs:
    divert_new_modules()
    runs = _native.trace(function, arguments, variables, None if keywords is None else dict(keywords), names, is_inner)
    if isinstance(runs, Term) or not divert_new_modules():
        return runs
    return _run(function, arguments, variables, keywords, names, is_inner)  # the function has imported a module


def trace(function: Callable[..., object], arguments: tuple[object, ...], variables: tuple[Variable, ...],
          keywords: Mapping[str, object] | None = None, names: tuple[str, ...] = (),
          is_inner: bool = False) -> Term | Traced:
    """Of function(*variables, *arguments, **keywords), true between the limits. Each of `names` is a further keyword,
    which stands for a parameter. The usual case, one path that gives one term, is returned bare. An inner
    function may use the terms of the trace that is running."""
    runs = _run(function, arguments, variables, keywords, names, is_inner)
    if isinstance(runs, Term):
        return runs
    traced = _joined(runs, runs.outcomes)
    if not runs.has_comparisons and not names and _text_of(runs.outcomes[0]) is not None:
        _check_constant(runs.outcomes[0],
                        lambda: function(*[_ANY_POINT] * len(variables), *arguments, **(keywords or {})))
    return traced


def _limit(runs: _native.Runs, outcomes: list[Any]) -> Term | str:
    texts = {None if isinstance(outcome, (Term, Exception)) else number_text(outcome) for outcome in outcomes}
    if not texts & {"inf", "-inf"}:
        return single(_joined(runs, outcomes))[0]
    if len(texts) > 1:
        raise TraceError("a limit that is infinite must be so on every path through its function; split the integral "
                         "where that changes")
    return str(texts.pop())


def trace_limits(function: Callable[..., object], arguments: tuple[object, ...], variables: tuple[Variable, ...],
                 parts: Callable[[Any], tuple[Any, ...]]) -> list[Term | str]:
    """For a function whose value has limits as its `parts`. Each is a term, or "inf" or "-inf"."""
    runs = _run(function, arguments, variables)
    if isinstance(runs, Term):
        return list(parts(runs))
    rows: list[Any] = [outcome if isinstance(outcome, Exception) else parts(outcome) for outcome in runs.outcomes]
    count = max(1 if isinstance(row, Exception) else len(row) for row in rows)
    limits = [_limit(runs, [row if isinstance(row, Exception) else row[i] for row in rows]) for i in range(count)]
    if not runs.has_comparisons and not isinstance(rows[0], Exception) and all(map(_text_of, rows[0])):
        for i, value in enumerate(rows[0]):
            _check_constant(value, lambda: parts(function(*[_ANY_POINT] * len(variables), *arguments))[i])
    return limits


def outcomes_of(function: Callable[..., object], arguments: tuple[object, ...],
                variables: tuple[Variable, ...]) -> list[Any]:
    """What the function returns on each path."""
    runs = _run(function, arguments, variables)
    outcomes = [runs] if isinstance(runs, Term) else runs.outcomes
    return [_fail(outcome) if isinstance(outcome, Exception) else outcome for outcome in outcomes]


def single(traced: Term | Traced) -> tuple[Term, str]:
    """The term and the note."""
    if isinstance(traced, Term):
        return traced, ""
    if traced.shape:
        raise TraceError(f"the function returns an array of the shape {traced.shape}, where one number is needed; "
                         "certquad.integrate takes that, with single limits and parameters")
    return traced.terms[0], traced.note
