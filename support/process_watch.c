#include "support/process_watch.h"

#include "support/clock.h"
#include "support/interrupt.h"
#include "support/process_tree.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TERMINATION_MICROS = 500000, SHORTEST_TICK_MICROS = 10000, LONGEST_TICK_MICROS = 50000 };
enum { MICROS_TO_NOTICE_INTERRUPT = 3000000 };

typedef struct {
    pid_t child;
    struct pollfd news[2]; /* signals, and the program's output */
    CappedLog *log;
    Watched *watched;
    bool has_exited;
    CpuLedger ledger;
} Watchdog;

static void reap_one(Watchdog *watchdog, pid_t process) {
    struct rusage usage;
    int status = 0;
    pid_t ended;
    do
        ended = wait4(process, &status, 0, &usage);
    while (ended < 0 && errno == EINTR);
    if (ended <= 0)
        return;
    Watched *watched = watchdog->watched;
    if (ended == watchdog->child)
        watched->status = status;
    watched->cpu_micros += usage_micros(&usage);
    if (usage.ru_maxrss > watched->peak_kilobytes)
        watched->peak_kilobytes = usage.ru_maxrss;
}

/* Orphans count as they end. The program stays unreaped, so that its group's number is still ours to kill. */
static void note_exits(Watchdog *watchdog) {
    for (siginfo_t info = {0}; waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
                               info.si_pid != 0 && !watchdog->has_exited;
         info.si_pid = 0)
        if (info.si_pid == watchdog->child)
            watchdog->has_exited = true;
        else
            reap_one(watchdog, info.si_pid);
}

/* Keeps the log for so long, or until the program has exited or the worker is dismissed. */
static void attend(Watchdog *watchdog, int64_t micros) {
    for (const int64_t end = wall_micros() + micros;
         !watchdog->has_exited && watchdog->watched->ending != DISMISSED && wall_micros() < end;) {
        if (poll(watchdog->news, COUNT(watchdog->news),
                 (int)fmax(0, (double)(end - wall_micros()) / 1000) + 1) <= 0)
            continue;
        if (watchdog->news[1].revents && !capped_log_drain(watchdog->log, watchdog->news[1].fd))
            watchdog->news[1].fd = -1;
        struct signalfd_siginfo info;
        if (!watchdog->news[0].revents || read(watchdog->news[0].fd, &info, sizeof info) != sizeof info)
            continue;
        if (info.ssi_signo == DISMISS_SIGNAL)
            watchdog->watched->ending = DISMISSED;
        note_exits(watchdog);
    }
}

static void signal_descendants(int number) {
    Pool pool = {0};
    const IntList all = process_descendants(&pool);
    for (int i = 0; i < all.count; i++)
        kill(all.items[i], number);
    pool_free(&pool);
}

static void watch(Watchdog *watchdog, Allowance allowance) {
    Watched *watched = watchdog->watched;
    int64_t used = 0, used_before_idling = 0, idle = 0, wall = 0, since_interrupt = 0;
    while (watched->ending == EXITED) {
        double cpu_left = INFINITY;
        if (allowance.cpu > 0)
            cpu_left = allowance.cpu * 1e6 - (double)used;
        const int64_t before = wall_micros();
        attend(watchdog, (int64_t)fmax(SHORTEST_TICK_MICROS, fmin(cpu_left, LONGEST_TICK_MICROS)));
        if (watchdog->has_exited || watched->ending == DISMISSED)
            return;
        const TreeUsage usage = process_tree_usage(&watchdog->ledger);
        const int64_t tick = unless_suspended(wall_micros() - before);
        used = watched->cpu_micros + usage.cpu_micros;
        if (used < watchdog->ledger.total_micros)
            used = watchdog->ledger.total_micros;
        wall += tick;
        if (!usage.is_runnable && !usage.is_stopped)
            idle += tick;
        if (seconds_of(used - used_before_idling) > allowance.least_activity * allowance.idle) {
            used_before_idling = used;
            idle = 0;
        }
        if (interrupt_signal() && since_interrupt == 0)
            signal_descendants(interrupt_signal());
        if (interrupt_signal())
            since_interrupt += 1 + tick;
        if (since_interrupt > MICROS_TO_NOTICE_INTERRUPT)
            watched->ending = DEAF_TO_INTERRUPT;
        else if (allowance.cpu > 0 && seconds_of(used) >= allowance.cpu)
            watched->ending = OUT_OF_CPU;
        else if (allowance.idle > 0 && seconds_of(idle) > allowance.idle)
            watched->ending = HUNG;
        else if (allowance.wall > 0 && seconds_of(wall) > allowance.wall)
            watched->ending = OUT_OF_WALL;
    }
}

/* A wrapper may exit at once while its solver is still writing, so the wait is for the end of all output. */
static void terminate(Watchdog *watchdog) {
    signal_descendants(SIGTERM);
    for (int waited = 0; waited < TERMINATION_MICROS && (watchdog->news[1].fd >= 0 || !watchdog->has_exited);
         waited += SHORTEST_TICK_MICROS) {
        watchdog->has_exited = false;
        attend(watchdog, SHORTEST_TICK_MICROS);
        note_exits(watchdog);
    }
}

static void end_all(Watchdog *watchdog) {
    if (watchdog->log)
        kill(-watchdog->child, SIGKILL);
    kill(watchdog->child, SIGKILL);
    reap_one(watchdog, watchdog->child);
    for (bool found = true; found;) {
        Pool pool = {0};
        const IntList children = process_children(&pool);
        signal_descendants(SIGKILL);
        for (int i = 0; i < children.count; i++)
            reap_one(watchdog, children.items[i]);
        found = children.count > 0;
        pool_free(&pool);
    }
}

static void watch_to_the_end(Watchdog *watchdog, Allowance allowance, int64_t began) {
    Watched *watched = watchdog->watched;
    watch(watchdog, allowance);
    if (watched->ending != EXITED && watched->ending != DISMISSED)
        terminate(watchdog);
    end_all(watchdog);
    watched->wall_micros = wall_micros() - began;
    if (watched->cpu_micros < watchdog->ledger.total_micros)
        watched->cpu_micros = watchdog->ledger.total_micros;
    pool_free(&watchdog->ledger.pool);
}

bool watchdog_run(TextList words, const char *folder, Allowance allowance, CappedLog *log, Watched *watched) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigaddset(&signals, DISMISS_SIGNAL);
    int output[2] = {-1, STDERR_FILENO};
    if (log && pipe2(output, O_CLOEXEC) != 0)
        return false;
    sigprocmask(SIG_BLOCK, &signals, NULL);
    process_adopt_orphans(true);
    *watched = (Watched){0};
    Watchdog watchdog = {.child = -1,
                         .news = {{signalfd(-1, &signals, SFD_CLOEXEC), POLLIN, 0}, {output[0], POLLIN, 0}},
                         .log = log,
                         .watched = watched};
    const int64_t began = wall_micros();
    if (watchdog.news[0].fd >= 0)
        watchdog.child = process_start(
            (Launch){words, folder, output[1], output[1], .own_group = log != NULL, .keeps_input = !log});
    if (log)
        close(output[1]);
    if (watchdog.child > 0)
        watch_to_the_end(&watchdog, allowance, began);
    if (log) {
        fcntl(output[0], F_SETFL, O_NONBLOCK);
        while (capped_log_drain(log, output[0]))
            continue;
        close(output[0]);
    }
    close(watchdog.news[0].fd);
    if (watched->ending == DISMISSED)
        raise(DISMISS_SIGNAL);
    sigprocmask(SIG_UNBLOCK, &signals, NULL);
    return watchdog.child > 0;
}

const char *watchdog_reason(Pool *pool, Ending ending, Allowance allowance) {
    if (ending == OUT_OF_CPU)
        return text_format(pool, "stopped after %g CPU s", allowance.cpu);
    if (ending == HUNG)
        return text_format(pool, "stopped after %g s without using the CPU", allowance.idle);
    if (ending == DEAF_TO_INTERRUPT)
        return "it took no notice of the interrupt";
    return text_format(pool, "stopped after %g s", allowance.wall);
}
