"""A scratch folder for each test, and ways to call ttbench and read what it wrote."""
import csv
import ctypes
import itertools
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "tests/fixtures"
TTBENCH = Path(os.environ.get("TTBENCH", ROOT / "build/ttbench")).resolve()
SANITIZED = b"__asan_init" in TTBENCH.read_bytes()
CPUS = sorted(os.sched_getaffinity(0))
repetitive = unittest.skipIf(SANITIZED, "slow, and it runs only code that other tests show to the sanitizers")

# Drawing is slow, so ttbench finds no gnuplot unless a test asks for it.
WITHOUT_GNUPLOT = {"PATH": "/nonexistent"}
WITH_GNUPLOT = {"PATH": os.environ["PATH"]}
needs_python = unittest.skipIf(SANITIZED, "Python cannot load a library that was built with the sanitizers")

EXPERIMENT = """[experiment]
name = x
algorithms = ga, ma, vns, sa
repetitions = {repetitions}
[algorithm sa]
moves = {moves}
[dataset college]
path = college
vns.k = 2, 3
[dataset made]
events = 40
vns.order = shuffle
"""


def rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def tool(*words, cwd):
    return subprocess.run(words, cwd=cwd, check=True, capture_output=True, encoding="utf-8", errors="replace").stdout


def snapshot(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def extend_first_record(folder, **prefixes):
    """Puts text before some values of a folder's first record, and mends its checksum."""
    journal = next((folder / "records").iterdir())
    _, first, *rest = journal.read_bytes().split(b"#record ")
    body = first.split(b"\n", 1)[1]
    for key, prefix in prefixes.items():
        body = body.replace(f"\n{key} ".encode(), f"\n{key} {prefix}".encode())
    xxh64 = ctypes.CDLL("libxxhash.so.0").XXH64
    xxh64.restype, xxh64.argtypes = ctypes.c_uint64, (ctypes.c_char_p, ctypes.c_size_t, ctypes.c_uint64)
    journal.write_bytes(b"#record ".join([b"", b"%d %016x\n%s" % (len(body), xxh64(body, len(body), 0), body), *rest]))


def pairs(text):
    return dict(line.split(": ", 1) for line in text.splitlines() if ": " in line)


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("waited in vain")
        time.sleep(0.005)


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except OSError:
        return False


def children_of(pid):
    return [int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def cap(limit, value):
    return lambda: resource.setrlimit(limit, (value, value))


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.dir = Path(tempfile.mkdtemp(prefix="ttbench test "))
        self.addCleanup(shutil.rmtree, self.dir)
        shutil.copytree(FIXTURES / "college", self.dir / "college")
        self.results = self.dir / "results/x"

    def start(self, *words, env=WITHOUT_GNUPLOT, program=TTBENCH, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.Popen([program, *map(str, words)], cwd=self.dir, env={**os.environ, **env}, encoding="utf-8", **options)

    def finish(self, process, status=0):
        try:
            process.out, process.err = process.communicate(timeout=600)
        finally:
            process.kill()
        self.assertEqual(process.returncode, status, process.err)
        return process

    def call(self, *words, status=0, **options):
        return self.finish(self.start(*words, **options), status)

    def with_only(self, *programs):
        """An environment whose PATH has just these programs."""
        folder = Path(tempfile.mkdtemp(dir=self.dir, prefix=".bin"))
        for program in programs:
            (folder / program).symlink_to(sys.executable if program == "python3" else shutil.which(program))
        return {"PATH": str(folder)}

    def write(self, name, text):
        (self.dir / name).parent.mkdir(parents=True, exist_ok=True)
        (self.dir / name).write_text(text, encoding="utf-8")

    def edit(self, name, old, new):
        text = (self.dir / name).read_text(encoding="utf-8")
        self.assertIn(old, text)
        self.write(name, text.replace(old, new))

    def experiment(self, repetitions=3, moves=2000, more=""):
        self.write("experiments.conf", EXPERIMENT.format(repetitions=repetitions, moves=moves) + more)

    def outcome(self, out="."):
        """All that must not depend on how the runs were made."""
        folder = self.dir / out / "results/x"
        keys = ("dataset", "algorithm", "parameters", "repetition", "seed", "status", "cost")
        return [(*(row[key] for key in keys), (folder / row["timetable"]).read_text(encoding="utf-8")) for row in rows(folder / "runs.csv")]

    def stored(self, out="."):
        """The number of whole records."""
        count = 0
        for path in (self.dir / out / "results/x/records").glob("*"):
            data = path.read_bytes()
            count += sum(head.end() + int(head[1]) <= len(data) for head in re.finditer(rb"#record (\d+) \w+\n", data))
        return count

    def to_do(self, *words, **options):
        return int(pairs(self.call("run", "--dry-run", *words, **options).out)["runs to do"])

    def assert_no_labels_overlap(self, plots):
        figures = list(plots.glob("*.pdf"))
        self.assertTrue(figures)
        for figure in figures:
            boxes = re.findall(r'<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.+?)<', tool("pdftotext", "-bbox", figure, "-", cwd=plots))
            for a, b in itertools.combinations(boxes, 2):
                across, down = (min(float(a[i + 2]), float(b[i + 2])) - max(float(a[i]), float(b[i])) for i in (0, 1))
                # A word's box is higher than its letters.
                self.assertFalse(across > 2 and down > 2, f"{figure.name}: {a[4]} and {b[4]}")

    def assert_same_as_serial(self):
        self.call("run", "--out", "serial")
        self.assertEqual(self.outcome(), self.outcome("serial"))
        self.assertEqual(self.stored(), len(self.outcome()))
