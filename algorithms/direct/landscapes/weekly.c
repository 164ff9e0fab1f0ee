/* Times first and rooms after where the instance allows, since the best timetables pay almost nothing for
 * rooms. */
#include "algorithms/direct/landscapes/makers.h"
#include "algorithms/direct/landscapes/places/landscape.h"
#include "algorithms/direct/landscapes/relaxed/state.h"
#include "algorithms/direct/landscapes/slots/landscape.h"
#include "algorithms/direct/landscapes/weekly_form.h"
#include "algorithms/shared_options.h"
#include "model/weekly/incremental/priced_terms.h"
#include "support/plain.h"

#include <assert.h>
#include <math.h>

static const double KEMPE_SHARE = 0.2, COURSE_SHARE = 0.02;

/* What the first timetable is made from. */
typedef struct {
    Search *search;
    Builder *builder;
    const DirectMethod *method;
    int64_t moves;
    const Place *start; /* the legal part of the user's start, or NULL */
} Beginning;

/* It is offered as it is, so that no result is worse. */
static const Place *take_start(Search *search, const Builder *builder) {
    const Place *given = search->problem->start;
    if (!given)
        return NULL;
    Schedule schedule = schedule_clone(search->pool, &builder->base);
    for (int e = 0; e < builder->engine->event_count; e++)
        if (is_placed(given[e]) && !is_placed(schedule.places[e]) && schedule_admits(&schedule, e, given[e]))
            schedule_place(&schedule, e, given[e]);
    search->referee->offer(search->referee, schedule.places, schedule.score);
    return schedule.places;
}

/* NULL if the search must stop. */
static const Place *build_by_best_fit(Search *search, Builder *builder) {
    Schedule schedule = schedule_clone(search->pool, &builder->base);
    const bool in_time = builder_extend(builder, &schedule, order_of_hardest(search->pool, builder),
                                        builder->engine->event_count);
    search->referee->offer(search->referee, schedule.places, schedule.score);
    if (in_time)
        return schedule.places;
    return NULL;
}

/* The landscape's best timetable. While that has the start's times, it has the start's rooms too. */
static const Place *best_with_rooms(Landscape *landscape, const Place *start) {
    const Place *places = landscape->places;
    landscape->kind->timetable(landscape, &landscape->best, landscape->places);
    if (!start || landscape->moves_rooms)
        return places;
    for (int e = 0; e < landscape->events; e++)
        if (places[e].day != start[e].day || places[e].period != start[e].period)
            return places;
    return start;
}

/* Rooms need more of the budget the more events must share one with their course, and most where they decide
   a cost together with the times. */
static double share_for_rooms(const Engine *engine) {
    static const double JOINT_SHARE = 0.35, LEAST_SHARE = 0.1, MOST_SHARE = 0.7, REPEATS_FOR_ALL = 2000;
    const double repeats = engine->event_count - engine->instance->resources[COURSE].count;
    if (engine->has_joint_terms)
        return JOINT_SHARE;
    if (!engine->weights[ROOM_STABILITY])
        return 0;
    return fmin(fmax(repeats / REPEATS_FOR_ALL, LEAST_SHARE), MOST_SHARE);
}

static const char *shape_of(const Problem *problem) {
    if (form_of(problem->instance) == PLACES)
        return "places";
    if (problem->instance->post_enrolment)
        return "enrolments";
    return "curricula";
}

typedef struct {
    Builder *builder;
    MoveMix mix;
    const Place *start;
    Landscape *landscape; /* NULL until it is first opened */
} RoomStage;

static Landscape *open_rooms(Stages *stages) {
    RoomStage *stage = stages->context;
    Landscape *times = stages->first;
    const Place *places = best_with_rooms(times, stage->start);
    if (stage->landscape)
        place_landscape_restart(stage->landscape, places);
    else
        stage->landscape = place_landscape_new(times->search, stage->builder, places, stage->mix);
    return stage->landscape;
}

/* It also frees the long events, which the slots had to pin. */
static Stages with_room_stage(Landscape *times, const Beginning *beginning) {
    static const double FIRST_HEAT = 0.27,
                        LAST_HEAT = 0.1; /* times the weights of the terms that rooms decide */
    static const double MORE_COURSE_MOVES = 5, SHARE_FOR_LONG_EVENTS = 0.1, WORSENINGS_PER_WEIGHT = 5;
    MoveMix mix = {KEMPE_SHARE, COURSE_SHARE, beginning->method->rooms_keep_slots};
    const Engine *engine = beginning->builder->engine;
    const Cost *weights = engine->weights;
    double weight = (double)(weights[ROOM_STABILITY] + weights[TRAVEL_DISTANCE] + weights[DOUBLE_LECTURES]);
    double share = share_for_rooms(engine);
    const double long_share = (double)count_long_events(engine->instance) / engine->event_count;
    if (long_share > 0)
        share = fmax(share, SHARE_FOR_LONG_EVENTS + 2 * long_share);
    if (long_share > 0 && weight == 0)
        weight = landscape_typical_worsening(times) / WORSENINGS_PER_WEIGHT;
    RoomStage *stage = NEW(times->search->pool, RoomStage, 1);
    mix.courses = fmin(mix.courses * MORE_COURSE_MOVES, 1 - mix.kempe);
    *stage = (RoomStage){beginning->builder, mix, beginning->start, NULL};
    return (Stages){.first = times,
                    .last_share = share,
                    .first_temperature = FIRST_HEAT * (weight + (double)weights[TRAVEL_DISTANCE]),
                    .last_temperature = LAST_HEAT * weight,
                    .open_last = open_rooms,
                    .context = stage};
}

/* The fixed events, and the long ones where the best timetable so far has them. */
static Schedule pin_long_events(Landscape *whole, const Builder *builder) {
    assert(whole->best.score.unplaced == 0);
    Schedule pinned = schedule_clone(whole->search->pool, &builder->base);
    const Place *places = whole->places;
    whole->kind->timetable(whole, &whole->best, whole->places);
    for (int e = 0; e < whole->events; e++)
        if (builder->engine->facts[e].duration > 1 && !is_placed(pinned.places[e]))
            schedule_place(&pinned, e, places[e]);
    return pinned;
}

/* The method's own mix is for a search among whole timetables. The finish has the usual one. */
static MoveMix mix_of(const DirectMethod *method) {
    MoveMix mix = {KEMPE_SHARE, COURSE_SHARE, false};
    if (method->has_mix && method->kempe_share != OPTION_AUTO)
        mix.kempe = method->kempe_share;
    if (method->has_mix && method->course_share != OPTION_AUTO)
        mix.courses = method->course_share;
    return mix;
}

static Landscape *complete_places(const Beginning *beginning) {
    const Place *places = beginning->start;
    if (!places)
        places = build_by_best_fit(beginning->search, beginning->builder);
    if (!places)
        return NULL;
    Landscape *whole =
        place_landscape_new(beginning->search, beginning->builder, places, mix_of(beginning->method));
    if (whole)
        landscape_complete(whole, beginning->moves);
    return whole;
}

static void adopt_times(Landscape *times, const Place *start) {
    Pool pool = {0};
    int *slots = NEW(&pool, int, times->events);
    for (int e = 0; e < times->events; e++) {
        slots[e] = NO_POSITION;
        if (is_placed(start[e]))
            slots[e] = slot_of(times->search->instance, start[e]);
    }
    landscape_adopt(times, slots);
    pool_free(&pool);
}

/* Around the events of `base`. NULL if the instance does not suit the landscape of slots. */
static Landscape *complete_slots(const Beginning *beginning, const Schedule *base, int64_t moves) {
    Search *search = beginning->search;
    Landscape *times;
    if (form_of(search->instance) == SLOTS)
        times = slot_landscape_new(search, base, beginning->method);
    else
        times = wide_slot_landscape_new(search, base, beginning->method);
    if (!times)
        return NULL;
    if (beginning->start)
        adopt_times(times, beginning->start);
    landscape_complete(times, moves);
    return times;
}

/* Slots cannot move long events, so a complete timetable of places says where to pin them. NULL if that, or
   placing the rest around them, fails. */
static Landscape *slots_around_long_events(const Beginning *beginning, Landscape *whole) {
    enum { MOST_MOVES = 5000000 };
    if (whole->best.score.unplaced > 0)
        return NULL;
    const Schedule pinned = pin_long_events(whole, beginning->builder);
    const int64_t moves = min_int64(beginning->moves, MOST_MOVES);
    Landscape *times = complete_slots(beginning, &pinned, moves);
    if (times && times->best.score.unplaced == 0)
        return times;
    return NULL;
}

/* The slots would choose its rooms anew, which is for the algorithm to do in the other landscapes. */
static bool keeps_start_whole(const Beginning *beginning) {
    if (!beginning->start || beginning->search->landscape == LANDSCAPE_AUTO)
        return false;
    for (int e = 0; e < beginning->search->instance->event_count; e++)
        if (!is_placed(beginning->start[e]))
            return false;
    return true;
}

/* In the landscape of slots where the instance allows, and else in that of places. NULL if the search must
 * stop. */
static Landscape *first_timetable(const Beginning *beginning) {
    const Instance *instance = beginning->search->instance;
    const bool suits_slots = form_of(instance) != PLACES && !keeps_start_whole(beginning);
    const bool has_long_events = count_long_events(instance) > 0;
    Landscape *times = NULL;
    if (suits_slots && !has_long_events)
        times = complete_slots(beginning, &beginning->builder->base, beginning->moves);
    if (times)
        return times;
    Landscape *whole = complete_places(beginning);
    if (whole && suits_slots && has_long_events)
        times = slots_around_long_events(beginning, whole);
    if (times)
        return times;
    return whole;
}

/* All landscapes start from the same first timetable. Only the slots leave anything to a finish. */
static Stages open_stages(Search *search, const DirectMethod *method, int64_t moves) {
    FitMethod fit_method = BEST_FIT;
    if (method->portable)
        fit_method = BEST_FIT_PORTABLE;
    Builder *builder = builder_new(search, fit_method, true);
    engine_tabulate(search->pool, builder->engine);
    const Beginning beginning = {search, builder, method, moves, take_start(search, builder)};
    Landscape *first = first_timetable(&beginning);
    if (!first || (first->moves_rooms && search->landscape != LANDSCAPE_RELAXED))
        return (Stages){.first = first};
    if (search->landscape == LANDSCAPE_AUTO) {
        landscape_begin_stage(first, (Budget){moves, 0, 1});
        return with_room_stage(first, &beginning);
    }
    const Place *places = best_with_rooms(first, beginning.start);
    if (search->landscape == LANDSCAPE_PLACES)
        return (Stages){.first = place_landscape_new(search, builder, places, mix_of(method))};
    return (Stages){.first = relaxed_landscape_new(search, builder->engine, places, mix_of(method))};
}

static bool has_finish(const Problem *problem) {
    const Instance *instance = problem->instance;
    const bool leaves_terms = terms_weighed(instance) & terms_of_several_rooms();
    return form_of(instance) != PLACES && (leaves_terms || count_long_events(instance) > 0);
}

const LandscapeMaker WEEKLY_LANDSCAPES = {"weekly", shape_of, has_finish, open_stages, &WEEKLY_FACTS};
