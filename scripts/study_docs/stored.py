"""The study's stored runs, and ttbench's own estimates on any group of its instances."""

from __future__ import annotations

import csv
import os
import shutil
import statistics
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

SETS = {
    "itc2007-cb": "ITC-2007 curricula",
    "socha": "Socha",
    "itc2002": "ITC-2002",
    "itc2007-pe": "ITC-2007 post-enrolment",
    "itc2019": "ITC-2019",
}
SHAPES = {"Curricula": ("itc2007-cb",), "Post-enrolment": ("socha", "itc2002", "itc2007-pe"), "ITC-2019": ("itc2019",)}
SHAPE_OF = {name: shape for shape, sets in SHAPES.items() for name in sets}

Row = dict[str, str]
Cell = tuple[str, str, int]  # algorithm, dataset, time limit


def read(path: Path) -> list[Row]:
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def cell_of(row: Row) -> Cell:
    return row["algorithm"], row["dataset"], int(row["time_limit"])


@dataclass(frozen=True)
class Group:
    """The instances of one column of a table."""

    title: str
    datasets: frozenset[str]


@dataclass(frozen=True)
class Comparison:
    algorithm: str
    reference: str
    limit: int


@dataclass(frozen=True)
class Estimate:
    ratio: float
    low: float
    high: float
    datasets: int


class Study:
    def __init__(self, ttbench: Path, folder: Path, scratch: Path) -> None:
        self.ttbench = ttbench
        self.scratch = scratch
        self.plans = {path.parent: read(path) for path in sorted(folder.rglob("plan.csv"))}
        self.labels = {row["algorithm"]: row["label"] for plan in self.plans.values() for row in plan}
        self.versions = {row["value"] for part in self.plans for row in read(part / "manifest.csv") if row["key"] == "version"}
        self.set_of = {row["dataset"]: name for name in SETS for row in self.plans[folder / name]}
        self.held_out = frozenset(row["dataset"] for name in SETS for row in self.plans[folder / name] if row["family"] == "held-out")
        self.scales = {row["dataset"]: float(row["best_known"]) for name in SETS for row in self.plans[folder / name] if row["costs_vary_widely"] == "1"}
        self.everything = self.group("All", *SETS)
        self.reports: dict[frozenset[Cell], Path] = {}
        self.runs: list[Row] = []
        self.planned = {cell_of(row): int(row["repetitions"]) for plan in self.plans.values() for row in plan}
        for limit in sorted({limit for _, _, limit in self.planned}):
            self.runs += self.table("runs", self.cells(self.labels, self.everything, limit))
        made = Counter(cell_of(run) for run in self.runs)
        self.whole = {cell for cell, repetitions in self.planned.items() if made[cell] == repetitions}

    def group(self, title: str, *sets: str) -> Group:
        return Group(title, frozenset(dataset for dataset, name in self.set_of.items() if name in sets))

    def has_all_runs(self, algorithm: str, group: Group, limit: int) -> bool:
        return all((algorithm, dataset, limit) in self.whole for dataset in group.datasets)

    def copy_part(self, part: Path, plan: list[Row], copy: Path) -> None:
        """Each shape becomes a family. With one origin, a join keeps an algorithm whole though its values differ by shape."""
        rows = [{**row, "varied": "", "family": SHAPE_OF[self.set_of[row["dataset"]]], "origin": "0 study", "origin_settings": "0",
                 "origin_algorithm": row["algorithm"], "origin_label": row["label"]} for row in plan]
        shutil.copytree(part, copy)
        with open(copy / "plan.csv", "w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)

    def cells(self, algorithms: Iterable[str], group: Group, limit: int) -> frozenset[Cell]:
        asked = frozenset((algorithm, dataset, limit) for algorithm in algorithms for dataset in group.datasets)
        return asked.intersection(self.planned)

    def report(self, wanted: frozenset[Cell], name: str, draws: bool = False) -> Path:
        """The folder of a report on only these runs."""
        command = [self.ttbench, "report", "--out", self.scratch, "--name", name]
        for part, plan in self.plans.items():
            kept = [row for row in plan if cell_of(row) in wanted]
            if kept:
                copy = self.scratch / "parts" / name / part.name
                self.copy_part(part, kept, copy)
                command.append(copy)
        environment = dict(os.environ)
        if not draws:
            environment["PATH"] = "/nonexistent"
        done = subprocess.run([str(word) for word in command], env=environment, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            sys.exit(done.stderr)
        return self.scratch / "results" / name

    def table(self, name: str, wanted: frozenset[Cell]) -> list[Row]:
        if wanted not in self.reports:
            self.reports[wanted] = self.report(wanted, f"report{len(self.reports)}")
        return read(self.reports[wanted] / f"{name}.csv")

    def estimate(self, comparison: Comparison, group: Group) -> Estimate | None:
        """None until both algorithms have all their runs on the group."""
        pair = (comparison.algorithm, comparison.reference)
        whole = [algorithm for algorithm in self.labels if self.has_all_runs(algorithm, group, comparison.limit)]
        if not set(pair) <= set(whole):
            return None
        estimates = self.table("estimates", self.cells(whole, group, comparison.limit))
        (row,) = [row for row in estimates if (row["algorithm"], row["reference"]) == pair]
        return Estimate(float(row["ratio"]), float(row["low"]), float(row["high"]), int(row["datasets"]))

    def mean_costs(self, algorithm: str, group: Group, limit: int) -> dict[str, float]:
        """Of the complete runs, for each instance that has any."""
        costs: dict[str, list[float]] = {}
        for run in self.runs:
            if run["status"] == "ok" and run["dataset"] in group.datasets and cell_of(run) == (algorithm, run["dataset"], limit):
                costs.setdefault(run["dataset"], []).append(float(run["cost"]))
        return {dataset: statistics.mean(values) for dataset, values in costs.items()}
