"""Mistakes on the command line, in experiment files and in a C file's descriptor."""
from mistakes import Mistakes

EXPERIMENT = """[experiment]
name = x
algorithms = sa, vns, own
repetitions = 1
[algorithm sa]
moves = 100
[algorithm own]
type = external
command = /bin/true {dataset} {solution} {heat}
parameter.heat = 1.5
[dataset campus]
path = campus.ectt
"""
TUNING = "[tuning]\nevents = 20\nbudget = 100\n"


class Usage(Mistakes):
    def test_commands(self):
        self.write("experiments.conf", EXPERIMENT)
        self.write("tiny/events.csv", "event,lecturers,rooms\nA,Lee,Hall\n")
        self.write("old.xls", "text")
        for command, cause in (
                ("solve college --sead 1", "--seed"), ("solve college --seed", "needs a value"), ("solve college --seed x", "not 'x'"),
                ("solve college --set k", "KEY=VALUE"), ("solve campus.ectt --output campus.ectt", "overwrite this input"),
                ("solve college --algorithm sa --start college.csv --curves college.csv", "overwrite the start"),
                ("solve college --output a.csv --trace a.csv", "a file each"), ("solve college --algorithm sa --trace a.txt", "no trace"),
                ("solve college --start college.csv", "takes no start"), ("solve tiny", "at least 4 events"),
                ("solve college --algorithm mine.cpp", "mine.cpp"),
                ("solve college --algorithm mine.c", "no file 'mine.c'"), ("solve college --weight late", "TERM=WEIGHT"),
                ("solve college --weight room_stability=1 --weight room_stability=2", "twice"), ("solve campus.ctt --weight travel_distance=1", ".ectt"),
                ("show college college.csv --reading", "only a DATASET"), ("show college --room Hall", "needs a SOLUTION"),
                ("show college college.csv --room Hal", "'Hall'"), ("show campus.ectt --reading", "has none"), ("show college/events.csv", "give 'college'"),
                ("show old.xls", "only .xlsx"), ("show college --encoding klingon", "unknown encoding"),
                ("generate new", "--events N"), ("generate college --events 20", "another dataset"), ("generate new --events 10 --groups 50", "more than"),
                ("generate new --events 50 --groups 5 --students 2", "a group needs"), ("generate new --events 90 --rooms 1", "give more"),
                ("generate new --problem itc2019 --events 50 --groups 2", "no groups"),
                ("run --shard 3", "I/N"), ("run --shard 3/2", "3"), ("run --shard 1/2 --fresh", "other shards"), ("run --shard 1/2 --slurm", "its own shards"),
                ("run absent.conf", "absent.conf"), ("report college", "no manifest.csv"),
                ("tune college --irace t", "--algorithm NAME"), ("tune college --k 2 --ratios 0.5", "not both"), ("tune college --set k=2", "sets k itself"),
                ("tune college college", "two datasets"), ("tune college --algorithm sa", "--irace"), ("tune college --k 2,3 --budget 1", "at least")):
            self.expect(command, 2, cause)
        self.conclude("usage")


class Experiments(Mistakes):
    def refused(self, *edits):
        self.expect_of_edits("experiments.conf", "run --dry-run", 2, edits)

    def warned(self, *edits):
        self.expect_of_edits("experiments.conf", "run --dry-run", 0, edits)

    def setUp(self):
        super().setUp()
        self.write("experiments.conf", EXPERIMENT)

    def test_sections(self):
        self.refused(
            ("[experiment]\n", "", "before any [section]"), ("name = x", "name x", "key = value"), ("name = x", "name = a/b", "names a file"),
            ("name = x", "name =", "no value"), ("[experiment]", "[experiment one]", "as [experiment]"), ("[dataset campus]", "[dataset]", "NAME"),
            ("sa, vns, own", "sa, sa", "listed twice"), ("sa, vns, own", "sa, vnss", "'vns'"), ("", "[algorithm mine]", "needs a `type`"),
            ("", "[algorithm a,b]\ntype = ga", "comma"), ("", "[algorithm b]\ntype = ga\nsource = b.c", "not both"),
            ("", "[algorithm b]\nsource = b.txt", ".c or .py"),
            ("", "[algorithm b]\ntype = external", "needs a `command`"), ("path = campus.ectt", "label = a", "either `path`"),
            ("path = campus.ectt", "path = colege", "colege"),
            ("path = campus.ectt", "path = ${NOT_SET_ANYWHERE}/a", "NOT_SET_ANYWHERE is not set"), ("path = campus.ectt", "path = *.gz", "*.gz"),
            ("path = campus.ectt", "path = campus.ectt, campus.xml", "two datasets are named"),
            ("path = campus.ectt", "events = 20, 30\nlabel = a", "gives several"),
            ("", "weight.room_stability = 1, 2", "one number"), ("", "vns.kk = 2", "'k'"), ("", "vns.k = 2\nvns.ratio = 0.5", "not both"),
            ("", "vns.k =", "no value"),
            ("", "own.cold = 2", "parameter.cold"), ("[dataset campus]\npath = campus.ectt\n", "", "no dataset"),
            ("repetitions = 1", "repetitions = 1000000", "limit"), ("repetitions = 1", "repetitions = 1,000", "1,000"),
            ("repetitions = 1", "paired = maybe", "yes or no"), ("repetitions = 1", "repetitions = 5, 3", "one for each limit"),
            ("repetitions = 1", "repetitions = 5, 0\ntime_limit = 1, 2", "0"),
            ("", "[report]\ncontrol = ga", "the control 'ga'"), ("", "[report]\nsweep = vns", "paired = yes"), ("", "[report]\nfont = Serif,12", "font_size"),
            ("", "[table My Table]\nkind = comparison", "a to z"), ("", "[table runs]\nkind = comparison\nwhere = k", "KEY=VALUE"),
            ("", "[table t]\nkind = summary\ncolumns = best", "only a table of the kind"), ("", "[figure f]\nkind = pie", "pie"),
            ("", "[slurm]\noptions = --comment='a", "never closed"))
        self.warned(("repetitions = 1", "time_limit = 1,5", "one limit of 1.5 s"), ("", "start = campus.sol", "vns takes no start"),
                    ("", "weight.room_stability = 2", "own is judged by the other weights"),
                    ("moves = 100", "tune.kempe = 0..0.5", "without a section [tuning]"),
                    ("", "[slurm]\noptions = --array=1-5", "array itself"))
        self.conclude("experiments")

    def test_commands_of_external_programs(self):
        self.refused(("parameter.heat", "parameter.2hot", "a letter followed by"), ("heat = 1.5", "heat =", "no value"),
                     ("parameter.heat", "parameter.seed", "filled in by ttbench"),
                     (" {heat}", "", "no {heat}"), ("{heat}", "{heat} 'a", "never closed"), ("{heat}", "{heat} > log", "without a shell"),
                     ("{heat}", "{heat} {cold}", "cold"),
                     ("/bin/true", "./absent", "absent"))
        self.warned((" {solution}", "", "no {solution}"))
        self.conclude("external")

    def test_tuning(self):
        self.write("experiments.conf", EXPERIMENT + TUNING)
        self.refused(("budget = 100", "", "needs a `budget`"), ("", "time_limit = 1, 2", "one time_limit"),
                     *(("moves = 100", f"tune.{line}", cause) for line, cause in (
                         ("kempe = 0.1..0.5 linear", "write a range as"), ("kempe = 0.5..0.1", "end above its start"), ("kempe = 0..1 log", "start above 0"),
                         ("kempe = 0.5", "takes a range"), ("kempe = 0..7", "kempe"), ("finish = rooms | annealing", "never tuned"),
                         ("vectors = 0..1", "no number"),
                         ("kempo = 0..1", "'kempe'"))),
                     ("heat = 1.5", "heat = 1.5\ntune.heat = a b | c", "no space"), ("heat = 1.5", "heat = 1.5\ntune.cold = 1..2", "parameter.cold"))
        self.conclude("tuning")


DESCRIPTOR = """#include "algorithms/direct/annealing.h"
static const Option OPTIONS[] = {
    {.name = "size", .type = OPTION_WHOLE, .fallback = "2", .least = 1, .most = 9, TUNED(1, 5)},
    {.name = "way", .type = OPTION_CHOICE, .fallback = "up", .choices = "up down", .only_if = "size=2"},
};
static void run(Search *search) { (void)search; }
const Algorithm MINE_ALGORITHM = {.name = "mine", .options = OPTIONS, .option_count = 2, .run = run};
"""


class Descriptors(Mistakes):
    def environment(self):
        return self.with_only("cc", "as", "ld")

    def test_a_faulty_descriptor_is_refused_before_it_runs(self):
        self.write("mine.c", DESCRIPTOR)
        self.expect_of_edits("mine.c", "solve campus.ectt --algorithm mine.c", 2, [
            (".least = 1", ".least = 10", "above its greatest"), ("TUNED(1, 5)", "TUNED(1, 50)", "within its own"), ('"2"', '"12"', "the default '12'"),
            ('"way"', '"size"', "listed twice"), ('"way"', '"label"', "a key of the section"), ('"way"', '"my way"', "option 2 of 2 needs a name"),
            ('"up down"', '""', "no choices"), ('"up down"', '"up, down"', "separate choices by spaces"), ("size=2", "size", "name=value"),
            ("size=2", "length=2", "'length', which is no option"), (".options = OPTIONS, ", "", "no such table"), ('"mine"', '"2 mine"', "needs a name"),
            (".run = run", ".run = 0 ? run : NULL", "no function `run`"), (".run", '.landscape = "relaxd", .run', "'relaxed'"), ('"mine"', '"sa"', "taken"),
            ("const Algorithm", "static const Algorithm", "defines no Algorithm"), ("", "const Algorithm OTHER_ALGORITHM;", "it has 2")])
        self.conclude("descriptors")
