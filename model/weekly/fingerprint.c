/* A hash of what an instance asks under its formulation, without its names, its files' spelling, or data that
 * no term uses. */
#include "model/weekly/problem.h"

#include "model/weekly/terms.h"
#include "support/hash.h"

static uint64_t with_list(uint64_t hash, IntList list) {
    hash = hash_bytes(hash, &list.count, sizeof list.count);
    if (list.count > 0)
        return hash_bytes(hash, list.items, (size_t)list.count * sizeof *list.items);
    return hash;
}

static uint64_t with_resource(uint64_t hash, const Instance *instance, const Resource *resource) {
    const Formulation *formulation = &instance->formulation;
    const Cost *weights = formulation->weights;
    const int numbers[] = {resource->students, resource->capacity,
                           weights[TRAVEL_DISTANCE] ? resource->building : 0,
                           weights[MIN_WORKING_DAYS] ? resource->min_days : 0,
                           weights[DOUBLE_LECTURES] && resource->double_lectures};
    hash = hash_bytes(hash, numbers, sizeof numbers);
    if (resource->unavailable)
        hash = hash_bytes(hash, resource->unavailable, (size_t)instance->days * sizeof(Periods));
    if (resource->unsuitable_rooms && (weights[ROOM_SUITABILITY] || formulation->suitability_required))
        hash = hash_bytes(hash, resource->unsuitable_rooms, (size_t)instance->resources[ROOM].count / 8 + 1);
    return hash;
}

uint64_t instance_fingerprint(const Instance *instance) {
    const Cost *weights = instance->formulation.weights;
    const int64_t rules[] = {instance->days,
                             instance->periods,
                             weights[STUDENT_LOAD] ? instance->min_daily : 0,
                             weights[STUDENT_LOAD] ? instance->max_daily : 0,
                             weights[LATE_PERIODS] ? instance->late_from : 0,
                             instance->daily_limits[LECTURER],
                             instance->daily_limits[GROUP],
                             (int64_t)instance->breaks,
                             instance->formulation.seats_required,
                             instance->ranks_by_distance};
    uint64_t hash = hash_bytes(0, rules, sizeof rules);
    /* Only the terms that weigh, so that a release with a new term changes no fingerprint. */
    for (int term = 0; term < TERM_COUNT; term++)
        if (weights[term] != 0)
            hash = hash_bytes(hash_text(hash, TERMS[term].name), &weights[term], sizeof(Cost));
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
        for (int i = 0; i < instance->resources[kind].count; i++)
            hash = with_resource(hash, instance, resource_at(instance, kind, i));
    for (const Event *event = instance->events; event < instance->events + instance->event_count; event++) {
        const int numbers[] = {event->course, event->duration, event->students, event->fixed.day,
                               event->fixed.period};
        const IntList lists[] = {event->attendees[LECTURER], event->attendees[GROUP], event->rooms,
                                 event->successors};
        hash = hash_bytes(hash, numbers, sizeof numbers);
        for (int i = 0; i < COUNT(lists); i++)
            hash = with_list(hash, lists[i]);
    }
    return hash;
}
