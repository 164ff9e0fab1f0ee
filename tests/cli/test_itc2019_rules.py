"""ITC-2019's 19 kinds of rule, each on both sides of each boundary. The figures are worked out from the definitions."""
from support import Case, pairs

WEEKS, PENALTY, TRAVEL = 3, 5, 4


def at(start=100, length=10, days="100", weeks="100", room=1):
    return dict(start=start, length=length, days=days, weeks=weeks, room=room)


# For each rule on pairs: the classes, and the number of broken pairs.
PAIRS = {
    "SameStart": [(at(), at(length=20, days="010"), 0), (at(), at(101), 1), (at(), at(), at(99), 2)],
    "SameTime": [(at(), at(days="010"), 0), (at(), at(102, 8), 0), (at(102, 8), at(), 0), (at(), at(100, 5), 0), (at(), at(102, 9), 1),
                 (at(), at(99, 5), 1), (at(99, 5), at(), 1)],
    "DifferentTime": [(at(), at(110), 0), (at(110), at(), 0), (at(), at(109), 1), (at(109), at(days="010", weeks="010"), 1)],
    "SameDays": [(at(days="110"), at(days="010"), 0), (at(days="010"), at(days="011", weeks="001"), 0), (at(days="110"), at(days="011"), 1),
                 (at(), at(days="010"), 1)],
    "DifferentDays": [(at(days="101"), at(days="010"), 0), (at(days="101"), at(200, days="001", weeks="010"), 1)],
    "SameWeeks": [(at(weeks="110"), at(weeks="010"), 0), (at(weeks="010"), at(weeks="011", days="001"), 0), (at(weeks="110"), at(weeks="011"), 1)],
    "DifferentWeeks": [(at(weeks="101"), at(weeks="010"), 0), (at(weeks="101"), at(200, days="010", weeks="001"), 1)],
    "Overlap": [(at(), at(109), 0), (at(109), at(), 0), (at(), at(110), 1), (at(), at(days="010"), 1), (at(), at(weeks="010"), 1)],
    "NotOverlap": [(at(), at(109), 1), (at(109), at(), 1), (at(), at(110), 0), (at(110), at(), 0), (at(), at(days="010"), 0), (at(), at(weeks="010"), 0),
                   (at(), at(200), at(105), 1)],
    "SameRoom": [(at(), at(200), 0), (at(), at(200, room=2), 1)],
    "DifferentRoom": [(at(), at(200), 1), (at(), at(200, room=2), 0)],
    "SameAttendees": [(at(), at(110), 0), (at(), at(113, room=2), 1), (at(), at(114, room=2), 0), (at(113, room=2), at(), 1), (at(114, room=2), at(), 0),
                      (at(), at(room=2, days="010"), 0), (at(), at(room=2, weeks="010"), 0), (at(), at(110, room=3), 0)],
    "Precedence": [(at(), at(110), 0), (at(), at(109), 1), (at(110), at(), 1),
                   (at(200), at(days="010"), 0), (at(days="010"), at(200), 1), (at(200, days="101"), at(days="011"), 0),
                   (at(days="011"), at(200, days="101"), 1),
                   (at(200, days="001"), at(weeks="010"), 0), (at(weeks="010"), at(200, days="001"), 1), (at(200, weeks="101"), at(weeks="011"), 0)],
    "WorkDay(30)": [(at(), at(120), 0), (at(), at(121), 1), (at(121), at(), 1), (at(), at(200, days="010"), 0), (at(), at(200, weeks="010"), 0),
                    (at(length=31), at(105), 1)],
    "MinGap(6)": [(at(), at(116), 0), (at(), at(115), 1), (at(115), at(), 1), (at(116), at(), 0), (at(), at(days="010"), 0), (at(), at(weeks="010"), 0)],
}

# For each rule on a whole list: the classes, and the excess.
LISTS = {
    "MaxDays(1)": [(at(), at(200, weeks="010"), 0), (at(), at(days="010", weeks="010"), 1), (at(days="111"), at(200), 2)],
    "MaxDayLoad(20)": [(at(), at(200), 0), (at(), at(200, 11), 1), (at(), at(length=13), 3), (at(), at(200, 11, days="010"), 0),
                       (at(), at(200, 11, weeks="010"), 0), (at(days="110", weeks="111"), at(200, 12, "110", "110"), 8)],
    "MaxBreaks(1,5)": [(at(), at(200), 0), (at(), at(115), at(200), 0), (at(), at(116), at(200), 1), (at(200), at(116), at(), at(250), 2),
                       (at(length=60), at(110), at(165), at(200), 0), (at(), at(116, days="010"), at(200), 0),
                       (at(weeks="111"), at(150, weeks="111"), at(200, weeks="101"), 2)],
    "MaxBlock(25,5)": [(at(), at(115), 0), (at(), at(115, 11), 1), (at(), at(116, 20), 0), (at(length=90), at(200), 0), (at(length=26), at(105), 1),
                       (at(), at(110, 16), at(200), at(210, 16), 2), (at(weeks="111"), at(110, 16, weeks="011"), 2)],
}


def time_of(meeting):
    return 'days="{days}" start="{start}" weeks="{weeks}"'.format(**meeting)


class Rules(Case):
    def judged(self, rule, meetings, strength):
        # Only where a rule is about rooms do the classes share them.
        rooms = [meeting["room"] if rule in ("SameRoom", "DifferentRoom", "SameAttendees") else i + 1 for i, meeting in enumerate(meetings)]
        classes = "".join(f'<subpart id="{i}"><class id="{i}" limit="1"><room id="{room}" penalty="0"/>'
                          f'<time {time_of(meeting)} length="{meeting["length"]}" penalty="0"/></class></subpart>'
                          for i, (meeting, room) in enumerate(zip(meetings, rooms)))
        members = "".join(f'<class id="{i}"/>' for i in range(len(meetings)))
        self.write("p.xml", f"""<problem name="p" nrDays="3" slotsPerDay="288" nrWeeks="{WEEKS}">
            <optimization time="1" room="1" distribution="1" student="1"/>
            <rooms><room id="1" capacity="1"/><room id="2" capacity="1"><travel room="1" value="{TRAVEL}"/></room>
                   <room id="3" capacity="1"/><room id="4" capacity="1"/></rooms>
            <courses><course id="1"><config id="1">{classes}</config></course></courses>
            <distributions><distribution type="{rule}" {strength}>{members}</distribution></distributions></problem>""")
        placed = "".join(f'<class id="{i}" {time_of(meeting)} room="{room}"/>' for i, (meeting, room) in enumerate(zip(meetings, rooms)))
        self.write("s.xml", f'<solution name="p">{placed}</solution>')
        return pairs(self.start("validate", "p.xml", "s.xml").communicate()[0])

    def check(self, rule, meetings, cost, violations):
        with self.subTest(rule=rule, meetings=meetings):
            soft, hard = self.judged(rule, meetings, f'penalty="{PENALTY}"'), self.judged(rule, meetings, 'required="true"')
            self.assertEqual((soft["violations"], soft["cost"]), ("0", str(cost)))
            self.assertEqual((hard["violations"], hard["cost"]), (str(violations), "0"))

    def test_each_rule_on_pairs(self):
        for rule, cases in PAIRS.items():
            for *meetings, broken in cases:
                self.check(rule, meetings, PENALTY * broken, broken)

    def test_each_rule_on_a_list(self):
        for rule, cases in LISTS.items():
            for *meetings, excess in cases:
                self.check(rule, meetings, PENALTY * excess // (1 if rule.startswith("MaxDays") else WEEKS), min(excess, 1))
