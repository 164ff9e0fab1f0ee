#include "harness/execute/worker.h"

#include "harness/execute/external.h"
#include "harness/execute/judge.h"
#include "harness/execute/machine.h"
#include "harness/execute/trial.h"
#include "harness/store/journal.h"
#include "harness/store/results.h"

#include <fcntl.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>

static const double FIRST_WARM_UP = 0.03, LATER_WARM_UP = 0.003;
enum { TOLERATED_KILOBYTES = 2048 };

typedef struct {
    Diag diag;
    Pool pool;
    Journal journal;
    int cpu, jobs_done;
    const char *host, *cpu_model;
    int dataset; /* the one that is loaded */
    Instance *instance;
    TextList warm; /* the types of algorithm that have run on it */
    int64_t bare_kilobytes, loaded_kilobytes;
} Worker;

static void warm_up(Worker *worker, const Algorithm *algorithm, const Parameters *parameters) {
    if (text_list_find(worker->warm, algorithm->name) >= 0)
        return;
    Pool pool = {0};
    trial_run(&pool, worker->instance, algorithm, parameters, 0,
              (Limits){.seconds = worker->warm.items ? LATER_WARM_UP : FIRST_WARM_UP});
    pool_free(&pool);
    text_list_add(&worker->pool, &worker->warm, algorithm->name);
}

/* A run that is made only to time the literal evaluator must give what the fast one gives. */
static void check_against_fast(Pool *pool, const Instance *instance, const Configuration *configuration,
                               const Trial *literal, Record *record) {
    Parameters parameters;
    const Algorithm *algorithm = configuration_algorithm(configuration, &parameters);
    parameters_set(&parameters, (Field){"fast", "evaluator", NOWHERE}, &(Diag){0});
    const Trial fast = trial_run(pool, instance, algorithm, &parameters, record->seed,
                                 (Limits){.evaluations = configuration->most_builds});
    if (configuration->most_builds > 0)
        record->detail = "only its first builds, for timing";
    if (memcmp(fast.timetable.places, literal->timetable.places,
               (size_t)instance->event_count * sizeof(Place)) != 0) {
        record->status = STATUS_INVALID;
        record->detail = "the literal evaluator and the fast one gave different timetables";
    }
}

static bool run_built_in(Worker *worker, Pool *pool, const Job *job, Record *record,
                         Attachments *attachments) {
    const Configuration *configuration = &job->configuration;
    if (!worker->instance) {
        worker->instance = results_dataset(job->folder, &job->dataset, &worker->diag);
        worker->dataset = configuration->dataset;
        worker->warm.count = 0;
        worker->loaded_kilobytes = heap_kilobytes();
    }
    if (!worker->instance)
        return false;
    Parameters parameters;
    const Algorithm *algorithm = configuration_algorithm(configuration, &parameters);
    warm_up(worker, algorithm, &parameters);
    peak_memory_reset();
    const Trial trial = trial_run(pool, worker->instance, algorithm, &parameters, record->seed,
                                  (Limits){configuration->time_limit, configuration->most_builds});
    record->peak_kilobytes = peak_memory_kilobytes();
    record->cpu_micros = trial.cpu_micros;
    record->wall_micros = trial.wall_micros;
    record->evaluations = trial.evaluations;
    attachments->milestones = trial.milestones;
    attachments->milestone_count = trial.milestone_count;
    if (trial.trace_count > 0)
        attachments->trace =
            trial_trace_text(pool, &trial, formulation_decimals(&worker->instance->formulation));
    judge_timetable(pool, worker->instance, &trial.timetable, &trial.claimed, record, attachments);
    if (configuration->timed_key && status_scored(record->status))
        check_against_fast(pool, worker->instance, configuration, &trial, record);
    return true;
}

static Reply make_run(Worker *worker, const Job *job) {
    if (job->program.command || worker->dataset != job->configuration.dataset) {
        instance_free(worker->instance);
        worker->instance = NULL;
    }
    if (worker->jobs_done++ > 0 &&
        heap_kilobytes() >
            (worker->instance ? worker->loaded_kilobytes : worker->bare_kilobytes) + TOLERATED_KILOBYTES)
        return (Reply){.retires = true};
    if (!worker->journal.folder)
        worker->journal.folder = path_join(&worker->pool, job->folder, "records");
    Pool pool = {0};
    Record record = job_record(job, worker->cpu, worker->host, worker->cpu_model);
    Attachments attachments = NO_ATTACHMENTS;
    bool ok = job->program.command ? external_run(&pool, job, &record, &attachments, &worker->diag)
                                   : run_built_in(worker, &pool, job, &record, &attachments);
    judge_time(&pool, job->configuration.time_limit, &record);
    ok = ok && journal_append(&worker->journal, record_encode(&pool, &record, &attachments, job->about),
                              &worker->diag);
    pool_free(&pool);
    return (Reply){.status = ok ? record.status : STATUS_MISSING, .wall_micros = record.wall_micros};
}

int worker_serve(int cpu) {
    Worker worker = {.diag.stream = stderr, .cpu = cpu};
    prctl(PR_SET_NAME, "ttbench");
    fcntl(WORKER_CHANNEL, F_SETFD, FD_CLOEXEC);
    worker.host = machine_host(&worker.pool);
    worker.cpu_model = machine_cpu_model(&worker.pool, cpu);
    const bool pinned = cpu_pin(cpu) || diag_errno(&worker.diag, NULL, "pin a worker to its CPU");
    char *message = NEW(&worker.pool, char, LARGEST_JOB + 1);
    worker.bare_kilobytes = heap_kilobytes();
    while (recv(WORKER_CHANNEL, message, LARGEST_JOB, 0) >= (ssize_t)sizeof(Job)) {
        const Job job = job_decode(message);
        const Reply reply = pinned ? make_run(&worker, &job) : (Reply){.status = STATUS_MISSING};
        if (send(WORKER_CHANNEL, &reply, sizeof reply, MSG_NOSIGNAL) != sizeof reply)
            break;
    }
    const bool stored = journal_close(&worker.journal, &worker.diag);
    instance_free(worker.instance);
    pool_free(&worker.pool);
    return !stored;
}
