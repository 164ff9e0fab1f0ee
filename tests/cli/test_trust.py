"""Whatever a user's file does, the record says what it spent, and the stored runs belong to the code that made them."""
import os
import shutil
import signal
import sys
import textwrap

from support import FIXTURES, Case, is_alive, needs_python, pairs, rows, wait_until
from test_c_files import DESCENT, FILE

EXPERIMENT = "[experiment]\nname = x\nrepetitions = 2\n[algorithm mine]\nsource = {source}\n{keys}\n[dataset college]\npath = college\n"
C_HEADERS = "#include <stdlib.h>\n#include <time.h>\n#include <unistd.h>\n#include <sys/wait.h>"


class Trust(Case):
    def ran(self, keys="moves = 2000"):
        self.write("experiments.conf", EXPERIMENT.format(source=self.file, keys=keys))
        self.said = self.call("run", "--jobs", 1, env=self.tools).err
        return rows(self.results / "runs.csv")

    def solved(self, *words, status=0, **variables):
        return self.call("solve", "college", "--algorithm", self.file, *words, env={**self.tools, **variables}, status=status)

    def counters(self, name):
        return [int(row["value"]) for row in rows(self.results / "counters.csv") if row["counter"] == name]


class InC(Trust):
    file = "mine.c"

    def setUp(self):
        super().setUp()
        self.tools = self.with_only("cc", "as", "ld")

    def source(self, body):
        self.write("mine.c", FILE.format(body=body, top=C_HEADERS, options="", name="mine"))

    def test_moves_beyond_the_budget_are_recorded_and_marked(self):
        for moves, status in ((3900, "ok"), (9000, "overrun")):
            self.source(f"Assignment same = {{0, 0}}; for (int i = 0; i < {moves}; i++) landscape_price(landscape, &(Neighbour){{&same, 1, 0}});")
            run = self.ran()[0]
            self.assertEqual(run["status"], status)
            self.assertTrue(moves <= int(run["evaluations"]) <= moves + 1000)
        self.assertIn("over the budget of 2000", run["detail"])

    def test_a_run_that_the_clock_cuts_short_says_so(self):
        self.call("generate", "faculty", "--events", 90)
        for moves, limit, is_cut in ((10**11, 0.1, True), (1000, 100, False)):
            done = self.call("solve", "faculty", "--algorithm", "sa", "--set", f"moves={moves}", "--time-limit", limit)
            self.assertEqual("cut the run short" in done.err, is_cut)
        self.assertNotIn("cut the run short", self.call("solve", "faculty", "--algorithm", "sa", "--time-limit", 0.05).err)
        self.source(DESCENT)
        self.assertIn("cut the run short", self.ran(f"moves = {10**11}\ntime_limit = 0.05")[0]["detail"])
        self.assertRegex(self.said, "warning.*time limit")

    def test_the_time_of_a_child_counts_and_the_child_ends_with_the_run(self):
        self.source("""if (fork() == 0) { while (clock() < CLOCKS_PER_SEC / 2) continue; _exit(0); }
            wait(NULL);
            const int sleeper = fork();
            if (sleeper == 0) { sleep(600); _exit(0); }
            search_count(landscape->search, "sleeper", sleeper);""")
        for run in self.ran("time_limit = 0.2"):
            self.assertEqual(run["status"], "overrun")
            self.assertGreaterEqual(float(run["cpu_seconds"]), 0.5)
        self.assertEqual([is_alive(pid) for pid in self.counters("sleeper")], [False, False])

    def test_the_c_librarys_generators_follow_the_seed(self):
        self.source('search_count(landscape->search, "rand", rand()); search_count(landscape->search, "drand", lrand48());')
        runs = self.ran()
        again = pairs(self.solved("--seed", runs[1]["seed"]).out)
        for name in ("rand", "drand"):
            first, second = self.counters(name)
            self.assertNotEqual(first, second)
            self.assertEqual(int(again[f"counter.{name}"]), second)

    def test_counters_with_different_names_stay_different(self):
        names = ("a b", "a_b", "a,b", "größe", "grüße")
        self.source("".join(f'search_count(landscape->search, "{name}", {1001 + i});' for i, name in enumerate(names)))
        found = {key: value for key, value in pairs(self.solved().out).items() if key.startswith("counter.") and "1001" <= value <= "1005"}
        self.assertEqual(sorted(found.values()), ["1001", "1002", "1003", "1004", "1005"])
        self.assertEqual((found["counter.a_b"], found["counter.größe"]), ("1002", "1004"))

    def test_cc_may_hold_flags_and_a_wrapper(self):
        self.source('search_count(landscape->search, "given", GIVEN);')
        self.write("wrapper", '#!/bin/sh\nexec "$@"\n')
        (self.dir / "wrapper").chmod(0o755)
        self.assertEqual(pairs(self.solved(CC="./wrapper cc -g -O0 -DGIVEN=7").out)["counter.given"], "7")

    def test_a_file_that_ends_the_program_is_named(self):
        for call in ("exit(0);", "_exit(0);"):
            self.source(call)
            self.assertRegex(self.solved(status=1).err, "error.*mine")

    def test_a_file_runs_only_its_own_runs(self):
        self.source('static int calls; search_count(landscape->search, "call", ++calls);')
        self.ran()
        self.assertEqual(self.counters("call")[0], 1)

    def test_an_interrupt_while_it_compiles_leaves_nothing(self):
        self.source(DESCENT)
        self.write("slow", f"#!{sys.executable}\nimport time\nopen({str(self.dir / 'began')!r}, 'w')\ntime.sleep(600)\n")
        (self.dir / "slow").chmod(0o755)
        (self.dir / "tmp").mkdir()
        process = self.start("solve", "college", "--algorithm", "mine.c", env={"CC": "./slow", "TMPDIR": str(self.dir / "tmp")})
        wait_until((self.dir / "began").exists)
        self.assertEqual(len(os.listdir(self.dir / "tmp")), 1)
        process.send_signal(signal.SIGTERM)
        process.communicate(timeout=100)
        self.assertEqual(os.listdir(self.dir / "tmp"), [])

    def test_slurm_keeps_the_users_options_and_carries_the_tools_variables(self):
        def script(options, *words):
            self.write("experiments.conf", f"[experiment]\nname = x\nalgorithms = ga\n[dataset college]\npath = college\n[slurm]\noptions = {options}\n")
            self.call("run", "--slurm", "--dry-run", *words, env={"PYTHONPATH": "/my lib", "CPATH": "/mine", "SECRET": "1"})
            return (self.results / "slurm/run.sbatch").read_text()

        plain = script("--ntasks=1")
        for line in ("--cpus-per-task=1", "--hint=nomultithread", "--output=", "export 'PYTHONPATH=/my lib'", "CPATH=/mine"):
            self.assertIn(line, plain)
        self.assertNotIn("SECRET", plain)
        for options, ours in (("-c 4", "--cpus-per-task=1"), ("--cpus-per-task=4", "--cpus-per-task=1"), ("-o my.log", "--output="),
                              ("--hint=compute_bound", "nomultithread"), ("--ntasks-per-core=1", "--hint"), ("--threads-per-core 1", "--hint"),
                              ("-B1:1:1", "--hint")):
            self.assertNotIn(ours, script(options))


@needs_python
class InPython(Trust):
    file = "mine.py"

    def setUp(self):
        super().setUp()
        self.tools = self.with_only("python3")

    def source(self, body, top=""):
        self.write("mine.py", f"{top}\ndef search(problem, solution, run):\n" + textwrap.indent(textwrap.dedent(body), "    ") + "\n    return solution\n")

    def test_the_iterators_end_with_the_budget(self):
        self.source("""
            while any(True for _ in problem.local_neighbourhood().moves(solution)):
                solution.shake(1)""")
        for run in self.ran():
            self.assertEqual(run["status"], "ok")
            self.assertTrue(1000 <= int(run["evaluations"]) <= 2100)

    def test_a_process_pool_works_by_each_method_and_its_time_counts(self):
        self.write("helper.py", "import time\ndef burn(x):\n    while time.process_time() < 0.4:\n        pass\n    return x * x\n")
        for method in ("fork", "spawn", "forkserver"):
            self.source(f"""
                with multiprocessing.get_context({method!r}).Pool(1) as pool:
                    run.count("sum", sum(pool.map(twice, [1, 2, 3])))""", "import multiprocessing, helper\ndef twice(x):\n    return 2 * helper.burn(x)")
            found = pairs(self.solved().out)
            self.assertEqual(found["counter.sum"], "28")
            self.assertGreaterEqual(float(found["cpu_seconds"]), 0.4)

    def test_a_forked_process_can_be_terminated(self):
        self.source("""
            child = multiprocessing.get_context("fork").Process(target=time.sleep, args=[20])
            child.start()
            child.terminate()
            child.join()
            run.count("signal", -child.exitcode)""", "import multiprocessing, time")
        self.assertEqual(pairs(self.solved().out)["counter.signal"], "15")
        self.ran()
        self.assertEqual(self.counters("signal"), [15, 15])

    def test_threads_share_the_engine_and_hold_no_run_up(self):
        self.source("""
            threading.Thread(target=time.sleep, args=[600]).start()
            copies = [solution.copy_solution() for _ in range(3)]
            threads = [threading.Thread(target=lambda copy=copy: [copy.shake(2).descend() for _ in range(20)]) for copy in copies]
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join()""", "import threading, time")
        self.assertEqual([run["status"] for run in self.ran("moves = 1000000")], ["ok", "ok"])

    def test_a_module_that_is_loaded_late_belongs_to_the_runs(self):
        self.write("parts/late.py", "VALUE = 1\n")
        self.write("unused.py", "")
        self.source('run.count("value", importlib.import_module("parts." + "late").VALUE)', "import importlib\nif False:\n    import unused")
        self.ran()
        self.assertTrue(list(self.results.glob("sources/*/parts/late.py")))
        self.write("unused.py", "EDITED = True\n")
        self.assertEqual(self.to_do(env=self.tools), 0)
        self.write("parts/late.py", "VALUE = 2\n")
        self.assertEqual(self.to_do(env=self.tools), 2)
        self.ran()
        self.assertEqual(self.counters("value"), [2, 2])

    def test_a_rename_during_the_runs_harms_nothing(self):
        self.write("helper.py", "VALUE = 5\n")
        self.source(f"""
            run.count("value", helper.VALUE)
            for name in {{"helper.py", "mine.py"}} & set(os.listdir({str(self.dir)!r})):
                os.rename(os.path.join({str(self.dir)!r}, name), os.path.join({str(self.dir)!r}, name + ".old"))""", "import os, helper")
        self.ran()
        self.assertEqual(self.counters("value"), [5, 5])

    def test_parameters_keep_their_spelling_and_have_no_order(self):
        self.source('run.count("value", run.parameters["T0"] - run.parameters["alpha"])')
        self.ran("moves = 100\nparameter.T0 = 9\nparameter.alpha = 2")
        self.assertEqual(self.counters("value"), [7, 7])
        self.edit("experiments.conf", "parameter.T0 = 9\nparameter.alpha = 2", "parameter.alpha = 2\nparameter.T0 = 9")
        self.assertEqual(self.to_do(env=self.tools), 0)

    def test_python_may_be_a_launcher(self):
        self.source('run.count("value", 3)')
        self.write("launcher", f"#!{sys.executable}\nimport subprocess, sys\nsys.exit(subprocess.call([sys.executable, *sys.argv[1:]]))\n")
        (self.dir / "launcher").chmod(0o755)
        self.assertEqual(pairs(self.solved(PYTHON="./launcher").out)["counter.value"], "3")
        self.assertIn("PYTHON", self.solved(PYTHON=shutil.which("true"), status=2).err)

    def test_a_file_that_ends_python_is_named(self):
        for call in ("sys.exit(0)", "os._exit(0)"):
            self.source(call, "import os, sys")
            self.assertRegex(self.call("solve", FIXTURES / "campus.ectt", "--algorithm", "mine.py", env=self.tools, status=1).err, "error.*mine")
