"""The speed and memory of the built-in algorithms, the readers and the harness."""

import os
import statistics
import tarfile
from pathlib import Path

from datasets import random_curricula, random_enrolment
from measure import ROOT, call, column, given_path, show, write

N130 = ROOT / "datasets/N130"
ALGORITHMS = ("ga", "ma", "vns")
ALL = "ga, ma, vns, sa, direct-ga, direct-ma, direct-vns"


def evaluators() -> None:
    ways = ("fast", "portable", "literal")
    call("run", write("ways", f"repetitions = 5\n[dataset N130]\npath = {N130}\n" +
                      "".join(f"[algorithm {way}]\ntype = vns\nk = 2\nevaluator = {way}\n" for way in ways)))
    fast, portable, literal = (1000 * statistics.median(column("ways", "cpu_seconds", algorithm=way)) for way in ways)
    show("VNS on N130, k = 2, optimised", fast, "ms", most=1.15)
    show("  without vector instructions", portable, "ms")
    show("  Fig. 2 taken literally", literal, "ms")
    show("  literal / optimised", literal / fast, "x", least=200)


def scaling() -> None:
    # A shared machine's speed drifts, so the sizes take turns, and the median of the turns' ratios counts.
    turns = []
    for turn in range(5):
        times = {}
        for events, repetitions in ((130, 9), (1300, 3), (13000, 1)):
            name = f"n{events}-{turn}"
            call("run", write(name, f"repetitions = {repetitions}\nalgorithms = ga, ma, vns\n[dataset d]\nevents = {events}\nvns.k = 2"))
            for algorithm in ALGORITHMS:
                times[algorithm, events] = statistics.median(column(name, "cpu_seconds", algorithm=algorithm))
        turns.append(times)
    for algorithm in ALGORITHMS:
        for events in (130, 1300):
            ratio = statistics.median(times[algorithm, 10 * events] / times[algorithm, events] for times in turns)
            # "About as N" is taken to allow half as much again.
            show(f"{algorithm}: time at {10 * events} events / at {events}", ratio, "x", most=100 if algorithm == "vns" else 15)


def limits(what: str, dataset: str, megabytes: float = 100, milliseconds: float = 20, more: str = "") -> None:
    name = what.replace(",", "").replace(" ", "-")
    call("run", write(name, f"repetitions = 1\nalgorithms = {ALL}\ntime_limit = 0.5\n[dataset d]\n{dataset}\n{more}" +
                      "".join(f"{algorithm}.repair = yes\n" for algorithm in ALGORITHMS)))
    show(f"{what}: worst overshoot of 0.5 s", 1000 * (max(column(name, "cpu_seconds")) - 0.5), "ms", most=milliseconds)
    show("  peak memory of a run", max(column(name, "peak_memory_kb")) / 1024, "MB", most=megabytes)


def faculty(name: str, conf: str, groups: int, rooms: int, events: list[str]) -> str:
    Path(name).mkdir()
    Path(name, "dataset.conf").write_text(conf)
    Path(name, "groups.csv").write_text("group,students\n" + "".join(f"g{i},1\n" for i in range(groups)))
    Path(name, "rooms.csv").write_text("room,capacity\n" + "".join(f"r{i},5000\n" for i in range(rooms)))
    Path(name, "events.csv").write_text("event,lecturers,groups,rooms\n" + "".join(f"e{i},{event}\n" for i, event in enumerate(events)))
    return f"path = {name}"


def extremes() -> None:
    week, crowd = "[week]\ndays = 20\nperiods = 40\n", ";".join(f"g{i}" for i in range(3000))
    limits("130 and 13,000 events", "events = 130, 13000")
    limits("3,000 groups an event", faculty("crowd", week, 3000, 2, [f"l{i},{crowd}," for i in range(500)]), 300, 100)
    limits("15,000 courses and rooms", faculty("rooms", "[week]\ndays = 5\nperiods = 6\n[rules]\nformulation = UD2\n", 3000, 15000,
                                               [f"l{i // 4},g{i // 5},r{i}" for i in range(15000)]), 300, 100)
    limits("the literal evaluator", faculty("literal", week, 1000, 1500, [f"l{i // 4},g{i // 5}," for i in range(5000)]), 300, 100,
           "ma.evaluator = literal\nvns.evaluator = literal\n")


def real_instances() -> None:
    folder, tim = given_path("ECTT_DIR"), given_path("TIM_FILE")
    paths = [folder / f"erlangen{year}_2.ectt" for year in (2011, 2012)] if folder else []
    for path in paths + ([tim] if tim else []):
        show(f"loading {path.name}", 1000 * statistics.median(call("show", path).seconds for _ in range(5)), "ms", most=100)
        limits(path.stem, f"path = {path}")


def moves_per_second(name: str) -> float:
    """Between two time limits, so that the set-up does not count."""
    (few, many), (short, long) = column(name, "evaluations"), column(name, "cpu_seconds")
    return (many - few) / (long - short)


def time_moves(name: str, path: object) -> float:
    call("run", write(name, f"repetitions = 1\nalgorithms = sa\ntime_limit = 2, 5\n[dataset d]\npath = {path}"))
    return moves_per_second(name)


def enrolments() -> None:
    speeds = []
    for events in (400, 4000):
        speeds.append(time_moves(f"e{events}", random_enrolment(events)))
    show(".tim: moves a second at 400 events / at 4,000", speeds[0] / speeds[1], "x", most=10)


def semesters() -> None:
    loads, peaks, speeds = [], [], []
    for classes in (1000, 10000):
        name = f"term{classes}"
        call("generate", name, "--problem", "itc2019", "--events", classes, "--students", 4 * classes)
        loads.append(statistics.median(call("show", f"{name}/instance.xml").seconds for _ in range(5)))
        speeds.append(time_moves(name, f"{name}/instance.xml"))
        peaks.append(max(column(name, "peak_memory_kb")) / 1024)
    show("ITC-2019, 10,000 classes: unplaced after 5 s", column("term10000", "unplaced")[-1], most=0)
    show("  peak memory of a run", peaks[1], "MB", most=1024)
    show("  loading / that of 1,000 classes", loads[1] / loads[0], "x", most=15)
    show("  memory / that of 1,000", peaks[1] / peaks[0], "x", most=15)
    show("  moves a second at 1,000 / at 10,000", speeds[0] / speeds[1], "x", most=3)


def workers() -> None:
    if len(os.sched_getaffinity(0)) < 2:
        return
    # One shard of one makes every run and no report. The work is fixed, at about 100 ms a run.
    file = write("workers", f"repetitions = 60\n[algorithm ma]\niterations = 1200\n[dataset N130]\npath = {N130}")
    # A shared machine's speed drifts, so the two take turns, and the median of five ratios counts.
    turns = [[call("run", file, "--shard", "1/1", "--jobs", jobs, "--out", f"jobs{jobs}-{turn}").seconds for jobs in (1, 2)] for turn in range(5)]
    show(f"two workers / one, on runs of {1000 * turns[0][0] / 60:.0f} ms", statistics.median(one / two for one, two in turns), "x", least=1.8)


def many_runs() -> None:
    totals = []
    for runs in (10000, 100000):
        name = f"runs{runs}"
        file = write(name, f"repetitions = {runs // 4}\n[algorithm vns]\norder = shuffle\nk = 2, 3, 4, 6\n[dataset d]\nevents = 18")
        first, again = call("run", file), call("run", file)
        totals.append(first.seconds)
        overhead = (first.seconds - sum(column(name, "wall_seconds"))) / runs
        show(f"{runs} runs: what the harness and the report add to each", 1000 * overhead, "ms", most=1)
        show("  resuming and reporting", again.seconds, "s", most=10)
        show("  its peak memory", again.megabytes, "MB", most=500)
    show("time of 100,000 runs / of 10,000", totals[1] / totals[0], "x", most=12)


def archives() -> None:
    seconds = []
    for members in (200, 2400):
        with tarfile.open(f"set{members}.tar.gz", "w:gz") as archive:
            for number in range(members):
                archive.add(random_curricula(f"member{number}.ctt", courses=12, seed=number))
        file = write(f"set{members}", f"algorithms = sa\ntime_limit = 1\n[dataset d]\npath = set{members}.tar.gz")
        seconds.append(statistics.median(call("run", file, "--dry-run").seconds for _ in range(5)))
    show("planning on an archive of 2,400 members / of 200", seconds[1] / seconds[0], "x", most=15)
