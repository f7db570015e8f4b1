"""Reads the arguments that name an integral: the integrand, the limits in any of their forms, and parameters."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from . import _native
from ._constants import Constant, constant, mentions
from ._errors import InputError
from ._integrands import Integrand, Whole, integrand_of
from ._numbers import instance_of
from ._ranges import InnerRange, in_argument_order, inner_range, is_function


class Question(NamedTuple):
    integrand: Integrand
    a: Any
    b: Any
    values: dict[str, Any]
    # The option, where the integrand has no parameter of that name.
    k: object


def name_of(symbol: Any) -> str:
    if not isinstance(symbol, str) and not instance_of(symbol, "sympy", "Symbol"):
        raise InputError(f"a name must be text or a SymPy symbol, not {symbol!r}")
    return symbol if isinstance(symbol, str) else str(symbol.name)


def limits_of(a: object, b: object) -> tuple[Constant, Constant]:
    return constant(a, "the first limit"), constant(b, "the second limit")


def _is_tuple(value: object) -> bool:
    return isinstance(value, tuple) or instance_of(value, "sympy", "Tuple")


def _is_range(value: Any) -> bool:
    return _native.is_range(value) if isinstance(value, str) else _is_tuple(value) and len(value) == 3


def _ranges_in(value: Any) -> list[tuple[str, Any, Any]]:
    return _native.read_ranges(value) if isinstance(value, str) else [(name_of(value[0]), value[1], value[2])]


def read_limits(limits: tuple[Any, ...], keywords: dict[str, Any]) -> list[tuple[str, Any, Any]]:
    """For each variable, innermost first, its name if that is given, and the two limits. Takes those from the keywords
    if there are no others."""
    if not limits and "a" in keywords and "b" in keywords:
        return [("", keywords.pop("a"), keywords.pop("b"))]
    if len(limits) == 2 and not any(map(_is_range, limits)):
        return [("", limits[0], limits[1])]
    if len(limits) == 1 and (isinstance(limits[0], list) or _is_tuple(limits[0])):
        if len(limits[0]) == 2 and not any(map(_is_range, limits[0])):
            return [("", limits[0][0], limits[0][1])]
        limits = tuple(limits[0]) if all(map(_is_range, limits[0])) else (tuple(limits[0]),)
    if limits and (all(map(_is_range, limits)) or (len(limits) == 1 and isinstance(limits[0], str))):
        return [one for value in limits for one in _ranges_in(value)]
    raise InputError('give two limits, such as 0, 1, or one range, such as (x, 0, 1) or "t=0..1", or a range for each '
                     'variable, innermost first, such as "y=0..x", "x=0..1"')


def _uses(value: Any, name: str) -> bool:
    if instance_of(value, "sympy", "Basic"):
        return any(symbol.name == name for symbol in value.free_symbols)
    return any(_uses(item, name) for item in value) if isinstance(value, list) else mentions(value, name)


def _inner_ranges(ranges: list[tuple[str, Any, Any]]) -> tuple[InnerRange, ...]:
    *inner, (outer, a, b) = ranges
    if inner and any(is_function(limit) or any(_uses(limit, one[0]) for one in inner) for limit in (a, b)):
        raise InputError(f"the limits of {outer}, which is the outermost variable, must be constants; the innermost "
                         'range comes first, as in "y=0..x", "x=0..1"')
    variables = tuple((one[0], None, None) for one in ranges)
    return tuple(inner_range(*one, variables[i + 1:], in_argument_order) for i, one in enumerate(inner))


def read_question(f: Any, limits: tuple[Any, ...], args: object, params: Mapping[Any, object] | None,
                  keywords: dict[str, Any]) -> Question:
    if instance_of(f, "sympy", "Integral") and not limits:
        from . import _sympy
        f, limits = _sympy.integrand_and_ranges(f)
    is_whole = isinstance(f, str) and not limits and _native.has_own_limits(f)
    ranges = [("", None, None)] if is_whole else read_limits(limits, keywords)
    variable, a, b = ranges[-1]
    if params is not None and not isinstance(params, Mapping):
        raise InputError('params must map names to values, such as {"k": 2}')
    values = {name_of(name): value for name, value in (params or {}).items()}
    k = keywords.pop("k", None) if "k" in values else None
    if twice := values.keys() & keywords.keys():
        raise InputError(f"the parameter {min(twice)} is given twice")
    values.update(keywords)
    integrand = integrand_of(f, args, variable, values, _inner_ranges(ranges))
    if is_whole:
        variable, a, b = _native.own_range(f, list(values))
        integrand = Whole(f, variable)
    for name in list(values):
        others = (a, b, *integrand.inner_texts(), *(value for other, value in values.items() if other != name))
        if integrand.has_parameter(name) or any(_uses(other, name) for other in others):
            continue
        if name != "k" or name not in keywords:
            raise InputError(f"{name} is neither an option nor a parameter of the integrand")
        k = values.pop(name)
    return Question(integrand, a, b, values, k)
