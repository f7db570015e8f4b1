"""Guaranteed enclosures of definite integrals.

    value, abserr = certquad.quad(lambda x: math.exp(-x * x), 0, math.inf)    # SciPy's call; abserr is proved
    result = certquad.integrate("log(x)*exp(-x)", 0, "inf", digits=30)        # result.lower <= integral <= result.upper
"""

from ._loading import version as __version__  # first, since it explains a library that is missing
from ._analysis import Analysis, Report, compare, explain, kernel, plan, report
from ._errors import InputError, IntegrationError, IntegrationWarning, TraceError
from ._expression import Expression
from ._integrate import integrate
from ._multiple import dblquad, nquad, tplquad
from ._quad import quad
from ._result import Result
from ._tables import enclose
from ._term import e, exact, pi, where

__all__ = [
    "Analysis", "Expression", "InputError", "IntegrationError", "IntegrationWarning", "Report", "Result", "TraceError",
    "__version__", "compare", "dblquad", "e", "enclose", "exact", "explain", "integrate", "kernel", "nquad", "pi",
    "plan", "quad", "report", "tplquad", "where",
]

# Tracebacks and pickles then use the public names.
for _public in (Analysis, Expression, InputError, IntegrationError, IntegrationWarning, Report, Result, TraceError):
    _public.__module__ = __name__
