/* The CPUs that this process may run on, however many the machine has. */
#ifndef SUPPORT_CPUS_H
#define SUPPORT_CPUS_H

#include "support/pool.h"

#include <stdbool.h>

enum { MOST_CPUS = 1 << 20 };

IntList cpus_allowed(Pool *pool);
bool cpu_pin(int cpu);

#endif
