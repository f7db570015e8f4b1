#!/usr/bin/env python3
"""Programs written against a release keep working: its flags, files, exit codes and JSON.

Usage: uses_test.py PROGRAM

Each line of uses.jsonl has the arguments and input of a run of commit 4cbcb39, and what that gave.
"""

import json
import subprocess
import sys
import unittest
from decimal import Decimal
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAM = sys.argv[1]


def shape(value, path=""):
    """Every path to a plain value, with its type. The members of a list share theirs."""
    if isinstance(value, dict):
        return {found for key, inner in value.items() for found in shape(inner, f"{path}.{key}")}
    if isinstance(value, list):
        return {found for inner in value for found in shape(inner, f"{path}[]")}
    return {f"{path}: {'text' if isinstance(value, str) else 'number'}"}


def run(program, use):
    done = subprocess.run([program, *use["arguments"], "--json"], input=use["input"], text=True, capture_output=True)
    return done.returncode, json.loads(done.stdout.splitlines()[-1])


class Released(unittest.TestCase):
    def test_uses(self):
        uses = [json.loads(line) for line in (HERE / "uses.jsonl").read_text().splitlines()]
        self.assertGreater(len(uses), 20)
        for use in uses:
            with self.subTest(arguments=use["arguments"]):
                exit_code, answer = run(PROGRAM, use)
                self.assertEqual((exit_code, answer["status"]), (use["exit_code"], use["status"]))
                self.assertLessEqual(set(use["shape"]), shape(answer))
                if "lower" in use:
                    self.assertLessEqual(Decimal(answer["lower"]), Decimal(use["upper"]))
                    self.assertGreaterEqual(Decimal(answer["upper"]), Decimal(use["lower"]))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
