"""Mistakes and doubtful cells in a faculty's sheets, as the table of docs/sheets.md lists them."""
from mistakes import Mistakes
from workbooks import save_workbook, sheet

SHEETS = {"events": "course,lecturers,groups,per_week,kind\nAlgebra,Ann Lee,A,2,theory\nOptics,Bo Kim,B,1,lab\n",
          "groups": "group,students\nA,10\nB,20\n", "rooms": "room,capacity,type\nHall,40,theory\nLab,20,lab\n"}


class Sheets(Mistakes):
    def setUp(self):
        super().setUp()
        for name, text in SHEETS.items():
            self.write(f"f/{name}.csv", text)
        self.write("f/dataset.conf", "[rules]\nformulation = faculty\n")

    def refused(self, file, *edits):
        self.expect_of_edits(f"f/{file}", "show f", 2, edits)

    def warned(self, file, *edits):
        self.expect_of_edits(f"f/{file}", "show f", 0, edits)

    def test_settings_and_mappings(self):
        self.refused("dataset.conf", ("", "days = 4", "belongs in the section [week]"),
                     ("", "[week]\ndays = 5\nperiods = 2\nbreaks = 1, 2", "no period for teaching"),
                     ("", "[week]\nfirst_day = Caturday", "weekday's name"), ("", "min_daily = 5\nmax_daily = 4", "above max_daily"),
                     ("", "[sheet evnts]\nis = events", "'events'"), ("", "[sheet rooms]\nis = hall", "cannot be 'hall'"),
                     ("", "[sheet rooms]\ncolour = red", "unknown key"),
                     ("", "[sheet rooms]\ncolumn capacity = weight", "cannot be 'weight'"), ("", "[sheet rooms]\ncolumn seets = capacity", "no column 'seets'"),
                     ("", "[sheet rooms]\nis = groups\n[sheet groups]\nis = groups", "only one sheet"),
                     ("", "[sheet rooms]\nis = settings", "only a workbook's sheet"),
                     ("", "[sheet rooms]\ncolumn capacity = capacity\ncolumn 2 = ignored", "already given on line 4"),
                     ("", "[durations]\nlabs = 2", "no event has"))
        self.warned("dataset.conf", ("", "[durations]\nlab = 9\n[week]\ndays = 5\nperiods = 8", "'Optics' 9 periods, which are cut to the 8"))
        self.warned("notes.csv", ("", "what,why\na,b", "is not read"))
        self.warned("plan.ods", ("", "text", "save it as .xlsx"))
        self.warned("rooms.json", ("", "text", "a sheet is a .csv file"))
        self.conclude("settings")

    def test_events_and_resources(self):
        self.refused("events.csv", ("Lee,A,2", "Lee,A,2,3,4", "7 cells but the header has 5"), ("Ann Lee", 'Ann "Lee', "stray double quote"),
                     ("Lee,A,", "Lee,C,", "'C'"), ("A,2", "A,two", "'two'"), ("kind", "teacher", "appears twice"),
                     ("course,lecturers", "one,two", "no header row"))
        self.warned("events.csv", ("A,2", "A,0", "no meetings"), ("", "Algebra,Ann Lee,A,2,theory", "just as line 2"), ("", "Semester 1,,,,", "heading"),
                    ("", "Total,,,3,", "totals"), ("Lee,A,", "Lee,All,", "every group"), ("Bo Kim", "Lee Ann", "Ann Lee"), ("Bo Kim", "Bo/Kim", "Bo/Kim"),
                    ("", "Logic,Ann Lee and Bo Kim,A,1,theory", "as 2 lecturers"), ("1,lab", "1,studio", "may use any room"),
                    ("kind", "colour", "unknown column 'colour'"),
                    ("A,2", "A,#REF!", "spreadsheet's error"))
        self.refused("groups.csv", ("", "A,5", "'A'"), ("B,20", "B,200", "Optics"), ("B,20", 'B,"1,000"', "ambiguous"))
        self.warned("groups.csv", ("", "Total,30", "otal"), ("B,20", "B,30", "seats the 30 students"), ("B,20", "B,", "empty"))
        self.warned("courses.csv", ("", "course,min_days\nAlgebra,2\nLogic,1", "the course 'Logic'"), ("", "course,hours\nAlgebra,1.5\nOptics,1", "hours"),
                    ("", "course,kind\nAlgebra,lab", "kind"), ("", "course,lecturers\nAlgebra,Cy", "lecturers"))
        self.warned("lecturers.csv", ("", "lecturer\nAnn Lee", "a further lecturer"), ("", "lecturer,unavailable\nAnn Lee,yes\nBo Kim,no", "yes and no"))
        self.conclude("events")

    def test_availability(self):
        self.refused("unavailable.csv", *(("", f"name,day,period,kind\n{row}", cause) for row, cause in (
            ("Ann Lea,1,,", "'Ann Lee'"), ("A,1,,planet", "planet"), ("A,Caturday,,", "weekday's name"), ("A,1,5-2,", "backwards"), (",1,1,", "needs a name"))))
        self.warned("unavailable.csv", ("", "teacher,room,day\nAnn Lee,Hall,1", "a row of its own"))
        self.warned("available.csv", ("", "name,day\nAnn Lee,1-3", "only at the times listed"),
                    ("", "name,day,available\nAnn Lee,1,no\nAnn Lee,2,yes", "says no"))
        self.write("f/rooms.csv", SHEETS["rooms"] + "A,5,theory\n")
        self.refused("unavailable.csv", ("", "name,day\nA,1", "both a"))
        self.conclude("availability")

    def test_workbooks(self):
        events = [line.split(",") for line in SHEETS["events"].splitlines()]
        hidden_column = sheet(events).replace("<sheetData>", '<cols><col min="2" max="2" hidden="1"/><col min="3" max="3"/></cols><sheetData>')
        for text, status, cause in (
                (sheet(events, hidden=[3]), 0, "hidden or filtered out (1 in all)"), (hidden_column, 0, "'lecturers' is hidden"),
                (sheet([*events, ["Logic", "Cy\nDi", "A", "1", "lab"]]), 0, "line break"),
                (sheet([*events, [('s="1"', "<v>45000</v>"), "Cy", "A", "1", "lab"]]), 0, "2023-03-15"),
                (sheet([*events, ["Logic", "Cy", "A", ("", "<f>1+1</f>"), "lab"]]), 2, "no stored value"),
                (sheet(events, more='<row r="90000"><c r="XX90000"><v>1</v></c></row>'), 0, "far from all others"),
                (sheet(events, more='<row r="9"><c r="9A"><v>1</v></c></row>'), 2, "no cell's address"),
                (sheet([*events, [('t="s"', "<v>7</v>")]]), 2, "no text number '7'")):
            save_workbook(self.dir / "book.xlsx", {"events": text, "groups": sheet(SHEETS["groups"]), "rooms": sheet(SHEETS["rooms"])})
            self.expect("show book.xlsx --formulation faculty", status, cause)
        self.conclude("workbooks")
