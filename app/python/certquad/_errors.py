"""The errors, and the library's messages in Python's words."""

import re


class InputError(ValueError):
    """Bad input. The message names the cause and the place."""


class TraceError(InputError, TypeError):
    """A function that cannot be turned into a formula. The message says what to write."""


class IntegrationError(ArithmeticError):
    """There is no value to give. `status` is "divergent" or "undefined", which are proved, or "unresolved"."""

    status = "unresolved"


class IntegrationWarning(UserWarning):
    """The error bound is true, but larger than was asked for."""


def no_value(status: str, message: str) -> IntegrationError:
    error = IntegrationError(f"{status}: {message}")
    error.status = status
    return error


def lacking_bounds(what: str) -> InputError:
    return InputError(f"{what} needs two bounds: (-M, M) if the derivative is at most M in size, or (M, M)")


_REWORDINGS = [(re.compile(r"(?<![^\s(])" + pattern), replacement) for pattern, replacement in [
    (r"--param (\S+)=VALUE", r"the keyword \1=VALUE"),
    (r"--param\b", "a keyword"),
    (r"--deriv 'K=\[lo,hi\]'", "deriv={K: (lo, hi)}"),
    (r"--rule (auto|simpson)\b", r'rule="\1"'),
    (r"--(bounds|step) (paper|1/3)", r'\1="\2"'),
    (r"--(panels|k) (N|\d+)\b", r"\1=\2"),
    (r"--principal-value\b", "certquad.integrate with principal_value=True"),
    (r"--(all|refine|rounded)\b", r"\1=True"),
    (r"--(d1a|d1b|deriv|panels|rule|step|timeout|tol|uncertainty)\b", r"`\1`"),
    (r"compare, explain, plan, report, serve, --export-panels and --coq", "compare, explain, plan, report and `coq`"),
    (r"use integrate or batch, without those options", "use integrate, dblquad, tplquad or nquad"),
    (r"'certquad integrate'", "certquad.integrate"),
]]


def reworded(message: str) -> str:
    """With keywords for the command's flags. Any further lines quote the user's text, and stay as they are."""
    first, newline, rest = message.partition("\n")
    for pattern, replacement in _REWORDINGS:
        first = pattern.sub(replacement, first)
    return first + newline + rest
