"""solve, validate, show, generate and init."""
import re
import signal
from pathlib import Path

from support import FIXTURES, ROOT, Case, pairs, rows, wait_until

PAPER = {"N18": (18, 52, 4, 10, 10), "N90": (90, 175, 14, 29, 18), "N130": (130, 274, 21, 37, 22)}


class Commands(Case):
    def test_help_and_version(self):
        commands = re.findall(r"^  (\w+) ", self.call("--help").out, re.M)
        self.assertEqual(commands, "run report pack solve validate show generate tune init calibrate".split())
        for command in commands:
            self.assertIn(f"Usage: ttbench {command}", self.call(command, "--help").out)
        version = self.call("--version").out.split()[1]
        self.assertIn(f"version: {version}\n", (ROOT / "CITATION.cff").read_text(encoding="utf-8"))

    def test_bad_usage_is_named(self):
        for words, message in {
            "slove": "did you mean 'solve'",
            "solve": "usage: ttbench solve DATASET",
            "solve college --sede 1": "did you mean '--seed'",
            "solve college --seed": "--seed needs a value",
            "solve college --seed -1": "from 0 to",
            "solve college --algorithm vsn": "did you mean 'vns'",
            "solve college --set k=4": "k must be from 2 to 3",
            "solve college --set repiar=yes": "did you mean 'repair'",
            "solve college --algorithm ga --set parents=40": "must not be above population",
            "solve college --formulation UD6": "unknown formulation",
            "solve college --output no/such/file": "no/such/file: error: cannot write",
            "solve nowhere": "nowhere: error: cannot read",
            "solve college/events.csv": "is a folder",
            "report college": "not a results folder",
            "run": "ttbench init",
        }.items():
            self.assertIn(message, self.call(*words.split(), status=2).err)

    def test_a_sampled_shake_makes_only_worsening_moves(self):
        self.call("generate", "faculty", "--events", "60")

        def solved(settings):
            return pairs(self.call("solve", "faculty", "--algorithm", "direct-vns", "--set", f"moves=100000 patience=0.1 {settings}").out)

        sampled = solved("variant=skewed first_sample=50 last_sample=50")
        self.assertGreater(int(sampled["counter.own.made"]), 0)
        self.assertEqual(sampled["counter.own.improving"], "0")
        self.assertNotIn("counter.own.made", solved("variant=skewed first_sample=1 last_sample=1"))
        self.assertNotIn("counter.own.made", solved("variant=reduced first_sample=50 last_sample=50"))

    def test_validate_agrees_with_solve(self):
        for dataset, output in (("college", "a.csv"), (FIXTURES / "campus.xml", "b.sol"), (FIXTURES / "campus.ctt", "c.csv"),
                                (FIXTURES / "school.tim", "d.sln")):
            for algorithm in ("ga", "ma", "vns", "sa", "direct-ga", "direct-ma", "direct-vns"):
                solved = pairs(self.call("solve", dataset, "--algorithm", algorithm, "--time-limit", 0.05, "--output", output).out)
                checked = pairs(self.call("validate", dataset, output).out)
                self.assertEqual(checked, {key: solved[key] for key in checked})
                self.assertGreater(len(checked), 7)

    def test_a_broken_timetable_is_explained_and_marked(self):
        self.write("bad.csv", (FIXTURES / "college.csv").read_text().replace("Algebra 2,1,3", "Algebra 2,1,2"))
        self.assertIn("clash on day 1, period 2: both need lecturer 'Иванов'", self.call("validate", "college", "bad.csv", status=1).out)
        self.assertIn("! Algebra 1 (Hall) + Algebra 2 (Lab)", self.call("show", "college", "bad.csv", "--lecturer", "иванов").out)
        shown = self.call("show", "college", "bad.csv", "--group", "B", "--html", "week.html").out
        self.assertIn("* Monday: student_gaps 3.00", shown)
        page = (self.dir / "week.html").read_text(encoding="utf-8")
        self.assertEqual(page.count("<table>"), 2 + 3 + 2)
        self.assertIn("class=bad>! Algebra 2", page)
        self.assertEqual(pairs(self.call("show", "college").out)["periods_taught"], "10")

    def test_ctrl_c_writes_the_best_so_far(self):
        process = self.start("solve", ROOT / "datasets/N130", "--algorithm", "sa", "--time-limit", 500, "--output", "best.csv")
        wait_until(lambda: int(Path(f"/proc/{process.pid}/stat").read_text().split()[13]) > 30)
        process.send_signal(signal.SIGINT)
        cost = pairs(self.finish(process).out)["cost"]
        self.assertEqual(pairs(self.call("validate", ROOT / "datasets/N130", "best.csv").out)["cost"], cost)

    def test_the_papers_datasets_regenerate_from_the_first_seed_that_places_all(self):
        for name, counts in PAPER.items():
            flags = [f"--{flag}={count}" for flag, count in zip(("events", "students", "groups", "lecturers", "rooms"), counts)]
            for seed in range(1, 100):
                folder = self.dir / f"{name}-{seed}"
                self.call("generate", folder, *flags, "--seed", seed)
                self.start("solve", folder, "--set", "k=2", "--trace", "trace.csv").communicate()
                if rows(self.dir / "trace.csv")[0]["unplaced"] == "0":
                    break
            self.assertEqual({path.name: path.read_bytes() for path in folder.iterdir()},
                             {path.name: path.read_bytes() for path in (ROOT / "datasets" / name).iterdir()})

    def test_what_looks_like_data_and_is_not_read_is_named(self):
        (self.dir / "college/unavailable.csv").rename(self.dir / "college/unavailble.csv")
        self.edit("college/rooms.csv", "building", "biulding")
        notices = self.call("show", "college").err
        self.assertRegex(notices, r"unavailble.csv: warning: .*unavailable.csv")
        self.assertRegex(notices, r"'biulding'.*'building'")
        (self.dir / "books").mkdir()
        (self.dir / "books/events.xlsx").write_bytes(b"PK\x03\x04\0\0")
        for path in ("books", "books/events.xlsx"):
            self.assertIn("damaged", self.call("solve", path, status=2).err)

    def test_generate_and_init_overwrite_nothing(self):
        self.assertIn("already holds another dataset", self.call("generate", "college", "--events", 20, status=2).err)
        self.write("experiments.conf", "mine")
        self.assertIn("is kept", self.call("init").err)
        self.assertEqual((self.dir / "experiments.conf").read_text(), "mine")
        self.assertEqual((self.dir / "datasets/N90/events.csv").read_bytes(), (ROOT / "datasets/N90/events.csv").read_bytes())
