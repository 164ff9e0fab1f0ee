"""A user's algorithm in a Python file, with the names of the ROAR-NET API."""
import textwrap

from support import FIXTURES, ROOT, Case, needs_python, pairs, rows

PROMISES = """
neighbourhood = problem.local_neighbourhood()
start, positions = solution.objective_value(), solution.positions
moves = list(neighbourhood.moves(solution))
assert len(positions) == problem.events and len(set(moves)) == len(moves) > 0
assert sorted(map(hash, neighbourhood.random_moves_without_replacement(solution))) == sorted(map(hash, moves))
assert neighbourhood.random_move(solution) in moves
for move in moves[::len(moves) // 40 + 1]:
    copy = solution.copy_solution()
    price = move.objective_value_increment(copy)
    assert move.apply_move(copy) is copy and abs(copy.objective_value() - start - price) < 1e-9
    assert all(copy.positions[event] == position for event, position in move.assignments)
    assert (solution.objective_value(), solution.positions) == (start, positions)
    move.invert_move().apply_move(copy)
    assert (copy.objective_value(), copy.positions) == (start, positions)
    run.count("checked")
shaken = solution.copy_solution().shake(5).anneal(1.0, 100)
cost = shaken.objective_value()
assert shaken.descend().objective_value() <= cost
return solution
"""

BEST_IMPROVEMENT = """
neighbourhood = problem.local_neighbourhood()
while True:
    best = min(neighbourhood.moves(solution), key=lambda move: move.objective_value_increment(solution))
    if best.objective_value_increment(solution) >= 0:
        run.count("hundredths", round(100 * solution.objective_value()))
        return solution
    solution = best.apply_move(solution)
"""


@needs_python
class PythonFiles(Case):
    def setUp(self):
        super().setUp()
        self.tools = self.with_only("python3")

    def source(self, body, top=""):
        self.write("mine.py", f"{top}\ndef search(problem, solution, run):\n" + textwrap.indent(body.lstrip("\n"), "    "))

    def solved(self, dataset="college", algorithm="mine.py", moves=1000000, status=0):
        return self.call("solve", dataset, "--algorithm", algorithm, "--set", f"moves={moves}", env=self.tools, status=status)

    def compare(self, keys=""):
        self.write("experiments.conf", f"[experiment]\nname = x\nrepetitions = 2\n[algorithm mine]\nsource = mine.py\nmoves = 500\n{keys}\n"
                                       "[dataset college]\npath = college\n")

    def test_the_api_keeps_its_promises_on_each_landscape(self):
        self.source(PROMISES)
        for dataset in ("college", FIXTURES / "campus.ectt", FIXTURES / "school.tim", FIXTURES / "term.xml"):
            self.assertGreater(int(pairs(self.solved(dataset).out)["counter.checked"]), 0)

    def test_a_descent_that_never_asks_for_the_budget_claims_the_cost_that_is_printed(self):
        self.source(BEST_IMPROVEMENT)
        found = pairs(self.solved().out)
        self.assertEqual(round(100 * float(found["cost"])), int(found["counter.hundredths"]))

    def test_the_example_repeats_for_a_seed(self):
        results = [pairs(self.solved(algorithm=ROOT / "algorithms/examples/ils.py", moves=20000).out) for _ in range(2)]
        self.assertEqual(*({key: value for key, value in result.items() if "seconds" not in key} for result in results))
        self.assertGreater(int(results[0]["counter.descents"]), 1)

    def test_parameters_arrive_with_their_types_and_an_edited_module_makes_the_runs_again(self):
        self.write("helper.py", "FACTOR = 10\n")
        self.source('assert run.seconds is None and run.parameters["way"] == "up" and run.parameters["rate"] == 0.5\n'
                    'run.count("size", helper.FACTOR * run.parameters["size"])', top="import helper")
        self.compare("parameter.size = 2, 3\nparameter.way = up\nparameter.rate = 0.5")
        self.call("run", env=self.tools)
        self.assertEqual([row["value"] for row in rows(self.results / "counters.csv") if row["counter"] == "size"], ["20", "20", "30", "30"])
        self.assertEqual(self.to_do(env=self.tools), 0)
        self.write("helper.py", "FACTOR = 11\n")
        self.assertEqual(self.to_do(env=self.tools), 4)

    def test_an_error_gives_the_users_own_traceback(self):
        self.source("solution.shake(1)\nreturn 1 / 0")
        said = self.solved(status=1).err
        self.assertRegex(said, r'(?s)mine.py", line 4.*ZeroDivisionError')
        self.assertEqual(said.count('File "'), 1)
        self.compare()
        self.call("run", env=self.tools, status=1)
        self.assertEqual({(row["status"], "mine.py:4" in row["detail"]) for row in rows(self.results / "runs.csv")}, {("crashed", True)})

    def test_a_faulty_file_or_a_missing_python_is_refused_before_any_run(self):
        self.compare()
        for text, message in (("def search(:\n", "SyntaxError"), ("def other(): pass\n", "must define"), ("import no_such_module\n", "no_such_module")):
            self.write("mine.py", text)
            self.assertIn(message, self.call("run", env=self.tools, status=2).err)
        self.assertIn("python3", self.call("run", status=2).err)
        self.assertFalse(self.results.exists())
