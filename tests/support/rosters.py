"""Random small rosters, and a judge of full ones that shares no code with the program."""

import datetime
import itertools
import math
import re

from gridwright.puzzles.roster import edits
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.document import Shift, blank

FRIDAY = datetime.date(2027, 3, 5)
SHIFTS = (Shift("D", 480, 420), Shift("N", 630, 1320, colour=1))
LETTERS = {"Off": "o", "D": "d", "N": "n"}


def random_rule(random, people, days):
    def shifts():
        return tuple(random.sample(list(LETTERS), random.choice([0, 1, 1, 2])))

    def limits(high, unit=1):
        least = random.randint(0, high)
        most = random.choice([None] * bool(least) + [random.randint(max(1, least), high + 1)])
        return {"least": least * unit, "most": most and most * unit}

    dates = (FRIDAY + datetime.timedelta(random.randrange(days)),)
    when = random.choice([{}, {"weekdays": (0, 5)}, {"dates": dates}])
    flag = random.random() < 0.5
    expression = random.choice(["N D", "Off [^Off]+ Off", "D . N", "(D|N)+ Off"])
    mode = random.choice(["never", "never-first", "never-last", "whole"])
    rule = random.choice(
        [
            r.Cover(shifts=shifts(), **limits(2), **when),
            r.Total(shifts=shifts(), weekly=flag, **limits(2), **when),
            r.Hours(weekly=flag, **limits(3, 400)),
            r.Run(shifts=shifts(), **limits(3)),
            r.Succession(
                after=(shifts(), shifts())[: random.randint(1, 2)], shifts=shifts(), required=flag
            ),
            r.Weekends(most=random.randint(0, 1), in_a_row=flag),
            r.WholeWeekends(),
            r.Request(shifts=shifts(), wanted=flag, dates=dates),
            r.Fair(shifts=shifts(), weekends=flag, spread=random.randint(0, 1)),
            r.Pattern(expression=expression, mode=mode),
        ]
    )
    some = tuple(random.sample(people, random.choice([0, 0, 1])))
    return rule.replace(people=some, weight=random.choice([0, 0, 1, 3]))


def random_roster(random, people=2, days=3, rules=3, filled=0.2):
    names = ["Ann", "Bo", "Cy", "Di"][:people]
    chosen = [random_rule(random, names, days) for _ in range(rules)]
    cells = list(itertools.product(range(people), range(days)))
    roster = edits.fill(
        blank(FRIDAY, days, names, SHIFTS, chosen),
        {cell: random.randrange(3) for cell in cells if random.random() < filled},
    )
    return edits.mark_absent(roster, [random.choice(cells)]) if random.random() < 0.25 else roster


def completions(roster):
    empty = [(p, d) for p, row in enumerate(roster.cells) for d, v in enumerate(row) if v is None]
    for values in itertools.product(range(3), repeat=len(empty)):
        yield edits.fill(roster, dict(zip(empty, values, strict=True)))


def cost(roster):
    """What the missed wishes of a full roster cost, or None if it breaks a must."""
    counts = [misses(roster, rule) for rule in roster.rules]
    if any(count and not rule.weight for count, rule in zip(counts, roster.rules, strict=True)):
        return None
    return sum(count * rule.weight for count, rule in zip(counts, roster.rules, strict=True))


def misses(roster, rule):
    """Rows are strings of o, d and n, with x for a day away."""
    rows = [
        "".join("x" if (p, d) in roster.away else "odn"[value] for d, value in enumerate(row))
        for p, row in enumerate(roster.cells)
        if not rule.people or roster.people[p] in rule.people
    ]
    dates = [roster.date(day) for day in range(roster.days)]
    weekdays, listed = getattr(rule, "weekdays", ()), getattr(rule, "dates", ())
    days = [
        at
        for at, date in enumerate(dates)
        if not (weekdays or listed) or date.weekday() in weekdays or date in listed
    ]
    letters = _letters(getattr(rule, "shifts", ()))
    if isinstance(rule, r.Cover):
        counts = (sum(row[day].replace("x", "o") in letters for row in rows) for day in days)
        return sum(_beyond(count, rule.least, rule.most) for count in counts)
    if isinstance(rule, r.Fair):
        shares = [
            (
                sum(_worked(row, dates))
                if rule.weekends
                else sum(map(row.replace("x", "o").count, letters))
            )
            for row in rows
        ]
        whole = [share for share, row in zip(shares, rows, strict=True) if "x" not in row]
        return max(0, max(shares) - min(whole) - rule.spread) if whole else 0
    return sum(_row_misses(rule, row, dates, days, letters) for row in rows)


def _row_misses(rule, row, dates, days, letters):
    others = "".join(set("odn") - set(letters))
    if isinstance(rule, r.Total | r.Hours):
        total = 0
        for week in _weeks(dates) if rule.weekly else [range(len(row))]:
            held = [row[day] for day in week if day in days]
            least = 0 if rule.weekly and len(week) < 7 else rule.least
            least = least * (len(held) - held.count("x")) // len(held) if held else least
            if isinstance(rule, r.Total):
                total += _beyond(sum(each in letters for each in held), least, rule.most)
            else:
                minutes = 480 * held.count("d") + 630 * held.count("n")
                total += math.ceil(_beyond(minutes, least, rule.most) / 60)
        return total
    if isinstance(rule, r.Run):
        runs = [found.span() for found in re.finditer(f"[{letters}]+", row)]
        inner = [(a, b) for a, b in runs if "x" not in f"x{row}x"[a] + f"x{row}x"[b + 1]]
        over = sum(_beyond(b - a, 0, rule.most) for a, b in runs)
        return over + sum(b - a < rule.least for a, b in inner)
    if isinstance(rule, r.Succession):
        steps = [*map(_letters, rule.after), others if rule.required else letters]
        return len(re.findall("(?=" + "".join(f"[{step}]" for step in steps) + ")", row))
    if isinstance(rule, r.Weekends):
        worked = "".join(str(int(each)) for each in _worked(row, dates))
        runs = worked.split("0") if rule.in_a_row else [worked]
        return sum(_beyond(run.count("1"), 0, rule.most) for run in runs)
    if isinstance(rule, r.WholeWeekends):
        pairs = (row[at : at + 2] for at, date in enumerate(dates) if date.weekday() == 5)
        return sum(pair in ("od", "on", "do", "no") for pair in pairs)
    if isinstance(rule, r.Request):
        return sum(row[day] in (others if rule.wanted else letters) for day in days)
    pattern = rule.expression.replace("Off", "o").replace(" ", "").lower()
    if rule.mode == "never":
        stints = row.split("x")
        return sum(
            bool(re.search(f"({pattern})$", s[:n])) for s in stints for n in range(len(s) + 1)
        )
    around = {"never-first": "({}).*", "never-last": ".*({})", "whole": "{}"}[rule.mode]
    return "x" not in row and bool(re.fullmatch(around.format(pattern), row)) != (
        rule.mode == "whole"
    )


def _letters(shifts):
    return "".join(LETTERS[name] for name in shifts) or "dn"


def _beyond(count, least, most):
    return max(0, least - count) + (0 if most is None else max(0, count - most))


def _weeks(dates):
    groups = itertools.groupby(range(len(dates)), lambda day: dates[day].isocalendar().week)
    return [list(days) for _, days in groups]


def _worked(row, dates):
    weekends = ([day for day in week if dates[day].weekday() > 4] for week in _weeks(dates))
    return [any(row[day] in "dn" for day in weekend) for weekend in weekends if weekend]
