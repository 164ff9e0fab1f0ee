"""--slurm against a real Slurm: one node, run from a scratch folder, on loopback."""
import getpass
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

from support import CPUS, Case, pairs, wait_until

CONFIGURATION = """ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={home}/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/affinity
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 {hardware}
PartitionName=main Nodes=localhost Default=YES State=UP
"""


def free_ports():
    with socket.socket() as one, socket.socket() as other:
        one.bind(("127.0.0.1", 0))
        other.bind(("127.0.0.1", 0))
        return one.getsockname()[1], other.getsockname()[1]


class Slurm(Case):
    def daemon(self, *words):
        with open(self.home / f"{words[0]}.log", "w") as log:
            process = subprocess.Popen(words, env=self.env, stdout=log, stderr=log)
        self.addCleanup(lambda: (process.terminate(), process.wait()))

    def ask(self, *words):
        return subprocess.run(words, env=self.env, capture_output=True, text=True).stdout.strip()

    def setUp(self):
        super().setUp()
        home = self.home = Path(tempfile.mkdtemp(prefix="slurm-"))
        self.addCleanup(shutil.rmtree, home)
        home.chmod(0o755)
        self.env = {**os.environ, "SLURM_CONF": str(home / "slurm.conf"), "PATH": os.environ["PATH"] + ":/usr/sbin"}
        hardware = " ".join(self.ask("slurmd", "-C").splitlines()[0].split()[1:])
        (home / "slurm.conf").write_text(CONFIGURATION.format(ports=free_ports(), user=getpass.getuser(), home=home, hardware=hardware))
        (home / "munge.key").write_bytes(os.urandom(128))
        (home / "munge.key").chmod(0o400)
        self.daemon("munged", "--foreground", *(f"--{kind}-file={home}/munge.{kind}" for kind in ("key", "pid", "seed")), f"--socket={home}/munge.socket")
        wait_until((home / "munge.socket").exists)
        self.daemon("slurmctld", "-D")
        self.daemon("slurmd", "-D", "-N", "localhost")
        wait_until(lambda: self.ask("sinfo", "-h", "-o", "%t") == "idle")

    def submit(self):
        return pairs(self.call("run", "--slurm", env=self.env).out)

    def drain(self):
        wait_until(lambda: self.ask("squeue", "-h") == "", 300)

    def test_a_cancelled_task_is_made_up_for(self):
        self.experiment(repetitions=6, moves=6000000, more="[slurm]\npartition = main\ntime = 10\nmemory = 200M\ntasks = 3\noptions = --comment=\"a test\"\n")
        first = self.submit()
        self.assertEqual(first["tasks"], "1-3")
        wait_until(lambda: self.stored() >= min(2, len(CPUS)) and self.ask("squeue", "-h", "-j", first["array_job"] + "_1", "-o", "%t") == "R")
        self.ask("scancel", first["array_job"] + "_1")
        self.drain()
        self.assertIn("runs are missing", (self.results / f"slurm/report-{first['report_job']}.log").read_text())
        self.assertEqual(self.submit()["tasks"], "1")
        self.drain()
        self.assertFalse((self.results / "missing.csv").exists())
        self.assert_same_as_serial()
