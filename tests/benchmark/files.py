#!/usr/bin/env python3
"""Measures how `certquad panels` and `certquad batch` scale with rows and threads, as ratios in one run."""
from __future__ import annotations

import argparse
import math
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

INTEGRANDS = ("exp(-{}*x^2)", "sin({}*x)/(1+x^2)", "sqrt({}+x^3)", "log({}+x)*cos(x)")


@dataclass
class Cost:
    seconds: float
    processor_seconds: float
    megabytes: float


def sines_and_cosines(count: int) -> tuple[list[str], list[str]]:
    """At the multiples of 1/count up to 1, rounded correctly to 15 decimals. Doubles would now and then be off by
    more than half a unit, and their differences would disprove the table."""
    one, unit = 10**40, 10**25
    terms = [one // (count**j * math.factorial(j)) * (-1) ** (j // 2) for j in range(36)]
    step_sine, step_cosine = sum(terms[1::2]), sum(terms[::2])
    sine, cosine = 0, one
    columns: tuple[list[str], list[str]] = ([], [])
    for _ in range(count + 1):
        for column, value in zip(columns, (sine, cosine)):
            whole, decimals = divmod((value + unit // 2) // unit, 10**15)
            column.append(f"{whole}.{decimals:015}")
        sine, cosine = ((sine * step_cosine + cosine * step_sine) // one,
                        (cosine * step_cosine - sine * step_sine) // one)
    return columns


def panel_lines(count: int, order: Iterable[int]) -> Iterator[str]:
    """Panels of sin(x) with 15 decimals, for --rounded."""
    yield "a,b,fa,fm,fb,d1a,d1b,lo4,hi4,lo6,hi6\n"
    sines, cosines = sines_and_cosines(2 * count)
    for i in order:
        fa, fm, fb = sines[2 * i:2 * i + 3]
        slopes = f"{cosines[2 * i]},{cosines[2 * i + 2]}"
        yield f"{i / count:.9f},{(i + 1) / count:.9f},{fa},{fm},{fb},{slopes},{fa},{fb},-{fb},-{fa}\n"


def sample_lines(count: int) -> Iterator[str]:
    """Samples of sin(x) on about [0, 2], at random steps that differ up to a hundredfold, and true to 1e-12."""
    yield "x,f\n"
    draw = random.Random(1)
    x = 0.0
    for _ in range(count):
        yield f"{x:.12f},{math.sin(x):.12f}\n"
        x = round(x + draw.uniform(0.04, 4) / count, 12)


def batch_lines(count: int) -> Iterator[str]:
    yield "id,integrand,a,b\n"
    for i in range(count):
        yield f"{i},{INTEGRANDS[i % len(INTEGRANDS)].format(1 + i % 1000 / 100)},0,2\n"


def write(path: Path, lines: Iterable[str]) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(lines)
    return path


def peak_megabytes(process: int) -> float:
    """From Linux, because the figure that wait4 gives includes this script's own memory before the exec."""
    for line in Path(f"/proc/{process}/status").read_text(encoding="utf-8").splitlines():
        if line.startswith("VmHWM:"):
            return int(line.split()[1]) / 1000
    return 0


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_once(command: list[str]) -> Cost:
    start, used = time.perf_counter(), children_seconds()
    megabytes = 0.0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            megabytes = max(megabytes, peak_megabytes(process.pid))
            time.sleep(0.005)
    if process.returncode != 0:
        sys.exit(f"{' '.join(command)} ended with code {process.returncode}")
    return Cost(time.perf_counter() - start, children_seconds() - used, megabytes)


def measure(label: str, command: list[str], repeats: int) -> Cost:
    runs = [run_once(command) for _ in range(repeats)]
    cost = Cost(min(run.seconds for run in runs), min(run.processor_seconds for run in runs),
                max(run.megabytes for run in runs))
    print(f"{label:<44}{cost.seconds:8.2f} s{cost.processor_seconds:8.2f} s of CPU{cost.megabytes:8.1f} MB", flush=True)
    return cost


def growth(label: str, small: Cost, large: Cost) -> str:
    return (f"{label}, 10 times the rows: {large.processor_seconds / small.processor_seconds:.1f} times the time, "
            f"in {large.megabytes:.0f} MB")


def measure_panels(program: str, released: str | None, folder: Path, rows: int, repeats: int) -> list[str]:
    ratios = []
    for kind in ("in order", "shuffled"):
        costs = []
        for count in (rows // 10, rows):
            order = random.Random(1).sample(range(count), count) if kind == "shuffled" else range(count)
            arguments = ["panels", str(write(folder / "panels.csv", panel_lines(count, order))), "--rounded"]
            costs.append(measure(f"panels, {count} rows {kind}", [program, *arguments], repeats))
        ratios.append(growth(f"panels {kind}", *costs))
        if released:
            before = measure(f"the release, {rows} rows {kind}", [released, *arguments], repeats)
            share = costs[1].processor_seconds / before.processor_seconds
            ratios.append(f"panels {kind}: {share:.2f} of the release's time")
    return ratios


def measure_samples(program: str, folder: Path, rows: int, repeats: int) -> list[str]:
    def cost(count: int) -> Cost:
        table = write(folder / "samples.csv", sample_lines(count))
        command = [program, "panels", str(table), "--deriv", "4=[-1,1]", "--uncertainty", "1e-12"]
        return measure(f"samples, {count} at unequal steps", command, repeats)

    return [growth("samples", cost(rows // 10), cost(rows))]


def measure_batch(program: str, folder: Path, rows: int, repeats: int) -> list[str]:
    def cost(count: int, threads: int) -> Cost:
        table = write(folder / "batch.csv", batch_lines(count))
        command = [program, "batch", str(table), "--json", "--threads", str(threads)]
        return measure(f"batch, {count} rows, --threads {threads}", command, repeats)

    small, large, shared = cost(rows // 10, 1), cost(rows, 1), cost(rows, 2)
    return [f"batch, 10 times the rows: {large.seconds / small.seconds:.1f} times the time, "
            f"{large.megabytes / small.megabytes:.2f} times the memory",
            f"batch, two threads: {large.seconds / shared.seconds:.2f} times the speed of one"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default=str(Path(__file__).parents[2] / "build" / "certquad"))
    parser.add_argument("--panel-rows", type=int, default=1_000_000, help="a power of ten; 0 skips panels")
    parser.add_argument("--sample-rows", type=int, default=1_000_000, help="0 skips samples")
    parser.add_argument("--released", help="an earlier certquad, to time on the same panel tables")
    parser.add_argument("--batch-rows", type=int, default=100_000, help="0 skips batch")
    parser.add_argument("--repeats", type=int, default=2, help="the fastest run counts")
    arguments = parser.parse_args()
    print(f"{os.cpu_count()} processors, load {os.getloadavg()[0]:.1f}")
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        if arguments.panel_rows:
            ratios += measure_panels(arguments.program, arguments.released, Path(folder), arguments.panel_rows,
                                     arguments.repeats)
        for rows, task in ((arguments.sample_rows, measure_samples), (arguments.batch_rows, measure_batch)):
            if rows:
                ratios += task(arguments.program, Path(folder), rows, arguments.repeats)
    print("", *ratios, sep="\n")


if __name__ == "__main__":
    main()
