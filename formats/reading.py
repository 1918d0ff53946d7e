"""`read`: any file to an instance."""

import inspect
import os
from collections.abc import Callable
from typing import Any

from gadgetry.formats import game_json, instance_json
from gadgetry.formats.col import read_col
from gadgetry.formats.detect import detect
from gadgetry.formats.dimacs import read_dimacs
from gadgetry.formats.dnf import read_dnf
from gadgetry.formats.game_csv import read_csv
from gadgetry.formats.graphml import read_graphml
from gadgetry.formats.json_document import Document
from gadgetry.formats.lookalikes import warn_of_lookalikes
from gadgetry.formats.pmed import read_pmed
from gadgetry.formats.qcir import read_qcir
from gadgetry.formats.text import Text, load
from gadgetry.formats.xc import read_xc
from gadgetry.problems import Game
from gadgetry.problems.base import narrowed
from gadgetry.problems.errors import InputError, quoted

_JSON = {game_json.FORMAT: game_json.read_game, instance_json.FORMAT: instance_json.read_instance}


def _read_json(text: Text) -> Any:
    document = Document(text)
    with document.reading():
        if (name := str(document.field("format", "")).lower()) not in _JSON:
            raise InputError(f'"format" must be {" or ".join(_JSON)}, not {quoted(name)}')
        document.check_version()
        return _JSON[name](document)


_READERS: dict[str, Callable[..., Any]] = {
    "dnf": read_dnf,
    "cnf": read_dimacs,
    "qdimacs": read_dimacs,
    "xc": read_xc,
    "qcir": read_qcir,
    "graphml": read_graphml,
    "col": read_col,
    "pmed": read_pmed,
    "json": _read_json,
    "csv": read_csv,
}


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    encoding: str | None = None,
    **options: Any,
) -> Any:
    """Read an instance, as the most special problem that it fits. `-` is standard input.

    `options` supply what a format lacks; docs/formats.md lists them.
    """
    if format is not None and format not in _READERS:
        raise InputError(f"cannot read {quoted(format)}; the formats are {', '.join(_READERS)}")
    return parse(load(path, encoding), format, **options)


def parse(text: Text, format: str | None = None, **options: Any) -> Any:
    with text.reading():
        is_table = options.keys() & {"columns", "rows"}
        format = format or ("csv" if is_table else detect(text, list(_READERS)))
        for option in options.keys() - inspect.signature(_READERS[format]).parameters.keys():
            raise InputError(f"--{option.replace('_', '-')} does not apply to a {format} file")
        instance = narrowed(_READERS[format](text, **options))
    if isinstance(instance, Game):
        warn_of_lookalikes(instance, text)
    return instance
