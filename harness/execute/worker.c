#include "harness/execute/worker.h"

#include "algorithms/shared_options.h"
#include "harness/execute/calibration.h"
#include "harness/execute/external/external.h"
#include "harness/execute/judge.h"
#include "harness/execute/machine.h"
#include "harness/execute/python/python_run.h"
#include "harness/sources/shared_object.h"
#include "harness/store/journal.h"
#include "harness/store/results.h"
#include "support/cpus.h"
#include "support/memory_use.h"
#include "support/process_watch.h"

#include <assert.h>
#include <fcntl.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

static const double FIRST_WARM_UP = 0.03, LATER_WARM_UP = 0.003;
enum { TOLERATED_KILOBYTES = 2048 };

typedef struct {
    int source;
    const Algorithm *descriptor;
} LoadedFile;

typedef struct {
    Diag diag;
    Pool pool;
    Journal journal;
    int cpu, runs_done;
    const char *host, *cpu_model;
    int dataset; /* the one that is loaded */
    Problem *problem;
    TextList warm; /* the types of algorithm that have run on it */
    LoadedFile *files;
    int file_count;
    int64_t bare_kilobytes, loaded_kilobytes;
} Worker;

/* A user's file need not bear so short a run, and might keep state from it. A built-in algorithm warms the
 * same code. */
static const Algorithm *stand_in_for(const Algorithm *algorithm, const Problem *problem) {
    if (algorithm_is_direct(algorithm) || !problem->instance)
        return algorithm_find("sa");
    return algorithm_find("ma");
}

static void warm_up(Worker *worker, const Algorithm *algorithm, Parameters parameters) {
    if (!algorithm_find(algorithm->name)) {
        algorithm = stand_in_for(algorithm, worker->problem);
        parameters = algorithm_defaults(algorithm);
        algorithm_fill_defaults(algorithm, worker->problem, &parameters);
    }
    if (text_list_find(worker->warm, algorithm->name) >= 0)
        return;
    Pool pool = {0};
    run_timed(&pool, worker->problem, algorithm, &parameters, 0,
              (Limits){.seconds = worker->warm.items ? LATER_WARM_UP : FIRST_WARM_UP});
    pool_free(&pool);
    text_list_add(&worker->pool, &worker->warm, algorithm->name);
}

/* A run that is made only to time the literal evaluator must give what the fast one gives. */
static void check_against_fast(Pool *pool, const Problem *problem, const Configuration *configuration,
                               const TimedRun *literal, Record *record) {
    Parameters parameters;
    const Algorithm *algorithm = configuration_algorithm(configuration, &parameters);
    parameters_set(&parameters, (Field){"fast", "evaluator", NOWHERE}, &(Diag){0});
    const TimedRun fast = run_timed(pool, problem, algorithm, &parameters, record->seed,
                                    (Limits){.evaluations = configuration->most_builds});
    if (configuration->most_builds > 0)
        record->detail = "only its first builds, for timing";
    if (memcmp(fast.timetable, literal->timetable, problem->timetable_size) != 0) {
        record->status = STATUS_INVALID;
        record->detail = "the literal evaluator and the fast one gave different timetables";
    }
}

/* NULL after an error. */
static const Algorithm *descriptor_of(Worker *worker, const RunRequest *request) {
    if (!request->source)
        return algorithm_find(request->configuration.type);
    for (int i = 0; i < worker->file_count; i++)
        if (worker->files[i].source == request->source)
            return worker->files[i].descriptor;
    const Algorithm *descriptor = shared_object_load(&worker->pool, request->source, NOWHERE, &worker->diag);
    *PUSH(&worker->pool, worker->files, worker->file_count) = (LoadedFile){request->source, descriptor};
    return descriptor;
}

static void judge_run(Pool *pool, const Problem *problem, const TimedRun *run, Record *record,
                      Attachments *attachments) {
    record->peak_kilobytes = run->peak_kilobytes;
    record->cpu_micros = run->cpu_micros;
    record->wall_micros = run->wall_micros;
    record->evaluations = run->evaluations;
    record->first_timetable_micros = run->phase_micros[PHASE_FIRST_TIMETABLE];
    record->search_micros = run->phase_micros[PHASE_SEARCH];
    record->finish_micros = run->phase_micros[PHASE_FINISH];
    if (*run->failure) {
        if (run->was_stopped)
            record->status = STATUS_TIMEOUT;
        else
            record->status = STATUS_CRASHED;
        record->detail = run->failure;
        return;
    }
    record->landscape = run->landscape;
    *attachments = timed_run_attachments(pool, run, problem->decimals);
    const Source text = timed_run_text(pool, problem, run, (WriteOptions){0});
    judge_timetable(pool, problem, &text, &run->claimed, record, attachments);
    judge_moves(pool, run, record);
}

static void run_in_python(const Worker *worker, Pool *pool, const RunRequest *request, Record *record,
                          Attachments *attachments) {
    const Configuration *configuration = &request->configuration;
    const PythonRequest asked = {
        .snapshot = request->source,
        .dataset = path_join(pool, request->folder, request->dataset.copy),
        .options = results_search_options(pool, request->folder, &request->dataset),
        .parameters = configuration->parameters,
        .own_names = configuration->own_names,
        .landscape = request->landscape,
        .seed = record->seed,
        .copy = request->source_copy,
        .timeout = request->timeout,
        .is_in_worker = true,
        .limits = {configuration->time_limit, .keeps_curves = configuration->keeps_curves}};
    const TimedRun run = python_run(pool, worker->problem, &asked);
    judge_run(pool, worker->problem, &run, record, attachments);
}

static bool run_in_process(Worker *worker, Pool *pool, const RunRequest *request, Record *record,
                           Attachments *attachments) {
    Configuration configuration = request->configuration;
    configuration.descriptor = descriptor_of(worker, request);
    Parameters parameters;
    const Algorithm *algorithm = configuration_algorithm(&configuration, &parameters);
    if (!algorithm)
        return false;
    algorithm_fill_defaults(algorithm, worker->problem, &parameters); /* --reuse can bring back an `auto` */
    warm_up(worker, algorithm, parameters);
    peak_memory_reset();
    const TimedRun run =
        run_timed(pool, worker->problem, algorithm, &parameters, record->seed,
                  (Limits){configuration.time_limit, configuration.most_builds, configuration.keeps_curves});
    judge_run(pool, worker->problem, &run, record, attachments);
    if (configuration.timed_key && status_scored(record->status))
        check_against_fast(pool, worker->problem, &configuration, &run, record);
    return true;
}

static bool run_algorithm(Worker *worker, Pool *pool, const RunRequest *request, Record *record,
                          Attachments *attachments) {
    if (request->program.command)
        return external_run(pool, request, record, attachments, &worker->diag);
    if (!worker->problem) {
        worker->problem = results_dataset_with_start(request->folder, &request->dataset, &worker->diag);
        worker->dataset = request->configuration.dataset;
        worker->warm.count = 0;
        worker->loaded_kilobytes = heap_kilobytes();
    }
    if (!worker->problem)
        return false;
    if (!text_equal(request->configuration.type, PYTHON_TYPE))
        return run_in_process(worker, pool, request, record, attachments);
    run_in_python(worker, pool, request, record, attachments);
    return true;
}

static Reply make_run(Worker *worker, const RunRequest *request) {
    if (request->program.command || worker->dataset != request->configuration.dataset) {
        problem_free(worker->problem);
        worker->problem = NULL;
    }
    int64_t usual_kilobytes = worker->bare_kilobytes;
    if (worker->problem)
        usual_kilobytes = worker->loaded_kilobytes;
    worker->runs_done++;
    if (worker->runs_done > 1 && heap_kilobytes() > usual_kilobytes + TOLERATED_KILOBYTES)
        return (Reply){.retires = true};
    if (!worker->journal.folder)
        worker->journal.folder = path_join(&worker->pool, request->folder, "records");
    Pool pool = {0};
    Record record = request_record(request, worker->cpu, worker->host, worker->cpu_model);
    Attachments attachments = NO_ATTACHMENTS;
    bool ok = run_algorithm(worker, &pool, request, &record, &attachments);
    if (request->configuration.is_training)
        attachments = NO_ATTACHMENTS;
    judge_time(&pool, request->configuration.time_limit, &record);
    ok = ok && journal_append(&worker->journal, record_encode(&pool, &record, &attachments, request->about),
                              &worker->diag);
    pool_free(&pool);
    return (Reply){.status = ok ? record.status : STATUS_MISSING, .wall_micros = record.wall_micros};
}

static Reply answer(Worker *worker, const char *message, size_t size) {
    if (size == sizeof CALIBRATE_WORD)
        return (Reply){.speed = calibration_measure_again()};
    assert(size >= sizeof(RunRequest));
    const RunRequest request = request_decode(message);
    return make_run(worker, &request);
}

/* The children that an algorithm forks are in the worker's process group. */
static void end_with_children(int number) {
    (void)number;
    kill(0, SIGKILL);
}

int worker_serve(int cpu) {
    Worker worker = {.diag.stream = stderr, .cpu = cpu};
    prctl(PR_SET_NAME, "ttbench");
    if (getpgrp() == getpid())
        sigaction(DISMISS_SIGNAL, &(struct sigaction){.sa_handler = end_with_children}, NULL);
    dup2(STDERR_FILENO, STDOUT_FILENO); /* what a user's algorithm prints is no result */
    fcntl(WORKER_CHANNEL, F_SETFD, FD_CLOEXEC);
    worker.host = machine_host(&worker.pool);
    worker.cpu_model = machine_cpu_model(&worker.pool, cpu);
    const bool pinned = cpu_pin(cpu) || diag_errno(&worker.diag, NULL, "pin a worker to its CPU");
    char *message = NEW(&worker.pool, char, LARGEST_REQUEST + 1);
    worker.bare_kilobytes = heap_kilobytes();
    for (;;) {
        const ssize_t size = recv(WORKER_CHANNEL, message, LARGEST_REQUEST, 0);
        if (size <= 0)
            break;
        Reply reply = {.status = STATUS_MISSING};
        if (pinned)
            reply = answer(&worker, message, (size_t)size);
        if (send(WORKER_CHANNEL, &reply, sizeof reply, MSG_NOSIGNAL) != sizeof reply)
            break;
    }
    const bool stored = journal_close(&worker.journal, &worker.diag);
    problem_free(worker.problem);
    pool_free(&worker.pool);
    return !stored;
}
