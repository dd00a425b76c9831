"""Random small rosters, and a judge of full ones that shares no code with the program."""

import datetime
import itertools
import math
import re
from fractions import Fraction

from gridwright.puzzles.roster import edits
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.document import Contract, Holiday, Past, Shift, blank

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


def staffed(random, roster):
    """With roles, part-timers, a holiday and a past, on any day of the week."""

    def narrowed(rule):
        changes = {"roles": random.choice([(), (), ("Senior",)])}
        if hasattr(rule, "holidays"):
            changes["holidays"] = random.choice(["too", "too", "only", "except"])
            changes["since"] = random.choice([None, None, start + datetime.timedelta(1)])
        if hasattr(rule, "pro_rata"):
            changes["pro_rata"] = random.random() < 0.7
        return rule.replace(**changes)

    def past():
        return tuple(random.choices([0, 1, 2, None], [5, 5, 5, 1], k=random.choice([0, 2, 16])))

    start = FRIDAY + datetime.timedelta(random.choice([-4, -2, 0, 1, 2, 2]))
    return roster.replace(
        start=start,
        rules=tuple(map(narrowed, roster.rules)),
        contracts=tuple(
            Contract(name, random.choice([(), ("Senior",)]), random.choice([1, 1, 0.5, 0.8]))
            for name in roster.people
        ),
        holidays=(Holiday(start + datetime.timedelta(random.randint(-1, 2))),),
        previous=tuple(Past(name, past()) for name in roster.people),
    )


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
    """Rows are strings of o, d and n, with x for a day away. Each begins with the person's past."""
    pasts = {each.person: each.cells for each in roster.previous}
    chosen = [
        p
        for p, name in enumerate(roster.people)
        if (not rule.people or name in rule.people)
        and (not rule.roles or set(rule.roles) & set(roster.contract(p).roles))
    ]
    now = max((len(pasts.get(roster.people[p], ())) for p in chosen), default=0)
    rows = [
        "".join("x" if v is None else "odn"[v] for v in pasts.get(roster.people[p], ())).rjust(
            now, "x"
        )
        + "".join("x" if (p, d) in roster.away else "odn"[v] for d, v in enumerate(roster.cells[p]))
        for p in chosen
    ]
    pro_rata = getattr(rule, "pro_rata", False)
    shares = [Fraction(str(roster.contract(p).share)) if pro_rata else 1 for p in chosen]
    dates = [roster.date(day) for day in range(-now, roster.days)]
    weekdays, listed = getattr(rule, "weekdays", ()), getattr(rule, "dates", ())
    holidays = [each.date for each in roster.holidays]
    days = [
        at
        for at, date in enumerate(dates)
        if (not (weekdays or listed) or date.weekday() in weekdays or date in listed)
        and date >= (getattr(rule, "since", None) or date)
        and {"too": True, "only": date in holidays, "except": date not in holidays}[
            getattr(rule, "holidays", "too")
        ]
    ]
    letters = _letters(getattr(rule, "shifts", ()))
    if isinstance(rule, r.Cover):
        counts = (
            sum(row[d].replace("x", "o") in letters for row in rows) for d in days if d >= now
        )
        return sum(_beyond(count, rule.least, rule.most) for count in counts)
    if isinstance(rule, r.Fair):
        return _unfairness(rule, rows, shares, now, dates, letters)
    if isinstance(rule, r.Total | r.Hours):
        pairs = zip(rows, shares, strict=True)
        return sum(_total_misses(rule, *pair, now, dates, days, letters) for pair in pairs)
    if getattr(rule, "mode", "never") != "never" or not getattr(rule, "in_a_row", True):
        return sum(_row_misses(rule, row[now:], dates[now:], (), letters) for row in rows)
    return sum(
        _row_misses(rule, row, dates, days, letters)
        - _row_misses(rule, row[:now], dates[:now], [day for day in days if day < now], letters)
        for row in rows
    )


def _unfairness(rule, rows, shares, now, dates, letters):
    """The least widening of the spread with which some level suits everybody."""

    def count(row):
        return sum(_worked(row, dates[: len(row)]) if rule.weekends else map(row.count, letters))

    served = sum((now - row[:now].count("x")) * s for row, s in zip(rows, shares, strict=True))
    rate = Fraction(sum(count(row[:now]) for row in rows)) / (served or 1)
    team = [
        (
            count(row[:now] + row[now:].replace("x", "o")) + round(rate * s * row[:now].count("x")),
            s,
            "x" in row[now:],
        )
        for row, s in zip(rows, shares, strict=True)
    ]
    for excess, level in itertools.product(range(99), range(99)):
        top = level + rule.spread + excess
        if all(
            (away or n >= math.floor(level * s)) and n <= math.ceil(top * s) for n, s, away in team
        ):
            return excess
    raise AssertionError


def _total_misses(rule, row, share, now, dates, days, letters):
    def amount(held):
        hours = isinstance(rule, r.Hours)
        return (
            480 * held.count("d") + 630 * held.count("n")
            if hours
            else sum(map(held.count, letters))
        )

    total = 0
    for week in _weeks(dates) if rule.weekly else [range(now, len(row))]:
        if week[-1] < now:
            continue
        done = amount([row[day] for day in week if day in days and day < now])
        held = [row[day] for day in week if day in days and day >= now]
        whole = sum(day >= now or row[day] != "x" for day in week) == 7 or not rule.weekly
        least = max(0, math.floor(rule.least * share) - done) if whole else 0
        least = least * (len(held) - held.count("x")) // len(held) if held else least
        most = None if rule.most is None else max(0, math.ceil(rule.most * share) - done)
        beyond = _beyond(amount(held), least, most)
        total += beyond if isinstance(rule, r.Total) else math.ceil(beyond / 60)
    return total


def _row_misses(rule, row, dates, days, letters):
    others = "".join(set("odn") - set(letters))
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
