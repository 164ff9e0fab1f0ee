#include "harness/cli/command.h"
#include "harness/execute/timed_run.h"
#include "support/clock.h"
#include "support/interrupt.h"

#include <inttypes.h>

enum {
    ALGORITHM,
    SET,
    SEED,
    TIME_LIMIT,
    FORMULATION,
    ENCODING,
    OUTPUT,
    TRACE,
    SCORE,
    AUTHOR,
    INSTITUTION,
    COUNTRY
};
static const Flag FLAGS[] = {
    FLAG("algorithm", "NAME", "one of those below (default: vns)"),
    {.name = "set", .argument = "KEY=VALUE", .help = "a parameter; may be repeated", .repeats = true},
    FLAG("seed", "N", "the random seed (default: 1)"),
    FLAG("time-limit", "SECONDS", "search for this much CPU time"),
    FORMULATION_FLAG,
    ENCODING_FLAG,
    FLAG("output", "FILE",
         "write the timetable; as .sol or .sln for CB-CTT and .tim instances, unless FILE ends in .csv"),
    FLAG("trace", "FILE", "write the trace of VNS as CSV"),
    {.name = "score", .help = "print only one number, which ranks incomplete timetables last, for a tuner"},
    FLAG("author", "TEXT", "for the header of a solution of ITC-2019, like the next two"),
    FLAG("institution", "TEXT", "the author's"),
    FLAG("country", "TEXT", "the author's"),
};

typedef struct {
    const Algorithm *algorithm;
    Parameters parameters;
    int64_t seed;
    double time_limit;
} Request;

static bool read_request(const Arguments *arguments, Request *request) {
    const char *const *values = arguments->values;
    Diag *diag = arguments->diag;
    *request = (Request){.seed = 1};
    flag_seed(arguments, SEED, &request->seed);
    flag_seconds(arguments, TIME_LIMIT, &request->time_limit);
    const int found = names_choose(algorithm_names(arguments->pool),
                                   values[ALGORITHM] ? values[ALGORITHM] : "vns", "algorithm", NOWHERE, diag);
    if (found < 0)
        return false;
    request->algorithm = algorithm_at(found);
    request->parameters = algorithm_defaults(request->algorithm);
    if (values[SET])
        parameters_set_all(&request->parameters, values[SET], NOWHERE, diag);
    if (values[TRACE] && !request->algorithm->structures)
        diag_error(diag, NOWHERE, "the algorithm %s has no trace", request->algorithm->name);
    /* A long search must not end at a file that cannot be written. */
    flag_check_output(arguments, OUTPUT);
    flag_check_output(arguments, TRACE);
    if (values[OUTPUT] && values[TRACE] && text_equal(values[OUTPUT], values[TRACE]))
        diag_error(diag, IN_FILE(values[TRACE]), "--output and --trace need a file each");
    return diag->errors == 0;
}

static int solve(const Arguments *arguments, const Problem *problem, const Request *request) {
    const char *const *values = arguments->values;
    Pool *pool = arguments->pool;
    Diag *diag = arguments->diag;
    interrupt_catch();
    const TimedRun run = run_timed(pool, problem, request->algorithm, &request->parameters, request->seed,
                                   (Limits){.seconds = request->time_limit});
    if (interrupt_signal())
        diag_notice(diag, NOWHERE, "interrupted; this is the best timetable so far");
    const WriteOptions options = {.as_csv = values[OUTPUT] && text_has_suffix(values[OUTPUT], ".csv"),
                                  .author = values[AUTHOR],
                                  .institution = values[INSTITUTION],
                                  .country = values[COUNTRY]};
    const Source text = timed_run_text(pool, problem, &run, options);
    if (values[OUTPUT])
        file_write_text(values[OUTPUT], text.bytes, diag);
    if (values[TRACE])
        file_write_text(values[TRACE], timed_run_trace(pool, &run, problem->decimals), diag);
    Verdict verdict;
    if (!problem->kind->judge(pool, problem, &text, false, &verdict, diag))
        return EXIT_ERROR;
    int status = EXIT_DONE;
    if (values[SCORE])
        printf("%.2f\n", score_as_number(verdict.score, problem->cost_ceiling));
    else {
        printf("algorithm: %s\nparameters: %s\nseed: %" PRId64 "\n", request->algorithm->name,
               parameters_text(pool, &request->parameters, false), request->seed);
        if (request->algorithm->structures)
            printf("structures: %d\n",
                   request->algorithm->structures(request->parameters.values, problem->events));
        status = print_verdict(problem, &verdict);
        printf("evaluations: %" PRId64 "\ncpu_seconds: %.6f\nwall_seconds: %.6f\n", run.evaluations,
               seconds_of(run.cpu_micros), seconds_of(run.wall_micros));
    }
    return diag->errors > 0 ? EXIT_ERROR : status;
}

static int run(const Arguments *arguments) {
    Diag *diag = arguments->diag;
    Request request;
    if (!read_request(arguments, &request))
        return EXIT_ERROR;
    diag->hides_notices = arguments->values[SCORE] != NULL; /* a tuner reads standard error too */
    Problem *problem = load_first_operand(arguments, FORMULATION, ENCODING);
    const bool ready = problem && problem->kind->check_solvable(problem, diag) &&
                       algorithm_prepare(request.algorithm, problem, &request.parameters, NOWHERE, diag);
    const int status = ready ? solve(arguments, problem, &request) : EXIT_ERROR;
    problem_free(problem);
    return status;
}

const Command SOLVE_COMMAND = {.name = "solve",
                               .operands = "DATASET",
                               .summary = "Run one algorithm once",
                               .least_operands = 1,
                               .most_operands = 1,
                               .flags = FLAGS,
                               .flag_count = COUNT(FLAGS),
                               .run = run,
                               .lists_algorithms = true};
