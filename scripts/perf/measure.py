"""Calls ttbench in the current folder, and prints a figure beside its target."""

from __future__ import annotations

import csv
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

TTBENCH = Path(sys.argv[1]).resolve()
ROOT = Path(__file__).resolve().parents[2]
START = Path.cwd()


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def call(*words: object) -> Usage:
    began = time.perf_counter()
    process = subprocess.Popen([TTBENCH, *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"failed: ttbench {' '.join(map(str, words))}")
    return Usage(time.perf_counter() - began, usage.ru_maxrss / 1024)


def write(name: str, text: str) -> str:
    Path(f"{name}.conf").write_text(f"[experiment]\n{text}\n")
    return f"{name}.conf"


def column(name: str, key: str, **where: str) -> list[float]:
    with open(f"results/{name}/runs.csv", newline="") as file:
        return [float(row[key]) for row in csv.DictReader(file) if where.items() <= row.items()]


def show(what: str, value: float, unit: str = "", least: float | None = None, most: float | None = None) -> None:
    target = f"at least {least:g}" if least is not None else f"at most {most:g}" if most is not None else ""
    missed = (least is not None and value < least) or (most is not None and value > most)
    verdict = f"target: {target}, {'MISSED' if missed else 'met'}" if target else ""
    print(f"{what:<58}{value:>10.2f} {unit:<3} {verdict}".rstrip(), flush=True)


def solve(dataset: object, algorithm: object, *words: object, program: Path = TTBENCH) -> dict[str, str]:
    """What `ttbench solve` prints."""
    command = [str(word) for word in (program, "solve", dataset, "--algorithm", algorithm, *words)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        sys.exit(done.stderr)
    return dict(line.split(": ", 1) for line in done.stdout.splitlines())


def given_path(variable: str) -> Path | None:
    return START / os.environ[variable] if os.environ.get(variable) else None
