import inspect
import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
import scipy.integrate
import sympy

import certquad
from certquad import Expression, InputError, IntegrationError, IntegrationWarning, TraceError, dblquad, integrate, nquad

x, y, z, k = sympy.symbols("x y z k")


def holds(estimate, truth):
    return abs(Fraction(estimate[0]) - truth) <= Fraction(estimate[1]) < 1e-5


@pytest.mark.parametrize("name", ["dblquad", "tplquad", "nquad"])
def test_the_arguments_are_scipys(name):
    theirs, ours = ([(p.name, p.default) for p in inspect.signature(getattr(module, name)).parameters.values()]
                    for module in (scipy.integrate, certquad))
    assert ours[:len(theirs)] == theirs


# No two variables can be swapped in any of these.
@pytest.mark.parametrize("name, arguments", [
    ("dblquad", (lambda y, x: x * y ** 2, 0, 1, 0, 2)),
    ("dblquad", (lambda a, b, p, q: p * np.exp(a) + q * b, 1, 2, lambda x: -x, math.sin, [2, 3])),
    ("dblquad", (lambda x, y: x * y ** 2, 2, 0, lambda y: 1, lambda y: y)),
    ("tplquad", (lambda z, y, x, p: x * y ** 2 * z ** p, 0, 1, 1, lambda x: 2 + x, lambda x, y: x,
                 lambda x, y: x + 3 * y, (3,))),
    ("nquad", (lambda u: u ** 2, [(0, 3)])),
    ("nquad", (lambda u, v: u * v ** 2, np.array([[0.0, 1.0], [1.0, 3.0]]))),
    ("nquad", (lambda u, v, w, p: u * v ** 2 * w ** 3 + p,
               [lambda v, w, p: (w, v + p * w), lambda w, p: np.array([-w, p]), lambda p: [0, p]], (2,))),
])
def test_the_meaning_is_scipys(name, arguments):
    value, error = getattr(certquad, name)(*arguments)
    assert type(value) is float and 0 <= error <= 1.49e-8 * max(1, abs(value))
    assert value == pytest.approx(getattr(scipy.integrate, name)(*arguments)[0], rel=1e-7)


def test_infinite_limits():
    assert holds(dblquad(lambda y, x: x * math.exp(-y), 0, 2, 0, lambda x: np.inf, epsrel=1e-6), 2)
    assert holds(nquad(lambda y, x: x * math.exp(y), [lambda x: (-math.inf, 0), (0, 2)], opts={"epsrel": 1e-6}), 2)
    with pytest.raises(TraceError, match="every path"):
        dblquad(lambda y, x: math.exp(-y), 0, 2, 0, lambda x: math.inf if x < 1 else 1)


def test_branches_in_integrands_and_limits():
    assert holds(dblquad(lambda y, x: x if y < x else 0, 0, 1, 0, 1, epsabs=1e-6), Fraction(1, 3))
    assert holds(dblquad(lambda y, x: 1, 0, 2, 0, lambda x: x if x < 1 else 1, epsabs=1e-6), Fraction(3, 2))
    calls = []

    def stairs(y, x):
        calls.append(y)
        return x * sum(1 for edge in range(1, 20) if y > edge)
    assert holds(dblquad(stairs, 0, 1, 0, 4, epsabs=1e-6), 3)
    assert len(calls) == 4


def test_goals_and_options():
    def f(u, v):
        return math.exp(u * v)
    square = [(0, 1), (0, 1)]
    assert dblquad(f, 0, 1, 0, 1, epsabs=0, epsrel=1e-14)[1] < 1.4e-14
    assert nquad(f, square, opts=[{"epsabs": 0, "limit": 1}, lambda: {"epsrel": 1e-14}])[1] < 1.4e-14
    assert nquad(f, square, opts=[lambda v: {"points": [v / 2]}, {}]) == nquad(f, square)
    with pytest.warns(IntegrationWarning, match="is true, but misses") as caught:
        dblquad(f, 0, 1, 0, 1, epsabs=0, epsrel=1e-20)
    assert caught[0].filename == __file__
    with pytest.raises(IntegrationError):
        dblquad(lambda y, x: math.sqrt(y - 2), 0, 1, 0, 1, timeout=2)


@pytest.mark.parametrize("call, cause", [
    (lambda: nquad(lambda *v: 1, [(0, 1)] * 4), "from 1 to 3 ranges"),
    (lambda: nquad(lambda u, v: u, [(0, 1), (0, 1, 2)]), "pair of limits"),
    (lambda: nquad(lambda u, v: u, [lambda v: v, (0, 1)]), "pair of limits"),
    (lambda: nquad(lambda u, v: u, [(0, 1)] * 2, full_output=True), "full_output"),
    (lambda: nquad(lambda u, v: u, [(0, 1)] * 2, opts=[lambda v: {"weight": "sin", "wvar": v}, {}]), "weight"),
    (lambda: nquad(lambda u, v: u, [(0, 1)] * 2, opts={"tol": 1}), "unknown key 'tol'"),
    (lambda: nquad(lambda u, v: u, [(0, 1)] * 2, opts=[{}]), "each of the 2 ranges"),
    (lambda: dblquad(lambda y, x: x, 0, lambda y: y, 0, 1), "outermost"),
    (lambda: dblquad("x*y", 0, 1, 0, 1), "Python function"),
    (lambda: dblquad(lambda y, x: float(y), 0, 1, 0, 1), "y cannot become a float"),
    (lambda: dblquad(lambda y, x: x, 0, 1, 0, lambda x: 1 if type(x) is float else 2), "type"),
    (lambda: integrate("x*y", "x=0..1", "y=0..x"), "innermost"),
    (lambda: integrate(sympy.Integral(x * y, (x, 0, 1), (y, 0, x))), "innermost"),
    (lambda: integrate(x, (z, 0, 1), (y, 0, z), (x, 0, 1)), "'z' has a value only inside"),
    (lambda: integrate(x, (y, 0, k), (x, 0, 1)), "k is no variable"),
    (lambda: integrate(sympy.Integral(x * y, y), (x, 0, 1)), "two limits"),
    (lambda: integrate(sympy.Integral(sympy.Symbol("y", real=True), (y, 0, 1), (x, 0, 1))), "one name"),
    (lambda: integrate("x", "w=0..1 z=0..1 y=0..1 x=0..1"), "at most 3"),
    (lambda: integrate(lambda u, v: u, ("x", 0, 1), ("x", 0, 1)), "two ranges"),
    (lambda: integrate(lambda x, t: x, "y=0..1", "x=0..1"), "by name or by place"),
    (lambda: integrate("x*y", "y=0..1", 1), "a range for each"),
    (lambda: integrate(Expression("x"), "y=0..1", "x=0..1"), "one variable"),
    (lambda: certquad.compare("x*y", "y=0..1", "x=0..1"), "one variable only"),
    (lambda: certquad.plan("y=0..1", "x=0..1", deriv={2: (0, 1)}, panels=1), "one variable only"),
])
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize("f, ranges", [
    ("k*x*y^2", ["y=0..k*x", "x=0..1"]),
    ("k*x*y^2", ["y=0..k*x, x=0..1"]),
    ("k*x*y^2", [[("y", 0, lambda x: 2 * x), ("x", 0, 1)]]),
    ("integral(k*x*y^2, y, 0, k*x)", [0, 1]),
    (r"\int_0^1\int_0^{kx} kxy^2\,dy\,dx", []),
    (lambda y, x, k: k * x * y ** 2, ["y=0..k*x", "x=0..1"]),
    (lambda x, y, k: k * x * y ** 2, [("y", 0, "k*x"), ("x", 0, 1)]),
    (lambda u, v: 2 * v * u ** 2, [(y, 0, k * x), (x, 0, 1)]),
    (k * x * y ** 2, [(y, 0, k * x), (x, 0, 1)]),
    (sympy.Integral(k * x * y ** 2, (y, 0, k * x), (x, 0, 1)), []),
    (k * x * sympy.Integral(y ** 2, (y, 0, k * x)), [0, 1]),
    (k * x * sympy.Integral(x ** 2, (x, 0, k * x)), [(x, 0, 1)]),
])
def test_integrate_takes_several_ranges(f, ranges):
    result = integrate(f, *ranges, k=2)
    assert result.status == "certified" and Fraction(16, 15) in result
    assert [Fraction(16, 15) in one for one in integrate(f, *ranges, k=[2, 3])] == [True, False]


def test_results_and_expressions():
    result = integrate(lambda x, y, z: x * z, ("z", 0, lambda x: x), ("y", 0, 2), ("x", 0, 1))
    assert result.integral == "x*z for z from 0 to x, then for y from 0 to 2, then for x from 0 to 1"
    assert Fraction(1, 4) in pickle.loads(pickle.dumps(result)) and "<math" in result._repr_html_()
    assert Fraction(1, 6) in integrate(sympy.Integral(x, (x, 0, x), (x, 0, 1)))
    f = Expression(1 + sympy.Integral(sympy.exp(-y), (y, 0, sympy.oo)) * x)
    assert 4 in pickle.loads(pickle.dumps(f)).integrate(0, 2, digits=6)


@pytest.mark.parametrize("f, exact", [
    (lambda x: certquad.quad(lambda t: t * x, 0, x)[0] ** 2, "1/28"),
    (lambda x: certquad.quad(lambda t, k: t * k, 0, 1, args=(x,))[0], "1/4"),
    (lambda x: certquad.quad(lambda t: t if t < x else x, 0, 1)[0], "1/3"),
    (lambda x: certquad.quad(lambda t: 1, 0, x)[0] if x < 0.5 else 0, "1/8"),
    (lambda x: certquad.quad(lambda t: math.exp(-t), x, math.inf)[0], "1 - exp(-1)"),
    (lambda x: certquad.quad(lambda y: certquad.quad(lambda z: x * y * z, 0, y)[0], 0, x)[0], "1/48"),
])
def test_quad_inside_an_integrand(f, exact):
    result = certquad.integrate(f, 0, 1)
    assert result.status == "certified" and exact in result


def test_an_inner_variable_is_not_the_outer_one():
    assert "1/4" in certquad.integrate(lambda t: certquad.quad(lambda u: t * u, 0, 1)[0], ("t", 0, 1))


def test_an_inner_call_that_is_constant_gives_floats():
    values = []
    certquad.quad(lambda x: values.append(certquad.quad(lambda t: t, 0, 1)[0]) or x, 0, 1)
    assert values and all(type(value) is float for value in values)
