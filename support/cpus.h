/* The CPUs that this process may run on, however many the machine has. */
#pragma once

#include "support/pool.h"

#include <stdbool.h>

enum { MOST_CPUS = 1 << 20 };

IntList cpus_allowed(Pool *pool);
/* Binds this process to one CPU. False, with errno set, if it may not use that one. */
bool cpu_pin(int cpu);
