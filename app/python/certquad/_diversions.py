"""Lets functions that know only their own numbers, such as math.exp, take Terms while a trace runs.

native/diversion.hpp says how. No module's names are touched.
"""

import builtins
import cmath
import functools
import math
import sys
import types
from typing import Any

from . import _native
from ._distributions import divert_distributions
from ._functions import Function, extremum, find_function
from ._term import refuse, refuse_function

# Each with a name that it has once it is loaded.
_waiting = {"mpmath": "runtests", "scipy.special": "test", "scipy.stats": "test"}
_modules_seen = 0


def _extremum(name: str, *values: Any, **keywords: Any) -> Any:
    """The built-in one would open a path for each comparison."""
    return getattr(builtins, name)(list(values), **keywords) if keywords else extremum(name, *values)


def _lacking(name: str, *values: object, **keywords: object) -> Any:
    refuse_function(name)


def _without_context(function: Function, context: object, *values: object, **keywords: object) -> Any:
    return function(*values, **keywords)


def _by_place(name: str, function: Function, /, *values: object, **keywords: object) -> Any:
    if keywords:
        refuse(f"{name} cannot be traced with the keyword {next(iter(keywords))}; give its arguments by their places, "
               "and write out what an option would do")
    return function(*values)


def _divert_module(module: types.ModuleType) -> None:
    for name, original in list(vars(module).items()):
        function = find_function(module.__name__, name) if callable(original) else None
        if function is None:
            continue
        if module not in (math, cmath):  # these take no keywords
            function = functools.partial(_by_place, f"{module.__name__}.{name}", function)
        if isinstance(original, types.MethodType):
            original, function = original.__func__, functools.partial(_without_context, function)
        _native.divert(original, function, original is math.fsum)


def divert_new_modules() -> bool:
    """Whether there were any."""
    global _modules_seen
    if len(sys.modules) == _modules_seen:
        return False
    _modules_seen = len(sys.modules)
    loaded = [name for name, last in _waiting.items() if hasattr(sys.modules.get(name), last)]
    for name in loaded:
        _waiting.pop(name, None)
        (divert_distributions if name == "scipy.stats" else _divert_module)(sys.modules[name])
    return bool(loaded)


for _name in ("min", "max"):
    _native.divert(getattr(builtins, _name), functools.partial(_extremum, _name), False)
# math.prod and math.trunc take a Term as they are.
for _name, _function in vars(math).items():
    if find_function("math", _name) is None and not _name.startswith("_") and _name not in ("prod", "trunc"):
        _native.divert(_function, functools.partial(_lacking, f"math.{_name}"), False)
_divert_module(math)
_divert_module(cmath)
