"""The file of the keyword `coq`."""

import os
import uuid
from pathlib import Path

from . import _native
from ._errors import InputError


def coq_path(value: object) -> Path:
    if not isinstance(value, (str, os.PathLike)):
        raise InputError(f'coq must be the path of the file to write, such as "proof.v", not {type(value).__name__}')
    path = Path(os.fsdecode(value))
    _native.check_coq_file_name(path.name.encode(errors="replace").decode())
    return path


def write_coq(path: Path, text: str) -> None:
    """The file appears whole or not at all, and a symbolic link stays a link."""
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(target)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise OSError(error.errno, error.strerror, str(path)) from None
