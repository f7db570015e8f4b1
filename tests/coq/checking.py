"""Runs the command, which the variable CERTQUAD names, and Coq."""

import functools
import os
import re
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
THEORY = ROOT / "lib/coq/theory"
TABLE_MODULES = ["Libraries", "Parts", "Surds", "Kernels", "Bounds", "Rules", "Tables", "Ranges", "Checker"]
# Those from which Coq's standard library builds the real numbers.
REAL_AXIOMS = {"ClassicalDedekindReals.sig_not_dec", "ClassicalDedekindReals.sig_forall_dec",
               "FunctionalExtensionality.functional_extensionality_dep"}
# Only so that a run ends.
_TIMEOUT = 900
_scratch = tempfile.TemporaryDirectory()


def certquad(*arguments: object, stdin: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([os.environ["CERTQUAD"], *map(str, arguments)], input=stdin, capture_output=True, text=True)


def coqc(path: str | Path) -> subprocess.CompletedProcess[str]:
    file = Path(path)
    return subprocess.run(["coqc", file.name], cwd=file.parent, capture_output=True, text=True, timeout=_TIMEOUT)


def axioms(output: str) -> set[str]:
    """The names that Print Assumptions lists."""
    return set(re.findall(r"^([\w.']+)\s+:", output, re.MULTILINE))


@functools.cache
def _compiled_theory() -> Path:
    folder = Path(_scratch.name)
    for module in TABLE_MODULES:
        (folder / f"{module}.v").write_bytes((THEORY / f"{module}.v").read_bytes())
        run = coqc(folder / f"{module}.v")
        if run.returncode != 0:
            raise AssertionError(run.stderr)
    return folder


def after_theory(text: str) -> subprocess.CompletedProcess[str]:
    """Checks text that follows the theory of tables, which is compiled only once."""
    file = _compiled_theory() / "Check.v"
    file.write_text(f"Require Import {' '.join(TABLE_MODULES)}.\n{text}", encoding="utf-8")
    return coqc(file)
