"""The product of two variables."""

from __future__ import annotations

from math import isqrt

from ...base.terms import Variable
from ...engine.intvar import IntVar
from ...engine.store import Store
from .operation import Operation, keep_hull, signed, signed_parts


class Product(Operation):
    """``left * right == result``."""

    def __init__(self, left: Variable, right: Variable, result: Variable) -> None:
        super().__init__(left, "·", right, result)

    def apply(self, left: int, right: int) -> int | None:
        return left * right

    def narrow(self, store: Store, left: IntVar, right: IntVar, result: IntVar) -> bool:
        if left is right:
            return _square(store, left, result)
        products = [(0, 0)] if left.has(0) or right.has(0) else []
        for sign, low, high in signed_parts(left):
            for other_sign, other_low, other_high in signed_parts(right):
                products.append(signed(sign * other_sign, low * other_low, high * other_high))
        return (
            keep_hull(store, result, products)
            and _factor(store, left, right, result)
            and _factor(store, right, left, result)
        )


def _factor(store: Store, factor: IntVar, other: IntVar, product: IntVar) -> bool:
    if product.has(0) and other.has(0):
        return True
    quotients = [(0, 0)] if product.has(0) else []
    for sign, low, high in signed_parts(product):
        for other_sign, other_low, other_high in signed_parts(other):
            quotients.append(signed(sign * other_sign, -(-low // other_high), high // other_low))
    return keep_hull(store, factor, quotients)


def _square(store: Store, root: IntVar, square: IntVar) -> bool:
    least, most = max(0, root.min, -root.max), max(root.max, -root.min)
    if not store.clip(square, least * least, most * most):
        return False
    low = isqrt(square.min - 1) + 1 if square.min else 0
    high = isqrt(square.max)
    return keep_hull(store, root, [(-high, -low), (low, high)])
