#include "harness/cli/command.h"
#include "harness/execute/forecast.h"
#include "harness/execute/slurm.h"
#include "harness/report/compose.h"
#include "harness/tune/tuning.h"
#include "support/plain.h"

#include <string.h>

enum { OUT, JOBS, FRESH, SHARD, SLURM, DRY_RUN, RETRY_FAILED, REUSE, ANY_CPU_FLAG, TUNE_ONLY, NO_TUNING };
static const Flag FLAGS[] = {
    OUT_FLAG,
    JOBS_FLAG,
    FRESH_FLAG,
    FLAG("shard", "I/N", "make only part I of N; `ttbench report` merges the parts"),
    {.name = "slurm", .help = "submit a job array and a report job"},
    {.name = "dry-run", .help = "list the runs to do and their time; with --slurm, only write the scripts"},
    {.name = "retry-failed", .help = "also make again the runs that crashed, hung or were invalid"},
    {.name = "reuse", .help = "keep the stored runs that another build of their algorithm made"},
    {.name = "any-cpu", .help = "take any free CPU, whatever the key `cpu` says"},
    {.name = "tune-only", .help = "stop after the section [tuning]"},
    {.name = "no-tuning", .help = "fail if a race of the section [tuning] is still to be made"},
};

static void read_shard(const Arguments *arguments, Shard *shard) {
    const char *text = arguments->values[SHARD], *slash = strchr(text, '/');
    Diag *diag = arguments->diag;
    if (!slash)
        diag_error(diag, NOWHERE, "--shard takes I/N, such as 1/4, not '%s'", text);
    else if (read_int((Field){slash + 1, "N in --shard I/N", NOWHERE}, 1, MOST_RUNS, &shard->count, diag))
        read_int(
            (Field){text_copy(arguments->pool, text, (size_t)(slash - text)), "I in --shard I/N", NOWHERE}, 1,
            shard->count, &shard->number, diag);
    if (arguments->values[FRESH])
        diag_error(diag, NOWHERE,
                   "--fresh with --shard would set aside the other shards' results; move the folder away "
                   "once instead");
    if (arguments->values[SLURM])
        diag_error(diag, NOWHERE, "--slurm makes its own shards; give their number as `tasks` in [slurm]");
}

/* For --dry-run and --slurm, which make no run themselves. */
static int look_ahead(const Arguments *arguments, Session *session, const Tuning *tuning) {
    const bool dry = arguments->values[DRY_RUN] != NULL, slurm = arguments->values[SLURM] != NULL;
    const char *folder = session->folders.results;
    /* Submitting must not wait for tasks that still run, so it locks only a part that is nobody's. */
    if (slurm && !session->options.fresh)
        session->options.shard = (Shard){0, 1};
    if (dry && !session->options.fresh && !session_review(session))
        return EXIT_ERROR;
    if (!dry && !session_open(session))
        return EXIT_ERROR;
    Results stored;
    const Results *results = NULL;
    if (!session->options.fresh)
        results = &stored;
    if (results && !results_load(arguments->pool, folder, &session->plan, &stored, session->diag))
        return EXIT_ERROR;
    if (slurm) {
        const bool tunes_first = tuning_pending(tuning) > 0;
        if (!slurm_launch(session, results, tunes_first, !dry))
            return EXIT_ERROR;
        return EXIT_DONE;
    }
    print_forecast(session, results, session_pending(arguments->pool, session, results),
                   tuning_forecast(tuning));
    return EXIT_DONE;
}

static int shard_status(const Arguments *arguments, Session *session) {
    Results results;
    if (!results_load(arguments->pool, session->folders.results, &session->plan, &results, session->diag))
        return EXIT_ERROR;
    printf("Shard %d/%d is done, and %d runs of other shards are missing. `ttbench report %s` merges them.\n",
           session->options.shard.number, session->options.shard.count, results.missing,
           text_shell_word(arguments->pool, session->folders.results));
    session->options.retries_failed = true;
    if (session_pending(arguments->pool, session, &results).count > 0)
        return EXIT_BROKEN;
    return EXIT_DONE;
}

static void warn_of_shared_folders(const Experiment *experiment, Diag *diag) {
    for (const AlgorithmSpec *spec = experiment->algorithms;
         spec < experiment->algorithms + experiment->algorithm_count; spec++)
        if (spec->program.directory)
            diag_notice(diag, spec->origin,
                        "concurrent runs of '%s' share one working folder, and may overwrite each other's "
                        "files; `directory = private` gives each its own",
                        spec->name);
}

static int run_session(const Arguments *arguments, Session *session) {
    const char *path = "experiments.conf";
    if (arguments->operands.count > 0)
        path = arguments->operands.items[0];
    Source source;
    if (arguments->operands.count == 0 && !path_exists(path)) {
        diag_error(session->diag, IN_FILE(path),
                   "no such file; name an experiment file, or let `ttbench init` lay out the paper's");
        return EXIT_ERROR;
    }
    Tuning tuning;
    if (!file_read(arguments->pool, path, &source, session->diag) || !session_plan(session, &source) ||
        !tuning_plan(&tuning, session))
        return EXIT_ERROR;
    if (session->options.jobs > 1 || arguments->values[SHARD] || arguments->values[SLURM])
        warn_of_shared_folders(&session->experiment, session->diag);
    if (arguments->values[DRY_RUN] || arguments->values[SLURM])
        return look_ahead(arguments, session, &tuning);
    if (arguments->values[NO_TUNING] && tuning_pending(&tuning) > 0) {
        diag_error(session->diag, session->experiment.tuning.origin,
                   "the tuning has not finished, so no run is made. On Slurm, its job failed or ran out of "
                   "time: see "
                   "its log in %s/slurm, and submit again to go on from its stored runs",
                   session->folders.results);
        return EXIT_ERROR;
    }
    if (!session_open(session) || !tuning_run(&tuning))
        return EXIT_ERROR;
    if (arguments->values[TUNE_ONLY])
        return EXIT_DONE;
    if (!session_execute(session))
        return EXIT_ERROR;
    if (session->options.shard.count > 0)
        return shard_status(arguments, session);
    return exit_status_of_runs(report_write(session->folders, (ReportOptions){0}, session->diag));
}

static int run(const Arguments *arguments) {
    const char *const *values = arguments->values;
    Session session = {.diag = arguments->diag,
                       .options = {.out = text_or(values[OUT], "."),
                                   .jobs = 1,
                                   .fresh = values[FRESH] != NULL,
                                   .reuses = values[REUSE] != NULL,
                                   .any_cpu = values[ANY_CPU_FLAG] != NULL,
                                   .retries_failed = values[RETRY_FAILED] != NULL}};
    session.options.keeps_races = values[NO_TUNING] != NULL;
    flag_int(arguments, JOBS, 1, NO_LIMIT, &session.options.jobs);
    if (values[SHARD])
        read_shard(arguments, &session.options.shard);
    session.options.runs_here = !values[DRY_RUN] && !values[SLURM];
    int status = EXIT_ERROR;
    if (arguments->diag->errors == 0)
        status = run_session(arguments, &session);
    session_free(&session);
    return status;
}

const Command RUN_COMMAND = {
    .name = "run",
    .operands = "[FILE]",
    .summary = "Run an experiment (default: experiments.conf) or what is left of it, and report",
    .least_operands = 0,
    .most_operands = 1,
    .flags = FLAGS,
    .flag_count = COUNT(FLAGS),
    .run = run,
    .lists_algorithms = true};
