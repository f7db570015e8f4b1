"""integrate, for one integral or an array of them."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._broadcast import is_array, shaped, spread
from ._constants import Constant, for_library
from ._coq import coq_path, write_coq
from ._errors import InputError
from ._integrands import OPEN, Compiled, Integrand, Recipe, Text
from ._options import DEFAULT_TIMEOUT, options, seconds
from ._question import Question, limits_of, read_question
from ._result import Result

_Task = tuple[Recipe, tuple[Constant, Constant]]


def _job(recipe: Recipe, limits: tuple[Constant, Constant]) -> _native.Job:
    return _native.Job(recipe.source, recipe.variable, recipe.values, for_library(limits[0]), for_library(limits[1]))


def _at_index(index: int, error: Exception) -> Exception:
    return type(error)(f"integral {index} of the array: {error}") if isinstance(error, InputError) else error


def _run_each(tasks: list[_Task], chosen: _native.Options) -> list[Result]:
    results: list[Result] = []
    for answer, (recipe, limits) in zip(_native.integrate_each([_job(*task) for task in tasks], chosen), tasks):
        if isinstance(answer, Exception):
            raise _at_index(len(results), answer)
        results.append(Result(answer, limits, recipe.note))
    return results


def _integrate_array(question: Question, chosen: _native.Options, timeout: float) -> Any:
    names = tuple(question.values)
    integrand: Integrand = question.integrand
    if isinstance(integrand, Text):
        integrand = Compiled(integrand.recipe(dict.fromkeys(names, OPEN), None, None).compiled(timeout), names)
    rows, shape = spread([question.a, question.b, *question.values.values()])
    tasks: list[_Task] = []
    for a, b, *values in rows:
        try:
            limits = limits_of(a, b)
            tasks.append((integrand.recipe(dict(zip(names, values)), *limits), limits))
        except InputError as error:
            raise _at_index(len(tasks), error) from error.__cause__
    return shaped(_run_each(tasks, chosen), shape)


def _has_arrays(question: Question) -> bool:
    return any(map(is_array, (question.a, question.b, *question.values.values())))


def _integrate_for_coq(question: Question, chosen: _native.Options, path: Path) -> Result:
    if not _has_arrays(question):
        ends = limits_of(question.a, question.b)
        recipes, shape = question.integrand.recipes(question.values, *ends)
        if not shape:
            answer, text = _job(recipes[0], ends).prove(chosen)
            write_coq(path, text)
            return Result(answer, ends, recipes[0].note)
    raise InputError("a Coq file proves one integral, not an array of them")


def integrate(f: object, /, *limits: object, args: object = (), params: Mapping[Any, object] | None = None,
              digits: int | None = None, tol: object = None, panels: int | None = None, rule: str | None = None,
              bounds: str | None = None, refine: bool = False, principal_value: bool = False,
              timeout: float = DEFAULT_TIMEOUT, threads: int = 0, coq: str | os.PathLike[str] | None = None,
              **parameters: object) -> Any:
    """A Result that encloses the integral of f, or says why there is none.

    f        text, a function, a SymPy expression or an Expression
    limits   a, b; or one range that names the variable, (x, a, b) or "x=a..b"; or two or three such ranges,
             innermost first; or none, after the LaTeX of a whole integral or a SymPy Integral
    digits   goal: width <= 10^-digits * |integral|; 12 unless `tol` or `panels` is given
    tol      goal: width <= tol
    timeout  seconds for each integral, after which the best enclosure so far is returned
    coq      the path of a file to write, such as "proof.v", in which Coq checks the enclosure

    Any other keyword is a parameter of f, as is each entry of `params`; `args` follow the variable in a function's
    arguments. Arrays among the limits and parameters give an array of Results, and lists a list. `panels`, `rule`,
    `bounds`, `refine` and `k` choose the method as the command's flags do, and `principal_value` allows poles.
    """
    question = read_question(f, limits, args, params, parameters)
    chosen = options(digits=digits, tol=tol, panels=panels, rule=rule, bounds=bounds, k=question.k, timeout=timeout,
                     threads=threads, refine=refine, principal_value=principal_value)
    if coq is not None:
        return _integrate_for_coq(question, chosen, coq_path(coq))
    if _has_arrays(question):
        return _integrate_array(question, chosen, seconds(timeout))
    ends = limits_of(question.a, question.b)
    recipes, shape = question.integrand.recipes(question.values, *ends)
    if shape:
        return shaped(_run_each([(recipe, ends) for recipe in recipes], chosen), shape)
    return Result(_job(recipes[0], ends).run(chosen), ends, recipes[0].note)
