#include "harness/execute/external.h"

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

enum { DATASET, SOLUTION, SEED, TIME_LIMIT, PLACEHOLDER_COUNT };
enum { TERMINATION_MICROS = 500000, NAP_MICROS = 200000 };
static const char *const PLACEHOLDERS[PLACEHOLDER_COUNT] = {"{dataset}", "{solution}", "{seed}",
                                                            "{time_limit}"};

/* Other braces belong to the program, so only a near miss is an error. */
static void check_placeholders(Pool *pool, const AlgorithmSpec *spec, Diag *diag) {
    for (const char *at = spec->command; (at = strchr(at, '{')); at++) {
        const size_t length = 1 + strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_-");
        if (length > 3 && at[length] == '}' && (at == spec->command || at[-1] != '$'))
            names_choose(NAMES_OF(pool, PLACEHOLDERS, PLACEHOLDER_COUNT), text_copy(pool, at, length + 1),
                         "placeholder", spec->origin, diag);
    }
    if (!strstr(spec->command, PLACEHOLDERS[SOLUTION]))
        diag_notice(diag, spec->origin,
                    "the command has no {solution}, so it cannot know where to write its timetable");
}

static uint64_t hash_file(uint64_t hash, const char *path) {
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    char chunk[1 << 16];
    for (size_t size; file && (size = fread(chunk, 1, sizeof chunk, file)) > 0;)
        hash = hash_bytes(hash, chunk, size);
    if (file)
        fclose(file);
    return hash;
}

bool external_inspect(const AlgorithmSpec *spec, uint64_t *hash, Diag *diag) {
    const int errors_before = diag->errors;
    Pool pool = {0};
    TextList words;
    if (!text_words(&pool, spec->command, &words) || words.count == 0)
        diag_error(diag, spec->origin, "a quote in the command is never closed");
    else {
        const char *program = program_find(&pool, words.items[0], spec->directory);
        if (!program)
            diag_error(diag, spec->origin,
                       "cannot find the program '%s' on PATH or, with a '/', from %s; it must be executable",
                       words.items[0], spec->directory);
        check_placeholders(&pool, spec, diag);
        *hash = program ? hash_file(0, program) : 0;
        /* Only the first argument that is a file: that is a script or a jar, while a later one may be a log.
         */
        const uint64_t of_program = *hash;
        for (int i = 1; i < words.count && *hash == of_program; i++)
            if (!text_has_suffix(words.items[i], ".log"))
                *hash = hash_file(*hash, path_join(&pool, spec->directory, words.items[i]));
    }
    pool_free(&pool);
    return diag->errors == errors_before;
}

bool external_check_time_limit(const AlgorithmSpec *spec, double time_limit, Diag *diag) {
    return time_limit > 0 || !strstr(spec->command, PLACEHOLDERS[TIME_LIMIT]) ||
           diag_error(diag, spec->origin, "the command uses {time_limit}, but no time_limit is set");
}

/* After the command is split, so that a path stays one word whatever it holds. */
static const char *fill_in(Pool *pool, const char *word, const char *const *values) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    while (*word) {
        int i = 0;
        while (i < PLACEHOLDER_COUNT && strncmp(word, PLACEHOLDERS[i], strlen(PLACEHOLDERS[i])) != 0)
            i++;
        if (i == PLACEHOLDER_COUNT)
            fputc(*word++, out);
        else {
            fputs(values[i], out);
            word += strlen(PLACEHOLDERS[i]);
        }
    }
    return buffer_close(&buffer, pool);
}

static TextList command_words(Pool *pool, const ExternalRun *run) {
    const char *values[] = {run->dataset, run->solution, text_format(pool, "%ld", (long)run->seed),
                            text_format(pool, "%.15g", run->time_limit)};
    TextList words;
    text_words(pool, run->command, &words);
    const char *program = program_find(pool, words.items[0], run->directory);
    for (int i = 1; i < words.count; i++)
        words.items[i] = fill_in(pool, words.items[i], values);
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
    const pid_t child =
        process_start((Launch){command_words(pool, run), run->directory, output, output, true});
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
