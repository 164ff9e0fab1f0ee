#include "harness/execute/external.h"

#include "harness/plan/command.h"
#include "support/clock.h"
#include "support/hash.h"
#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TERMINATION_MICROS = 500000, NAP_MICROS = 200000 };

static TextList command_words(Pool *pool, const ExternalRun *run) {
    const char *values[] = {run->dataset, run->solution, text_format(pool, "%ld", (long)run->seed),
                            text_format(pool, "%.15g", run->time_limit)};
    TextList words;
    text_words(pool, run->command, &words);
    const char *program = program_find(pool, words.items[0], run->directory);
    for (int i = 1; i < words.count; i++)
        words.items[i] = command_fill_in(pool, words.items[i], values);
    if (program)
        words.items[0] = program;
    return words;
}

typedef enum { EXITED, TIMED_OUT, DISMISSED } Ending;

/* Leaves the child unreaped, so that its group's number is still ours to kill. */
static Ending await(pid_t child, int64_t micros, const sigset_t *signals) {
    for (const int64_t end = wall_micros() + micros;;) {
        siginfo_t info = {0};
        if (waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == child)
            return EXITED;
        const int64_t left = end - wall_micros();
        if (left <= 0)
            return TIMED_OUT;
        if (sigtimedwait(signals, NULL, &(struct timespec){left / 1000000, left % 1000000 * 1000}) ==
            DISMISS_SIGNAL)
            return DISMISSED;
    }
}

/* Orphans come to this process, even those that left the group. */
static void kill_children(Pool *pool) {
    Source list;
    if (!file_read(pool, text_format(pool, "/proc/self/task/%d/children", (int)getpid()), &list, &(Diag){0}))
        return;
    const TextList children = text_split(pool, list.bytes, " ");
    for (int i = 0; i < children.count; i++)
        kill((pid_t)strtol(children.items[i], NULL, 10), SIGKILL);
}

/* Returns the child's wait status. */
static int reap_all(Pool *pool, pid_t child, Record *record) {
    int child_status = 0;
    kill(-child, SIGKILL);
    for (;;) {
        kill_children(pool);
        struct rusage usage;
        int status = 0;
        const pid_t ended = wait4(-1, &status, 0, &usage);
        if (ended < 0 && errno != EINTR)
            return child_status;
        if (ended < 0)
            continue;
        if (ended == child)
            child_status = status;
        record->cpu_micros += (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1000000 +
                              usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
        if (usage.ru_maxrss > record->peak_kilobytes)
            record->peak_kilobytes = usage.ru_maxrss;
    }
}

static Ending supervise(Pool *pool, pid_t child, const ExternalRun *run, const sigset_t *signals,
                        Record *record) {
    const int64_t began = wall_micros();
    Ending ending = await(child, (int64_t)(run->deadline * 1e6), signals);
    if (ending == TIMED_OUT) {
        kill(-child, SIGTERM);
        if (await(child, TERMINATION_MICROS, signals) == DISMISSED)
            ending = DISMISSED;
    }
    record->wall_micros = wall_micros() - began;
    const int status = reap_all(pool, child, record);
    if (ending == TIMED_OUT) {
        record->status = STATUS_TIMEOUT;
        record->detail = text_format(pool, "stopped after %g s", run->deadline);
    } else if (status != 0) {
        record->status = STATUS_CRASHED;
        record->detail = process_ending(pool, status);
    }
    return ending;
}

bool external_run(Pool *pool, const ExternalRun *run, Record *record, Diag *diag) {
    if (!folder_make(path_folder(pool, run->output), diag))
        return false;
    if (unlink(run->solution) != 0 && errno != ENOENT)
        return diag_errno(diag, run->solution, "remove the timetable of an unfinished try");
    const int output = open(run->output, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (output < 0)
        return diag_errno(diag, run->output, "write the file");
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigaddset(&signals, DISMISS_SIGNAL);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    const pid_t child = process_start((Launch){.words = command_words(pool, run),
                                               .folder = run->directory,
                                               .output = output,
                                               .errors = output,
                                               .own_group = true});
    const bool started = child > 0 || diag_errno(diag, run->command, "start the program");
    close(output);
    if (started && supervise(pool, child, run, &signals, record) == DISMISSED)
        raise(DISMISS_SIGNAL);
    sigprocmask(SIG_UNBLOCK, &signals, NULL);
    /* A scheduler that cancels the job signals every process, perhaps this program first. That is no
       crash, and the dismissal that follows must find it unrecorded. */
    if (record->status == STATUS_CRASHED)
        usleep(NAP_MICROS);
    return started;
}
