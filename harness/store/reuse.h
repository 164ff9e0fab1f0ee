/* Stored runs that a new plan no longer has: saying why, and keeping those that differ only in their code. */
#pragma once

#include "harness/store/results.h"

/* Gives each configuration the keys of its runs by other code. `results` is of the same plan. */
void reuse_other_builds(Pool *pool, Plan *plan, const Results *results);
/* Gives a configuration whose settings are unchanged the defaults that its stored runs had. */
void reuse_earlier_defaults(Pool *pool, Plan *plan, const Results *stored);
/* Says how many runs of the stored plan the new one sets aside, and why. */
void announce_set_aside(const Results *stored, const Plan *plan, Diag *diag);
