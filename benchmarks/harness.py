"""Time one piece of work in a process of its own, with a cap."""

import multiprocessing
import resource
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

DATA = Path(__file__).parent.parent.parent / "shared" / "data"
SEEDS = range(5)


@dataclass
class Timing:
    seconds: float
    megabytes: float = 0
    result: Any = None
    finished: bool = True

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s" if self.finished else f"> {self.seconds:.3g} s"


def _child(build: Callable[[], Any], work: Callable[[Any], Any], pipe: Connection) -> None:
    warnings.simplefilter("ignore")
    subject = build()
    pipe.send(None)
    start = time.perf_counter()
    result = work(subject)
    seconds = time.perf_counter() - start
    peak = max(resource.getrusage(who).ru_maxrss for who in (0, resource.RUSAGE_CHILDREN))
    pipe.send(Timing(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10), result))


def measure(build: Callable[[], Any], work: Callable[[Any], Any], cap: float) -> Timing:
    """Building is not timed, but counts towards the peak memory."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=_child, args=(build, work, theirs))
    process.start()
    theirs.close()
    try:
        ours.recv()
        timing: Timing = ours.recv() if ours.poll(cap) else Timing(cap, finished=False)
        return timing
    finally:
        process.kill()
        process.join()


def series(
    builds: Sequence[Callable[[], Any]], work: Callable[[Any], Any], cap: float
) -> list[Timing]:
    return until_decided([partial(measure, build, work, cap) for build in builds], cap)


def until_decided(runs: Sequence[Callable[[], Timing]], cap: float) -> list[Timing]:
    """Stops once most runs have hit the cap, since the median is then known."""
    timings: list[Timing] = []
    for run in runs:
        if 2 * sum(not timing.finished for timing in timings) <= len(runs):
            timings.append(run())
    return timings + [Timing(cap, finished=False)] * (len(runs) - len(timings))


def median(timings: Sequence[Timing]) -> Timing:
    """The median time, with the highest peak memory."""
    seconds = statistics.median_high(timing.seconds for timing in timings)
    finished = 2 * sum(timing.finished for timing in timings) > len(timings)
    return Timing(seconds, max(timing.megabytes for timing in timings), finished=finished)


def ratio(peer: Timing, ours: Timing) -> str:
    """The peer's time over ours."""
    if not ours.finished:
        return str(peer)
    factor = peer.seconds / ours.seconds
    digits = f"{factor:,.0f}" if factor >= 10 else f"{factor:.2g}"
    return f"{'' if peer.finished else '> '}{digits}×"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def head(*cells: str) -> None:
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


def require_same(values: Iterable[Any], what: str) -> None:
    if len(distinct := set(values)) > 1:
        raise SystemExit(f"the results differ on {what}: {distinct}")
