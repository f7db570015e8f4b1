"""Limits, tolerances and the values of parameters, in the forms that the library takes."""

import functools
import re
from typing import Any

from . import _native
from ._errors import InputError
from ._numbers import complex_text, instance_of, number_text, unwrapped
from ._term import Term

# A float stands for its exact binary value.
Constant = float | str


def constant_text(value: Any, what: str) -> str:
    value = unwrapped(value)
    if isinstance(value, str):
        return value
    if isinstance(value, Term):
        if not _native.is_constant(value):
            raise InputError(f"{what} depends on the variable of another integral; for a multiple integral call "
                             "dblquad, tplquad or nquad")
        return repr(value)
    if instance_of(value, "sympy", "Basic"):
        from . import _sympy
        return _sympy.constant_text(value)
    if isinstance(value, tuple) and len(value) == 2:
        raise InputError(f'{what} has two readings: write "[{value[0]}, {value[1]}]" for a range, '
                         f"or the list [{value[0]}, {value[1]}] for two values")
    text = number_text(value) or complex_text(value)
    if text is None or text == "nan":
        raise InputError(f"{what} must be a number or its text, not {'nan' if text else type(value).__name__}")
    return text


def constant(value: Any, what: str) -> Constant:
    is_plain = type(value) is float or (type(value) is int and abs(value) <= 2 ** 53)
    return value if is_plain else constant_text(value, what)


_compiled = functools.lru_cache(maxsize=256)(_native.Constant)


def for_library(value: Constant) -> float | _native.Constant:
    """A text is compiled once for as long as its object is kept."""
    return _compiled(value) if isinstance(value, str) else value


def mentions(text: object, name: str) -> bool:
    """Whether the name may occur in a text. In 2k and k² it does, and in k2 it does not; in LaTeX's kx it does."""
    if not isinstance(text, str):
        return False
    if re.search(r"[\\$∫∬∭]|_\{", text):
        return _native.may_have_name(text, name)
    return re.search(rf"(?<![A-Za-z_]){re.escape(name)}(?![A-Za-z0-9_])", text) is not None
