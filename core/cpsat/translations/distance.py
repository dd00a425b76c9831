"""The distance between two variables."""

from ...constraints.distance import Distance
from ..target import Target, cp_domain, translate


@translate.register
def _distance(constraint: Distance, target: Target) -> None:
    difference = target[constraint.x] - target[constraint.y]
    target.cp.add_linear_expression_in_domain(difference, cp_domain(constraint.differences()))
