/* A process, pinned to one CPU, that makes the runs it is sent and stores their records. */
#ifndef HARNESS_EXECUTE_WORKER_H
#define HARNESS_EXECUTE_WORKER_H

#include "harness/plan/plan.h"
#include "harness/store/record.h"

typedef struct {
    const char *folder; /* the results folder */
    const Experiment *experiment;
    const Plan *plan;
} Workplace;

/* A worker's answer to a RunId. STATUS_MISSING means that the run could not be made or stored. */
typedef struct {
    Status status;
    int64_t wall_micros;
} Reply;

/* Serves until the channel closes; returns the exit status. */
int worker_serve(const Workplace *workplace, int cpu, int channel);
/* A record with all that is known before the run. */
Record record_begin(const Plan *plan, RunId run, int cpu, const char *host, const char *cpu_model);

/* The wall seconds after which a run counts as hung. */
double run_deadline(const Experiment *experiment, const Configuration *configuration);

#endif
