#!/usr/bin/env python3
"""Compiles mistaken calls of the library, each of which must give one error that says what to write.

Usage: refusals_test.py COMPILER
"""

import subprocess
import sys
import unittest
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[2] / "lib" / "include"
COMPILER = sys.argv[1]
PROGRAM = """#include <certquad/certquad.hpp>
#include <functional>
double plain(double x);
certquad::Term traced(certquad::Term x);
int main() { %s }
"""


def compiled(*integrands):
    calls = " ".join(f"certquad::integrate({integrand}, 0, 1);" for integrand in integrands)
    return subprocess.run([COMPILER, "-std=c++20", "-fsyntax-only", f"-I{INCLUDE}", "-xc++", "-"],
                          input=PROGRAM % calls, text=True, stderr=subprocess.PIPE)


class Refusals(unittest.TestCase):
    def test_a_function_of_double_gets_one_short_message(self):
        for integrand in ["[](double x) { return x * x; }", "plain", "&plain", "std::function<double(double)>(plain)"]:
            with self.subTest(integrand):
                messages = compiled(integrand).stderr
                errors = [line for line in messages.splitlines() if "error:" in line]
                self.assertEqual(len(errors), 1, messages)
                self.assertIn("write [](auto x)", errors[0])
                self.assertLess(len(messages.splitlines()), 20, messages)

    def test_a_function_of_terms_compiles(self):
        run = compiled("[](auto x) { return exp(-x * x); }", "[](certquad::Term x) { return x; }", "traced", "&traced",
                       "std::function<certquad::Term(certquad::Term)>(traced)")
        self.assertEqual(run.returncode, 0, run.stderr)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
