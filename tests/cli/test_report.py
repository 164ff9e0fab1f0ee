"""Tables, figures and pages."""
import html
import json
import re
import shutil
import statistics
import subprocess
from xml.etree import ElementTree

from support import FIXTURES, ROOT, WITH_GNUPLOT, Case, extend_first_record, repetitive, rows, tool

# In a shell, gnuplot, LaTeX, HTML or a spreadsheet, some part of this would be more than text.
AWKWARD = "=a_b&c%d#e$f'g\"h<i>`>j`Щ"


def squeezed(text):
    return re.sub(r"\s", "", text)


class Report(Case):
    def compile_tables(self):
        log = tool("pdflatex", "-halt-on-error", "-no-shell-escape", "tables.tex", cwd=self.results)
        self.assertNotIn("Overfull", log)
        self.assertNotIn("Float too large", log)
        return tool("pdftotext", "-raw", "tables.pdf", "-", cwd=self.results)

    @repetitive
    def test_panels_of_different_scales_keep_their_own_labels(self):
        self.write("experiments.conf", "[experiment]\nname = x\nrepetitions = 2\nalgorithms = ga, ma, sa\n[algorithm ma]\niterations = 9\n"
                   "[algorithm sa]\nmoves = 200000\n[dataset d]\nevents = 18, 24, 30, 45, 60, 90, 130, 260\n")
        self.call("run", env=WITH_GNUPLOT)
        self.assert_no_labels_overlap(self.dir / "plots/x")
        self.assertIn("| Parameter | ga-d18 | ma-d18 |", (self.results / "parameters.md").read_text())

    def test_all_who_tie_for_the_lead_are_named(self):
        twins = "[experiment]\nrepetitions = 1\n[algorithm a]\ntype = vns\n[algorithm b]\ntype = vns\n[dataset d]\nevents = 18"
        self.write("experiments.conf", twins)
        self.assertRegex(self.call("run").out, r"median cost is lowest, at [\d.]+, for a and b\.")
        self.write("experiments.conf", twins + ", 20")
        self.assertIn("a has the best mean rank, 1.50, shared with b,", self.call("run").out)

    def test_a_claim_of_equality_fails_where_the_costs_are_far_apart(self):
        self.write("experiments.conf", "[experiment]\nname = x\nalgorithms = ga, ma, vns\nrepetitions = 1\n[algorithm ma]\npopulation = 2\nparents = 2\n"
                                       "mutants = 0\niterations = 1\n[dataset d]\nevents = 90\ninstances = 7\nvns.k = 2, 4, 8, 16\n"
                                       f"[report]\npublished = {ROOT / 'datasets/published.csv'}\n")
        self.call("run")
        least = {}
        for row in rows(self.results / "runs.csv"):
            key = row["dataset"], row["algorithm"]
            least[key] = min(least.get(key, 1e9), float(row["cost"]))
        self.assertLess(max(cost / least[dataset, "ma"] for (dataset, algorithm), cost in least.items() if algorithm == "vns"), 1 / 1.1)
        self.assertEqual([row["verdict"] for row in rows(self.results / "claims.csv") if row["number"] == "4a"], ["fails"])

    @repetitive
    def test_the_papers_experiment(self):
        self.call("init")
        self.edit("experiments.conf", "instances = 50", "instances = 7")
        self.edit("experiments.conf", "literal_builds = 8", "literal_builds = 2")
        self.edit("experiments.conf", "literal_runs = 1\nvns", "literal_runs = 1\nliteral_builds = 2\nvns")
        self.edit("experiments.conf", "literal_runs = 1\nga", "literal_runs = 1\nliteral_builds = 2\nga")
        self.results, plots = self.dir / "results/paper", self.dir / "plots/paper"
        self.assertIn("apt install gnuplot", self.call("run").err)
        self.assertEqual({path.suffix for path in plots.iterdir()}, {".gp", ".tex"})
        self.call("run", env=WITH_GNUPLOT)
        self.assert_no_labels_overlap(plots)
        runs, tables = rows(self.results / "runs.csv"), {n: rows(self.results / f"table{n}.csv") for n in range(1, 6)}
        self.assertEqual({row["status"] for row in runs}, {"ok"})

        def least(dataset, algorithm):
            return min(float(row["cost"]) for row in runs if (row["dataset"], row["algorithm"]) == (dataset, algorithm))

        self.assertEqual([row["evaluator"] for row in tables[1] if row["algorithm"] == "ma"], ["literal"] * 3)
        self.assertEqual([(row["solutions_counted"], row["solutions_built"]) for row in tables[1]], [("2150", "582")] * 4 + [("1900", "332")] * 2)
        self.assertEqual([len(tables[n]) for n in range(2, 6)], [60, 3 * 18, 68, 56])
        for best in (row for row in tables[2] if row["best"] == "1"):
            self.assertEqual(float(best["cost"]), least(best["dataset"], best["algorithm"]))
        self.assertEqual(sum(row["best"] == "1" for row in tables[2]), 6)
        claims = {(row["number"], row["events"]): row for row in rows(self.results / "claims.csv")}
        self.assertEqual({row["faculties"] for row in claims.values()}, {"7"})
        self.assertEqual([claims["4a", events]["published"] for events in ("18", "90", "130")], ["1.609", "1.045", "0.913"])
        ratios = [least(f"large130-{i}", "vns") / least(f"large130-{i}", "ma") for i in range(1, 8)]
        self.assertAlmostEqual(float(claims["4b", "130"]["ours"]), statistics.median(ratios), delta=0.00051)
        self.assertAlmostEqual(float(claims["4b", "130"]["share_true"]), sum(ratio < 1 for ratio in ratios) / 7, delta=0.00051)
        self.assertEqual((claims["1", "130"]["verdict"], float(claims["1", "130"]["p"])), ("holds", 2 / 2**7))
        self.assertIn("GA-N18", (self.results / "table2.md").read_text())
        self.assertEqual({row["verdict"] for row in rows(self.results / "pairwise.csv") if "vns" in row["second"]}, {"too few samples"})
        self.assertIn("Results of VNS on N130", self.compile_tables())
        page = (self.results / "report.html").read_text(encoding="utf-8")
        self.assertEqual(re.findall(r'<figure id="(\w+)"><img', page), ["fig3", "fig3_mean", "fig4", "estimates", "boxes"])
        for phrase in ("reconstructions", "one sample of cost", "best over k"):
            self.assertIn(phrase, page)
        for link in re.findall(r'href="([^"#]+)"', page):
            self.assertTrue((self.results / link).exists(), link)
        self.assertNotRegex(tool("pdffonts", "fig3.pdf", cwd=plots), r"no +(yes|no) +(yes|no) +\d")
        shutil.copy(plots / "fig4.gp", self.dir)
        tool("gnuplot", "fig4.gp", cwd=self.dir)
        self.assertEqual((self.dir / "fig4.png").read_bytes(), (plots / "fig4.png").read_bytes())

    def test_awkward_names_stay_text(self):
        quoted = '"' + AWKWARD.replace('"', '""') + '"'
        self.edit("college/events.csv", "Logic", quoted)
        self.write("experiments.conf", f"[experiment]\nname = x\nrepetitions = 3\n[algorithm {AWKWARD}1]\ntype = vns\nk = 2, 3\n[algorithm ma]\n"
                   f"[dataset {AWKWARD}2]\npath = college\n[dataset other]\nevents = 20\n")
        self.call("run", env=WITH_GNUPLOT)
        self.call("report", self.results, "--ioh", env=WITH_GNUPLOT)
        plots = self.dir / "plots/x"
        for figure in ("boxes", "convergence", "ecdf", "cost_by_time", "cost_by_k", "cost_by_rotation"):
            for text in ("".join(ElementTree.parse(plots / f"{figure}.svg").getroot().itertext()), tool("pdftotext", "-raw", f"{figure}.pdf", "-", cwd=plots)):
                for name in (AWKWARD + "1", AWKWARD + "2"):
                    self.assertIn(name, squeezed(text), figure)
        for script in plots.glob("*.gp"):
            self.assertNotIn("`>j`", script.read_text(encoding="utf-8"))
        self.assertIn("set xtics 1\n", (plots / "cost_by_k.gp").read_text(encoding="utf-8"))  # no k lies between 2 and 3
        self.assertIn(AWKWARD + "2", squeezed(self.compile_tables()))
        self.assertIn(AWKWARD + "2", re.sub(r"\\(.)", r"\1", (self.results / "summary.md").read_text(encoding="utf-8")))
        for page in (self.results / "report.html", next((self.results / "best").glob("a_b*"))):
            self.assertNotIn("<i>", page.read_text(encoding="utf-8"))
            self.assertIn(AWKWARD, html.unescape(page.read_text(encoding="utf-8")))
        for path in [*self.results.glob("*.csv"), *self.results.glob("timetables/*")]:
            self.assertEqual([cell for row in rows(path) for cell in row.values() if cell.startswith("=")], [], path)
        first = rows(self.results / "runs.csv")[0]
        self.assertEqual(first["dataset"], f"'{AWKWARD}2")
        self.call("validate", "college", self.results / first["timetable"])
        self.assertIn(AWKWARD + "2", [json.loads(path.read_text(encoding="utf-8"))["function_name"] for path in self.results.glob("ioh/*/*.json")])
        self.assertIn("runs to do: 0", self.call("run", self.results / "experiment.conf", "--dry-run").out)

    @repetitive
    def test_a_decimal_comma_locale_changes_no_file(self):
        tool("localedef", "-i", "de_DE", "-f", "UTF-8", str(self.dir / "de_DE.UTF-8"), cwd=self.dir)
        german = {**WITH_GNUPLOT, "LOCPATH": str(self.dir), "LC_ALL": "de_DE.UTF-8"}
        self.assertEqual(subprocess.run(["locale", "decimal_point"], env=german, capture_output=True, text=True).stdout, ",\n")
        self.experiment()
        self.call("run")
        shutil.copytree(self.dir / "results", self.dir / "german/results")
        self.call("report", "results/x", env={**WITH_GNUPLOT, "LC_ALL": "C"})
        self.call("report", "german/results/x", env=german)
        files = [path for path in self.dir.glob("*/x/**/*") if path.is_file() and path.suffix != ".pdf"]  # a PDF holds its date
        self.assertIn(".png", {path.suffix for path in files})
        for path in files:
            self.assertEqual(path.read_bytes(), (self.dir / "german" / path.relative_to(self.dir)).read_bytes(), path)

    def test_summary_and_ioh_follow_the_runs(self):
        self.experiment(repetitions=6, more="best_known = 0\n")
        self.call("run")
        self.call("report", self.results, "--ioh")
        runs = [row for row in rows(self.results / "runs.csv") if (row["dataset"], row["algorithm"]) == ("made40", "ma")]
        costs = [float(row["cost"]) for row in runs]
        summary = next(row for row in rows(self.results / "summary.csv") if (row["dataset"], row["algorithm"]) == ("made40", "ma"))
        wanted = dict(best=min(costs), median=statistics.median(costs), mean=statistics.mean(costs), sd=statistics.stdev(costs),
                      gap=statistics.mean(costs), best_known=0)
        for column, value in wanted.items():
            self.assertAlmostEqual(float(summary[column]), value, delta=0.0051)
        scenario = json.loads((self.results / "ioh/ma/IOHprofiler_f2_made40.json").read_text())["scenarios"][0]
        self.assertEqual([run["best"]["y"] for run in scenario["runs"]], costs)
        blocks = (self.results / "ioh/ma" / scenario["path"]).read_text().split("evaluations raw_y cpu_seconds\n")[1:]
        self.assertEqual([block.splitlines()[-1].rsplit(" ", 1)[0] for block in blocks], [f"582 {row['cost']}" for row in runs])

    def test_twenty_algorithms_fit_the_page(self):
        self.write("experiments.conf", "[experiment]\nname = x\nrepetitions = 2\n[report]\ncolumns = 1\n[dataset d]\nevents = 20, 30\n" +
                   "".join(f"[algorithm a rather long name {i}]\ntype = ma\niterations = {i}\n" for i in range(20)))
        self.assertNotIn(".gp", self.call("run", env=WITH_GNUPLOT).err)
        self.assertIn("a rather long name 19", self.compile_tables())
        self.assertRegex(tool("pdftotext", "-raw", "critical_difference.pdf", "-", cwd=self.dir / "plots/x"), r"\b1 6 11 16\b")
        self.assert_no_labels_overlap(self.dir / "plots/x")

    def test_doubtful_times_get_a_warning(self):
        shutil.copytree(FIXTURES / "format-1", self.results)
        extend_first_record(self.results, cpu_model="Other ", wall_microseconds="9000")
        warnings = self.call("report", self.results).err
        self.assertIn("different CPU models", warnings)
        self.assertIn("In 1 run wall time far exceeds CPU time", warnings)

    def test_ioh_has_every_run_from_evaluation_1(self):
        self.edit("college/unavailable.csv", "Smith,1,", "Smith,*,")
        self.experiment(repetitions=2)
        self.call("run")
        self.call("report", self.results, "--ioh")
        path = self.results / "ioh/ga/IOHprofiler_f1_college.json"
        export = json.loads(path.read_text())
        penalty = float(re.search(r"penalty of (\d+)", export["algorithm"]["info"])[1])
        self.assertEqual([run["best"]["y"] // penalty for run in export["scenarios"][0]["runs"]], [1, 1])
        blocks = (path.parent / export["scenarios"][0]["path"]).read_text().split("evaluations raw_y cpu_seconds\n")[1:]
        self.assertEqual([block.split()[0] for block in blocks], ["1", "1"])
