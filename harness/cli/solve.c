#include "algorithms/shared_options.h"
#include "harness/cli/command.h"
#include "harness/cli/crash_guard.h"
#include "harness/execute/calibration.h"
#include "harness/execute/judge.h"
#include "harness/execute/python/python_run.h"
#include "harness/sources/algorithm_source.h"
#include "harness/store/curves.h"
#include "support/clock.h"
#include "support/interrupt.h"
#include "support/plain.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

enum {
    ALGORITHM,
    SET,
    SEED,
    TIME_LIMIT,
    CALIBRATE,
    FORMULATION,
    ENCODING,
    OUTPUT,
    TRACE,
    SCORE,
    AUTHOR,
    INSTITUTION,
    COUNTRY,
    WEIGHT,
    START,
    CURVES
};
static const Flag FLAGS[] = {
    FLAG("algorithm", "NAME", "one of those below (default: vns), or your own .c or .py file"),
    {.name = "set", .argument = "KEY=VALUE", .help = "a parameter; may be repeated", .repeats = true},
    FLAG("seed", "N", "the random seed (default: 1)"),
    FLAG("time-limit", "SECONDS", "search for this much CPU time"),
    {.name = "calibrate", .help = "take the time limit as seconds at speed 1; see `ttbench calibrate`"},
    FORMULATION_FLAG,
    ENCODING_FLAG,
    FLAG("output", "FILE",
         "write the timetable; as .sol or .sln for CB-CTT and .tim instances, unless FILE ends in .csv"),
    FLAG("trace", "FILE", "write the trace of VNS as CSV"),
    {.name = "score", .help = "print only one number, which ranks incomplete timetables last, for a tuner"},
    FLAG("author", "TEXT", "the author, for the header of an ITC-2019 solution"),
    FLAG("institution", "TEXT", "the institution, for that header"),
    FLAG("country", "TEXT", "the country, for that header"),
    WEIGHT_FLAG,
    FLAG("start", "FILE", "the timetable from which a direct algorithm starts"),
    FLAG("curves", "FILE", "write the best and the current cost, its terms and the notes over time, as CSV"),
};

typedef struct {
    const char *name;
    const Algorithm *algorithm;
    const AlgorithmSource *source; /* NULL for a built-in algorithm */
    Parameters parameters;
    TextList own_pairs; /* a Python algorithm's own parameters */
    int64_t seed;
    double time_limit; /* in this machine's seconds */
    int speed;         /* 0 if it was not measured */
} Request;

static bool choose_algorithm(const Arguments *arguments, Request *request) {
    const char *name = "vns";
    if (arguments->values[ALGORITHM])
        name = arguments->values[ALGORITHM];
    if (!is_source_path(name)) {
        const int found =
            names_choose(algorithm_names(arguments->pool), name, "algorithm", NOWHERE, arguments->diag);
        if (found < 0)
            request->algorithm = NULL;
        else
            request->algorithm = algorithm_at(found);
    } else {
        request->source = algorithm_source_open(arguments->pool, name, NOWHERE, arguments->diag);
        if (request->source)
            request->algorithm = request->source->algorithm;
        else
            request->algorithm = NULL;
    }
    if (!request->algorithm)
        return false;
    const bool is_python = request->source && request->source->is_python;
    if (is_python)
        request->name = dataset_name(arguments->pool, name);
    else
        request->name = request->algorithm->name;
    return true;
}

static void set_parameters(const Arguments *arguments, Request *request) {
    Pool *pool = arguments->pool;
    const TextList pairs = text_split(pool, text_or(arguments->values[SET], ""), " ");
    TextList of_options = {0};
    for (int i = 0; i < pairs.count; i++) {
        const char *sign = strchr(pairs.items[i], '=');
        const bool is_own =
            sign && request->source && request->source->is_python &&
            !algorithm_has_option(request->algorithm,
                                  text_copy(pool, pairs.items[i], (size_t)(sign - pairs.items[i])));
        if (is_own)
            text_list_add(pool, &request->own_pairs, pairs.items[i]);
        else
            text_list_add(pool, &of_options, pairs.items[i]);
    }
    request->parameters = algorithm_defaults(request->algorithm);
    parameters_set_all(&request->parameters, text_join(pool, of_options, " "), NOWHERE, arguments->diag);
}

/* A long search must not end at a file that cannot be written. A start may give way to a better timetable. */
static void check_outputs(const Arguments *arguments, const Request *request) {
    static const int OUTPUTS[] = {OUTPUT, TRACE, CURVES};
    for (int i = 0; i < COUNT(OUTPUTS); i++) {
        const char *path = arguments->values[OUTPUTS[i]], *flag = FLAGS[OUTPUTS[i]].name;
        if (!path)
            continue;
        flag_check_output(arguments, OUTPUTS[i]);
        for (int file = 0; request->source && file < request->source->file_count; file++)
            if (paths_are_same(path, request->source->files[file].path))
                diag_error(arguments->diag, IN_FILE(path),
                           "--%s would overwrite the algorithm; choose another file", flag);
        if (OUTPUTS[i] != OUTPUT && arguments->values[START] &&
            paths_are_same(path, arguments->values[START]))
            diag_error(arguments->diag, IN_FILE(path), "--%s would overwrite the start; choose another file",
                       flag);
        for (int j = 0; j < i; j++)
            if (arguments->values[OUTPUTS[j]] && text_equal(path, arguments->values[OUTPUTS[j]]))
                diag_error(arguments->diag, IN_FILE(path), "--%s and --%s need a file each",
                           FLAGS[OUTPUTS[j]].name, flag);
    }
}

static bool read_request(const Arguments *arguments, Request *request) {
    const char *const *values = arguments->values;
    Diag *diag = arguments->diag;
    *request = (Request){.seed = 1};
    flag_seed(arguments, SEED, &request->seed);
    flag_seconds(arguments, TIME_LIMIT, &request->time_limit);
    if (!choose_algorithm(arguments, request))
        return false;
    set_parameters(arguments, request);
    if (values[TRACE] && !request->algorithm->structures)
        diag_error(diag, NOWHERE, "the algorithm %s has no trace", request->name);
    if (values[START] && !algorithm_is_direct(request->algorithm))
        diag_error(diag, NOWHERE, "the algorithm %s takes no start; the direct algorithms do, such as sa",
                   request->name);
    check_outputs(arguments, request);
    return diag->errors == 0;
}

static const char *all_parameters(Pool *pool, const Request *request) {
    const char *text = parameters_text(pool, &request->parameters, false);
    if (request->own_pairs.count == 0)
        return text;
    return text_format(pool, "%s %s", text, text_join(pool, request->own_pairs, " "));
}

static TimedRun search(const Arguments *arguments, const Problem *problem, const Request *request) {
    const Limits limits = {.seconds = request->time_limit, .keeps_curves = arguments->values[CURVES] != NULL};
    if (!request->source || !request->source->is_python)
        return run_timed(arguments->pool, problem, request->algorithm, &request->parameters, request->seed,
                         limits);
    const PythonRequest asked = {.snapshot = request->source->descriptor,
                                 .dataset = arguments->operands.items[0],
                                 .options = dataset_options(arguments),
                                 .parameters = all_parameters(arguments->pool, request),
                                 .own_names = request->source->own_names,
                                 .landscape = request->algorithm->landscape,
                                 .seed = request->seed,
                                 .limits = limits};
    return python_run(arguments->pool, problem, &asked);
}

/* What a user's code prints goes to standard error, and a crash gets a message. */
static TimedRun search_guarded(const Arguments *arguments, const Problem *problem, const Request *request) {
    const int results = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    crash_guard_begin(request->name, request->time_limit);
    const TimedRun run = search(arguments, problem, request);
    crash_guard_end();
    fflush(stdout);
    dup2(results, STDOUT_FILENO);
    close(results);
    return run;
}

static void write_curves(const Arguments *arguments, const Problem *problem, const Request *request,
                         const TimedRun *run) {
    Pool *pool = arguments->pool;
    const Attachments attachments = timed_run_attachments(pool, run, problem->decimals);
    const CurveOwner owner = {dataset_name(pool, arguments->operands.items[0]), request->name,
                              all_parameters(pool, request), request->time_limit, 1};
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs(CURVES_HEADER, out);
    curves_put_rows(out, owner, curves_of_run(pool, &attachments, 1, run->cpu_micros));
    file_write_buffer(arguments->values[CURVES], &buffer, arguments->diag);
}

static int print_run(const Arguments *arguments, const Problem *problem, const Request *request,
                     const TimedRun *run, const Verdict *verdict) {
    Pool *pool = arguments->pool;
    printf("algorithm: %s\nparameters: %s\nseed: %" PRId64 "\n", request->name, all_parameters(pool, request),
           request->seed);
    if (request->algorithm->structures)
        printf("structures: %d\n",
               request->algorithm->structures(request->parameters.values, problem->events));
    const int status = print_verdict(problem, verdict);
    printf("evaluations: %" PRId64 "\ncpu_seconds: %.6f\nwall_seconds: %.6f\n", run->evaluations,
           seconds_of(run->cpu_micros), seconds_of(run->wall_micros));
    if (*run->landscape)
        printf("landscape: %s\n", run->landscape);
    if (request->speed > 0)
        printf("speed: %.3f\n", (double)request->speed / SPEED_ONE);
    const TextList counters = text_split(pool, run->counters, " =");
    for (int i = 0; i + 1 < counters.count; i += 2)
        printf("counter.%s: %s\n", counters.items[i], counters.items[i + 1]);
    return status;
}

static void advise(const Arguments *arguments, const Request *request, const TimedRun *run, Score score) {
    static const double NOTICED_SECONDS = 0.02, NOTICED_SHARE = 0.1;
    const double used = seconds_of(run->cpu_micros), limit = request->time_limit;
    if (!arguments->values[ALGORITHM] && score.unplaced > 0)
        diag_notice(arguments->diag, NOWHERE,
                    "the default algorithm, the paper's vns, left events unplaced; `--algorithm sa` is much "
                    "stronger");
    const char *overspent = overspent_moves(arguments->pool, run), *cut = cut_short(arguments->pool, run);
    if (overspent)
        diag_notice(arguments->diag, NOWHERE, "%s; the algorithm's loop must ask whether the search goes on",
                    overspent);
    if (cut)
        diag_notice(arguments->diag, NOWHERE,
                    "%s. A schedule such as cooling follows the moves, so it did not end; give only one of "
                    "`moves` and --time-limit",
                    cut);
    if (limit > 0 && used > limit * (1 + NOTICED_SHARE) + NOTICED_SECONDS)
        diag_notice(arguments->diag, NOWHERE, "the run took %.2f s, which is over the time limit of %g s%s",
                    used, limit,
                    text_if(seconds_of(run->phase_micros[PHASE_FIRST_TIMETABLE]) > limit,
                            "; the set-up for this instance needs a longer one"));
}

static int solve(const Arguments *arguments, const Problem *problem, const Request *request) {
    const char *const *values = arguments->values;
    Pool *pool = arguments->pool;
    Diag *diag = arguments->diag;
    interrupt_catch();
    const bool is_c_file = request->source && !request->source->is_python;
    TimedRun run;
    if (is_c_file)
        run = search_guarded(arguments, problem, request);
    else
        run = search(arguments, problem, request);
    if (*run.failure) {
        diag_error(diag, NOWHERE, "the algorithm %s failed: %s", request->name, run.failure);
        return EXIT_BROKEN;
    }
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
    if (values[CURVES])
        write_curves(arguments, problem, request, &run);
    Verdict verdict;
    if (!problem->kind->judge(pool, problem, &text, false, &verdict, diag))
        return EXIT_ERROR;
    int status = EXIT_DONE;
    if (values[SCORE])
        printf("%.2f\n", score_as_number(verdict.score, problem->cost_ceiling));
    else
        status = print_run(arguments, problem, request, &run, &verdict);
    advise(arguments, request, &run, verdict.score);
    if (diag->errors > 0)
        return EXIT_ERROR;
    return status;
}

/* The warnings themselves came before the run, and have left the screen. */
static void say_guesses(const Arguments *arguments, int count) {
    fflush(stdout);
    diag_notice(&(Diag){arguments->diag->stream, .hides_notices = arguments->diag->hides_notices}, NOWHERE,
                "%d thing%s in the sheets %s not read or %s guessed; `ttbench show %s --reading` lists %s",
                count, plural(count), agreeing(count, "was", "were"), agreeing(count, "was", "were"),
                text_shell_word(arguments->pool, arguments->operands.items[0]),
                agreeing(count, "it", "them"));
}

static int run(const Arguments *arguments) {
    Diag *diag = arguments->diag;
    Request request;
    diag->hides_notices = arguments->values[SCORE] != NULL; /* a tuner reads standard error too */
    if (!read_request(arguments, &request))
        return EXIT_ERROR;
    const int notices_before = diag->all_notices;
    Problem *problem = load_first_operand(arguments);
    const int guesses = diag->all_notices - notices_before;
    const bool ready = problem && problem->kind->check_solvable(problem, diag) &&
                       algorithm_prepare(request.algorithm, problem, &request.parameters, NOWHERE, diag);
    if (ready && arguments->values[CALIBRATE]) {
        request.speed = calibration_measure(diag);
        request.time_limit = calibrated_seconds(request.time_limit, request.speed);
    }
    int status = EXIT_ERROR;
    if (ready)
        status = solve(arguments, problem, &request);
    if (ready && guesses > 0 && !*problem->dataset_ending)
        say_guesses(arguments, guesses);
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
