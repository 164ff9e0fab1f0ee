#include "harness/execute/worker.h"

#include "harness/execute/external.h"
#include "harness/execute/machine.h"
#include "harness/execute/trial.h"
#include "harness/store/journal.h"
#include "harness/store/results.h"
#include "harness/version.h"
#include "model/evaluator.h"
#include "model/formats/solution.h"
#include "model/violations.h"

#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static const double FIRST_WARM_UP = 0.03, LATER_WARM_UP = 0.003, ONE_DAY = 86400;

typedef struct {
    const Workplace *workplace;
    Diag diag;
    Pool pool;
    Journal journal;
    int cpu;
    const char *host, *cpu_model;
    int dataset; /* the one that is loaded */
    Instance *instance;
    TextList warm; /* the types of algorithm that have run on it */
} Worker;

Record record_begin(const Plan *plan, RunId run, int cpu, const char *host, const char *cpu_model) {
    const Configuration *configuration = &plan->configurations[run.configuration];
    return (Record){.repetition = run.repetition,
                    .cpu = cpu,
                    .key = configuration->key,
                    .seed = run_seed(configuration, run.repetition),
                    .host = host,
                    .cpu_model = cpu_model,
                    .build = BUILD_ID,
                    .detail = ""};
}

double run_deadline(const Experiment *experiment, const Configuration *configuration) {
    if (experiment->timeout > 0)
        return experiment->timeout;
    if (configuration->time_limit == 0)
        return ONE_DAY;
    /* Ours stop by CPU time, which on a busy machine takes longer on the wall. */
    return configuration->directory ? configuration->time_limit + experiment->grace
                                    : 5 * configuration->time_limit + 30;
}

typedef struct {
    Pool *pool;
    const char *first;
} Complaint;

static void note_violation(void *context, const Violation *violation) {
    Complaint *complaint = context;
    if (!violation->is_unplaced && !complaint->first)
        complaint->first = text_format(complaint->pool, "%s", violation->text);
}

/* Nothing is taken on trust: the plain evaluator scores every timetable. */
static void judge(Pool *pool, const Instance *instance, const Timetable *timetable, const Score *claimed,
                  Record *record, Attachments *attachments) {
    Complaint complaint = {pool, NULL};
    violations_find(instance, timetable, note_violation, &complaint);
    record->score = evaluate(instance, timetable).score;
    if (!complaint.first && claimed && score_compare(*claimed, record->score) != 0)
        complaint.first = "the algorithm's own score differs from the plain evaluator's";
    record->status = complaint.first              ? STATUS_INVALID
                     : record->score.unplaced > 0 ? STATUS_INCOMPLETE
                                                  : STATUS_OK;
    if (complaint.first)
        record->detail = complaint.first;
    attachments->timetable = solution_text(pool, instance, timetable, false);
}

static void warm_up(Worker *worker, const Algorithm *algorithm, const Parameters *parameters) {
    if (text_list_find(worker->warm, algorithm->name) >= 0)
        return;
    Pool pool = {0};
    trial_run(&pool, worker->instance, algorithm, parameters, 0,
              worker->warm.items ? LATER_WARM_UP : FIRST_WARM_UP);
    pool_free(&pool);
    text_list_add(&worker->pool, &worker->warm, algorithm->name);
}

static void run_built_in(Worker *worker, Pool *pool, const Configuration *configuration, Record *record,
                         Attachments *attachments) {
    Parameters parameters;
    const Algorithm *algorithm = configuration_algorithm(configuration, &parameters);
    warm_up(worker, algorithm, &parameters);
    peak_memory_reset();
    const Trial trial =
        trial_run(pool, worker->instance, algorithm, &parameters, record->seed, configuration->time_limit);
    record->peak_kilobytes = peak_memory_kilobytes();
    record->cpu_micros = trial.cpu_micros;
    record->wall_micros = trial.wall_micros;
    record->evaluations = trial.evaluations;
    attachments->milestones = trial.milestones;
    attachments->milestone_count = trial.milestone_count;
    if (trial.trace_count > 0)
        attachments->trace =
            trial_trace_text(pool, &trial, formulation_decimals(&worker->instance->formulation));
    judge(pool, worker->instance, &trial.timetable, &trial.claimed, record, attachments);
}

static void judge_file(Worker *worker, Pool *pool, const char *path, Record *record,
                       Attachments *attachments) {
    Buffer complaints;
    Diag diag = {.stream = buffer_open(&complaints), .hides_notices = true};
    Timetable timetable;
    const bool read = solution_load(pool, worker->instance, path, &timetable, &diag);
    const char *errors = buffer_close(&complaints, pool), *cause = strstr(errors, "error: ");
    if (!read) {
        record->status = STATUS_INVALID;
        record->detail = path_exists(path) && cause
                             ? text_format(pool, "unreadable timetable: %s", cause + strlen("error: "))
                             : "it wrote no timetable";
        return;
    }
    judge(pool, worker->instance, &timetable, NULL, record, attachments);
    *PUSH(pool, attachments->milestones, attachments->milestone_count) =
        (Milestone){record->cpu_micros, 1, record->score};
}

static bool run_external(Worker *worker, Pool *pool, RunId id, Record *record, Attachments *attachments) {
    const Workplace *workplace = worker->workplace;
    const Configuration *configuration = &workplace->plan->configurations[id.configuration];
    const PlanDataset *dataset = &workplace->plan->datasets[configuration->dataset];
    const char *folder = path_absolute(pool, workplace->folder);
    const char *stem = text_format(pool, "%s/external/%s", folder, run_file_name(pool, workplace->plan, id));
    const ExternalRun run = {
        .command = configuration->parameters,
        .directory = configuration->directory,
        .dataset = dataset->path ? dataset->path : path_join(pool, folder, dataset->copy),
        .solution = text_format(pool, "%s.%s", stem, worker->instance->curriculum_based ? "sol" : "csv"),
        .output = text_format(pool, "%s.log", stem),
        .seed = record->seed,
        .time_limit = configuration->time_limit,
        .deadline = run_deadline(workplace->experiment, configuration)};
    if (!external_run(pool, &run, record, &worker->diag))
        return false;
    if (!status_failed(record->status))
        judge_file(worker, pool, run.solution, record, attachments);
    return true;
}

static bool load_dataset(Worker *worker, int dataset) {
    if (worker->instance && worker->dataset == dataset)
        return true;
    instance_free(worker->instance);
    worker->dataset = dataset;
    worker->warm.count = 0;
    worker->instance = results_dataset(worker->workplace->folder, &worker->workplace->plan->datasets[dataset],
                                       &worker->diag);
    return worker->instance != NULL;
}

static Reply make_run(Worker *worker, RunId run) {
    const Plan *plan = worker->workplace->plan;
    const Configuration *configuration = &plan->configurations[run.configuration];
    Pool pool = {0};
    Record record = record_begin(plan, run, worker->cpu, worker->host, worker->cpu_model);
    Attachments attachments = {.timetable = "", .trace = "", .milestones = NULL, .milestone_count = 0};
    bool ok = load_dataset(worker, configuration->dataset);
    if (ok && configuration->directory)
        ok = run_external(worker, &pool, run, &record, &attachments);
    else if (ok)
        run_built_in(worker, &pool, configuration, &record, &attachments);
    ok = ok && journal_append(&worker->journal,
                              record_encode(&pool, &record, &attachments, run_description(&pool, plan, run)),
                              &worker->diag);
    pool_free(&pool);
    return (Reply){ok ? record.status : STATUS_MISSING, record.wall_micros};
}

int worker_serve(const Workplace *workplace, int cpu, int channel) {
    Worker worker = {.workplace = workplace, .diag.stream = stderr, .cpu = cpu};
    worker.host = machine_host(&worker.pool);
    worker.cpu_model = machine_cpu_model(&worker.pool, cpu);
    worker.journal.folder = path_join(&worker.pool, workplace->folder, "records");
    const bool pinned = cpu_pin(cpu) || diag_errno(&worker.diag, NULL, "pin a worker to its CPU");
    for (RunId run; read(channel, &run, sizeof run) == sizeof run;) {
        const Reply reply = pinned ? make_run(&worker, run) : (Reply){STATUS_MISSING, 0};
        if (send(channel, &reply, sizeof reply, MSG_NOSIGNAL) != sizeof reply)
            break;
    }
    const bool stored = journal_close(&worker.journal, &worker.diag);
    instance_free(worker.instance);
    pool_free(&worker.pool);
    return !stored;
}
