"""Tuning with irace, and then comparing, in one run."""
from support import TTBENCH, WITH_GNUPLOT, Case, pairs, rows

TUNED = """[experiment]
name = x
algorithms = {algorithms}
repetitions = 2
[tuning]
events = 20
instances = 3
seed = 100
budget = 60
[algorithm sa]
moves = 500
end_heat = 0.2
kempe = 0.1
course_moves = 0
[algorithm own]
type = external
command = ./own {{dataset}} {{solution}} {{effort}}
parameter.effort = 1
tune.effort = 1 | 20000
[dataset made]
events = 20
"""


class Tuning(Case):
    def tuned(self, algorithms="sa"):
        self.write("experiments.conf", TUNED.format(algorithms=algorithms))
        self.write("own", f'#!/bin/sh\nexec "{TTBENCH}" solve "$1" --algorithm sa --set "moves=$3" --output "$2"\n')
        (self.dir / "own").chmod(0o755)

    def test_the_races_choose_the_parameters_and_are_not_run_twice(self):
        self.tuned()
        self.assertIn("Tuned sa", self.call("run", env=WITH_GNUPLOT).err)
        race, = rows(self.results / "tuning/races.csv")
        self.assertRegex(race["chosen"], r"^start_heat=\S+$")
        self.assertLessEqual(int(race["runs"]), 60)
        for run in rows(self.results / "runs.csv"):
            self.assertIn(race["chosen"] + " end_heat=0.2", run["parameters"])
        self.assertIn("0.01 to 20", (self.results / "tuned.md").read_text())
        self.assertEqual(pairs(self.call("run", "--dry-run").out)["runs to do"], "0")
        self.tuned("sa, own")
        said = self.call("run", env=WITH_GNUPLOT).err
        self.assertNotIn("Tuning sa", said)
        self.assertEqual({run["parameters"] for run in rows(self.results / "runs.csv") if run["algorithm"] == "own"}, {"effort=20000"})

    def test_a_compared_dataset_cannot_train_under_another_name(self):
        self.tuned()
        self.edit("experiments.conf", "seed = 100", "seed = 1")
        self.assertIn("made20", self.call("run", env=WITH_GNUPLOT, status=2).err)
        self.assertEqual(self.stored(), 0)

    def test_without_irace_the_package_is_named(self):
        self.tuned()
        self.assertIn("r-cran-irace", self.call("run", status=2).err)

    def test_under_slurm_the_tuning_is_a_job(self):
        self.tuned()
        self.call("run", "--slurm", "--dry-run")
        self.assertIn("--tune-only", (self.results / "slurm/tune.sbatch").read_text())


class Cliffs(Case):
    def complete(self, dataset):
        for algorithm in ("sa", "direct-vns"):
            self.assertEqual(pairs(self.call("solve", dataset, "--algorithm", algorithm, "--set", "moves=300000").out)["unplaced"], "0")

    def test_more_events_in_a_slot_than_a_word_has_bits(self):
        self.write("college/dataset.conf", "[week]\ndays = 2\nperiods = 4\nbreaks = 3-4\n")
        self.write("college/rooms.csv", "room,capacity\n" + "".join(f"R{i},9\n" for i in range(80)))
        self.write("college/groups.csv", "group,students\n" + "".join(f"G{i},9\n" for i in range(80)))
        self.write("college/events.csv", "event,lecturers,groups\n" + "".join(f"E{i},L{i // 4},G{i % 80}\n" for i in range(310)))
        (self.dir / "college/courses.csv").unlink()
        (self.dir / "college/unavailable.csv").unlink()
        self.complete("college")

    def test_a_long_chain_of_precedences(self):
        count = 40
        order = [(b == a + 1) - (a == b + 1) for a in range(count) for b in range(count)]
        numbers = [count, 2, 0, 1, 5, 5, *[0] * count, *[1] * (45 * count), *order]
        self.write("chain.tim", "\n".join(map(str, numbers)))
        self.complete("chain.tim")
