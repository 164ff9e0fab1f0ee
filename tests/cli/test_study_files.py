"""The values in the study's experiment files, against the races that they come from."""
import configparser
import math

from support import ROOT, Case, rows

SHAPES = ("curricula", "enrolments", "itc2019")


def sections(path):
    parser = configparser.ConfigParser(interpolation=None)
    parser.read_string((ROOT / "experiments" / path).read_text())
    return parser


def values(text):
    return dict(pair.split("=") for pair in text.split())


def is_textbook(chosen):
    if "variant" in chosen:
        return chosen["variant"] in ("basic", "general")
    return int(chosen["population"]) >= 10 and chosen["crossover"] != "none" and float(chosen["crossover_rate"]) >= 0.2


class StudyFiles(Case):
    def test_a_constant_is_the_middle_of_the_default_schedule(self):
        for shape in SHAPES:
            defaults = {race["algorithm"]: values(race["chosen"]) for race in rows(ROOT / f"algorithms/defaults/{shape}.csv")}
            study = sections(f"study/more/ingredients-{shape}.conf")
            vns, tabu = defaults["direct-vns"], defaults["tabu"]
            middle_skew = float(vns["skew"]) * math.sqrt(float(vns["last_skew"]))
            self.assertAlmostEqual(study.getfloat("algorithm vns-constant-margin", "skew") / middle_skew, 1, places=3)
            middle_sample = round(math.sqrt(int(tabu["first_sample"]) * int(tabu["last_sample"])))
            for end in ("first_sample", "last_sample"):
                self.assertEqual(study.getint("algorithm tabu-constant-sample", end), middle_sample)

    def test_the_textbook_forms_are_raced_like_the_defaults(self):
        for shape in SHAPES:
            self.assertEqual(sections(f"tuned/textbook-{shape}.conf")["tuning"], sections(f"tuned/{shape}.conf")["tuning"])

    def test_the_textbook_forms_have_the_values_of_their_races(self):
        parts = [path.stem for path in ROOT.glob("experiments/study/more/textbook-*.conf")]
        self.assertTrue(parts)
        for part in parts:
            study, tuned = sections(f"study/more/{part}.conf"), sections(f"tuned/{part}.conf")
            for race in rows(ROOT / f"experiments/tuned/{part}.csv"):
                chosen = values(race["chosen"])
                if not is_textbook(chosen):
                    chosen = values(race["winner"])
                self.assertTrue(is_textbook(chosen))
                name = f"algorithm {race['algorithm']}"
                fixed = {key: value for key, value in tuned[name].items() if not key.startswith("tune.")}
                self.assertEqual(dict(study[name]), {**fixed, **chosen, "label": study[name]["label"]})
