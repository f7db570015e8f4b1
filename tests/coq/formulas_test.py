"""Coq's verdict on the files of `integrate --coq`."""

import json
import re
import tempfile
import unittest
from pathlib import Path

from checking import REAL_AXIOMS, certquad, coqc

# CoqInterval uses the excluded middle, and the standard library's specification of machine integers and doubles.
MACHINE_NUMBERS = re.compile(r"(PrimInt63|Uint63|PrimFloat|FloatAxioms)\.\w+")
KEYWORDS = ["fun", "at", "forall", "Type", "mod", "R", "RInt", "Pieces", "enclosure", "i_prec", "S", "u", "λ", "hypot"]

# certquad's own functions give the bounds, so Coq also confirms each formula that stands for one.
FUNCTIONS = [
    ["tan(x) + 2 cot(x) + 3 sec(x) + 4 csc(x) + 5 sinc(x)", "-2.6", "-2.4"],
    ["asin(x) + 2 acos(x) + 3 atanh(x) + 4 asinh(x) + 5 expm1(x) + 6 log1p(x)", "-0.6", "0.3"],
    ["acot(x) + 2 asec(x) + 3 acsc(x) + 4 acoth(x) + 5 cbrt(x) + 6 acosh(-x) + 7 log2(-x) + 8 log10(-x)", "-3", "-2"],
    ["sinh(x) + 2 cosh(x) + 3 tanh(x) + 4 coth(x) + 5 sech(x) + 6 csch(x)", "-2", "-1"],
    ["atan2(x - 2, x) + 2 atan2(1, x) + hypot(x, 2) + re(x) + 2 conj(x) + im(x)", "-1", "0.5"],
    ["legendre(5, x) + chebyt(4, x) + chebyu(3, x) + hermite(6, x)/5! + laguerre(3, x) + laguerre(3, 1/2, x)",
     "0.2", "0.9"],
    ["max(sin(x), cos(x)) + min(x, 1) + |x - 1/3|", "0", "2"],
    ["(x - 3)^-3 + (x - 3)^n + x^x + 2^x + e^-x + x^-1.5 + x^0", "1", "2", "--param", "n=3"],
]
SHAPES = [
    ["sin(x)", "pi", "2*pi"],
    ["sin(x)", "-5", "5"],
    ["1/(1 + 25 x^2)", "3", "-1", "--digits", "10"],
    ["sqrt(x)", "0", "1", "--digits", "4"],
    ["exp(-x^2)", "-30", "30", "--digits", "8"],
    ["exp(x)", "0", "1", "--digits", "25"],
    ["exp(x)", "-1020", "-1010", "--digits", "4"],
    ["(1e20 + x) - 1e20", "0", "1"],
    ["sin(x)", "1e15", "1e15 + 1", "--digits", "6"],
    ["exp(x)", "-1", "1", "--panels", "2"],
    ["x - x", "0", "1", "--tol", "1e-9"],
    ["log(x)", "2", "2"],
    ["x", "pi", "pi", "--tol", "1e-9"],
    ["P*np.hypot(in, 1) + " + "*".join(KEYWORDS), "in=R..2*R", "--param", "P=at*in^2",
     *(part for name in KEYWORDS for part in ("--param", f"{name}=1.5"))],
]


class Formulas(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "Proof.v"

    def export(self, *integral):
        run = certquad("integrate", *integral, "--json", "--coq", self.path)
        self.assertEqual(run.returncode, 0, f"{integral}: {run.stderr}")
        return json.loads(run.stdout), self.path.read_text(encoding="utf-8")

    def check(self, text):
        self.path.write_text(text, encoding="utf-8")
        return coqc(self.path)

    def test_a_file_stands_alone_and_assumes_nothing_of_its_own(self):
        self.export("exp(-k*t^2)", "t=0..1", "--param", "k=1")
        run = coqc(self.path)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        names = set(re.findall(r"^\S+", run.stdout.split("Axioms:\n")[1], re.MULTILINE))
        self.assertEqual({name for name in names if not MACHINE_NUMBERS.fullmatch(name)},
                         REAL_AXIOMS | {"Classical_Prop.classic"})

    def test_every_function_and_kind_of_range_is_proved(self):
        texts = [self.export(*integral)[1]
                 for integral in [*([*row, "--digits", "6"] for row in FUNCTIONS), *SHAPES]]
        # In one file, since Coq takes longer to start than to check most of them.
        start = texts[0].split("\nEnd Pieces.")[0] + "\nEnd Pieces."
        theorems = [text.split("\nEnd Pieces.")[1].split("Print Assumptions")[0] for text in texts]
        whole = start + "".join(f"\nModule Case{i}.{theorem}End Case{i}." for i, theorem in enumerate(theorems))
        run = self.check(whole)
        line = re.search(r"line (\d+)", run.stderr)
        self.assertEqual(run.returncode, 0, run.stderr + (whole.splitlines()[int(line[1]) - 1] if line else ""))

    def test_an_enclosure_that_excludes_the_integral_is_rejected(self):
        result, text = self.export("4/(1+x^2)", "0", "1", "--digits", "6")
        upper = re.search(r"Pieces\.last \S+ (\S+)\)", text)[1]
        # π is 3.14159265. Coq must also see through hints that are edited to agree with the statement.
        agreeing = text.replace(result["upper"], "3.1415926").replace(upper, "3.1415925")
        edits = [text.replace(result["lower"], "3.1415927"), re.sub(r"i_fuel \d+", "i_fuel 4", agreeing)]
        for edited, failing in zip(edits, ["apply (Pieces.last", "integral with"]):
            run = self.check(edited)
            self.assertNotEqual(run.returncode, 0)
            self.assertIn("Numerical evaluation failed", run.stderr)
            self.assertIn(failing, edited.splitlines()[int(re.search(r"line (\d+)", run.stderr)[1]) - 1])
