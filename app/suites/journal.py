"""An append-only record of finished work, from which a killed command resumes."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from gadgetry.formats.output import make_folder
from gadgetry.problems.errors import InputError


class Journal:
    """One JSON object a line, each with a `key`. A later line replaces an earlier one."""

    def __init__(self, stream: IO[bytes], name: str) -> None:
        self._stream = stream
        self.records: dict[str, dict[str, Any]] = {}
        stream.seek(0)
        content = stream.read()
        whole = content.rfind(b"\n") + 1
        stream.truncate(whole)  # A kill can leave half a line.
        for number, line in enumerate(content[:whole].splitlines(), 1):
            try:
                record = json.loads(line)
                self.records[record["key"]] = record
            except (ValueError, KeyError, TypeError, RecursionError):
                cause = "this record is damaged; delete the line, and its work is done again"
                raise InputError(cause, name, number) from None

    def add(self, record: dict[str, Any]) -> None:
        self._stream.write(json.dumps(record).encode() + b"\n")
        self._stream.flush()
        os.fsync(self._stream.fileno())
        self.records[record["key"]] = record


@contextmanager
def open_journal(path: Path) -> Iterator[Journal]:
    make_folder(path.parent)
    try:
        with path.open("a+b") as stream:
            with suppress(ImportError):
                import fcntl

                fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
            yield Journal(stream, str(path))
    except BlockingIOError:
        raise InputError("another command is working on it", str(path)) from None
    except OSError as error:
        raise InputError(error.strerror or str(error), str(error.filename or path)) from None
