"""A suite's `manifest.json`: each file's parameters, known answer and checksum."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gadgetry.formats.json_document import Document
from gadgetry.formats.text import load
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.numbers import exact

MANIFEST = "manifest.json"
FORMAT = "gadgetry/suite"

_OPTIONAL = (
    "gadgetry",
    "family",
    "seed",
    "parameters",
    "answer",
    "optimum",
    "objective",
    "solution",
)


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def is_intact(folder: Path, entry: Mapping[str, Any]) -> bool:
    try:
        return all(checksum((folder / f).read_bytes()) == sha for f, sha in entry["sha256"].items())
    except (OSError, KeyError, AttributeError):
        return False


def read_manifest(folder: Path) -> list[dict[str, Any]]:
    text = load(folder / MANIFEST)
    with text.reading():
        document = Document(text)
        with document.reading():
            if document.field("format") != FORMAT:
                raise InputError(f'"format" must be "{FORMAT}"')
            document.check_version()
            document.record(document.root, ("format", "version", "instances"))
            return [
                _checked(document.record(entry, ("file", "sha256"), _OPTIONAL), folder)
                for entry in document.items("instances")
            ]


def _checked(entry: dict[str, Any], folder: Path) -> dict[str, Any]:
    if not isinstance(entry["sha256"], dict) or str(entry["file"]) not in entry["sha256"]:
        raise InputError('"sha256" must hold a checksum for "file"')
    for name in entry["sha256"]:
        if Path(name).name != name or not name.isprintable():
            raise InputError(f"{quoted(name)} is not a plain file name")
    if not isinstance(entry.get("answer", False), bool):
        raise InputError('"answer" must be true or false')
    for key in entry.keys() & {"optimum", "objective"}:
        entry[key] = str(exact(entry[key], key))
    if not is_intact(folder, entry):
        raise InputError(f"{quoted(entry['file'])} is missing or changed; build the suite again")
    return entry | {"file": str(entry["file"])}
