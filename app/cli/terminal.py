"""What a command gives back, and the progress line on standard error."""

import shutil
import sys
import threading
import time
from typing import Any, NamedTuple, Self

DONE, REFUTED, BAD_INPUT, OUT_OF_TIME, INTERRUPTED = 0, 1, 2, 3, 130


class Reply(NamedTuple):
    text: str
    data: dict[str, Any]
    status: int = DONE
    aside: bool = False  # The text goes to standard error, since a file went to standard output.


class Progress:
    """Shows the latest status: in place on a terminal, or as a line every few seconds in a log."""

    def __init__(self) -> None:
        self._status = "working"
        self._in_place = sys.stderr.isatty()
        self._shown = False
        self._finished = threading.Event()
        self._ticker = threading.Thread(target=self._tick, daemon=True)

    def __call__(self, status: str) -> None:
        self._status = status

    def __enter__(self) -> Self:
        self._ticker.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        self._ticker.join()
        self._clear()

    def say(self, line: str) -> None:
        self._clear()
        print(line, file=sys.stderr, flush=True)

    def _clear(self) -> None:
        if self._shown:
            self._shown = False
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def _tick(self) -> None:
        start, pause = time.monotonic(), 1.0 if self._in_place else 2.0
        while not self._finished.wait(pause):
            line = f"[{time.monotonic() - start:.0f} s] {self._status}"
            if self._in_place:
                width = shutil.get_terminal_size().columns - 1
                print(f"\r\x1b[K{line[:width]}", end="", file=sys.stderr, flush=True)
                self._shown, pause = True, 0.25
            else:
                self.say(line)
                pause = min(2 * pause, 30.0)
