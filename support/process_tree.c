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

TreeUsage process_tree_usage(void) {
    /* Fields of proc_pid_stat(5), counted from the one after the name. */
    enum { STATE, FIRST_TIME = 11, LAST_TIME = 14 };
    Pool pool = {0};
    TreeUsage usage = {0};
    const IntList all = process_descendants(&pool);
    for (int i = 0; i < all.count; i++) {
        const char *rest =
            strrchr(file_text_or_empty(&pool, text_format(&pool, "/proc/%d/stat", all.items[i])), ')');
        const TextList fields = text_split(&pool, rest ? rest + 1 : "", " ");
        if (fields.count <= LAST_TIME)
            continue;
        usage.is_runnable |= *fields.items[STATE] == 'R';
        usage.is_stopped |= *fields.items[STATE] == 'T';
        for (int field = FIRST_TIME; field <= LAST_TIME; field++)
            usage.cpu_micros += strtoll(fields.items[field], NULL, 10) * 1000000 / sysconf(_SC_CLK_TCK);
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
