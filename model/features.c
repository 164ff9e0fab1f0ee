#include "model/features.h"

#include "support/number.h"

/* Above this many events, evenly spaced ones stand for all: the work grows with their square. */
enum { MOST_EXAMINED = 2000 };

static int count_conflicts(const Instance *instance, int event, int *seen_by) {
    int conflicts = 0;
    seen_by[event] = event + 1;
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        const IntList attendees = instance->events[event].attendees[kind];
        for (int i = 0; i < attendees.count && conflicts < instance->event_count - 1; i++) {
            const IntList others = resource_at(instance, kind, attendees.items[i])->events;
            for (int j = 0; j < others.count; j++) {
                conflicts += seen_by[others.items[j]] != event + 1;
                seen_by[others.items[j]] = event + 1;
            }
        }
    }
    return conflicts;
}

Features instance_features(const Instance *instance) {
    const int events = instance->event_count, rooms = instance->resources[ROOM].count,
              stride = 1 + events / MOST_EXAMINED;
    const double periods = instance->days * (instance->periods - periods_count(instance->breaks));
    Pool pool = {0};
    int *seen_by = NEW(&pool, int, events), examined = 0;
    Features sums = {0};
    for (int e = 0; e < events; e++) {
        const Event *event = &instance->events[e];
        sums.occupancy += event->duration;
        if (e % stride != 0)
            continue;
        examined++;
        sums.conflicts += count_conflicts(instance, e, seen_by);
        for (int day = 0; day < instance->days; day++)
            sums.availability +=
                periods_count(periods_from(0, instance->periods) & ~event_unavailable(instance, event, day));
        for (int room = 0; room < rooms; room++)
            sums.suitability += resource_at(instance, ROOM, room)->capacity >= event->students &&
                                event_allows_room(instance, event, room);
    }
    pool_free(&pool);
    return (Features){.occupancy = sums.occupancy / (periods * rooms),
                      .conflicts = sums.conflicts / examined / max_int(events - 1, 1),
                      .availability = sums.availability / examined / periods,
                      .suitability = sums.suitability / examined / rooms};
}
