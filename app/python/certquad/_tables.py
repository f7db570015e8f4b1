"""enclose: an integral from samples or from a table of panels."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from . import _native
from ._broadcast import is_array
from ._constants import constant_text
from ._coq import coq_path, write_coq
from ._errors import InputError, lacking_bounds
from ._numbers import check_dtype, number_text, unwrapped
from ._options import are_paper_bounds, order, rule_text, whole
from ._result import Result

Cell = float | str
Columns = dict[Any, list[Any]]
_HIGHEST_ORDER = 6
# Of an exported table, beside those of its panels.
_FORMAT_COLUMN, _NOTE_COLUMN = "certquad_format", "note"


def _as_list(values: Any, what: str) -> list[Any]:
    if isinstance(values, (str, Mapping)) or not isinstance(values, Iterable) or getattr(values, "ndim", 1) != 1:
        raise InputError(f"{what} must be a list or an array with one dimension, or the name of a column of a table")
    if hasattr(values, "dtype"):
        check_dtype(values)
    return list(values.tolist() if hasattr(values, "tolist") else values)


def _columns_of(table: Any) -> Columns:
    if isinstance(table, (str, os.PathLike)):
        raise InputError("enclose takes a table, not a file: read it with pandas.read_csv(path, dtype=str), which "
                         "keeps the decimals exact, or use the command certquad panels")
    fields = getattr(getattr(table, "dtype", None), "names", None)
    names = table if isinstance(table, Mapping) else getattr(table, "columns", fields)
    if names is not None:
        if len(set(names)) != len(names):
            raise InputError("two columns of the table have one name")
        return {name: table[name] for name in names}
    rows = [row._asdict() if hasattr(row, "_asdict") else row for row in _as_list(table, "a table")]
    if not all(isinstance(row, Mapping) for row in rows):
        raise InputError('each row of a table must map names to values, such as {"a": 0, "b": 1, …}; '
                         "samples are given as enclose(x=…, y=…)")
    return {name: [row.get(name) for row in rows] for name in dict.fromkeys(name for row in rows for name in row)}


def _cell(value: Any, what: str) -> Cell:
    """Empty for a value that is missing."""
    value = unwrapped(value)
    if type(value) is float:
        return value if value == value else ""
    if value is None or type(value).__name__ == "NAType":
        return ""
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, Result):
        return f"[{value.lower}, {value.upper}]"
    if (isinstance(value, tuple) or is_array(value)) and len(value) == 2:
        return "[{}, {}]".format(*(constant_text(end, f"an end of {what}") for end in value))
    text = None if isinstance(value, bool) else number_text(value)
    if text is None:
        raise InputError(f"{what}: a number, two ends or text is needed, not {type(value).__name__}")
    return "" if text == "nan" else text


def _cell_text(value: object, what: str) -> str | None:
    cell = _cell(value, what)
    if value is not None and cell == "":
        raise InputError(f"{what} is empty or nan")
    return None if value is None else constant_text(cell, what)


def _cells(values: Any, name: object, is_rounded: bool) -> list[Cell]:
    cells = [value if type(value) is float and value == value else _cell(value, f"row {row}, column {name}")
             for row, value in enumerate(_as_list(values, str(name)), 1)]
    if is_rounded and any(type(cell) is float for cell in cells):
        raise InputError(f"rounded=True counts the digits of decimals, but {name} has floats, which have lost theirs; "
                         "give text or Decimals, or say how far off they may be with `uncertainty`")
    return cells


def _panel_columns(table: Columns, is_rounded: bool) -> list[list[Cell]]:
    for version in _as_list(table.pop(_FORMAT_COLUMN, []), _FORMAT_COLUMN):
        if _cell(version, _FORMAT_COLUMN) not in ("", *(kind(_native.table_format) for kind in (str, float))):
            raise InputError(f"the table has format {version}, and this certquad reads format {_native.table_format}")
    table.pop(_NOTE_COLUMN, None)
    return [_cells(table.pop(name), name, is_rounded and name not in ("a", "b")) if name in table else []
            for name in _native.panel_columns]


def _sample_columns(table: Columns | None, given: dict[str, Any], is_rounded: bool) -> list[list[Cell]]:
    columns = []
    for name, values in given.items():
        if table is not None and values is not None and not is_array(values) and not isinstance(values, tuple):
            if values not in table:
                raise InputError(f"{name}={values!r}: the table has no such column, or it is used twice")
            values = table.pop(values)
        if values is None and name in ("x", "y"):
            raise InputError("give samples as enclose(x=…, y=…), name a table's columns with x= and y=, or give a "
                             "table of panels with the columns a and b")
        columns.append([] if values is None else _cells(values, name, is_rounded and name in ("y", "slope")))
    return columns


def enclose(table: object = None, /, *, x: Any = None, y: Any = None, slope: Any = None,
            deriv: Mapping[int, Any] | None = None, uncertainty: Any = None, rounded: bool = False, d1a: object = None,
            d1b: object = None, step: object = None, rule: str | None = None, bounds: str | None = None,
            k: int | None = None, coq: str | os.PathLike[str] | None = None) -> Result:
    """An enclosure from values of f and bounds on a derivative. The guarantee is conditional on both being true.

    enclose(x=t, y=v, deriv={4: (-1, 1)}, uncertainty=1e-10) takes samples, as lists or arrays. With a `table`, which is
    a DataFrame, a list of rows or a mapping of columns, x, y, slope and uncertainty may name its columns. A table with
    the columns a and b has one panel in each row. The other keywords are the flags of the command `panels`.
    """
    proof_path = None if coq is None else coq_path(coq)
    named = None if table is None else _columns_of(table)
    is_column = is_array(uncertainty) or (named is not None and isinstance(uncertainty, str) and uncertainty in named)
    if named is not None and "a" in named and "b" in named and x is None and y is None:
        if is_column or slope is not None:
            raise InputError("a table of panels takes one uncertainty for all values, and has f' in d1a and d1b")
        columns = _panel_columns(named, rounded)
    else:
        if named is not None:
            x = "x" if x is None and "x" in named else x
            y = next((name for name in ("y", "f") if name in named), None) if y is None else y
        given = {"x": x, "y": y, "slope": slope, "uncertainty": uncertainty if is_column else None}
        columns = _sample_columns(named, given, rounded)
    lengths = sorted({len(column) for column in columns if column} | {len(columns[0]), len(columns[1])})
    if len(lengths) > 1:
        raise InputError(f"the columns differ in length: one has {lengths[0]} values, and another {lengths[-1]}")
    if rounded and any(isinstance(unwrapped(end), float) for end in (d1a, d1b)):
        raise InputError("rounded=True counts the digits of decimals; give d1a and d1b as text, or as two ends")
    if deriv is not None and not isinstance(deriv, Mapping):
        raise InputError("deriv must map orders to bounds, such as {2: (-1, 1)}")
    derivatives = []
    for key, ends in (deriv or {}).items():
        what = f"deriv[{key}]"
        if not isinstance(ends, (str, Iterable, Result)):
            raise lacking_bounds(what)
        derivatives.append((whole(key, "an order in deriv", _HIGHEST_ORDER, 0), _cell_text(ends, what) or ""))
    settings = _native.TableOptions(
        rule_text(rule), bool(are_paper_bounds(bounds)), order(k), bool(rounded), derivatives, _cell_text(d1a, "d1a"),
        _cell_text(d1b, "d1b"), None if step is None else constant_text(step, "step"),
        None if is_column else _cell_text(uncertainty, "uncertainty"), proof_path is not None)
    notes = [f"these columns were not used: {', '.join(map(str, named))}"] if named else []
    answer, proof = _native.enclose(columns, lengths[0], settings, notes)
    if proof_path is not None:
        write_coq(proof_path, proof)
    return Result(answer)
