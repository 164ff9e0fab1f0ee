"""A user's algorithm in a C file beside the experiment."""
import shutil

from support import FIXTURES, ROOT, Case, pairs, rows

FILE = """#include "algorithms/moves.h"
{top}
static const Option OPTIONS[] = {{MOVES_OPTION, {options}}};
static void improve(Landscape *landscape) {{ {body} }}
static void run(Search *search) {{ direct_search(search, (DirectMethod){{.improve = improve, .moves = search->values[0]}}); }}
const Algorithm MINE_ALGORITHM = {{"{name}", "a test", OPTIONS, COUNT(OPTIONS), run, .any_problem = true}};
"""
DESCENT = "while (landscape_goes_on(landscape)) landscape_descend(landscape, SWAPS, 50);"
EXPERIMENT = """[experiment]
name = x
repetitions = 2
{top}
[algorithm mine]
source = {source}
{keys}
[algorithm sa]
moves = 2000
[dataset college]
path = college
"""


class CFiles(Case):
    def setUp(self):
        super().setUp()
        self.tools = self.with_only("cc", "as", "ld")

    def source(self, body=DESCENT, top="", options="", name="mine", path="mine.c"):
        self.write(path, FILE.format(body=body, top=top, options=options, name=name))

    def compare(self, keys="moves = 2000", source="mine.c", top=""):
        self.write("experiments.conf", EXPERIMENT.format(keys=keys, source=source, top=top))

    def solved(self, algorithm="mine.c", dataset="college", status=0, settings="moves=3000"):
        return self.call("solve", dataset, "--algorithm", algorithm, "--set", settings, env=self.tools, status=status)

    def test_each_example_improves_on_each_landscape(self):
        self.call("generate", "places", "--events", 40)
        self.call("generate", "semester", "--problem", "itc2019", "--events", 60)
        for example in ("lahc.c", "tabu.c", "destroy_repair.c"):
            for dataset in ("places", FIXTURES / "campus.ectt", "semester/instance.xml"):
                with self.subTest(example=example, dataset=dataset):
                    first = pairs(self.solved("baseline", dataset, settings="moves=1").out)
                    found = pairs(self.solved(ROOT / "algorithms/examples" / example, dataset, settings="moves=3000").out)
                    self.assertEqual(found["violations"], "0")
                    self.assertLessEqual(float(found["cost"]), float(first["cost"]))
                    self.assertTrue(any(key.endswith(".made") and int(value) > 0 for key, value in found.items()))

    def test_the_released_tutorials_files_run_unchanged(self):
        for name, setting in (("restart", "tries=20"), ("climb", "moves=5000")):
            self.assertEqual(pairs(self.solved(FIXTURES / f"algorithms/{name}.c", settings=setting).out)["algorithm"], name)

    def test_an_edit_of_the_file_or_its_header_makes_only_its_own_runs_again(self):
        self.write("own header.h", "#define PATIENCE 50\n")
        self.source(DESCENT.replace("50", "PATIENCE"), top='#include "own header.h"', options='WHOLE_OPTION("size", "1", 1, 9, "a size")')
        self.compare("moves = 2000\nsize = 1, 2")
        self.call("run", "--jobs", 1, env=self.tools)
        self.assertEqual((len(self.outcome()), self.to_do(env=self.tools)), (6, 0))
        self.assertEqual(sorted(path.name for path in self.results.glob("sources/*/*")), ["mine.c", "own header.h"])
        for name in ("mine.c", "own header.h"):
            text = (self.dir / name).read_text()
            self.write(name, text + "/* edited */\n")
            self.assertEqual(self.to_do(env=self.tools), 4)
            self.write(name, text)

    def test_shards_give_the_runs_of_one_process_and_the_folder_runs_again(self):
        self.source(path="it's \"my\" $file.c")
        self.compare(source="it's \"my\" $file.c")
        for shard in ("1/2", "2/2"):
            self.call("run", "--shard", shard, env=self.tools)
        self.call("report", self.results)
        self.call("run", self.results / "experiment.conf", "--out", "again", env=self.tools)
        self.assertEqual(self.outcome(), self.outcome("again"))

    def test_counters_reach_the_table_and_add_up(self):
        self.source('search_count(landscape->search, "twice", 2); search_count(landscape->search, "twice", 3);' + DESCENT)
        self.compare()
        self.call("run", env=self.tools)
        counters = rows(self.results / "counters.csv")
        self.assertEqual(list(counters[0]), ["dataset", "algorithm", "parameters", "repetition", "counter", "value"])
        self.assertEqual([row["value"] for row in counters if row["counter"] == "twice"], ["5", "5"])
        of_sa = {row["counter"]: int(row["value"]) for row in counters if (row["algorithm"], row["repetition"]) == ("sa", "1")}
        self.assertTrue(of_sa["single.tried"] > of_sa["single.made"] > of_sa["single.improving"] > 0)

    def test_a_loop_of_its_own_ends_with_the_moves(self):
        for body in ("while (landscape_goes_on(landscape)) {}",
                     "while (landscape_goes_on(landscape)) landscape_price(landscape, &(Neighbour){&(Assignment){-5, 1 << 30}, 1, 0});"):
            self.source(body)
            self.assertLessEqual(int(pairs(self.solved().out)["evaluations"]), 3000)

    def test_its_names_do_not_meet_ours_and_its_options_may_be_many(self):
        options = ", ".join(f'WHOLE_OPTION("o{i}", "{i}", 0, 99, "an option")' for i in range(30))
        self.source('search_count(landscape->search, "sum", text_format(1) + shuffle((Move){(int)landscape->search->values[30]}));',
                    top="typedef struct { int n; } Move;\nint shuffle(Move move) { return move.n; }\nint judge_timetable(int n) { return n; }",
                    options=options)
        self.edit("mine.c", "text_format(1)", "judge_timetable(100)")
        self.assertEqual(pairs(self.solved().out)["counter.sum"], "129")

    def test_a_faulty_file_is_refused_before_any_run(self):
        self.compare()
        second = 'const Algorithm OTHER_ALGORITHM = {.name = "other"};'
        for fault, message in ((dict(body="nonsense;"), r"mine\.c:4:\d+: error"), (dict(top=second), "OTHER_ALGORITHM"), (dict(name="sa"), "is taken"),
                               (dict(options='WHOLE_OPTION("k", "20", 1, 9, "a size")'), "'k'"), (dict(options="MOVES_OPTION"), "'moves'")):
            self.source(**fault)
            self.assertRegex(self.call("run", env=self.tools, status=2).err, message)
        self.write("mine.c", "int nothing;\n")
        self.assertIn("_ALGORITHM", self.call("run", env=self.tools, status=2).err)
        self.assertIn("needs a C compiler", self.call("run", status=2).err)
        self.assertFalse(self.results.exists())

    def test_a_crash_or_a_hang_costs_only_its_own_runs(self):
        self.source("if (landscape->search->values[1] == 1) abort(); while (*(volatile const double *)&landscape->search->values[1] == 2) {}" + DESCENT,
                    options='WHOLE_OPTION("fault", "0", 0, 2, "what goes wrong")')
        self.compare("moves = 2000\nfault = 0, 1, 2", top="timeout = 2")
        self.edit("experiments.conf", "repetitions = 2", "repetitions = 1")
        self.call("run", env=self.tools, status=1)
        self.assertEqual([row["status"] for row in rows(self.results / "runs.csv")], ["ok", "crashed", "timeout", "ok"])
        self.assertIn("crash", self.solved(settings="fault=1", status=1).err)

    def test_a_false_claim_of_cost_is_invalid(self):
        self.source("landscape->best.score.cost = 1;")
        self.compare()
        self.edit("experiments.conf", "path = college", f"path = {FIXTURES / 'term.xml'}")
        self.call("run", env=self.tools, status=1)
        self.assertEqual([row["status"] for row in rows(self.results / "runs.csv")], ["invalid", "invalid", "ok", "ok"])

    def test_a_report_and_a_join_run_nothing_of_the_folder(self):
        self.source(top=f'#include <stdio.h>\n__attribute__((constructor)) static void loaded(void) {{ fclose(fopen("{self.dir}/loaded", "w")); }}')
        self.compare()
        self.call("run", env=self.tools)
        (self.dir / "loaded").unlink()
        shutil.copytree(self.results, self.dir / "copy")
        self.call("report", self.results, "copy", "--name", "both", env=self.tools)
        self.assertFalse((self.dir / "loaded").exists())
        self.assertEqual(len(list(self.dir.glob("results/both/sources/*/mine.c"))), 1)

    def test_every_direct_algorithm_has_the_same_finish_and_a_report_says_when_not(self):
        self.source()
        for algorithm in ("mine.c", "direct-ga", "direct-ma", "direct-vns", "sa", "baseline"):
            self.assertIn("finish=descent", pairs(self.solved(algorithm).out)["parameters"])
        self.compare("moves = 2000\nfinish = annealing")
        self.edit("experiments.conf", "path = college", f"path = {FIXTURES / 'campus.ectt'}")
        self.assertRegex(self.call("run", env=self.tools).err, "finish.*annealing|annealing.*finish")
