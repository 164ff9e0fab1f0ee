#include "support/cpus.h"

#include <errno.h>
#include <sched.h>

static cpu_set_t *empty_set(Pool *pool, size_t cpus) {
    return pool_alloc(pool, 1, CPU_ALLOC_SIZE(cpus));
}

IntList cpus_allowed(Pool *pool) {
    IntList allowed = {0};
    /* The kernel refuses a set that is smaller than its own. */
    for (size_t cpus = 64; cpus <= MOST_CPUS; cpus *= 2) {
        cpu_set_t *set = empty_set(pool, cpus);
        if (sched_getaffinity(0, CPU_ALLOC_SIZE(cpus), set) != 0 && errno == EINVAL)
            continue;
        for (size_t cpu = 0; cpu < cpus; cpu++)
            if (CPU_ISSET_S(cpu, CPU_ALLOC_SIZE(cpus), set))
                int_list_add(pool, &allowed, (int)cpu);
        break;
    }
    return allowed;
}

bool cpu_pin(int cpu) {
    Pool pool = {0};
    const size_t cpus = (size_t)cpu + 1;
    cpu_set_t *set = empty_set(&pool, cpus);
    CPU_SET_S((size_t)cpu, CPU_ALLOC_SIZE(cpus), set);
    const bool pinned = sched_setaffinity(0, CPU_ALLOC_SIZE(cpus), set) == 0;
    pool_free(&pool);
    return pinned;
}
