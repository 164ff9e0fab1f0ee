#include "harness/cli/command.h"
#include "harness/report/compose.h"
#include "harness/tune/structure_size.h"
#include "harness/tune/tuning.h"
#include "support/plain.h"

#include <string.h>

enum { DEFAULT_ORDERS = 100, MOST_RACED_ORDERS = 10000, DEFAULT_IRACE_BUDGET = 1000 };
/* Those before BUDGET are for a sweep only, and those from IRACE on for irace only. */
enum {
    K,
    RATIOS,
    ORDERS,
    HOLDOUT,
    NAME,
    OUT,
    JOBS,
    FRESH,
    BUDGET,
    SET,
    SEED,
    FORMULATION,
    ENCODING,
    IRACE,
    ALGORITHM,
    TIME_LIMIT
};
static const Flag FLAGS[] = {
    FLAG("k", "LIST", "the numbers of structures to try (default: a geometric grid from 2 to N/2)"),
    FLAG("ratios", "LIST", "instead of --k: the structures' shares of the events"),
    FLAG("orders", "N",
         "shuffled starting orders for choosing (default: 100; in a race, as the budget allows)"),
    FLAG("holdout", "N", "further orders for measuring the gain (default: as --orders, or 100)"),
    FLAG("name", "NAME", "of the results folder (default: tune)"),
    OUT_FLAG,
    JOBS_FLAG,
    FRESH_FLAG,
    FLAG("budget", "RUNS",
         "race with this many runs for each dataset; with --irace, its budget (default: 1000)"),
    {.name = "set",
     .argument = "KEY=VALUE",
     .help = "a parameter that stays fixed; may be repeated",
     .repeats = true},
    FLAG("seed", "N", "the random seed (default: 1)"),
    FORMULATION_FLAG,
    ENCODING_FLAG,
    FLAG("irace", "DIR", "do not sweep, but write a scenario for irace into DIR"),
    FLAG("algorithm", "NAME", "with --irace: the algorithm to tune, or your own .c file"),
    FLAG("time-limit", "SECONDS", "with --irace: the CPU time of each run (default: 0.1)"),
};

/* The algorithm on the datasets, as an experiment file. */
static Source scenario_experiment(const Arguments *arguments, const char *algorithm, double time_limit,
                                  int64_t seed) {
    Pool *pool = arguments->pool;
    const DatasetOptions options = {arguments->values[FORMULATION], .encoding = arguments->values[ENCODING]};
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fprintf(out, "[experiment]\ntime_limit = %.15g\nseed = %ld\n", time_limit, (long)seed);
    put_algorithm_section(pool, out, is_source_path(algorithm) ? "own" : algorithm, arguments->values[SET]);
    if (is_source_path(algorithm))
        ini_put(out, "source", path_absolute(pool, algorithm));
    for (int d = 0; d < arguments->operands.count; d++) {
        const char *path = arguments->operands.items[d];
        put_dataset_section(pool, out, text_format(pool, "%d-%s", d + 1, dataset_name(pool, path)), path,
                            options);
    }
    const char *text = buffer_close(&buffer, pool);
    return (Source){NULL, text, buffer.size};
}

/* Its name or its file; NULL if it or the fixed parameters are wrong. */
static const char *checked_algorithm(const Arguments *arguments) {
    const char *given = arguments->values[ALGORITHM], *pairs = arguments->values[SET];
    if (is_source_path(given))
        return given;
    const int found =
        names_choose(algorithm_names(arguments->pool), given, "algorithm", NOWHERE, arguments->diag);
    if (found < 0)
        return NULL;
    Parameters fixed = algorithm_defaults(algorithm_at(found));
    if (!pairs || parameters_set_all(&fixed, pairs, NOWHERE, arguments->diag))
        return algorithm_at(found)->name;
    return NULL;
}

static int write_scenario(const Arguments *arguments) {
    const char *const *values = arguments->values;
    double time_limit = 0.1;
    int budget = DEFAULT_IRACE_BUDGET;
    int64_t seed = 1;
    flag_seconds(arguments, TIME_LIMIT, &time_limit);
    flag_int(arguments, BUDGET, 1, NO_LIMIT, &budget);
    flag_seed(arguments, SEED, &seed);
    if (!values[ALGORITHM])
        diag_error(arguments->diag, NOWHERE, "--irace needs --algorithm NAME");
    const char *algorithm = NULL;
    if (arguments->diag->errors == 0)
        algorithm = checked_algorithm(arguments);
    if (!algorithm)
        return EXIT_ERROR;
    const Source experiment = scenario_experiment(arguments, algorithm, time_limit, seed);
    Session session = {.diag = arguments->diag, .options.out = "."};
    const bool written =
        session_plan(&session, &experiment) && tuning_export(&session, budget, values[IRACE]);
    session_free(&session);
    if (!written)
        return EXIT_ERROR;
    printf("The scenario is ready. To run it:\n  cd %s && \"$(Rscript -e 'cat(system.file(\"bin\", "
           "\"irace\", package = \"irace\"))')\" --scenario scenario.txt\n",
           text_shell_word(arguments->pool, values[IRACE]));
    return EXIT_DONE;
}

static void check_sweep_flags(const Arguments *arguments) {
    const char *const *values = arguments->values;
    static const char *const swept[] = {"k", "ratio", "order"};
    Parameters parameters = algorithm_defaults(algorithm_find("vns"));
    if (values[K] && values[RATIOS])
        diag_error(arguments->diag, NOWHERE, "give --k or --ratios, not both");
    if (values[SET])
        parameters_set_all(&parameters, values[SET], NOWHERE, arguments->diag);
    for (int i = 0; values[SET] && i < COUNT(swept); i++)
        if (parameter_in(arguments->pool, values[SET], swept[i]))
            diag_error(arguments->diag, NOWHERE, "the sweep sets %s itself", swept[i]);
    NameIndex names = {0};
    for (int i = 0; i < arguments->operands.count; i++) {
        const char *path = arguments->operands.items[i], *name = dataset_name(arguments->pool, path);
        if (!path_exists(path))
            diag_errno(arguments->diag, path, "read the dataset");
        else if (names_find(&names, name) >= 0)
            diag_error(arguments->diag, IN_FILE(path), "two datasets are named '%s'", name);
        names_number(arguments->pool, &names, name);
    }
}

static int sweep(const Arguments *arguments) {
    const char *const *values = arguments->values;
    SweepRequest request = {
        .name = text_or(values[NAME], "tune"),
        .datasets = arguments->operands,
        .ks = values[K],
        .ratios = values[RATIOS],
        .settings = values[SET],
        .options = {.formulation = values[FORMULATION], .encoding = values[ENCODING], .origin = NOWHERE},
        .orders = values[BUDGET] ? MOST_RACED_ORDERS : DEFAULT_ORDERS,
        .seed = 1};
    Session session = {
        .diag = arguments->diag,
        .options = {
            .out = text_or(values[OUT], "."), .jobs = 1, .fresh = values[FRESH] != NULL, .runs_here = true}};
    flag_int(arguments, ORDERS, 2, MOST_RACED_ORDERS, &request.orders);
    if (values[ORDERS])
        request.holdout_orders = request.orders;
    else
        request.holdout_orders = DEFAULT_ORDERS;
    flag_int(arguments, HOLDOUT, 2, MOST_RACED_ORDERS, &request.holdout_orders);
    flag_int(arguments, BUDGET, 1, MOST_RUNS / arguments->operands.count / 2, &request.budget);
    flag_int(arguments, JOBS, 1, NO_LIMIT, &session.options.jobs);
    flag_seed(arguments, SEED, &request.seed);
    check_sweep_flags(arguments);
    int failed = -1;
    if (arguments->diag->errors == 0 && sweep_run(&session, &request))
        failed = report_write(session.folders, (ReportOptions){0}, arguments->diag);
    session_free(&session);
    return exit_status_of_runs(failed);
}

static int run(const Arguments *arguments) {
    const bool for_irace = arguments->values[IRACE] != NULL;
    for (int flag = 0; flag < COUNT(FLAGS); flag++) {
        if (!arguments->values[flag])
            continue;
        if (for_irace && flag < BUDGET)
            diag_error(arguments->diag, NOWHERE, "--%s does not go with --irace", FLAGS[flag].name);
        if (!for_irace && flag >= IRACE)
            diag_error(arguments->diag, NOWHERE, "--%s needs --irace", FLAGS[flag].name);
    }
    if (for_irace)
        return write_scenario(arguments);
    return sweep(arguments);
}

const Command TUNE_COMMAND = {
    .name = "tune",
    .operands = "DATASET...",
    .summary = "Find the best size of VNS's structures, or set up irace for other parameters",
    .least_operands = 1,
    .most_operands = MOST_DATASETS,
    .flags = FLAGS,
    .flag_count = COUNT(FLAGS),
    .run = run};
