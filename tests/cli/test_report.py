"""Tables, figures and pages."""
import ctypes
import html
import itertools
import json
import re
import shutil
import statistics
import subprocess
from xml.etree import ElementTree

from support import FIXTURES, WITH_GNUPLOT, Case, rows

# In a shell, gnuplot, LaTeX, HTML or a spreadsheet, some part of this would be more than text.
AWKWARD = "=a_b&c%d#e$f'g\"h<i>`>j`Щ"


def tool(*words, cwd):
    return subprocess.run(words, cwd=cwd, check=True, capture_output=True, encoding="utf-8", errors="replace").stdout


def squeezed(text):
    return re.sub(r"\s", "", text)


class Report(Case):
    def compile_tables(self):
        log = tool("pdflatex", "-halt-on-error", "-no-shell-escape", "tables.tex", cwd=self.results)
        self.assertNotIn("Overfull", log)
        self.assertNotIn("Float too large", log)
        return tool("pdftotext", "-raw", "tables.pdf", "-", cwd=self.results)

    def assert_no_labels_overlap(self, plots):
        figures = list(plots.glob("*.pdf"))
        self.assertTrue(figures)
        for figure in figures:
            boxes = re.findall(r'<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.+?)<', tool("pdftotext", "-bbox", figure, "-", cwd=plots))
            for a, b in itertools.combinations(boxes, 2):
                across, down = (min(float(a[i + 2]), float(b[i + 2])) - max(float(a[i]), float(b[i])) for i in (0, 1))
                # A word's box is higher than its letters.
                self.assertFalse(across > 2 and down > 2, f"{figure.name}: {a[4]} and {b[4]}")

    def test_panels_of_different_scales_keep_their_own_labels(self):
        self.write("experiments.conf", "[experiment]\nname = x\nrepetitions = 2\nalgorithms = ga, ma, sa\n[algorithm ma]\niterations = 9\n"
                   "[algorithm sa]\nmoves = 200000\n[dataset d]\nevents = 18, 24, 30, 45, 60, 90, 130, 260\n")
        self.call("run", env=WITH_GNUPLOT)
        self.assert_no_labels_overlap(self.dir / "plots/x")
        self.assertIn("| Parameter | ga, d18 | ma, d18 |", (self.results / "parameters.md").read_text())

    def test_all_who_tie_for_the_lead_are_named(self):
        twins = "[experiment]\nrepetitions = 1\n[algorithm a]\ntype = vns\n[algorithm b]\ntype = vns\n[dataset d]\nevents = 18"
        self.write("experiments.conf", twins)
        self.assertRegex(self.call("run").out, r"median cost is lowest, at [\d.]+, for a, b\.")
        self.write("experiments.conf", twins + ", 20")
        self.assertIn("The best mean rank, 1.50, shared with b, is that of a,", self.call("run").out)

    def test_the_papers_experiment(self):
        self.call("init")
        self.results, plots = self.dir / "results/paper", self.dir / "plots/paper"
        self.assertIn("apt install gnuplot", self.call("run").err)
        self.assertEqual({path.suffix for path in plots.iterdir()}, {".gp"})
        summary = self.call("run", env=WITH_GNUPLOT).out
        self.assert_no_labels_overlap(plots)
        runs, tables = rows(self.results / "runs.csv"), {n: rows(self.results / f"table{n}.csv") for n in range(1, 6)}
        self.assertEqual(len(runs), 10 * (6 + 3 + 8 + 5))
        self.assertEqual([(row["solutions_counted"], row["solutions_built"]) for row in tables[1]], [("2150", "582")] * 4 + [("1900", "332")] * 2)
        self.assertEqual([len(tables[n]) for n in range(2, 6)], [60, 3 * 18, 68, 56])
        for best in (row for row in tables[2] if row["best"] == "1"):
            self.assertEqual(float(best["cost"]), min(float(row["cost"]) for row in runs if (row["dataset"], row["algorithm"]) == (best["dataset"], best["algorithm"])))
        self.assertEqual(sum(row["best"] == "1" for row in tables[2]), 6)
        claims = rows(self.results / "claims.csv")
        self.assertEqual([row["published_verdict"] for row in claims], ["holds"] * 6)
        self.assertIn("published: 1.61, 1.05, 0.91", summary)
        least = lambda algorithm: min(float(row["cost"]) for row in runs if (row["dataset"], row["algorithm"]) == ("N130", algorithm))
        self.assertTrue(claims[3]["ours"].endswith(f"{least('vns') / least('ma'):.2f}"))
        self.assertEqual({row["verdict"] for row in rows(self.results / "pairwise.csv") if "vns" in row["second"]}, {"too few samples"})
        self.assertIn("Results of VNS on N130", self.compile_tables())
        page = (self.results / "report.html").read_text(encoding="utf-8")
        self.assertEqual(page.count("<img"), len(list(plots.glob("*.gp"))))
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
        for column, value in dict(best=min(costs), median=statistics.median(costs), mean=statistics.mean(costs), sd=statistics.stdev(costs), gap=statistics.mean(costs), best_known=0).items():
            self.assertAlmostEqual(float(summary[column]), value, delta=0.0051)
        scenario = json.loads((self.results / "ioh/ma/IOHprofiler_f2_made40.json").read_text())["scenarios"][0]
        self.assertEqual([run["best"]["y"] for run in scenario["runs"]], costs)
        blocks = (self.results / "ioh/ma" / scenario["path"]).read_text().split("evaluations raw_y\n")[1:]
        self.assertEqual([block.splitlines()[-1] for block in blocks], [f"582 {row['cost']}" for row in runs])

    def test_twenty_algorithms_fit_the_page(self):
        self.write("experiments.conf", "[experiment]\nname = x\nrepetitions = 2\n[report]\ncolumns = 1\n[dataset d]\nevents = 20, 30\n" +
                   "".join(f"[algorithm a rather long name {i}]\ntype = ma\niterations = {i}\n" for i in range(20)))
        self.assertNotIn(".gp", self.call("run", env=WITH_GNUPLOT).err)
        self.assertIn("a rather long name 19", self.compile_tables())
        self.assertRegex(tool("pdftotext", "-raw", "critical_difference.pdf", "-", cwd=self.dir / "plots/x"), r"\b1 6 11 16\b")
        self.assert_no_labels_overlap(self.dir / "plots/x")

    def test_doubtful_times_get_a_warning(self):
        shutil.copytree(FIXTURES / "format-1", self.results)
        journal = next((self.results / "records").iterdir())
        _, first, rest = journal.read_bytes().split(b"#record ", 2)
        body = first.split(b"\n", 1)[1].replace(b"cpu_model ", b"cpu_model Other ").replace(b"wall_microseconds ", b"wall_microseconds 9000")
        xxh64 = ctypes.CDLL("libxxhash.so.0").XXH64
        xxh64.restype, xxh64.argtypes = ctypes.c_uint64, (ctypes.c_char_p, ctypes.c_size_t, ctypes.c_uint64)
        journal.write_bytes(b"#record %d %016x\n%s#record %s" % (len(body), xxh64(body, len(body), 0), body, rest))
        warnings = self.call("report", self.results).err
        self.assertIn("different CPU models", warnings)
        self.assertIn("In 1 run wall time far exceeds CPU time", warnings)

    def test_a_folder_of_format_1_opens_whole(self):
        shutil.copytree(FIXTURES / "format-1", self.results)
        self.assertEqual(self.call("report", self.results, env={**WITH_GNUPLOT, "LC_ALL": "C"}).err, "")
        for row, stored in zip(rows(self.results / "runs.csv"), rows(FIXTURES / "format-1-runs.csv"), strict=True):
            self.assertEqual({key: row[key] for key in stored}, stored)
            if row["status"] == "ok":
                dataset = next((self.results / "datasets").glob(row["dataset"] + "-*"))
                self.assertIn(f"cost: {row['cost']}\n", self.call("validate", dataset, self.results / row["timetable"]).out)
        self.edit("results/x/manifest.csv", "format_version,1", "format_version,99")
        self.assertIn("use a later release", self.call("report", self.results, status=2).err)
