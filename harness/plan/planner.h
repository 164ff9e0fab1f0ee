/* Makes the plan of an experiment. */
#pragma once

#include "harness/plan/plan.h"
#include "harness/plan/settings.h"

/* Loads and checks every dataset and configuration. The datasets' bytes go to `files_pool`. */
bool plan_make(Pool *pool, Pool *files_pool, const Experiment *experiment, Plan *plan, Diag *diag);
