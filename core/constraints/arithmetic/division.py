"""Integer division as in MiniZinc and C: it rounds towards zero, and no divisor is 0."""

from __future__ import annotations

from ...base.terms import Variable
from ...engine.intvar import IntVar
from ...engine.store import Store
from .operation import Operation, keep_hull, signed, signed_parts


def quotient(dividend: int, divisor: int) -> int:
    size = abs(dividend) // abs(divisor)
    return size if (dividend < 0) == (divisor < 0) else -size


def remainder(dividend: int, divisor: int) -> int:
    return dividend - divisor * quotient(dividend, divisor)


class Quotient(Operation):
    """``dividend div divisor == result``, so -7 div 2 is -3."""

    def __init__(self, dividend: Variable, divisor: Variable, result: Variable) -> None:
        super().__init__(dividend, " div ", divisor, result)

    def apply(self, left: int, right: int) -> int | None:
        return quotient(left, right) if right else None

    def narrow(self, store: Store, left: IntVar, right: IntVar, result: IntVar) -> bool:
        if not store.remove(right, 0):
            return False
        lefts: list[tuple[int, int]] = []
        rights: list[tuple[int, int]] = []
        results: list[tuple[int, int]] = []
        for sign, low, high in _parts_with_zero(left):
            for divisor_sign, smallest, largest in signed_parts(right):
                # In sizes: result * divisor <= dividend < (result + 1) * divisor.
                least, most = signed(sign * divisor_sign, result.min, result.max)
                least, most = max(least, low // largest), min(most, high // smallest)
                if least > most:
                    continue
                results.append(signed(sign * divisor_sign, least, most))
                lefts.append(signed(sign, least * smallest, (most + 1) * largest - 1))
                limit = high // least if least else largest
                rights.append(signed(divisor_sign, low // (most + 1) + 1, limit))
        return (
            keep_hull(store, result, results)
            and keep_hull(store, left, lefts)
            and keep_hull(store, right, rights)
        )


class Remainder(Operation):
    """``dividend mod divisor == result``. It has the dividend's sign, so -7 mod 2 is -1."""

    def __init__(self, dividend: Variable, divisor: Variable, result: Variable) -> None:
        super().__init__(dividend, " mod ", divisor, result)

    def apply(self, left: int, right: int) -> int | None:
        return remainder(left, right) if right else None

    def narrow(self, store: Store, left: IntVar, right: IntVar, result: IntVar) -> bool:
        if right is result or not store.remove(right, 0):
            return False
        smallest, largest = max(1, right.min, -right.max), max(right.max, -right.min)
        lefts: list[tuple[int, int]] = []
        rights: list[tuple[int, int]] = []
        results: list[tuple[int, int]] = []
        for sign, low, high in _parts_with_zero(left):
            least, most = signed(sign, result.min, result.max)
            least, most = max(least, 0), min(most, high, largest - 1)
            times = low // largest
            if times == high // smallest:
                # The quotient is known, so the remainder rises with the dividend.
                least, most = max(least, low - times * largest), min(most, high - times * smallest)
            if least > most:
                continue
            low = max(low, least)
            if smallest == largest:
                if not least <= low % largest <= most:
                    low += (least - low) % largest
                if not least <= high % largest <= most:
                    high -= (high - most) % largest
            if low <= high:
                results.append(signed(sign, least, most))
                lefts.append(signed(sign, low, high))
                limit = high - least if low > most else largest
                rights.extend([signed(-1, least + 1, limit), signed(1, least + 1, limit)])
        return (
            keep_hull(store, result, results)
            and keep_hull(store, left, lefts)
            and keep_hull(store, right, rights)
        )


def _parts_with_zero(var: IntVar) -> list[tuple[int, int, int]]:
    parts = signed_parts(var)
    if var.has(0):
        parts.append((1, 0, 0))
    return parts
