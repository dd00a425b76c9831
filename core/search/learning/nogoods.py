"""The learnt nogoods: their propagation by two watched atoms, and their forgetting."""

from __future__ import annotations

from typing import Final, final

from ...engine.listener import LEARNT
from ...engine.store import Store
from .atom import Atom, Nogood, Watch
from .vocabulary import Vocabulary

_FIRST_LIMIT: Final = 3000
_LIMIT_GROWTH: Final = 200
_HIGHEST_LIMIT: Final = 60_000
_MOST_ATOMS_HELD: Final = 6_000_000
"""In all the nogoods together. With the limit on their number, it bounds the memory."""
_PRECIOUS_GLUE: Final = 2
_DECAY: Final = 0.999


@final
class Nogoods:
    """Watched literals as in Chaff (Moskewicz et al., 2001). The trail is their queue."""

    def __init__(self, store: Store) -> None:
        self.vocabularies = [Vocabulary(var) for var in store.vars]
        self.head = 0
        """The position on the trail up to which watchers have been woken."""
        self._store = store
        self._slots: list[Nogood] = []
        self._free: list[int] = []
        self._woken: list[Atom] = []
        self._limit = _FIRST_LIMIT
        self._learnt = self._atoms_held = 0
        self._increment = 1.0

    def at(self, cause: int) -> Nogood:
        return self._slots[LEARNT - cause]

    def add(self, atoms: list[Atom], glue: int) -> Nogood:
        """The first two atoms must be the last two to have become true."""
        nogood = Nogood(atoms, self._free.pop() if self._free else len(self._slots), glue)
        if nogood.slot == len(self._slots):
            self._slots.append(nogood)
        self._slots[nogood.slot] = nogood
        if len(atoms) > 1:
            atoms[0].watches = Watch(nogood, atoms[1], atoms[0].watches)
            atoms[1].watches = Watch(nogood, atoms[0], atoms[1].watches)
        if glue:
            self._learnt += 1
            self._atoms_held += len(atoms)
        self._increment /= _DECAY
        self.bump(nogood)
        return nogood

    def bump(self, nogood: Nogood) -> None:
        nogood.activity += self._increment
        if nogood.activity > 1e100:
            for each in self._slots:
                each.activity *= 1e-100
            self._increment *= 1e-100

    def propagate(self) -> bool:
        """False if all the atoms of some nogood are true. It is then the store's ``cause``."""
        trail, woken = self._store.trail, self._woken
        while self.head < trail.length:
            entry = trail.entries[self.head]
            self.head += 1
            words = self.vocabularies[entry.var.index]
            if entry.level == 0:
                words.settle()
            if words.used and entry.serial > words.seen:
                words.seen = trail.serial
                words.list_woken(entry, woken)
                while woken:
                    if not self._visit(woken.pop()):
                        woken.clear()
                        return False
        return True

    def forget_if_full(self) -> None:
        """Drop the less active half, but for those of little glue and those that are reasons."""
        if self._learnt < self._limit and self._atoms_held < _MOST_ATOMS_HELD:
            return
        trail = self._store.trail
        reasons = {entry.cause for entry in trail.entries[: trail.length] if entry.level}
        candidates = [
            each
            for each in self._slots
            if each.glue and not each.forgotten and LEARNT - each.slot not in reasons
        ]
        candidates.sort(key=_worth)
        touched: set[Atom] = set()
        for nogood in candidates[: len(candidates) // 2]:
            touched.update(nogood.atoms[:2])
            self._learnt -= 1
            self._atoms_held -= len(nogood.atoms)
            nogood.forgotten, nogood.atoms = True, []
            self._free.append(nogood.slot)
        for atom in touched:
            _unlink_forgotten(atom)
        self._limit = min(self._limit + _LIMIT_GROWTH, _HIGHEST_LIMIT)

    def mark_atoms(self, mark: int) -> None:
        for nogood in self._slots:
            for atom in nogood.atoms:
                atom.mark = mark

    def _visit(self, atom: Atom) -> bool:
        """``atom`` has become true. Each nogood that watches it finds another, or prunes."""
        kept: Watch | None = None
        watch = atom.watches
        while watch is not None:
            following = watch.next
            if not watch.blocker.false():
                nogood = watch.nogood
                atoms = nogood.atoms
                other = atoms[0]
                if other is atom:
                    other = atoms[0] = atoms[1]
                    atoms[1] = atom
                watch.blocker = other
                if not other.false():
                    at = _open_position(nogood)
                    if at:
                        fresh = atoms[1] = atoms[at]
                        atoms[at] = atom
                        if kept is None:
                            atom.watches = following
                        else:
                            kept.next = following
                        watch.next = fresh.watches
                        fresh.watches = watch
                        watch = following
                        continue
                    self._store.cause = LEARNT - nogood.slot
                    if not other.negation.impose(self._store):
                        self._store.emptied = -1
                        return False
            kept = watch
            watch = following
        return True


def _open_position(nogood: Nogood) -> int:
    """Where there is an unwatched atom that is not true, or 0."""
    atoms = nogood.atoms
    for at in range(nogood.cursor, len(atoms)):
        if not atoms[at].true():
            nogood.cursor = at
            return at
    for at in range(2, nogood.cursor):
        if not atoms[at].true():
            nogood.cursor = at
            return at
    return 0


def _worth(nogood: Nogood) -> tuple[bool, float]:
    """A long nogood prunes rarely, and costs more to watch."""
    return nogood.glue <= _PRECIOUS_GLUE, nogood.activity / len(nogood.atoms) ** 2


def _unlink_forgotten(atom: Atom) -> None:
    watch, atom.watches = atom.watches, None
    while watch is not None:
        following, watch.next = watch.next, None
        if not watch.nogood.forgotten:
            watch.next = atom.watches
            atom.watches = watch
        watch = following
