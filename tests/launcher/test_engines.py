import os

from launcher.engines import KEPT, Engines


def test_pruning_keeps_the_engines_in_use_and_those_used_last(tmp_path):
    engines = Engines(tmp_path)
    names = [f"engine{number}" for number in range(KEPT + 3)]
    for name in names:
        engines.publish(engines.scratch(), name)
    with engines.hold(names[0]):
        for age, name in enumerate(names):
            os.utime(engines.path(name) / "in-use", (age, age))
        engines.hold(names[1]).close()
        left_behind = engines.scratch()
        engines.prune()
    assert [name for name in names if not engines.has(name)] == names[2:4]
    assert not left_behind.exists()
    assert engines.hold(names[2]) is None
    engines.prune()
    assert not engines.has(names[0])


def test_there_is_one_build_at_a_time(tmp_path):
    engines = Engines(tmp_path)
    with engines.building(wait=False) as first, engines.building(wait=False) as second:
        assert (first, second) == (True, False)
    with engines.building(wait=False) as later:
        assert later
