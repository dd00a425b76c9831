"""Tests any constraint against brute force on small random domains.

A test supplies ``build(model, random)``, which adds variables and returns one constraint. The
harness walks random decisions and backtracks, and checks at each fixpoint that the constraint:
loses no solution; accepts no non-solution; reaches the consistency that it claims; behaves after
a backtrack as it would from scratch; and gives reasons that imply their removals.
"""

import itertools
from random import Random

from gridwright.core import Algorithm, Consistency, Domain, Model, Options, solve
from gridwright.core.engine.listener import DECISION
from gridwright.core.engine.store import Store
from gridwright.core.explain.propagation import Propagation
from gridwright.core.search.learning.implications import Implications
from gridwright.core.search.learning.nogoods import Nogoods


def random_variables(model, random, count, low=0, high=4):
    """Variables whose domains are random subsets of ``low..high``, or now and then all of it."""
    values = range(low, high + 1)
    if random.random() < 0.3:
        return [model.variable(values) for _ in range(count)]
    sizes = [random.randint(1, len(values)) for _ in range(count)]
    return [model.variable(random.sample(values, size)) for size in sizes]


def with_repeats(model, random, count, low=0, high=4):
    """``count`` variables, drawn from fewer, so that some are the same one."""
    return random.choices(random_variables(model, random, max(1, count - 1), low, high), k=count)


def brute_force(model):
    assignments = itertools.product(*(variable.domain for variable in model.variables))
    return [each for each in assignments if all(c.holds(each) for c in model.constraints)]


def check_constraint(build, consistency=Consistency.DOMAIN, claims=None, cases=60, cp_sat_cases=4):
    """``claims`` is the consistency that posting at ``consistency`` must reach, if any."""
    for seed in range(cases):
        random = Random(seed)
        model = Model()
        constraint = build(model, random)
        model.add(constraint)
        try:
            solutions = brute_force(model)
            _Walk(model, consistency, claims, solutions, random).run()
            _check_count(model, Algorithm.MAC, consistency, solutions)
            _check_count(model, Algorithm.LEARNING, consistency, solutions)
            if seed < cp_sat_cases:
                _check_count(model, Algorithm.CP_SAT, consistency, solutions)
        except AssertionError as error:
            domains = [variable.domain for variable in model.variables]
            error.add_note(f"seed {seed}: {constraint} on {domains}")
            raise


def _check_count(model, algorithm, consistency, solutions):
    options = Options(algorithm=algorithm, count=0, keep=10**6, consistency=consistency)
    result = solve(model, options)
    declared = [variable.index for variable in model.variables if not variable.auxiliary]
    found = sorted(tuple(each.values[at] for at in declared) for each in result.solutions)
    assert result.exhausted
    assert found == sorted({tuple(each[at] for at in declared) for each in solutions}), algorithm


class _Walk:
    def __init__(self, model, consistency, claims, solutions, random):
        self.model = model
        self.constraint = model.constraints[0]
        self.consistency = consistency
        self.claims = claims
        self.solutions = solutions
        self.random = random
        self.store = Store(model, consistency)
        self.nogoods = Nogoods(self.store)
        self.graph = Implications(self.store, self.nogoods)

    def run(self):
        self.store.post_all()
        if self.settle(self.domains()):
            for _ in range(3):
                self.descend()

    def domains(self):
        return [var.domain() for var in self.store.vars]

    def descend(self):
        store = self.store
        undecided = [var for var in store.vars if not var.fixed]
        if not undecided:
            return
        before = self.domains()
        store.trail.push()
        store.cause = DECISION
        for var in self.random.sample(undecided, min(len(undecided), self.random.randint(1, 2))):
            values = var.values()
            kept = self.random.sample(values, self.random.randint(1, len(values) - 1))
            assert store.keep(var, Domain.of(kept))
        if self.settle(self.domains()):
            for _ in range(2 if store.trail.level < 3 else 1):
                self.descend()
        store.trail.pop()
        assert self.domains() == before, "backtracking did not restore the domains"

    def settle(self, before):
        start = self.store.trail.length
        consistent = self.store.fixpoint()
        alive = [each for each in self.solutions if _within(each, before)]
        self.check_reasons(Propagation(self.store, consistent), start)
        self.check_atoms(consistent, start)
        fresh = self.from_scratch(before)
        if not consistent:
            assert not alive, "it failed although there is a solution"
            assert fresh is None, "it failed only because of its state"
            return False
        after = self.domains()
        assert all(_within(each, after) for each in alive), "a solution was lost"
        assert alive or not all(domain.fixed for domain in after), "a non-solution was accepted"
        assert fresh == after, "its state, or a missed wake-up, changed the fixpoint"
        if self.claims is Consistency.DOMAIN:
            assert after == [Domain.of(each[at] for each in alive) for at in range(len(after))]
        elif self.claims is Consistency.BOUNDS:
            self.check_bounds(after)
        return True

    def from_scratch(self, domains):
        store = Store(self.model, self.consistency)
        for var, domain in zip(store.vars, domains, strict=True):
            store.keep(var, domain)
        store.post_all()
        return [var.domain() for var in store.vars] if store.fixpoint() else None

    def check_bounds(self, domains):
        ranges = [range(domain.min, domain.max + 1) for domain in domains]
        relaxed = [each for each in itertools.product(*ranges) if self.constraint.holds(each)]
        for at, domain in enumerate(domains):
            assert {domain.min, domain.max} <= {each[at] for each in relaxed}, "a bound is loose"

    def check_reasons(self, propagation, start):
        history = propagation.history
        for position in range(start, len(history.steps)):
            known = history.domains_before(position)
            for explanation in history.explain(position):
                facts = explanation.reason.facts
                assert explanation.sentence
                assert not any(known(fact.variable) - fact.within for fact in facts), "a false fact"
                allowed = [
                    each
                    for each in self.solutions
                    if all(each[fact.variable.index] in fact.within for fact in facts)
                ]
                if explanation.variable is not None:
                    index = explanation.variable.index
                    allowed = [each for each in allowed if each[index] in explanation.removed]
                assert not allowed, f"“{explanation.sentence}” does not follow: {allowed[0]}"

    def check_atoms(self, consistent, start):
        """The same reasons, as clause learning takes them down."""
        store, graph = self.store, self.graph
        if not consistent:
            self.check_implied(graph.conflict(), None, store.trail.length)
        for position in range(start, store.trail.length):
            entry = store.trail.entries[position]
            words, whole = self.nogoods.vocabularies[entry.var.index], entry.var.variable.domain
            for value in self.random.sample(values := entry.before().values(), min(4, len(values))):
                pairs = [words.equal(value), *([words.at_most(value)] if value < whole.max else [])]
                for atom in (side for each in pairs for side in (each, each.negation)):
                    if atom.true():
                        graph.locate(atom)
                        if atom.position == position:
                            self.check_implied(graph.reason(atom), atom, position)

    def check_implied(self, facts, atom, position):
        for fact in facts:
            assert fact.true(), "a false atom"
            self.graph.locate(fact)
            assert fact.position < position, "an atom that came true only later"
        for each in self.solutions:
            if all(fact.allows(each[fact.var.index]) for fact in facts):
                assert atom, f"a conflict that {each} satisfies"
                assert atom.allows(each[atom.var.index]), f"an implication that {each} breaks"


def _within(values, domains):
    return all(value in domain for value, domain in zip(values, domains, strict=True))
