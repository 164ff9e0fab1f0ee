/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over timetables without clashes. */
#include "algorithms/builder.h"
#include "algorithms/direct/neighbourhoods/moves.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum { MOVES, START_HEAT, END_HEAT, KEMPE, COURSE_MOVES };

static const Option OPTIONS[] = {
    [MOVES] =
        {.name = "moves",
         .type = OPTION_WHOLE,
         .fallback = "auto",
         .help =
             "moves to try; auto is the time limit, or else 50,000 for each event, from 20 to 500 million",
         .least = 1,
         .most = 1e15,
         .takes_auto = true},
    [START_HEAT] = {.name = "start_heat",
                    .type = OPTION_REAL,
                    .fallback = "0.6",
                    .help = "the first temperature, as a share of a typical worsening",
                    .least = 0.001,
                    .most = 100,
                    .tuned = true,
                    .tuned_least = 0.05,
                    .tuned_most = 3},
    [END_HEAT] = {.name = "end_heat",
                  .type = OPTION_REAL,
                  .fallback = "0.13",
                  .help = "the last temperature, as a share of a small worsening",
                  .least = 0.001,
                  .most = 100,
                  .tuned = true,
                  .tuned_least = 0.02,
                  .tuned_most = 0.5},
    [KEMPE] = {.name = "kempe",
               .type = OPTION_REAL,
               .fallback = "0.2",
               .help = "the share of draws that are Kempe chains",
               .least = 0,
               .most = 0.8,
               .tuned = true,
               .tuned_least = 0,
               .tuned_most = 0.8},
    [COURSE_MOVES] = {.name = "course_moves",
                      .type = OPTION_REAL,
                      .fallback = "0.02",
                      .help = "the share of draws that take a course to another room",
                      .least = 0,
                      .most = 0.2,
                      .tuned = true,
                      .tuned_least = 0,
                      .tuned_most = 0.2},
};

enum { MOVES_PER_ROUND = 2048, SAMPLES = 2000, SAMPLE_ATTEMPTS = 40000, QUANTILE_BITS = 8 };

/* A complete timetable ranks above any other, so finding one may take most of the time. */
static const double SHARE_FOR_REPAIR = 0.8;

typedef struct {
    Search *search;
    Schedule schedule;
    ConflictTable table;
    Proposer proposer;
    Place *best; /* differs from the schedule only in the `stale` events */
    Score best_score, offered;
    IntList stale;
    bool *is_stale;
    double logarithms[1 << QUANTILE_BITS];
} Annealer;

static double evaluations(const double *values, int events) {
    return values[MOVES] > 0 ? values[MOVES] : fmin(fmax(5e4 * events, 2e7), 5e8);
}

static int64_t move_budget(const Search *search) {
    if (search->referee->has_time_limit && search->values[MOVES] == OPTION_AUTO)
        return INT64_MAX;
    return (int64_t)evaluations(search->values, search->instance->event_count);
}

static void build_start(Annealer *annealer, Builder *builder, int64_t moves) {
    Search *search = annealer->search;
    const int events = builder->engine->event_count;
    annealer->schedule = schedule_clone(search->pool, &builder->base);
    if (builder_extend(builder, &annealer->schedule, order_of_hardest(search->pool, builder), events))
        repair(builder->repairer, &builder->fitter, &annealer->schedule,
               (RepairEffort){moves / 50 + 10 * (int64_t)events, SHARE_FOR_REPAIR, 0});
    annealer->best =
        memcpy(NEW(search->pool, Place, events), annealer->schedule.places, (size_t)events * sizeof(Place));
    annealer->best_score = annealer->offered = annealer->schedule.score;
    annealer->stale.items = NEW(search->pool, int, events);
    annealer->is_stale = NEW(search->pool, bool, events);
    search->referee->offer(search->referee, annealer->best, annealer->best_score);
}

/* Tries changes without keeping them. The median worsening sets the first temperature, and the first
   percentile the last. */
static void sample_temperatures(Annealer *annealer, double *first, double *last) {
    Schedule *schedule = &annealer->schedule;
    const Cost before = schedule->score.cost;
    double worsenings[SAMPLES] = {1};
    size_t count = 0;
    for (int attempt = 0; attempt < SAMPLE_ATTEMPTS && count < SAMPLES; attempt++) {
        Change change;
        if (!propose(&annealer->proposer, &change) || !change_try(schedule, &change, INT64_MAX))
            continue;
        if (schedule->score.cost > before)
            worsenings[count++] = (double)(schedule->score.cost - before);
        change_undo(schedule, &change, before);
    }
    count += count == 0;
    gsl_sort(worsenings, 1, count);
    *last =
        annealer->search->values[END_HEAT] * gsl_stats_quantile_from_sorted_data(worsenings, 1, count, 0.01);
    *first = fmax(*last, annealer->search->values[START_HEAT] *
                             gsl_stats_quantile_from_sorted_data(worsenings, 1, count, 0.5));
}

/* Minus the logarithm of a uniform number: its exponent from the leading zeros, the rest from a table. */
static inline double exponential(Annealer *annealer) {
    const uint64_t bits = random_step(&annealer->proposer.random);
    return M_LN2 * __builtin_clzll(bits | 1) + annealer->logarithms[bits % (1 << QUANTILE_BITS)];
}

static void note_change(Annealer *annealer, const Change *change) {
    for (int i = 0; i < change->count; i++) {
        const int event = change->moves[i].event;
        if (!annealer->is_stale[event])
            annealer->stale.items[annealer->stale.count++] = event;
        annealer->is_stale[event] = true;
    }
    if (annealer->schedule.score.cost >= annealer->best_score.cost)
        return;
    annealer->best_score = annealer->schedule.score;
    while (annealer->stale.count > 0) {
        const int event = annealer->stale.items[--annealer->stale.count];
        annealer->best[event] = annealer->schedule.places[event];
        annealer->is_stale[event] = false;
    }
}

static void anneal_round(Annealer *annealer, double temperature, int64_t moves) {
    Referee *referee = annealer->search->referee;
    for (int64_t i = 0; i < moves; i++) {
        Change change;
        if (!propose(&annealer->proposer, &change) ||
            !change_try(&annealer->schedule, &change, (Cost)(temperature * exponential(annealer))))
            continue;
        conflict_table_apply(&annealer->table, &change);
        note_change(annealer, &change);
    }
    referee->evaluations += moves;
    if (annealer->best_score.cost < annealer->offered.cost)
        referee->offer(referee, annealer->best, annealer->offered = annealer->best_score);
}

static void run(Search *search) {
    Referee *referee = search->referee;
    const int64_t moves = move_budget(search);
    Builder *builder = builder_new(search, BEST_FIT, true);
    engine_tabulate(search->pool, builder->engine);
    Annealer annealer = {.search = search};
    build_start(&annealer, builder, moves);
    if (must_stop(referee))
        return;
    annealer.table = conflict_table_new(search->pool, &annealer.schedule, &builder->base);
    if (annealer.table.movable.count == 0)
        return;
    annealer.proposer = proposer_new(search->pool, &annealer.table, gsl_rng_get(search->random),
                                     search->values[KEMPE], search->values[COURSE_MOVES]);
    for (int i = 0; i < COUNT(annealer.logarithms); i++)
        annealer.logarithms[i] = -log(0.5 + (i + 0.5) / (2 << QUANTILE_BITS));
    double first = 0, last = 0;
    sample_temperatures(&annealer, &first, &last);
    /* With a number of moves, time only cuts the run short, so that the run repeats exactly. */
    const double began = referee->spent(referee);
    double spent = began;
    while (spent < 1 && referee->evaluations < moves && annealer.best_score.cost > 0) {
        const double progress =
            moves < INT64_MAX ? (double)referee->evaluations / (double)moves : (spent - began) / (1 - began);
        const int64_t left = moves - referee->evaluations;
        const double temperature = first * pow(last / first, progress);
        anneal_round(&annealer, temperature, left < MOVES_PER_ROUND ? left : MOVES_PER_ROUND);
        spent = referee->spent(referee);
    }
}

const Algorithm SA_ALGORITHM = {.name = "sa",
                                .summary = "simulated annealing over timetables: the reference solver",
                                .options = OPTIONS,
                                .option_count = COUNT(OPTIONS),
                                .run = run,
                                .evaluations = evaluations};
