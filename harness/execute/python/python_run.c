#include "harness/execute/python/python_run.h"

#include "harness/sources/python_file.h"
#include "support/embedded.h"
#include "support/interrupt.h"
#include "support/memory_file.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* The answer is the TimedRun, whose pointers mean nothing here, and then its milestones, its timetable and
   its counters. See library_main.c. */
static bool read_answer(Pool *pool, Source answer, const Problem *problem, TimedRun *run) {
    if (answer.size < sizeof *run)
        return false;
    memcpy(run, answer.bytes, sizeof *run);
    const char *rest = answer.bytes + sizeof *run;
    const size_t milestones = (size_t)run->milestone_count * sizeof(Milestone);
    if (run->milestone_count < 0 || answer.size < sizeof *run + milestones + problem->timetable_size)
        return false;
    run->milestones = memcpy(NEW(pool, Milestone, MOST_MILESTONES), rest, milestones);
    run->timetable =
        memcpy(pool_alloc(pool, 1, problem->timetable_size), rest + milestones, problem->timetable_size);
    run->counters = rest + milestones + problem->timetable_size;
    run->technique = python_descriptor()->summary;
    run->trace = NULL;
    run->trace_count = 0;
    return true;
}

/* An interrupt is passed on, so that the child ends its run with the best so far. */
static int wait_for(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        if (interrupt_signal())
            kill(child, interrupt_signal());
    return status;
}

const char *python_run(Pool *pool, const Problem *problem, const PythonRequest *request, TimedRun *run) {
    const int answer = memory_file_new("", 0),
              library = memory_file_new(PYTHON_LIBRARY, (size_t)(PYTHON_LIBRARY_END - PYTHON_LIBRARY));
    const DatasetOptions *options = &request->options;
    const char *name = NULL, *arguments[] = {memory_file_path(pool, request->snapshot),
                                             memory_file_path(pool, answer),
                                             "run",
                                             memory_file_path(pool, library),
                                             text_format(pool, "%" PRId64, request->seed),
                                             request->parameters,
                                             text_format(pool, "%.17g", request->time_limit),
                                             request->dataset,
                                             options->formulation ? options->formulation : "",
                                             options->encoding ? options->encoding : "",
                                             text_format(pool, "%d", (int)options->sheet_rules)};
    const pid_t child = python_start(pool, (TextList){arguments, COUNT(arguments)}, &name);
    int status = 0;
    if (child > 0)
        status = wait_for(child);
    const Source said = memory_file_read(pool, answer);
    close(library);
    close(answer);
    if (child <= 0)
        return text_format(pool, "cannot start %s", name);
    if (status == 0 && read_answer(pool, said, problem, run))
        return NULL;
    if (WIFEXITED(status) && WEXITSTATUS(status) == 1 && said.size > 0)
        return said.bytes;
    return text_format(pool, "Python ended before the run did (%s)", process_ending(pool, status));
}
