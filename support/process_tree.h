/* All the processes below this one. As a subreaper it also has those whose parents have died. */
#pragma once

#include "support/pool.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t cpu_micros;           /* with that of the children that they have waited for */
    bool is_runnable, is_stopped; /* any of them */
} TreeUsage;

void process_adopt_orphans(bool adopts);
IntList process_children(Pool *pool, int process);
IntList process_descendants(Pool *pool);
TreeUsage process_tree_usage(void);
/* Kills and waits for every child but the spared ones, and for the orphans that this leaves. */
void process_kill_children(IntList spared);
