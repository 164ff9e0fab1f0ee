/* Hands runs to the workers, and records those that crash or hang. */
#ifndef HARNESS_EXECUTE_SUPERVISOR_H
#define HARNESS_EXECUTE_SUPERVISOR_H

#include "harness/plan/plan.h"

typedef struct {
    const char *folder; /* the results folder */
    const Experiment *experiment;
    const Plan *plan;
} Workplace;

/* Makes the runs, with a worker on each CPU. False if it stopped early: at an interrupt, or after an error.
 */
bool supervise_runs(const Workplace *workplace, RunList runs, IntList cpus, Diag *diag);

#endif
