#!/usr/bin/env python3
"""Compiles the LaTeX handouts with no package, and reads the Markdown ones.

Usage: handouts_test.py PROGRAM [FOLDER IN WHICH TO KEEP THE PAGES]
"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM, *KEEP = sys.argv[1:]
LONG_SUM = " + ".join(f"{n}.5*sin({n}*x)/(1 + {n}*x^2)" for n in range(1, 25))
LONG_NAME = "W" * 90
NESTED = "1/(1 + " * 40 + "x" + ")" * 40
MANY_DIGITS = "1234567890" * 30
ODD_NAMES = ["a_b_c", "_u", "v_", "ω_1", "Ω₂", "input", "par", "d"]

USUAL = [
    ["plan", "exp(-x^2)", "0", "1", "--error", "1e-6"],
    ["plan", "0", "pi", "--deriv", "2=[-1,1]", "--panels", "10"],
    ["explain", "exp(x)", "-1", "1"],
    ["explain", "sqrt(x)", "0", "1", "--panels", "4"],
    ["compare", "1/(1 + a*x^2)", "-1", "1", "--param", "a=25", "--panels", "4"],
    ["compare", "sqrt(x)", "0", "1", "--panels", "1,2,4,8"],
    ["kernel", "corrected-simpson", "--derive"],
    ["kernel", "gauss-2"],
]
HARD = [
    ["explain", f"sqrt(1000 + {LONG_SUM})/2^(x/({LONG_SUM} + 900))", "0", "0.01", "--rule", "simpson"],
    ["explain", NESTED, "0", "1", "--rule", "midpoint", "--refine"],
    ["explain", f"abs({LONG_NAME} - 0.3)*0.{MANY_DIGITS}", "0", f"1.{MANY_DIGITS}", "--panels", "12"],
    ["explain", "sin(x)", "1e30", "1e30 + 1", "--panels", "3"],
    ["explain", "exp(-1000*x)", "1", "2", "--rule", "corrected-simpson-20", "--panels", "40"],
    ["explain", "cos(x)", "0", "1", "--rule", "gauss-7"],
    ["compare", "if(x < 1/2, x, 0) + " + "/".join(ODD_NAMES), "0", "1", *[f"--param={name}=2" for name in ODD_NAMES]],
    ["compare", "exp(x)", "0", "1", "--panels", ",".join(map(str, range(1, 17))), "--rule", "newton-cotes-9"],
    ["compare", "exp(x)", "0", "1", "--panels", "1,2", "--rule", "corrected-simpson-20", "--all"],
    ["kernel", "corrected-simpson-40", "--k", "39", "--digits", "1000"],
    ["kernel", "newton-cotes-15", "--k", "12"],
    ["kernel", f"1/2 f(0.{'3' * 50}) + 1/2 f(0.{'6' * 49}7)"],
    ["plan", "0", "pi", *[f"--deriv={k}=[-1,e]" for k in range(1, 9)], "--error", "1e-900", "--all"],
    ["plan", "exp(x)", "0", "1", "--panels", "1e18", "--rule", "corrected-simpson-20"],
]


def printed(arguments, form):
    run = subprocess.run([PROGRAM, *arguments, "--format", form], text=True, capture_output=True)
    assert run.returncode == 0, (arguments, run.stderr)
    return run.stdout


class Handouts(unittest.TestCase):
    def compile(self, folder, name, fragments, size):
        """Returns the text of the pages."""
        for i, fragment in enumerate(fragments):
            (folder / f"{name}{i}.tex").write_text(fragment, encoding="ascii")
        body = "".join(f"\\input{{{name}{i}}}\\clearpage\n" for i in range(len(fragments)))
        (folder / f"{name}.tex").write_text(
            f"\\documentclass[{size}]{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n")
        run = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name], cwd=folder,
                             stdout=subprocess.PIPE, text=True, errors="replace")
        self.assertEqual(run.returncode, 0, run.stdout[-2000:])
        log = (folder / f"{name}.log").read_text(errors="replace")
        self.assertEqual(re.findall(r"^(?:Overfull|Missing character|LaTeX Font Warning).*\n.*", log, re.MULTILINE), [])
        return subprocess.check_output(["pdftotext", f"{name}.pdf", "-"], cwd=folder, text=True, errors="replace")

    def test_latex(self):
        usual = [printed(arguments, "latex") for arguments in USUAL]
        hard = [printed(arguments, "latex") for arguments in HARD]
        for fragment in usual + hard:
            self.assertNotRegex(fragment, r"-\{\}-[a-z]|certquad|usepackage")
        self.assertIn(r"\int _{0}^{1}\,\mathrm{exp}({-}x^{2})\,\mathrm{d}x", usual[0])
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(KEEP[0] if KEEP else scratch)
            for size in ["12pt", "10pt"]:
                self.assertIn("Step by step: simpson", self.compile(folder, "usual", usual, size))
                self.assertIn("input", self.compile(folder, "hard", hard, size))

    def test_markdown(self):
        for arguments in USUAL + HARD[1:3] + HARD[6:7]:
            with self.subTest(arguments=arguments):
                text = printed(arguments, "markdown")
                self.assertNotRegex(text, r"--[a-z]|certquad")
                self.assertRegex(text, r"\\int|\\frac")
                for line in text.splitlines():
                    self.assertEqual(line.count("$") % 2, 0)
                    for formula in line.replace("$$", "$").split("$")[1::2]:
                        self.assertRegex(formula, r"^(?! )[ -{}~]+(?<! )$")
                for table in re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE):
                    self.assertEqual(len({len(re.findall(r"(?<!\\)\|", row)) for row in table.splitlines()}), 1)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
