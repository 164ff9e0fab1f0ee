"""Seeded runs and the reports of stored runs, held to tests/approved.

The other tests say what is right. These notice any change, such as one that would make a published seed give another timetable.
"""
import re
import shutil
import tarfile

import made_instances
from approved import Approved, digest
from support import FIXTURES, ROOT, needs_python, repetitive, rows

EVOLUTION = "population=4 crossover_rate=0.5 mutations=2 spacing=0.2"
SHAKES = "k_max=4 patience=0.3 skew=2 first_patience=0.1 last_skew=0.1 first_sample=1 last_sample=20"
ANNEALING = "start_heat=0.5 end_heat=0.1 kempe=0.2 course_moves=0.02"
# No tuned default enters, so that tuning again changes nothing here.
METHODS = [("sa", ANNEALING), ("sa", f"{ANNEALING} informed_moves=no vectors=no finish=annealing"), ("baseline", "finish=rooms"),
           *(("direct-ga", f"{EVOLUTION} crossover={kind} brood={brood}") for kind, brood in (("days", 1), ("slots", 30), ("curricula", 1), ("sets", 30))),
           *(("direct-ma", f"{EVOLUTION} crossover=sets children=20 start_heat=0.5 end_heat=0.1 local_search={kind}") for kind in ("descent", "annealing")),
           *(("direct-vns", f"{SHAKES} variant={variant}") for variant in ("descent", "reduced", "basic", "skewed", "general"))]
OWN_FILES = [("lahc.c", "stretch=0.5"), ("tabu.c", "tenure=3 first_sample=10 last_sample=50"), ("destroy_repair.c", "")]


@repetitive
class Runs(Approved):
    def runs_of(self, methods, datasets, more=""):
        """A line for each run, with digests of its timetable, its counters and its curves."""
        self.make_instances()
        text = "[experiment]\nname = x\nrepetitions = 1\ncurves = yes\n"
        for number, (method, settings) in enumerate(methods):
            text += f"[algorithm {method}-{number}]\n" + (f"source = {ROOT}/algorithms/examples/{method}\n" if "." in method else f"type = {method}\n")
            text += "".join(f"{pair}\n" for pair in f"{settings} {more}".split())
        text += "".join(f"[dataset {name}]\n" + "".join(f"{pair}\n" for pair in keys.split()) for name, keys in datasets.items())
        self.write("experiments.conf", text)
        self.call("run", env=self.with_only("cc", "as", "ld", "python3"))
        inside = {}
        for row in rows(self.results / "counters.csv") + rows(self.results / "curves.csv"):
            row.pop("cpu_seconds", None)
            if row.get("series") != "best":
                inside.setdefault((row["dataset"], row["algorithm"]), []).append(row)
        return [f"{run['dataset']} {run['algorithm']}: {run['status']}, cost {run['cost']} after {run['evaluations']}, "
                f"{digest((self.results / run['timetable']).read_bytes())} {digest(repr(inside.get((run['dataset'], run['algorithm']))).encode())}"
                for run in rows(self.results / "runs.csv")]

    def test_slots(self):
        datasets = {name: f"path=curricula.ectt formulation={name}" for name in ("UD2", "UD4", "UD5")}
        self.approve("slots", self.runs_of(METHODS + OWN_FILES, {**datasets, "wide": "path=wide.ectt formulation=UD3", "PE": "path=enrolments.tim"},
                                           "moves=60000"))

    def test_places_and_relaxed(self):
        methods = [(method, f"{settings} landscape={landscape}") for landscape in ("places", "relaxed") for method, settings in METHODS[::3] + OWN_FILES[1:]]
        datasets = {"faculty": "path=faculty", "college": "path=college", "UD4": "path=curricula.ectt formulation=UD4", "PE": "path=enrolments.tim"}
        self.approve("places", self.runs_of([*methods, ("adaptive_tabu.c", ""), ("penalty_ga.c", "")], datasets, "moves=30000"))

    def test_rare_forms(self):
        """A week that cannot be completed, more rooms than the dense tables hold, and a few long events among slots."""
        self.write("tight.ectt", made_instances.curricula(8, courses=34))
        self.write("halls.ectt", made_instances.curricula(3, rooms=210))
        self.write("long/events.csv", "event,lecturers,groups,duration\n" + "".join(f"e{e},t{e % 11},g{e % 7};h{e % 5},{1 + (e % 30 == 0)}\n"
                                                                                    for e in range(110)))
        self.write("long/rooms.csv", "room\nA\nB\nC\n")
        self.write("long/dataset.conf", "[rules]\nformulation = UD2\n")
        datasets = {"tight": "path=tight.ectt", "halls": "path=halls.ectt", "long": "path=long"}
        self.approve("rare", self.runs_of([METHODS[0], METHODS[7], (METHODS[0][0], f"{ANNEALING} landscape=places")], datasets, "moves=300000"))

    def test_semesters(self):
        self.approve("semesters", self.runs_of(METHODS + OWN_FILES, {"rules": "path=semester.xml", "generated": "problem=itc2019 events=150"}, "moves=5000"))

    def test_the_papers_algorithms(self):
        methods = [("ga", "iterations=5 prefer_seats=yes"), ("ga", "iterations=3 repair=yes"), ("ma", "iterations=3"),
                   ("ma", "iterations=1 evaluator=portable repair=yes"),
                   ("vns", "order=hardest"), ("vns", "order=shuffle k=3 repair=yes"), ("vns", "ratio=0.4 evaluator=portable")]
        datasets = {"faculty": "path=faculty", "college": "path=college", "UD4": "path=curricula.ectt formulation=UD4", "PE": "path=enrolments.tim"}
        self.approve("orders", self.runs_of(methods, datasets))

    @needs_python
    def test_python(self):
        self.approve("python", self.runs_of([("ils.py", "moves=20000")],
                                            {"UD2": "path=curricula.ectt", "faculty": "path=faculty", "rules": "path=semester.xml"}))


class Commands(Approved):
    def damage(self, good, bad, pattern, replacement):
        text, count = re.subn(pattern, replacement, (self.dir / good).read_text(encoding="utf-8"))
        self.assertGreater(count, 0)
        self.write(bad, text)

    def test_weekly_timetables(self):
        self.make_instances()
        lines = []
        for dataset, file, pattern, replacement in (("curricula.ectt", "out.sol", r"(?m)^(c[12] )r\d \d", r"\1r0 0"),
                                                    ("enrolments.tim", "out.sln", r"(?m)^[1-4] ", "5 "),
                                                    ("college", "out.csv", r",[23],(\d)", r",1,\1")):
            lines += self.transcript(f"show {dataset}", f"show {dataset} --facts", f"solve {dataset} --algorithm baseline --set moves=3000 --output {file}",
                                     f"show {dataset} {file} --html out.html")
            self.damage(file, f"bad.{file[-3:]}", pattern, replacement)
            lines += self.transcript(f"validate {dataset} bad.{file[-3:]}", f"show {dataset} bad.{file[-3:]}",
                                     f"show {dataset} bad.{file[-3:]} --html out.html")
        lines += self.transcript("show college out.csv --lecturer Smith", "show college out.csv --room Hall", "show college --reading",
                                 "show college --reading --as-conf",
                                 "show faculty", "solve faculty --set k=5 --trace out.txt", "solve faculty --score",
                                 "validate college out.csv --weight room_stability=3",
                                 "solve curricula.ectt --algorithm baseline --set moves=100 --start bad.sol")
        self.approve("weekly-commands", lines)

    def test_semester_timetables(self):
        self.make_instances()
        lines = self.transcript("show semester.xml", "show semester.xml --facts", "solve semester.xml --algorithm baseline --set moves=2000 --output good.xml")
        self.damage("good.xml", "bad.xml", r'(<class id="1\d" days=")\d+" start="\d+', r'\g<1>0100" start="96')
        lines += self.transcript("validate semester.xml bad.xml", "show semester.xml good.xml --course 2", "show semester.xml bad.xml --student 3",
                                 "show semester.xml bad.xml --room 1", "show semester.xml bad.xml --html out.html",
                                 "solve semester.xml --algorithm baseline --set moves=100 --start bad.xml", "generate term --problem itc2019 --events 60")
        lines += [f"{path.name}: {digest(path.read_bytes())}" for path in sorted([*(self.dir / "term").iterdir(), *(self.dir / "faculty").iterdir()])]
        self.approve("semester-commands", lines)

    def test_help(self):
        self.approve("help", self.transcript("--help", *(f"{command} --help" for command in ("solve", "show", "tune", "report", "pack", "init"))))


class Reports(Approved):
    def report(self, name, *others):
        with tarfile.open(FIXTURES / "reports.tar.xz") as archive:
            archive.extractall(self.dir)
        stored = set(self.dir.rglob("*"))
        done = self.call("report", f"results/{name}", *others)
        version = self.call("--version").out.split()[1].encode()
        written = [path for path in sorted(set(self.dir.rglob("*")) - stored) if path.is_file()]
        by_folder = {}
        for path in written:
            place = path.relative_to(self.dir).parts[:3]
            if path.name != "manifest.csv":
                by_folder[place] = by_folder.get(place, b"") + path.read_bytes().replace(version, b"").replace(str(self.dir).encode(), b"")
        shutil.rmtree(self.dir / "results")
        return [done.out + done.err, *(f"{'/'.join(place)}: {digest(data)}" for place, data in by_folder.items())]

    def test_the_paper(self):
        self.approve("report-paper", self.report("paper"))

    def test_a_study_of_k(self):
        self.approve("report-sweep", self.report("sweep") + self.report("tune"))

    def test_a_few_datasets_with_grids_curves_and_tuning(self):
        self.approve("report-few", self.report("few", "--ioh"))

    def test_many_datasets_with_families_a_control_and_literature(self):
        self.approve("report-many", self.report("many"))

    def test_a_join(self):
        self.approve("report-join", self.report("many", "results/late"))
