"""Usage: million.py CERTQUAD_TESTS

Runs the property tests that compare an integral with an independent value, on so many seeds that they check over a
million. CERTQUAD_TEST_COUNT scales the whole, and CERTQUAD_TEST_SEED sets the first seed.
"""
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

WANTED = 1_000_000


class Kind(NamedTuple):
    name: str
    test_case: str  # a pattern of doctest
    factor: int  # on the number of its cases


class Count(NamedTuple):
    checked: int
    enclosed: int
    different: int


KINDS = [
    Kind("analytic, to 28 digits", "antiderivatives: analytic*28 digits", 1000),
    Kind("analytic, to 200 digits", "antiderivatives: analytic*200 digits", 330),
    Kind("rules on equal panels", "antiderivatives: rules*", 500),
    Kind("kinks and jumps", "antiderivatives: kinks*", 900),
    Kind("roots, poles and logarithms", "antiderivatives: roots*", 800),
    Kind("infinite ranges", "antiderivatives: infinite*", 800),
    Kind("special functions", "antiderivatives: special*", 250),
    Kind("against Arb: analytic", "random integrals: analytic", 50),
    Kind("against Arb: nearly singular", "random integrals: poles*", 20),
    Kind("against Arb: kinks and jumps", "random integrals: kinks*", 5),
    Kind("against Arb: any formula", "random integrals: any*", 40),
    Kind("Beta integrals", "Beta integrals*", 75),
    Kind("Gamma integrals", "Gamma integrals*", 75),
    Kind("logarithmic factors", "logarithmic factors", 40),
    Kind("singular points inside", "singular points inside the range*", 30),
    Kind("oscillating tails", "oscillating tails", 80),
    Kind("fast waves", "fast waves with an antiderivative*", 125),
    Kind("periodic factors", "periodic factors on a tail*", 20),
    Kind("principal values", "random poles against*", 75),
    Kind("complex: entire functions", "an entire function has the integral*", 200),
    Kind("complex: across a cut", "across the cut*", 25),
    Kind("complex: residues", "a circle gathers*", 16),
    Kind("Bessel functions of any order", "The Wronskians of Bessel*", 20),
    Kind("Mellin transforms", "The Mellin transform*", 25),
    Kind("samples", "true samples are never refused*", 40),
    Kind("panel tables", "any subset of true data*", 40),
    Kind("double: Genz's families", "multiple integrals: Genz*two variables", 1000),
    Kind("triple: Genz's families", "multiple integrals: Genz*three variables", 500),
    Kind("double: mixed derivatives", "multiple integrals: mixed derivatives*", 500),
    Kind("double: long and extreme numbers", "multiple integrals: long precisions*", 150),
    Kind("double: curved limits", "multiple integrals: curved limits", 25),
    Kind("multiple: product rules", "multiple integrals: product rules*", 110),
    Kind("double: a rule with subdivision", "multiple integrals: a given rule*", 50),
    Kind("double: kinks along lines", "multiple integrals: kinks*lines", 500),
    Kind("double: kinks along conics", "multiple integrals: kinks*conics", 35),
    Kind("double: kinks along other curves", "multiple integrals: kinks*curves", 30),
    Kind("double: singular curves", "multiple integrals: roots*", 150),
    Kind("double: ellipses", "multiple integrals: the areas*", 100),
    Kind("multiple: improper, convergent", "multiple integrals: singular*converge", 300),
    Kind("multiple: improper, divergent", "multiple integrals: singular*diverge", 40),
    Kind("double: Gauss and Dirichlet", "multiple integrals: Gaussians*", 50),
    Kind("integrals inside functions", "multiple integrals: integrals inside*", 55),
]


def run(program: str, kind: Kind, scale: float) -> tuple[Count, str]:
    """The count, and the output if a check failed or there was none."""
    settings = {"CERTQUAD_TEST_CENSUS": "1", "CERTQUAD_TEST_COUNT": str(kind.factor * scale)}
    done = subprocess.run([program, f"--test-case={kind.test_case}"], env=os.environ | settings, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    census = re.search(r"^census: (\d+) (\d+) (\d+)$", done.stdout, re.MULTILINE)
    count = Count(*map(int, census.groups())) if census else Count(0, 0, 0)
    return count, "" if census and done.returncode == 0 else f"{done.stdout}exit code {done.returncode}\n"


def print_row(name: str, count: Count, note: str = "") -> None:
    print(f"{name:34}{count.checked:11,}{count.enclosed:11,}{count.different:11,}{note}", flush=True)


def main(program: str) -> int:
    scale = float(os.environ.get("CERTQUAD_TEST_COUNT", "1"))
    print(f"{'kind':34}{'checked':>11}{'enclosed':>11}{'different':>11}")
    counts: list[Count] = []
    failures = ""
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for kind, (count, failure) in zip(KINDS, pool.map(lambda kind: run(program, kind, scale), KINDS)):
            print_row(kind.name, count, "  FAILED" if failure else "")
            counts.append(count)
            failures += failure
    total = Count(*map(sum, zip(*counts)))
    print_row("all", total)
    if total.checked < WANTED * scale:
        failures += f"fewer than {WANTED * scale:,.0f} integrals were checked\n"
    sys.stderr.write(failures)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
