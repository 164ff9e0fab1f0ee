"""Tries one mistake after another, each on fresh files."""
import shutil

from approved import Approved
from support import FIXTURES


class Mistakes(Approved):
    """Each mistake must get its status and the words that name its cause. The whole messages, with their lines and hints, are approved."""

    def setUp(self):
        super().setUp()
        self.said = []
        self.unmet = []
        for name in ("campus.ctt", "campus.ectt", "campus.xml", "campus.sol", "college.csv", "school.tim", "school.sln", "term.xml", "term-solution.xml"):
            shutil.copy(FIXTURES / name, self.dir)

    def expect(self, command, status, cause, mistake=""):
        process = self.start(*command.split(), env=self.environment())
        messages = process.communicate(timeout=600)[1]
        # A dataset's own notices come with every mistake, and are kept once.
        new = [line for line in messages.splitlines() if line not in self.said or cause in line]
        self.said += [f"$ ttbench {command}  {mistake[:100]}", *new]
        if process.returncode != status or cause not in messages:
            self.unmet.append(f"{command} {mistake[:100]}: expected status {status} and '{cause}', not {process.returncode} and '{messages}'")

    def environment(self):
        return {"PATH": "/nonexistent"}

    def expect_of_edits(self, file, command, status, edits):
        """An edit is the old text, the new one, and the cause. Without an old text, the new one is appended."""
        path = self.dir / file
        good = path.read_text(encoding="utf-8") if path.exists() else None
        for old, new, cause in edits:
            text = good or ""
            self.assertIn(old, text)
            self.write(file, text.replace(old, new, 1) if old else text + new + "\n")
            self.expect(command, status, cause, f"# {file}: {old!r} -> {new!r}")
        if good is None:
            path.unlink()
        else:
            self.write(file, good)

    def conclude(self, name):
        if self.unmet:
            self.fail("\n".join(self.unmet))
        self.approve(f"mistakes-{name}", self.said)
