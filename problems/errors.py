"""The errors that Gadgetry raises. They share one root."""

import reprlib


class GadgetryError(Exception):
    """The root of every error that Gadgetry raises on purpose."""


class InputError(GadgetryError, ValueError):
    """A file, an instance or an option is not valid."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause, self.file, self.line = cause, file, line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.cause}" if place else self.cause


class InputWarning(UserWarning):
    """A file was read, but something in it deserves a look."""


class OutOfTime(GadgetryError):
    """The time limit passed before the work was done. The answer is undecided."""


_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 60


def quoted(value: object) -> str:
    """A user's value for a message: short, on one line, with control characters escaped."""
    return _brief.repr(value)
