"""A report says by how much one algorithm is better, and how surely. Joins say what was not alike."""
import os
import re
import shutil
import unittest
from pathlib import Path

from scripted import Scripted
from support import FIXTURES, ROOT, WITH_GNUPLOT, Case, extend_first_record, rows

STUDY = ROOT / "results/study"


def alike(datasets, **runs):
    return {f"d{i}": runs for i in range(datasets)}


class Estimates(Scripted):
    def row(self, algorithm, reference):
        return next(row for row in self.table("estimates") if (row["algorithm"], row["reference"]) == (algorithm, reference))

    def test_the_report_leads_with_the_ratio_and_both_intervals(self):
        # With the shift of 10 the ratio is 1/2 on each dataset. A mean of logarithms has the variance (ln 1.5 / 2)^2, so the
        # standard error is that root times sqrt(8) / 4, and t for 8 degrees of freedom is 2.306: a factor of 1.3918.
        out = self.run_scripted(alike(4, a=[10, 20], b=[30, 50])).out
        self.assertEqual(out.strip().splitlines()[0],
                         "On these 4 instances, a's shifted geometric mean cost is 50.0% below b's (95% interval: 30.4% to 64.1%). "
                         "On other instances like them, the 95% interval is 30.4% to 64.1%.")
        self.assertIn("a is better than b.", out)
        row = self.row("b", "a")
        self.assertEqual([round(float(row[key]), 3) for key in ("ratio", "low", "high")], [2, 1.437, 2.784])
        self.assertEqual((row["time_limit"], row["datasets"], row["verdict"], self.row("a", "b")["verdict"]), ("0.4", "4", "worse", "better"))
        page = (self.results / "report.html").read_text()
        self.assertLess(page.index("shifted geometric mean cost is 50.0%"), page.index("best mean rank"))

    def test_the_keys_shift_margin_and_control(self):
        costs = alike(10, a=[90, 90], b=[95, 95])
        self.assertIn("a is better than b.", self.run_scripted(costs).out)
        self.assertEqual(self.row("b", "a")["ratio"], "1.050000")
        self.assertIn("a is equivalent within 6% to b.", self.run_scripted(costs, more="[report]\nmargin = 0.06\n").out)
        out = self.run_scripted(costs, more="[report]\nshift = 410\ncontrol = b\n").out
        self.assertEqual((self.row("b", "a")["ratio"], self.row("b", "a")["verdict"]), ("1.010000", "equivalent"))
        self.assertIn("a's shifted geometric mean cost is 1.0% below b's", out)
        self.edit("x.conf", "shift = 410", "shift = 0")
        self.assertRegex(self.call("run", "x.conf", status=2).err, r"x.conf:\d+: error: shift")

    def test_bold_is_the_best_or_its_equivalent_and_undecided_has_a_mark(self):
        out = self.run_scripted(alike(10, best=[200, 200], same=[201, 201], vague=[150, 270], poor=[250, 250])).out
        self.assertRegex(out, r"best is better than poor; equivalent within 2% to same; undecided against vague \(\w+ \d+ repetitions would")
        mean = next(line for line in (self.results / "comparison.md").read_text().splitlines() if line.startswith("| Mean |"))
        self.assertEqual([cell.strip() for cell in mean.split("|")[3:-1:2]], ["**200.0**", "**201.0**", "210.0 °", "250.0"])

    def test_it_tells_where_the_plain_means_point_the_other_way(self):
        out = self.run_scripted({"d0": dict(a=[0], b=[30]), "d1": dict(a=[270], b=[170])}).out
        self.assertIn("37.6% below b's (one complete run gives no interval)", out)
        self.assertIn("points the other way: b's is 25.9% below a's", out)
        self.assertEqual((self.row("a", "b")["low"], self.row("a", "b")["verdict"]), ("", "undecided"))

    def test_one_sentence_explains_where_the_rank_tests_disagree(self):
        # a wins on all ten datasets, which is significant, by 5% and then by only 1%.
        self.assertNotIn("seem to disagree", self.run_scripted(alike(10, a=[190, 190], b=[200, 200])).out)
        self.assertNotIn("allow", (self.results / "estimates.md").read_text())
        out = self.run_scripted(alike(10, a=[198, 198], b=[200, 200]), name="near", more="[report]\ncontrol = b\n").out
        self.assertIn("On a the rank tests and the estimates seem to disagree", out)
        self.assertNotIn("allow", (self.dir / "results/near/estimates.md").read_text())

    def test_one_dataset_with_costs_of_0_prints_no_nan_and_warns(self):
        out = self.run_scripted(alike(1, a=[0, 0], b=[0, 0])).out
        self.assertIn("undecided against b (about 5 repetitions would decide)", out)
        self.assertIn("Take care", out)
        self.assertEqual([self.row("a", "b")[key] for key in ("ratio", "low", "wide_low")], ["1.000000", "1.000000", ""])
        for text in (out, (self.results / "report.html").read_text(), (self.results / "estimates.tex").read_text()):
            self.assertNotRegex(text, r"(?i)\b(nan|inf)\b")

    def test_a_users_table_and_figure_called_estimates_keep_their_files(self):
        self.run_scripted(alike(2, a=[1, 2], b=[3, 4]), more="[table estimates]\nkind = summary\n")
        self.assertEqual(("median" in self.table("estimates")[0], "ratio" in self.table("estimates_2")[0]), (True, True))
        self.run_scripted(alike(2, a=[1, 2], b=[3, 4]), more="[figure estimates]\nkind = gaps\n")
        self.assertEqual(("Gap to" in self.script("estimates"), "Ratio to a" in self.script("estimates_2")), (True, True))

    def test_a_join_says_who_had_how_many_runs(self):
        self.run_scripted(alike(1, a=[5, 6, 7]), name="one")
        self.run_scripted(alike(1, b=[4, 9]), name="two")
        self.call("report", "results/one", "results/two", "--name", "x")
        table = (self.results / "comparison.md").read_text()
        self.assertRegex(table, "best of 3.*best of 2")
        self.assertNotIn("**4**", table)


class Study(Case):
    def test_the_stored_study_gets_its_estimates_on_one_screen(self):
        out = self.call("report", STUDY / "itc2007-cb", "--name", "x").out
        row = next(row for row in rows(self.results / "estimates.csv") if (row["time_limit"], row["algorithm"], row["reference"]) == ("10", "direct-ma", "sa"))
        # From the stored costs, with SciPy.
        self.assertEqual([round(float(row[key]), 3) for key in ("ratio", "low", "high", "wide_low", "wide_high")], [1.016, 1.002, 1.031, 0.994, 1.039])
        self.assertLessEqual(len(out.splitlines()), 24)
        self.assertIn("replaces the report on itc2007-cb", self.call("report", STUDY / "itc2019", "--name", "x").err)
        self.assertIn("Cost over best known", (self.dir / "plots/x/cost_by_budget.gp").read_text())
        self.assertIn("in percent of that", (self.dir / "plots/x/gaps.tex").read_text())


class Joins(Case):
    def ran(self, name, sections, top="algorithms = sa\nrepetitions = 1\ntime_limit = 0.01"):
        self.write(f"{name}.conf", f"[experiment]\n{top}\n{sections}")
        self.call("run", f"{name}.conf")
        return f"results/{name}"

    def datasets(self):
        return sorted({(row["dataset"], row["family"]) for row in rows(self.results / "plan.csv")})

    def setUp(self):
        super().setUp()
        for name in ("p", "q", "m", "n"):
            shutil.copy(FIXTURES / "campus.ctt", self.dir / f"{name}.ctt")

    def test_names_and_families_do_not_depend_on_the_order(self):
        one = self.ran("one", "[dataset zeta]\npath = college\nfamily = held-out\n")
        two = self.ran("two", "[dataset alpha]\npath = college\nfamily = my training\n", top="algorithms = ga")
        for folders in ((one, two), (two, one)):
            self.assertIn("counts it as training", self.call("report", *folders, "--name", "x").err)
            self.assertEqual(self.datasets(), [("alpha", "my training")])

    def test_one_problem_joins_the_study_as_often_as_the_user_has_it(self):
        self.call("pack", self.ran("set", "[dataset d]\npath = p.ctt, q.ctt\n"), "study/set")
        for path, expected in (("m.ctt, n.ctt", ["m", "n"]), ("m.ctt*", ["m"]), ("q.ctt*", ["q"])):
            mine = self.ran("mine", f"[dataset d]\npath = {path}\n", top="algorithms = ga\nrepetitions = 1\ntime_limit = 0.01")
            done = self.call("report", mine, "--study", "--name", "x", env={"TTBENCH_STUDY": str(self.dir / "study"), "PATH": "/nonexistent"})
            self.assertEqual([name for name, _ in self.datasets()], expected)
            self.assertEqual(len(rows(self.results / "runs.csv")), 2 * len(expected))
        self.assertIn("ga was not tuned here", done.err)
        self.assertIn("defaults of sa were tuned by irace", (self.results / "report.html").read_text())
        self.assertRegex((self.results / "constraints.md").read_text(), r"\| Constraint \| ga \|\n")

    def test_of_two_copies_in_the_study_the_first_joins(self):
        study = self.ran("set", "[dataset college]\npath = college\n[dataset d]\npath = p.ctt, q.ctt\n")
        self.call("pack", study, "study/set")
        mine = self.ran("mine", "[dataset z]\npath = m.ctt\n", top="algorithms = ga\nrepetitions = 1\ntime_limit = 0.01")
        self.call("report", mine, "--study", "--name", "x", env={"TTBENCH_STUDY": str(self.dir / "study"), "PATH": "/nonexistent"})
        self.assertEqual(self.datasets(), [("p", "d")])
        self.assertEqual(len(rows(self.results / "runs.csv")), 2)

    def test_two_algorithms_never_share_a_label(self):
        one = self.ran("one", "[algorithm sa]\nlabel = Tabu\n[dataset d]\npath = college\n")
        two = self.ran("two", "[algorithm Tabu]\ntype = ga\n[dataset d]\npath = college\n", top="repetitions = 1")
        self.call("report", one, two, "--name", "x")
        self.assertEqual([row["label"] for row in rows(self.results / "plan.csv")], ["Tabu", "Tabu (two)"])

    def test_builds_differ_only_if_the_code_of_their_runs_may(self):
        ours = self.ran("ours", "[dataset d]\npath = college\n", top="algorithms = ga, ma\nrepetitions = 1")
        for name, warns in (("ma", False), ("vns", True)):
            theirs = self.ran(name, "[dataset d]\npath = college\n", top=f"algorithms = {name}\nrepetitions = 1\nseed = 5")
            extend_first_record(self.dir / theirs, build="other")
            done = self.call("report", ours, theirs, "--name", "x")
            self.assertEqual(len({row["build"] for row in rows(self.results / "runs.csv")}), 2)
            self.assertEqual("different builds" in done.err, warns, name)

    def test_builds_of_format_1_always_differ(self):
        shutil.copytree(FIXTURES / "format-1", self.dir / "old")
        self.assertNotIn("different builds", self.call("report", "old", "--name", "x").err)
        extend_first_record(self.dir / "old", build="other")
        self.assertIn("different builds", self.call("report", "old", "--name", "y").err)

    def test_pack_keeps_no_run_of_an_earlier_making(self):
        folder = self.ran("one", "[dataset d]\npath = college\n")
        self.call("pack", folder, "small")
        self.call("pack", folder, "small")
        self.call("run", "one.conf", "--fresh")
        self.assertIn("1 of these runs from an earlier making", self.call("pack", folder, "small", status=2).err)

    def test_pack_keeps_the_tuned_values(self):
        folder = self.ran("one", "[dataset d]\npath = college\n")
        self.write(f"{folder}/tuning/races.csv", (ROOT / "algorithms/defaults/curricula-relaxed.csv").read_text())
        self.call("pack", folder, "small")
        self.call("report", "small")
        self.assertEqual(rows(self.dir / "small/tuned.csv")[0]["chosen"], rows(ROOT / "algorithms/defaults/curricula-relaxed.csv")[0]["chosen"])


class Gnuplots(Case):
    LABEL = 'GA@32 "1" `2` \\3'

    def draw(self, environment):
        self.write("experiments.conf", "[experiment]\nname = x\nalgorithms = ga, ma\nrepetitions = 3\ntime_limit = 0.01\n"
                                       f"[algorithm ga]\nlabel = {self.LABEL}\n[dataset d]\nevents = 24, 30\n")
        self.assertNotIn("could not draw", self.call("run", env=environment).err)
        for figure in ("estimates", "boxes", "convergence"):
            text = re.sub("<[^>]*>", "", (self.dir / f"plots/x/{figure}.svg").read_text()).replace("&quot;", '"')
            self.assertIn(self.LABEL, text)

    def test_the_installed_one(self):
        self.draw(WITH_GNUPLOT)

    @unittest.skipUnless(os.environ.get("GNUPLOT6"), "GNUPLOT6 names no gnuplot of version 6")
    def test_version_6(self):
        self.draw({"PATH": str(Path(os.environ["GNUPLOT6"]).resolve().parent)})
