/* One algorithm's race. irace says which runs it wants, and the workers make and store them like any others.
   It asks the same again after the same answers, so a race that was stopped goes on from its stored runs. */
#pragma once

#include "harness/tune/training_runs.h"

/* Names the package if irace is not installed, or too old. */
bool irace_check_installed(Diag *diag);
/* The winner's "name=value" pairs, or NULL after an error. `folder` holds the scenario. */
const char *race_run(TrainingRuns *runs, const char *folder);
