"""The keyword `coq` of integrate. tests/coq has Coq check such files."""

import numpy as np
import pytest

from certquad import Expression, InputError, integrate


@pytest.mark.parametrize("f", ["exp(-c*x)", lambda x, c: np.exp(-c * x), Expression("exp(-c*x)", ["c"])])
def test_the_file_has_the_ends_of_the_result(f, tmp_path):
    result = integrate(f, 0, 1, c=2, digits=8, coq=tmp_path / "decay.v")
    assert result.status == "certified" and "(1 - exp(-2))/2" in result
    text = (tmp_path / "decay.v").read_text(encoding="utf-8")
    assert f"{result.lower} <= RInt (fun x : R => exp (" in text and f" 0 1 <= {result.upper}." in text


@pytest.mark.parametrize("f, b, cause", [("exp(-x)", np.inf, "infinite"), ("erf(x)", 1, "erf"), ("x", [1, 2], "array"),
                                         (lambda x: np.array([x, 2 * x]), 1, "array")])
def test_a_refusal_leaves_no_file(f, b, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        integrate(f, 0, b, coq=tmp_path / "proof.v")
    assert not list(tmp_path.iterdir())
