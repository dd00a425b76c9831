"""Made-up wards with every sort of rule, as a planner would set them up in the window."""

import datetime
from random import Random

from gridwright.puzzles.roster import edits
from gridwright.puzzles.roster import rules as r
from gridwright.puzzles.roster.document import Contract, Holiday, Roster, Shift, blank

_START = datetime.date(2027, 3, 1)
_SHIFTS = (Shift("Early", 450, 420), Shift("Late", 480, 810, 1), Shift("Night", 600, 1275, 2))
_OFF, _NIGHT = ("Off",), ("Night",)


def large_ward(size: int, days: int = 31, seed: int = 0) -> Roster:
    """A third are senior and a third part-time. Cover takes nearly all of the hours."""
    random = Random(seed)
    names = [f"Nurse {number}" for number in range(1, size + 1)]
    shares = [random.choice([1, 1, 1, 1, 0.8, 0.6]) for _ in names]
    daily = sum(shares) * 0.6
    rules: list[r.AnyRule] = [
        r.Hours(least=days * 290, most=days * 325, pro_rata=True),
        r.Hours(most=48 * 60, weekly=True),
        r.Run(most=5),
        r.Run(shifts=_NIGHT, least=2, most=4),
        r.Succession(after=(_NIGHT,), shifts=("Early", "Late")),
        r.Succession(after=(("Late",),), shifts=("Early",), weight=3),
        r.Run(shifts=_OFF, least=2, weight=4),
        r.Pattern(expression="Off [^Off] Off", weight=4),
        r.Pattern(expression="Night Off [^Off]"),
        r.WholeWeekends(weight=5),
        r.Weekends(most=2, in_a_row=True),
        r.Fair(shifts=_NIGHT, spread=2, weight=20, pro_rata=True),
        r.Fair(weekends=True, weight=20, pro_rata=True),
    ]
    for shift, part in zip(_SHIFTS, (0.42, 0.34, 0.24), strict=True):
        shifts, needed = (shift.name,), round(daily * part)
        rules += [
            r.Cover(shifts=shifts, least=needed - 1),
            r.Cover(shifts=shifts, least=needed, holidays="except", weight=30),
            r.Cover(shifts=shifts, most=needed + 1, weight=5),
            r.Cover(shifts=shifts, least=1, roles=("Senior",)),
        ]
    for name in names:
        for _ in range(days // 6):
            dates = (_START + datetime.timedelta(random.randrange(days)),)
            shifts = random.choice([_OFF, _OFF, _OFF, ("Early",), ("Late",)])
            weight = random.randint(1, 5)
            rules.append(r.Request(people=(name,), shifts=shifts, dates=dates, weight=weight))
    roster = blank(_START, days, names, _SHIFTS, rules).replace(
        contracts=tuple(
            Contract(name, ("Senior",) * (at % 3 == 0), shares[at]) for at, name in enumerate(names)
        ),
        holidays=(Holiday(datetime.date(2027, 3, 26)), Holiday(datetime.date(2027, 3, 29))),
    )
    for person in random.sample(range(size), size // 6):
        first = random.randrange(days - 7)
        roster = edits.mark_absent(roster, [(person, first + day) for day in range(7)])
    return roster
