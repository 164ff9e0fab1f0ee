#include "harness/execute/session.h"

#include "harness/execute/machine.h"
#include "harness/execute/supervisor.h"

bool session_plan(Session *session, const Source *experiment_file) {
    if (!experiment_parse(&session->pool, experiment_file, &session->experiment, session->diag) ||
        !plan_make(&session->pool, &session->files_pool, &session->experiment, &session->plan, session->diag))
        return false;
    session->folders = folders_under(&session->pool, session->options.out, session->experiment.name);
    return true;
}

/* CPUs are claimed after the wait for the lock, and refused before anything is set aside. */
static bool move_in(Session *session) {
    if (!folder_lock(session->folders.results, session->options.shard, session->diag))
        return false;
    if (session->options.runs_here)
        session->cpus =
            cpus_claim(&session->pool, session->options.jobs, session->experiment.cpu, session->diag);
    return (session->cpus.count > 0 || !session->options.runs_here) &&
           (!session->options.fresh || folders_set_aside(session->folders, session->diag));
}

bool session_open(Session *session) {
    const char *results = session->folders.results;
    Diag *diag = session->diag;
    if (!session->locked && !move_in(session))
        return false;
    session->locked = true;
    const bool ok = folder_check(results, diag) && folder_store_datasets(results, &session->plan, diag) &&
                    folder_describe(results, &session->experiment, &session->plan, diag);
    pool_free(&session->files_pool);
    return ok;
}

bool session_needs(const Session *session, const Results *results, RunId run) {
    const Status status = results ? results_record(results, run)->status : STATUS_MISSING;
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
    const RunList runs = ok ? session_pending(&pool, session, &results) : (RunList){0};
    if (ok)
        fprintf(stderr, "%s: %d runs planned, %d stored, %d to do.\n", session->experiment.name,
                results.planned, results.planned - results.missing, runs.count);
    if (ok && runs.count > 0 && results.damaged > 0 && session->options.shard.count == 0)
        diag_notice(session->diag, IN_FILE(session->folders.results),
                    "passing over %d half-written or damaged records; their runs are made again",
                    results.damaged);
    /* Workers inherit this process's memory, and it would count in their peaks. */
    pool_free(&records);

    ok = ok && supervise_runs(&(Workplace){session->folders.results, &session->experiment, &session->plan},
                              runs, session->cpus, session->diag);
    pool_free(&pool);
    return ok;
}

void session_free(Session *session) {
    pool_free(&session->files_pool);
    pool_free(&session->pool);
}
