/* Which CPUs the workers get. */
#pragma once

#include "support/cpus.h"
#include "support/names.h"

/* The allowed CPUs: one of each physical core, and then their siblings. `topology` is
 * /sys/devices/system/cpu. */
IntList cpus_cores_first(Pool *pool, IntList allowed, const char *topology, int *cores);
/* A CPU for each worker, avoiding those of other ttbench processes; empty after an error. `wanted` is a
   CPU's number, or negative for any. */
IntList cpus_claim(Pool *pool, int workers, int wanted, Diag *diag);
