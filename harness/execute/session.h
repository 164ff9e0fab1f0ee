/* An experiment on its way to a results folder: what `run` and `tune` share. */
#pragma once

#include "harness/execute/calibration.h"
#include "harness/store/folder.h"
#include "harness/store/results.h"

typedef struct {
    const char *out;
    int jobs;
    Shard shard;
    bool fresh, retries_failed, reuses;
    bool keeps_races; /* a stored race stands, even with failed runs to retry */
    bool any_cpu;     /* whatever the experiment names */
    bool runs_here;   /* not a dry run or a submission */
} RunOptions;

typedef struct {
    Pool pool, files_pool;
    RunOptions options;
    Experiment experiment;
    Plan plan;
    Folders folders;
    IntList cpus;
    CpuSpeed *speeds; /* of each CPU, which the supervisor keeps fresh; NULL if they were not measured */
    bool locked, is_silent;
    Diag *diag;
} Session;

/* Reads and checks the experiment, writing nothing. It may be called again with a longer experiment. */
bool session_plan(Session *session, const Source *experiment_file);
/* After a change to the experiment. The datasets' notices are not given again. */
bool session_replan(Session *session);
/* Checks that the folders may be used, says which stored runs are set aside, and applies --reuse. It writes
 * nothing. */
bool session_review(Session *session);
/* Locks the folder, takes CPUs, sets the folder aside if asked to, reviews it, and stores the datasets and
 * the plan. */
bool session_open(Session *session);
/* Once, and only if the experiment is calibrated or has a minute of time-limited runs. */
bool session_measure_speeds(Session *session);
/* These take NULL results for none. */
bool session_needs(const Session *session, const Results *results, RunId run);
/* The runs of this shard that are still to make, in their order. `results` may be NULL. */
RunList session_pending(Pool *pool, const Session *session, const Results *results);
/* The shard, from 1, of the run at this position in plan_runs. */
int shard_of(int position, int shards);
/* Makes the pending runs of the plan as it stands now. */
bool session_execute(Session *session);
void session_free(Session *session);
