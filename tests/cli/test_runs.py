"""Experiments: their mistakes, and that however they are run or broken off, the results are the same."""
import os
import pty
import random
import resource
import shutil
import signal
import time
import unittest

from support import CPUS, FIXTURES, WITHOUT_GNUPLOT, Case, cap, children_of, is_alive, repetitive, rows, wait_until


class Runs(Case):
    def test_mistakes_stop_everything_before_any_run(self):
        for old, new, message in [
            ("vns.k = 2, 3", "vns.k = 2, 4", "experiments.conf:9: error: k must be from 2 to 3"),
            ("vns.k = 2, 3", "vns.k = 1", "experiments.conf:9: error: k must be"),
            ("vns.k", "vsn.k", "did you mean 'vns'"),
            ("repetitions", "repetitons", "experiments.conf:4: error: unknown key 'repetitons'; did you mean 'repetitions'?"),
            ("moves", "movs", "did you mean 'moves'"),
            ("[dataset made]", "[datset made]", "did you mean 'dataset'"),
            ("path = college", "path = colege", "experiments.conf:8: error: no such file or folder"),
            ("path = college", "path = ${NOT_SET_HERE}/x", "NOT_SET_HERE is not set"),
            ("name = x", "name = ../x", "no '/'"),
            ("name = x", "name = x\ncpu = 1000", "not among the CPUs"),
        ]:
            self.experiment()
            self.edit("experiments.conf", old, new)
            self.assertIn(message, self.call("run", status=2).err)
            self.assertFalse(self.results.exists())
        self.experiment()
        self.assertIn("asks for more CPUs", self.call("run", "--jobs", len(CPUS) + 1, status=2).err)
        if len(CPUS) > 1:
            self.edit("experiments.conf", "name = x", f"name = x\ncpu = {CPUS[0]}")
            self.assertIn("needs `cpu = auto`", self.call("run", "--jobs", 2, status=2).err)

    def test_solve_repeats_each_run(self):
        self.experiment(repetitions=2)
        self.call("run")
        for row in rows(self.results / "runs.csv"):
            dataset = next((self.results / "datasets").glob(row["dataset"] + "-*"))
            self.call("solve", dataset, "--algorithm", row["algorithm"], "--set", row["parameters"], "--seed", row["seed"], "--output", "again.csv")
            self.assertEqual((self.dir / "again.csv").read_bytes(), (self.results / row["timetable"]).read_bytes())
            self.assertGreater(int(row["peak_memory_kb"]), 0)
        self.call("run", self.results / "experiment.conf", "--out", "again")
        self.assertEqual(self.outcome("again"), self.outcome())

    @unittest.skipIf(len(CPUS) < 2, "needs two CPUs")
    def test_two_pinned_workers(self):
        self.experiment(moves=200000)
        process = self.start("run", "--jobs", 2)
        wait_until(lambda: sorted(len(os.sched_getaffinity(pid)) for pid in children_of(process.pid)) == [1, 1])
        self.finish(process)
        self.assertEqual(len({row["cpu"] for row in rows(self.results / "runs.csv")}), 2)
        self.assert_same_as_serial()

    def test_the_allowed_set_is_kept(self):
        self.experiment(repetitions=1)
        self.call("run", preexec_fn=lambda: os.sched_setaffinity(0, CPUS[-1:]))
        self.assertEqual({row["cpu"] for row in rows(self.results / "runs.csv")}, {str(CPUS[-1])})

    def test_three_shards_at_once(self):
        self.experiment()
        for process in [self.start("run", "--shard", f"{i}/3") for i in (1, 3)]:
            self.finish(process)
        self.assertIn("9 of 27 runs are missing", self.call("report", self.results).err)
        self.assertEqual(len(rows(self.results / "missing.csv")), 9)
        for process in [self.start("run", "--shard", f"{i}/3") for i in (1, 2, 2, 3)]:
            self.finish(process)
        self.call("report", self.results)
        self.assertFalse((self.results / "missing.csv").exists())
        self.assert_same_as_serial()

    @repetitive
    def test_two_plain_runs_at_once(self):
        self.experiment(moves=100000)
        for process in [self.start("run"), self.start("run")]:
            self.finish(process)
        self.assert_same_as_serial()

    @repetitive
    def test_killed_at_25_random_moments(self):
        self.experiment(repetitions=40, moves=20000)
        chance, kills = random.Random(1), 0
        while kills < 25:
            before, process = self.stored(), self.start("run")
            # Half of the kills fall in the start-up, and half among the runs, however fast the machine.
            if kills % 2:
                wait_until(lambda: self.stored() > before or process.poll() is not None)
            time.sleep(chance.uniform(0, 0.015))
            self.assertIsNone(process.poll(), "the experiment is too short for this test")
            workers = children_of(process.pid)
            process.kill()
            process.communicate()
            wait_until(lambda: not any(map(is_alive, workers)))
            kills += 1
        self.call("run")
        self.assert_same_as_serial()

    def test_ctrl_c_and_a_full_disk(self):
        self.experiment(repetitions=10, moves=100000)
        # The sanitizer's quarantine would grow each worker until it is replaced, and begins a new journal.
        environment = {**WITHOUT_GNUPLOT, "ASAN_OPTIONS": "quarantine_size_mb=0"}
        self.assertIn("cannot store the run", self.call("run", status=2, env=environment, preexec_fn=cap(resource.RLIMIT_FSIZE, 6000)).err)
        before, process = self.stored(), self.start("run")
        wait_until(lambda: self.stored() > before)
        process.send_signal(signal.SIGINT)
        self.assertIn("half-written", self.finish(process, -signal.SIGINT).err)
        self.call("run")
        self.assert_same_as_serial()

    def test_only_what_is_new_or_stale_runs(self):
        self.experiment()
        self.assertEqual(self.to_do(), 27)
        self.assertFalse(self.results.parent.exists())
        self.call("run")
        first = self.outcome()
        self.assertEqual(self.to_do(), 0)
        self.experiment(repetitions=4, more="vns.k = auto, 7\n")
        self.assertEqual(self.to_do(), 9 + 4)
        self.call("run")
        self.assertLess(set(first), set(self.outcome()))
        self.edit("college/groups.csv", "A,10", "A,11")
        self.assertEqual(self.to_do(), 5 * 4)
        self.call("run")
        self.assertEqual((len(self.outcome()), self.stored()), (40, 60))
        self.call("run", "--fresh")
        self.assertEqual(self.stored(), 40)
        self.assertEqual(len(rows(self.dir / "results/x.old-1/runs.csv")), 40)

    def test_a_crash_and_a_hang_are_recorded_and_the_rest_goes_on(self):
        self.write("experiments.conf", "[experiment]\nname=x\nalgorithms=sa,ga\nrepetitions=2\ntimeout=3\n"
                   "[algorithm sa]\nmoves=1e14\n[dataset d]\nevents=90\n")
        process = self.start("run")
        wait_until(lambda: children_of(process.pid))
        time.sleep(0.3)
        os.kill(children_of(process.pid)[0], signal.SIGKILL)
        self.assertIn("2 of 4 runs failed", self.finish(process, 1).err)
        self.assertEqual([(row["status"], row["cost"] != "") for row in rows(self.results / "runs.csv")],
                         [("crashed", False), ("timeout", False), ("ok", True), ("ok", True)])
        self.assertIn("runs to do: 0", self.call("run", "--dry-run").out)
        self.assertIn("runs to do: 2", self.call("run", "--dry-run", "--retry-failed").out)

    def test_a_terminal_gets_the_time_left(self):
        self.write("experiments.conf", "[experiment]\nalgorithms=ga\nrepetitions=5\ntime_limit=0.15\n[dataset d]\nevents=20\n")
        ours, theirs = pty.openpty()
        self.call("run", stderr=theirs)
        self.assertRegex(os.read(ours, 4000).decode(), r"\r\x1b\[K\d of 5 runs, about .* left")
        self.assertNotIn("\x1b", self.call("run", "--fresh").err)

    def test_a_dry_slurm_run_only_writes_the_script(self):
        self.experiment(more='[slurm]\npartition = short\ntime = 1:00:00\nmemory = 2G\ntasks = 4\noptions = -A lab --comment="a b"\n')
        self.call("run", "--slurm", "--dry-run")
        script = (self.results / "slurm/run.sbatch").read_text()
        for line in ("--partition=short", "--time=1:00:00", "--mem=2G", "--array=1-4", "-A lab", '"--comment=a b"'):
            self.assertIn(f"#SBATCH {line}\n", script)
        self.assertEqual(self.stored(), 0)

    def test_slurm_scripts_hold_whatever_the_options_and_the_path(self):
        self.experiment(repetitions=1, more="[dataset extra]\npath = ${EXTRA}\noptional = yes\n[slurm]\ntasks = 1\noptions = --export=NONE --array=1-9%2\n")
        self.edit("experiments.conf", "name = x", f"name = x\ncpu = {CPUS[0]}")
        notices = self.call("run", "--slurm", "--dry-run", "--out", "50%j", env={"EXTRA": str(self.dir / "college"), **WITHOUT_GNUPLOT}).err
        self.assertIn("does not apply under Slurm", notices)
        folder = self.dir / "50%j/results/x"
        self.assertNotIn("--array", (folder / "slurm/report.sbatch").read_text())
        for part in ("--array=1%2\n", "50%%j/results", "--any-cpu"):
            self.assertIn(part, (folder / "slurm/run.sbatch").read_text())
        self.call(folder / "slurm/run.sbatch", program="/bin/sh", env={"SLURM_ARRAY_TASK_ID": "1"})
        self.call("report", folder)
        self.assertIn("extra", {row["dataset"] for row in rows(folder / "runs.csv")})

    def test_a_glob_takes_odd_names_and_best_known_any_case(self):
        for name in ("a/one [1] #;.ectt", "a/Две.ectt", "b/Две.ectt"):
            (self.dir / name).parent.mkdir(exist_ok=True)
            shutil.copy(FIXTURES / "campus.ectt", self.dir / name)
        self.write("known.csv", "instance,formulation,best_known\nONE [1] #;.ectt,ud2,7\n")
        self.write("experiments.conf", "[experiment]\nname=x\nalgorithms=vns\nrepetitions=1\nbest_known=known.csv\n[dataset d]\npath=*/*.ectt\n")
        self.assertIn("same problem", self.call("run").out + (self.results / "report.html").read_text(encoding="utf-8"))
        known = {row["dataset"]: row["best_known"] for row in rows(self.results / "summary.csv")}
        self.assertEqual((len(known), float(known["one [1] #;"])), (3, 7))
