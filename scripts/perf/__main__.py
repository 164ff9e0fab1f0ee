"""Usage: perf TTBENCH [PART]... Measures speed and memory, and prints each figure beside its target.

Four optional variables add to it. ITC_DIR holds comp01.ctt to comp21.ctt; with it the part `examples` takes half an hour
at speed 1. ECTT_DIR holds erlangen2011_2.ectt and erlangen2012_2.ectt. TIM_FILE is a .tim file. RELEASED is the
ttbench of an earlier release.
"""

import os
import sys
import tempfile

import own_algorithms
from harness import archives, enrolments, evaluators, extremes, many_runs, real_instances, scaling, semesters, workers

PARTS = (evaluators, scaling, extremes, enrolments, semesters, real_instances, workers, many_runs, archives,
         own_algorithms.walks, own_algorithms.calls, own_algorithms.examples)


def main() -> None:
    parts = {part.__name__: part for part in PARTS}
    if not set(sys.argv[2:]) <= set(parts):
        sys.exit(f"The parts are: {' '.join(parts)}")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in sys.argv[2:] or parts:
            parts[name]()


main()
