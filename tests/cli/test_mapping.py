"""How sheets are read: shown, overruled in dataset.conf, and never guessed in silence."""
import collections
import shutil

from support import Case, pairs, rows
from workbooks import save_workbook, sheet

# Three faculties with the same teaching, in their own words, and the lines that each needs.
FACULTIES = [
    (dict(subjects="subject_id,Title,Weekly hours,Category\nS1,Algebra,3,Theory\nS2,Optics,3,Lab\n", teachers="teacher_id,Full name\nT1,Lee\nT2,Kim\n",
          rooms="Room,Seats,Type\nHall,60,Classroom\nWorkshop,30,Lab\n", teaching="subject_id,Taught by,Year\nS1,T1,A\nS1,T1,B\nS2,T2,A\n"),
     "[sheet teaching]\nis = events\ncolumn Taught by = lecturers\ncolumn Year = groups\n[sheet subjects]\ncolumn Category = kind\n[durations]\nLab = 3\n"),
    (dict(modules="code,name,hours_per_week,is_lab\n7,Algebra,3,no\n8,Optics,3,yes\n", staff="id,name\n1,Lee\n2,Kim\n",
          venues="room_no,capacity,room_type\nHall,60,lecture\nWorkshop,30,physics lab\n", load="No,module,staff,batch\n1,7,1,A\n2,7,1,B\n3,8,2,A\n"),
     "[durations]\nlab = 3\n"),
    (dict(Fächer="id,name,Stunden,type\nF1,Algebra,3,Theorie\nF2,Optics,3,Labor\n", teachers="id,name\nL1,Lee\nL2,Kim\n",
          rooms="name,type\nHall,Theorie\nWorkshop,Labor\n", Plan="Fach,Lehrer,class\nF1,L1,A\nF1,L1,B\nF2,L2,A\n"),
     "[sheet Fächer]\nis = courses\ncolumn Stunden = periods_per_week\n[sheet Plan]\nis = events\ncolumn Fach = course\ncolumn Lehrer = lecturers\n"
     "[durations]\nOptics = 3\n"),
]
WEEK = "[week]\ndays = 5\nperiods = 6\n[rules]\nformulation = faculty\n"
ROOMS = "room,capacity\nR1,30\nR2,30\n"
EVENTS = "course,teacher,class\nAlgebra,Lee,A\nOptics,Kim,B\n"


class Sheets(Case):
    def folder(self, conf=WEEK, **sheets):
        shutil.rmtree(self.dir / "f", ignore_errors=True)
        for name, text in sheets.items():
            self.write(f"f/{name}.csv", text)
        if conf is not None:
            self.write("f/dataset.conf", conf)

    def shown(self, dataset="f", status=0):
        process = self.call("show", dataset, status=status)
        self.said = process.err
        return pairs(process.out)

    def solved(self, dataset="f"):
        self.call("solve", dataset, "--algorithm", "sa", "--set", "moves=20000", "--output", "t.csv")
        return rows(self.dir / "t.csv")


class Mappings(Sheets):
    def assert_acceptable(self, dataset):
        meetings = collections.defaultdict(list)
        for row in self.solved(dataset):
            meetings[row["event"].split("/")[0], row["room"]].append(row["day"])
        self.assertEqual(sorted((room, len(set(days)), len(days)) for (_, room), days in meetings.items()),
                         [("Hall", 3, 3), ("Hall", 3, 3), ("Workshop", 1, 1)])
        week = self.call("show", dataset, "t.csv", "--lecturer", "Kim").out
        self.assertEqual((week.count("Optics"), week.count("Algebra")), (3, 0))

    def test_the_commonest_shape_needs_at_most_ten_lines_as_a_folder_or_a_workbook(self):
        for sheets, conf in FACULTIES:
            with self.subTest(list(sheets)):
                self.assertLessEqual(len(conf.splitlines()), 10)
                self.folder(conf, **sheets)
                self.assert_acceptable("f")
                self.write("w/dataset.conf", conf)
                save_workbook(self.dir / "w/book.xlsx", {name: sheet(text) for name, text in sheets.items()})
                self.assert_acceptable("w/book.xlsx")
                self.assertEqual(self.shown("w/book.xlsx"), self.shown("f"))

    def test_the_reading_as_a_conf_reads_the_same_and_a_stored_copy_too(self):
        for sheets, conf in FACULTIES:
            self.folder(conf, **sheets)
            before = self.shown()
            self.write("f/dataset.conf", self.call("show", "f", "--reading", "--as-conf").out)
            self.assertEqual(self.shown(), before)
            self.assertNotRegex(self.said, "assuming|no formulation|unknown column")
        self.write("experiments.conf", "[experiment]\nname = x\nalgorithms = vns\nrepetitions = 1\n[dataset f]\npath = f\n")
        self.call("run")
        self.assertEqual(self.shown(next((self.results / "datasets").iterdir())), before)

    def test_a_folder_that_cannot_be_read_gets_the_table_and_the_lines(self):
        self.folder("[sheet teaching]\nis = events\ncolumn Year = groups\n", **FACULTIES[0][0])
        table = self.call("show", "f", "--reading", status=2).out
        for line in (r"teaching.csv +events +the mapping", r"Weekly hours +periods_per_week +its name", r"Category +ignored +not read",
                     r"column .* = lecturers"):
            self.assertRegex(table, line)

    def test_a_faulty_mapping_gets_its_line_and_the_nearest_name(self):
        sheets, conf = FACULTIES[0]
        for old, new, message in (("[sheet teaching]", "[sheet teachin]", r":1: error.*'teaching'"), ("is = events", "is = evnts", r":2: error.*'events'"),
                                  ("Taught by", "Taugt by", r":3: error.*'Taught by'"), ("= groups", "= grups", r":4: error.*'groups'"),
                                  ("Lab = 3", "Labb = 3", r":8: error.*'Lab'"), ("Lab = 3", "Lab = 0", r":8: error")):
            self.folder(conf.replace(old, new), **sheets)
            self.shown(status=2)
            self.assertRegex(self.said, "dataset.conf" + message)

    def test_a_row_overrules_its_course_and_a_duration_leaves_a_shorter_meeting(self):
        self.folder(WEEK + "[durations]\nAlgebra = 2\n", rooms=ROOMS, courses="course,hours_per_week\nAlgebra,5\n",
                    events="course,teacher,class,hours_per_week\nAlgebra,Lee,A,\nAlgebra,Lee,B,1\n")
        found = self.shown()
        self.assertEqual((found["events"], found["periods_taught"]), ("4", "6"))


class Meanings(Sheets):
    def test_a_lecturers_available_days_are_the_only_ones_and_a_full_room_still_fits(self):
        self.folder(rooms="room,capacity,type\nHall,99,classroom\nL,20,lab\n", groups="group,students\nA,20\n", teachers="name,available\nLee,Thursday\n",
                    events="course,teacher,class,kind\nOptics,Lee,A,lab\n")
        self.assertEqual([(row["day"], row["room"]) for row in self.solved()], [("4", "L")])
        self.write("t.csv", "event,day,period,room\nOptics,4,1,Hall\n")
        self.call("validate", "f", "t.csv", status=1)


class Notices(Sheets):
    def test_whatever_is_inferred_is_said_once(self):
        self.folder(None, rooms="room,type,building\nR,classroom,N\nL,lab,S\n", courses="course,double_lectures\nAlgebra,yes\n",
                    events="course,teacher,class,kind,hours_per_week\nAlgebra,Lee,A,,2\nOptics,Kim,A,lab,2\nAcoustics,Kim,A,lab,2\n")
        self.shown()
        for part in ("formulation = faculty", "assuming a week", "kind 'lab' use the rooms L", "`lab = 2` under [durations]", "`double_lectures` has no effect",
                     "`building` has no effect", "'Algebra' asks for no type of room"):
            self.assertEqual(self.said.count(part), 1, part)

    def test_many_of_one_sort_hide_no_other(self):
        self.folder(rooms=ROOMS, teachers="name\nLee\n", events="course,teacher,class\n" + "".join(f"Course {i},Guest {i},G{i}\n" for i in range(40)) +
                    "Acoustics,Lee,A\nAcuostics,Lee,B\n")
        self.shown()
        self.assertIn("Acuostics", self.said)
        self.assertLess(self.said.count("Guest"), 10)

    def test_all_is_every_group_a_heading_no_event_and_yes_no_day(self):
        self.folder(rooms=ROOMS, teachers="name,available\nLee,1\nKim,1\nHead,1\n", events=EVENTS + "Second term,,\nAssembly,Head,All\n")
        found = self.shown()
        self.assertEqual((found["groups"], found["events"]), ("2", "3"))
        self.write("t.csv", "event,day,period,room\nAlgebra,2,1,R1\nOptics,3,1,R1\nAssembly,3,1,R2\n")
        self.assertEqual(pairs(self.call("validate", "f", "t.csv", status=1).out)["violations"], "1")


class Workbooks(Sheets):
    def book(self, events, main="xl/workbook.xml", **options):
        save_workbook(self.dir / "b.xlsx", {"rooms": sheet(ROOMS), "events": sheet(events, **options)}, main)
        return self.shown("b.xlsx")

    def test_a_merged_range_holds_to_its_last_row_and_no_further(self):
        self.book("course,teacher,class\nAlgebra,Lee,A\nOptics,,A\nPoetry,,A\nRhetoric,,A\n", merges=["B2:B4"])
        self.solved("b.xlsx")
        week = self.call("show", "b.xlsx", "t.csv", "--lecturer", "Lee").out
        self.assertEqual([name in week for name in ("Algebra", "Optics", "Poetry", "Rhetoric")], [True, True, True, False])

    def test_cells_that_are_not_what_they_seem_are_named(self):
        found = self.book([["course", "teacher", "class"], ["Algebra", ('t="e"', "<v>#REF!</v>"), "A"], ["Optics", "Ann Lee", ('s="1"', "<v>45000</v>")],
                           ["Poetry", "Ann\nLee", "A"], ["Latin", "Ann Lee", "A"]], hidden=[5])
        self.assertEqual(found["lecturers"], "1")
        for message in (r":2: warning.*#REF!", r":3: warning.*date.*2023-03-15", r":5: warning.*hidden"):
            self.assertRegex(self.said, message)

    def test_a_text_with_a_stored_value_is_read_once(self):
        self.book([["course", "teacher", "class"], [('t="inlineStr"', "<v>Algebra</v><is><t>Algebra</t></is>"), "Lee", "A"]])
        self.assertEqual([row["event"] for row in self.solved("b.xlsx")], ["Algebra"])

    def test_parts_elsewhere_a_far_cell_and_empty_rows_change_nothing(self):
        plain = self.book(EVENTS)
        self.assertEqual(self.book(EVENTS, main="content/main.xml"), plain)
        self.assertEqual(self.book(EVENTS, more='<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), plain)
        self.assertEqual(self.book(EVENTS, more="".join(f'<row r="{r}"><c r="A{r}" s="1"/></row>' for r in range(4, 50000))), plain)
