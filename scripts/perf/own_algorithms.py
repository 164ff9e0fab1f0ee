"""A user's algorithm against the built-in ones."""

from __future__ import annotations

import shutil
import statistics
from pathlib import Path

from datasets import random_curricula, random_enrolment
from measure import ROOT, TTBENCH, call, given_path, show, solve, write

PROBES = Path(__file__).resolve().parent / "probes"
EXAMPLES = ROOT / "algorithms/examples"


def competition() -> list[Path]:
    folder = given_path("ITC_DIR")
    return sorted(folder.glob("comp[0-9][0-9].ctt")) if folder else []


def curricula() -> Path:
    """comp07 if it is there, and else an instance of its size."""
    return competition()[6] if competition() else Path(random_curricula("curricula.ctt", courses=130))


def rate(dataset: object, algorithm: object, *words: object, seconds: float = 1, key: str = "evaluations", program: Path = TTBENCH) -> float:
    result = solve(dataset, algorithm, "--time-limit", seconds, *words, program=program)
    return float(result[key]) / float(result["cpu_seconds"])


def rate_against(released: Path, *words: str) -> float:
    """sa's moves a second with these options, over those of an earlier release without them."""
    ratios = [rate(curricula(), "sa", "--seed", seed, *words) / rate(curricula(), "sa", "--seed", seed, program=released) for seed in range(1, 22)]
    return statistics.median(ratios)


def walks() -> None:
    # A shared machine's speed drifts, so short runs take turns, and the median of their ratios counts.
    call("generate", "faculty", "--events", 300)
    call("generate", "semester", "--problem", "itc2019", "--events", 500)
    landscapes = {"curricula": curricula(), "enrolments": random_enrolment(400), "places": "faculty", "semester": "semester/instance.xml"}
    same_rule = "start_heat=0.6 end_heat=0.13 kempe=0.2 course_moves=0.02"
    for name, dataset in landscapes.items():
        ratios = [rate(dataset, PROBES / "metropolis.c", "--seed", seed, seconds=0.3) / rate(dataset, "sa", "--seed", seed, "--set", same_rule, seconds=0.3)
                  for seed in range(1, 10)]
        show(f"moves a second, a user's rule / sa: {name}", statistics.median(ratios), "x", least=0.85)
    released = given_path("RELEASED")
    if released:
        plain = ("--set", "informed_moves=no")
        show("sa's plain moves a second / those of RELEASED", rate_against(released, *plain), "x", least=0.97)
        show("  with --curves", rate_against(released, *plain, "--curves", "curves.csv"), "x", least=0.97)
        show("  with the default moves", rate_against(released), "x")


def calls() -> None:
    # The targets are for speed 1.
    speed = float(solve(curricula(), "sa", "--time-limit", 0.01, "--calibrate")["speed"])
    show("the speed of this core", speed)
    show("landscape_price of one event, a second at speed 1", rate(curricula(), PROBES / "price.c", key="counter.priced") / speed / 1e6, "M", least=2)
    show("moves drawn and priced from Python, likewise", rate(curricula(), PROBES / "draw.py", key="counter.priced") / speed / 1e3, "k", least=100)
    for landscape in "auto", "places":
        asked = {what: rate(curricula(), PROBES / "ask.c", "--set", f"what={what} landscape={landscape}", key="counter.asked") / speed
                 for what in ("blame", "proposals")}
        show(f"a pass of blame at speed 1, landscape = {landscape}", 1e6 / asked["blame"], "us", most=100)
        show("  proposals a second", asked["proposals"] / 1e6, "M", least=2)
    show("sa's moves a second at speed 1, landscape = relaxed", rate(curricula(), "sa", "--set", "landscape=relaxed", seconds=3) / speed / 1e6, "M", least=10)
    shutil.copy(EXAMPLES / "tabu.c", "changed.c")
    file = write("changed", "repetitions = 1\n[algorithm changed]\nsource = changed.c\nmoves = 1\n[dataset d]\nevents = 18")
    show("compiling a C file and making its first run", call("run", file, "--shard", "1/1").seconds, "s", most=2)


def mean_cost(algorithm: object, seconds: float, step: int = 1) -> float:
    runs = [solve(path, algorithm, "--time-limit", seconds, "--calibrate", "--seed", seed) for path in competition()[::step] for seed in (11, 12, 13)]
    return statistics.mean(float(run["cost"]) for run in runs)


def examples() -> None:
    if not competition():
        return
    annealing = mean_cost("sa", 1)
    show("mean cost on comp01-21 at 1 s: lahc.c / sa", mean_cost(EXAMPLES / "lahc.c", 1) / annealing, "x", most=1.08)
    show("  tabu.c / sa", mean_cost(EXAMPLES / "tabu.c", 1) / annealing, "x", most=1.2)
    show("  at 10 s: destroy_repair.c / sa", mean_cost(EXAMPLES / "destroy_repair.c", 10) / mean_cost("sa", 10), "x", most=1.3)
    in_python, in_c = (mean_cost(file, 10, step=3) for file in (EXAMPLES / "ils.py", PROBES / "ils.c"))
    show("  at 10 s, on every third: ils.py / the same in C", in_python / in_c, "x", most=1.05)
