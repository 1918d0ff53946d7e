"""Turn one refuting y into a strategy that refutes many x.

The universal player sets its variables in a fixed order. Each keeps its value in the known y,
unless that would complete a true term, and then it flips. Where the y are the gates of a circuit,
this computes the circuit on any x. Any strategy gives a sound refinement, since a witness must
beat them all; and on the x that y refuted, this one plays y.
"""

from collections.abc import Iterable

from gadgetry.solvers.clock import Clock
from gadgetry.solvers.numbering import Numbered
from gadgetry.solvers.oracle import Oracle


class Strategies:
    def __init__(self, numbered: Numbered, guesser: Oracle, clock: Clock) -> None:
        self._guesser, self._clock = guesser, clock
        self._true = guesser.fresh()
        guesser.add([self._true])
        self._gates: dict[frozenset[int], int] = {}
        self._inputs = {a: a for v in range(1, numbered.p + 1) for a in (v, -v)}
        self._order = range(numbered.p + 1, numbered.variables + 1)
        self._without_y = [xs for xs, ys in numbered.terms if not ys]
        # For each literal, the rest of every term in which it is the last to be set.
        self._completes: dict[int, list[frozenset[int]]] = {
            b: [] for v in self._order for b in (v, -v)
        }
        for xs, ys in numbered.terms:
            if ys and not any(-b in ys for b in ys):
                last = max(ys, key=abs)
                self._completes[last].append(xs | ys - {last})

    def refine(self, y: set[int]) -> None:
        """Require a true term when the strategy built on y is played."""
        value = dict(self._inputs)
        wins = [self._all(xs) for xs in self._without_y]
        for v in self._order:
            self._clock.check()
            usual = v if v in y else -v
            flips = self._completed(usual, value)
            value[usual], value[-usual] = -flips, flips
            if flips != -self._true:
                wins.append(self._all([flips, self._completed(-usual, value)]))
        self._guesser.add(wins)

    def _completed(self, literal: int, value: dict[int, int]) -> int:
        rests = self._completes[literal]
        return -self._all([-self._all([value[a] for a in rest]) for rest in rests])

    def _all(self, literals: Iterable[int]) -> int:
        """A literal equal to their conjunction. Equal gates are built once."""
        inputs = frozenset(literals) - {self._true}
        if -self._true in inputs or any(-a in inputs for a in inputs):
            return -self._true
        if len(inputs) <= 1:
            return next(iter(inputs), self._true)
        if inputs not in self._gates:
            self._gates[inputs] = gate = self._guesser.fresh()
            self._guesser.add([gate, *(-a for a in inputs)])
            for literal in inputs:
                self._guesser.add([-gate, literal])
        return self._gates[inputs]
