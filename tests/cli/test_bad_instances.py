"""Mistakes in the field's instance and solution files."""
from mistakes import Mistakes


class Weekly(Mistakes):
    def test_curricula(self):
        self.expect_of_edits("campus.ectt", "show campus.ectt", 2, [
            ("Days: 3\n", "", "lacks the line"), ("Rooms: 2", "Rooms: 2 3", "takes"), ("Rooms: 2", "Rooms: 2\nRooms: 2", "already given on line 3"),
            ("Days: 3", "Days: three", "'three'"), ("ROOMS:\nbig 40 0\nsmall 20 1", "", "expected 'ROOMS:'"), ("big 40 0", "big 40", "has 2 words"),
            ("Courses: 3", "Courses: 4", "COURSES"), ("two 2 art law", "two 2 art lew", "'lew'"), ("law 0 0", "law 3 0", "day"),
            ("art big\n\nEND.", "", "cut off"), ("small 20 1", "big 20 1", "'big'"), ("Daily_Lectures: 2 3", "Daily_Lectures: 2", "takes")])
        self.expect_of_edits("campus.ectt", "show campus.ectt", 0, [("", "thanks", "after 'END.'")])
        self.expect_of_edits("campus.ectt", "show campus.ectt", 2, [("one 2 math art", "one 2 art art", "'art' twice")])
        self.expect_of_edits("campus.xml", "show campus.xml", 2, [
            ('id="big"', 'id="big one"', "has a space"), ('<days value="3"/>', "", "must come first"),
            ("<courses>", "<descriptor/><courses>", "second <descriptor>"),
            (' teacher="t2"', "", "lacks the attribute 'teacher'"), ('"t2"', '"&eacute;"', "not defined"), ("</instance>", "", "cut off"),
            ('lectures="3"', 'lectures="many"', "not 'many'")])
        self.expect_of_edits("campus.sol", "validate campus.ectt campus.sol", 1, [
            ("art big", "art huge", "unknown room 'huge'"), ("art big", "arts big", "unknown course 'arts'"), ("big 1 1", "big 3 1", "no day 3, period 1")])
        self.expect_of_edits("campus.sol", "validate campus.ectt campus.sol", 2, [("law big 1 3", "law big", "ends after 2 words")])
        self.write("empty.ctt", "")
        self.expect("show empty.ctt", 2, "empty")
        self.write("school.fet", '<?xml version="1.0"?>\n<fet version="6"></fet>\n')
        self.expect("show school.fet", 2, "FET")
        self.expect("show term-solution.xml", 2, "is a solution")
        self.conclude("curricula")

    def test_enrolments_and_timetables(self):
        self.write("school.tim", " ".join((self.dir / "school.tim").read_text().split()))
        self.edit("school.tim", "5 2 1 3 3 1 1", "5 2 1 3\n3 1\n1")
        self.expect_of_edits("school.tim", "show school.tim", 2, [("3 1\n1", "3 1\n2", "from 0 to 1, not '2'"), ("\n3 1", "\nx 1", "not 'x'")])
        self.write("cut.tim", "5 2 1 3\n3 1\n1 0")
        self.expect("show cut.tim", 2, "cut off")
        self.expect_of_edits("school.sln", "validate school.tim school.sln", 2,
                             [("9 0\n", "", "ends after 4 of the dataset's 5"), ("", "1 1", "goes on after the 5")])
        self.expect_of_edits("school.sln", "validate school.tim school.sln", 1, [("9 0", "9 -1", "only one of a slot and a room")])
        self.expect_of_edits("college.csv", "validate college college.csv", 2, [("Logic,3,4", "Logic,3,", "give all of day"), ("Logic", "Logik", "'Logic'")])
        self.write("other.csv", "event,day,period,room\n" + "".join(f"e{number},1,1,Hall\n" for number in range(9)))
        self.expect("validate college other.csv", 2, "9 of its 9 rows")
        self.expect("solve college --algorithm sa --start other.csv", 2, "another")
        self.conclude("timetables")


class Semesters(Mistakes):
    def test_instances(self):
        self.expect_of_edits("term.xml", "show term.xml", 2, [
            ('days="10100"', 'days="1010"', "must be 5 digits"), ('weeks="10"', 'weeks="12"', "not '12'"), ('<room id="2" c', '<room id="" c', "id is empty"),
            ('<class id="3" l', '<class id="2" l', "a second class"), ('<room id="2" penalty="2"', '<room id="7" penalty="2"', "the id '7'"),
            ("<rooms>", '<optimization time="1" room="1" distribution="1" student="1"/><rooms>', "second <optimization>"),
            ('<optimization time="2" room="3" distribution="5" student="7"/>', "", "no <optimization>"),
            ("</courses>", '</courses><rooms><room id="3" capacity="1"/></rooms>', "rooms must come before"),
            ("</distributions>", '</distributions><courses><course id="2"/></courses>', "courses must come before"),
            ('days="01000"', 'days="00000"', "no day or no week"), ('weeks="01"', 'weeks="00"', "no day or no week"), (' room="false"', "", "has no <room>"),
            ("MaxDays(2)", "MaxDays", "takes 1 parameters"), ("MaxDays(2)", "MaxDays(2,3)", "takes 1 parameters"), ("SameDays", "SameDay", "SameDays"),
            ('parent="1" room', 'parent="2" room', "the parent '2' of class 3"), ('<course id="1"/>', '<course id="4"/>', "the id '4'")])
        self.expect_of_edits("term.xml", "show term.xml", 0, [
            ('start="120" length="12"', 'start="120" length="-2"', "negative"), ('penalty="2"><class id="2"/>', 'penalty="2"><class id="3"/>', "listed twice")])
        self.expect_of_edits("term.xml", "solve term.xml --algorithm sa --set moves=10", 2,
                             [('limit="2"', 'limit="1"', "2 students ask for course 1, whose classes take only 1")])
        self.expect("show term.xml --formulation UD2", 2, "its own weights")
        self.expect("show term.xml --weight room=1.5", 2, "whole number")
        self.expect("solve term.xml --algorithm ga", 2, "only weekly problems")
        self.expect("solve term.xml --algorithm sa --set landscape=relaxed", 2, "has only its own")
        self.conclude("semesters")

    def test_solutions(self):
        command = "validate term.xml term-solution.xml"
        self.expect_of_edits("term-solution.xml", command, 2, [
            ('<class id="3"', '<class id="2"', "class 2 is listed twice"), ('<student id="2"/>', '<student id="9"/>', "no student '9'"),
            ('room="2"', 'room="9"', "no room '9'")])
        self.write("smaller.xml", (self.dir / "term.xml").read_text().replace('limit="1"', 'limit="0"'))
        self.expect("validate smaller.xml term-solution.xml", 1, "another edition")
        for old, new, violation in (('weeks="10" room="2"', 'weeks="10"', "class 2 has no room"),
                                    ('room="2"><student id="1"/>', 'room="2"><student id="1"/><student id="1"/>', "lists student 1 twice"),
                                    ('start="108" weeks="10" room="2"', 'start="108" weeks="10" room="1"', "room 1")):
            self.edit("term-solution.xml", old, new)
            self.assertIn(violation, self.call(*command.split(), status=1).out)
            self.edit("term-solution.xml", new, old)
        self.conclude("semester-solutions")
