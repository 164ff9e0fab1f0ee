"""Other people's solvers."""
import os
import signal
import sys

from support import FIXTURES, Case, is_alive, rows, wait_until

SOLVER = f"""
import os, sys, time
mode, dataset, solution, seed, limit = sys.argv[1:6]
print(dataset, seed, limit, len(os.sched_getaffinity(0)), sys.argv[6:], flush=True)
good = open({str(FIXTURES / "college.csv")!r}).read()
if mode == "good":
    if os.fork() == 0:
        while time.process_time() < 0.2: pass
        os._exit(0)
    os.wait()
if mode == "hang":
    child = os.fork()
    if child == 0: os.setsid()
    else: open("pids", "w").write(f"{{os.getpid()}} {{child}}")
    time.sleep(1000)
texts = dict(good=good, crash=good, cheat=good.replace("Algebra 2,1,3", "Algebra 2,1,2"), junk="cost: 0", partial=good.replace("Logic,3,4,Hall", "Logic,,,"))
if mode in texts: open(solution, "w").write(texts[mode])
sys.exit(mode == "crash")
"""


class External(Case):
    def solvers(self, *modes, settings="time_limit = 100"):
        self.write("solver.py", SOLVER)
        self.write("experiments.conf", f"[experiment]\nname = x\nrepetitions = 1\n{settings}\n[dataset college]\npath = college\n" + "".join(
            f'[algorithm {mode}]\ntype = external\ncommand = "{sys.executable}" solver.py {mode} {{dataset}} {{solution}} {{seed}} {{time_limit}} "a ; b" $HOME `id`\n' for mode in modes))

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
        self.assertEqual(log, f"{self.dir}/college {runs[0]['seed']} 100 1 ['a ; b', '$HOME', '`id`']\n")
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
                                  ("time_limit = 100", "", "no time_limit is set"), ("`id`", '"open', "never closed")]:
            self.solvers("good")
            self.edit("experiments.conf", old, new)
            self.assertIn(message, self.call("run", status=2).err)
