/* The processors that this process may use, and what the records say about the machine. */
#ifndef HARNESS_EXECUTE_MACHINE_H
#define HARNESS_EXECUTE_MACHINE_H

#include "support/cpus.h"
#include "support/names.h"

/* The allowed CPUs: one of each physical core, and then their siblings. `topology` is
 * /sys/devices/system/cpu. */
IntList cpus_cores_first(Pool *pool, IntList allowed, const char *topology, int *cores);

/* A CPU for each worker, avoiding those of other ttbench processes; empty after an error. `wanted` is a
   CPU's number, or negative for any. */
IntList cpus_claim(Pool *pool, int workers, int wanted, Diag *diag);

const char *machine_host(Pool *pool);
const char *machine_cpu_model(Pool *pool, int cpu);
/* The process's peak resident memory since the last reset. */
void peak_memory_reset(void);
int64_t peak_memory_kilobytes(void);
/* What it has resident now, apart from its code. */
int64_t heap_kilobytes(void);

#endif
