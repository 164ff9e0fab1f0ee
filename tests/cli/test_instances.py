"""The public instances: their download from a local server, their catalogue, and their packed forms."""
import bz2
import functools
import gzip
import hashlib
import http.server
import lzma
import shutil
import tarfile
import threading
import zipfile

from support import FIXTURES, ROOT, WITH_GNUPLOT, Case, pairs, rows

FILES = {"a.ctt": (FIXTURES / "campus.ctt").read_bytes(), "b.tim": (FIXTURES / "school.tim").read_bytes()}


class Handler(http.server.SimpleHTTPRequestHandler):
    def log_request(self, code="-", size="-"):
        self.server.asked.append(self.path)

    def log_message(self, *words):
        pass


class Download(Case):
    def setUp(self):
        super().setUp()
        (self.dir / "site").mkdir()
        for name, data in FILES.items():
            (self.dir / "site" / name).write_bytes(data)
        self.write("catalogue.csv", "instance,file,address,sha256\nkept,,,\n" +
                   "".join(f"x,set/{name},{name},{hashlib.sha256(data).hexdigest()}\n" for name, data in FILES.items()))
        self.server = http.server.HTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=self.dir / "site"))
        self.server.asked = []
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(self.stop)
        self.folder = self.dir / "my instances/set"

    def stop(self):
        self.server.shutdown()
        self.server.server_close()

    def download(self, status=0):
        env = {**WITH_GNUPLOT, "CATALOGUE": "catalogue.csv", "INSTANCES_URL": f"http://127.0.0.1:{self.server.server_port}/", "no_proxy": "*"}
        return self.call("my instances", program=ROOT / "scripts/instances", env=env, status=status)

    def test_it_shows_progress_and_fetches_nothing_twice(self):
        self.assertIn("[2/2]", self.download().out)
        (self.folder / "b.tim").rename(self.folder / "b.tim.part")
        (self.folder / "a.ctt").unlink()
        (self.folder / "a.ctt.part").write_bytes(FILES["a.ctt"][:20])
        self.download()
        self.assertEqual({path.name: path.read_bytes() for path in self.folder.iterdir()}, FILES)
        self.assertEqual(self.server.asked.count("/b.tim"), 1)
        self.stop()
        self.download()

    def test_a_file_that_differs_is_not_kept_and_the_users_own_is(self):
        self.write("site/b.tim", "other")
        self.assertIn("differs", self.download(status=2).err)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["a.ctt"])
        (self.folder / "a.ctt").write_text("edited")
        self.assertIn("move it away", self.download(status=2).err)
        self.assertEqual((self.folder / "a.ctt").read_text(), "edited")

    def test_offline(self):
        self.stop()
        self.assertIn("cannot download", self.download(status=2).err)


class Catalogue(Case):
    def test_every_download_is_pinned_and_none_is_of_itc2019(self):
        entries = rows(ROOT / "datasets/catalogue.csv")
        self.assertEqual(sum(bool(entry["address"]) for entry in entries), 21 + 12 + 20 + 24)
        for entry in entries:
            self.assertNotIn(",", "".join(entry.values()))
            self.assertRegex(f"{entry['address']} {entry['sha256']}", "^ $" if entry["set"] == "ITC-2019" else r"/[0-9a-f]{40}/.* [0-9a-f]{64}$")

    def best_known(self, path, more=""):
        self.write("experiments.conf", f"[experiment]\nname = x\nalgorithms = sa\nrepetitions = 1\n{more}\n[algorithm sa]\nmoves = 100\n"
                   f"[dataset d]\npath = {path}*\n")
        said = self.call("run").err
        return rows(self.results / "plan.csv")[0]["best_known"], said

    def test_figures_go_by_content(self):
        shutil.copy(FIXTURES / "school.tim", self.dir / "medium1.tim")
        cost, said = self.best_known("medium1")
        self.assertEqual(cost, "")
        self.assertIn("differs from the public instance", said)
        fingerprint = pairs(self.call("show", "medium1.tim").out)["fingerprint"]
        self.write("own.csv", f"instance,formulation,best_known,fingerprint\nanother name,PE,77,{fingerprint}\n")
        self.assertEqual(self.best_known("medium1", "best_known = own.csv")[0], "77")

    def test_an_instance_without_a_fingerprint_goes_by_name_and_says_so(self):
        shutil.copy(FIXTURES / "term.xml", self.dir / "agh-fal17.xml")
        cost, said = self.best_known("agh-fal17")
        self.assertEqual(cost, "117627")
        self.assertIn("unchecked", said)


class Packed(Case):
    def test_compressed_files_load_and_cut_ones_do_not(self):
        for name, data in FILES.items():
            (self.dir / name).write_bytes(data)
            plain = self.call("show", name).out
            for ending, module in (("gz", gzip), ("xz", lzma), ("bz2", bz2)):
                packed = self.dir / f"{name}.{ending}"
                packed.write_bytes(module.compress(data))
                self.assertEqual(self.call("show", packed).out, plain)
                packed.write_bytes(module.compress(data)[:-20])
                self.assertIn("cannot unpack", self.call("show", packed, status=2).err)

    def test_an_archive_is_its_instances(self):
        with zipfile.ZipFile(self.dir / "set.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in {"in/ä.ctt": FILES["a.ctt"], "in/b.tim.xz": lzma.compress(FILES["b.tim"]), "README": b"x", "__MACOSX/._a.ctt": b"x"}.items():
                archive.writestr(name, data)
        with tarfile.open(self.dir / "set.tar.gz", "w:gz") as archive:
            archive.add(FIXTURES / "campus.ctt", "./ä.ctt")
            archive.add(FIXTURES / "school.tim", "./b.tim")
        for path in ("set.zip", "set.tar.gz"):
            self.write("experiments.conf", f"[experiment]\nname = x\nalgorithms = vns\nrepetitions = 1\n[dataset d]\npath = {path}\n")
            self.call("run")
            self.assertEqual(sorted(row["dataset"] for row in rows(self.results / "runs.csv")), ["b", "ä"])
        self.assertIn("holds 2 instances", self.call("solve", "set.zip", status=2).err)
        self.call("solve", "set.zip/in/ä.ctt")
        self.assertIn("holds no file", self.call("solve", "set.zip/none.ctt", status=2).err)

    def test_the_limit_is_on_what_is_unpacked(self):
        (self.dir / "large.ctt.gz").write_bytes(gzip.compress(b" " * 2**20) * 257)
        self.assertIn("limit of 256 MB", self.call("show", "large.ctt.gz", status=2).err)
