"""Which runs an experiment file asks for, in which order, and with which seeds."""
from support import FIXTURES, Case, pairs, rows


class Planning(Case):
    def planned(self, top, sections, dataset=""):
        self.write("experiments.conf", f"[experiment]\nname = x\nrepetitions = 2\n{top}\n{sections}\n[dataset made]\nevents = 20\n{dataset}\n")
        self.call("run")
        return rows(self.results / "runs.csv")

    def test_only_paired_configurations_share_their_seeds(self):
        for paired, seeds in (("no", 4), ("yes", 2)):
            runs = self.planned(f"paired = {paired}", "[algorithm sa]\nmoves = 100, 200")
            self.assertEqual(len({run["seed"] for run in runs}), seeds)

    def test_the_configurations_take_turns_to_go_first(self):
        self.planned("", "[algorithm ga]\n[algorithm ma]")
        journal, = (self.results / "records").iterdir()
        order = [line.split()[2] for line in journal.read_text().splitlines() if line.startswith("about ")]
        self.assertEqual(order, ["ga,", "ma,", "ma,", "ga,"])

    def test_a_datasets_limit_replaces_the_algorithms_and_that_the_experiments(self):
        for dataset, limit in (("", "0.002"), ("time_limit = 0.003", "0.003")):
            runs = self.planned("time_limit = 0.001", "[algorithm sa]\ntime_limit = 0.002", dataset)
            self.assertEqual({run["time_limit"] for run in runs}, {limit})

    def test_a_datasets_setting_replaces_its_rival_too(self):
        runs = self.planned("", "[algorithm vns]\nratio = 0.1, 0.5", "vns.k = 3")
        self.assertEqual([(run["parameters"].split()[0], "ratio" in run["parameters"]) for run in runs], [("k=3", False)] * 2)

    def test_calibrating_asks_for_other_runs(self):
        self.planned("time_limit = 0.001", "[algorithm sa]")
        self.edit("experiments.conf", "name = x", "name = x\ncalibrate = yes")
        self.assertEqual(self.to_do(), 2)

    def test_a_best_known_cost_holds_only_under_its_formulation(self):
        self.write("best.csv", "instance,formulation,best_known\ncampus,UD1,11\ncampus,UD2,22\n")
        for formulation, best_known in (("UD2", "22"), ("UD1", "11"), ("UD3", "")):
            self.write("experiments.conf", f"[experiment]\nname = x\nalgorithms = vns\nrepetitions = 1\nbest_known = best.csv\nformulation = {formulation}\n"
                                           f"[dataset campus]\npath = {FIXTURES / 'campus.ectt'}\n")
            self.call("run")
            self.assertEqual(rows(self.results / "summary.csv")[0]["best_known"], best_known)

    def test_solve_names_a_stronger_algorithm_when_its_default_leaves_events_out(self):
        self.write("tight/dataset.conf", "[week]\ndays = 1\nperiods = 2\n")
        self.write("tight/events.csv", "event,lecturers,groups,rooms\na,L1,A,R1\nb,L2,B,R2\nc,L3,A,R3\nd,L3,C,R4\n")
        self.write("tight/unavailable.csv", "kind,name,day,period\nroom,R4,1,1\n")
        weak = self.call("solve", "tight", status=1)
        self.assertEqual(pairs(weak.out)["unplaced"], "1")
        self.assertRegex(weak.err, "--algorithm (sa|direct-vns)")
