"""Which domains are to blame when no accepted word is left."""

from __future__ import annotations

from .layers import Stepper


def to_blame(
    stepper: Stepper, present: list[list[int]], initial: list[list[int]], centre: int
) -> list[int]:
    """Positions whose ``present`` choices spell no word even if the rest are as at first.

    None of them can be left out. They are looked for close to ``centre`` first, since a reason
    that speaks of the neighbours is the one that a person expects.
    """
    length = len(present)
    radius = 0
    while True:
        choices = [
            present[at] if abs(at - centre) <= radius else initial[at] for at in range(length)
        ]
        if radius >= length or not stepper.spells(choices):
            break
        radius += 1 + radius // 2
    useful = stepper.backward_pass(choices)
    states = stepper.first
    for at in range(centre):
        if stepper.after(states, initial[at]) & useful[at + 1] == 0:
            choices[at] = initial[at]
        states = stepper.after(states, choices[at])
    reached = stepper.forward_pass(choices)
    states = stepper.last
    for at in range(length - 1, centre - 1, -1):
        if stepper.before(states, initial[at]) & reached[at] == 0:
            choices[at] = initial[at]
        states = stepper.before(states, choices[at])
    return [at for at in range(length) if len(choices[at]) < len(initial[at])]


def dead_end(stepper: Stepper, choices: list[list[int]]) -> int:
    """The position at which the last path from the start stops."""
    layers = stepper.forward_pass(choices)
    return layers.index(0) - 1 if 0 in layers else max(0, len(choices) - 1)
