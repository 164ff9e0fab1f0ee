"""What a report warns of, and that it stays silent when there is no cause."""
import csv
import html
import re
import shutil
import tarfile

from support import FIXTURES, Case, rows

EXPERIMENT = """[experiment]
name = x
repetitions = 2
[algorithm sa]
moves = 300
[algorithm direct-vns]
moves = 300
variant = basic
[dataset campus]
path = campus.ectt
"""


def change_cells(path, changes, **where):
    table = rows(path)
    for row in table:
        if all(row[column] == value for column, value in where.items()):
            row.update(changes)
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, table[0].keys(), lineterminator="\n")
        writer.writeheader()
        writer.writerows(table)


class Cautions(Case):
    def statements(self):
        """Each item of the page's lists, and whether it is a warning."""
        page = (self.results / "report.html").read_text()
        return {html.unescape(item): bool(warns) for warns, items in re.findall(r"(?s)<ul( class=warnings)?[^>]*>(.*?)</ul>", page)
                for item in re.findall(r"<li>(.*?)</li>", items)}

    def assert_says(self, opening, as_warning, usual):
        found = {text: warns for text, warns in self.statements().items() if text.startswith(opening)}
        self.assertEqual(list(found.values()), [as_warning], (opening, self.statements()))
        self.assertFalse([text for text in usual if text[:25] == opening[:25]], opening)


class Experiments(Cautions):
    def run_with(self, old="", new=""):
        shutil.rmtree(self.results, ignore_errors=True)
        self.write("experiments.conf", EXPERIMENT.replace(old, new, 1) if old else EXPERIMENT + new)
        return self.call("run").err

    def test_unequal_terms(self):
        for name in ("campus.ectt", "campus.sol"):
            shutil.copy(FIXTURES / name, self.dir)
        self.run_with()
        usual = self.statements()
        for old, new, opening, as_warning in (
                ("moves = 300", "moves = 300\nfinish = rooms", "The algorithms had unlike finishes, so they are not compared on equal terms: "
                 "descent for direct-vns; rooms for sa.", True),
                ("moves = 300", "moves = 300\nfinish = annealing", "The finish of sa was annealing", False),
                ("basic", "basic\nskew = 1, 2", "A grid varies skew of direct-vns where that has no effect", True),
                ("", "start = campus.sol", "On campus the direct algorithms started from a given timetable.", False),
                ("", "weight.room_stability = 3", "The costs on campus (room_stability=3", False),
                ("", "best_known = 9000", "Runs beat the best known cost: sa on campus (", True),
                ("", "[algorithm vns]", "Repeats of a deterministic run (vns) are repeated timings", False),
                ("moves = 300", "moves = 300\ntime_limit = 9", "sa and direct-vns have different time limits", False),
                ("moves = 300", "moves = 100000000000\ntime_limit = 0.01", "The time limit cut 2 runs of sa short", True)):
            self.run_with(old, new)
            self.assert_says(opening, as_warning, usual)
        self.assertIn("skew of direct-vns has no effect", self.run_with("basic", "basic\nskew = 1, 2"))

    def test_stored_runs_that_are_left_over_or_impossible(self):
        shutil.copy(FIXTURES / "campus.ectt", self.dir)
        self.run_with()
        usual = self.statements()
        self.edit("experiments.conf", "moves = 300", "moves = 301")
        self.call("run")
        self.assert_says("4 stored records repeat others, or belong to other plans", False, usual)
        change_cells(self.results / "plan.csv", {"lower_bound": "9000"})
        self.call("report", self.results)
        self.assert_says("Costs on campus are below the published lower bound", True, usual)
        change_cells(self.results / "plan.csv", {"calibrated": "1"}, algorithm="sa")
        self.call("report", self.results)
        self.assert_says("Only some of the runs were calibrated", True, usual)


class Tuning(Cautions):
    def test_races_that_do_not_fit_the_runs(self):
        with tarfile.open(FIXTURES / "reports.tar.xz") as archive:
            archive.extractall(self.dir)
        self.results = self.dir / "results/few"
        races = self.results / "tuning/races.csv"
        stored = races.read_bytes()
        self.call("report", self.results)
        usual = self.statements()
        for changes, opening in (
                ({"at_edge": "repair"}, "Tuning left repair of vns at yes, the edge of its range (no, yes); widen it with tune.repair."),
                ({"chosen": "k=4.0 repair=no"}, "Another value replaces the tuned one of vns: repair on made1 and repair on faculty40."),
                ({"failed_runs": "7"}, "In the tuning of vns, 7 of 200 runs failed"),
                ({"budget": "100"}, "The algorithms were not tuned alike.")):
            races.write_bytes(stored)
            change_cells(races, changes, algorithm="vns")
            self.call("report", self.results)
            self.assert_says(opening, True, usual)
