/* Times first and rooms after where the instance allows, since the best timetables pay almost nothing for
 * rooms. */
#include "algorithms/direct.h"
#include "algorithms/direct/annealing.h"
#include "algorithms/direct/neighbourhoods/place_landscape.h"
#include "algorithms/direct/neighbourhoods/slot_landscape.h"

#include <math.h>

/* A complete timetable ranks above any other, so finding one may take most of the time. */
static const double SHARE_FOR_REPAIR = 0.9;
static const double KEMPE_SHARE = 0.2, COURSE_SHARE = 0.02, MORE_COURSE_MOVES = 5 /* for settling rooms */;
enum { MOVES_PER_REPAIR_STEP = 50, FIRST_REPAIR_STEPS = 20000, MOST_REPAIR_STEPS = 20000000 };

static double default_moves(int events) {
    return fmin(fmax(5e4 * events, 2e7), 5e8);
}

double direct_evaluations(const double *values, int events) {
    return values[0] > 0 ? values[0] : default_moves(events);
}

/* Repair can get caught, so it starts afresh, with more steps each time. */
static void complete(Landscape *landscape, int64_t moves) {
    Referee *referee = landscape->search->referee;
    landscape_begin_stage(landscape, (Budget){moves, 0, SHARE_FOR_REPAIR});
    int64_t left = moves / MOVES_PER_REPAIR_STEP + 10 * (int64_t)landscape->events;
    for (int64_t steps = FIRST_REPAIR_STEPS; left > 0 && landscape->best.score.unplaced > 0;
         steps += steps < MOST_REPAIR_STEPS ? steps : 0) {
        landscape->kind->repair(landscape, steps < left ? steps : left);
        landscape->kind->settle(landscape);
        landscape_offer_best(landscape);
        left -= steps;
        if (referee->spent(referee) >= budget_time_share(&landscape->budget))
            break;
    }
    landscape_offer_best(landscape);
}

static void begin_share(Landscape *landscape, int64_t moves, double share_of_rest) {
    Budget budget = {.moves = moves};
    budget.begin = budget_spent(&budget, landscape->search->referee);
    budget.end = share_of_rest < 1 ? budget.begin + share_of_rest * (1 - budget.begin) : 1;
    landscape_begin_stage(landscape, budget);
}

static Landscape *first_timetable(Search *search, Builder *builder, MoveMix mix) {
    Schedule schedule = schedule_clone(search->pool, &builder->base);
    const bool in_time = builder_extend(builder, &schedule, order_of_hardest(search->pool, builder),
                                        builder->engine->event_count);
    search->referee->offer(search->referee, schedule.places, schedule.score);
    return in_time ? place_landscape_new(search, builder, schedule.places, mix) : NULL;
}

/* Rooms need more of the budget the more events must share one with their course, and most where they decide
   a cost together with the times. */
static double share_for_rooms(const Engine *engine) {
    static const double JOINT_SHARE = 0.35, LEAST_SHARE = 0.1, MOST_SHARE = 0.7, REPEATS_FOR_ALL = 2000;
    const double repeats = engine->event_count - engine->instance->resources[COURSE].count;
    return engine->has_joint_terms ? JOINT_SHARE
                                   : fmin(fmax(repeats / REPEATS_FOR_ALL, LEAST_SHARE), MOST_SHARE);
}

static void settle_rooms(Landscape *times, Builder *builder, MoveMix mix) {
    static const double FIRST_HEAT = 0.27,
                        LAST_HEAT = 0.1; /* times the weights of the terms that rooms decide */
    const Cost *weights = builder->engine->weights;
    const double weight =
        (double)(weights[ROOM_STABILITY] + weights[TRAVEL_DISTANCE] + weights[DOUBLE_LECTURES]);
    times->kind->timetable(times, &times->best, times->places);
    Landscape *rooms = place_landscape_new(times->search, builder, times->places, mix);
    if (!rooms)
        return;
    begin_share(rooms, times->budget.moves, 1);
    annealing_cool(
        rooms, (Temperatures){FIRST_HEAT * (weight + (double)weights[TRAVEL_DISTANCE]), LAST_HEAT * weight});
    landscape_offer_best(rooms);
}

void direct_search(Search *search, DirectMethod method) {
    const int64_t moves = method.moves > 0 ? (int64_t)method.moves
                          : search->referee->has_time_limit
                              ? INT64_MAX
                              : (int64_t)default_moves(search->instance->event_count);
    const MoveMix mix = {method.has_mix ? method.kempe_share : KEMPE_SHARE,
                         method.has_mix ? method.course_share : COURSE_SHARE, false};
    Builder *builder = builder_new(search, method.portable ? BEST_FIT_PORTABLE : BEST_FIT, true);
    engine_tabulate(search->pool, builder->engine);
    Landscape *landscape = slot_landscape_new(search, &builder->base, method.portable);
    const bool rooms_follow = landscape && !slot_landscape_is_exact(builder->engine);
    if (!landscape)
        landscape = first_timetable(search, builder, mix);
    if (!landscape)
        return;
    complete(landscape, moves);
    begin_share(landscape, moves, rooms_follow ? 1 - share_for_rooms(builder->engine) : 1);
    method.improve(landscape);
    landscape_offer_best(landscape);
    if (rooms_follow)
        settle_rooms(landscape, builder,
                     (MoveMix){mix.kempe, fmin(mix.courses * MORE_COURSE_MOVES, 1 - mix.kempe),
                               method.rooms_keep_slots});
}
