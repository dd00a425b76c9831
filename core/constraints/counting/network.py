"""Ties a flow to the variables and values that it stands for, and words its cuts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import final

from ...base.domain import Domain
from ...base.english import counted, listing
from ...base.reason import Domains, Why
from ...base.terms import Variable, distinct
from ...base.wording import names, shown
from .flow import Flow


@final
class Network:
    """A slot for each value of ``cover``, and a last one with no limits for all other values."""

    def __init__(self, variables: int, cover: list[int], lows: list[int], highs: list[int]) -> None:
        self.cover = cover
        self.covered = Domain.of(cover)
        self.flow = Flow(variables, [*lows, 0], [*highs, variables])
        self._slots = {value: slot for slot, value in enumerate(cover)}
        self.others = 1 << len(cover)
        """The bit of the last slot."""

    @staticmethod
    def of(
        variables: Sequence[Variable], domains: Domains, limits: dict[int, tuple[int, int]]
    ) -> Network:
        """The network in ``domains``, with no flow yet. ``limits`` maps values to low and high."""
        lows, highs = [low for low, _ in limits.values()], [high for _, high in limits.values()]
        network = Network(len(variables), list(limits), lows, highs)
        for position, variable in enumerate(variables):
            network.observe(position, domains(variable))
        return network

    def observe(self, position: int, domain: Domain) -> None:
        """Give the variable at ``position`` the options that ``domain`` leaves it."""
        inside = domain if domain.size <= len(self.cover) else domain & self.covered
        options = self.others if inside.size < domain.size else 0
        for value in inside.values():
            options |= 1 << self._slots.get(value, len(self.cover))
        self.flow.options[position] = options

    def values_in(self, slots: int) -> Domain:
        return Domain.of([value for slot, value in enumerate(self.cover) if slots >> slot & 1])

    def explain_cut(self, why: Why, variables: Sequence[Variable], where: str) -> None:
        """Why the flow failed: too many variables are confined to the cut, or too few reach it."""
        flow = self.flow
        values = self.values_in(flow.cut)
        cut = ~flow.cut if flow.overfull else flow.cut
        blamed = distinct([each for at, each in enumerate(variables) if not flow.options[at] & cut])
        for variable in blamed:
            if flow.overfull:
                why.within(variable, values)
            else:
                why.outside(variable, values)
        if not why.wordy:
            return
        words = listing([shown(variables, value) for value in values], "or")
        slots = [slot for slot in range(len(self.cover)) if flow.cut >> slot & 1]
        blamed = why.others(blamed)
        if not flow.overfull:
            needed = counted(sum([flow.lows[slot] for slot in slots]), "time")
            unable = set(blamed)
            able = distinct([each for each in variables if each not in unable])
            givers = f"only {names(able)}" if able else "nothing"
            why.say(f"{words} is needed {needed}{where}, and {givers} can give that", able)
        elif blamed and (room := sum([flow.highs[slot] for slot in slots])):
            verb = "needs" if len(blamed) == 1 else "need"
            share = "more than the" if why.subject is None else "the" if room == 1 else "all"
            why.say(f"{names(blamed)} {verb} {share} {counted(room, 'place')} for {words}{where}")
        else:
            why.say(f"there is no room for {words}{where}")
