import pickle

from hypothesis import given
from hypothesis import strategies as st

from gridwright.core import Domain

values = st.integers(-12, 12)
sets = st.frozensets(values)


@given(sets, sets, values, values)
def test_it_agrees_with_python_sets(first, second, low, high):
    a, b = Domain.of(first), Domain.of(second)
    assert a & b == Domain.of(first & second)
    assert a | b == Domain.of(first | second)
    assert a - b == Domain.of(first - second)
    assert a.clip(low, high) == Domain.of(value for value in first if low <= value <= high)
    assert list(a) == [a.nth(rank) for rank in range(a.size)] == sorted(first)
    assert (low in a) == (low in first)
    assert pickle.loads(pickle.dumps(a)) == a
