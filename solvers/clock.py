"""The time limit and the progress line that every solver shares."""

import math
import time
from collections.abc import Callable

from gadgetry.problems.errors import InputError, OutOfTime


class Clock:
    def __init__(
        self, seconds: float | None = None, progress: Callable[[str], None] | None = None
    ) -> None:
        if seconds is not None and not seconds >= 0:
            raise InputError(f"a time limit must be 0 or more seconds, not {seconds}")
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds
        self._progress = progress

    def remaining(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def check(self) -> None:
        if time.monotonic() >= self._deadline:
            raise OutOfTime("out of time")

    def report(self, text: str) -> None:
        if self._progress:
            self._progress(text)

    def portion(self, fraction: float) -> "Clock":
        """A clock for one step, which leaves time for the steps after it."""
        return Clock(self.remaining() * fraction, self._progress)
