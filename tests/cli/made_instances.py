"""Seeded instances in the field's formats, tight enough that a search must repair, eject and match rooms."""
import random


def curricula(seed, courses=30, rooms=5, periods=5):
    draw = random.Random(seed)
    sizes = [20 + 15 * room for room in range(rooms)]
    lines = [f"c{c} t{draw.randrange(courses * 2 // 3)} {draw.randint(2, 5)} {draw.randint(1, 3)} {draw.randint(10, sizes[-1] + 5)} {draw.randrange(2)}"
             for c in range(courses)]
    groups = [f"q{q} 4 " + " ".join(f"c{c}" for c in draw.sample(range(courses), 4)) for q in range(courses // 2)]
    closed = sorted({f"c{draw.randrange(courses)} {draw.randrange(5)} {draw.randrange(periods)}" for _ in range(3 * courses)})
    unsuited = sorted({f"c{draw.randrange(courses)} r{draw.randrange(rooms)}" for _ in range(courses // 3)})
    return "\n".join([f"Name: Made{seed}", f"Courses: {courses}", f"Rooms: {rooms}", "Days: 5", f"Periods_per_day: {periods}", f"Curricula: {len(groups)}",
                      "Min_Max_Daily_Lectures: 2 4", f"UnavailabilityConstraints: {len(closed)}", f"RoomConstraints: {len(unsuited)}",
                      "", "COURSES:", *lines, "", "ROOMS:", *(f"r{room} {size} {room % 2}" for room, size in enumerate(sizes)),
                      "", "CURRICULA:", *groups, "", "UNAVAILABILITY_CONSTRAINTS:", *closed, "", "ROOM_CONSTRAINTS:", *unsuited, "", "END.", ""])


def enrolments(seed, events=110, rooms=3, students=40):
    draw = random.Random(seed)
    attended = [set(draw.sample(range(events), 16)) for _ in range(students)]
    before = {(event, event + 1) for event in range(0, events - 1, 9)}
    numbers = [events, rooms, 1, students, *(8 + 6 * room for room in range(rooms))]
    numbers += [int(event in own) for own in attended for event in range(events)]
    numbers += [int(room > 0) for room in range(rooms)] + [int(draw.random() < 0.3) for _ in range(events)]
    numbers += [int(draw.random() < 0.7) for _ in range(events * 45)]
    numbers += [((a, b) in before) - ((b, a) in before) for a in range(events) for b in range(events)]
    return "\n".join(map(str, numbers)) + "\n"


RULES = ["SameStart", "SameTime", "DifferentTime", "SameDays", "DifferentDays", "SameWeeks", "DifferentWeeks", "Overlap", "NotOverlap", "SameRoom",
         "DifferentRoom", "SameAttendees", "Precedence", "WorkDay(40)", "MinGap(6)", "MaxDays(2)", "MaxDayLoad(30)", "MaxBreaks(1,6)", "MaxBlock(30,6)"]


def semester(seed, courses=16, rooms=4, students=40):
    """Each course has a lecture and three sections. Every kind of rule occurs as a soft one, and most as required ones."""
    draw = random.Random(seed)

    def one_class(number, limit, parent=""):
        weeks = draw.choice(["1111", "1111", "1100", "0011"])
        places = "".join(f'<room id="{room + 1}" penalty="{draw.randrange(3)}"/>' for room in draw.sample(range(rooms), 3))
        starts = range(96, 168, 12 if number % 8 else 4)
        times = "".join(f'<time days="{days}" start="{start}" length="10" weeks="{weeks}" penalty="{draw.randrange(4)}"/>'
                        for days in ("1000", "0100", "0010", "0001", "1010") for start in starts)
        return f'<class id="{number}" limit="{limit}"{parent}' + (f">{places}" if number % 13 else ' room="false">') + f"{times}</class>"

    wishes = [draw.sample(range(courses), 4) for _ in range(students)]
    text = '<problem name="made" nrDays="4" slotsPerDay="288" nrWeeks="4"><optimization time="2" room="1" distribution="3" student="4"/><rooms>'
    text += "".join(f'<room id="{room + 1}" capacity="99">' + (f'<travel room="1" value="{2 * room}"/>' if room else "")
                    + f'<unavailable days="0100" start="{96 + 12 * room}" length="20" weeks="0111"/></room>' for room in range(rooms))
    text += "</rooms><courses>"
    for course in range(courses):
        first, wanted = 4 * course + 1, sum(course in own for own in wishes)
        sections = "".join(one_class(first + i, wanted // 3 + 1, f' parent="{first}"') for i in (1, 2, 3))
        text += (f'<course id="{course + 1}"><config id="{course + 1}"><subpart id="{first}">{one_class(first, wanted)}</subpart>'
                 f'<subpart id="{first + 1}">{sections}</subpart></config></course>\n')
    text += "</courses><distributions>"
    unused = draw.sample([number for number in range(1, 4 * courses + 1) if number % 13], 4 * courses - 4 * courses // 13)
    for rule in RULES:
        kinds = [(f'penalty="{draw.randint(1, 9)}"', draw.sample(range(1, 4 * courses + 1), 4))]
        if "Weeks" not in rule and rule not in ("Overlap", "Precedence"):
            kinds.append(('required="true"', [unused.pop() for _ in range(4 if rule.startswith("Max") else 2)]))
        for strength, members in kinds:
            text += f'<distribution type="{rule}" {strength}>' + "".join(f'<class id="{member}"/>' for member in members) + "</distribution>\n"
    text += "</distributions><students>"
    text += "".join(f'<student id="{number + 1}">' + "".join(f'<course id="{course + 1}"/>' for course in own) + "</student>" for number,
                    own in enumerate(wishes))
    return text + "</students></problem>\n"
