"""The truth of the global constraints that CP-SAT can impose but cannot reify."""

from itertools import combinations, product

from ...base.terms import Variable
from ...constraints.cumulative.constraint import Cumulative, Disjunctive
from ...constraints.cumulative.tasks import Task
from ...constraints.distance import Distance
from ...constraints.no_overlap import NoOverlap
from ...constraints.regular.constraint import Regular
from ..target import Target, cp_domain
from ..truth import Amount, Literal, all_of, any_of, compared, negated, truth, within


@truth.register
def _is_distant(constraint: Distance, target: Target) -> Literal:
    difference = target[constraint.x] - target[constraint.y]
    return within(target, difference, cp_domain(constraint.differences()))


@truth.register
def _is_regular(constraint: Regular, target: Target) -> Literal:
    """A literal for each state of each layer says that the word so far leads there."""
    automaton = constraint.automaton
    reached: dict[int, Literal] = {automaton.start: True}
    for variable in constraint.scope:
        ways: dict[int, list[Literal]] = {}
        for state, there in reached.items():
            for symbol, following in automaton.transitions[state].items():
                if symbol in variable.domain:
                    taken = all_of(target, [there, target.equals(variable, symbol)])
                    ways.setdefault(following, []).append(taken)
        reached = {state: any_of(target, arcs) for state, arcs in ways.items()}
    return any_of(target, [reached[state] for state in reached if state in automaton.accepting])


@truth.register
def _is_cumulative(constraint: Cumulative, target: Target) -> Literal:
    """The use of a resource peaks when some task starts."""
    conditions = _not_negative(constraint, target)
    for task in constraint.tasks:
        time = target.term(task.start)
        used = sum(_demand_at(time, other, target) for other in constraint.tasks)
        conditions.append(compared(target, used, "<=", target.term(constraint.capacity)))
    return all_of(target, conditions)


@truth.register
def _is_disjunctive(constraint: Disjunctive, target: Target) -> Literal:
    conditions = _not_negative(constraint, target)
    for pair in combinations(constraint.tasks, 2):
        ways = [_before(target, a.start, a.duration, b.start) for a, b in (pair, pair[::-1])]
        if not constraint.strict:
            ways += [compared(target, target.term(task.duration), "==", 0) for task in pair]
        conditions.append(any_of(target, ways))
    return all_of(target, conditions)


@truth.register
def _are_apart(constraint: NoOverlap, target: Target) -> Literal:
    axes = list(zip(constraint.starts, constraint.sizes, strict=True))
    conditions = []
    for pair in combinations(range(constraint.count), 2):
        sides = [
            _before(target, starts[one], sizes[one], starts[other])
            for (starts, sizes), (one, other) in product(axes, (pair, pair[::-1]))
        ]
        conditions.append(any_of(target, sides))
    return all_of(target, conditions)


def _not_negative(constraint: Cumulative, target: Target) -> list[Literal]:
    signed = [size for size in constraint.sizes if size.domain.min < 0]
    return [compared(target, target.term(size), ">=", 0) for size in signed]


def _demand_at(time: Amount, task: Task, target: Target) -> Amount:
    cp, start, demands = target.cp, target.term(task.start), task.demand.domain
    begun = compared(target, start, "<=", time)
    unfinished = compared(target, time + 1, "<=", start + target.term(task.duration))
    running = all_of(target, [begun, unfinished])
    demand = cp.new_int_var(min(0, demands.min), max(0, demands.max), "")
    cp.add(demand == target.term(task.demand)).only_enforce_if(running)
    cp.add(demand == 0).only_enforce_if(negated(running))
    return demand


def _before(target: Target, start: Variable, size: Variable, other: Variable) -> Literal:
    end = target.term(start) + target.term(size)
    return compared(target, end, "<=", target.term(other))
