#include "algorithms/direct/landscapes/weekly_common.h"

Periods weekly_open_periods(const Instance *instance, int day) {
    Periods with_room = 0, with_event = 0, with_fixed = 0;
    for (int room = 0; room < instance->resources[ROOM].count; room++)
        with_room |= ~resource_unavailable(resource_at(instance, ROOM, room), day);
    for (const Event *event = instance->events; event < instance->events + instance->event_count; event++) {
        if (event->fixed.day == day)
            with_fixed |= periods_from(event->fixed.period, event->duration);
        if (with_room & ~with_event & periods_from(0, instance->periods))
            with_event |= ~event_unavailable(instance, event, day);
    }
    return (with_room & with_event & periods_from(0, instance->periods)) | with_fixed;
}

Periods weekly_used_periods(const Instance *instance) {
    Periods used = 0;
    for (int day = 0; day < instance->days; day++)
        used |= weekly_open_periods(instance, day);
    return used;
}

int weekly_open_slot_count(const Instance *instance) {
    int count = 0;
    for (int day = 0; day < instance->days; day++)
        count += periods_count(weekly_open_periods(instance, day));
    return count;
}

void weekly_landscape_init(Landscape *landscape, const LandscapeKind *kind, Search *search,
                           const Engine *engine) {
    int64_t attendances = 0;
    for (int e = 0; e < engine->event_count; e++)
        attendances += engine->facts[e].attendee_count;
    landscape_init(landscape, kind, search);
    landscape->size = (int64_t)engine->event_count * max_int(1, weekly_open_slot_count(engine->instance));
    landscape->moves_per_poll /= (int)(1 + attendances / engine->event_count / 64);
    landscape->unit = engine_cost_unit(engine);
}

IntList weekly_relatives(Landscape *landscape, const Solution *solution, int event, Relation relation,
                         int *list) {
    const Instance *instance = landscape->search->instance;
    const IntList groups = instance->events[event].attendees[GROUP];
    if (relation == SAME_CURRICULUM && groups.count > 0)
        return resource_at(instance, GROUP, groups.items[landscape_draw(landscape, groups.count)])->events;
    if (relation == SAME_CURRICULUM)
        return resource_at(instance, COURSE, instance->events[event].course)->events;
    int span = landscape->positions_per_day;
    if (relation == SAME_SLOT)
        span /= instance->periods;
    const int *positions = solution->positions;
    int count = 0;
    for (int other = 0; other < landscape->events; other++)
        if (positions[other] != NO_POSITION && positions[other] / span == positions[event] / span)
            list[count++] = other;
    return (IntList){list, count};
}

static bool holds(IntList list, int item) {
    for (int i = 0; i < list.count; i++)
        if (list.items[i] == item)
            return true;
    return false;
}

bool weekly_are_ordered(const Landscape *landscape, int one, int other) {
    const Event *event = &landscape->search->instance->events[one];
    return holds(event->predecessors, other) || holds(event->successors, other);
}

TermSet weekly_blamed_terms(const Blame *blame) {
    if (blame->term == EVERY_TERM)
        return ALL_TERMS;
    if (blame->term == TERM_OF_CLASHES)
        return 0;
    return TERM_BIT(blame->term);
}

void weekly_blame(const Landscape *landscape, Evaluator **evaluator, Place *places, TermSet terms,
                  const Blame *blame) {
    const Search *search = landscape->search;
    const Timetable timetable = {.places = places};
    if (!(terms & terms_weighed(search->instance)))
        return;
    if (!*evaluator) {
        *evaluator = NEW(search->pool, Evaluator, 1);
        **evaluator = evaluator_new(search->pool, search->instance, &timetable);
    }
    evaluator_choose_terms(*evaluator, terms);
    (*evaluator)->blame = blame->of_each_event;
    const Evaluation evaluation = evaluator_run(*evaluator, &timetable);
    if (!blame->of_each_term)
        return;
    for (Term term = 0; term < TERM_COUNT; term++)
        blame->of_each_term[term] += evaluation.terms[term];
}

int weekly_position_at(const Landscape *landscape, Place place, int rooms) {
    const Instance *instance = landscape->search->instance;
    if (place.day < 0 || place.day >= instance->days || place.period < 0 || place.period >= instance->periods)
        return NO_POSITION;
    if (rooms == 0 && place.room == -1)
        return slot_of(instance, place);
    if (place.room >= 0 && place.room < rooms)
        return slot_of(instance, place) * rooms + place.room;
    return NO_POSITION;
}
