#include "harness/execute/timed_run.h"

#include "algorithms/shared_options.h"
#include "harness/execute/curve_keeper.h"
#include "support/clock.h"
#include "support/interrupt.h"
#include "support/memory_use.h"
#include "support/plain_names.h"
#include "support/process_tree.h"

#include <inttypes.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CPU_CLOCK_INTERVAL = 500, CHILDREN_INTERVAL = 10000 };

typedef struct {
    TimedRun *run;
    size_t timetable_size;
    double limit_micros;
    int64_t most_evaluations, offered_at;
    int64_t cpu_start, cpu_read, wall_read;
    int phase; /* -1 before the first */
    int64_t phase_began;
    CurveKeeper curves;
    ChildrenClock children;
    int64_t children_read;
    jmp_buf on_failure;
} Timekeeper;

/* It lies in shared memory, so that the moves of an algorithm's child processes count too. */
typedef struct {
    Referee referee; /* first, so that the algorithm's pointer is also ours */
    Timekeeper *keeper;
} SharedReferee;

static Timekeeper *keeper_of(Referee *referee) {
    return ((SharedReferee *)referee)->keeper;
}

/* The CPU clock costs a system call, so between readings the wall clock stands in for it. */
static int64_t cpu_used(Timekeeper *timed) {
    const int64_t wall = wall_micros();
    if (wall - timed->children_read > CHILDREN_INTERVAL) {
        children_clock_read(&timed->children);
        timed->children_read = wall;
    }
    if (wall - timed->wall_read > CPU_CLOCK_INTERVAL) {
        timed->cpu_read = cpu_micros();
        timed->wall_read = wall;
    }
    return timed->cpu_read - timed->cpu_start + wall - timed->wall_read + timed->children.micros;
}

static double spent(Referee *referee) {
    Timekeeper *timed = keeper_of(referee);
    if (interrupt_signal() || (timed->most_evaluations > 0 && timed->offered_at >= timed->most_evaluations))
        return 1;
    if (!referee->has_time_limit)
        return 0;
    return (double)cpu_used(timed) / timed->limit_micros;
}

static void offer(Referee *referee, const void *timetable, Score score) {
    Timekeeper *timed = keeper_of(referee);
    TimedRun *run = timed->run;
    timed->offered_at = referee->evaluations;
    if (timed->most_evaluations > 0 && referee->evaluations > timed->most_evaluations)
        return;
    const int order = score_compare(score, run->claimed);
    if (order > 0)
        return;
    memcpy(run->timetable, timetable, timed->timetable_size);
    run->claimed = score;
    if (order < 0)
        milestones_add(run->milestones, &run->milestone_count,
                       (Milestone){cpu_used(timed), referee->evaluations, score});
}

static void enter_phase(Referee *referee, int phase) {
    Timekeeper *timed = keeper_of(referee);
    const int64_t now = cpu_micros() - timed->cpu_start + timed->children.micros;
    if (timed->phase >= 0) {
        timed->run->phase_micros[timed->phase] += now - timed->phase_began;
        timed->phase_began = now;
    }
    timed->phase = phase;
}

static void add_point(Referee *referee, const char *curve, double value, bool is_note) {
    Timekeeper *timed = keeper_of(referee);
    curve_keeper_add(&timed->curves, curve, is_note, (CurvePoint){cpu_used(timed), value});
}

static _Noreturn void fail(Referee *referee, const char *cause) {
    Timekeeper *timed = keeper_of(referee);
    timed->run->failure = cause;
    longjmp(timed->on_failure, 1);
}

static void run_until_failure(const Algorithm *algorithm, Search *search) {
    if (setjmp(keeper_of(search->referee)->on_failure) == 0)
        algorithm->run(search);
}

static const char *counters_text(Pool *pool, const Search *search) {
    const TextList pairs = plain_names(pool, NAMES_OF(pool, search->counters, search->counter_count));
    for (int i = 0; i < pairs.count; i++)
        pairs.items[i] = text_format(pool, "%s=%" PRId64, pairs.items[i], search->counters[i].value);
    return text_join(pool, pairs, " ");
}

static Referee *open_referee(Timekeeper *keeper, Limits limits) {
    SharedReferee *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        out_of_memory();
    *shared = (SharedReferee){{.spent = spent,
                               .offer = offer,
                               .has_time_limit = limits.seconds > 0,
                               .enter_phase = enter_phase,
                               .add_point = limits.keeps_curves ? add_point : NULL,
                               .fail = fail},
                              keeper};
    return &shared->referee;
}

/* A user's file may draw from these. */
static void seed_the_c_library(int64_t seed) {
    srandom((unsigned)seed);
    srand48(seed);
}

/* The budget that was asked for stands, whatever the algorithm has passed to direct_search. */
static int64_t move_budget_of(const Parameters *parameters, const Search *search) {
    for (int i = 0; *search->searched && i < parameters->count; i++)
        if (parameters->options[i].is_budget && parameters->values[i] > 0)
            return (int64_t)parameters->values[i];
    return search->move_budget;
}

static void run_on_the_clock(const Algorithm *algorithm, Search *search) {
    Timekeeper *timed = keeper_of(search->referee);
    TimedRun *run = timed->run;
    timed->children = children_clock_start();
    const int64_t wall_start = timed->wall_read = timed->children_read = wall_micros();
    timed->cpu_start = timed->cpu_read = cpu_micros();
    run_until_failure(algorithm, search);
    const int64_t own_micros = cpu_micros() - timed->cpu_start;
    run->wall_micros = wall_micros() - wall_start;
    enter_phase(search->referee, -1);
    run->is_out_of_time = !interrupt_signal() && spent(search->referee) >= 1;
    run->cpu_micros = own_micros + children_clock_stop(&timed->children);
    run->peak_kilobytes = peak_memory_kilobytes();
    for (int i = 0; i < run->milestone_count; i++)
        if (run->milestones[i].cpu_micros > run->cpu_micros)
            run->milestones[i].cpu_micros = run->cpu_micros;
}

TimedRun run_timed(Pool *pool, const Problem *problem, const Algorithm *algorithm,
                   const Parameters *parameters, int64_t seed, Limits limits) {
    TimedRun run = {.timetable =
                        memset(pool_alloc(pool, 1, problem->timetable_size), -1, problem->timetable_size),
                    .technique = algorithm->summary,
                    .claimed = NO_SCORE,
                    .failure = "",
                    .milestones = NEW(pool, Milestone, MOST_MILESTONES)};
    Timekeeper timed = {.curves.pool = pool,
                        .phase = -1,
                        .run = &run,
                        .timetable_size = problem->timetable_size,
                        .limit_micros = limits.seconds * 1e6,
                        .most_evaluations = limits.evaluations};
    Referee *referee = open_referee(&timed, limits);
    Search search = {pool,    problem->instance,  parameters->values, random_open(seed),
                     referee, .problem = problem, .searched = ""};
    search_take_shared_options(&search, algorithm, parameters);
    seed_the_c_library(seed);
    run_on_the_clock(algorithm, &search);
    run.counters = counters_text(pool, &search);
    run.curves = curve_keeper_text(&timed.curves, problem);
    run.landscape = search.searched;
    run.move_budget = move_budget_of(parameters, &search);
    run.evaluations = referee->evaluations;
    if (limits.evaluations > 0 && run.evaluations > limits.evaluations)
        run.evaluations = limits.evaluations;
    run.trace = search.trace;
    run.trace_count = search.trace_count;
    gsl_rng_free(search.random);
    munmap(referee, sizeof(SharedReferee));
    return run;
}

Source timed_run_text(Pool *pool, const Problem *problem, const TimedRun *run, WriteOptions options) {
    options.technique = run->technique;
    /* The paper's algorithms keep their timetables as they are. */
    options.may_change_rooms = *run->landscape != '\0';
    options.seconds = seconds_of(run->cpu_micros);
    const char *text = problem->kind->write(pool, problem, run->timetable, options);
    return (Source){"the algorithm's timetable", text, strlen(text)};
}

Attachments timed_run_attachments(Pool *pool, const TimedRun *run, int decimals) {
    return (Attachments){.timetable = "",
                         .trace = run->trace_count > 0 ? timed_run_trace(pool, run, decimals) : "",
                         .counters = run->counters,
                         .curves = run->curves,
                         .milestones = run->milestones,
                         .milestone_count = run->milestone_count};
}

char *timed_run_trace(Pool *pool, const TimedRun *run, int decimals) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs("structure,rotation,first_event,unplaced,cost,chosen\n", out);
    for (const TraceRow *row = run->trace; row && row < run->trace + run->trace_count; row++)
        fprintf(out, "%d,%d,%d,%d,%s,%d\n", row->structure, row->rotation, row->first_event,
                row->score.unplaced, cost_text(row->score.cost, decimals).text, row->chosen);
    return buffer_close(&buffer, pool);
}
