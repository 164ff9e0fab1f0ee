#include "harness/execute/cpu_choice.h"

#include "support/files.h"

#include <errno.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

IntList cpus_cores_first(Pool *pool, IntList allowed, const char *topology, int *cores) {
    IntList ordered = {0}, siblings = {0};
    NameIndex seen = {0};
    for (int i = 0; i < allowed.count; i++) {
        const char *core = file_text_or_empty(
            pool, text_format(pool, "%s/cpu%d/topology/thread_siblings_list", topology, allowed.items[i]));
        const bool shares_a_core = *core && names_find(&seen, core) >= 0;
        if (shares_a_core)
            int_list_add(pool, &siblings, allowed.items[i]);
        else
            int_list_add(pool, &ordered, allowed.items[i]);
        names_number(pool, &seen, core);
    }
    *cores = ordered.count;
    for (int i = 0; i < siblings.count; i++)
        int_list_add(pool, &ordered, siblings.items[i]);
    return ordered;
}

/* A name in the abstract socket namespace works as a lock for the whole host: it needs no file, and
   ends with the process. Nothing listens on it. */
static bool claim(int cpu) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "ttbench-cpu-%d", cpu);
    const int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (descriptor < 0 || bind(descriptor, (const struct sockaddr *)&address, sizeof address) == 0)
        return true;
    const bool taken = errno == EADDRINUSE;
    close(descriptor);
    return !taken;
}

static IntList only(Pool *pool, IntList allowed, int wanted, int workers, Diag *diag) {
    TextList names = {0};
    for (int i = 0; i < allowed.count; i++)
        text_list_add(pool, &names, text_format(pool, "%d", allowed.items[i]));
    const int found = text_list_find(names, text_format(pool, "%d", wanted));
    if (found < 0)
        diag_error(diag, NOWHERE, "cpu = %d is not among the CPUs that this process may use: %s", wanted,
                   text_join(pool, names, ", "));
    else if (workers > 1)
        diag_error(diag, NOWHERE, "--jobs %d needs `cpu = auto`, not one CPU", workers);
    else
        return (IntList){allowed.items + found, 1};
    return (IntList){0};
}

IntList cpus_claim(Pool *pool, int workers, int wanted, Diag *diag) {
    int cores = 0;
    IntList candidates = cpus_cores_first(pool, cpus_allowed(pool), "/sys/devices/system/cpu", &cores),
            chosen = {0}, busy = {0};
    if (workers > candidates.count) {
        diag_error(diag, NOWHERE, "--jobs %d asks for more CPUs than the %d that this process may use",
                   workers, candidates.count);
        return chosen;
    }
    if (wanted >= 0)
        candidates = only(pool, candidates, wanted, workers, diag);
    int tried = 0;
    for (; tried < candidates.count && chosen.count < workers; tried++) {
        const int cpu = candidates.items[tried];
        if (claim(cpu))
            int_list_add(pool, &chosen, cpu);
        else
            int_list_add(pool, &busy, cpu);
    }
    if (tried > cores)
        diag_notice(diag, NOWHERE,
                    "there are only %d physical cores, so workers share cores and their times will be longer",
                    cores);
    for (int i = 0; i < busy.count && chosen.count < workers; i++) {
        diag_notice(diag, NOWHERE,
                    "another ttbench is using CPU %d and no other is free, so wall times will be longer",
                    busy.items[i]);
        int_list_add(pool, &chosen, busy.items[i]);
    }
    return chosen;
}
