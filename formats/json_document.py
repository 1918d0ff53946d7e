"""JSON with exact numbers, strict keys, and errors that name a line."""

import difflib
import json
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import Any

from gadgetry.formats.limits import MAX_NESTING
from gadgetry.formats.text import Text
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.numbers import MAX_DIGITS, exact

VERSION = 1

_STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"'
_TOKEN = re.compile(rf'{_STRING}|[][{{}},]|[^][{{}},:\s"]+')
_STRING_OR_SPACE = re.compile(rf"({_STRING})|[^\S \t\n]|[\ufeff\u200b\u2060]")

Path = tuple[str | int, ...]


class Document:
    """A parsed file. `path` is where its reader stands; it becomes a line only on an error."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.path: Path = ()
        content = text.content
        if not content.isascii():  # No-break spaces, outside strings, are spaces.
            content = _STRING_OR_SPACE.sub(lambda match: match[1] or " ", content)
        try:
            self.root = json.loads(
                content,
                parse_float=_decimal,
                parse_int=_integer,
                parse_constant=_decimal,
                object_pairs_hook=_object,
            )
        except json.JSONDecodeError as error:
            raise InputError(f"not valid JSON: {error.msg}", line=error.lineno) from None
        except RecursionError:
            raise InputError(f"nested deeper than the limit of {MAX_NESTING}") from None
        except _Refused as error:
            raise InputError(error.args[0], line=text.line_at(_offset_of(content, error))) from None
        if not isinstance(self.root, dict):
            raise InputError("expected a JSON object", line=1)

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            line = None
            for path, match in _values(self.text.content) if self.path else ():
                if path == self.path:
                    line = self.text.line_at(match.start())
                    break
            raise InputError(error.cause, line=line) from None

    def record(
        self, value: Any, required: Collection[str], optional: Collection[str] = ()
    ) -> dict[str, Any]:
        """An object with exactly these keys, in any letter case."""
        if not isinstance(value, dict):
            raise InputError(f"expected an object with {', '.join(required)}, not {quoted(value)}")
        record = {}
        for key, item in value.items():
            if (name := key.lower()) in record or not (name in required or name in optional):
                self.path = (*self.path, key)
                raise InputError(_unknown_key(key, [*required, *optional]))
            record[name] = item
        for key in required:
            if key not in record:
                raise InputError(f"the key {quoted(key)} is missing")
        return record

    def field(self, key: str, default: Any = None) -> Any:
        """Stand at a top-level key, and return its value."""
        written = next((k for k in self.root if k.lower() == key), None)
        self.path = () if written is None else (written,)
        return self.root.get(written, default)

    def integer(self, key: str) -> int:
        """A top-level whole number, however it is written: 2, 2.0 or "2"."""
        if (value := self.field(key)) is None:
            raise InputError(f"{quoted(key)} is missing")
        if (number := exact(value, key)).denominator > 1:
            raise InputError(f"{key} must be an integer, not {number}")
        return number.numerator

    def items(self, key: str) -> Iterator[Any]:
        """Stand at each member of a top-level list in turn."""
        members = self.field(key, [])
        if not isinstance(members, list):
            raise InputError(f"{quoted(key)} must be a list")
        above = self.path
        for index, member in enumerate(members):
            self.path = (*above, index)
            yield member

    def check_version(self) -> None:
        version = self.integer("version")
        if version > VERSION:
            raise InputError(
                f"format version {version} is newer than {VERSION}; upgrade Gadgetry to read it"
            )
        if version != VERSION:
            raise InputError(f'"version" must be {VERSION}, not {quoted(version)}')


def _unknown_key(key: str, known: list[str]) -> str:
    if key.lower() in known:
        return f"the key {quoted(key)} appears twice"
    if close := difflib.get_close_matches(key[:100].lower(), known, 1):
        return f"unknown key {quoted(key)}; did you mean {quoted(close[0])}?"
    return f"unknown key {quoted(key)}; the keys here are {', '.join(known)}"


class _Refused(Exception):
    """Raised inside the parser, with the cause and, for a number, its text."""


def _decimal(literal: str) -> Decimal:
    try:
        exact(literal, "this value")
    except InputError as error:
        raise _Refused(error.cause, literal) from None
    return Decimal(literal)


def _integer(literal: str) -> int:
    return int(literal if len(literal) <= MAX_DIGITS else _decimal(literal))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise _Refused(f"the key {quoted(key)} appears twice", None)
            seen.add(key)
    return record


def _offset_of(content: str, refusal: _Refused) -> int:
    seen = set()
    literal = refusal.args[1]
    for path, match in _values(content):
        if match[0].startswith(literal) if literal else path in seen:
            return match.start()
        seen.add(path)
    return 0


def _values(content: str) -> Iterator[tuple[Path, re.Match[str]]]:
    """The path and the first token of each value, as far as the text is valid JSON."""
    path: list[str | int | None] = []  # None stands for a key that is still to come.
    for match in _TOKEN.finditer(content):
        token = match[0]
        if token in ("]", "}"):
            path.pop()
        elif token == ",":
            path[-1] = path[-1] + 1 if isinstance(path[-1], int) else None
        elif path and path[-1] is None:
            path[-1] = json.loads(token)
        else:
            yield tuple(step for step in path if step is not None), match
            if token in ("[", "{"):
                path.append(0 if token == "[" else None)


def check_nesting(value: Any, depth: int = 0) -> None:
    if isinstance(value, dict | list):
        if depth >= MAX_NESTING:
            raise InputError(f"nested deeper than the limit of {MAX_NESTING}")
        for member in value.values() if isinstance(value, dict) else value:
            check_nesting(member, depth + 1)


def number_text(number: Fraction | int) -> str:
    """Refuses a number that no reader would take back."""
    try:
        text = str(number)
    except ValueError:  # Python's own limit on digits.
        text = ""
    if not 0 < len(text) <= MAX_DIGITS:
        raise InputError(f"a number has more than {MAX_DIGITS} digits, the limit for a file")
    return text


def dumps(value: Any) -> str:
    """JSON on one line. A fraction becomes a string, and a decimal keeps its digits."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{dumps(str(k))}: {dumps(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(dumps, value)) + "]"
    if isinstance(value, Fraction):
        return f'"{number_text(value)}"'
    if isinstance(value, Decimal):
        return str(value)
    if type(value) is int:
        return number_text(value)
    try:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)
    except (TypeError, ValueError):
        raise InputError(f"JSON cannot hold {quoted(value)}") from None


def block(key: str, brackets: str, members: Iterable[str]) -> Iterator[str]:
    """A further top-level key, with one member a line."""
    yield f',\n "{key}": {brackets[0]}'
    for index, member in enumerate(members):
        yield f"{',' if index else ''}\n  {member}"
    yield brackets[1]
