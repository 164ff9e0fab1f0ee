/* Whether an event may take a time or a room, and noting that it does. */
#pragma once

#include "algorithms/direct/landscapes/places/conflicts.h"

static inline Place place_of(const ConflictTable *table, int slot, int room) {
    return (Place){table->slot_places[slot].day, table->slot_places[slot].period, room};
}

static inline void add_move(const ConflictTable *table, Change *change, int event, int slot, int room) {
    const EventState *own = &table->states[event];
    change->moves[change->count++] =
        (Move){event, place_of(table, own->slot, own->room), place_of(table, slot, room)};
}

static inline bool allows(const ConflictTable *table, int event, int room) {
    const Instance *instance = table->engine->instance;
    return table->states[event].takes_any_room || event_allows_room(instance, &instance->events[event], room);
}

/* The tags of the other events that clash with this one in a slot. */
static inline uint32_t blockers_at(const EventState *own, int event, int slot) {
    return own->cells[slot] - tag_of(event) * ((unsigned)(slot - own->slot) < (unsigned)own->duration);
}

/* These two ask whether the event may start in a slot once `partner` has left. */
static inline bool time_is_free(const ConflictTable *table, int event, int slot, int partner) {
    const EventState *own = &table->states[event];
    if (own->duration > 1 && table->slot_places[slot].period + own->duration > table->engine->periods)
        return false;
    for (int at = slot; at < slot + own->duration; at++) {
        const uint32_t blockers = blockers_at(own, event, at);
        if (blockers != 0 && blockers != tag_of(partner))
            return false;
    }
    return true;
}

static inline bool room_is_free(const ConflictTable *table, int event, int slot, int room, int partner) {
    for (int at = slot; at < slot + table->states[event].duration; at++) {
        const int occupant = occupant_at(table, at, room);
        if (occupant != VACANT && occupant != event && occupant != partner)
            return false;
    }
    return true;
}

/* The event's rooms that have the seats, from the smallest on, and then the others, from the largest on. */
static inline int room_in_turn(const ConflictTable *table, int event, int turn) {
    const EventFacts *facts = &table->engine->facts[event];
    const int index = table->states[event].first_roomy + turn;
    if (index < facts->room_count)
        return facts->rooms[index];
    return facts->rooms[facts->room_count - 1 - turn];
}
