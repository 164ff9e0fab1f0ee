/* The measures by which papers describe an instance. */
#include "model/weekly/problem.h"

#include "support/number.h"

#include <string.h>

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

/* From 0 to 1. */
typedef struct {
    double occupancy, conflicts, availability, suitability;
} Shares;

static Shares shares_of(const Instance *instance) {
    const int events = instance->event_count, rooms = instance->resources[ROOM].count,
              stride = 1 + events / MOST_EXAMINED;
    const double periods = instance->days * (instance->periods - periods_count(instance->breaks));
    Pool pool = {0};
    int *seen_by = NEW(&pool, int, events), examined = 0;
    Shares sums = {0};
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
    return (Shares){sums.occupancy / (periods * rooms), sums.conflicts / examined / max_int(events - 1, 1),
                    sums.availability / examined / periods, sums.suitability / examined / rooms};
}

Features weekly_features(Pool *pool, const Problem *problem) {
    const Instance *instance = problem->instance;
    const Shares shares = shares_of(instance);
    const Feature all[] = {{"events", "Events", instance->event_count, 0},
                           {"courses", "Courses", instance->resources[COURSE].count, 0},
                           {"groups", "Groups", instance->resources[GROUP].count, 0},
                           {"lecturers", "Lect.", instance->resources[LECTURER].count, 0},
                           {"rooms", "Rooms", instance->resources[ROOM].count, 0},
                           {"days", "Days", instance->days, 0},
                           {"periods", "Per.", instance->periods, 0},
                           {"occupancy_percent", "Occ.", 100 * shares.occupancy, 1},
                           {"conflicts_percent", "Conf.", 100 * shares.conflicts, 1},
                           {"availability_percent", "Avail.", 100 * shares.availability, 1},
                           {"suitability_percent", "Suit.", 100 * shares.suitability, 1}};
    return (Features){memcpy(NEW(pool, Feature, COUNT(all)), all, sizeof all), COUNT(all),
                      "Groups are curricula, or students. Lect.: lecturers. Per.: periods a day. In percent, "
                      "Occ.: the rooms' periods that are needed; Conf.: the pairs of events that clash; "
                      "Avail. and Suit.: the periods open to an event, and the rooms that suit and seat it."};
}
