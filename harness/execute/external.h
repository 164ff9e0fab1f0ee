/* Another program as an algorithm. */
#ifndef HARNESS_EXECUTE_EXTERNAL_H
#define HARNESS_EXECUTE_EXTERNAL_H

#include "harness/experiment/experiment.h"
#include "harness/store/record.h"

#include <signal.h>

/* A worker gets this when its supervisor wants it gone, or is gone itself. */
#define DISMISS_SIGNAL SIGUSR1

typedef struct {
    const char *command, *directory;
    const char *dataset, *solution, *output; /* absolute paths */
    int64_t seed;
    double time_limit, deadline; /* it is stopped after `deadline` seconds of wall time */
} ExternalRun;

/* Fills in the record's times and memory, and its status and detail if the program failed. No descendant
   survives the call. False after a failure of ours, which is not the program's. */
bool external_run(Pool *pool, const ExternalRun *run, Record *record, Diag *diag);

#endif
