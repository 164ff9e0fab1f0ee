"""The tutorials' commands work in an empty folder, and print what the tutorials show."""
import os
import re
import shutil
import subprocess

from support import FIXTURES, ROOT, TTBENCH, Case, needs_python, rows


@needs_python
class Tutorials(Case):
    def follow(self, page, **variables):
        """Output that a comment precedes may vary, and is not compared."""
        folder = self.dir / "empty"
        folder.mkdir()
        tools = self.with_only("cat", "mkdir", "cc", "as", "ld", "python3", "Rscript", "sed", "uname", "which", "rm", "sh", "grep")["PATH"]
        environment = {**os.environ, "PATH": f"{TTBENCH.parent}:{tools}", **variables}
        text = (ROOT / "docs" / page).read_text(encoding="utf-8")
        steps = re.findall(r"```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?", text, re.S)
        for commands, shown in steps:
            done = subprocess.run(["/bin/sh", "-ec", commands], cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                  encoding="utf-8", check=False)
            self.assertEqual(done.returncode, 2 if "cannot be read" in shown else 0, done.stdout)
            printed = [line.rstrip() for line in done.stdout.splitlines()]
            for line in shown.splitlines():
                self.assertTrue(line == "..." or line in printed, f"{line}\nis not in\n{done.stdout}")
        self.assertGreater(sum(bool(shown) for _, shown in steps), 3)
        return folder

    def test_my_own_data(self):
        folder = self.follow("tutorial-data.md")
        self.assertLessEqual(len((folder / "faculty/dataset.conf").read_text().splitlines()), 10)

    def test_my_own_algorithm(self):
        # A study of one small instance stands in for the public one.
        (self.dir / "cbctt").mkdir()
        shutil.copy(FIXTURES / "campus.ctt", self.dir / "cbctt")
        self.write("set.conf", "[experiment]\nalgorithms = sa\nrepetitions = 1\ntime_limit = 1\ncalibrate = yes\n[dataset d]\npath = cbctt/campus.ctt\n")
        self.call("run", "set.conf")
        self.call("pack", "results/set", "study/set")
        folder = self.follow("tutorial-algorithm.md", ITC_DIR=str(self.dir / "cbctt"), TTBENCH_STUDY=str(self.dir / "study"))
        self.assertEqual({row["algorithm"] for row in rows(folder / "results/mine/tuned.csv")}, {"mine", "sa"})
        self.assertEqual({row["algorithm"] for row in rows(folder / "results/joined/runs.csv")}, {"mine", "sa"})
        excerpt = re.search(r"```c\n(.*?)```", (ROOT / "docs/tutorial-algorithm.md").read_text(encoding="utf-8"), re.S)[1]
        self.assertIn(excerpt, (folder / "mine.c").read_text())
