"""`read`: any file to an instance."""

import os
from collections.abc import Callable
from typing import Any

from gadgetry.formats import game_json
from gadgetry.formats.detect import detect
from gadgetry.formats.dimacs import read_dimacs
from gadgetry.formats.dnf import read_dnf
from gadgetry.formats.json_document import Document
from gadgetry.formats.pmed import read_pmed
from gadgetry.formats.text import Text, load
from gadgetry.formats.xc import read_xc
from gadgetry.problems.base import narrowed
from gadgetry.problems.errors import InputError, quoted


def _read_json(text: Text) -> Any:
    document = Document(text)
    with document.reading():
        if (name := document.field("format")) != game_json.FORMAT:
            raise InputError(f'"format" must be "{game_json.FORMAT}", not {quoted(name)}')
        document.check_version()
        return game_json.read_game(document)


_READERS: dict[str, Callable[[Text], Any]] = {
    "dnf": read_dnf,
    "cnf": read_dimacs,
    "qdimacs": read_dimacs,
    "xc": read_xc,
    "pmed": read_pmed,
    "json": _read_json,
}


def read(
    path: str | os.PathLike[str], *, format: str | None = None, encoding: str | None = None
) -> Any:
    """Read an instance, as the most special problem that it fits. `-` is standard input."""
    if format is not None and format not in _READERS:
        raise InputError(f"cannot read {quoted(format)}; the formats are {', '.join(_READERS)}")
    text = load(path, encoding)
    with text.reading():
        return narrowed(_READERS[format or detect(text, list(_READERS))](text))
