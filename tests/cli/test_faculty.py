"""A faculty's own sheets, as CSV files and as a workbook."""
import collections
import re
import shutil
import zipfile

from support import FIXTURES, Case, pairs, rows, tool

SHEETS = {
    "Courses": "Subject,Teacher,Class,Per week,Type\nAlgebra,T1,A,4,Theory\nAlgebra,T1,B,4,Theory\nOptics,T2,A;B,3,Lab\nArt,TBD,A,1,\nMusic,TBD,B,1,\n",
    "Rooms": "Room,Type\nR1,Classroom\nL1,Physics lab\nR2,Classroom\n",
    "Teachers": "id,name\nT1,Ann Lee\nT2,Bo Kim\n",
    "Unavailable": "teacher,day,period\nAnn Lee,Mittwoch,*\n",
}
WEEK = "[week]\ndays = 5\nperiods = 6\n"


def write_workbook(path, sheets):
    """With a merged title, shared and inline texts, a formula's stored value, and an empty sheet."""
    texts, parts = [], {}
    for number, text in enumerate(["", *sheets.values()]):
        body = '<row r="1"><c r="A1" t="inlineStr"><is><t>Rooms</t></is></c></row>' if text else ""
        for r, line in enumerate(text.splitlines(), 3):
            body += f'<row r="{r}">'
            for column, value in zip("ABCDEFG", line.split(",")):
                if value == "4":
                    body += f'<c r="{column}{r}"><f>2*2</f><v>3.9999999999999996</v></c>'
                elif value:
                    body += f'<c r="{column}{r}" t="s"><v>{len(texts)}</v></c>'
                    texts.append(f"<si><r><t>{value[0]}</t></r><r><t>{value[1:]}</t></r><rPh><t>sound</t></rPh></si>")
            body += "</row>"
        parts[f"xl/{number}.xml"] = f'<worksheet><sheetData>{body}</sheetData><mergeCells><mergeCell ref="A1:C1"/></mergeCells></worksheet>'
    names = list(enumerate(["Sheet1", *sheets]))
    parts["xl/texts.xml"] = f"<sst>{''.join(texts)}</sst>"
    parts["xl/workbook.xml"] = '<workbook xmlns:r="r"><sheets>' + "".join(f'<sheet name="{name}" r:id="r{i}"/>' for i, name in names) + "</sheets></workbook>"
    parts["xl/_rels/workbook.xml.rels"] = ('<Relationships><Relationship Id="t" Type="x/sharedStrings" Target="/xl/texts.xml"/>' +
                                           "".join(f'<Relationship Id="r{i}" Target="{i}.xml"/>' for i, _ in names) + "</Relationships>")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)


class Faculty(Case):
    def folder(self, **sheets):
        shutil.rmtree(self.dir / "f", ignore_errors=True)
        (self.dir / "f").mkdir()
        for name, text in sheets.items():
            self.write("f/dataset.conf" if name == "conf" else f"f/{name}.csv", text)

    def solved(self, dataset="f"):
        self.said = self.call("solve", dataset, "--algorithm", "sa", "--set", "moves=100000", "--output", "t.csv").err
        return rows(self.dir / "t.csv")

    def test_sheets_as_they_come_give_a_timetable_of_use(self):
        self.folder(**SHEETS)
        days, rooms = collections.defaultdict(set), collections.defaultdict(set)
        for row in self.solved():
            days[row["event"].split("/")[0]].add(row["day"])
            rooms[row["event"].split("/")[0]].add(row["room"])
        self.assertEqual([days["Algebra"], days["Algebra (2)"]], [set("1245")] * 2)
        self.assertEqual((len(days["Optics"]), rooms["Optics"]), (3, {"L1"}))
        self.assertNotIn("L1", rooms["Algebra"])
        for part in ("5 days from Monday, with 8 periods", "'TBD'", "no size is given", "no capacity is given"):
            self.assertIn(part, self.said)
        self.assertEqual(pairs(self.call("show", "f").out)["lecturers"], "2")

    def test_a_workbook_reads_as_its_sheets_do_and_is_stored_as_csv(self):
        self.folder(**SHEETS)
        plain = self.call("show", "f").out
        write_workbook(self.dir / "book.xlsx", SHEETS)
        self.assertEqual(self.call("show", "book.xlsx").out, plain)
        (self.dir / "f/Rooms.csv").unlink()
        write_workbook(self.dir / "f/rooms.xlsx", {"Tabelle": SHEETS["Rooms"]})
        self.assertEqual(self.call("show", "f").out, plain)
        self.write("experiments.conf", "[experiment]\nname = x\nalgorithms = vns\nrepetitions = 1\n[dataset b]\npath = book.xlsx\n")
        self.call("run")
        (self.dir / "book.xlsx").unlink()
        self.call("report", self.results)
        write_workbook(self.dir / "book.xlsx", {**SHEETS, "Settings": "key,value\nDays,4\nperiods,7\n"})
        self.assertIn("days: 4\nperiods: 7", self.call("show", "book.xlsx").out)
        write_workbook(self.dir / "book.xlsx", {**SHEETS, "Unavailable": "teacher,day\nNobody at all,Mon\n"})
        self.assertIn("book.xlsx[Unavailable]:4: error", self.call("show", "book.xlsx", status=2).err)

    def test_a_released_folder_keeps_its_cost_and_hears_how_to_spread(self):
        sheets = dict(groups="group,students\nA,10\n", rooms="room,capacity\nR,30\n", events="course,teacher,class,per_week\nM,K,A,3\n")
        self.write("t.csv", "event,day,period,room\nM/1,1,1,R\nM/2,1,2,R\nM/3,1,3,R\n")
        self.folder(conf=WEEK, availability="nothing that we know\n", **sheets)
        kept = self.call("validate", "f", "t.csv")
        self.assertEqual(pairs(kept.out)["cost"], "0.00")
        self.assertIn("formulation = faculty", kept.err)
        self.folder(conf=WEEK + "[rules]\nformulation = faculty\n", **sheets)
        self.assertEqual(pairs(self.call("validate", "f", "t.csv").out)["cost"], "20.00")
        self.folder(courses="course,min_days\nM,2\n", **sheets)
        self.assertEqual(pairs(self.call("validate", "f", "t.csv").out)["cost"], "10.00")

    def test_availability_is_not_taken_for_its_opposite(self):
        sheets = dict(rooms="room\nR\n", events="event,teacher,class\nM,K,A\n")
        self.folder(availability="name,day,period\nK,Sat,9\n", **sheets)
        self.assertEqual([(row["day"], row["period"]) for row in self.solved()], [("6", "9")])
        self.folder(availability="name,day,period,available\nK,Mon-Thu,*,no\nK,Fri,2-8,no\n", **sheets)
        self.assertEqual([(row["day"], row["period"]) for row in self.solved()], [("5", "1")])
        self.folder(rooms="room\nK\n", events=sheets["events"], unavailable="name,day\nK,Mon\n")
        self.assertIn("both a lecturer and a room", self.call("show", "f", status=2).err)

    def test_one_message_lists_what_is_missing(self):
        self.folder(teachers=SHEETS["Teachers"])
        self.assertRegex(self.call("show", "f", status=2).err, r"\Af: error: the dataset lacks events.csv.*rooms.csv.*\n\Z")

    def test_a_slip_in_a_name_is_noticed_and_numbered_names_are_not(self):
        self.folder(rooms="room\nR\n", events="event,teacher,class\na,Maria Ivanova,A\nb,Maria Ivanvoa,A\nc,Teacher 11,A\nd,Teacher 12,A\n")
        said = self.call("show", "f").err
        self.assertIn("'Maria Ivanvoa' looks like 'Maria Ivanova'", said)
        self.assertNotIn("Teacher 1", said)

    def test_each_week_prints_on_a_sheet_with_the_facultys_words(self):
        self.folder(**SHEETS)
        self.solved()
        self.call("show", "f", "t.csv", "--html", "weeks.html")
        tool("chromium", "--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={self.dir}/browser", "--print-to-pdf=weeks.pdf", "weeks.html",
             cwd=self.dir)
        pages = tool("pdftotext", "weeks.pdf", "-", cwd=self.dir).split("\f")[1:-1]
        self.assertEqual([len(re.findall("Donnerstag", page)) for page in pages], [1] * (2 + 2 + 3))
        self.assertIn("Ann Lee", pages[0])

    def test_a_solvers_trailer_is_passed_over_and_a_cut_file_is_not(self):
        instance = self.dir / "campus.ectt"
        shutil.copy(FIXTURES / "campus.ectt", instance)
        clean = (FIXTURES / "campus.sol").read_text()
        cost = pairs(self.call("validate", instance, FIXTURES / "campus.sol").out)["cost"]
        for trailer in ("EOF", "35\n", "Elapsed time 12.5 s\nbest of 3 runs\n"):
            self.write("t.sol", clean + trailer)
            self.assertEqual(pairs(self.call("validate", instance, "t.sol").out)["cost"], cost)
        self.write("t.sol", clean + "mat")
        self.assertIn("cut off", self.call("validate", instance, "t.sol", status=2).err)
