#!/usr/bin/python3
"""The Python package beside SciPy and mpmath, on the smooth and the multiple rows of tests/data. Run tests/run first.

Usage: beside_scipy.py [math] [numpy] [mpmath] [multiple] [estimates]
"""

import ast
import itertools
import math
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import mpmath
import numpy
import scipy.integrate

ROOT = Path(__file__).resolve().parents[2]
sys.path += [str(ROOT / "build/python"), str(ROOT / "tests/python")]

import certquad  # noqa: E402
from reference_rows import Row, names_in, python_source, read_rows  # noqa: E402

BATCH_SECONDS = 0.004
TURNS = 5
GOAL: dict[str, Any] = {"epsabs": 0, "epsrel": 1e-12}
# Enough for SciPy to finish every row that it can.
SUBINTERVALS = 2000


def best_seconds(*works: Callable[[], object], clock: Callable[[], float] = time.thread_time) -> list[float]:
    """Of each, from batches that are run in turns."""
    def batch(work: Callable[[], object], count: int) -> float:
        start = clock()
        for _ in itertools.repeat(None, count):
            work()
        return (clock() - start) / count

    counts = [math.ceil(BATCH_SECONDS / min(batch(work, 1), batch(work, 1))) for work in works]
    return [min(times) for times in zip(*([*map(batch, works, counts)] for _ in range(TURNS)))]


def in_python(row: Row, module: object) -> tuple[Callable[[], Any], Any, Any]:
    """A maker of fresh lambdas, and the limits."""
    names = names_in(module)
    return (eval("lambda: lambda x: " + python_source(row.integrand), names),
            eval(python_source(row.a), names), eval(python_source(row.b), names))


def scipy_ratios(row: Row, module: object) -> list[float] | None:
    """SciPy's time over that of quad and of a compiled Expression. None if floats cannot hold the integral."""
    fresh, a, b = in_python(row, module)
    compiled = certquad.Expression(fresh())
    try:
        theirs, *ours = best_seconds(lambda: scipy.integrate.quad(fresh(), a, b, limit=SUBINTERVALS, **GOAL),
                                     lambda: certquad.quad(fresh(), a, b, limit=SUBINTERVALS, **GOAL),
                                     lambda: compiled.integrate(a, b))
    except OverflowError:
        return None
    print(f"{row.id:<16}{theirs * 1e6:9.1f} µs", *(f"{seconds * 1e6:9.1f} µs" for seconds in ours))
    return [theirs / seconds for seconds in ours]


def mpmath_ratio(row: Row) -> float:
    fresh, a, b = in_python(row, mpmath)
    theirs, ours = best_seconds(lambda: mpmath.quad(fresh(), [a, b]),
                                lambda: certquad.integrate(fresh(), a, b, digits=25))
    print(f"{row.id:<16}{theirs * 1e6:9.0f} µs {ours * 1e6:9.1f} µs")
    return theirs / ours


class NestedQuad(ast.NodeTransformer):
    """Writes integral(f, y, a, b) as a call of `inner`."""

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if ast.unparse(node.func) != "integral":
            return node
        return ast.parse("inner(lambda {1}: {0}, {2}, {3})".format(*map(ast.unparse, node.args)), mode="eval").body


def nquad_source(row: Row) -> str:
    """The first two arguments of nquad. A range is a lambda only if it depends on a variable."""
    body = ast.parse(python_source(row.integrand), mode="eval").body
    variables, ranges = ["x"], [python_source(f"({row.a}, {row.b})")]
    while isinstance(body, ast.Call) and ast.unparse(body.func) == "integral":
        body, variable, *limits = body.args
        varies = any(isinstance(node, ast.Name) and node.id in variables for end in limits for node in ast.walk(end))
        pair = "({}, {})".format(*map(ast.unparse, limits))
        ranges.insert(0, f"lambda {', '.join(variables)}: {pair}" if varies else pair)
        variables.insert(0, ast.unparse(variable))
    return f"(lambda {', '.join(variables)}: {ast.unparse(NestedQuad().visit(body))}, [{', '.join(ranges)}])"


def multiple_ratios(row: Row) -> list[float]:
    """SciPy's time over that of a compiled Expression, and over that of nquad. The time is that of all threads."""
    def call_of(package: Any) -> Callable[[], Any]:
        names = names_in(math)
        names["inner"] = lambda *integral: package.quad(*integral, **GOAL)[0]
        fresh = eval("lambda: " + nquad_source(row), names)
        return lambda: package.nquad(*fresh(), opts=GOAL)

    compiled = certquad.Expression(row.integrand)
    works: list[Callable[[], Any]] = [call_of(scipy.integrate), lambda: compiled.integrate(row.a, row.b),
                                      call_of(certquad)]
    (value, _), result = works[0](), works[1]()
    if result.status != "certified" or not math.isclose(value, float(result), rel_tol=1e-9):
        raise SystemExit(f"{row.id}: SciPy gives {value}, and certquad {result}")
    theirs, *ours = best_seconds(*works, clock=time.process_time)
    print(f"{row.id:<16}{theirs * 1e6:9.0f} µs", *(f"{seconds * 1e6:9.1f} µs" for seconds in ours))
    return [theirs / seconds for seconds in ours]


def multiple_summary() -> str:
    print(f"\n{'multiple':<16}{'SciPy':>12} {'Expression':>12} {'nquad':>12}")
    ratios = [multiple_ratios(row) for row in read_rows("multiple_integrals.tsv") if row.kind == "multiple"]
    compiled, traced = ([ratio[i] for ratio in ratios] for i in (0, 1))
    return (f"SciPy's nquad over ours, lambdas of math, 12 digits: nquad {statistics.geometric_mean(traced):.2f} on "
            f"{len(traced)} rows, Expression {statistics.geometric_mean(compiled):.2f} on {len(compiled)}")


def false_estimate(row: Row, goal: dict[str, Any]) -> str | None:
    """Whether SciPy's value is further from the integral of the same lambda than it says."""
    fresh, a, b = in_python(row, math)
    truth = certquad.integrate(fresh(), a, b, digits=25)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            value, error = map(Fraction, scipy.integrate.quad(fresh(), a, b, **goal))
        except (ArithmeticError, ValueError):
            return None
    if truth.has_enclosure and value - error <= truth.upper and truth.lower <= value + error:
        return None
    return row.id + (" (it warns)" if caught else "")


def main(sections: list[str]) -> None:
    warnings.simplefilter("ignore")
    smooth = [row for row in read_rows() if row.kind == "smooth"]
    lines = []
    for module in (module for module in (math, numpy) if module.__name__ in sections):
        print(f"\n{module.__name__:<16}{'SciPy':>12} {'quad':>12} {'Expression':>12}")
        ratios = [ratio for row in smooth if (ratio := scipy_ratios(row, module))]
        quad, compiled = map(statistics.geometric_mean, zip(*ratios))
        lines.append(f"SciPy's time over ours, {len(ratios)} lambdas of {module.__name__}, 12 digits: "
                     f"quad {quad:.2f}, Expression {compiled:.2f}")
    if "mpmath" in sections:
        print(f"\n{'25 digits':<16}{'mpmath':>12} {'integrate':>12}")
        with mpmath.workdps(25):
            mean = statistics.geometric_mean(map(mpmath_ratio, smooth))
        lines.append(f"mpmath's time over ours, {len(smooth)} lambdas, 25 digits: {mean:.0f}")
    if "multiple" in sections:
        lines.append(multiple_summary())
    if "estimates" in sections:
        cases: list[tuple[str, list[Row], dict[str, Any]]] = [
            ("smooth rows, 12 digits", smooth, {**GOAL, "limit": SUBINTERVALS}),
            ("smooth rows, its defaults", smooth, {}), ("rows, its defaults", read_rows(), {})]
        for name, rows, goal in cases:
            false = [found for row in rows if (found := false_estimate(row, goal))]
            lines.append(f"SciPy's error estimate is false on {len(false)} of {len(rows)} {name}: {', '.join(false)}")
    print("", *lines, sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:] or ["math", "numpy", "mpmath", "multiple", "estimates"])
