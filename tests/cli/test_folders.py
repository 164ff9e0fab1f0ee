"""Results folders: nothing in them is lost, mixed up or led outside, and older ones keep opening."""
import re
import shutil

from support import FIXTURES, TTBENCH, WITH_GNUPLOT, Case, pairs, rows, snapshot


class Folders(Case):
    def rebuilt(self, *old_ids):
        """ttbench as if these parts of it had other code."""
        program = TTBENCH.read_bytes()
        for old in old_ids:
            self.assertIn(old, program)
            program = program.replace(old, old[::-1])
        (self.dir / "other").write_bytes(program)
        (self.dir / "other").chmod(0o755)
        return self.dir / "other"

    def stored_id(self, field, algorithm):
        records = b"".join(path.read_bytes() for path in (self.results / "records").iterdir())
        return re.search(rb"about [^\n]*\b%s\b.*?\n%s (\w+)" % (algorithm, field), records, re.S)[1]

    def test_no_link_is_followed(self):
        self.experiment(repetitions=1)
        self.call("run")
        (self.dir / "mine").mkdir()
        self.write("mine/notes.svg", "private")
        for name, target in (("results/x/summary.csv", "mine/notes.svg"), ("results/x/timetables", "mine"), ("plots/x/boxes.svg", "mine/notes.svg")):
            link = self.dir / name
            shutil.rmtree(link) if link.is_dir() else link.unlink(missing_ok=True)
            link.symlink_to(self.dir / target)
            self.assertRegex(self.call("report", self.results, status=2).err, f"{name}: error: this is a link")
            link.unlink()
        self.assertEqual(list(snapshot(self.dir / "mine").values()), [b"private"])

    def test_crlf_is_read_and_damage_replaces_no_table(self):
        self.experiment()
        self.call("run")
        table = (self.results / "runs.csv").read_bytes()
        journal = max((self.results / "records").iterdir(), key=lambda path: path.stat().st_size)
        journal.write_bytes(journal.read_bytes().replace(b"\n", b"\r\n"))
        self.call("report", self.results)
        self.assertEqual((self.results / "runs.csv").read_bytes(), table)
        journal.write_bytes(journal.read_bytes().replace(b"status ok", b"status OK", 2))
        self.assertRegex(self.call("report", self.results, status=2).err, f"(?s){journal.name}.*2 are unreadable")
        self.assertEqual((self.results / "runs.csv").read_bytes(), table)

    def test_damaged_records_are_counted_and_their_runs_are_made_again(self):
        self.experiment()
        self.assertNotIn("unreadable", self.call("run").err)
        self.assertNotIn("cannot be read", (self.results / "report.html").read_text())
        whole = self.outcome()
        journal = max((self.results / "records").iterdir(), key=lambda path: path.stat().st_size)
        first = journal.read_bytes().index(b"#record")
        journal.write_bytes(journal.read_bytes().replace(b"status ok", b"status OK", 2))
        self.assertEqual(self.to_do(), 2)
        said = self.call("run").err
        self.assertIn(f"the record at byte {first} is unreadable", said)
        self.assertIn("passing over 2 unreadable records", said)
        self.assertIn("2 stored records cannot be read.", (self.results / "report.html").read_text())
        self.assertEqual(self.outcome(), whole)

    def test_a_renamed_journal_is_named_and_not_read(self):
        self.experiment()
        self.call("run")
        for journal in list((self.results / "records").iterdir()):
            journal.rename(journal.with_suffix(".old"))
        planned = self.call("run", "--dry-run")
        self.assertIn(".old: warning: this file is not read", planned.err)
        self.assertEqual(pairs(planned.out)["runs to do"], "27")

    def test_a_folder_of_another_owner_is_refused(self):
        self.experiment(repetitions=1)
        for folder in (self.results, self.dir / "plots/x"):
            folder.mkdir(parents=True)
            (folder / "summary.csv").write_text("mine")
            self.assertIn("ttbench did not make it", self.call("run", status=2).err)
            self.assertEqual((folder / "summary.csv").read_text(), "mine")
            shutil.rmtree(folder)
        self.call("run")
        self.write("second.conf", "[experiment]\nname = x\nalgorithms = ga\n[dataset d]\nevents = 20\n")
        self.assertIn("belongs to another experiment", self.call("run", "second.conf", status=2).err)
        self.assertEqual(self.to_do(), 0)

    def test_a_rebuild_sets_aside_only_the_runs_of_changed_code(self):
        self.experiment()
        self.call("run")
        build, code = self.stored_id(b"build", b"sa"), self.stored_id(b"code", b"sa")
        self.assertEqual(self.to_do(program=self.rebuilt(build)), 0)
        other = self.rebuilt(build, code)
        self.assertEqual(self.to_do(program=other), 6)
        self.assertRegex(self.call("run", "--dry-run", program=other).err, r"setting aside 6 stored runs.*another build.*\(sa\)")
        self.assertIn("Builds are mixed", self.call("run", "--reuse", program=other).err)
        self.assertEqual(self.stored(), 27)

    def test_a_folder_of_each_format_opens_whole_and_resumes(self):
        self.results = self.dir / "results/fixture"
        for version in (1, 2, 3, 4, 5):
            shutil.rmtree(self.results.parent, ignore_errors=True)
            shutil.copytree(FIXTURES / f"format-{version}", self.results)
            self.assertEqual(self.call("report", self.results, env={**WITH_GNUPLOT, "LC_ALL": "C"}).err, "")
            runs = rows(self.results / "runs.csv")
            for row, stored in zip(runs, rows(FIXTURES / f"format-{version}-runs.csv"), strict=True):
                self.assertEqual({key: row[key] for key in stored}, stored)
                if row["status"] == "ok":
                    dataset = next((self.results / "datasets").glob(row["dataset"] + "-*"))
                    self.assertIn(f"cost: {row['cost']}\n", self.call("validate", dataset, self.results / row["timetable"]).out)
            self.assertEqual(self.to_do(self.results / "experiment.conf", "--reuse", env=self.with_only("cc", "as", "ld")), 0)
        self.edit("results/fixture/manifest.csv", "format_version,5", "format_version,99")
        self.assertIn("use a later release", self.call("report", self.results, status=2).err)

    def two_folders(self, second):
        self.write("old.conf", "[experiment]\nalgorithms = ga, vns\nrepetitions = 2\n[dataset college]\npath = college\n")
        self.write("new.conf", f"[experiment]\nrepetitions = 2\n{second}\n[dataset college]\npath = college\n")
        self.call("run", "old.conf")

    def test_a_join_has_the_runs_of_both_and_changes_neither(self):
        self.two_folders("algorithms = ma, ga\ntime_limit = 0.01")
        self.call("run", "new.conf")
        before = snapshot(self.dir / "results")
        notices = self.call("report", "results/old", "results/new", "--out", "both", "--name", "x").err
        self.assertIn("not comparable", notices)
        self.assertEqual(snapshot(self.dir / "results"), before)
        self.assertEqual(sorted(row["algorithm"] for row in rows(self.dir / "both/results/x/runs.csv")), sorted(["ga", "vns", "ma", "ga (new)"] * 2))
        self.assertIn("would change its source", self.call("report", "results/old", "results/new", "--name", "old", status=2).err)

    def test_a_join_refuses_two_datasets_of_one_name(self):
        self.two_folders("algorithms = ma")
        self.edit("college/groups.csv", "A,10", "A,11")
        self.call("run", "new.conf")
        self.assertIn("differs in content", self.call("report", "results/old", "results/new", "--name", "x", status=2).err)
        self.assertFalse(self.results.exists())
