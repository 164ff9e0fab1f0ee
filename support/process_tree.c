#include "support/process_tree.h"

#include "support/files.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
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

static IntList inherited;

static bool has_children(void) {
    siginfo_t info;
    return waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) == 0;
}

static bool is_among(IntList list, int process) {
    for (int i = 0; i < list.count; i++)
        if (list.items[i] == process)
            return true;
    return false;
}

IntList process_children(Pool *pool) {
    IntList all = {0}, ours = {0};
    if (has_children())
        add_children(pool, getpid(), &all);
    for (int i = 0; i < all.count; i++)
        if (!is_among(inherited, all.items[i]))
            int_list_add(pool, &ours, all.items[i]);
    return ours;
}

void process_spare_children(void) {
    static Pool for_ever;
    inherited = process_children(&for_ever);
}

IntList process_descendants(Pool *pool) {
    IntList all = process_children(pool);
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

/* The clock is far finer than the fields. */
static int64_t own_micros(int process, TextList fields) {
    clockid_t clock = 0;
    struct timespec used;
    if (clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &used) == 0)
        return (int64_t)used.tv_sec * 1000000 + used.tv_nsec / 1000;
    return micros_in(fields, USER_TIME) + micros_in(fields, SYSTEM_TIME);
}

static void note_in_ledger(CpuLedger *ledger, const char *identity, int64_t micros) {
    int entry = names_find(&ledger->processes, identity);
    if (entry < 0) {
        entry = names_number(&ledger->pool, &ledger->processes, text_format(&ledger->pool, "%s", identity));
        (void)PUSH(&ledger->pool, ledger->micros, ledger->count);
    }
    if (micros < ledger->micros[entry])
        return;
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
        const int64_t own = own_micros(all.items[i], fields);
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
        const IntList children = process_children(&pool);
        found = false;
        for (int i = 0; i < children.count; i++) {
            if (!is_among(spared, children.items[i]) && kill(children.items[i], SIGKILL) == 0) {
                waitpid(children.items[i], NULL, 0);
                found = true;
            }
        }
        pool_free(&pool);
    }
}

int64_t usage_micros(const struct rusage *usage) {
    return (usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) * 1000000 + usage->ru_utime.tv_usec +
           usage->ru_stime.tv_usec;
}

static int64_t micros_of_ended_children(void) {
    struct rusage usage;
    if (getrusage(RUSAGE_CHILDREN, &usage) != 0)
        return 0;
    return usage_micros(&usage);
}

ChildrenClock children_clock_start(void) {
    process_adopt_orphans(true);
    return (ChildrenClock){.before = micros_of_ended_children()};
}

void children_clock_read(ChildrenClock *clock) {
    int64_t of_living = 0;
    if (has_children())
        of_living = process_tree_usage(&clock->ledger).cpu_micros;
    const int64_t all = micros_of_ended_children() - clock->before + of_living;
    if (all > clock->micros)
        clock->micros = all;
    if (clock->ledger.total_micros > clock->micros)
        clock->micros = clock->ledger.total_micros;
}

int64_t children_clock_stop(ChildrenClock *clock) {
    children_clock_read(clock);
    process_kill_children((IntList){0});
    children_clock_read(clock);
    pool_free(&clock->ledger.pool);
    return clock->micros;
}
