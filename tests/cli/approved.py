"""Holds a test's lines to a file of tests/approved. After an intended change, run it with APPROVE=1, and read what git then shows."""
import hashlib
import os
import re

import made_instances
from support import ROOT, Case


def digest(data):
    """The header of an ITC-2019 solution has the run's time."""
    return hashlib.sha256(re.sub(rb"<solution [^>]*>", b"", data)).hexdigest()[:12]


class Approved(Case):
    def approve(self, name, lines):
        path = ROOT / f"tests/approved/{name}.txt"
        text = "".join(f"{line.rstrip()}\n" for line in "\n".join(lines).replace(str(self.dir), ".").splitlines())
        if os.environ.get("APPROVE"):
            path.write_text(text, encoding="utf-8")
        self.assertEqual(path.read_text(encoding="utf-8"), text)

    def make_instances(self):
        self.write("curricula.ectt", made_instances.curricula(1))
        self.write("wide.ectt", made_instances.curricula(2, courses=40, rooms=3, periods=12))
        self.write("enrolments.tim", made_instances.enrolments(1))
        self.write("semester.xml", made_instances.semester(1))
        self.call("generate", "faculty", "--events", 70)

    def transcript(self, *commands):
        lines = []
        for command in commands:
            words = command.split()
            done = self.start(*words)
            out, err = done.communicate(timeout=600)
            lines += [f"$ ttbench {command}", re.sub(r"(?m)^\w+_seconds: .*\n", "", out) + err + f"status {done.returncode}"]
            lines += [f"{word}: {digest((self.dir / word).read_bytes())}" for word in words if word.startswith("out.") and (self.dir / word).exists()]
        return lines
