/* What the records say about the machine. */
#pragma once

#include "support/pool.h"

const char *machine_host(Pool *pool);
const char *machine_cpu_model(Pool *pool, int cpu);
