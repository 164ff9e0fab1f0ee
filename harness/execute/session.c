#include "harness/execute/session.h"

#include "harness/execute/calibration.h"
#include "harness/execute/cpu_choice.h"
#include "harness/execute/supervisor.h"
#include "harness/plan/planner.h"
#include "harness/store/guard.h"
#include "harness/store/plan_file.h"
#include "harness/store/reuse.h"

bool session_plan(Session *session, const Source *experiment_file) {
    Experiment *experiment = &session->experiment;
    if (!experiment_parse(&session->pool, experiment_file, experiment, session->diag))
        return false;
    session->folders = folders_under(&session->pool, session->options.out, experiment->name);
    for (int i = 0; i < experiment->algorithm_count; i++)
        if (experiment->algorithms[i].source)
            algorithm_source_settle(&session->pool, experiment->algorithms[i].source,
                                    session->folders.results, session->options.fresh);
    return plan_make(&session->pool, &session->files_pool, experiment, &session->plan, session->diag);
}

bool session_replan(Session *session) {
    Diag quiet = {.stream = session->diag->stream, .hides_notices = true};
    pool_free(&session->files_pool);
    plan_make(&session->pool, &session->files_pool, &session->experiment, &session->plan, &quiet);
    session->diag->errors += quiet.errors;
    return quiet.errors == 0;
}

/* CPUs are claimed after the wait for the lock, and refused before anything is set aside. */
static bool move_in(Session *session) {
    if (!folder_lock(session->folders.results, session->options.shard, session->diag))
        return false;
    if (session->options.runs_here)
        session->cpus =
            cpus_claim(&session->pool, session->options.jobs,
                       session->options.any_cpu ? ANY_CPU : session->experiment.cpu, session->diag);
    return (session->cpus.count > 0 || !session->options.runs_here) &&
           (!session->options.fresh || folders_set_aside(session->folders, session->diag));
}

static bool review_stored(Pool *pool, Session *session) {
    const char *folder = session->folders.results;
    Diag quiet = {.stream = session->diag->stream,
                  .hides_notices = true}; /* unreadable records are named later */
    Plan stored;
    Results results;
    /* A plan that cannot be read is simply written again. */
    if (!plan_load(pool, path_join(pool, folder, "plan.csv"), &stored, &(Diag){0}))
        stored = (Plan){0};
    if (stored.configuration_count > 0 &&
        !folder_check_experiment(folder, &session->experiment, &stored, &session->plan, session->diag))
        return false;
    if (session->options.reuses && !session->experiment.paired &&
        results_load(pool, folder, &stored, &results, &quiet))
        reuse_earlier_defaults(&session->pool, &session->plan, &results);
    if (session->options.reuses && results_load(pool, folder, &session->plan, &results, &quiet))
        reuse_other_builds(&session->pool, &session->plan, &results);
    /* `tune` changes its own plan from stage to stage. */
    if (session->experiment.path && stored.configuration_count > 0 &&
        results_load(pool, folder, &stored, &results, &quiet))
        announce_set_aside(&results, &session->plan, session->diag);
    session->diag->errors += quiet.errors;
    return quiet.errors == 0;
}

bool session_review(Session *session) {
    Pool pool = {0};
    const bool ok = folders_check_sealed(session->folders, session->diag) &&
                    folders_check_ours(session->folders, session->diag) && review_stored(&pool, session);
    pool_free(&pool);
    return ok;
}

bool session_open(Session *session) {
    const char *results = session->folders.results;
    Diag *diag = session->diag;
    if (!session->locked && !move_in(session))
        return false;
    session->locked = true;
    const bool ok =
        session_review(session) && folder_describe(results, &session->experiment, &session->plan, diag);
    pool_free(&session->files_pool);
    return ok;
}

bool session_measure_speeds(Session *session) {
    static const double WORTH_MEASURING = 60;
    double seconds = 0;
    for (int c = 0; c < session->plan.configuration_count; c++)
        seconds += session->plan.configurations[c].time_limit * session->plan.configurations[c].repetitions;
    if (session->speeds || (!session->experiment.calibrates && seconds < WORTH_MEASURING - 1e-6))
        return true;
    session->speeds = calibration_measure_cpus(&session->pool, session->cpus, session->diag);
    return session->speeds || diag_error(session->diag, NOWHERE, "cannot measure the CPU's speed");
}

bool session_needs(const Session *session, const Results *results, RunId run) {
    Status status = STATUS_MISSING;
    if (results)
        status = results_record(results, run)->status;
    return status == STATUS_MISSING || (session->options.retries_failed && status_failed(status));
}

int shard_of(int position, int shards) {
    return position % shards + 1;
}

RunList session_pending(Pool *pool, const Session *session, const Results *results) {
    const Shard shard = session->options.shard;
    RunList runs = plan_runs(pool, &session->plan);
    const int planned = runs.count;
    runs.count = 0;
    for (int i = 0; i < planned; i++)
        if ((shard.count == 0 || shard_of(i, shard.count) == shard.number) &&
            session_needs(session, results, runs.items[i]))
            runs.items[runs.count++] = runs.items[i];
    return runs;
}

bool session_execute(Session *session) {
    Pool pool = {0}, records = {0};
    Results results;
    bool ok = results_load(&records, session->folders.results, &session->plan, &results, session->diag);
    RunList runs = (RunList){0};
    if (ok)
        runs = session_pending(&pool, session, &results);
    if (ok && !session->is_silent)
        fprintf(stderr, "%s: %d runs planned, %d stored, %d to do.\n", session->experiment.name,
                results.planned, results.planned - results.missing, runs.count);
    if (ok && runs.count > 0 && results.damaged > 0 && session->options.shard.count == 0)
        diag_notice(session->diag, IN_FILE(session->folders.results),
                    "passing over %d unreadable records; their runs are made again", results.damaged);
    pool_free(&records);
    ok = ok && (runs.count == 0 || session_measure_speeds(session)) && supervise_runs(session, runs);
    pool_free(&pool);
    return ok;
}

void session_free(Session *session) {
    pool_free(&session->files_pool);
    pool_free(&session->pool);
}
