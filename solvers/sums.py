"""Subset Sum and Partition as SAT: variable i + 1 chooses number i."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from itertools import product

from gadgetry.problems import Partition, SubsetSum
from gadgetry.solvers.clock import Clock
from gadgetry.solvers.oracle import Oracle

_MOST_STATES = 200_000


def subset_sums(instance: SubsetSum, clock: Clock) -> Iterator[frozenset[int]]:
    numbers, target = instance.numbers, instance.target
    if not 0 <= target <= sum(numbers):
        return
    order = sorted(range(len(numbers)), key=lambda index: -numbers[index])
    with Oracle(len(numbers), clock) as oracle:
        if layers := _remainders([numbers[index] for index in order], target, clock):
            _add_diagram(oracle, layers, [(index + 1, numbers[index]) for index in order], target)
        else:
            _add_adders(oracle, numbers, target, clock)
        for model in oracle.models(len(numbers)):
            yield frozenset(v - 1 for v in model)


def partitions(instance: Partition, clock: Clock) -> Iterator[frozenset[int]]:
    half, odd = divmod(sum(instance.numbers), 2)
    return iter(()) if odd else subset_sums(SubsetSum(instance.numbers, half), clock)


def _remainders(numbers: list[int], target: int, clock: Clock) -> list[set[int]] | None:
    """What can still be missing after each number, if that is few enough values to list."""
    layers, available, states = [{target}], sum(numbers), 0
    for number in numbers:
        clock.check()
        available -= number
        layers.append({n for s in layers[-1] for n in (s, s - number) if 0 <= n <= available})
        if (states := states + len(layers[-1])) > _MOST_STATES:
            return None
    return layers


def _add_diagram(
    oracle: Oracle, layers: list[set[int]], steps: list[tuple[int, int]], target: int
) -> None:
    """A decision diagram, built from its end so that it holds no dead state."""
    after = {missing: oracle.fresh() for missing in layers[-1]}
    for layer, (chosen, number) in zip(layers[-2::-1], reversed(steps), strict=True):
        here = {s: oracle.fresh() for s in layer if s in after or s - number in after}
        for missing, state in here.items():
            for literal, left in ((chosen, missing - number), (-chosen, missing)):
                oracle.add([-state, -literal, *([after[left]] if left in after else [])])
        after = here
    oracle.add([after[target]] if target in after else [])


def _add_adders(oracle: Oracle, numbers: Sequence[int], target: int, clock: Clock) -> None:
    """Binary addition, column by column. It is small for any numbers, but propagates poorly."""
    columns: dict[int, deque[int]] = defaultdict(deque)
    for chosen, number in enumerate(numbers, 1):
        clock.check()
        for bit in range(number.bit_length()):
            if number >> bit & 1:
                columns[bit].append(chosen)
    bit = 0
    while columns or target >> bit:
        clock.check()
        column = columns.pop(bit, deque())
        while len(column) > 1:
            inputs = [column.popleft() for _ in range(min(3, len(column)))]
            digit, carry = oracle.fresh(), oracle.fresh()
            for values in product((0, 1), repeat=len(inputs)):
                unless = [-a if value else a for a, value in zip(inputs, values, strict=True)]
                oracle.add([*unless, digit if sum(values) % 2 else -digit])
                oracle.add([*unless, carry if sum(values) > 1 else -carry])
            column.append(digit)
            columns[bit + 1].append(carry)
        if target >> bit & 1:
            oracle.add(column)
        elif column:
            oracle.add([-column[0]])
        bit += 1
