"""Calibrated time, the area under the ECDF, packed folders, and the join with the stored study."""
import lzma
import os
import re
import shutil
import subprocess
from collections import Counter

from support import FIXTURES, ROOT, TTBENCH, WITHOUT_GNUPLOT, Case, extend_first_record, pairs, repetitive, rows, snapshot

EXPERIMENT = """[experiment]
name = {name}
algorithms = {algorithms}
repetitions = 2
time_limit = {limits}
calibrate = {calibrate}
{datasets}
"""
BOTH = "[dataset college]\npath = college\nfamily = training\n[dataset made]\nevents = 20\n"


class Calibration(Case):
    @repetitive
    def test_a_calibrated_limit_is_divided_by_the_speed(self):
        self.assertGreater(float(pairs(self.call("calibrate").out)["speed"]), 0)
        self.write("experiments.conf", EXPERIMENT.format(name="x", algorithms="sa", limits=0.1, calibrate="yes", datasets="[dataset made]\nevents = 90"))
        self.call("run")
        for run in rows(self.results / "runs.csv"):
            self.assertEqual((run["status"], run["calibrated"]), ("ok", "yes"))
            self.assertGreater(float(run["cpu_seconds"]) * float(run["speed"]), 0.099)
        self.assertIn("at speed 1", (self.results / "report.html").read_text())

    @repetitive
    def test_a_speed_is_measured_again_when_it_is_old(self):
        speeds = {}
        for interval in (0.001, 1000):
            text = EXPERIMENT.format(name="x", algorithms="sa", limits=0.005, calibrate=f"yes\ncalibrate_every = {interval}", datasets=BOTH)
            self.write("experiments.conf", text)
            self.call("run", "--fresh")
            speeds[interval] = {run["speed"] for run in rows(self.results / "runs.csv")}
        self.assertGreater(len(speeds[0.001]), 1)
        self.assertEqual(len(speeds[1000]), 1)


class Study(Case):
    def run_as(self, name, algorithms, limits="0.002", datasets=BOTH, calibrate="no"):
        self.write(f"{name}.conf", EXPERIMENT.format(name=name, algorithms=algorithms, limits=limits, datasets=datasets, calibrate=calibrate))
        self.call("run", f"{name}.conf")

    def make_study(self):
        self.run_as("set", "sa, baseline", "0.002, 0.004")
        self.call("pack", "results/set", "study/set")

    def joined(self, status=0, option="--study"):
        return self.call("report", "results/mine", option, "--name", "x", env={**WITHOUT_GNUPLOT, "TTBENCH_STUDY": "study"}, status=status)

    def test_a_packed_folder_gives_the_same_tables_without_its_datasets(self):
        self.make_study()
        packed = snapshot(self.dir / "study")
        self.assertEqual({path.parts[1] for path in packed}, {"manifest.csv", "plan.csv", "experiment.conf", "records"})
        self.call("pack", "results/set", "study/set")
        self.assertEqual(snapshot(self.dir / "study"), packed)
        self.call("report", "study/set")
        for table in ("comparison", "wilcoxon", "counters"):
            self.assertEqual(rows(self.dir / f"study/set/{table}.csv"), rows(self.dir / f"results/set/{table}.csv"))
        for full, small in zip(rows(self.dir / "results/set/summary.csv"), rows(self.dir / "study/set/summary.csv"), strict=True):
            self.assertAlmostEqual(float(full["ecdf_area"]), float(small["ecdf_area"]), delta=0.002)

    def test_each_packing_merges_the_new_runs_into_one_journal(self):
        self.write("set.conf", EXPERIMENT.format(name="set", algorithms="sa", limits="0.002", datasets=BOTH, calibrate="no"))
        for shard in ("1/3", "2/3"):
            self.call("run", "set.conf", "--shard", shard)
        self.assertGreaterEqual(len(list((self.dir / "results/set/records").iterdir())), 2)  # a worker may be replaced
        self.call("pack", "results/set", "small")
        first = snapshot(self.dir / "small/records")
        self.assertEqual(len(first), 1)
        self.call("run", "set.conf")
        self.call("pack", "results/set", "small")
        both = snapshot(self.dir / "small/records")
        self.assertEqual((len(both), min(both.items())), (2, *first.items()))
        self.assertEqual(sum(lzma.decompress(data).count(b"#record") for data in both.values()), 4)
        self.call("pack", "small", "again")
        self.assertEqual(len(snapshot(self.dir / "again/records")), 1)
        self.call("report", "again")
        packed, full = ([(run["seed"], run["cost"], run["cpu_seconds"]) for run in rows(self.dir / folder / "runs.csv")] for folder in ("again", "results/set"))
        self.assertEqual(packed, full)

    def packed_values(self, key):
        text = b"".join(map(lzma.decompress, snapshot(self.dir / "small/records").values())).decode()
        return [line.split()[1:] for line in text.splitlines() if line.startswith(f"{key} ")]

    def test_a_run_in_two_journals_is_packed_once_with_three_digits_of_its_milestones(self):
        self.run_as("set", "sa", datasets="[dataset made]\nevents = 20\n")
        extend_first_record(self.dir / "results/set", milestones="999 1234 0 777777 1234 98765 0 666666 ")
        for journal in list((self.dir / "results/set/records").iterdir()):
            shutil.copy(journal, journal.with_stem(journal.stem + "0"))
        self.call("pack", "results/set", "small")
        milestones = [" ".join(numbers[:8]) for numbers in self.packed_values("milestones")]
        self.assertEqual(len(milestones), 2)
        self.assertIn("999 1230 0 777777 1230 98700 0 666666", milestones)

    def test_runs_that_the_plan_no_longer_has_are_packed_without_their_timetables(self):
        for algorithm in ("baseline", "sa"):
            self.run_as("set", algorithm, datasets="[dataset made]\nevents = 20\nbest_known = 1000\n")
        self.call("pack", "results/set", "small")
        self.assertEqual(len(self.packed_values("key")), 4)
        self.assertEqual(sum(size != ["0"] for size in self.packed_values("timetable")), 2)

    def test_further_algorithms_of_the_study_join_only_by_name(self):
        self.make_study()
        self.run_as("rest", "direct-ga")
        self.call("pack", "results/rest", "study/more/rest")
        self.run_as("mine", "direct-vns")
        for option, expected in (("--study", {"sa", "baseline"}), ("--study-algorithms=SA,direct-ga", {"sa", "direct-ga"})):
            self.joined(option=option)
            self.assertEqual({run["algorithm"] for run in rows(self.results / "runs.csv")}, expected | {"direct-vns"})
        self.assertIn("did you mean 'direct-ga'", self.joined(2, "--study-algorithms=direct-g").err)
        self.run_as("mine", "direct-vns", "0.004")
        self.assertIn("no runs of direct-ga", self.joined(option="--study-algorithms=sa,direct-ga").err)

    def test_an_algorithm_of_the_study_with_values_for_each_set_joins_as_one(self):
        self.make_study()
        for name, dataset, population in ("one", "college]\npath = college", 10), ("other", "made]\nevents = 20", 11):
            self.run_as(name, "textbook", datasets=f"[dataset {dataset}\n[algorithm textbook]\ntype = direct-ga\npopulation = {population}\n")
            self.call("pack", f"results/{name}", f"study/more/{name}")
        self.run_as("mine", "direct-vns")
        self.joined(option="--study-algorithms=textbook")
        self.assertEqual(Counter(run["algorithm"] for run in rows(self.results / "runs.csv")), {"textbook": 4, "direct-vns": 4})
        self.assertEqual({row["datasets"] for row in rows(self.results / "estimates.csv")}, {"2"})

    def test_packing_keeps_a_record_timetable_and_replaces_no_other_results(self):
        self.run_as("set", "sa", datasets="[dataset made]\nevents = 20\nbest_known = 1000\n[dataset college]\npath = college\n")
        self.call("pack", "results/set", "small")
        self.call("report", "small")
        self.assertEqual([bool(row["timetable"]) for row in rows(self.dir / "small/runs.csv")], [True, True, False, False])
        self.run_as("mine", "sa")
        for target in ("results/mine", "results/set/inside", "college"):
            before = snapshot(self.dir)
            self.call("pack", "results/set", target, status=2)
            self.assertEqual(snapshot(self.dir), before)

    def test_an_experiment_goes_on_from_a_packed_folder(self):
        self.make_study()
        shutil.rmtree(self.dir / "results/set")
        shutil.copytree(self.dir / "study/set", self.dir / "results/set")
        self.edit("set.conf", "repetitions = 2", "repetitions = 3")
        self.assertEqual(self.to_do("set.conf"), 8)
        self.call("run", "set.conf")
        self.assertEqual(len(rows(self.dir / "results/set/runs.csv")), 24)

    def test_each_limit_may_have_its_own_number_of_runs(self):
        text = EXPERIMENT.format(name="x", algorithms="sa, baseline", limits="0.002, 0.004", calibrate="no",
                                 datasets="[dataset made]\nevents = 20\n[algorithm baseline]\ntime_limit = 0.004, 0.003\n")
        self.write("x.conf", text.replace("repetitions = 2", "repetitions = 3, 1"))
        self.call("run", "x.conf")
        made = Counter((run["algorithm"], run["time_limit"]) for run in rows(self.results / "runs.csv"))
        self.assertEqual(made, {("sa", "0.002"): 3, ("sa", "0.004"): 1, ("baseline", "0.004"): 1, ("baseline", "0.003"): 3})
        self.assertIn("repetitions = 3, 1\n", (self.results / "experiment.conf").read_text())

    def test_a_limit_that_has_no_runs_yet_leaves_the_comparison_to_the_others(self):
        self.run_as("x", "sa, baseline")
        before = rows(self.results / "comparison.csv")
        self.edit("x.conf", "0.002", "0.002, 0.004")
        self.call("run", "x.conf", "--tune-only")
        self.assertIn("8 of 16 runs are missing", self.call("report", self.results).err)
        self.assertEqual(rows(self.results / "comparison.csv"), before)

    def test_a_users_file_with_runs_missing_stays_one_algorithm_in_a_join(self):
        own = f"[algorithm lahc]\nsource = {ROOT / 'algorithms/examples/lahc.c'}\n"
        tools = self.with_only("cc", "as", "ld")
        self.write("x.conf", EXPERIMENT.format(name="x", algorithms="lahc", limits="0.002", datasets=BOTH + own, calibrate="no"))
        self.call("run", "x.conf", env=tools)
        self.edit("x.conf", "0.002", "0.002, 0.004")
        self.call("run", "x.conf", "--tune-only", env=tools)
        self.call("report", self.results, "--out", "copy")
        self.assertEqual({row["algorithm"] for row in rows(self.dir / "copy/results/joined/plan.csv")}, {"lahc"})

    def test_the_join_goes_by_content_and_takes_the_users_limits(self):
        self.make_study()
        shutil.copytree(self.dir / "college", self.dir / "made")
        self.run_as("mine", "direct-vns", datasets="[dataset made20]\npath = made\n")
        self.assertNotIn("time_limit=", self.joined().out)
        runs = {(row["dataset"], row["algorithm"], row["time_limit"]) for row in rows(self.results / "runs.csv")}
        self.assertEqual(runs, {("college", algorithm, "0.002") for algorithm in ("sa", "baseline", "direct-vns")})
        self.assertEqual(len(rows(self.results / "pairwise.csv")), 3)

    def test_the_join_reads_a_dataset_again_whatever_fingerprint_was_stored(self):
        self.make_study()
        self.run_as("mine", "direct-vns", datasets="[dataset college]\npath = college\n")
        stored = rows(self.dir / "results/mine/plan.csv")[0]["fingerprint"]
        self.edit("results/mine/plan.csv", stored, "0123456789abcdef")
        self.assertNotIn("nothing to compare with", self.joined().err)
        self.assertEqual(len(rows(self.results / "runs.csv")), 6)

    def test_a_joined_folder_outlives_its_study(self):
        self.make_study()
        self.run_as("mine", "direct-vns")
        self.joined()
        before = rows(self.results / "runs.csv")
        self.assertEqual(len(before), 12)
        for path in ("study", "results/set", "results/mine"):
            shutil.rmtree(self.dir / path)
        (self.results / "runs.csv").unlink()
        self.call("report", self.results)
        self.assertEqual(rows(self.results / "runs.csv"), before)

    def test_other_instances_other_limits_and_damage_are_named(self):
        self.make_study()
        other = f"[dataset campus]\npath = {FIXTURES / 'campus.ectt'}\n"
        self.run_as("mine", "direct-vns", "0.003")
        self.assertRegex(self.joined(status=2).err, r"0.003 s uncalibrated.*0.002 s uncalibrated and 0.004 s")
        self.run_as("mine", "direct-vns", "0.002, 0.003")
        self.assertIn("these runs have 0.003 s uncalibrated, but", self.joined().err)
        self.run_as("mine", "direct-vns", datasets=BOTH + other)
        self.assertRegex(self.joined().err, r"nothing to compare with.*campus")
        self.run_as("mine", "direct-vns", datasets=other)
        self.assertRegex(self.joined(status=2).err, "no instance with the content and formulation of campus")
        journal = next((self.dir / "study/set/records").iterdir())
        journal.write_bytes(journal.read_bytes()[:-40])
        self.assertIn(journal.name, self.joined(status=2).err)
        shutil.rmtree(self.dir / "study")
        self.assertIn("TTBENCH_STUDY", self.joined(status=2).err)


class StudyScript(Case):
    """An external program stands for the algorithms, since an edit of it is another build."""

    def setUp(self):
        super().setUp()
        self.write("own", f'#!/bin/sh\ncp "{FIXTURES}/college.csv" "$2"\n')
        (self.dir / "own").chmod(0o755)
        self.add_part("set")

    def add_part(self, part):
        own = f"[dataset college]\npath = {self.dir}/college\n[algorithm own]\ntype = external\ncommand = '{self.dir}/own' {{dataset}} {{solution}}\n"
        self.write(f"experiments/study/{part}.conf", EXPERIMENT.format(name=part.split("/")[-1], algorithms="own", limits="1", datasets=own, calibrate="no"))

    def make(self, work, *parts, status=0):
        tools = self.with_only("cksum", "cut", "grep", "cat", "cp", "mkdir", "basename")
        done = subprocess.run([ROOT / "scripts/study", TTBENCH, work, *parts], cwd=self.dir, capture_output=True, text=True, check=False,
                              env={**os.environ, **tools, "ITC2019_DIR": ""})
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout + done.stderr

    def stored_runs(self):
        return {str(records.parent.relative_to(self.dir / "results")): sum(lzma.decompress(data).count(b"#record") for data in snapshot(records).values())
                for records in (self.dir / "results").rglob("records")}

    def test_it_goes_on_from_the_stored_runs_in_any_working_folder(self):
        self.add_part("more/rest")
        self.add_part("more/rest-itc2019")
        self.make("one", "set")
        self.assertEqual(self.stored_runs(), {"study/set": 2})
        self.edit("experiments/study/set.conf", "repetitions = 2", "repetitions = 3")
        self.assertIn("Skipping more/rest-itc2019", self.make("two"))
        self.assertEqual(self.stored_runs(), {"study/set": 3, "study/more/rest": 2})

    def test_it_never_mixes_builds(self):
        self.make("one")
        self.edit("own", "cp ", "cp -f ")
        self.assertIn("is complete", self.make("one"))
        self.assertEqual(self.stored_runs(), {"study/set": 2})
        self.add_part("more/rest")
        self.assertIn("go to results/next-study", self.make("one", "more/rest"))
        self.assertEqual(self.stored_runs(), {"study/set": 2, "next-study/more/rest": 2})
        self.edit("own", "cp -f ", "cp -p ")
        self.assertIn("Delete it", self.make("one", "set", status=2))
        self.edit("own", "cp -p ", "cp -f ")
        self.make("two", "set")
        self.assertEqual(self.stored_runs(), {"study/set": 2, "next-study/set": 2, "next-study/more/rest": 2})


class StoredStudy(Case):
    @repetitive
    def test_the_docs_have_the_figures_of_the_stored_runs(self):
        shutil.copytree(ROOT / "scripts/study_docs", self.dir / "scripts/study_docs")
        (self.dir / "results").symlink_to(ROOT / "results")
        pages = {page: (ROOT / page).read_text() for page in ("README.md", "docs/benchmarks.md")}
        for page, text in pages.items():
            self.write(page, re.sub(r"(<!-- make study-docs: \w+ -->\n).*?(<!-- end -->)", r"\1\2", text, flags=re.DOTALL))
            self.assertNotEqual((self.dir / page).read_text(), text)
        done = subprocess.run(["python3", "-B", self.dir / "scripts/study_docs", TTBENCH], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        for page, text in pages.items():
            self.assertEqual((self.dir / page).read_text().splitlines(), text.splitlines(), "run `make study-docs`")
        self.assertEqual((self.dir / "docs/study.png").read_bytes()[:4], b"\x89PNG")

    def test_a_ratio_says_when_it_leaves_instances_out(self):
        script = """import stored, tables
for count in 2, 3:
    print(tables.ratio_text(stored.Estimate(1.234, 1.1, 1.4, count), stored.Group("All", frozenset("abc"))))"""
        printed = subprocess.check_output(["python3", "-B", "-c", script], cwd=ROOT / "scripts/study_docs", text=True)
        self.assertEqual(printed, "1.23 (1.10–1.40) on 2\n1.23 (1.10–1.40)\n")

    def test_a_claim_that_the_interval_does_not_support_stops_the_docs(self):
        script = """import sys, answer, stored
answer.overall = lambda *_: stored.Estimate(1.05, float(sys.argv[2]), 1.1, 87)
getattr(answer, sys.argv[1])(None, "one", "other", 1)"""
        cases = ("worse", "1.01", True), ("worse", "0.99", False), ("require_no_difference", "0.99", True), ("require_no_difference", "1.01", False)
        for claim, low, holds in cases:
            done = subprocess.run(["python3", "-B", "-c", script, claim, low], cwd=ROOT / "scripts/study_docs", capture_output=True, text=True, check=False)
            self.assertEqual((done.returncode == 0, "do not show that one" in done.stderr), (holds, not holds), done.stderr)

    def test_it_is_small(self):
        for study in ROOT.glob("results/*study"):
            stored = [path for name in ("manifest.csv", "plan.csv", "experiment.conf", "records/*", "sources/*/*") for path in study.rglob(name)]
            self.assertTrue(0 < sum(map(os.path.getsize, stored)) < 8e6, study)
