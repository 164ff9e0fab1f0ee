"""Runs the named modules of this folder, or all of test_*.py, each test in a process of its own."""
import io
import os
import sys
import time
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def run_one(name):
    log, start = io.StringIO(), time.monotonic()
    result = unittest.TextTestRunner(stream=log).run(unittest.defaultTestLoader.loadTestsFromName(name))
    outcome = "failed" if not result.wasSuccessful() else "skipped" if result.skipped else "passed"
    return outcome, log.getvalue(), time.monotonic() - start


def names_in(suite):
    for item in suite:
        yield from names_in(item) if isinstance(item, unittest.TestSuite) else [item.id()]


if __name__ == "__main__":
    modules = sys.argv[1:] or sorted(path.stem for path in Path(__file__).parent.glob("test_*.py"))
    names = list(names_in(unittest.defaultTestLoader.loadTestsFromNames(modules)))
    outcomes = []
    with ProcessPoolExecutor(min(4, len(os.sched_getaffinity(0)))) as pool:
        for name, (outcome, log, seconds) in zip(names, pool.map(run_one, names)):
            print(f"{outcome}: {name} ({seconds:.1f} s)" + (f"\n{log}" if outcome == "failed" else ""), flush=True)
            outcomes.append(outcome)
    print(", ".join(f"{outcomes.count(kind)} {kind}" for kind in ("passed", "failed", "skipped")))
    sys.exit("failed" in outcomes or "passed" not in outcomes)
