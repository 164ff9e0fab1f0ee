"""ITC-2019, on a term whose costs were worked out on paper, and on generated ones."""
import math
import shutil
import xml.etree.ElementTree as ElementTree

from support import FIXTURES, Case, pairs, rows


class Itc2019(Case):
    def setUp(self):
        super().setUp()
        shutil.copy(FIXTURES / "term.xml", self.dir)
        shutil.copy(FIXTURES / "term-solution.xml", self.dir / "s.xml")

    def test_each_weighted_term(self):
        found = pairs(self.call("validate", "term.xml", "s.xml").out)
        wanted = dict(violations="0", unplaced="0", time="2", room="6", distribution="15", student="7", cost="30")
        self.assertEqual({key: found[key] for key in wanted}, wanted)

    def test_an_unlimited_class_and_a_solution_inside_the_problem_load(self):
        self.edit("term.xml", 'id="1" limit="2"', 'id="1" limit="2147483647"')
        self.edit("term.xml", "</problem>", (self.dir / "s.xml").read_text().split("?>")[1] + "</problem>")
        self.assertEqual(pairs(self.call("validate", "term.xml", "s.xml").out)["cost"], "30")

    def test_a_student_needs_the_parent_of_each_class_and_a_request_for_its_course(self):
        self.edit("term.xml", '<student id="2"><course id="1"/></student>', '<student id="2"/>')
        self.assertEqual(self.call("validate", "term.xml", "s.xml", status=1).out.count("did not ask for its course"), 2)
        self.edit("s.xml", '<student id="1"/><student id="2"/>', '<student id="2"/>')
        self.assertIn("student 1 is in class 2, but not in its parent 1", self.call("validate", "term.xml", "s.xml", status=1).out)

    def test_a_class_that_takes_no_room_takes_none_of_those_it_lists(self):
        self.edit("term.xml", 'room="false">', 'room="false"><room id="1" penalty="9"/>')
        self.edit("s.xml", 'weeks="01">', 'weeks="01" room="1">')
        self.assertIn("class 3 is in room 1, which is not one of its own", self.call("validate", "term.xml", "s.xml", status=1).out)

    def test_a_broken_rule_is_named_with_its_classes(self):
        self.edit("term.xml", 'type="SameDays" penalty="2"', 'type="SameDays" required="true"')
        self.assertRegex(self.call("validate", "term.xml", "s.xml", status=1).out, "classes 2 and 3 break SameDays")

    def test_a_closed_room_and_a_full_class_are_violations(self):
        self.edit("s.xml", 'days="10100" start="96" weeks="11" room="1"', 'days="00001" start="96" weeks="11" room="2"')
        self.assertEqual(pairs(self.call("validate", "term.xml", "s.xml", status=1).out)["violations"], "1")
        self.edit("term.xml", 'id="1" limit="2"', 'id="1" limit="1"')
        self.assertEqual(pairs(self.call("validate", "term.xml", "s.xml", status=1).out)["violations"], "2")

    def test_a_solution_of_another_instance_gets_one_message(self):
        self.call("generate", "g", "--problem", "itc2019", "--events", 80)
        said = self.start("validate", "term.xml", "g/planted.xml").communicate()[1]
        self.assertEqual(len(said.splitlines()), 1)
        self.assertIn("another", said)

    def test_solve_writes_the_header_and_a_legal_timetable(self):
        self.call("generate", "g", "--problem", "itc2019", "--events", 70)
        solved = pairs(self.call("solve", "g/instance.xml", "--algorithm", "sa", "--set", "moves=5000", "--author", "A <&> B", "--output", "t.xml").out)
        header = ElementTree.parse(self.dir / "t.xml").getroot().attrib
        self.assertEqual(set(header), {"name", "runtime", "cores", "technique", "author", "institution", "country"})
        self.assertEqual(header["author"], "A <&> B")
        self.assertEqual(pairs(self.call("validate", "g/instance.xml", "t.xml").out)["cost"], solved["cost"])

    def test_the_papers_algorithms_are_refused_when_planned(self):
        self.write("experiments.conf", "[experiment]\nalgorithms = ga\n[dataset t]\npath = term.xml\n")
        self.assertRegex(self.call("run", status=2).err, "direct-vns")
        self.assertFalse((self.dir / "results").exists())

    def test_the_summary_is_a_geometric_mean(self):
        self.write("experiments.conf", "[experiment]\nname = x\nalgorithms = sa, direct-vns\nrepetitions = 1\n[algorithm sa]\nmoves = 3000\n"
                   "[algorithm direct-vns]\nmoves = 3000\n[dataset t]\npath = term.xml\nbest_known = 10\n"
                   "[dataset g]\nproblem = itc2019\nevents = 70\nbest_known = 2\n")
        self.call("run")
        costs = [float(row["cost"]) for row in rows(self.results / "runs.csv") if row["algorithm"] == "sa"]
        summary = next(line for line in (self.results / "comparison.md").read_text().splitlines() if line.startswith("| Geom"))
        self.assertIn(f"{math.sqrt(costs[0] * costs[1] / 20):.3f}", summary)

    def test_weeks_have_clock_times(self):
        self.assertIn("08:00", self.call("show", "term.xml", "s.xml", "--student", 1, "--html", "w.html").out)
        self.assertIn("Monday", (self.dir / "w.html").read_text())

    def test_a_course_with_too_many_combinations_is_refused(self):
        time = '<time days="10000" start="96" length="1" weeks="11" penalty="0"/>'
        subparts = "".join(f'<subpart id="s{s}">' + "".join(f'<class id="c{s}-{c}" limit="9" room="false">{time}</class>' for c in range(10)) + "</subpart>"
                           for s in range(12))
        self.edit("term.xml", '<config id="1">', '<config id="1">' + subparts)
        self.assertIn("limit", self.call("solve", "term.xml", "--algorithm", "sa", status=2).err)
