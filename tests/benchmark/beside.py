#!/usr/bin/env python3
"""Runs two builds of the benchmark in turns, and prints each of their ratios side by side.

Usage: beside.py EARLIER_BENCHMARK THIS_BENCHMARK [SECTION ...]
"""

import re
import statistics
import subprocess
import sys

SECTIONS = ["6", "12", "25", "100", "1000", "piecewise", "singular", "threads", "process"]
RATIOS = re.compile(r"(?:Arb/ours: geometric mean|, ratio) ([\d.]+)|([\d.]+) times --version")
TURNS = 3


def ratios(benchmark: str, section: str) -> list[float]:
    printed = subprocess.run([benchmark, section], check=True, stdout=subprocess.PIPE, text=True).stdout
    return [float(first or second) for first, second in RATIOS.findall(printed)]


def main() -> None:
    earlier, this, *sections = sys.argv[1:]
    print(f"{'section':12}{'earlier':>10}{'this':>10}{'this/earlier':>14}   (medians of {TURNS} turns)")
    for section in sections or SECTIONS:
        turns = [(ratios(earlier, section), ratios(this, section)) for _ in range(TURNS)]
        for index in range(len(turns[0][0])):
            before, now = (statistics.median(turn[side][index] for turn in turns) for side in (0, 1))
            print(f"{section:12}{before:10.2f}{now:10.2f}{now / before:14.2f}", flush=True)


if __name__ == "__main__":
    main()
