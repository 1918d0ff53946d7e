"""Which format a file is in. Its content decides, and its extension settles a doubt."""

import re
from collections.abc import Callable
from itertools import islice
from pathlib import Path

from gadgetry.formats.columns import is_game_table
from gadgetry.formats.text import PACKED_SUFFIXES, Text, words
from gadgetry.formats.xc import COMMENT
from gadgetry.problems.errors import InputError

_ALIASES = {"dimacs": "cnf", "qdimacs": "cnf", "qcnf": "cnf", "dlx": "xc", "tsv": "csv"}


def unpacked_path(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() in PACKED_SUFFIXES else path


def extension(name: str) -> str:
    """The extension under any packing, without its dot."""
    return unpacked_path(Path(name)).suffix[1:].lower()


def detect(text: Text, formats: list[str]) -> str:
    probe = Text(text.name, text.content[:2_000_000])
    lines = list(islice(probe.lines(), 10_000))
    if not lines:
        raise InputError("the file is empty")
    fitting = [name for name, fits in _SIGNS.items() if fits(lines)]
    named = _ALIASES.get(extension(text.name), extension(text.name))
    if named in fitting or (named in formats and not fitting):
        return named
    if fitting:
        return fitting[0]
    if _has_triples(lines):  # Its count of edges is wrong, which the reader warns of.
        return "pmed"
    raise InputError(f"cannot tell its format; name one with --format ({', '.join(formats)})")


def _starts(lines: list[str], comment: str, pattern: str) -> bool:
    first = next((line for line in lines if not re.match(comment, line)), "")
    return bool(re.match(pattern, first, re.IGNORECASE))


def _is_xc(lines: list[str]) -> bool:
    rows = [line.partition("//")[0] for line in lines if not COMMENT.match(line)]
    joined = re.sub(r"\\\s*\n", " ", "\n".join(rows)).replace("|", " ")
    items, *options = (set(words(row)) for row in joined.split("\n")[:20])
    return bool(options) and all(option <= items for option in options)


def _has_triples(lines: list[str]) -> bool:
    return all(re.fullmatch(r"\d+([\s,]+\d+){2}", line) for line in lines[:2])


def _is_qcir(lines: list[str]) -> bool:
    statement = r"(free|exists|forall|output)\s*\("
    return _starts(lines, "#", statement) and any(re.match(r"(?i)output\s*\(", x) for x in lines)


_SIGNS: dict[str, Callable[[list[str]], bool]] = {
    "json": lambda lines: lines[0].startswith("{"),
    "cnf": lambda lines: _starts(lines, "[cC#]", r"p\s+cnf\b"),
    "col": lambda lines: _starts(lines, "[cC#]", r"p\s+(edges?|col)\b"),
    "graphml": lambda lines: lines[0].startswith("<"),
    "qcir": _is_qcir,
    "dnf": lambda lines: _starts(
        lines, "#", r"(exists|forall|max|min)\b(?!\s*\(\s*\w+\s*[,)])|[∃∀]"
    ),
    "xc": _is_xc,
    "csv": lambda lines: len(lines) > 1 and is_game_table(Text("", "\n".join(lines[:25]))),
    "pmed": lambda lines: _has_triples(lines) and words(lines[0])[1] == str(len(lines) - 1),
}
