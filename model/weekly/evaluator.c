#include "model/weekly/evaluator.h"

#include "model/blame.h"
#include "model/weekly/terms.h"
#include "support/number.h"

_Static_assert(COUNT(((Evaluator *)0)->terms_by_scope) == SCOPE_COUNT, "a set of terms for each scope");

Evaluator evaluator_new(Pool *pool, const Instance *instance, const Timetable *timetable) {
    const int most_placed = instance->event_count + timetable->surplus_count;
    Evaluator evaluator = {.instance = instance,
                           .all_placed = placed_events_new(pool, instance, timetable),
                           .gathered = NEW(pool, const PlacedEvent *, most_placed),
                           .of_day = NEW(pool, const PlacedEvent *, most_placed),
                           .parts = NEW(pool, double, most_placed)};
    evaluator_choose_terms(&evaluator, ALL_TERMS);
    return evaluator;
}

void evaluator_choose_terms(Evaluator *evaluator, TermSet terms) {
    terms &= terms_weighed(evaluator->instance);
    for (TermScope scope = 0; scope < SCOPE_COUNT; scope++)
        evaluator->terms_by_scope[scope] = terms & terms_of_scope(scope);
}

/* With no event placed, a course's events share its cost. With no event at all, every event does. */
static void blame_unplaced(const Evaluator *evaluator, const Resource *owner, Cost cost) {
    if (owner->events.count > 0) {
        cost_share(cost, owner->events, evaluator->blame);
        return;
    }
    const int count = evaluator->instance->event_count;
    for (int e = 0; e < count; e++)
        evaluator->blame[e] += cost_part(cost, e, count);
}

static void blame(const Evaluator *evaluator, Term term, const Agenda *agenda, int64_t count, Cost cost) {
    if (agenda->count == 0) {
        blame_unplaced(evaluator, agenda->owner, cost);
        return;
    }
    double *parts = evaluator->parts;
    for (int i = 0; i < agenda->count; i++)
        parts[i] = TERMS[term].blame ? 0 : (double)count / agenda->count;
    if (TERMS[term].blame)
        TERMS[term].blame(agenda, parts);
    RunningShares shares = {.each = (double)cost / (double)count};
    for (int i = 0; i < agenda->count; i++)
        evaluator->blame[agenda->events[i]->event] += next_share(&shares, parts[i]);
}

/* `where` says who is charged, and for which day. */
static void charge(Evaluator *evaluator, TermScope scope, const Agenda *agenda, Charge where) {
    int students = 1;
    if (scope == SCOPE_GROUP_DAY)
        students = agenda->owner->students;
    for (TermSet left = evaluator->terms_by_scope[scope]; left; left &= left - 1) {
        const Term term = terms_first(left);
        const int64_t count = TERMS[term].count(agenda);
        Cost cost = 0;
        if (__builtin_mul_overflow(agenda->instance->formulation.weights[term] * students, count, &cost))
            cost = INT64_MAX;
        if (cost == 0)
            continue;
        evaluator->result.terms[term] = cost_add(evaluator->result.terms[term], cost);
        evaluator->result.score.cost = cost_add(evaluator->result.score.cost, cost);
        where.term = term;
        where.cost = cost;
        if (evaluator->listener)
            evaluator->listener(evaluator->context, &where);
        if (evaluator->blame)
            blame(evaluator, term, agenda, count, cost);
    }
}

static Agenda week_of(Evaluator *evaluator, Kind kind, int resource) {
    const Resource *owner = resource_at(evaluator->instance, kind, resource);
    const PlacedEvents *all_placed = &evaluator->all_placed;
    int count = 0;
    for (int i = 0; i < owner->events.count; i++) {
        const int event = owner->events.items[i];
        for (int at = all_placed->first[event]; at < all_placed->first[event + 1]; at++)
            evaluator->gathered[count++] = &all_placed->items[at];
    }
    return (Agenda){
        .instance = evaluator->instance, .owner = owner, .events = evaluator->gathered, .count = count};
}

static void charge_days(Evaluator *evaluator, TermScope scope, const Agenda *week, Kind kind, int resource) {
    const Instance *instance = evaluator->instance;
    if (!evaluator->terms_by_scope[scope])
        return;
    for (int d = 0; d < instance->days; d++) {
        int count = 0;
        for (int i = 0; i < week->count; i++) {
            evaluator->of_day[count] = week->events[i];
            count += week->events[i]->place.day == d;
        }
        if (count == 0)
            continue;
        int taught[MOST_PERIODS];
        const Agenda day = agenda_of_day(instance, week->owner, evaluator->of_day, count, taught);
        charge(evaluator, scope, &day, (Charge){.kind = kind, .resource = resource, .day = d});
    }
}

static void score_group(Evaluator *evaluator, int group) {
    const Agenda week = week_of(evaluator, GROUP, group);
    charge_days(evaluator, SCOPE_GROUP_DAY, &week, GROUP, group);
}

static void score_lecturer(Evaluator *evaluator, int lecturer) {
    const Agenda week = week_of(evaluator, LECTURER, lecturer);
    charge_days(evaluator, SCOPE_LECTURER_DAY, &week, LECTURER, lecturer);
    charge(evaluator, SCOPE_LECTURER_WEEK, &week,
           (Charge){.kind = LECTURER, .resource = lecturer, .day = -1});
}

static void score_course(Evaluator *evaluator, int course) {
    const Agenda week = week_of(evaluator, COURSE, course);
    for (int i = 0; i < week.count; i++) {
        const Agenda event = {
            .instance = week.instance, .owner = week.owner, .events = &week.events[i], .count = 1};
        const Place place = week.events[i]->place;
        charge(evaluator, SCOPE_EVENT, &event,
               (Charge){.kind = ROOM, .resource = place.room, .day = place.day});
    }
    charge(evaluator, SCOPE_COURSE_WEEK, &week, (Charge){.kind = COURSE, .resource = course, .day = -1});
    charge_days(evaluator, SCOPE_COURSE_DAY, &week, COURSE, course);
}

Evaluation evaluator_run(Evaluator *evaluator, const Timetable *timetable) {
    const Instance *instance = evaluator->instance;
    const TermSet *terms = evaluator->terms_by_scope;
    evaluator->result = (Evaluation){0};
    placed_events_update(&evaluator->all_placed, instance, timetable);
    for (int e = 0; e < instance->event_count; e++)
        evaluator->result.score.unplaced += !is_placed(timetable->places[e]);
    if (instance->ranks_by_distance)
        evaluator->result.score.distance = distance_to_feasibility(instance, timetable);
    if (terms[SCOPE_GROUP_DAY])
        for (int i = 0; i < instance->resources[GROUP].count; i++)
            score_group(evaluator, i);
    if (terms[SCOPE_LECTURER_DAY] | terms[SCOPE_LECTURER_WEEK])
        for (int i = 0; i < instance->resources[LECTURER].count; i++)
            score_lecturer(evaluator, i);
    if (terms[SCOPE_EVENT] | terms[SCOPE_COURSE_WEEK] | terms[SCOPE_COURSE_DAY])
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
