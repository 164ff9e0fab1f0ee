/* All the processes below this one. As a subreaper it also has those whose parents have died. */
#pragma once

#include "support/names.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t cpu_micros;           /* with that of the children that they have waited for */
    bool is_runnable, is_stopped; /* any of them */
} TreeUsage;

/* The CPU time that each process had when it was last seen. Nothing else tells of one whose parent does not
 * wait for it. */
typedef struct {
    Pool pool;
    NameIndex processes;
    int64_t *micros, total_micros;
    int count;
} CpuLedger;

void process_adopt_orphans(bool adopts);
IntList process_children(Pool *pool, int process);
IntList process_descendants(Pool *pool);
TreeUsage process_tree_usage(CpuLedger *ledger);
/* Kills and waits for every child but the spared ones, and for the orphans that this leaves. */
void process_kill_children(IntList spared);
