#include "support/process_tree.h"

#include "support/files.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

void process_adopt_orphans(bool adopts) {
    prctl(PR_SET_CHILD_SUBREAPER, (unsigned long)adopts);
}

static void add_children(Pool *pool, int process, IntList *list) {
    const char *tasks = text_format(pool, "/proc/%d/task", process);
    const TextList threads = folder_list(pool, tasks);
    for (int i = 0; i < threads.count; i++) {
        const TextList children = text_split(
            pool, file_text_or_empty(pool, text_format(pool, "%s/%s/children", tasks, threads.items[i])),
            " ");
        for (int j = 0; j < children.count; j++)
            int_list_add(pool, list, (int)strtol(children.items[j], NULL, 10));
    }
}

IntList process_children(Pool *pool, int process) {
    IntList children = {0};
    add_children(pool, process, &children);
    return children;
}

IntList process_descendants(Pool *pool) {
    IntList all = process_children(pool, getpid());
    for (int i = 0; i < all.count; i++)
        add_children(pool, all.items[i], &all);
    return all;
}

/* Fields of proc_pid_stat(5), counted from the one after the name. */
enum { STATE, USER_TIME = 11, SYSTEM_TIME, CHILDREN_USER_TIME, CHILDREN_SYSTEM_TIME, START_TIME = 19 };

static TextList stat_fields(Pool *pool, const char *folder) {
    const char *rest = strrchr(file_text_or_empty(pool, text_format(pool, "%s/stat", folder)), ')');
    return text_split(pool, rest ? rest + 1 : "", " ");
}

static int64_t micros_in(TextList fields, int field) {
    return strtoll(fields.items[field], NULL, 10) * 1000000 / sysconf(_SC_CLK_TCK);
}

static void note_in_ledger(CpuLedger *ledger, const char *identity, int64_t micros) {
    int entry = names_find(&ledger->processes, identity);
    if (entry < 0) {
        entry = names_number(&ledger->pool, &ledger->processes, text_format(&ledger->pool, "%s", identity));
        (void)PUSH(&ledger->pool, ledger->micros, ledger->count);
    }
    ledger->total_micros += micros - ledger->micros[entry];
    ledger->micros[entry] = micros;
}

TreeUsage process_tree_usage(CpuLedger *ledger) {
    Pool pool = {0};
    TreeUsage usage = {0};
    const IntList all = process_descendants(&pool);
    for (int i = 0; i < all.count; i++) {
        const char *folder = text_format(&pool, "/proc/%d", all.items[i]);
        const TextList fields = stat_fields(&pool, folder),
                       threads = folder_list(&pool, text_format(&pool, "%s/task", folder));
        if (fields.count <= START_TIME)
            continue;
        const int64_t own = micros_in(fields, USER_TIME) + micros_in(fields, SYSTEM_TIME);
        note_in_ledger(ledger, text_format(&pool, "%d %s", all.items[i], fields.items[START_TIME]), own);
        usage.cpu_micros +=
            own + micros_in(fields, CHILDREN_USER_TIME) + micros_in(fields, CHILDREN_SYSTEM_TIME);
        usage.is_stopped |= *fields.items[STATE] == 'T';
        for (int j = 0; j < threads.count && !usage.is_runnable; j++) {
            const TextList of_thread =
                stat_fields(&pool, text_format(&pool, "%s/task/%s", folder, threads.items[j]));
            usage.is_runnable = of_thread.count > 0 && *of_thread.items[STATE] == 'R';
        }
    }
    pool_free(&pool);
    return usage;
}

void process_kill_children(IntList spared) {
    for (bool found = true; found;) {
        Pool pool = {0};
        const IntList children = process_children(&pool, getpid());
        found = false;
        for (int i = 0; i < children.count; i++) {
            bool is_spared = false;
            for (int j = 0; j < spared.count; j++)
                is_spared |= spared.items[j] == children.items[i];
            if (!is_spared && kill(children.items[i], SIGKILL) == 0) {
                waitpid(children.items[i], NULL, 0);
                found = true;
            }
        }
        pool_free(&pool);
    }
}
