#include "harness/execute/external.h"

#include "harness/execute/judge.h"
#include "harness/execute/watchdog.h"
#include "harness/plan/command.h"
#include "harness/store/results.h"
#include "model/formats/solution.h"
#include "support/decode.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NAP_MICROS = 200000, ONE_DAY = 86400, LEAST_IDLE_SECONDS = 5 };

typedef struct {
    Placeholders values;
    const char *log, *inputs, *folder;
} RunFiles;

static bool lay_out(Pool *pool, const Job *job, const Record *record, RunFiles *files, Diag *diag) {
    const char *stem = text_format(pool, "%s/external/%s", job->folder, job->file_name),
               *inputs = text_format(pool, "%s.dataset", stem);
    *files = (RunFiles){
        .values = {.dataset = path_join(pool, inputs, job->dataset.file_name),
                   .solution = text_format(pool, "%s.%s", stem, timetable_extension(&job->dataset)),
                   .trace = text_format(pool, "%s.trace", stem),
                   .seed = record->seed,
                   .time_limit = job->configuration.time_limit},
        .log = text_format(pool, "%s.log", stem),
        .inputs = inputs,
        .folder = job->program.directory ? job->program.directory : text_format(pool, "%s.work", stem)};
    /* An unfinished try may have left any of these. */
    const char *const leftovers[] = {files->inputs, files->values.solution, files->values.trace,
                                     text_format(pool, "%s.work", stem)};
    for (int i = 0; i < COUNT(leftovers); i++) {
        folder_remove(leftovers[i]);
        if (path_exists(leftovers[i]))
            return diag_error(diag, IN_FILE(leftovers[i]), "cannot remove what an unfinished try left here");
    }
    Pool scratch = {0};
    DatasetFiles dataset;
    const bool ok = results_dataset_files(&scratch, job->folder, &job->dataset, &dataset, diag) &&
                    dataset_write(files->values.dataset, &dataset, diag) &&
                    (job->program.directory || folder_make(files->folder, diag));
    pool_free(&scratch);
    return ok;
}

static Allowance allowance_of(const Job *job) {
    const double limit = job->configuration.time_limit;
    if (limit == 0)
        return (Allowance){.wall = job->timeout > 0 ? job->timeout : ONE_DAY};
    return (Allowance){.cpu = limit + job->grace,
                       .idle = job->timeout > 0 ? 0 : fmax(limit + job->grace, LEAST_IDLE_SECONDS),
                       .wall = job->timeout > 0 ? job->timeout : ONE_DAY + 100 * limit};
}

/* The first message, without its place. */
static const char *first_cause(const char *messages, const char *level) {
    const char *cause = strstr(messages, level);
    return cause ? cause + strlen(level) : "it has no line";
}

static void judge_file(Pool *pool, const Instance *instance, const char *path, Record *record,
                       Attachments *attachments) {
    Buffer buffer;
    Diag diag = {.stream = buffer_open(&buffer)};
    Timetable timetable;
    const bool read = solution_load(pool, instance, path, &timetable, &diag);
    const char *messages = buffer_close(&buffer, pool);
    record->status = STATUS_INVALID;
    if (!path_exists(path))
        record->detail = "it wrote no timetable";
    else if (!read)
        record->detail = text_format(pool, "unreadable timetable: %s", first_cause(messages, "error: "));
    else if (timetable.lines_used == 0)
        record->detail =
            text_format(pool, "its timetable has no usable line: %s", first_cause(messages, "warning: "));
    else
        judge_timetable(pool, instance, &timetable, NULL, record, attachments);
}

/* Lines of `seconds cost`. Nothing in them can be later than the run's end, or better than its timetable. */
static void add_milestones(Pool *pool, const char *trace, Record *record, Attachments *attachments) {
    attachments->milestones = NEW(pool, Milestone, MOST_MILESTONES);
    Source source;
    char *text = record->score.unplaced == 0 && file_read(pool, trace, &source, &(Diag){0})
                     ? decode(pool, &source, (Encoding){0}, &(Diag){0})
                     : NULL,
         *state = NULL;
    Cost best = INT64_MAX;
    for (char *line = text ? strtok_r(text, "\n", &state) : NULL; line; line = strtok_r(NULL, "\n", &state)) {
        char *rest = NULL, *end = NULL;
        const double seconds = strtod(line, &rest),
                     cost = round(100 * strtod(rest += strspn(rest, " \t,;"), &end));
        if (rest == line || end == rest || !(seconds >= 0) || !(cost < (double)best) ||
            cost < (double)record->score.cost)
            continue;
        best = (Cost)cost;
        record->self_reported = true;
        milestones_add(
            attachments->milestones, &attachments->milestone_count,
            (Milestone){(int64_t)fmin(seconds * 1e6, (double)record->cpu_micros), 1, {.cost = best}});
    }
    if (best > record->score.cost)
        milestones_add(attachments->milestones, &attachments->milestone_count,
                       (Milestone){record->cpu_micros, 1, record->score});
}

static const char *why_stopped(Pool *pool, Ending ending, Allowance allowance) {
    return ending == OUT_OF_CPU ? text_format(pool, "stopped after %g CPU s", allowance.cpu)
           : ending == HUNG ? text_format(pool, "stopped after %g s without using the CPU", allowance.idle)
                            : text_format(pool, "stopped after %g s", allowance.wall);
}

static bool judge_run(Pool *pool, const Job *job, const RunFiles *files, Watched watched, Record *record,
                      Attachments *attachments, Diag *diag) {
    const bool wrote = path_exists(files->values.solution);
    if (watched.ending == EXITED &&
        !(WIFEXITED(watched.status) &&
          strstr(job->program.exit_codes, text_format(pool, " %d ", WEXITSTATUS(watched.status))))) {
        record->status = STATUS_CRASHED;
        record->detail =
            text_format(pool, "%s%s", process_ending(pool, watched.status),
                        wrote && WIFEXITED(watched.status)
                            ? "; it wrote a timetable, so if that status means success, list it in exit_codes"
                            : "");
        /* A scheduler that cancels the job signals every process, perhaps this program first. That is no
           crash, and the dismissal that follows must find it unrecorded. */
        usleep(NAP_MICROS);
        return true;
    }
    Instance *instance = results_dataset(job->folder, &job->dataset, diag);
    if (!instance)
        return false;
    judge_file(pool, instance, files->values.solution, record, attachments);
    instance_free(instance);
    if (status_scored(record->status))
        add_milestones(pool, files->values.trace, record, attachments);
    if (watched.ending != EXITED) {
        record->detail =
            text_format(pool, "%s; %s", why_stopped(pool, watched.ending, allowance_of(job)),
                        *record->detail ? record->detail : "this is the timetable that it had written");
        if (!status_scored(record->status))
            record->status = STATUS_TIMEOUT;
    }
    return true;
}

bool external_run(Pool *pool, const Job *job, Record *record, Attachments *attachments, Diag *diag) {
    RunFiles files;
    CappedLog log;
    Watched watched = {0};
    if (!lay_out(pool, job, record, &files, diag) || !capped_log_open(pool, &log, files.log, diag))
        return false;
    const bool started = watchdog_run(command_words(pool, &job->program, files.values), files.folder,
                                      allowance_of(job), &log, &watched) ||
                         diag_errno(diag, job->program.command, "start the program");
    capped_log_close(&log);
    record->cpu_micros = watched.cpu_micros;
    record->wall_micros = watched.wall_micros;
    record->peak_kilobytes = watched.peak_kilobytes;
    const bool judged = started && judge_run(pool, job, &files, watched, record, attachments, diag);
    folder_remove(files.inputs);
    if (!job->program.directory)
        rmdir(files.folder); /* what the program left there stays */
    return judged;
}
