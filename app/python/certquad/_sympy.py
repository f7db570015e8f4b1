"""SymPy expressions as Terms, with their exact constants. Imported only once one is given."""

import functools
import operator
from collections.abc import Callable, Mapping
from typing import Any

import sympy

from . import _native
from ._errors import InputError
from ._functions import extremum, find_function, heaviside, logarithm_in
from ._term import UNDEFINED, Term, as_condition, call, exact, refuse, refuse_function, where
from ._numbers import number_text

_CONSTANTS = {sympy.pi: "pi", sympy.E: "e", sympy.I: "%i", sympy.GoldenRatio: "(1 + sqrt(5))/2",
              sympy.EulerGamma: "-digamma(1)"}
_RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq,
              "!=": operator.ne}


def _balanced(combine: Callable[[Any, Any], Any], *values: Any) -> Any:
    """So that a long sum is no deep tree."""
    middle = len(values) // 2
    if middle == 0:
        return values[0]
    return combine(_balanced(combine, *values[:middle]), _balanced(combine, *values[middle:]))


_OPERATIONS: dict[Any, Callable[..., Any]] = {
    sympy.Add: functools.partial(_balanced, operator.add),
    sympy.And: lambda *parts: _balanced(operator.and_, *map(as_condition, parts)),
    sympy.Or: lambda *parts: _balanced(operator.or_, *map(as_condition, parts)),
    sympy.Not: lambda part: where(part, 0, 1) > 0,
    sympy.ITE: lambda condition, p, q: where(condition, p, q) > 0,
    sympy.Max: functools.partial(extremum, "max"),
    sympy.Min: functools.partial(extremum, "min"),
    sympy.Mod: operator.mod,
    sympy.Heaviside: heaviside,
    sympy.log: functools.partial(logarithm_in, ""),
    sympy.UnevaluatedExpr: operator.pos,
}


class _Converter:
    """Each distinct part of an expression once."""

    def __init__(self, symbols: Mapping[str, object]) -> None:
        self._symbols = symbols
        self._done: dict[int, tuple[Any, Any]] = {}

    def __call__(self, node: Any) -> Any:
        # By identity, as SymPy holds 0.5 and 1/2 equal, and floats of two precisions too.
        if id(node) not in self._done:
            self._done[id(node)] = node, self._convert(node)
        return self._done[id(node)][1]

    def _convert(self, node: Any) -> Any:
        if node.is_Atom:
            return self._atom(node)
        if node.is_Mul:
            return self._product(node.args)
        if node.is_Pow:
            return self._power(*node.args)
        if node.is_Relational:
            return _RELATIONS[node.rel_op](*(self._compared(side) for side in node.args))
        if isinstance(node, sympy.Piecewise):
            return functools.reduce(lambda rest, piece: where(self(piece.cond), self(piece.expr), rest),
                                    reversed(node.args), UNDEFINED)
        if isinstance(node, sympy.Integral):
            return self._integral(node.function, node.limits)
        if isinstance(node, sympy.hyper) and (len(node.ap), len(node.bq)) in ((1, 1), (2, 1)):
            return call(f"hyp{len(node.ap)}f1", *map(self, (*node.ap, *node.bq, node.argument)))
        return self._function(type(node))(*map(self, node.args))

    def _atom(self, node: Any) -> Any:
        if node.is_Symbol:
            if node.name not in self._symbols:
                raise InputError(f"the symbol {node} has no value; give it one, as in {node}=2")
            return exact(self._symbols[node.name])
        if node in (sympy.true, sympy.false) and isinstance(node, sympy.logic.boolalg.BooleanAtom):
            return bool(node)
        if node.is_Rational:
            return Term(number_text(node.p)) / Term(number_text(node.q)) if node.q != 1 else exact(node.p)
        if node.is_Float:
            return self(sympy.Rational(node))
        if node is sympy.nan:
            return UNDEFINED
        if node not in _CONSTANTS:
            refuse(f"SymPy's {node} is not among certquad's constants")
        return Term(_CONSTANTS[node])

    def _integral(self, function: Any, ranges: tuple[Any, ...]) -> Any:
        """SymPy too has the innermost range first."""
        if not ranges:
            return self(function)
        symbol, a, b = _definite(ranges[-1])
        within = _Converter({**self._symbols, symbol.name: _native.bound_variable(symbol.name)})
        return _native.integral(exact(within._integral(function, ranges[:-1])), symbol.name,
                                *(_infinity_text(end) or exact(self(end)) for end in (a, b)))

    def _compared(self, side: Any) -> Any:
        return float(side) if side in (sympy.oo, -sympy.oo) else self(side)

    def _power(self, base: Any, exponent: Any) -> Any:
        if exponent is sympy.S.Half:
            return call("sqrt", self(base))
        if exponent.is_Rational and exponent < 0:
            return 1 / self._reciprocal(base, exponent)
        return self(base) ** self(exponent)

    def _reciprocal(self, base: Any, exponent: Any) -> Any:
        return self(base) if exponent == -1 else self._power(base, -exponent)

    def _product(self, factors: tuple[Any, ...]) -> Any:
        """As a quotient where SymPy prints one."""
        if factors[0] is sympy.S.NegativeOne and len(factors) > 1:
            return -self._product(factors[1:])
        above, below = [], []
        for factor in factors:
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(self._reciprocal(*factor.args))
            else:
                above.append(self(factor))
        product = _balanced(operator.mul, *above) if above else Term(1)
        return product / _balanced(operator.mul, *below) if below else product

    @staticmethod
    def _function(kind: type) -> Callable[..., Any]:
        if kind in _OPERATIONS:
            return _OPERATIONS[kind]
        # A user's own Function("gamma") is not SymPy's.
        is_sympys = str(kind.__module__).startswith(("sympy.functions.", "sympy.codegen.cfunctions"))
        function = find_function("sympy", kind.__name__) if is_sympys else None
        if function is None:
            refuse_function(kind.__name__, ", perhaps by doit() or rewrite()")
        return function


def _infinity_text(value: Any) -> str:
    return str(float(value)) if value in (sympy.oo, -sympy.oo) else ""


def _definite(limits: Any) -> tuple[Any, Any, Any]:
    """One range of an Integral."""
    if len(limits) != 3 or not limits[0].is_Symbol:
        raise InputError("each variable of a SymPy Integral must have two limits")
    return limits[0], limits[1], limits[2]


def symbol_names(expression: Any) -> set[str]:
    """Of those that are free."""
    symbols = expression.atoms(sympy.Symbol) | expression.free_symbols
    if len({symbol.name for symbol in symbols}) != len(symbols):
        raise InputError(f"two different symbols in {expression} have one name; their assumptions differ")
    return {symbol.name for symbol in expression.free_symbols}


def integrand_and_ranges(integral: Any) -> tuple[Any, tuple[Any, ...]]:
    """The ranges that an Integral is taken apart into. Where one variable hides another, only the outermost."""
    symbol_names(integral)
    ranges = tuple(map(_definite, integral.limits))
    if len({symbol for symbol, _, _ in ranges}) == len(ranges):
        return integral.function, ranges
    return sympy.Integral(integral.function, *ranges[:-1]), ranges[-1:]


def as_function(expression: Any, variables: list[str]) -> Callable[..., object]:
    """Of the variables, with the other symbols as keywords."""
    def function(*values: Term, **parameters: object) -> object:
        return _Converter({**parameters, **dict(zip(variables, values))})(expression)
    return function


def constant_term(expression: Any) -> Term:
    return exact(_Converter({})(expression))


def inner_limit(expression: Any) -> Term | str:
    """Its symbols stay as names."""
    return _infinity_text(expression) or _named_term(expression)


def _named_term(expression: Any) -> Term:
    runs = _native.trace(as_function(expression, []), (), (), {}, tuple(symbol_names(expression)), False)
    value = runs if isinstance(runs, Term) else runs.outcomes[0]
    if isinstance(value, Exception):
        raise value
    return exact(value)


def constant_text(expression: Any) -> str:
    """Its symbols stay as names."""
    if text := _infinity_text(expression):
        return text
    base, far = expression.as_independent(sympy.oo, -sympy.oo, as_Add=True)
    if far != 0 and expression.has(sympy.I):
        direction = far.subs({sympy.oo: 1, -sympy.oo: -1})
        return f"{constant_text(base)} + ({constant_text(direction)})*inf"
    return repr(_named_term(expression))
