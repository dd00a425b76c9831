from gridwright.core import Domain, Model
from gridwright.core.base.wording import statement


def test_a_quantity_loses_its_edge_to_a_bound_and_a_label_is_only_ruled_out():
    model = Model()
    finish, digit = model.variable(range(500), "finish"), model.variable(range(1, 10), "digit")
    assert statement(finish, Domain.between(0, 498)) == "finish ≤ 498"
    assert statement(finish, finish.domain - Domain.between(7, 7)) == "finish ≠ 7"
    assert statement(digit, Domain.between(1, 8)) == "digit ≠ 9"
