"""What the report concludes when limits, instances and seeds differ, and what it hands to an author."""
from support import Case, rows

EXPERIMENT = """[experiment]
name = {name}
seed = {seed}
algorithms = {algorithms}
repetitions = 2
[algorithm sa]
moves = 2000
[dataset made]
events = {sizes}
[dataset college]
path = college
"""


class Verdicts(Case):
    def run_as(self, name, algorithms="ga, sa", sizes="20, 21, 22", seed=1, more=""):
        self.write(f"{name}.conf", EXPERIMENT.format(name=name, algorithms=algorithms, sizes=sizes, seed=seed) + more)
        self.call("run", f"{name}.conf")

    def join(self):
        self.call("report", "results/a", "results/b", "--name", "x")

    def test_folders_that_differ_in_their_seed_pool(self):
        self.run_as("a")
        self.run_as("b", seed=2)
        self.join()
        runs = [row for row in rows(self.results / "runs.csv") if row["dataset"] == "college"]
        self.assertEqual(sorted((row["algorithm"], row["repetition"]) for row in runs), [(name, n) for name in ("ga", "sa") for n in "1234"])
        self.assertEqual(len({row["seed"] for row in runs}), 8)

    def test_a_join_names_the_instances_that_only_some_ran(self):
        self.run_as("a", algorithms="ga", more="[report]\ncontrol = ga\n")
        self.run_as("b", algorithms="sa", sizes="20, 21")
        self.join()
        page = (self.results / "report.html").read_text()
        self.assertRegex(page, r"(?i)left out[^<]*made22|made22[^<]*left out")
        self.assertIn("control = ga", (self.results / "experiment.conf").read_text())

    def test_the_main_table_has_the_chosen_columns_and_a_mean_for_each_family(self):
        self.run_as("x", more="[table comparison]\ncolumns = best, median\n")
        table = (self.results / "comparison.md").read_text()
        self.assertRegex(table, r"(?i)best.*median")
        self.assertNotIn("±", table)
        self.assertRegex(table, r"Mean.* made\b")

    def test_each_figure_has_a_snippet_that_states_its_runs(self):
        self.run_as("x")
        plots = self.dir / "plots/x"
        self.assertIn("versus", {path.stem for path in plots.glob("*.gp")})
        for script in plots.glob("*.gp"):
            self.assertRegex(script.with_suffix(".tex").read_text(), r"(?s)includegraphics.*\\caption\{.*\bruns?\b")

    def test_a_wide_main_table_is_cut_between_our_columns_and_the_published_ones(self):
        self.write("cited.csv", "instance,method,cost\n" + "".join(f"college,Published method {i},1\n" for i in range(8)))
        self.run_as("x", more="[report]\nliterature = cited.csv\n")
        section = (self.results / "report.html").read_text().split('id="comparison"')[1].split("</section>")[0]
        ours, *published = section.split("<div class=scroll>")[1:]
        self.assertIn(">sa<", ours)
        self.assertNotIn("Published method", ours)
        self.assertEqual("".join(published).count(">Published method"), 8)
