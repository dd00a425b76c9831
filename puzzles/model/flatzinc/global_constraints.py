"""The global constraints that our solver library has MiniZinc keep whole."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import combinations

from .... import core
from ....core import Domain
from .builtins import Operands
from .syntax import Operand, Slot
from .target import Target, constant

_MOST_VALUES_COUNTED = 10_000


def _all_different(to: Target, xs: Operands) -> None:
    to.require(len(xs) < 2 or core.AllDifferent(to.variables(xs)))


def _different_except(to: Target, xs: Operands, free: Domain) -> None:
    variables = to.variables(xs)
    values = Domain.of_ranges(pair for x in variables for pair in x.domain.ranges()) - free
    if values.size <= _MOST_VALUES_COUNTED:
        _bounded_counts(to, xs, dict.fromkeys(values, (0, 1)))
        return
    for x, y in combinations(variables, 2):
        to.require(core.Or([core.Member(x, free), core.Linear([(1, x), (-1, y)], "!=", 0)]))


def _bounded_counts(to: Target, xs: Operands, limits: Mapping[int, tuple[int, int]]) -> None:
    possible = all(low <= high for low, high in limits.values())
    to.require(possible and core.GlobalCardinality(to.variables(xs), limits))


def _limited(to: Target, xs: Operands, cover: Operands, lows: Operands, highs: Operands) -> None:
    limits: dict[int, tuple[int, int]] = {}
    for row in zip(cover, lows, highs, strict=True):
        value, low, high = map(constant, row)
        least, most = limits.get(value, (0, len(xs)))
        limits[value] = max(low, least), min(high, most)
    _bounded_counts(to, xs, limits)


def _counted(to: Target, xs: Operands, cover: Operands, counts: Operands) -> None:
    if not any(isinstance(count, Slot) for count in counts):
        _limited(to, xs, cover, counts, counts)
        return
    first: dict[int, Operand] = {}
    for value, count in zip(map(constant, cover), counts, strict=True):
        to.require(to.linear([1, -1], [first.setdefault(value, count), count], "==", 0))
    numbers = {value: to.variable(count) for value, count in first.items()}
    to.require(core.Distribute(to.variables(xs), numbers))


def _closed(
    post: Callable[..., None], to: Target, xs: Operands, cover: Operands, *rest: Operands
) -> None:
    values = Domain.of(map(constant, cover))
    for x in xs:
        to.require(to.within(x, values))
    post(to, xs, cover, *rest)


def _among(to: Target, number: Operand, xs: Operands, values: Domain) -> None:
    to.require(core.Count(to.variables(xs), values, "==", to.arguments([number])[0]))


def _table(to: Target, xs: Operands, cells: Operands) -> None:
    if xs:
        numbers, width = list(map(constant, cells)), len(xs)
        rows = [numbers[at : at + width] for at in range(0, len(numbers), width)]
        to.require(bool(rows) and core.Table(to.variables(xs), rows))


def _regular(
    to: Target, xs: Operands, symbols: Domain, table: Sequence[int], start: int, final: Domain
) -> None:
    """States are numbered from 1, and 0 rejects."""
    width = symbols.size
    rows = (table[at : at + width] for at in range(0, len(table), width))
    moves = [
        {symbol: constant(state) - 1 for symbol, state in zip(symbols, row, strict=True) if state}
        for row in rows
    ]
    accepting = final.clip(1, len(moves)).shifted(-1)
    to.require(core.Regular(to.variables(xs), core.Automaton(moves, start - 1, accepting)))


def _cumulative(to: Target, s: Operands, d: Operands, r: Operands, most: Operand) -> None:
    columns = [to.arguments(column) for column in (s, d, r, [most])]
    to.require(core.Cumulative(columns[0], columns[1], columns[2], columns[3][0]))


def _disjunctive(strict: bool, to: Target, s: Operands, d: Operands) -> None:
    to.require(core.Disjunctive(to.arguments(s), to.arguments(d), strict=strict))


def _diffn(to: Target, x: Operands, y: Operands, w: Operands, h: Operands) -> None:
    to.require(core.NoOverlap(to.variables(x), to.variables(y), to.variables(w), to.variables(h)))


def _lex(strict: bool, to: Target, left: Operands, right: Operands) -> None:
    to.require(core.Lex(to.variables(left), to.variables(right), strict))


GLOBALS: dict[str, Callable[..., None]] = {
    "fzn_all_different_int": _all_different,
    "all_different_int": _all_different,
    "fzn_alldifferent_except": _different_except,
    "fzn_alldifferent_except_0": lambda to, xs: _different_except(to, xs, Domain.between(0, 0)),
    "fzn_global_cardinality": _counted,
    "fzn_global_cardinality_closed": partial(_closed, _counted),
    "fzn_global_cardinality_low_up": _limited,
    "fzn_global_cardinality_low_up_closed": partial(_closed, _limited),
    "fzn_among": _among,
    "gridwright_count": lambda to, xs, y, n: _among(to, n, xs, Domain.of([constant(y)])),
    "gridwright_table": _table,
    "gridwright_regular": _regular,
    "fzn_cumulative": _cumulative,
    "fzn_disjunctive": partial(_disjunctive, False),
    "fzn_disjunctive_strict": partial(_disjunctive, True),
    "fzn_diffn": _diffn,
    "fzn_sort": lambda to, xs, ys: to.require(core.Sorted(to.variables(xs), to.variables(ys))),
    **{f"fzn_lex_less_{of}": partial(_lex, True) for of in ("int", "bool")},
    **{f"fzn_lex_lesseq_{of}": partial(_lex, False) for of in ("int", "bool")},
}
