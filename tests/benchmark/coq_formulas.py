#!/usr/bin/env python3
"""Times coqc on what `certquad integrate --coq` writes for the smooth rows of tests/data/integrals.tsv, beside
CoqInterval's `integral` tactic with no hints on the same bounds. Times are CPU seconds, with Coq's start."""
from __future__ import annotations

import argparse
import csv
import resource
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

TABLE = Path(__file__).resolve().parents[1] / "data" / "integrals.tsv"
# The default of 100 would end most hard rows at once, which is no measure of the tactic's speed.
BARE_FUEL = 1_000_000


@dataclass
class Check:
    is_proved: bool
    seconds: float

    def __str__(self) -> str:
        return f"{self.seconds:7.1f}{'' if self.is_proved else ' not proved':11}"


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def check(path: Path, text: str, most_seconds: int) -> Check:
    path.write_text(text)
    start = children_seconds()
    done = subprocess.run(["coqc", path.name], cwd=path.parent, capture_output=True, check=False,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (most_seconds, most_seconds)))
    return Check(done.returncode == 0, children_seconds() - start)


def without_assumptions(text: str) -> str:
    """Listing them takes the same several seconds for any use of CoqInterval, and proves nothing."""
    return text[:text.rindex("Qed.")] + "Qed.\n"


def bare(text: str) -> str:
    """The bounds alone, which is all that the tactic gives: not that the integral exists."""
    start, rest = text.split("\nModule Pieces.")
    definitions, theorem = rest.split("\nEnd Pieces.")[1].split("Theorem enclosure :")
    bounds = theorem.split("/\\")[1].split("Proof.")[0]
    return f"{start}{definitions}Goal {bounds}integral with (i_fuel {BARE_FUEL}).\nQed.\n"


def summarise(checks: list[tuple[Check, Check]], rows: int) -> None:
    for name, column in zip(("with hints", "bare"), zip(*checks)):
        times = [one.seconds for one in column if one.is_proved]
        if times:
            print(f"{name}: {len(times)} of {rows} proved, median {statistics.median(times):.1f} s, "
                  f"longest {max(times):.1f} s")
    both = [(ours.seconds, theirs.seconds) for ours, theirs in checks if ours.is_proved and theirs.is_proved]
    if both:
        ours, theirs = map(sum, zip(*both))
        print(f"the {len(both)} that both prove: {ours:.0f} s with hints, {theirs:.0f} s bare")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("certquad", help="the command")
    parser.add_argument("--digits", type=int, default=8)
    parser.add_argument("--seconds", type=int, default=120, help="the most for a file with hints")
    parser.add_argument("--bare-seconds", type=int, default=20, help="the most for the bare tactic")
    parser.add_argument("--only", nargs="+", metavar="ID", help="these rows")
    options = parser.parse_args()
    with TABLE.open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t")
                if row["class"] == "smooth" and (not options.only or row["id"] in options.only)]
    checks = []
    print(f"{'row':16}{'hints':>7}{'':11}{'bare':>7}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "Row.v"
        for row in rows:
            made = subprocess.run([options.certquad, "integrate", row["integrand"], row["a"], row["b"], "--digits",
                                   str(options.digits), "--coq", "-"], capture_output=True, text=True, check=False)
            if made.returncode != 0:
                print(f"{row['id']:16}{made.stderr.strip()}", flush=True)
                continue
            checks.append((check(path, without_assumptions(made.stdout), options.seconds),
                           check(path, bare(made.stdout), options.bare_seconds)))
            print(f"{row['id']:16}{checks[-1][0]}{checks[-1][1]}".rstrip(), flush=True)
    summarise(checks, len(rows))


if __name__ == "__main__":
    main()
