"""The published integrals of tests/data, as Python source."""

import csv
from pathlib import Path
from typing import NamedTuple


class Row(NamedTuple):
    id: str
    kind: str
    integrand: str
    a: str
    b: str
    value: str


def read_rows(name: str = "integrals.tsv") -> list[Row]:
    with open(Path(__file__).resolve().parents[1] / "data" / name, newline="") as table:
        header, *lines = csv.reader(table, delimiter="\t")
    return [Row(*(cells[i] for i in (*range(5), header.index("value")))) for cells in lines]


def python_source(text: str) -> str:
    return text.replace("^", "**")


def names_in(module: object) -> dict[str, object]:
    """The functions of those rows, as a user of math, numpy or mpmath would write them."""
    names: dict[str, object] = {name: getattr(module, name) for name in dir(module) if name not in ("abs", "max")}
    cosh = getattr(module, "cosh")
    names.setdefault("sech", lambda x: 1 / cosh(x))
    names.setdefault("sign", lambda x: 1 if x > 0 else -1 if x < 0 else 0)
    if "erf" not in names:
        from scipy.special import erf
        names.update(erf=erf, atan=names["arctan"], max=names["maximum"])
    return names
