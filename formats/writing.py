"""`write`: an instance to a file, in the format that the extension names."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from gadgetry.formats.col import write_col
from gadgetry.formats.detect import extension
from gadgetry.formats.dimacs import write_cnf, write_qdimacs
from gadgetry.formats.dnf import write_dnf
from gadgetry.formats.game_json import write_game
from gadgetry.formats.graphml import write_graphml
from gadgetry.formats.instance_json import write_instance
from gadgetry.formats.mps import mps_files
from gadgetry.formats.output import save_together
from gadgetry.formats.qcir import write_qcir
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
    ("qcir", (ExistsForall, ForallExists), write_qcir),
    ("xc", (ExactCover,), write_xc),
    ("col", (GraphProblem,), write_col),
    ("json", (Game,), write_game),
    ("json", (Instance,), write_instance),
    ("graphml", (Game,), write_graphml),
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
    save_together(files_for(instance, Path(path), format, notes or {}))


def files_for(
    instance: object, path: Path, format: str | None, notes: Mapping[str, Any]
) -> dict[Path, Iterable[str]]:
    """The text of each file that a format needs. MPS needs two."""
    writers, name = writers_for(instance), str(path)
    if not writers:
        raise InputError(f"no format holds a {type(instance).__name__}", name)
    chosen = format or (next(iter(writers)) if name == "-" else extension(name))
    known = [*writers, "mps"] if isinstance(instance, Game) and name != "-" else list(writers)
    if chosen not in known:
        cause = f"cannot write {type(instance).__name__} as {quoted(chosen)}"
        raise InputError(f"{cause}; use {', '.join('.' + each for each in known)}", name)
    if chosen == "mps" and isinstance(instance, Game):
        return mps_files(instance, notes, path)
    return {path: writers[chosen](instance, notes)}
