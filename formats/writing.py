"""`write`: an instance to a file, in the format that the extension names."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from gadgetry.formats.col import write_col
from gadgetry.formats.detect import extension
from gadgetry.formats.dimacs import write_cnf, write_qdimacs
from gadgetry.formats.dnf import write_dnf
from gadgetry.formats.game_json import write_game
from gadgetry.formats.instance_json import write_instance
from gadgetry.formats.output import save
from gadgetry.formats.xc import write_xc
from gadgetry.problems import ExactCover, ExistsForall, ForallExists, Game, Sat
from gadgetry.problems.base import Instance
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.formulas import Dnf
from gadgetry.problems.graphs import GraphProblem

_Writer = Callable[[Any, Mapping[str, Any]], Iterable[str]]

# A problem's first format here is its own.
_WRITERS: list[tuple[str, tuple[type, ...], _Writer]] = [
    ("dnf", (Dnf,), write_dnf),
    ("cnf", (Sat,), write_cnf),
    ("qdimacs", (ExistsForall, ForallExists, Sat), write_qdimacs),
    ("xc", (ExactCover,), write_xc),
    ("col", (GraphProblem,), write_col),
    ("json", (Game,), write_game),
    ("json", (Instance,), write_instance),
]


def writers_for(instance: object) -> dict[str, _Writer]:
    found: dict[str, _Writer] = {}
    for name, kinds, writer in _WRITERS:
        if isinstance(instance, kinds):
            found.setdefault(name, writer)
    return found


def write(
    instance: object,
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    notes: Mapping[str, Any] | None = None,
) -> None:
    """Write an instance. `notes` become comments, or entries of `meta`. `-` is standard output."""
    writers, name = writers_for(instance), os.fspath(path)
    if not writers:
        raise InputError(f"no format holds a {type(instance).__name__}", name)
    chosen = format or (next(iter(writers)) if name == "-" else extension(name))
    if chosen not in writers:
        raise InputError(
            f"cannot write {type(instance).__name__} as {quoted(chosen)}; "
            f"use {', '.join('.' + known for known in writers)}",
            name,
        )
    save(path, writers[chosen](instance, notes or {}))
