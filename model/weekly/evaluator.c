#include "model/weekly/evaluator.h"

#include "support/number.h"

#include <string.h>

/* A group's or lecturer's day. Clashing events count once each, as in the official CB-CTT validator. */
typedef struct {
    int taught[MOST_PERIODS];
    int load;
} Day;

Evaluator evaluator_new(Pool *pool, const Instance *instance, const Timetable *timetable) {
    return (Evaluator){.instance = instance,
                       .all_placed = placed_events_new(pool, instance, timetable),
                       .gathered =
                           NEW(pool, const PlacedEvent *, instance->event_count + timetable->surplus_count),
                       .room_seen_in = NEW(pool, int, instance->resources[ROOM].count)};
}

static bool weighs(const Evaluator *evaluator, Term term) {
    return evaluator->instance->formulation.weights[term] != 0;
}

static void charge(Evaluator *evaluator, Term term, Kind kind, int resource, int day, int64_t count) {
    const Instance *instance = evaluator->instance;
    const Cost each = instance->formulation.weights[term] *
                      (kind == GROUP ? resource_at(instance, GROUP, resource)->students : 1);
    Cost cost = 0;
    if (__builtin_mul_overflow(each, count, &cost))
        cost = INT64_MAX;
    if (cost == 0)
        return;
    evaluator->result.terms[term] = cost_add(evaluator->result.terms[term], cost);
    evaluator->result.score.cost = cost_add(evaluator->result.score.cost, cost);
    if (evaluator->listener)
        evaluator->listener(
            evaluator->context,
            &(Charge){.term = term, .kind = kind, .resource = resource, .day = day, .cost = cost});
}

static void gather(Evaluator *evaluator, Kind kind, int resource) {
    const IntList events = resource_at(evaluator->instance, kind, resource)->events;
    const PlacedEvents *all_placed = &evaluator->all_placed;
    evaluator->gathered_count = 0;
    for (int i = 0; i < events.count; i++)
        for (int at = all_placed->first[events.items[i]]; at < all_placed->first[events.items[i] + 1]; at++)
            evaluator->gathered[evaluator->gathered_count++] = &all_placed->items[at];
}

static int end_of(const Instance *instance, const PlacedEvent *placed) {
    return min_int(placed->place.period + instance->events[placed->event].duration, instance->periods);
}

static void fill_day(const Evaluator *evaluator, int day_number, Day *day) {
    day->load = 0;
    memset(day->taught, 0, (size_t)evaluator->instance->periods * sizeof *day->taught);
    for (int i = 0; i < evaluator->gathered_count; i++) {
        const PlacedEvent *placed = evaluator->gathered[i];
        if (placed->place.day != day_number)
            continue;
        for (int period = placed->place.period; period < end_of(evaluator->instance, placed); period++) {
            day->taught[period]++;
            day->load++;
        }
    }
}

static int count_gaps(const Day *day, const Instance *instance) {
    int gaps = 0, idle = 0;
    bool has_begun = false;
    for (int period = 0; period < instance->periods; period++) {
        if (day->taught[period] == 0) {
            idle += has_begun && !(instance->breaks >> period & 1);
            continue;
        }
        gaps = idle;
        has_begun = true;
    }
    return gaps;
}

static int count_busy(const Day *day, int periods) {
    int busy = 0;
    for (int period = 0; period < periods; period++)
        busy += day->taught[period] > 0;
    return busy;
}

static int count_long_runs(const Day *day, int periods) {
    int thirds = 0;
    for (int period = 2; period < periods; period++)
        thirds += day->taught[period] > 0 && day->taught[period - 1] > 0 && day->taught[period - 2] > 0;
    return thirds;
}

static int count_late(const Day *day, const Instance *instance) {
    int late = 0;
    for (int period = instance->late_from; period < instance->periods; period++)
        late += day->taught[period];
    return late;
}

static int count_isolated(const Day *day, int periods) {
    int isolated = 0;
    for (int period = 0; period < periods; period++)
        if ((period == 0 || day->taught[period - 1] == 0) &&
            (period + 1 == periods || day->taught[period + 1] == 0))
            isolated += day->taught[period];
    return isolated;
}

static int64_t count_travel(const Evaluator *evaluator, int day) {
    const Instance *instance = evaluator->instance;
    int64_t pairs = 0;
    for (int i = 0; i < evaluator->gathered_count; i++) {
        const PlacedEvent *from = evaluator->gathered[i];
        for (int j = 0; from->place.day == day && j < evaluator->gathered_count; j++) {
            const PlacedEvent *to = evaluator->gathered[j];
            if (to->place.day == day && resource_at(instance, ROOM, from->place.room)->building !=
                                            resource_at(instance, ROOM, to->place.room)->building)
                pairs += periods_count(placed_periods(instance, from) << 1 & placed_periods(instance, to));
        }
    }
    return pairs;
}

static void score_group(Evaluator *evaluator, int group) {
    const Instance *instance = evaluator->instance;
    gather(evaluator, GROUP, group);
    for (int d = 0; d < instance->days; d++) {
        Day day;
        fill_day(evaluator, d, &day);
        if (day.load == 0)
            continue;
        charge(evaluator, STUDENT_GAPS, GROUP, group, d, count_gaps(&day, instance));
        charge(evaluator, STUDENT_LOAD, GROUP, group, d,
               max_int(instance->min_daily - day.load, 0) + max_int(day.load - instance->max_daily, 0));
        charge(evaluator, LATE_PERIODS, GROUP, group, d, count_late(&day, instance));
        if (weighs(evaluator, ISOLATED_LECTURES))
            charge(evaluator, ISOLATED_LECTURES, GROUP, group, d, count_isolated(&day, instance->periods));
        if (weighs(evaluator, TRAVEL_DISTANCE))
            charge(evaluator, TRAVEL_DISTANCE, GROUP, group, d, count_travel(evaluator, d));
        if (weighs(evaluator, LAST_PERIOD))
            charge(evaluator, LAST_PERIOD, GROUP, group, d, day.taught[instance->periods - 1] > 0);
        if (weighs(evaluator, LONG_RUNS))
            charge(evaluator, LONG_RUNS, GROUP, group, d, count_long_runs(&day, instance->periods));
        if (weighs(evaluator, SINGLE_DAYS))
            charge(evaluator, SINGLE_DAYS, GROUP, group, d, count_busy(&day, instance->periods) == 1);
    }
}

static void score_lecturer(Evaluator *evaluator, int lecturer) {
    int teaching_days = 0;
    gather(evaluator, LECTURER, lecturer);
    for (int d = 0; d < evaluator->instance->days; d++) {
        Day day;
        fill_day(evaluator, d, &day);
        if (day.load == 0)
            continue;
        teaching_days++;
        charge(evaluator, LECTURER_GAPS, LECTURER, lecturer, d, count_gaps(&day, evaluator->instance));
    }
    charge(evaluator, LECTURER_DAYS, LECTURER, lecturer, -1, max_int(teaching_days - 1, 0));
}

static int count_unpaired(const Evaluator *evaluator, int day) {
    int load = 0, unpaired = 0;
    for (int i = 0; i < evaluator->gathered_count; i++) {
        const PlacedEvent *placed = evaluator->gathered[i];
        if (placed->place.day != day)
            continue;
        Periods in_room = 0;
        for (int j = 0; j < evaluator->gathered_count; j++) {
            const PlacedEvent *other = evaluator->gathered[j];
            if (other->place.day == day && other->place.room == placed->place.room)
                in_room |= placed_periods(evaluator->instance, other);
        }
        const Periods own = placed_periods(evaluator->instance, placed);
        load += periods_count(own);
        unpaired += periods_count(own & ~(in_room << 1 | in_room >> 1));
    }
    return load >= 2 ? unpaired : 0;
}

static void score_course(Evaluator *evaluator, int number) {
    const Instance *instance = evaluator->instance;
    const Resource *course = resource_at(instance, COURSE, number);
    gather(evaluator, COURSE, number);
    uint64_t days = 0;
    int rooms = 0;
    for (int i = 0; i < evaluator->gathered_count; i++) {
        const PlacedEvent *placed = evaluator->gathered[i];
        const Place place = placed->place;
        const int64_t periods = end_of(instance, placed) - place.period;
        const int standing =
            instance->events[placed->event].students - resource_at(instance, ROOM, place.room)->capacity;
        charge(evaluator, ROOM_CAPACITY, ROOM, place.room, place.day, periods * max_int(standing, 0));
        charge(evaluator, ROOM_SUITABILITY, ROOM, place.room, place.day,
               periods * room_is_unsuitable(course, place.room));
        days |= UINT64_C(1) << place.day;
        rooms += evaluator->room_seen_in[place.room] != number + 1;
        evaluator->room_seen_in[place.room] = number + 1;
    }
    charge(evaluator, MIN_WORKING_DAYS, COURSE, number, -1,
           max_int(course->min_days - __builtin_popcountll(days), 0));
    charge(evaluator, ROOM_STABILITY, COURSE, number, -1, max_int(rooms - 1, 0));
    for (int d = 0; course->double_lectures && weighs(evaluator, DOUBLE_LECTURES) && d < instance->days; d++)
        charge(evaluator, DOUBLE_LECTURES, COURSE, number, d, count_unpaired(evaluator, d));
}

Evaluation evaluator_run(Evaluator *evaluator, const Timetable *timetable) {
    const Instance *instance = evaluator->instance;
    evaluator->result = (Evaluation){0};
    placed_events_update(&evaluator->all_placed, instance, timetable);
    memset(evaluator->room_seen_in, 0, (size_t)instance->resources[ROOM].count * sizeof(int));
    for (int e = 0; e < instance->event_count; e++)
        evaluator->result.score.unplaced += !is_placed(timetable->places[e]);
    if (instance->ranks_by_distance)
        evaluator->result.score.distance = distance_to_feasibility(instance, timetable);
    for (int i = 0; i < instance->resources[GROUP].count; i++)
        score_group(evaluator, i);
    for (int i = 0; i < instance->resources[LECTURER].count; i++)
        score_lecturer(evaluator, i);
    for (int i = 0; i < instance->resources[COURSE].count; i++)
        score_course(evaluator, i);
    return evaluator->result;
}

Evaluation evaluate(const Instance *instance, const Timetable *timetable) {
    Pool pool = {0};
    Evaluator evaluator = evaluator_new(&pool, instance, timetable);
    const Evaluation result = evaluator_run(&evaluator, timetable);
    pool_free(&pool);
    return result;
}

double cost_ceiling(const Instance *instance) {
    /* No term counts more than a week's periods for each student, lecturer or course, or more than
       every student's seat in every period taught. */
    double units = instance->resources[LECTURER].count + instance->resources[COURSE].count, seats = 0,
           weights = 0;
    for (int i = 0; i < instance->resources[GROUP].count; i++)
        units += resource_at(instance, GROUP, i)->students;
    for (int e = 0; e < instance->event_count; e++)
        seats += (instance->events[e].students + 1.0) * instance->events[e].duration;
    for (int term = 0; term < TERM_COUNT; term++)
        weights += (double)instance->formulation.weights[term];
    return 1 +
           weights * (units * instance->days * (instance->periods + instance->min_daily + MOST_DAYS) + seats);
}
