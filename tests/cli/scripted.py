"""Experiments whose costs the test chooses: a program picks one of a class's times, whose start is its penalty."""
import re

from support import Case, rows

SOLVER = """#!/bin/sh
# Usage: pick ALGORITHM DATASET SOLUTION TRACE. It takes the next line of the file costs/ALGORITHM-DATASET, in turn.
read -r line <"$2"
name=${line#*name=\\"}
name=${name%%\\"*}
file=costs/$1-$name
read -r first rest <"$file"
echo "$rest $first" >"$file"
echo "<solution name='$name'><class id='1' days='1' start='${first##*:}' weeks='1'/></solution>" >"$3"
IFS=,
for step in $first; do
    case $step in *:*) echo "${step%:*} ${step#*:}" >>"$4" ;; esac
done
"""


class Scripted(Case):
    def run_scripted(self, costs, name="x", top="", more="", best_known=None):
        """`costs[dataset][algorithm]` lists the runs. One is a cost, or a curve such as "0.01:90,0.1:50"."""
        self.write("pick", SOLVER)
        (self.dir / "pick").chmod(0o755)
        times = "".join(f'<time days="1" start="{cost}" length="1" weeks="1" penalty="{cost}"/>' for cost in range(280))
        first = next(iter(costs.values()))
        text = f"[experiment]\nname = {name}\nrepetitions = {len(next(iter(first.values())))}\ntime_limit = 0.4\n{top}\n"
        text += "".join(f"[algorithm {one}]\ntype = external\ncommand = ./pick {one} {{dataset}} {{solution}} {{trace}}\n" for one in first)
        for dataset, by_algorithm in costs.items():
            limit = int.from_bytes(dataset.encode()[-3:], "big")  # so that no two are one problem
            self.write(f"{dataset}.xml", f'<problem name="{dataset}" nrDays="1" slotsPerDay="288" nrWeeks="1">\n'
                       '<optimization time="1" room="1" distribution="1" student="1"/><rooms/><courses><course id="1"><config id="1"><subpart id="1">'
                       f'<class id="1" limit="{limit % 99991}" room="false">{times}</class></subpart></config></course></courses></problem>')
            text += f"[dataset {dataset}]\npath = {dataset}.xml\n" + (f"best_known = {best_known[dataset]}\n" if best_known else "")
            for algorithm, runs in by_algorithm.items():
                self.write(f"costs/{algorithm}-{dataset}", " ".join(map(str, runs)) + "\n")
        self.write(f"{name}.conf", text + more)
        return self.call("run", f"{name}.conf")

    def table(self, table, name="x"):
        return rows(self.dir / f"results/{name}/{table}.csv")

    def script(self, figure, name="x"):
        return (self.dir / f"plots/{name}/{figure}.gp").read_text()

    def verdicts(self, name):
        """What the tests across datasets say, in a form that no order enters."""
        ranks = {row["algorithm"]: row["mean_rank"] for row in self.table("friedman", name)}
        tests = {frozenset((row["first"], row["second"])): (row["p"], row["holm_p"], row["better"] if row["verdict"] == "significant" else None)
                 for row in self.table("wilcoxon", name)}
        return ranks, tests

    def bars(self, name):
        arrows = re.findall(r"set arrow[ \d]*from ([\d.]+), *([-\d.]+) to ([\d.]+), *([-\d.]+)", self.script("critical_difference", name))
        return [sorted((float(left), float(right))) for left, height, right, other_height in arrows if height == other_height]
