/* An experiment as a Slurm job array, a task for each shard that has runs left, and a report job after it. */
#pragma once

#include "harness/execute/session.h"

/* Writes the scripts into the results folder and, if `submit` is set, hands them to sbatch. With
 * `tunes_first` the runs wait for a job that tunes. */
bool slurm_launch(const Session *session, const Results *results, bool tunes_first, bool submit);
