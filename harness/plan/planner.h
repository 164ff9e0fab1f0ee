/* Makes the plan of an experiment. */
#pragma once

#include "harness/plan/plan.h"

/* Loads and checks every dataset and configuration. The datasets' bytes go to `files_pool`. */
bool plan_make(Pool *pool, Pool *files_pool, const Experiment *experiment, Plan *plan, Diag *diag);
/* 2, 3, 4, 6, 8, 11, ... in steps of the root of 2, and half the events. */
IntList structure_grid(Pool *pool, int events);
