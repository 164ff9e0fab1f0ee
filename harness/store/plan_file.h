/* plan.csv: a row for each configuration. Reports take every identity from it, and compute none. */
#pragma once

#include "harness/plan/plan.h"

bool plan_save(const char *path, const Plan *plan, Diag *diag);
bool plan_load(Pool *pool, const char *path, Plan *plan, Diag *diag);
