"""The keyword `coq` of enclose. tests/coq has Coq check such files."""

import pytest

from certquad import InputError, enclose

SQUARES = {"x": [0, 1, 2, 3, 4], "y": [0, 1, 4, 9, 16]}


def test_the_file_has_the_ends_of_the_result(tmp_path):
    result = enclose(**SQUARES, deriv={4: (-1, 1)}, coq=tmp_path / "squares.v")
    assert f"{result.lower} <= RInt f 0 4 <= {result.upper}." in (tmp_path / "squares.v").read_text(encoding="utf-8")
    assert [path.name for path in tmp_path.iterdir()] == ["squares.v"]


@pytest.mark.parametrize("name, order, cause", [("my-proof.v", 4, "my_proof.v"), ("proof.v", 5, "f' at the two ends")])
def test_a_refusal_leaves_no_file(tmp_path, name, order, cause):
    with pytest.raises(InputError, match=cause):
        enclose(**SQUARES, deriv={order: (-1, 1)}, coq=str(tmp_path / name))
    assert not list(tmp_path.iterdir())


def test_the_keyword_needs_a_path_that_can_be_written(tmp_path):
    with pytest.raises(InputError, match="path"):
        enclose(**SQUARES, deriv={4: (-1, 1)}, coq=True)
    with pytest.raises(FileNotFoundError, match="missing/proof.v"):
        enclose(**SQUARES, deriv={4: (-1, 1)}, coq=tmp_path / "missing/proof.v")
