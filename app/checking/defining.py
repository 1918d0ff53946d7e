"""`define_problem`: a user's own problem, as a source or a target of reductions."""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

from gadgetry.catalogue import KNOWN, Problem
from gadgetry.checking.guard import Hung, Raised, guarded
from gadgetry.problems.errors import InputError, OutOfTime
from gadgetry.problems.names import NAMES
from gadgetry.solvers.clock import Clock

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

T = TypeVar("T")

_END = object()


class ProblemError(InputError):
    """A function of a user's problem failed."""


def define_problem(
    kind: type[T],
    *,
    check: Callable[[T, Any], bool],
    strategy: "SearchStrategy[T] | None" = None,
    candidates: Callable[[T], Iterable[Any]] | None = None,
    solver: Callable[[T], Any] | None = None,
    smallest: Callable[[], Iterable[T]] | None = None,
) -> None:
    """Make `kind` a problem.

    `check(instance, solution)` is its definition. Give either `candidates(instance)`, which lists
    everything that could be a solution, or `solver(instance)`, which returns a solution or None.
    A source also needs a Hypothesis `strategy`; `smallest()` may list instances to try first.
    """
    if not isinstance(kind, type) or kind in NAMES:
        raise InputError("define_problem takes a class of your own")
    if (candidates is None) == (solver is None):
        raise InputError(f"give {kind.__name__} either candidates or a solver")

    def run(role: str, function: Callable[[], Any], clock: Clock) -> Any:
        clock.check()
        try:
            return guarded(function, min(max(clock.remaining(), 0.001), 1e8))
        except Hung:
            raise OutOfTime("out of time") from None
        except Raised as raised:
            raise ProblemError(f"the {role} of {kind.__name__} raised {raised}") from None

    def accepts(instance: T, solution: Any, clock: Clock) -> bool:
        return bool(run("check", lambda: check(instance, solution), clock))

    def solutions(instance: T, clock: Clock) -> Iterator[Any]:
        if candidates:
            pool = run("candidates", lambda: iter(candidates(instance)), clock)
            good = (candidate for candidate in pool if check(instance, candidate))
            while (
                found := run("check or candidates", lambda: next(good, _END), clock)
            ) is not _END:
                yield found
        elif solver and (found := run("solver", lambda: solver(instance), clock)) is not None:
            if not accepts(instance, found, clock):
                raise ProblemError(
                    f"the solver of {kind.__name__} returned a non-solution: {found!r}"
                )
            yield found

    KNOWN[kind] = Problem(kind, "", solutions, accepts, strategy=strategy, smallest=smallest)
