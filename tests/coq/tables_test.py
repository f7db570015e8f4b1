"""Coq's verdict on the files of `panels --coq`."""

import json
import math
import os
import random
import re
import resource
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from checking import REAL_AXIOMS, ROOT, TABLE_MODULES, THEORY, after_theory, axioms, certquad, coqc

EXAMPLES = ROOT / "docs/examples"
SEED = int(os.environ.get("CERTQUAD_TEST_SEED", "1"))
COUNT = int(os.environ.get("CERTQUAD_TEST_COUNT", "1"))
EMBEDDED = "".join(re.sub(r"\ARequire Import .*\n", "", (THEORY / f"{module}.v").read_text(encoding="utf-8"))
                   for module in TABLE_MODULES)


def csv(rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    return "\n".join([",".join(names), *(",".join(f'"{row.get(name, "")}"' for name in names) for row in rows)])


def samples(count, step=0.125, slopes=False):
    """Of sin x, whose derivatives all lie in [-1, 1]."""
    return csv([{"x": f"{i * step:.4f}", "f": f"{math.sin(i * step):.9f} +/- 1e-9",
                 **({"d1": f"{math.cos(i * step):.9f} +/- 1e-9"} if slopes else {})} for i in range(count)])


def random_panels(rng):
    """Of a polynomial, with a random choice of cells, rule and options."""
    terms = [Fraction(rng.randint(-9, 9), 4) for _ in range(8)]
    rule, orders = rng.choice([("corrected-simpson", range(2, 7))] * 2 + [("simpson", range(1, 5)),
                                                                          ("trapezoid", range(1, 3))])

    def at(j, x):
        return sum(c * math.perm(i, j) * x ** (i - j) for i, c in enumerate(terms) if i >= j)

    def cell(j, x):
        return str(at(j, x)) if rng.random() < 0.6 else f"{at(j, x)} +/- 1e-{rng.randint(3, 12)}"

    def reach(j, a, b):
        return sum(abs(at(i, a)) * (b - a) ** (i - j) / math.factorial(i - j) for i in range(j + 1, 8))

    is_equal = rng.random() < 0.5
    ends = [Fraction(rng.randint(-10, 10), 10)]
    for _ in range(rng.randint(1, 4)):
        ends.append(ends[-1] + Fraction(2 if is_equal else rng.randint(1, 20), 15))
    rows = []
    for a, b in zip(ends, ends[1:]):
        row = {"a": a, "b": b, "fa": cell(0, a), "fm": cell(0, (a + b) / 2), "fb": cell(0, b)}
        for j in range(1, 6):
            row |= {f"d{j}a": cell(j, a), f"d{j}b": cell(j, b)}
        for k in rng.sample([0, *orders], 2):
            sides = rng.choice([["lo"], ["hi"], ["lo", "hi"]]) if k > 2 else ["lo", "hi"]
            row |= {f"{side}{k}": at(k, a) + reach(k, a, b) * (1 if side == "hi" else -1) for side in sides}
        rows.append(row)
    for left, right in zip(rows, rows[1:]):
        for row, name in rng.sample([(left, "d1b"), (right, "d1a")], rng.randint(0, 2 if is_equal else 1)):
            del row[name]
    rng.shuffle(rows)
    return csv(rows), ["--rule", rule, *rng.choice([[], [], ["--uncertainty", "1e-5"]])]


class Tables(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def export(self, table, *options):
        """The result, and the part of the file that follows the theory. Its theorem has the printed ends."""
        file = self.folder / "proof.v"
        run = certquad("panels", "-", *options, "--json", "--coq", file, stdin=table)
        self.assertEqual(run.returncode, 0, f"seed {SEED}: {run.stdout}{run.stderr}{table}")
        result = json.loads(run.stdout)
        header, own = file.read_text(encoding="utf-8").split(EMBEDDED)
        self.assertRegex(header, r"(?s)\A\(\* .*coqc FILE.* \*\)\n\n\Z")
        self.assertRegex(own, rf"{re.escape(result['lower'])} <= RInt f \S+ \S+ <= {re.escape(result['upper'])}\.\n")
        return result, own.removesuffix("Print Assumptions enclosure.\n")

    def assert_accepted(self, parts):
        run = after_theory("".join(f"Module M{i}.\n{part}End M{i}.\n" for i, part in enumerate(parts)))
        self.assertEqual(run.returncode, 0, f"seed {SEED}: {run.stderr}")

    def exported(self, *integral):
        return certquad("integrate", *integral, "--export-panels", "-").stdout

    def test_a_file_of_a_thousand_panels_stands_alone(self):
        def row(a, b):
            values = {"fa": a, "fm": (a + b) / 2, "fb": b, "d1a": a, "d1b": b, "lo6": a - 1e-9, "hi6": b + 1e-9}
            return {"a": f"{a:.2f}", "b": f"{b:.2f}", **{name: f"{math.exp(x):.14e}" for name, x in values.items()}}

        result, _ = self.export(csv([row(i / 100, (i + 1) / 100) for i in range(1000)]), "--rounded")
        self.assertEqual(result["panels"], 1000)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        run = coqc(self.folder / "proof.v")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        self.assertEqual(axioms(run.stdout), REAL_AXIOMS)
        print(f"\n1,000 panels: {sum(after[:2]) - sum(before[:2]):.0f} CPU seconds", file=sys.stderr)

    def test_a_function_satisfies_the_hypothesis(self):
        result, own = self.export((EXAMPLES / "reciprocal.csv").read_text())
        run = after_theory(own + (ROOT / "tests/coq/reciprocal.v").read_text(encoding="utf-8"))
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertIn(f"{result['lower']} <= RInt inverse 1 3 <= {result['upper']}", run.stdout)

    def test_an_enclosure_that_excludes_the_integral_is_rejected(self):
        result, own = self.export((EXAMPLES / "reciprocal.csv").read_text())
        # log 3 = 1.098612...
        statement = own.replace(f"<= {result['upper']}.", "<= 1.09861.")
        self.assertIn("Cannot find witness", after_theory(statement).stderr)
        proof = re.sub(r"\(\d+ # \d+\)%Q\. Qed", "(109861 # 100000)%Q. Qed", statement)
        self.assertRegex(after_theory(proof).stderr, r'has type "true = true"\s+while')

    def test_panel_tables_keep_their_enclosure(self):
        rng = random.Random(SEED)
        exp = (EXAMPLES / "exp.csv").read_text()
        cases = [(exp, ["--rounded", "--bounds", bounds, "--k", k]) for bounds in ("paper", "all") for k in range(2, 7)]
        cases += [
            (self.exported("sin(x)", "0", "pi", "--panels", "3"), []),
            (self.exported("abs(x-0.3)+floor(2*x)", "0", "1", "--digits", "3"), []),
            (self.exported("-exp(x)", "-120", "-119", "--panels", "2"), []),
            (self.exported("exp(x)", "100", "101", "--panels", "2"), []),
            ("a,b,fa,fb,lo2,hi2\n0,1,0,1,0,0\n", ["--rule", "trapezoid"]),
            ("a,b,fa,fm,fb,lo4,hi4\n-1,1,-1,0,1,0,0\n", ["--d1a", "3", "--d1b", "3"]),
            ('a,b,integral,lo0,hi0\n0,"[0.9,1.1]","[1,2]",,\n"[0.9,1.1]",2,,-1,1\n', []),
            *(random_panels(rng) for _ in range(20 * COUNT))]
        parts = []
        for table, options in cases:
            result, own = self.export(table, *options)
            usual = json.loads(certquad("panels", "-", *options, "--json", stdin=table).stdout)
            self.assertEqual((result["lower"], result["upper"]), (usual["lower"], usual["upper"]), table)
            parts.append(own)
        self.assert_accepted(parts)

    def test_samples(self):
        ends = ["--d1a", "1", "--d1b", "[-1e-9,1e-9]"]
        falling = "\n".join(["x,f", *reversed(samples(6).splitlines()[1:])])
        cases = [
            ("Row CorrectedSimpson", (EXAMPLES / "samples.csv").read_text(),
             ["--rounded", "--deriv", "6=[-120,86]", "--d1a", "0/1", "--d1b", "-0.73575888"]),
            ("Row Trapezoid", (EXAMPLES / "flow.csv").read_text(), ["--deriv", "2=[-1,1]", "--uncertainty", "0.005"]),
            ("Row Simpson", samples(7), ["--deriv", "4=[0,1]"]),
            ("Row ThreeEighths", samples(4), ["--deriv", "3=[-1,0]"]),
            ("Row ThreeEighths", falling, ["--deriv", "4=[0,1]", "--bounds", "paper"]),
            ("Row CorrectedSimpson", samples(5, slopes=True), ["--slope", "d1", "--deriv", "5=[0,1]"]),
            ("AtMost 2", samples(5, slopes=True), ["--slope", "d1", "--deriv", "2=[-inf,0]"]),
            ("AtLeast 0", samples(3), ["--deriv", "0=[0,1]"]),
            ("Steps 2", samples(5, math.pi / 8), ["--deriv", "6=[-1,0]", "--step", "pi/8", *ends]),
            ("Steps 3", samples(6, math.pi / 8), ["--deriv", "4=[0,1]", "--step", "pi/8"]),
            ("(2/3)", samples(5, 1 / 3), ["--deriv", "4=[0,1]", "--step", "1/3"])]
        parts = []
        for shown, table, options in cases:
            result, own = self.export(table, *options)
            self.assertIn(shown, own)
            usual = json.loads(certquad("panels", "-", *options, "--json", stdin=table).stdout)
            self.assertLessEqual(Fraction(result["lower"]), Fraction(usual["lower"]))
            self.assertGreaterEqual(Fraction(result["upper"]), Fraction(usual["upper"]))
            is_same = (result["lower"], result["upper"]) == (usual["lower"], usual["upper"])
            self.assertEqual("widened to what Coq proves" in result["message"], not is_same, options)
            parts.append(own)
        self.assert_accepted(parts)
