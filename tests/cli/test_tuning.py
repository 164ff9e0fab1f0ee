"""Tuning with irace, and then comparing, in one run."""
import os
import re
import unittest

from support import FIXTURES, TTBENCH, WITH_GNUPLOT, Case, pairs, repetitive, rows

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
    tools = WITH_GNUPLOT

    def tuned(self, algorithms="sa"):
        self.write("experiments.conf", TUNED.format(algorithms=algorithms))
        self.write("own", f'#!/bin/sh\nexec "{TTBENCH}" solve "$1" --algorithm sa --set "moves=$3" --output "$2"\n')
        (self.dir / "own").chmod(0o755)

    @repetitive
    def test_the_races_choose_the_parameters_and_are_not_run_twice(self):
        self.tuned()
        self.assertIn("Tuned sa", self.call("run", env=self.tools).err)
        race, = rows(self.results / "tuning/races.csv")
        self.assertRegex(race["chosen"], r"^start_heat=\S+$")
        self.assertLessEqual(int(race["runs"]), 60)
        self.assertIn(race["confirming_runs"], ("6", "9"))  # a fifth of the budget or a little more, in pairs, on three datasets alike
        for run in rows(self.results / "runs.csv"):
            self.assertIn(race["chosen"] + " end_heat=0.2", run["parameters"])
        self.assertIn("0.01 to 20", (self.results / "tuned.md").read_text())
        self.assertEqual(pairs(self.call("run", "--dry-run").out)["runs to do"], "0")
        self.tuned("sa, own")
        said = self.call("run", env=self.tools).err
        self.assertNotIn("Tuning sa", said)
        self.assertEqual({run["parameters"] for run in rows(self.results / "runs.csv") if run["algorithm"] == "own"}, {"effort=20000"})

    def test_a_compared_dataset_cannot_train_under_another_name(self):
        self.tuned()
        self.edit("experiments.conf", "seed = 100", "seed = 1")
        self.assertIn("made20", self.call("run", env=self.tools, status=2).err)
        self.assertEqual(self.stored(), 0)

    def test_without_irace_the_package_is_named(self):
        self.tuned()
        self.assertIn("r-cran-irace", self.call("run", status=2).err)

    def test_under_slurm_the_tuning_is_a_job(self):
        self.tuned()
        self.call("run", "--slurm", "--dry-run")
        self.assertIn("--tune-only", (self.results / "slurm/tune.sbatch").read_text())
        scripts = "".join(path.read_text() for path in (self.results / "slurm").iterdir())
        self.assertIn("--no-tuning", scripts)
        self.assertIn("the tuning has not finished", self.call("run", "--no-tuning", "--shard", "1/2", status=2).err)


RACE = """[experiment]
name = x
repetitions = 1
[tuning]
path = train
budget = 40
[algorithm own]
type = external
command = ./own {{dataset}} {{solution}} {{{name}}}
parameter.{name} = {default}
tune.{name} = {values}
[dataset made]
events = 20
"""
# The value `best` gives a good timetable, `broken` none until the file `mended` exists, and all others a poor one.
RACED = f"""#!/bin/sh
echo "$3" >>tried
case $3 in best) moves=20000 ;; broken) moves=20000 && [ -f mended ] || exit 1 ;; *) moves=1 ;; esac
exec "{TTBENCH}" solve "$1" --algorithm sa --set "moves=$moves" --output "$2"
"""


class Races(Case):
    def race(self, default, values, *words, name="way", env=WITH_GNUPLOT):
        if not (self.dir / "train").exists():
            self.call("generate", "train", "--events", 22)
        self.write("experiments.conf", RACE.format(name=name, default=default, values=values))
        self.write("own", RACED)
        (self.dir / "own").chmod(0o755)
        self.said = self.call("run", "--tune-only", *words, env=env).err
        self.tried = set((self.dir / "tried").read_text().split())
        return rows(self.results / "tuning/races.csv")[0]

    def test_the_defaults_stay_unless_the_winner_is_better_on_fresh_seeds(self):
        race = self.race("poor", "poor | best")
        self.assertEqual((race["chosen"], race["kept"]), ("way=best", "winner"))
        self.assertLess(float(race["winner_mean"]), float(race["defaults_mean"]))
        self.assertTrue(0 < 2 * int(race["confirming_runs"]) < int(race["runs"]) <= 40)
        race = self.race("best", "poor | worse")
        self.assertEqual((race["chosen"], race["kept"]), ("way=best", "defaults"))
        self.assertRegex(self.said, "default.*way|way.*default")

    @repetitive
    def test_a_failed_run_scores_worst_and_can_be_made_again(self):
        self.assertEqual(self.race("broken", "broken | poor")["chosen"], "way=poor")
        self.write("mended", "")
        self.assertEqual(self.race("broken", "broken | poor", "--retry-failed")["chosen"], "way=broken")

    @repetitive
    def test_words_of_r_and_the_ends_of_a_fine_range_are_raced_as_written(self):
        self.race("NULL", "NULL | TRUE", name="repeat")
        self.assertEqual(self.tried, {"NULL", "TRUE"})
        self.edit("experiments.conf", "TRUE", "NA")
        self.assertIn("'NA'", self.call("run", status=2).err)
        (self.dir / "tried").unlink()
        self.race("0.000015", "0.000015..0.00002", name="repeat")
        self.assertTrue(all(0.000015 <= float(value) <= 0.00002 for value in self.tried))

    @unittest.skipUnless(os.environ.get("IRACE4"), "IRACE4 names no installation of R with irace 4")
    def test_irace_4(self):
        path = f"{os.environ['IRACE4']}/bin:{os.environ['PATH']}"
        self.assertEqual(self.race("poor", "poor | best", env={"PATH": path})["chosen"], "way=best")

    def test_a_c_file_is_tuned_and_a_join_credits_only_its_runs(self):
        common = f"repetitions = 1\n[algorithm climb]\nsource = {FIXTURES}/algorithms/climb.c\nmoves = 500\n"
        self.write("raced.conf", f"[experiment]\n{common}tune.kick = 1..9\n[dataset made]\nevents = 20\n[tuning]\npath = {FIXTURES}/campus.ectt\nbudget = 40\n")
        self.write("plain.conf", f"[experiment]\n{common}kick = 77\n[dataset made]\nevents = 20\n")
        self.assertRegex(self.call("run", "raced.conf", "--tune-only", env=WITH_GNUPLOT).err, "UD2.*paper|paper.*UD2")
        for name in ("raced", "plain"):
            self.call("run", f"{name}.conf", env=self.with_only("cc", "as", "ld"))
        self.call("report", "results/plain", "results/raced", "--name", "x")
        self.assertEqual({row["algorithm"] for row in rows(self.results / "tuned.csv") if row["chosen"]}, {"climb (raced)"})
        self.assertTrue(re.search(r"climb[^(.]* not tuned", (self.results / "report.html").read_text()))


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

    def test_periods_in_which_every_room_is_closed_keep_the_landscape_and_its_defaults(self):
        self.write("college/rooms.csv", "room,capacity\nR1,9\nR2,9\n")
        self.write("college/events.csv", "event,lecturers,groups\n" + "".join(f"E{i},L{i % 5},G{i % 4}\n" for i in range(24)))
        self.write("college/groups.csv", "group,students\n" + "".join(f"G{i},9\n" for i in range(4)))
        (self.dir / "college/courses.csv").unlink()
        parameters = []
        for periods, closed in ((5, ""), (19, "room,R1,*,6-19\nroom,R2,*,6-19\n")):
            self.write("college/dataset.conf", f"[week]\ndays = 3\nperiods = {periods}\n[rules]\nformulation = UD2\n")
            self.write("college/unavailable.csv", "kind,name,day,period\n" + closed)
            parameters.append(pairs(self.call("solve", "college", "--algorithm", "direct-vns", "--set", "moves=5000").out)["parameters"])
        self.assertEqual(*parameters)

    def test_a_legal_whole_is_reached_through_an_illegal_part(self):
        """Only the class at 110 can join the two others into one block."""
        classes = "".join(f'<subpart id="{i}"><class id="{i}" limit="1" room="false">' +
                          "".join(f'<time days="1" start="{start}" length="10" weeks="1" penalty="0"/>' for start in starts) + "</class></subpart>"
                          for i, starts in enumerate(([100], [120], [30, 110, 200])))
        self.write("p.xml", '<problem name="p" nrDays="1" slotsPerDay="288" nrWeeks="1"><optimization time="1" room="1" distribution="1" student="1"/>'
                   f'<rooms/><courses><course id="1"><config id="1">{classes}</config></course></courses><distributions>'
                   '<distribution type="MaxBreaks(0,0)" required="true"><class id="0"/><class id="1"/><class id="2"/></distribution></distributions></problem>')
        self.complete("p.xml")
