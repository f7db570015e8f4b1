"""Functions as people write them."""

import ctypes
import ctypes.util
import functools
import math
import random
import threading
from decimal import Decimal
from fractions import Fraction
from math import cos as cosine

import mpmath
import numpy as np
import pytest
import sympy
from scipy import special

import certquad
from certquad import TraceError, integrate


class Spring:
    def __init__(self, wave):
        self.wave = wave

    def __call__(self, x):
        import math as imported_late
        return self.wave(x) * imported_late.sqrt(4 + 0 * x)


def horner(x):
    total = 0
    for coefficient in (3, 2, 1):
        total *= x
        total += coefficient
    return total


def wrapped(x):
    while x > 1:
        x -= 1
    return x


def by_type(x):
    return x if isinstance(x, float) and np.isscalar(x) else -x


def guarded(x):
    if math.sin(x) < 0:
        raise ValueError("negative")
    return 2 * x


@pytest.mark.parametrize("f, a, b, value", [
    (lambda x: cosine(x), 0, "pi/2", 1),
    (Spring(math.sin), 0, "pi", 4),
    (functools.partial(lambda g, x: g(x), math.exp), 0, "log(3)", 2),
    (math.sqrt, 0, 9, 18),
    (np.exp, "-inf", 0, 1),
    (horner, 0, 1, 3),
    (wrapped, 0, 6, 3),
    (by_type, 0, 2, 2),
    (guarded, 0, 3, 9),
    (lambda x: 1 if x < 1 else x, 0, 3, 5),
    (lambda x: 1 if 0 < x <= 2 and not x == 1 else 0, -5, 5, 2),
    (lambda x: 1.0 if x == 0 else math.sin(x) / x, "-inf", "inf", "pi"),
    (lambda x: sum(1 for step in range(40) if x > step), 0, 40, 820),
    (lambda x: sum(max(x, step) for step in range(30)), 0, 1, Fraction(871, 2)),
    (lambda x: min(x, 1, math.inf), 0, 2, 1.5),
    (lambda x: max([x, 1], key=abs), -2, 0, -0.5),
    (lambda x: math.fsum(x ** n for n in range(2)) * math.fsum([0.5, 1.5]), 0, 2, 8),
    (lambda x: math.log(x, 2), 1, 2, "2 - 1/log(2)"),
    (lambda x: x % 2 + x // 2, -2, 4, 6),
    (lambda x: math.fmod(x, 2) + math.trunc(x), -2, 0, -3),
    (lambda x: round(math.floor(x) / 2), 0, 6, 7),
    (lambda x: math.hypot(3 * x, 4 * x) * math.copysign(1, x), -1, 2, 7.5),
    (lambda x: np.where(x > 0, np.sqrt(x), 0), -9, 9, 18),
    (lambda x: np.where((x > 1) & ~(x > 2) | (x < 0), 1, 0), -1, 5, 2),
    (lambda x: (x > 1) * x + (x < 0).astype(float), -1, 3, 5),
    (lambda x: np.piecewise(x, [x < 2, x < 1], [5, lambda t: 2 * t, 7]), 0, 3, 13),
    (lambda x: np.select([x < 1, x < 2], [2 * x, 5], 7), 0, 3, 13),
    (lambda x: np.clip(x, 0, np.inf) + np.heaviside(x, 0.5), -1, 2, 4),
    (lambda x: np.interp(x, [0, 1, 4], [1, 3, 0]), -1, 5, 7.5),
    (lambda x: np.polyval([3, 2, 1], x) + np.polynomial.Polynomial([0, 2])(x), 0, 1, 4),
    (lambda x: np.sum(np.array([1.0, 2.0]) * np.exp(-np.array([1, 2]) * x)), 0, "inf", 2),
    (lambda x: np.sqrt(np.array([x, 4 * x])) @ np.ones(2), 0, 1, 2),
    (lambda x: np.float64(2) * x if np.float32(1) < x else np.int64(0), 0, 2, 3),
    (np.vectorize(lambda x: x if x > 0 else 0), -1, 2, 2),
    (np.sinc, 0, "inf", 0.5),
    (lambda x: special.airy(x)[0], 0, "inf", "1/3"),
    (lambda x: special.airy(x)[1], -2, 1, "airyai(1) - airyai(-2)"),
    (lambda x: special.airy(x)[3], -2, 1, "airybi(1) - airybi(-2)"),
    (lambda x: special.erfc(x), 0, "inf", "1/sqrt(pi)"),
    (lambda x: mpmath.exp(-x) * mpmath.mpf(3) * mpmath.pi, 0, mpmath.inf, "3*pi"),
    (lambda x: mpmath.sec(x) ** 2, 0, "pi/4", 1),
    (lambda x: sympy.pi * x + sympy.Rational(1, 3) * x, 0, 2, "2*pi + 2/3"),
])
def test_what_a_function_means(f, a, b, value):
    result = integrate(f, a, b, digits=20)
    assert result.status == "certified" and value in result


@pytest.mark.parametrize("tenth", [Fraction(1, 10), Decimal("0.1"), "0.1", certquad.exact("1/10"), sympy.S(1) / 10])
def test_exact_numbers_are_not_rounded(tenth):
    for result in (integrate(lambda x: tenth * x, 0, 2, digits=40), integrate(lambda x: x * tenth, 0, 2, digits=40),
                   integrate(lambda x: 2, 0, tenth, digits=40), integrate("k", "x=0..2", k=tenth, digits=40),
                   integrate(lambda x, k: math.sqrt(k * k), 0, 2, k=tenth, digits=40)):
        assert Fraction(1, 5) in result and 0.2 not in result


@pytest.mark.parametrize("tenth", [0.1, np.float32(0.1), np.longdouble(1) / 10, mpmath.mpf(0.1), sympy.Float(0.1)])
def test_binary_numbers_are_their_exact_values(tenth):
    value = Fraction(*(tenth if hasattr(tenth, "as_integer_ratio") else 0.1).as_integer_ratio())
    for result in (integrate(lambda x: tenth * x, 0, 2, digits=40), integrate(lambda x: 2, 0, tenth, digits=40)):
        assert 2 * value in result and "0.2" not in result


def test_an_mpf_keeps_the_digits_that_it_has():
    with mpmath.workdps(60):
        third = mpmath.mpf(1) / 3
    assert third in integrate(lambda x: third, 0, 1, digits=80)
    assert Fraction(1, 3) not in integrate(lambda x: third, 0, 1, digits=80)
    assert 10 ** 5000 + 1 in integrate(lambda x: 10 ** 5000 + 1, 0, 1)


def swallows(x):
    try:
        return float(x) + x
    except Exception:
        return x


def swallows_a_foreign_error(x):
    try:
        return {0.5: 1}.get(x, 2)
    except TypeError:
        return 0


def series(x):
    term = total = 1
    while abs(term) > 1e-16:
        term *= x * x / 4
        total += term
    return total


def stores(x):
    values = np.zeros(2)
    values[0] = x
    return values.sum()


libm = ctypes.CDLL(ctypes.util.find_library("m"))
libm.exp.argtypes, libm.exp.restype = [ctypes.c_double], ctypes.c_double
draws = random.Random(1)


@pytest.mark.parametrize("f, advice", [
    (lambda x: float(x), "Leave out float"),
    (lambda x: int(x), "math.floor"),
    (lambda x: np.asarray(x, dtype=float), "dtype=float"),
    (lambda x: complex(x).real, "cannot become a float"),
    (lambda x: [1, 2][math.floor(x)], "cannot be an index"),
    (lambda x: x + math.nan, "nan cannot be"),
    (lambda x: math.frexp(x)[0], "math.frexp is not among"),
    (lambda x: special.struve(0, x), "struve is not among"),
    (lambda x: mpmath.barnesg(x), "could not be traced"),
    (lambda x: sympy.sin(x), "SymPy expression itself"),
    (lambda x: libm.exp(x), "compiled code"),
    (lambda x: (np.sin(x) > 0) + (np.cos(x) > 0), r"1\*p \+ q or p \| q"),
    (lambda x: 1 if type(x) is float else 0, "type"),
    (lambda x: 1 if x < draws.random() else 0, "different steps"),
    (lambda x: sum(1 for n in range(1, 12) if math.sin(n * x) > 0), "more than 1000 paths"),
    (lambda x: float(integrate(lambda y: x * y, 0, 1)), "two integrals"),
    (lambda x: float(integrate(lambda y: x, 0, 1)), "two integrals"),
    (lambda x: None, "returns None"),
    (lambda x: [x, x], "not list"),
    (swallows, "cannot become a float"),
    (swallows_a_foreign_error, "catch errors"),
    (series, "a loop needs a count|deep"),
    (stores, "np.zeros"),
])
def test_what_cannot_be_traced_says_what_to_write(f, advice):
    with pytest.raises(TraceError, match=advice):
        integrate(f, 0, 1)


def test_an_inner_integral_that_ignores_the_variable_is_a_number():
    assert 1 in integrate(lambda x: x * round(certquad.quad(math.sin, 0, math.pi)[0]), 0, 1)
    with pytest.raises(certquad.InputError, match="another integral"):
        integrate(lambda x: float(integrate(math.sin, 0, x)), 0, 1)


def test_the_functions_own_errors():
    with pytest.raises(ZeroDivisionError):
        integrate(lambda x: x + 1 / 0, 0, 1)
    result = integrate(guarded, 0, 4)
    assert result.status == "undefined" and "ValueError('negative')" in result.message


def test_modules_are_left_as_they_were_and_serve_other_threads_meanwhile():
    modules = (math, np, special, mpmath, __import__("builtins"))
    before = [{name: (id(value), type(value)) for name, value in vars(module).items()} for module in modules]
    keyed = {math.exp: "found"}
    seen = []

    def f(x):
        other = threading.Thread(target=lambda: seen.extend(
            [math.exp(0), math.log(8, 2), max(1, 2), min([3], default=0), mpmath.sqrt(4), keyed[math.exp]]))
        other.start()
        other.join()
        return float(x)

    with pytest.raises(TraceError):
        integrate(f, 0, 1)
    assert seen == [1, 3, 2, 3, 2, "found"]
    assert before == [{name: (id(value), type(value)) for name, value in vars(module).items()} for module in modules]


def test_a_function_that_the_interpreter_has_specialised():
    def f(x):
        return math.exp(x) + math.log(1 + x) + max(x, 0.0) + mpmath.sin(x)

    for _ in range(3):
        for _ in range(200):
            f(0.5)
        assert "e - 1 + 2*log(2) - 1 + 1/2 + 1 - cos(1)" in integrate(f, 0, 1)


def test_random_step_functions_against_their_areas():
    rng = random.Random(7)
    for _ in range(60):
        tests = [(rng.choice(["<", "<=", ">", ">=", "==", "!="]), rng.choice([-2, -1, 1, 2]), rng.randint(-4, 4))
                 for _ in range(6)]
        f = eval("lambda x: " + " + ".join(
            f"({2 ** i} if {slope} * x {relation} {level} else 0)" for i, (relation, slope, level) in enumerate(tests)))
        a, b = rng.randint(-5, 5), rng.randint(-5, 5)
        # f is constant between multiples of a half.
        area = sum(Fraction(f(Fraction(2 * i + 1, 4)), 2) for i in range(2 * min(a, b), 2 * max(a, b)))
        assert (area if a < b else -area) in integrate(f, a, b, tol=1e-9), (tests, a, b)
