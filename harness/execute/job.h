/* All that a worker needs to make one run. Workers are fresh processes, so that a run's peak memory is its
 * own. */
#ifndef HARNESS_EXECUTE_JOB_H
#define HARNESS_EXECUTE_JOB_H

#include "harness/plan/plan.h"
#include "harness/store/record.h"

typedef struct {
    const char *folder; /* the results folder, absolute */
    const char *about, *file_name;
    PlanDataset dataset;
    Configuration configuration; /* of these two, only the numbers and the texts that job.c lists arrive */
    Program program;             /* with a NULL command for a built-in algorithm */
    int repetition;
    double timeout, grace;
} Job;

enum { LARGEST_JOB = 1 << 17 };

Job job_of(Pool *pool, const char *folder, const Experiment *experiment, const Plan *plan, RunId run);
/* For a process of the same program. */
Source job_encode(Pool *pool, Job job);
/* Its texts stay in `bytes`. */
Job job_decode(const char *bytes);
/* A record with all that is known before the run. */
Record job_record(const Job *job, int cpu, const char *host, const char *cpu_model);

#endif
