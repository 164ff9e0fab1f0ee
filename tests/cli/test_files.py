"""Files as people save them, the limits, and failed writes."""
import resource
import unicodedata

from support import FIXTURES, SANITIZED, Case, cap, pairs, repetitive, snapshot


def with_semicolons(text):
    return text.replace(";", "|").replace(",", ";")


SAVED_AS = {
    "BOM and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "CR": lambda text: text.replace("\n", "\r").rstrip().encode(),
    "UTF-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "code page with semicolons": lambda text: with_semicolons(text).encode("cp1251"),
    "sep line": lambda text: ("sep=;\n" + with_semicolons(text)).encode(),
    "title and padding": lambda text: ("Winter term\n\n" + text.replace("\n", ",,\n") + ",,,\n").encode(),
    "capitals, decomposed": lambda text: unicodedata.normalize("NFD", text.upper()).encode(),
    "decimals": lambda text: text.replace(",2,", ",2.0,").replace(",1,", ",1.0,").encode(),
}


class Files(Case):
    def capped(self):
        # The sanitizers reserve more address space than any cap.
        return {"preexec_fn": cap(resource.RLIMIT_CPU, 20) if SANITIZED else lambda: (cap(resource.RLIMIT_AS, 300 << 20)(), cap(resource.RLIMIT_CPU, 5)())}

    def test_ordinary_files_give_the_result_of_clean_ones(self):
        clean = self.call("validate", "college", FIXTURES / "college.csv").out
        for way, save in SAVED_AS.items():
            for path in [*(FIXTURES / "college").glob("*.csv"), FIXTURES / "college.csv"]:
                (self.dir / path.relative_to(FIXTURES)).write_bytes(save(path.read_text(encoding="utf-8")))
            done = self.call("validate", "college", "college.csv")
            self.assertEqual(done.out, clean, way)
            self.assertEqual("guessed" in done.err, "code page" in way)

    def test_other_readers_share_the_decoding(self):
        clean = self.call("validate", FIXTURES / "campus.ectt", FIXTURES / "campus.sol").out
        self.experiment()
        for source in (FIXTURES / "campus.ectt", FIXTURES / "campus.sol", self.dir / "experiments.conf"):
            (self.dir / source.name).write_bytes(source.read_text().replace("\n", "\r\n").encode("utf-16"))
        self.assertEqual(self.call("validate", "campus.ectt", "campus.sol").out, clean)
        self.assertIn("runs to do: 27", self.call("run", "--dry-run").out)

    def test_a_curriculum_lists_as_many_courses_as_it_claims(self):
        for count in "13":
            self.write("c.ctt", (FIXTURES / "campus.ctt").read_text().replace("one 2 math", f"one {count} math"))
            self.assertIn(f"claims {count} courses but lists 2", self.call("show", "c.ctt", status=2).err)

    def test_a_named_code_page_needs_no_guess(self):
        self.edit("college/dataset.conf", "[rules]", "[files]\nencoding = koi8-r\n[rules]")
        (self.dir / "college/events.csv").write_bytes((FIXTURES / "college/events.csv").read_text(encoding="utf-8").encode("koi8-r"))
        self.assertNotIn("windows-125", self.call("show", "college", FIXTURES / "college.csv", "--lecturer", "Иванов").err)

    def test_the_largest_week_and_weights(self):
        self.write("college/dataset.conf", "[week]\ndays=31\nperiods=64\n[weights]\nstudent_gaps=10000\n")
        self.write("college/groups.csv", "group,students\nA,100000\n")
        self.write("college/rooms.csv", "room,capacity\nLab,100000\n")
        self.write("college/events.csv", "event,duration,lecturers,groups,rooms,day,period\na,1,Smith,A,Lab,31,1\nb,1,,A,Lab,31,64\nc,64,,A,,,\nd,64,,A,,,\n")
        for algorithm in ("ga", "ma", "vns", "sa"):
            self.assertEqual(pairs(self.call("solve", "college", "--algorithm", algorithm, "--time-limit", 0.1).out)["cost"], "62000000000.00")

    @repetitive
    def test_a_hundred_thousand_events(self):
        self.call("generate", "big", "--events", 100000)
        self.assertEqual(pairs(self.call("validate", "big", "big/planted.csv").out)["violations"], "0")
        self.assertEqual(pairs(self.call("solve", "big", "--algorithm", "sa", "--set", "moves=100000").out)["unplaced"], "0")

    def test_what_is_past_a_limit_is_refused_under_caps(self):
        campus = (FIXTURES / "campus.ctt").read_text()
        self.write("rows.ctt", campus.replace("Constraints: 2", "Constraints: 4000000000"))
        self.write("claim.ctt", campus.replace("Courses: 3", "Courses: 200000"))
        courses = "".join(f"\nc{i} t 1984 1 1" for i in range(1000))
        self.write("lectures.ctt", campus.replace("Courses: 3", "Courses: 1003").replace("COURSES:", "COURSES:" + courses))
        many = ", ".join(map(str, range(2, 2000)))
        self.experiment(more=f"[algorithm ga]\npopulation = {many}\nmutants = {many}\niterations = {many}\n")
        for words, message in {"show rows.ctt": "from 0 to 100000000", "show claim.ctt": "claims 200000 lines", "show lectures.ctt": "limit of 200000",
                               "run": "the limits are", "generate more --events 3000000000": "from 1 to 200000"}.items():
            self.assertIn(message, self.call(*words.split(), status=2, **self.capped()).err)

    def test_no_output_overwrites_an_input(self):
        self.call("solve", "college", "--algorithm", "ma", "--set", "repair=yes", "--output", "mine.csv")
        (self.dir / "link.csv").symlink_to("college/rooms.csv")
        (self.dir / "college/groups.csv").rename(self.dir / "college/Groups.csv")
        before = snapshot(self.dir)
        for words in (("solve", "college", "--output", "./college/events.csv"), ("solve", "college", "--trace", "link.csv"),
                      ("solve", "college", "--output", "college/Groups.csv"), ("show", "college", "mine.csv", "--html", "mine.csv")):
            self.assertIn("would overwrite this input", self.call(*words, status=2).err)
        self.assertIn("a file each", self.call("solve", "college", "--output", "mine.csv", "--trace", "mine.csv", status=2).err)
        self.assertEqual(snapshot(self.dir), before)

    def test_a_failed_write_leaves_the_earlier_file(self):
        self.write("kept.csv", "earlier")
        before = sorted(self.dir.iterdir())
        self.assertIn("cannot write", self.call("solve", "college", "--output", "kept.csv", status=2, preexec_fn=cap(resource.RLIMIT_FSIZE, 20)).err)
        self.assertEqual((self.dir / "kept.csv").read_text(), "earlier")
        self.assertEqual(sorted(self.dir.iterdir()), before)
        with open("/dev/full", "w") as full:
            self.assertIn("No space left", self.call("show", "college", status=2, stdout=full).err)
