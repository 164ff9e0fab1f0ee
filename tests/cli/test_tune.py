"""Sweeps, races, studies and irace."""
import subprocess
from collections import Counter

from support import ROOT, WITH_GNUPLOT, Case, repetitive, rows

N90 = ROOT / "datasets/N90"


class Tune(Case):
    def test_a_sweep_is_paired_and_measured_on_other_orders(self):
        printed = self.call("tune", N90, "--orders", 12, "--name", "x", env=WITH_GNUPLOT).out
        runs, advice = rows(self.results / "runs.csv"), rows(self.results / "recommendation.csv")[0]
        seeds = {name: Counter(row["seed"] for row in runs if row["algorithm"] == name) for name in ("vns", "holdout")}
        self.assertEqual(list(seeds["vns"].values()), [10] * 12)
        self.assertFalse(seeds["vns"].keys() & seeds["holdout"].keys())

        def total(algorithm, k):
            return sum(float(row["cost"]) for row in runs if row["algorithm"] == algorithm and row["parameters"].startswith(f"k={k} "))

        self.assertEqual(advice["chosen_k"], min((row["k"] for row in rows(self.results / "sweep.csv")), key=lambda k: total("vns", k)))
        self.assertAlmostEqual(float(advice["gain_over_k2_percent"]), 100 * (1 - total("holdout", advice["chosen_k"]) / total("holdout", 2)), delta=0.051)
        self.assertIn(f"[dataset N90]\nvns.k = {advice['k']}\n", printed)
        self.assertTrue((self.dir / "plots/x/sweep.png").exists())
        self.call("tune", N90, "--orders", 12, "--name", "x")
        self.assertEqual(self.stored(), len(runs))

    @repetitive
    def test_a_race_drops_losers_within_its_budget(self):
        self.call("tune", N90, "--ratios", "0.5,0.2,0.125,0.025", "--budget", 200, "--holdout", 2, "--name", "x")
        points = {row["k"]: row for row in rows(self.results / "sweep.csv")}
        self.assertEqual(list(points), ["2", "5", "8", "40"])
        self.assertLessEqual(sum(int(row["orders"]) for row in points.values()), 200)
        self.assertEqual(points["40"]["verdict"], "stopped early")
        self.assertLess(int(points["40"]["orders"]), max(int(row["orders"]) for row in points.values()))

    def test_a_study_fits_the_rule_and_checks_auto(self):
        self.write("experiments.conf", "[experiment]\nname=x\nrepetitions=3\npaired=yes\n[algorithm vns]\norder=shuffle\nk=grid, auto\n"
                   "[dataset g]\nevents=20, 40, 80\ninstances=3\n[report]\nsweep=vns\n")
        self.call("run", env=WITH_GNUPLOT)
        self.assertEqual([row["datasets"] for row in rows(self.results / "fit.csv")], ["9"])
        self.assertEqual([row["most_k"] for row in rows(self.results / "auto.csv")], ["10", "20", "40"])
        self.assertTrue((self.dir / "plots/x/heat_map.pdf").exists())
        self.assertEqual({row["verdict"] for row in rows(self.results / "sweep.csv")}, {"best", "too few orders"})
        self.assertEqual({row["flat"] for row in rows(self.results / "recommendation.csv")}, {"too few orders"})

    def test_incomplete_timetables_score_above_complete_ones(self):
        complete = float(self.call("solve", "college", "--score").out)
        self.edit("college/unavailable.csv", "Smith,1,", "Smith,1,\nlecturer,Smith,2,\nlecturer,Smith,3,")
        done = self.call("solve", "college", "--score")
        self.assertGreater(float(done.out), 100 * complete)
        self.assertEqual(done.err, "")

    @repetitive
    def test_irace_runs_each_scenario(self):
        for algorithm, fixed in (("ma", ["--set", "population=2 parents=2"]), ("vns", []), ("direct-vns", [])):
            printed = self.call("tune", "--irace", algorithm, "--algorithm", algorithm, *fixed, "--budget", 200, "--time-limit", 0.005, "college", N90).out
            done = subprocess.run(printed.splitlines()[-1], shell=True, cwd=self.dir, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stdout[-2000:] + done.stderr)
            self.assertIn("Best configurations as commandlines", done.stdout)

    def test_no_scenario_is_written_that_irace_would_refuse(self):
        for words, message in ((["--budget", 20], "a --budget of at least"), (["--set", "k=2 order=file repair=no"], "no parameter left")):
            self.assertIn(message, self.call("tune", "--irace", "scenario", "--algorithm", "vns", *words, N90, status=2).err)
            self.assertFalse((self.dir / "scenario").exists())

    @repetitive
    def test_a_k_that_the_held_out_runs_reject_is_not_recommended(self):
        rejected = 0
        for seed in range(1, 13):
            self.call("tune", N90, "--orders", 2, "--holdout", 30, "--seed", seed, "--name", "x", "--fresh")
            advice = rows(self.results / "recommendation.csv")[0]
            if float(advice["gain_over_default_percent"] or 0) < 0:
                rejected += 1
                self.assertNotEqual(advice["k"], advice["chosen_k"])
        self.assertGreater(rejected, 0)
