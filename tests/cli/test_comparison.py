"""The comparison that a paper prints: its conclusions, its main table, and that it fits a page."""
import html
import os
import re
import shutil
import statistics

from support import WITH_GNUPLOT, Case, repetitive, rows, tool

CLASSES = ("IEEEtran", "llncs", "elsarticle")
CHROMIUM = ("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync "
            "--dump-dom").split() + ["--no-sandbox"] * (os.geteuid() == 0)
GA = "type = ga\nrepair = yes\npopulation = 2\nparents = 2\n"


class Comparison(Case):
    def run_experiment(self, text, **options):
        self.write("experiments.conf", f"[experiment]\nname = x\n{text}\n")
        return self.call("run", "--fresh", **options)

    @repetitive
    def test_the_best_of_a_grid_does_not_beat_itself(self):
        alarms = 0
        for seed in range(1, 6):
            self.run_experiment(f"seed = {seed}\nrepetitions = 4\n[algorithm one]\n{GA}iterations = 0\n[algorithm grid]\n{GA}iterations = 0\n"
                                "[dataset d]\nevents = 18\ninstances = 20\ngrid.mutants = 0, 1, 2, 3, 4, 5, 6, 7\n"
                                "[dataset e]\nevents = 20\ngrid.mutants = 8, 9")
            alarms += sum(float(row["holm_p"]) < 0.05 for row in rows(self.results / "wilcoxon.csv"))
        self.assertLessEqual(alarms, 1)

    def test_paired_runs_get_a_paired_test(self):
        self.run_experiment("paired = yes\nrepetitions = 30\n[algorithm ga]\niterations = 8, 10\n[dataset d]\nevents = 40")
        pair, = rows(self.results / "pairwise.csv")
        self.assertEqual((pair["test"].lower().split()[0], pair["better"], pair["verdict"]), ("wilcoxon", "ga iterations=10", "significant"))

    @repetitive
    def test_no_quantile_of_the_best_so_far_rises(self):
        self.run_experiment("repetitions = 15\nalgorithms = ga, ma\n[dataset d]\nevents = 130\ngroups = 12\nlecturers = 14\nrooms = 12\ninstances = 3")
        blocks = re.findall(r"# \w+ median lower_quartile upper_quartile\n(.*?)END", (self.dir / "plots/x/convergence.gp").read_text(), re.S)
        self.assertTrue(blocks)
        for block in blocks:
            for column in list(zip(*(map(float, line.split()) for line in block.splitlines())))[1:]:
                drawn = [cost for cost in column if cost == cost]
                self.assertEqual(drawn, sorted(drawn, reverse=True))

    def test_the_main_table_follows_the_runs(self):
        self.write("papers.csv", "instance,formulation,method,statistic,cost,seconds,source\nd40,paper,old,mean,0.01,300,A journal\n")
        self.run_experiment("repetitions = 6\nalgorithms = ga, ma, sa\n[algorithm sa]\nlabel = Annealing\nmoves = 100000\n"
                            "[dataset d]\nevents = 40, 60\n[dataset college]\npath = college\nlabel = The college\nbest_known = 99\n"
                            "[report]\ncontrol = ma\nliterature = papers.csv\n[table short]\nkind = comparison\nalgorithms = sa, ma\ndatasets = d60, d40")
        table = {row["dataset"]: row for row in rows(self.results / "comparison.csv")}
        costs = [float(row["cost"]) for row in rows(self.results / "runs.csv") if (row["dataset"], row["algorithm"]) == ("d40", "ga")]
        self.assertEqual(float(table["d40"]["ga_best"]), min(costs))
        self.assertAlmostEqual(float(table["d40"]["ga_mean"]), statistics.mean(costs), delta=0.0051)
        self.assertEqual([table["d60"][f"{name}_versus_control"] for name in ("ga", "ma", "sa")], ["-", "", "+"])
        self.assertEqual((table["d40"]["old_published_mean"], table["wins"]["ga_mean"]), ("0.01", "0"))
        printed = (self.results / "comparison.md").read_text(encoding="utf-8")
        for part in ("6 runs each under formulation paper", "Annealing", "The college", "−", "300 s; A journal"):
            self.assertIn(part, printed)
        short = rows(self.results / "short.csv")
        self.assertEqual(([row["dataset"] for row in short[:3]], list(short[0])[2]), (["d60", "d40", "mean"], "sa_best"))
        self.assertRegex((self.results / "report.html").read_text(encoding="utf-8"), r"best known[^<]*The college")
        for row in rows(self.results / "constraints.csv"):
            self.assertAlmostEqual(sum(float(cell or 0) for cell in list(row.values())[4:]), float(row["cost"]), delta=0.051)

    def test_a_list_of_limits_and_a_grid_get_their_figures(self):
        self.run_experiment("repetitions = 2\ntime_limit = 0.002, 0.01\nalgorithms = ga, sa\n[algorithm ga]\npopulation = 16, 64\n"
                            "[dataset d]\nevents = 30, 40", env=WITH_GNUPLOT)
        self.assertEqual({row["time_limit"] for row in rows(self.results / "runs.csv")}, {"0.002", "0.01"})
        self.assertIn("limit of 0.01 s, on", (self.results / "comparison.md").read_text(encoding="utf-8"))
        self.assertIn("CPU time limit (s, log scale)", (self.dir / "plots/x/cost_by_budget.svg").read_text(encoding="utf-8"))
        self.assertIn("population", (self.dir / "plots/x/cost_by_parameter.svg").read_text(encoding="utf-8"))
        self.assert_no_labels_overlap(self.dir / "plots/x")

    @repetitive
    def test_21_instances_and_7_algorithms_fit_each_journal_and_screen(self):
        self.run_experiment("repetitions = 2\n" + "".join(f"[algorithm algorithm-{i}]\n{GA}iterations = {i}\n" for i in range(7)) +
                            "[dataset faculty]\nevents = 260\ninstances = 21\nbest_known = 100\n[report]\ncontrol = algorithm-0", env=WITH_GNUPLOT)
        for name in CLASSES:
            self.write("results/x/paper.tex", f"\\documentclass{{{name}}}\\usepackage{{booktabs,graphicx}}\\pagestyle{{empty}}\\begin{{document}}" +
                       "".join(f"\\input{{{table}}}\\clearpage" for table in ("comparison", "features", "summary")) + "\\end{document}")
            log = tool("pdflatex", "-halt-on-error", "-no-shell-escape", "paper.tex", cwd=self.results)
            self.assertNotRegex(log, "Overfull|Float too large", name)
            page = tool("pdftohtml", "-xml", "-stdout", "-zoom", "3", "paper.pdf", cwd=self.results)
            sizes = dict(re.findall(r'<fontspec id="(\d+)" size="(\d+)"', page))
            self.assertGreaterEqual(min(int(sizes[font]) for font in re.findall(r'font="(\d+)">(?:<b>)?\d+\.\d', page)), 3 * 7, name)
        page = html.escape((self.results / "report.html").read_text(encoding="utf-8"))
        self.write("frames.html", "<meta charset=utf-8>" + "".join(f'<iframe width={width} srcdoc="{page}"></iframe>' for width in (400, 1280)) +
                   "<script>onload = () => document.body.textContent = 'beyond ' + [0, 1].map(i => frames[i].document.documentElement)"
                   ".map(root => root.querySelector('table') ? root.scrollWidth - root.clientWidth : 'no table')</script>")
        shown = tool(shutil.which("chromium") or "chromium-browser", *CHROMIUM, f"--user-data-dir={self.dir / 'browser'}",
                     (self.dir / "frames.html").as_uri(), cwd=self.dir)
        self.assertIn("beyond 0,0", shown)
