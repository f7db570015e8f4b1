"""The stand-in that a traced function computes with: each operation on a Term is recorded, not carried out."""

from __future__ import annotations

import functools
import operator
import sys
import types
from collections.abc import Callable
from typing import Any, NoReturn

from . import _native
from ._errors import TraceError
from ._numbers import complex_text, instance_of, number_text, unwrapped

# Told that a Term is a float, these would round their own exact numbers before they combine the two.
_KNOW_THE_TRUE_TYPE = frozenset({"certquad", "fractions", "mpmath", "sympy"})
_PARTS = frozenset({"real", "imag", "angle"})
_PLAIN_KINDS = {"float": float, "float64": float, "int": int, "int64": int, "complex": complex, "complex128": complex}
_INFINITIES = ("inf", "-inf")


def refuse(message: str) -> NoReturn:
    """Ends the trace, even if the traced function catches the error."""
    error = TraceError(message)
    _native.note_refusal(error)
    raise error


def refuse_function(name: str, hint: str = "") -> NoReturn:
    refuse(f"{name} is not among certquad's functions; write it with those that are{hint}")


def package_of(frame: types.FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]


def call(name: str, *arguments: object) -> Term:
    """A function of certquad's own language."""
    return _native.call("", name, *arguments)


def _with_number(method: Callable[[Term, Term], Any]) -> Callable[[Term, Any], Any]:
    """Leaves an operand that is no number, such as an array, to its own class."""
    def checked(term: Term, other: Any) -> Any:
        operand = as_term(other)
        return NotImplemented if operand is None else method(term, operand)
    return checked


def _comparison(compare: Callable[[Any, Any], bool], build: Callable[[Term, Term], Any]) -> Callable[[Term, Any], Any]:
    with_term = _with_number(build)

    def method(term: Term, other: Any) -> Any:
        if isinstance(other, str):
            return NotImplemented
        text = None if isinstance(other, Term) or type(other) is int else number_text(other)
        return compare(0.0, float(text)) if text in (*_INFINITIES, "nan") and text else with_term(term, other)
    return method


class Term(_native.Node):
    """A formula in the variable, or an exact constant. The base class has + - * / and **."""

    __slots__ = ()
    ndim = 0
    shape = ()
    size = 1

    __lt__ = _comparison(operator.lt, lambda a, b: _less(a, b))
    __gt__ = _comparison(operator.gt, lambda a, b: _less(b, a))
    __le__ = _comparison(operator.le, lambda a, b: ~_less(b, a))
    __ge__ = _comparison(operator.ge, lambda a, b: ~_less(a, b))
    __eq__ = _comparison(operator.eq, lambda a, b: ~(_less(a, b) | _less(b, a)))  # type: ignore[assignment]
    __ne__ = _comparison(operator.ne, lambda a, b: _less(a, b) | _less(b, a))  # type: ignore[assignment]
    __floordiv__ = _with_number(lambda a, b: call("floor", a / b))
    __rfloordiv__ = _with_number(lambda b, a: a // b)
    __mod__ = _with_number(lambda a, b: a - b * (a // b))
    __rmod__ = _with_number(lambda b, a: a % b)
    __divmod__ = _with_number(lambda a, b: (a // b, a % b))
    __rdivmod__ = _with_number(lambda b, a: (a // b, a % b))

    def __bool__(self) -> bool:
        return bool(as_condition(self))

    def __pos__(self) -> Term:
        return Term(self)

    def __abs__(self) -> Term:
        return call("abs", self)

    def __floor__(self) -> Term:
        return call("floor", self)

    def __ceil__(self) -> Term:
        return call("ceil", self)

    def __trunc__(self) -> Term:
        return _native.if_less(self, 0, self.__ceil__(), self.__floor__())

    def __round__(self, digits: int | None = None) -> Term:
        if digits:
            scale = Term(10) ** operator.index(digits)
            return (self * scale).__round__() / scale
        # One summand steps at 1/2, 5/2 … and the other at 3/2, 7/2 …, each so that a tie goes to the even side.
        return call("ceil", (self - 0.5) / 2) + call("floor", (self + 0.5) / 2)

    def __float__(self) -> NoReturn:
        refuse(f"{abridged(self)} cannot become a float, which would end the proof. Leave out float(), dtype=float and "
               "arrays of floats such as np.zeros(n), and in place of compiled code write the formula with operators, "
               "math, numpy or scipy.special. For complex(u, v) write u + 1j*v")

    def __int__(self) -> NoReturn:
        refuse(f"{abridged(self)} cannot become an int; write math.floor or math.trunc, and np.interp or np.select "
               "in place of an index")

    def __format__(self, specification: str) -> str:
        return repr(self)

    def __copy__(self) -> Term:
        return self

    def __deepcopy__(self, memo: object) -> Term:
        return self

    @property
    def real(self) -> Term:
        return call("re", self)

    @property
    def imag(self) -> Term:
        return call("im", self)

    def conjugate(self) -> Term:
        return call("conj", self)

    def item(self) -> Term:
        return self

    def astype(self, kind: Any) -> Term:
        kind = _PLAIN_KINDS.get(kind if isinstance(kind, str) else getattr(kind, "__name__", str(kind)), kind)
        if kind is complex:
            return as_complex(self)
        is_whole = kind is int and isinstance(self, Condition)
        if kind is float and _native.is_complex(self):
            return self.real
        return Term(self) if kind is float or is_whole else refuse(f"astype({kind!r}) would round {abridged(self)}")

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """So that isinstance(x, float) and isinstance(x, complex) lead a function where a number would."""
        asker = package_of(sys._getframe(1))
        return type(self) if asker in _KNOW_THE_TRUE_TYPE else complex if _native.is_complex(self) else float

    def _sympy_(self) -> NoReturn:
        """SymPy's operators catch this error, and then leave the operation to the Term."""
        raise sys.modules["sympy"].SympifyError(
            "a traced variable: pass a SymPy expression itself as the integrand, with no lambda around it")

    def __getattr__(self, name: str) -> Any:
        """On an array of objects, np.exp calls each one's method exp."""
        from ._functions import find_function
        if name == "__array_struct__":
            _check_plain_array(self, sys._getframe(1))
        function = None if name.startswith("_") else find_function("numpy", name)
        if function is None:
            raise AttributeError(f"the traced variable has no attribute {name!r}")
        return functools.partial(function, self)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **keywords: Any) -> Any:
        return _numpy().apply_ufunc(ufunc, method, inputs, keywords)

    def __array_function__(self, function: Any, types: Any, arguments: Any, keywords: Any) -> Any:
        return _numpy().apply_function(function, arguments, keywords)


def _check_plain_array(term: Term, caller: types.FrameType | None) -> None:
    """NumPy is putting the term into an array of objects, which it takes for real without asking them."""
    is_ours = caller is not None and package_of(caller) == "certquad"
    if is_ours or not _native.is_complex(term):
        return
    while caller is not None and caller.f_globals.get("__name__") != "certquad._trace":
        if _PARTS.intersection(caller.f_code.co_names):
            refuse("NumPy cannot take the parts of complex terms in an array that np.array has made; take them of each "
                   "term first")
        caller = caller.f_back


@functools.cache
def _numpy() -> Any:
    from . import _arrays
    return _arrays


class Condition(Term):
    """A comparison. As a number it is 1 or 0, and `if` on it opens a second path through the function."""

    __slots__ = ("choose", "decide")
    choose: Callable[[Term, Term], Term]
    decide: Callable[[], bool]

    def __bool__(self) -> bool:
        return self.decide()

    def __invert__(self) -> Condition:
        return _condition(lambda p, q: self.choose(q, p), lambda: not self.decide())

    def __and__(self, other: Any) -> Any:
        if not _is_truth(other):
            return NotImplemented
        second = as_condition(other)
        return _condition(lambda p, q: self.choose(where(second, p, q), q), lambda: self.decide() and bool(second))

    def __or__(self, other: Any) -> Any:
        if not _is_truth(other):
            return NotImplemented
        second = as_condition(other)
        return _condition(lambda p, q: self.choose(p, where(second, p, q)), lambda: self.decide() or bool(second))

    def __xor__(self, other: Any) -> Any:
        return operator.ne(self, as_condition(other)) if _is_truth(other) else NotImplemented

    __rand__ = __and__
    __ror__ = __or__
    __rxor__ = __xor__

    def __add__(self, other: Any) -> Term:
        _check_summand(other)
        return _native.Node.__add__(self, other)

    def __radd__(self, other: Any) -> Term:
        _check_summand(other)
        return _native.Node.__radd__(self, other)

    def __mul__(self, other: Any) -> Any:
        """In NumPy a product of truths is a truth, so a sum of such products has two readings too."""
        return self & other if _is_truth(other) else _native.Node.__mul__(self, other)

    def __rmul__(self, other: Any) -> Any:
        return self & other if _is_truth(other) else _native.Node.__rmul__(self, other)


def _check_summand(other: object) -> None:
    if _is_truth(other):
        refuse("the sum of two comparisons p and q, or of products of them, counts them in Python, but means 'or' in "
               "NumPy; write 1*p + q or p | q")


def _condition(choose: Callable[[Term, Term], Term], decide: Callable[[], bool]) -> Condition:
    condition = Condition(choose(Term(1), Term(0)))
    condition.choose = choose
    condition.decide = decide
    return condition


def _less(a: Term, b: Term) -> Condition:
    return _condition(functools.partial(_native.if_less, a, b), functools.partial(_native.is_less, a, b))


def _is_truth(value: object) -> bool:
    return isinstance(unwrapped(value), (Condition, bool))


def as_condition(value: Any) -> Condition | bool:
    value = unwrapped(value)
    if isinstance(value, Condition):
        return value
    return _less(value, Term(0)) | _less(Term(0), value) if isinstance(value, Term) else bool(value)


def as_term(value: Any) -> Term | None:
    """None for what is no number, such as an array."""
    value = unwrapped(value)
    if isinstance(value, Term):
        return value
    if type(value) is float and abs(value) <= sys.float_info.max:
        return Term(value)
    if instance_of(value, "sympy", "Basic"):
        from . import _sympy
        return _sympy.constant_term(value)
    text = value if isinstance(value, str) else number_text(value) or complex_text(value)
    if text in (*_INFINITIES, "nan") or (text and "inf" in text and not isinstance(value, str)):
        refuse(f"{value if isinstance(value, complex) else text} cannot be a value in an integrand")
    return None if text is None else Term(text)


def as_complex(value: object) -> Term:
    """The same value, at which every function takes its principal branch."""
    term = exact(value)
    return term if _native.is_complex(term) else term + 0j


def abridged(term: Term) -> str:
    text = repr(term).replace("%i", "i")
    return text if len(text) <= 60 else text[:60] + "…"


def exact(value: object) -> Term:
    """A constant for use in a function, on which no operation rounds: exact("0.1"), math.sqrt(exact(2))."""
    term = as_term(value)
    if term is None:
        raise TraceError(f"a number or its text is needed, not {type(value).__name__}")
    return term


def where(condition: object, where_true: object, elsewhere: object) -> Term:
    """np.where without NumPy. Each value need only be defined where it is chosen, and may be nan."""
    truth = as_condition(condition)
    p, q = (UNDEFINED if not isinstance(value, Term) and number_text(value) == "nan" else exact(value)
            for value in (where_true, elsewhere))
    return truth.choose(p, q) if isinstance(truth, Condition) else p if truth else q


_native.complete_terms(Term, as_term)

pi = Term("pi")
e = Term("e")
UNDEFINED = Term(0) / 0
