"""What courses use beyond constraints, as our own reader takes it."""

import itertools

import pytest

from gridwright.core import Algorithm, Control, Options, Status, VariableOrder
from gridwright.core.base.control import Interrupted
from gridwright.puzzles import InputError, check, find_clash, load, save, solve
from gridwright.puzzles.model import limits, pace
from gridwright.puzzles.model.document import ModelText
from gridwright.puzzles.model.kind import KIND
from gridwright.puzzles.model.language.syntax import FinalError
from gridwright.puzzles.model.program import lines_of
from gridwright.puzzles.model.reading import program_of
from support.minizinc import GECODE, all_solutions, minizinc

pytestmark = pytest.mark.usefixtures("without_minizinc")

HEAD = 'include "globals.mzn"; array[0..3] of var 0..3: x;\n'


@pytest.mark.parametrize(
    "text",
    [
        "constraint subcircuit(x);",
        "constraint sliding_sum(2, 4, 3, x) /\\ value_precede_chain([2, 0, 3], x);",
        "constraint seq_precede_chain(x);",
        "constraint symmetric_all_different(x);",
        "array[0..3] of int: w = array1d(0..3, [2, 3, 1, 2]); array[1..2] of var 0..5: load;"
        "constraint bin_packing(4, x, w) /\\ bin_packing_load(load, x, w);",
        "constraint bin_packing_capa([3, 1, 4], array1d(x), [2, 3, 1, 2]);",
        "array[1..4] of var 0..4: p; constraint arg_sort(array1d(x), p) /\\ p[1] = 2;",
        "constraint arg_sort(array1d(x))[2] = arg_sort([5, 3, 3, 1])[2] /\\ arg_max(x) != 1;",
        "constraint x[0] = 3 \\/ let { var 0..1: h; constraint x[1] = 2 * h } in x[2] > h;",
        "function var int: half(var int: v) :: promise_total ="
        "  let { var 0..1: h; constraint v - 2 * h in 0..1 } in h;"
        "constraint not (half(x[0]) = half(x[1])) /\\ x[2] = x[3];",
        "float: r = 2.5; array[1..2] of 0.0..1.0: f = [0.25, 1];"
        "constraint array1d(x) = [round(r), floor(r * sum(f) / 2), ceil(ln(r)), -round(-0.5)];",
    ],
    ids=lambda text: text[-40:],
)
def test_the_solutions_are_those_of_gecode(text):
    expected = {str(sorted(each.items())) for each in all_solutions(HEAD + text)}
    answer = solve(ModelText(text=HEAD + text), Options(algorithm=Algorithm.MAC, count=0))
    assert answer.count == len(expected) > 0
    assert {str(sorted(KIND.solution_json(s).items())) for s in answer.solutions} == expected


def test_a_rule_with_hidden_variables_is_checked_too():
    document = ModelText(text=HEAD + "constraint subcircuit(x);")
    for values, broken in (("1032", 1), ("1023", 0)):
        pairs = tuple((f"x[{at}]", value) for at, value in enumerate(values))
        assert len(check(document.replace(values=pairs))) == broken


OUTPUT = r"""enum C = {red, green}; array[1..2, C] of var 1..12: m; var C: c; var bool: b;
constraint array1d(m) = [1, 12, 3, 4] /\ c = green /\ b;
int: width = ceil(log10(12.0)) + 1; int: twice :: output_only = 2 * fix(m[2, red]);
output ["\(c) \(b)\t\"\(m)\" \(twice) \([c, red]) \(1..3) \({1, 3}) \({red}) \({})\n"];
output [show_int(width, m[i, j]) ++ if j = green then "\n" else "" endif | i in 1..2, j in C];
output [show_float(6, 2, fix(m[1, green]) / 7), " \(1 / 4) \(3.0) ", format(-4, c), "|\n"];
output [join("-", [show(k) | k in C where fix(c) != k]), concat(["a", "\(sum(m))"])];
output [show2d([| 1, 12 | 3, 4 |])];
"""


def test_output_is_what_minizinc_prints():
    ours = KIND.solution_text(solve(ModelText(text=OUTPUT)).solution)
    assert ours.startswith(
        'green true\t"[1, 12, 3, 4]" 6 [green, red] 1..3 {1,3} {red} {}\n  1 12\n'
    )
    assert ours == minizinc(OUTPUT, *GECODE).split("\n----------")[0]


def test_output_that_cannot_be_evaluated_costs_no_solution():
    solution = solve(ModelText(text='var 2..2: x;\noutput [showJSON(x), "\\(x +)"];')).solution
    assert KIND.solution_text(solution).startswith("x = 2;\n% The output items cannot be shown: ")


def test_names_label_rules():
    text = """array[1..3] of var 1..3: x;
    constraint :: "rising" forall(i in 1..2)(x[i] < x[i + 1]);
    constraint forall(i in 2..2)((x[i] = 3) :: "top \\(i)");
    constraint :: "low start" x[1] < 3;"""
    rules = [rule.text for rule in find_clash(ModelText(text=text)).rules]
    assert rules == ["rising: x[2] < x[3] (line 2)", "top 2 (line 3)"]
    (violation,) = check(ModelText(text=text).trying("x[1]", "3"))
    assert violation.message == "low start (line 4) does not hold"


def test_search_annotations_set_the_order():
    text = """array[1..3] of var 1..3: x; var bool: b; annotation mine(int: k);
    constraint alldifferent(x) /\\ (b -> x[3] < 3);
    ann: order = int_search([x[4 - i] | i in 1..3], input_order, indomain_max);
    solve :: restart_luby(10) :: mine(1 div 0)
      :: seq_search([bool_search([b], input_order, indomain_max, complete), order]) satisfy;"""
    options = Options(algorithm=Algorithm.MAC, variable_order=VariableOrder.ANNOTATED)
    solution = solve(ModelText(text=text), options).solution
    assert KIND.solution_json(solution) == {"x": [1, 3, 2], "b": True}


@pytest.fixture
def course(tmp_path):
    (tmp_path / "lib").mkdir()
    files = {
        "model.mzn": 'var 1..n: x;\ninclude "lib/rules.mzn";\nconstraint big(x); % include "x";',
        "lib/rules.mzn": 'include "size.mzn"; include "../lib/size.mzn";\nconstraint x < n',
        "lib/size.mzn": "int: n;\npredicate big(var int: v) = v > 2;\n",
        "model.dzn": "n = 4;",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def test_included_files_are_part_of_the_model(course, cli):
    assert cli("solve", course / "model.mzn", "--json").json[0]["solution"] == {"x": 3}
    (document,) = load(course / "model.mzn")
    rules = find_clash(document.replace(data="n = 3;")).rules
    assert [rule.text for rule in rules] == ["x < n (lib/rules.mzn, line 2)", "big(x) (line 3)"]
    assert list(lines_of(rules[0])) == [2]


def test_included_files_are_saved_with_the_model_unless_they_are_beside_it(course):
    (document,) = load(course / "model.mzn")
    save(document, course / "model.mzn")
    assert (course / "model.mzn").read_text() == document.text
    (course / "elsewhere").mkdir()
    for name in ("model.gridwright", "model.mzn"):
        save(document, course / "elsewhere" / name)
        assert load(course / "elsewhere" / name) == [document]
    assert all_solutions((course / "elsewhere/model.mzn").read_text()) == [{"x": 3}]


@pytest.mark.parametrize(
    ("size", "words"),
    [
        (
            '\ninclude "gone.mzn";',
            "size.mzn, line 2, column 1: the included file “gone.mzn” is not",
        ),
        ('include "rules.mzn";', "lib/rules.mzn and lib/size.mzn include each other in a ring"),
        ("int: n = 4\nint: m;", "size.mzn, line 2, column 1: “;” is missing"),
    ],
)
def test_trouble_in_an_included_file_is_placed_there(course, cli, size, words):
    (course / "lib/size.mzn").write_text(size)
    done = cli("solve", course / "model.mzn")
    assert done.status == 2
    assert words in done.err


class Counting(pace.Pace):
    """It counts the ticks, which come at a steady rate of work."""

    ticks = 0

    def tick(self, stage, amount=""):
        self.ticks += 1


@pytest.mark.parametrize(
    "text",
    [
        "constraint forall(i in N)(forall(j in N)(x[i] + j != x[j]));",
        "constraint forall(i in N)(forall(j in i + 1..2000)(forall(k in 1..9)(x[i] != x[j] + k)));",
        "predicate p(int: i) = forall(j in N)(x[i] != x[j]); constraint forall(i in N)(p(i));",
        "constraint forall(i in 1..1000)(forall(j in i + 1..1000)(x[i] != x[j] + i));",
        "constraint forall(i, j in 1..900 where i < j)(x[i] != x[j]);",
        "constraint x[1] = 1 -> forall(i in 1..3000)(forall(j in 1..3000)(x[1] != j));",
        "constraint sum(i in N)(sum(j in N)(sum(k in 1..10)(k))) > x[1];",
    ],
)
def test_what_would_be_too_large_is_refused_after_a_small_part_of_it(text):
    counting = Counting()
    with pytest.raises(FinalError, match="too large"):
        program_of(
            ModelText(text=f"set of int: N = 1..2000; array[N] of var N: x;{text}"), counting
        )
    assert counting.ticks < 1000


def test_a_model_that_only_begins_large_is_not_refused(monkeypatch):
    monkeypatch.setattr(limits, "CONSTRAINTS", 5000)
    text = """array[1..400] of var 1..9999: x;
    constraint forall(i in 1..400)(if i <= 9 then forall(j in 1..400)(x[i] != j) endif);"""
    assert len(program_of(ModelText(text=text)).model.constraints) == 3600


def test_flattening_reports_its_progress_and_can_be_stopped(monkeypatch):
    monkeypatch.setattr(pace, "_SECONDS_BETWEEN_REPORTS", 0)
    text = "array[1..300] of var 1..999: x; constraint forall(i, j in 1..300)(x[i] != x[j] + i);"
    reports = []
    stop = Control(cancelled=lambda: any(each.amount for each in reports))
    with pytest.raises(Interrupted):
        program_of(ModelText(text=text), pace.Pace(stop, reports.append))
    assert reports[-1].stage == "Flattening"
    assert reports[-1].amount.endswith(" constraints")
    assert solve(ModelText(text=text), Options(time_limit=0)).status is Status.UNKNOWN


def test_long_lists_of_numbers_mean_what_short_ones_do():
    rows = [list(range(start, start + 12)) for start in (-5, 100)]
    written = " | ".join(", ".join(map(str, row)) for row in rows)
    text = f"""array[1..2, 1..12] of int: m = [| {written}, |]; array[1..24] of var int: x;
    constraint x = array1d(m) /\\ x[24] in {{{written.replace(" |", ",")}}};"""
    solution = KIND.solution_json(solve(ModelText(text=text)).solution)
    assert solution == {"x": list(itertools.chain(*rows))}
    with pytest.raises(InputError, match="this row has 13 items"):
        program_of(ModelText(text=text.replace(", |]", ", 7 |]")))
