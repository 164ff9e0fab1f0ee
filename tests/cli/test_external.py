"""Other people's solvers."""
import os
import signal
import sys
import unittest

from support import CPUS, FIXTURES, WITH_GNUPLOT, Case, children_of, is_alive, rows, snapshot, wait_until

SOLVER = f"""
import os, sys, time
mode, dataset, solution, seed, limit, trace = sys.argv[1:7]
print(os.path.basename(dataset), seed, limit, len(os.sched_getaffinity(0)), sys.argv[7:], flush=True)
good = open({str(FIXTURES / "college.csv")!r}).read()
texts = dict(cheat=good.replace("Algebra 2,1,3", "Algebra 2,1,2"), junk="cost: 0", partial=good.replace("Logic,3,4,Hall", "Logic,,,"),
             skipped="big math 0 0")
if mode not in ("silent", "hang"): open(solution, "w").write(texts.get(mode, good))
if mode in ("good", "endless"):
    if os.fork() == 0:
        while mode == "endless" or time.process_time() < 0.2: pass
        os._exit(0)
    os.wait()
if mode == "hang":
    child = os.fork()
    if child == 0: os.setsid()
    else: open("pids", "w").write(f"{{os.getpid()}} {{child}}")
    time.sleep(1000)
if mode == "waiting": time.sleep(2)
if mode == "loud": print("x" * 30000000, "the end")
if mode == "tracing": open(trace, "w").write("0.001 20\\n0.002 9\\n0.003 1\\n")
if mode == "untidy":
    assert os.path.getsize(dataset + "/events.csv") > 0 and not os.listdir()
    open(dataset + "/events.csv", "w"), open("scratch", "w")
sys.exit(10 if mode == "crash" else 0)
"""


class External(Case):
    def solvers(self, *modes, settings="time_limit = 100", keys=""):
        self.write("solver.py", SOLVER)
        words = '{dataset} {solution} {seed} {time_limit} {trace} "a ; b" "$HOME" "`id`"'
        self.write("experiments.conf", f"[experiment]\nname = x\nrepetitions = 1\n{settings}\n[dataset college]\npath = college\n" + "".join(
            f'[algorithm {mode}]\ntype = external\ncommand = "{sys.executable}" {{here}}/solver.py {mode} {words}\n{keys}\n' for mode in modes))

    def only_run(self, status=0):
        self.call("run", status=status)
        return rows(self.results / "runs.csv")[0]

    def assert_none_left(self):
        pids = (self.dir / "pids").read_text().split()
        self.assertEqual(len(pids), 2)
        wait_until(lambda: not any(map(is_alive, pids)), 20)

    def test_timetables_are_scored_by_us(self):
        self.solvers("good", "partial", "cheat", "junk", "silent", "crash")
        self.call("run", status=1)
        runs = rows(self.results / "runs.csv")
        self.assertEqual([row["status"] for row in runs], ["ok", "incomplete", "invalid", "invalid", "invalid", "crashed"])
        self.assertEqual([row["cost"] for row in runs], ["8.50", "8.20", "", "", "", ""])
        self.assertIn("clash", runs[2]["detail"])
        self.assertGreater(float(runs[0]["cpu_seconds"]), 0.19)
        log = next((self.results / "external").glob("*good*.log")).read_text()
        self.assertEqual(log, f"college {runs[0]['seed']} 100 1 ['a ; b', '$HOME', '`id`']\n")
        self.assertEqual([row["mean"] for row in rows(self.results / "summary.csv")], ["8.50"] + [""] * 5)
        self.write("solver.py", SOLVER + "# changed")
        self.assertIn("runs to do: 6", self.call("run", "--dry-run").out)

    def test_a_solver_that_hangs_is_killed_with_its_children(self):
        self.solvers("hang", settings="time_limit = 1\ngrace = 2")
        self.call("run", status=1)
        self.assertEqual(rows(self.results / "runs.csv")[0]["status"], "timeout")
        self.assert_none_left()

    def test_no_solver_outlives_a_killed_harness(self):
        self.solvers("hang")
        process = self.start("run", start_new_session=True)
        wait_until(lambda: (self.dir / "pids").exists() and (self.dir / "pids").read_text())
        os.killpg(process.pid, signal.SIGKILL)
        process.communicate()
        self.assert_none_left()
        self.assertEqual(self.stored(), 0)

    def test_a_bad_command_is_refused_in_advance(self):
        for old, new, message in [(sys.executable, "./absent", "cannot find the program"), ("{seed}", "{sead}", "did you mean '{seed}'"),
                                  ("time_limit = 100", "", "no time_limit is set"), ('"`id`"', '"open', "never closed"),
                                  ("{solution}", "> {solution}", "without a shell"), ('"$HOME"', "| tee log", "without a shell")]:
            self.solvers("good")
            self.edit("experiments.conf", old, new)
            self.assertIn(message, self.call("run", status=2).err)

    def test_no_solver_outlives_a_killed_worker(self):
        self.solvers("hang")
        process = self.start("run")
        wait_until(lambda: (self.dir / "pids").exists() and (self.dir / "pids").read_text())
        os.kill(children_of(process.pid)[0], signal.SIGKILL)
        self.finish(process, 1)
        self.assert_none_left()

    def test_a_stopped_solver_keeps_its_timetable_but_is_over_the_limit(self):
        self.solvers("endless", settings="time_limit = 0.3\ngrace = 0.5")
        run = self.only_run()
        self.assertEqual((run["status"], run["cost"]), ("overrun", "8.50"))
        self.assertIn("stopped", run["detail"])
        summary = rows(self.results / "summary.csv")[0]
        self.assertEqual((summary["over_limit"], summary["mean"]), ("1", ""))

    def test_the_limit_is_of_cpu_time(self):
        self.solvers("waiting", settings="time_limit = 0.5\ngrace = 0.5")
        run = self.only_run()
        self.assertEqual(run["status"], "ok")
        self.assertGreater(float(run["wall_seconds"]), 2)

    def test_exit_codes_name_success(self):
        self.solvers("crash")
        self.assertRegex(self.only_run(1)["detail"], "10.*exit_codes")
        self.solvers("crash", keys="exit_codes = 0|10|30")
        self.assertEqual(self.only_run()["status"], "ok")

    def test_an_output_with_no_usable_line_is_invalid(self):
        self.solvers("skipped")
        self.edit("experiments.conf", "path = college", f"path = {FIXTURES / 'campus.ctt'}")
        run = self.only_run(1)
        self.assertEqual(run["status"], "invalid")
        self.assertIn("unknown course 'big'", run["detail"])

    def test_each_run_gets_a_copy_of_the_dataset_and_a_fresh_folder(self):
        self.solvers("untidy", keys="directory = private")
        self.edit("experiments.conf", "repetitions = 1", "repetitions = 3")
        before = snapshot(self.dir / "college")
        self.call("run")
        self.assertEqual([row["status"] for row in rows(self.results / "runs.csv")], ["ok"] * 3)
        self.assertEqual(snapshot(self.dir / "college"), before)

    @unittest.skipIf(len(CPUS) < 2, "needs two CPUs")
    def test_concurrent_runs_in_one_folder_get_a_warning(self):
        self.solvers("good")
        self.edit("experiments.conf", "repetitions = 1", "repetitions = 2")
        self.assertIn("directory = private", self.call("run", "--jobs", 2).err)

    def test_a_log_keeps_its_start_and_end(self):
        self.solvers("loud")
        self.assertEqual(self.only_run()["status"], "ok")
        log = next((self.results / "external").glob("*.log")).read_text()
        self.assertTrue(len(log) < 3e6 and log.startswith("college ") and log.endswith("the end\n"))

    def test_a_trace_is_drawn_as_self_reported(self):
        self.solvers("tracing")
        self.call("run", env=WITH_GNUPLOT)
        self.assertIn("self-reported", (self.dir / "plots/x/convergence.svg").read_text(encoding="utf-8"))
        self.call("report", self.results, "--ioh")
        lines = next(self.results.glob("ioh/*/*/*.dat")).read_text().splitlines()[1:]
        self.assertEqual((lines[0].split()[0], min(float(line.split()[1]) for line in lines)), ("1", 8.5))
