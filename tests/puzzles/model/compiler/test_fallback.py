"""Models that our reader hands to MiniZinc's compiler."""

import os

import pytest

from gridwright.core import Consistency, Control, Options, Status
from gridwright.puzzles import InputError, check, find_clash, load, save, solve
from gridwright.puzzles.model import limits
from gridwright.puzzles.model.analysis import why_gone
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.kind import KIND
from gridwright.puzzles.model.outline import outline_of
from gridwright.puzzles.model.reading import program_of
from support.minizinc import all_solutions

TEAMS = """enum P = {ada, bob, cy};
array[1..2] of var set of P: team; var opt P: boss;
array[P, 0..1] of var 1..3: size; var int: total = sum(size);
constraint size[ada, 0] = LARGE;
constraint :: "nobody twice" team[1] intersect team[2] = {};
constraint forall(t in 1..2)(
  card(team[t]) >= size[ada, 0] - 1);
constraint boss != bob /\\ total = 7 + LARGE - 2;
output ["\\(team) under \\(boss)"];
"""
SETS = "var set of 1..3: s;\n"


@pytest.mark.usefixtures("with_minizinc")
class TestWithTheCompiler:
    def test_variables_keep_their_names_types_and_solutions(self, tmp_path):
        document = ModelText(text=TEAMS.replace("LARGE", "2"))
        answer = solve(document, Options(count=0))
        assert answer.count == len(all_solutions(document.text))
        chosen = document.trying("ada in team[1]", "true").trying("bob in team[1]", "true")
        solution = solve(chosen.trying("boss", "<>")).solution
        assert KIND.solution_json(solution) == {
            "team": [["ada", "bob"], ["cy"]],
            "boss": None,
            "size": [[2, 1], [1, 1], [1, 1]],
            "total": 7,
        }
        assert KIND.solution_text(solution) == "[{ada, bob}, {cy}] under <>"
        save(solution, tmp_path / "solved.mzn")
        assert load(tmp_path / "solved.mzn") == [solution]
        assert len(all_solutions((tmp_path / "solved.mzn").read_text())) == 1
        (broken,) = check(solution.trying("ada in team[2]", "true"))
        assert broken.message == "nobody twice (line 5) does not hold"

    @pytest.mark.parametrize(
        "text",
        [
            "array[1..0] of var set of 1..2: none; array[1..2] of var set of int: k = [s, {5}];"
            "array[1..2, 1..1, 0..1] of var bool: cube; constraint card(s) = 3;",
            "var 1..2: x; var 1..2: y; /* é; */ constraint x = y /\\ x ∈ s;"
            "var int: u; constraint u >= -1 /\\ u < x; var opt bool: b;",
            "var 1..0: x;",
        ],
    )
    def test_awkward_declarations_have_the_solutions_of_gecode(self, text):
        answer = solve(ModelText(text=SETS + text), Options(count=0, keep=1))
        assert answer.count == len(all_solutions(SETS + text))

    def test_a_rule_that_defines_a_set_is_one_relation_and_can_be_blamed(self):
        text = "var 1..2: x; var 1..2: y; constraint 1 in s <-> x = 1 \\/ y = 1;"
        (relation,) = outline_of(program_of(ModelText(text=SETS + text))).relations
        assert (len(relation.scope), relation.rule.background) == (3, False)

    def test_a_reason_quotes_the_line(self):
        document = ModelText(text=TEAMS.replace("LARGE", "2"))
        index = program_of(document).cells["size[ada,0]"].index
        (told, *_) = why_gone(document, Consistency.DOMAIN, index, 3, Control())
        assert told.rule.text == "size[ada, 0] = 2 (line 4)"

    def test_a_generator_over_an_enum_is_written_in_by_name(self):
        text = "enum E = {p, q}; var set of E: s; constraint forall(e, f in E)(e in s -> f in s);"
        rules = {rule.name for rule in program_of(ModelText(text=text)).model.rules()}
        assert "“p in s -> q in s”" in rules

    def test_a_clash_has_the_lines_that_the_compiler_worked_into_others(self):
        clash = find_clash(ModelText(text=TEAMS.replace("LARGE", "3")))
        assert [rule.text for rule in clash.rules] == [
            "size[ada, 0] = 3 (line 4)",
            "nobody twice (line 5)",
            "card(team[1]) >= size[ada, 0] - 1 (line 7)",
            "card(team[2]) >= size[ada, 0] - 1 (line 7)",
        ]

    def test_what_the_compiler_finds_impossible_keeps_its_variables_and_its_line(self):
        document = ModelText(text=f"{SETS}int: n = 2;\nconstraint card(s) = 1;\nconstraint n > 2;")
        assert solve(document).status is Status.UNSATISFIABLE
        assert list(KIND.domains(document)) == ["1 in s", "2 in s", "3 in s"]
        assert [rule.text for rule in find_clash(document).rules] == ["n > 2 (line 4)"]

    @pytest.mark.parametrize(
        ("text", "data", "place", "words"),
        [
            ("constraint card(t) = 1;", "", ("", 2), "undefined identifier “t”"),
            ("int: n;", "\n\nn = {1};", ("the data", 3), "MiniZinc says"),
            ("array[1..2] of var 0.0..1.0: f;", "", ("", 2), "f is a float variable"),
            ("constraint sqrt(card(s)) > 1.5;", "", ("", 2), "is a float variable"),
        ],
    )
    def test_errors_are_placed_in_the_users_text(self, text, data, place, words):
        with pytest.raises(InputError, match=words) as caught:
            program_of(ModelText(text=SETS + text, data=data))
        assert (caught.value.file, caught.value.line) == place

    def test_spaces_pasted_from_slides_are_spaces(self):
        assert len(program_of(ModelText(text=SETS.replace(" ", "\N{NO-BREAK SPACE}"))).cells) == 3

    def test_a_plain_mistake_is_told_in_our_words(self):
        with pytest.raises(InputError, match="“;” is missing"):
            program_of(ModelText(text="var 1..3: x\nconstraint x > 1;"))

    def test_included_files_are_compiled_and_blamed(self):
        files = (("lib/one.mzn", 'include "two.mzn";'), ("lib/two.mzn", "\nconstraint 1 in s;"))
        text = f'{SETS}include "lib/one.mzn";\nconstraint card(s) = 0;'
        clash = find_clash(ModelText(text=text, includes=files))
        assert [(rule.text, rule.key) for rule in clash.rules] == [
            ("1 in s (lib/two.mzn, line 2)", "2-2"),
            ("card(s) = 0 (line 3)", "3-3"),
        ]


@pytest.fixture
def solve_with(cli, tmp_path, monkeypatch, without_minizinc):
    """Solves a model of sets with a script in place of the compiler."""
    if os.name == "nt":
        pytest.skip("the stand-in for the compiler is a shell script")

    def run(script, *options):
        program, model = tmp_path / "minizinc", tmp_path / "sets.mzn"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        model.write_text(SETS)
        monkeypatch.setenv("GRIDWRIGHT_MINIZINC", str(program))
        return cli("solve", model, *options)

    return run


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("echo 'out of memory' >&2; exit 1", "minizinc failed, with status 1: “out of memory”"),
        ("kill -SEGV $$", "minizinc crashed, with signal 11"),
        ("true", "minizinc wrote nothing"),
        ("echo 'var 1..' > model.fzn; touch model.ozn", "FlatZinc that minizinc wrote cannot be"),
    ],
)
def test_a_compiler_that_fails_is_reported_with_the_cause(solve_with, script, words):
    done = solve_with(script)
    assert done.status == 2
    assert words in done.err


def test_a_compiler_that_hangs_is_stopped(solve_with, monkeypatch):
    done = solve_with("sleep 600", "--time-limit", 0.1, "--json")
    assert (done.status, done.json[0]["status"]) == (3, "unknown")
    assert "the time ran out while flattening with MiniZinc" in done.err
    monkeypatch.setattr(limits, "COMPILER_SECONDS", 0.1)
    assert "had not finished after 0.1 s" in solve_with("sleep 600").err
