"""Error analysis: the commands compare, explain, kernel, plan and report.

Each takes its integral as `integrate` does, and the command's flags as keywords.
"""

import json
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._broadcast import is_array
from ._constants import constant_text
from ._errors import InputError, IntegrationWarning, lacking_bounds, reworded
from ._notebook import framed, styled
from ._options import DEFAULT_TIMEOUT, options, rule_text, seconds, whole
from ._question import Question, limits_of, read_limits, read_question

Counts = int | Iterable[int]
Rules = str | Iterable[str]
# The library names the limit of each command.
_ANY_COUNT = 10 ** 18


class Analysis(Mapping[str, Any]):
    """Prints as the command does, and is typeset in a notebook. Its keys are those of the command's JSON, and are
    attributes too. Enclosures in it are decimal strings, rounded outward."""

    def __init__(self, renderings: dict[str, str]) -> None:
        self._renderings = renderings
        self._data: dict[str, Any] = json.loads(renderings["json"])

    def __getitem__(self, key: str) -> Any:
        return self._data[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._data:
            raise AttributeError(name)
        return self._data[name]

    def to_markdown(self) -> str:
        return self._renderings["markdown"]

    def to_latex(self) -> str:
        return self._renderings["latex"]

    def __repr__(self) -> str:
        return "\n".join(map(reworded, self._renderings["text"].rstrip("\n").split("\n")))

    def _repr_html_(self) -> str:
        return styled(self._renderings["html"])


class Report:
    """One self-contained page, which a notebook shows inline."""

    def __init__(self, html: str) -> None:
        self.html = html

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def __repr__(self) -> str:
        return "<certquad.Report: a notebook shows it, and save(path) writes it for a browser>"

    def _repr_html_(self) -> str:
        return framed(self.html)


def _subject(question: Question, timeout: float) -> tuple[_native.Expression, list[str]]:
    if any(map(is_array, (question.a, question.b, *question.values.values()))):
        raise InputError("an error analysis is of one integral, and takes no arrays of limits or parameters")
    limits = limits_of(question.a, question.b)
    compiled = question.integrand.recipe(question.values, *limits).compiled(seconds(timeout))
    return compiled, [constant_text(limit, "a limit") for limit in limits]


def _counts(panels: Counts | None) -> list[int]:
    counts = [] if panels is None else panels if isinstance(panels, Iterable) else [panels]
    return [whole(count, "each count of panels", _ANY_COUNT) for count in counts]


def _rules(rule: Rules | None) -> list[str]:
    rules = [] if rule is None else rule if isinstance(rule, Iterable) and not isinstance(rule, str) else [rule]
    return [rule_text(one) for one in rules]


def compare(f: object, /, *limits: object, panels: Counts | None = None, rule: Rules | None = None, all: bool = False,
            bounds: str | None = None, args: object = (), params: Mapping[Any, object] | None = None,
            timeout: float = DEFAULT_TIMEOUT, threads: int = 0, **parameters: object) -> Analysis:
    """Every rule and error bound side by side, against the true error, on one count of equal panels or on several."""
    question = read_question(f, limits, args, params, parameters)
    chosen = options(bounds=bounds, k=question.k, timeout=timeout, threads=threads)
    return Analysis(_native.compare(*_subject(question, timeout), chosen, _counts(panels), _rules(rule), bool(all)))


def explain(f: object, /, *limits: object, panels: int = 1, show: int | None = None, rule: str | None = None,
            refine: bool = False, bounds: str | None = None, args: object = (),
            params: Mapping[Any, object] | None = None, timeout: float = DEFAULT_TIMEOUT, threads: int = 0,
            **parameters: object) -> Analysis:
    """The derivation of an enclosure, step by step. `show` is the panel to work through, from 1."""
    question = read_question(f, limits, args, params, parameters)
    chosen = options(rule=rule, bounds=bounds, k=question.k, timeout=timeout, threads=threads)
    count = whole(panels, "panels", _ANY_COUNT)
    shown = None if show is None else whole(show, "show", count) - 1
    return Analysis(_native.explain(*_subject(question, timeout), chosen, count, shown, bool(refine)))


def kernel(rule: str = "corrected-simpson", *, k: int | None = None, digits: int | None = None, derive: bool = False,
           timeout: float = DEFAULT_TIMEOUT) -> Analysis:
    """A rule's Peano kernels and their constants, exactly."""
    shown_digits = None if digits is None else whole(digits, "digits", _native.most_digits)
    return Analysis(_native.kernel(options(rule=rule, k=k, timeout=timeout), shown_digits, bool(derive)))


def _derivative_text(k: object, bounds: Any) -> str:
    if isinstance(bounds, str):
        return f"{k}={bounds}"
    if not isinstance(bounds, Iterable) or len(ends := list(bounds)) != 2:
        raise lacking_bounds(f"deriv[{k}]")
    return "{}=[{}, {}]".format(k, *(constant_text(end, f"a bound in deriv[{k}]") for end in ends))


def plan(*integral: object, error: object = None, panels: int | None = None, deriv: Mapping[int, Any] | None = None,
         rule: Rules | None = None, all: bool = False, bounds: str | None = None, args: object = (),
         params: Mapping[Any, object] | None = None, timeout: float = DEFAULT_TIMEOUT, threads: int = 0,
         **parameters: object) -> Analysis:
    """How many equal panels guarantee an `error`, or what error that many `panels` guarantee.

    plan(f, a, b, error=1e-6) takes a formula, and plan(a, b, deriv={4: (-12, 12)}, panels=8) bounds in its place.
    """
    if (error is None) == (panels is None):
        raise InputError("give one of `error`, to ask how many panels guarantee it, and `panels`, to ask what error "
                         "they guarantee")
    subject: tuple[_native.Expression | None, list[str]]
    if deriv:
        k = parameters.pop("k", None)
        if len(integral) > 2 or parameters or params or args != ():
            raise InputError("deriv stands in place of a formula and its parameters: write plan(a, b, deriv=…)")
        (_, a, b), *others = read_limits(integral, {})
        if others:
            raise InputError("plan takes one variable only")
        subject = None, [constant_text(limit, "a limit") for limit in (a, b)]
    else:
        question = read_question(integral[0] if integral else None, integral[1:], args, params, parameters)
        subject, k = _subject(question, timeout), question.k
    return Analysis(_native.plan(
        *subject, options(bounds=bounds, k=k, timeout=timeout, threads=threads),
        [_derivative_text(*entry) for entry in (deriv or {}).items()],
        None if error is None else constant_text(error, "error"),
        None if panels is None else whole(panels, "panels", _ANY_COUNT), _rules(rule), bool(all)))


def report(f: object, /, *limits: object, panels: Counts | None = None, rule: Rules | None = None,
           bounds: str | None = None, args: object = (), params: Mapping[Any, object] | None = None,
           timeout: float = DEFAULT_TIMEOUT, threads: int = 0, **parameters: object) -> Report:
    """A page of plots, bounds and the derivation."""
    question = read_question(f, limits, args, params, parameters)
    chosen = options(bounds=bounds, k=question.k, timeout=timeout, threads=threads)
    page, shortfall = _native.report(*_subject(question, timeout), chosen, _counts(panels), _rules(rule))
    if shortfall:
        warnings.warn(reworded(shortfall), IntegrationWarning, stacklevel=2)
    return Report(page)
