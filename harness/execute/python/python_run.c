#include "harness/execute/python/python_run.h"

#include "harness/execute/judge.h"
#include "harness/sources/python_file.h"
#include "support/embedded.h"
#include "support/memory_file.h"
#include "support/process_watch.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

/* The answer is the TimedRun, whose pointers mean nothing here, and then its milestones, its timetable and
   its texts. See library_main.c. */
static bool read_answer(Pool *pool, Source answer, const Problem *problem, TimedRun *run) {
    if (answer.size < sizeof *run)
        return false;
    memcpy(run, answer.bytes, sizeof *run);
    const char *rest = answer.bytes + sizeof *run;
    const size_t milestones = (size_t)run->milestone_count * sizeof(Milestone);
    if (run->milestone_count < 0 || run->milestone_count > MOST_MILESTONES ||
        answer.size < sizeof *run + milestones + problem->timetable_size)
        return false;
    run->milestones = memcpy(NEW(pool, Milestone, MOST_MILESTONES), rest, milestones);
    run->timetable =
        memcpy(pool_alloc(pool, 1, problem->timetable_size), rest + milestones, problem->timetable_size);
    rest += milestones + problem->timetable_size;
    const char **const texts[] = ANSWERED_TEXTS(run);
    for (int i = 0; i < COUNT(texts); i++) {
        if (rest >= answer.bytes + answer.size)
            return false;
        *texts[i] = rest;
        rest += strlen(rest) + 1;
    }
    run->technique = PYTHON_SUMMARY;
    run->trace = NULL;
    run->trace_count = 0;
    return rest == answer.bytes + answer.size;
}

static const char *or_empty(const char *text) {
    if (text)
        return text;
    return "";
}

static void add_arguments(Pool *pool, const PythonRequest *request, int answer, TextList *command) {
    static int library;
    if (library == 0)
        library = memory_file_new(PYTHON_LIBRARY, (size_t)(PYTHON_LIBRARY_END - PYTHON_LIBRARY));
    const DatasetOptions *options = &request->options;
    const char *const words[WORD_COUNT] = {
        [WORD_ANSWER] = memory_file_path(pool, answer),
        [WORD_SEED] = text_format(pool, "%" PRId64, request->seed),
        [WORD_PARAMETERS] = request->parameters,
        [WORD_OWN_NAMES] = request->own_names,
        [WORD_TIME_LIMIT] = text_format(pool, "%.17g", request->limits.seconds),
        [WORD_DATASET] = request->dataset,
        [WORD_FORMULATION] = options->formulation,
        [WORD_ENCODING] = options->encoding,
        [WORD_SHEET_RULES] = text_format(pool, "%d", (int)options->sheet_rules),
        [WORD_WEIGHTS] = options->weights,
        [WORD_START] = options->start,
        [WORD_LANDSCAPE] = request->landscape,
        [WORD_CURVES] = request->limits.keeps_curves ? "yes" : NULL};
    text_list_add(pool, command, "run");
    text_list_add(pool, command, memory_file_path(pool, library));
    text_list_add(pool, command, or_empty(request->copy.folder));
    text_list_add(pool, command, or_empty(request->copy.file));
    for (int i = 0; i < WORD_COUNT; i++)
        text_list_add(pool, command, or_empty(words[i]));
}

/* As for a C file. The run keeps its own time limit, so these only catch a hang. */
static Allowance allowance_of(const PythonRequest *request) {
    const double limit = request->limits.seconds;
    if (request->timeout > 0)
        return (Allowance){.wall = request->timeout};
    if (limit > 0)
        return (Allowance){.cpu = hang_seconds(limit), .idle = hang_seconds(limit)};
    return (Allowance){.wall = request->is_in_worker ? ONE_DAY : 0};
}

static bool watch(Pool *pool, TextList command, const PythonRequest *request, Watched *watched) {
    if (!request->is_in_worker)
        return watchdog_run(command, ".", allowance_of(request), NULL, watched);
    CappedLog log = capped_log_of_errors(pool);
    const bool is_started = watchdog_run(command, ".", allowance_of(request), &log, watched);
    capped_log_close(&log);
    return is_started;
}

TimedRun python_run(Pool *pool, const Problem *problem, const PythonRequest *request) {
    const char *name = NULL;
    TextList command = python_command(pool, request->snapshot, &name);
    const bool is_found = command.count > 0;
    const int answer = memory_file_new("", 0);
    add_arguments(pool, request, answer, &command);
    Watched watched = {0};
    const bool is_started = is_found && watch(pool, command, request, &watched);
    const Source said = memory_file_read(pool, answer);
    close(answer);
    /* A whole answer stands, however the process ended after it. */
    TimedRun run;
    if (read_answer(pool, said, problem, &run))
        return run;
    run = (TimedRun){.cpu_micros = watched.cpu_micros,
                     .wall_micros = watched.wall_micros,
                     .was_stopped = watched.ending != EXITED};
    if (!is_started)
        run.failure = text_format(pool, "cannot start %s", name);
    else if (run.was_stopped)
        run.failure = watchdog_reason(pool, watched.ending, allowance_of(request));
    else if (said.size > 0 && strlen(said.bytes) == said.size)
        run.failure = said.bytes;
    else
        run.failure =
            text_format(pool, "Python ended before the run did (%s)", process_ending(pool, watched.status));
    return run;
}
