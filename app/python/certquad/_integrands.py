"""The kinds of integrand: text, a function, a SymPy expression, and one that is compiled."""

import abc
import inspect
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from . import _native
from ._constants import Constant, constant_text, for_library, mentions
from ._errors import InputError, TraceError
from ._numbers import instance_of
from ._ranges import InnerRange, in_argument_order, is_function
from ._term import Term, exact
from ._trace import Traced, Variable, single, trace

# The value of a parameter that is to get one later.
OPEN = ""


class Recipe(NamedTuple):
    """What the library compiles."""

    source: Term | str | _native.Iterated | _native.WholeIntegral | _native.Expression
    variable: str
    values: list[tuple[str, str]]
    # Goes with a result that has no enclosure.
    note: str = ""

    def compiled(self, timeout: float) -> _native.Expression:
        return _native.Expression(self.source, self.variable, self.values, timeout)


def texts_of(values: Mapping[str, object]) -> list[tuple[str, str]]:
    return [(name, constant_text(value, f"the parameter {name}")) for name, value in values.items()]


class Integrand(abc.ABC):
    """With inner ranges it is the integral over those, as a function of the outer variable."""

    inner: tuple[InnerRange, ...] = ()

    def inner_texts(self) -> list[str]:
        return [text for one in self.inner for text in one.texts()]

    def _source(self, body: Term | str) -> Term | str | _native.Iterated:
        return _native.Iterated(body, self.inner) if self.inner else body

    @abc.abstractmethod
    def has_parameter(self, name: str) -> bool:
        pass

    @abc.abstractmethod
    def recipe(self, values: Mapping[str, object], a: Constant | None, b: Constant | None) -> Recipe:
        """It need only be true between the limits, if they are given."""

    def recipes(self, values: Mapping[str, object], a: Constant, b: Constant) -> tuple[list[Recipe], tuple[int, ...]]:
        """With the shape, for an integrand whose value may be an array."""
        return [self.recipe(values, a, b)], ()


class Text(Integrand):
    def __init__(self, text: str, variable: str, inner: tuple[InnerRange, ...] = ()) -> None:
        self.text = text
        self.inner = inner
        self._variable = variable

    def has_parameter(self, name: str) -> bool:
        return name != self._variable and mentions(self.text, name)

    def recipe(self, values: Mapping[str, object], a: Constant | None, b: Constant | None) -> Recipe:
        return Recipe(self._source(self.text), self._variable, texts_of(values))


class Whole(Text):
    """A text with its own limits."""

    def recipe(self, values: Mapping[str, object], a: Constant | None, b: Constant | None) -> Recipe:
        return Recipe(_native.WholeIntegral(self.text), "", texts_of(values))


class Compiled(Integrand):
    def __init__(self, expression: _native.Expression, names: tuple[str, ...], note: str = "") -> None:
        self.expression = expression
        self.names = names
        self.note = note

    def has_parameter(self, name: str) -> bool:
        return name in self.names

    def recipe(self, values: Mapping[str, object], a: Constant | None, b: Constant | None) -> Recipe:
        return Recipe(self.expression, "", texts_of(values), self.note)


class Function(Integrand):
    """It is traced anew for each set of values, so that it may use them as any Python code does."""

    def __init__(self, function: Callable[..., object], arguments: tuple[object, ...], variable: str,
                 inner: tuple[InnerRange, ...]) -> None:
        self._function = function
        self._arguments = arguments
        self._variable = variable or "x"
        self.inner = inner

    def _variables(self, a: object = None, b: object = None) -> tuple[Variable, ...]:
        outer = (self._variable, a, b)
        if not self.inner:
            return (outer,)
        return in_argument_order(self._function, [*((one.variable, None, None) for one in self.inner), outer])

    def has_parameter(self, name: str) -> bool:
        variables = self._variables()
        try:
            inspect.signature(self._function).bind_partial(*variables, *self._arguments, **{name: None})
        except (TypeError, ValueError):
            return False
        return True

    def _traced(self, values: Mapping[str, object], a: Constant | None,
                b: Constant | None) -> tuple[Term | Traced, list[tuple[str, str]]]:
        texts = (a, b, *values.values(), *self.inner_texts())
        in_texts = {name for name in values if any(mentions(text, name) for text in texts)}
        own = {name: value for name, value in values.items() if name not in in_texts or self.has_parameter(name)}
        # Text may be a range, or use the variable and other parameters.
        # Other exact numbers become Terms, which math does not round.
        named = tuple(name for name, value in own.items() if isinstance(value, str))
        keywords = {name: exact(value) if _is_exact_number(value) else value for name, value in own.items()}
        limits = (None, None) if a is None or b is None else (for_library(a), for_library(b))
        traced = trace(self._function, self._arguments, self._variables(*limits), keywords or None, named)
        bound = {name: value for name, value in values.items() if name in in_texts or name in named}
        return traced, texts_of(bound)

    def recipe(self, values: Mapping[str, object], a: Constant | None, b: Constant | None) -> Recipe:
        traced, bound = self._traced(values, a, b)
        term, note = single(traced)
        return Recipe(self._source(term), self._variable, bound, note)

    def recipes(self, values: Mapping[str, object], a: Constant, b: Constant) -> tuple[list[Recipe], tuple[int, ...]]:
        traced, bound = self._traced(values, a, b)
        terms, shape, note = Traced([traced]) if isinstance(traced, Term) else traced
        return [Recipe(self._source(term), self._variable, bound, note) for term in terms], shape


class Symbolic(Function):
    def __init__(self, expression: Any, variable: str, parameters: Mapping[str, object],
                 inner: tuple[InnerRange, ...]) -> None:
        from . import _sympy
        if instance_of(expression, "sympy", "Lambda") and len(expression.variables) == 1:
            variable, expression = variable or expression.variables[0].name, expression.expr
        self._names = _sympy.symbol_names(expression)
        free = sorted(self._names.difference(parameters))
        if not variable and len(free) > 1:
            raise InputError(f"any of {', '.join(free)} could be the variable; name it, as in ({free[0]}, 0, 1), and "
                             f"give the others values, as in {free[1]}=2")
        variable = variable or (free[0] if free else "x" if "x" not in parameters else "t")
        variables = [*(one.variable for one in inner), variable]
        self._names.difference_update(variables)
        super().__init__(_sympy.as_function(expression, variables), (), variable, inner)

    def has_parameter(self, name: str) -> bool:
        return name in self._names


def _is_exact_number(value: object) -> bool:
    return hasattr(type(value), "_mpf_") or any(instance_of(value, module, name) for module, name in (
        ("fractions", "Fraction"), ("decimal", "Decimal"), ("sympy", "Basic")))


def function_arguments(f: object, args: object) -> tuple[object, ...] | None:
    """From SciPy's `args`. None unless f is a Python function."""
    arguments = args if isinstance(args, tuple) else (args,)
    if is_function(f):
        return arguments
    if arguments:
        raise InputError("args is for a Python function; give the parameters of a formula by name, as in k=2")
    return None


def integrand_of(f: Any, args: object, variable: str, parameters: Mapping[str, object],
                 inner: tuple[InnerRange, ...] = ()) -> Integrand:
    """An empty `variable` leaves its name to the integrand."""
    arguments = function_arguments(f, args)
    if arguments is not None:
        return Function(f, arguments, variable, inner)
    if instance_of(f, "sympy", "Basic"):
        return Symbolic(f, variable, parameters, inner)
    if isinstance(f, str):
        return Text(f, variable, inner)
    if isinstance(getattr(f, "_integrand", None), Compiled):
        if inner:
            raise InputError("an Expression has one variable; write the inner integrals into its text, as in "
                             "integral(x*y, y, 0, x)")
        if variable and variable != f.variable:
            raise InputError(f"the variable of this Expression is {f.variable}, not {variable}")
        return f._integrand  # type: ignore[no-any-return]
    raise TraceError(f"the integrand must be text, a function or a SymPy expression, not {type(f).__name__}; compiled "
                     "code cannot be traced, and certquad.enclose takes samples")
