/* Times first and rooms after where the instance allows, since the best timetables pay almost nothing for
 * rooms. */
#include "algorithms/direct/neighbourhoods/weekly.h"

#include "algorithms/direct/neighbourhoods/makers.h"

#include <math.h>

static const double KEMPE_SHARE = 0.2, COURSE_SHARE = 0.02;

void weekly_landscape_init(Landscape *landscape, const LandscapeKind *kind, Search *search,
                           const Engine *engine) {
    int64_t attendances = 0;
    for (int e = 0; e < engine->event_count; e++)
        attendances += engine->facts[e].attendee_count;
    landscape_init(landscape, kind, search);
    landscape->size = (int64_t)engine->event_count * engine->days * engine->periods;
    landscape->moves_per_poll /= (int)(1 + attendances / engine->event_count / 64);
    landscape->unit = engine_cost_unit(engine);
}

IntList weekly_relatives(Landscape *landscape, const Solution *solution, int event, Relation relation,
                         int *room) {
    const Instance *instance = landscape->search->instance;
    const IntList groups = instance->events[event].attendees[GROUP];
    if (relation == SAME_CURRICULUM && groups.count > 0)
        return resource_at(instance, GROUP, groups.items[landscape_draw(landscape, groups.count)])->events;
    if (relation == SAME_CURRICULUM)
        return resource_at(instance, COURSE, instance->events[event].course)->events;
    const int span = landscape->positions_per_day / (relation == SAME_SLOT ? instance->periods : 1),
              *positions = solution->positions;
    int count = 0;
    for (int other = 0; other < landscape->events; other++)
        if (positions[other] != NO_POSITION && positions[other] / span == positions[event] / span)
            room[count++] = other;
    return (IntList){room, count};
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
    if (engine->has_joint_terms)
        return JOINT_SHARE;
    return engine->weights[ROOM_STABILITY] ? fmin(fmax(repeats / REPEATS_FOR_ALL, LEAST_SHARE), MOST_SHARE)
                                           : 0;
}

typedef struct {
    Builder *builder;
    MoveMix mix;
} RoomStage;

static Landscape *open_rooms(Stages *stages) {
    const RoomStage *stage = stages->context;
    Landscape *times = stages->first;
    times->kind->timetable(times, &times->best, times->places);
    return place_landscape_new(times->search, stage->builder, times->places, stage->mix);
}

static void add_room_stage(Stages *stages, Builder *builder, MoveMix mix) {
    static const double FIRST_HEAT = 0.27,
                        LAST_HEAT = 0.1; /* times the weights of the terms that rooms decide */
    static const double MORE_COURSE_MOVES = 5;
    const Cost *weights = builder->engine->weights;
    const double weight =
        (double)(weights[ROOM_STABILITY] + weights[TRAVEL_DISTANCE] + weights[DOUBLE_LECTURES]);
    RoomStage *stage = NEW(stages->first->search->pool, RoomStage, 1);
    mix.courses = fmin(mix.courses * MORE_COURSE_MOVES, 1 - mix.kempe);
    *stage = (RoomStage){builder, mix};
    *stages = (Stages){stages->first,
                       share_for_rooms(builder->engine),
                       FIRST_HEAT * (weight + (double)weights[TRAVEL_DISTANCE]),
                       LAST_HEAT * weight,
                       open_rooms,
                       stage};
}

static Stages open_stages(Search *search, const DirectMethod *method, int64_t moves) {
    MoveMix mix = {KEMPE_SHARE, COURSE_SHARE, false};
    if (method->has_mix)
        mix = (MoveMix){method->kempe_share, method->course_share, false};
    Builder *builder = builder_new(search, method->portable ? BEST_FIT_PORTABLE : BEST_FIT, true);
    engine_tabulate(search->pool, builder->engine);
    Stages stages = {.first = slot_landscape_new(search, &builder->base, method->portable)};
    if (stages.first)
        add_room_stage(&stages, builder, (MoveMix){mix.kempe, mix.courses, method->rooms_keep_slots});
    else
        stages.first = first_timetable(search, builder, mix);
    if (stages.first)
        landscape_complete(stages.first, moves);
    return stages;
}

const LandscapeMaker WEEKLY_LANDSCAPES = {"weekly", open_stages};
