"""A step of a search, as a scene of the board."""

from __future__ import annotations

from ...core import Domain
from ...core.explain.step import StepKind
from ...puzzles.grid.check import GridViolation
from ...puzzles.grid.document import Grid
from ..stepping.player import Player
from .reasons import cells_named
from .scene import Scene


def step_scene(grid: Grid, player: Player) -> Scene:
    replay = player.replay
    step, count = replay.step, grid.size**2
    masks = [_mask(replay.domain(variable)) for variable in replay.model.variables[:count]]
    values = [0 if mask & (mask - 1) else mask.bit_length() for mask in masks]
    guesses = {variable.index for variable in replay.decided() if variable.index < count}
    if replay.position == player.first or step.kind is StepKind.END:
        return Scene(grid, values, masks)
    subject = step.variable if 0 <= step.variable < count else None
    reasons = replay.explanations
    causes = {cause.index for each in reasons for cause in each.causes}
    if step.kind is StepKind.NOTE:
        causes = set(step.involved)
    causes = {cell for cell in causes if cell < count}
    region = cells_named(grid, (item for each in reasons if each.rule for item in each.rule.items))
    pruned = {}
    if subject is not None and step.kind is not StepKind.DECISION:
        # The cell keeps its small candidates for this step, so that the struck ones can be seen.
        pruned[subject] = _mask(step.before - step.after)
        values[subject] = 0 if pruned[subject] else values[subject]
    troubles = []
    if step.kind is StepKind.DEAD_END:
        at_fault = tuple(causes) if subject is None else (subject,)
        troubles.append(GridViolation("dead end", "", at_fault, tuple(region)))
    return Scene(grid, values, masks, pruned, troubles, (), guesses, subject, causes, region)


def _mask(domain: Domain) -> int:
    edges = domain.edges
    if len(edges) == 2:
        return (1 << edges[1] - 1) - (1 << edges[0] - 1)
    return sum((1 << high) - (1 << low - 1) for low, high in domain.ranges())
