"""An archive reads as it would after unpacking, or is refused."""
import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

from support import FIXTURES, Case, pairs

FIRST = (FIXTURES / "campus.ectt").read_bytes()
SECOND = (FIXTURES / "school.tim").read_bytes()


class Archives(Case):
    def tar(self, *members):
        """Each member is a name with its bytes, or with a kind of link and its target."""
        with tarfile.open(self.dir / "set.tar", "w") as archive:
            for name, *content in members:
                entry = tarfile.TarInfo(name)
                if len(content) == 2:
                    entry.type, entry.linkname = content
                else:
                    entry.size = len(content[0])
                archive.addfile(entry, io.BytesIO(content[0]) if entry.isfile() else None)

    def fingerprints(self, path):
        return [line for line in self.call("show", path).out.splitlines() if line.startswith("fingerprint")]

    def test_a_flipped_bit_never_passes_for_another_instance(self):
        stored = io.BytesIO()
        with zipfile.ZipFile(stored, "w") as archive:
            archive.writestr("campus.ectt", FIRST)
        sound = self.fingerprints(FIXTURES / "campus.ectt")
        forms = {"c.ectt.gz": gzip.compress(FIRST, 0), "c.ectt.xz": lzma.compress(FIRST), "c.ectt.bz2": bz2.compress(FIRST), "c.zip": stored.getvalue()}
        for name, packed in forms.items():
            refused = 0
            for at in range(20, len(packed), len(packed) // 30):
                (self.dir / name).write_bytes(packed[:at] + bytes([packed[at] ^ 1]) + packed[at + 1:])
                process = self.start("show", name)
                shown = process.communicate()[0]
                self.assertTrue(process.returncode == 2 or sound[0] in shown, (name, at))
                refused += process.returncode == 2
            self.assertGreater(refused, 10)

    def test_a_damaged_second_part_of_a_gzip_is_refused(self):
        whole = gzip.compress(FIRST)
        (self.dir / "c.ectt.gz").write_bytes(whole + b"\x00\x8b" + gzip.compress(b"more")[2:])
        refused = self.call("show", "c.ectt.gz", status=2)
        self.assertEqual((refused.out, "other bytes follow" in refused.err), ("", True))

    def test_a_damaged_header_is_refused(self):
        self.tar(("a.ectt", FIRST), ("b.ectt", FIRST), ("c.tim", SECOND))
        with tarfile.open(self.dir / "set.tar") as archive:
            at = archive.getmember("b.ectt").offset + 3
        damaged = bytearray((self.dir / "set.tar").read_bytes())
        damaged[at] ^= 4
        (self.dir / "set.tar").write_bytes(damaged)
        self.assertIn("damaged", self.call("show", "set.tar", status=2).err)

    def test_links_are_followed_and_the_last_version_counts(self):
        first, second = self.fingerprints(FIXTURES / "campus.ectt"), self.fingerprints(FIXTURES / "school.tim")
        self.tar(("store/data", FIRST), ("set/hard.ectt", tarfile.LNKTYPE, "store/data"), ("set/soft.ectt", tarfile.SYMTYPE, "../store/data"),
                 ("set/updated.tim", FIRST), ("set/updated.tim", SECOND))
        self.assertEqual(self.fingerprints("set.tar"), first + first + second)
        self.assertEqual(self.fingerprints("set.tar/set/updated.tim"), second)

    def test_a_folder_inside_stands_for_its_instances(self):
        self.tar(("one/campus.ectt", FIRST), ("other/school.tim", SECOND))
        self.assertEqual(pairs(self.call("show", "set.tar/other").out)["formulation"], "PE")
