"""The theory in lib/coq/theory: what it rests on, and that it speaks of certquad's rules and constants."""

import json
import re
import unittest

from checking import REAL_AXIOMS, TABLE_MODULES, THEORY, after_theory, axioms, certquad

RULES = {"corrected-simpson": "corrected_simpson", "simpson": "simpson", "simpson-3/8": "three_eighths",
         "trapezoid": "trapezoid"}
CONSTANTS = {"C": "val (area c)", "B": "val (peak c)", "min": "val (least c)", "max": "val (greatest c)",
             "I": "Q2R (mass c)"}


def constants_goal(name, orders):
    rows = "; ".join("[{}]".format("; ".join(order[key].get("exact") or order[key]["closed_form"] for key in CONSTANTS))
                     for order in orders)
    return (f"Goal map order {name}_constants = [{'; '.join(str(order['k']) for order in orders)}]%nat. easy. Qed.\n"
            f"Goal map (fun c => [{'; '.join(CONSTANTS.values())}]) {name}_constants = [{rows}].\n"
            "unfold val; simpl; rewrite ?Q2R_opp. repeat apply (f_equal2 cons); easy || lra. Qed.\n")


def weights_goal(name, definition):
    terms = re.sub(r" f('*)\(", lambda found: f" * v {len(found[1])}%nat (", definition)
    return (f"Goal forall v, weigh {name}_rule v = {terms}.\n"
            "intro. unfold weigh, Q2R; simpl. rewrite ?Rinv_1, ?Rmult_1_r. unfold Rdiv. lra. Qed.\n")


def derived(rule):
    return json.loads(certquad("kernel", rule, "--json").stdout)


class Theory(unittest.TestCase):
    def test_each_theorem_rests_only_on_the_axioms_of_the_reals(self):
        source = "".join((THEORY / f"{module}.v").read_text(encoding="utf-8") for module in TABLE_MODULES)
        self.assertNotRegex(source, r"\b(Admitted|admit|Axiom|Parameter|Conjecture|Unset)\b")
        theorems = re.findall(r"^Theorem (\w+)", source, re.MULTILINE)
        self.assertLessEqual({"corrected_simpson_bounds", "simpson_bounds", "sum_over_panels", "by_computation"},
                             set(theorems))
        run = after_theory("".join(f"Print Assumptions {theorem}.\n" for theorem in theorems))
        self.assertEqual(run.returncode, 0, run.stderr)
        reports = run.stdout.split("Axioms:")[1:]
        self.assertEqual(len(reports), len(theorems))
        for theorem, report in zip(theorems, reports):
            self.assertTrue(set() < axioms(report) <= REAL_AXIOMS, f"{theorem}: {report}")

    def test_an_axiom_would_be_seen(self):
        run = after_theory("Lemma gap : 0 < 1. Admitted. Print Assumptions gap.")
        self.assertIn("gap", axioms(run.stdout))

    def test_the_weights_and_constants_are_those_that_kernel_derives(self):
        goals = ""
        for rule, name in RULES.items():
            kernel = derived(rule)
            goals += weights_goal(name, kernel["definition"]) + constants_goal(name, kernel["orders"])
        run = after_theory(goals)
        self.assertEqual(run.returncode, 0, run.stderr)

    def test_another_constant_is_rejected(self):
        orders = derived("simpson")["orders"]
        orders[-1]["C"]["exact"] = "1/2881"
        self.assertIn("Cannot find witness", after_theory(constants_goal("simpson", orders)).stderr)
