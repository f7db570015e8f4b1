"""The ranges of a multiple integral, whose inner limits may use the variables further out."""

import inspect
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ._constants import constant_text
from ._errors import InputError
from ._numbers import instance_of
from ._term import Term
from ._trace import Variable, trace_limits


class InnerRange(NamedTuple):
    variable: str
    a: Term | str
    b: Term | str

    def texts(self) -> list[str]:
        return [limit if isinstance(limit, str) else repr(limit) for limit in (self.a, self.b)]


def as_variable(name: str, a: object, b: object) -> Variable:
    """Only limits that are plain numbers narrow the paths of a trace."""
    return (name, a, b) if type(a) in (int, float) and type(b) in (int, float) else (name, None, None)


def is_function(value: object) -> bool:
    return callable(value) and not instance_of(value, "sympy", "Basic") and not hasattr(type(value), "_mpf_")


def in_argument_order(function: Callable[..., object], variables: Sequence[Variable]) -> tuple[Variable, ...]:
    """A function's first arguments take the variables by name if they have those names, and else as they come."""
    by_name = {variable[0]: variable for variable in variables}
    try:
        parameters = list(inspect.signature(function).parameters.values())[:len(variables)]
    except (TypeError, ValueError):
        return tuple(variables)
    names = [parameter.name for parameter in parameters if parameter.kind < parameter.VAR_POSITIONAL]
    are_named = all(parameter.kind == parameter.POSITIONAL_OR_KEYWORD for parameter in parameters)
    if are_named and by_name.keys() >= set(names):
        return tuple(by_name[name] for name in names)
    if any(name in by_name and name != variable[0] for name, variable in zip(names, variables)):
        raise InputError(f"this is ambiguous: the function's arguments {', '.join(names)} may take the variables "
                         f"{', '.join(by_name)} by name or by place; give them the variables' names")
    return tuple(variables)


def _inner_limit(value: Any, what: str, outer: tuple[Variable, ...]) -> Term | str:
    """From a number, text, a SymPy expression, or a function of the `outer` variables."""
    if type(value) in (int, float) and abs(value) < math.inf:  # spares the most usual limits a text
        return Term(value)
    if is_function(value):
        return trace_limits(value, (), outer, lambda limit: (limit,))[0]
    if instance_of(value, "sympy", "Basic"):
        from . import _sympy
        return _sympy.inner_limit(value)
    return constant_text(value, what)


def inner_range(variable: str, a: object, b: object, outer: tuple[Variable, ...],
                order: Callable[[Any, tuple[Variable, ...]], tuple[Variable, ...]] | None = None) -> InnerRange:
    """`order` gives the arguments of a limit that is a function; by default they are the `outer` variables."""
    return InnerRange(variable, *(
        _inner_limit(limit, f"the {which} limit of {variable}",
                     order(limit, outer) if order and is_function(limit) else outer)
        for which, limit in (("first", a), ("second", b))))
