#include "algorithms/direct/landscapes/places/conflicts.h"

#include "support/number.h"

#include <assert.h>

static void mark(ConflictTable *table, int event, bool present) {
    const EventState *own = &table->states[event];
    uint32_t tag = tag_of(event);
    int occupant = event;
    if (!present) {
        tag = -tag;
        occupant = VACANT;
    }
    const int *conflicting = own->conflicting.items, count = own->conflicting.count;
    for (int slot = own->slot; slot < own->slot + own->duration; slot++) {
        uint32_t *cells = table->cells + slot;
        for (int i = 0; i < count; i++)
            cells[conflicting[i]] += tag;
        table->occupants[slot * table->rooms + own->room] = occupant;
        table->occupant_rows[slot * table->rooms + own->room] = (uint8_t)(own->row % SIGNATURE_BITS);
    }
}

void conflict_table_put(ConflictTable *table, int event, Place place) {
    table->states[event].slot = place.day * table->engine->periods + place.period;
    table->states[event].room = place.room;
    table->states[event].movable = !table->engine->facts[event].fixed;
    mark(table, event, true);
}

void conflict_table_lift(ConflictTable *table, int event) {
    mark(table, event, false);
    table->states[event].movable = false;
}

void conflict_table_list_movable(ConflictTable *table) {
    table->movable.count = 0;
    for (int e = 0; e < table->engine->event_count; e++)
        if (table->states[e].movable)
            table->movable.items[table->movable.count++] = e;
}

static IntList find_conflicting(Pool *pool, const Instance *instance, int event, const int *rows,
                                int *listed_for) {
    const int slots = instance->days * instance->periods;
    IntList conflicting = {0};
    listed_for[rows[event]] = event + 1;
    int_list_add(pool, &conflicting, rows[event] * slots);
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        const IntList attendees = instance->events[event].attendees[kind];
        for (int i = 0; i < attendees.count; i++) {
            const IntList events = resource_at(instance, kind, attendees.items[i])->events;
            for (int j = 0; j < events.count; j++) {
                if (listed_for[rows[events.items[j]]] != event + 1)
                    int_list_add(pool, &conflicting, rows[events.items[j]] * slots);
                listed_for[rows[events.items[j]]] = event + 1;
            }
        }
    }
    return conflicting;
}

static EventState new_event_state(Pool *pool, const Schedule *base, int event, uint32_t *cells,
                                  const Periods *with_room) {
    const Engine *engine = base->engine;
    const EventFacts *facts = &engine->facts[event];
    uint16_t *starts = NEW(pool, uint16_t, engine->days * engine->periods);
    EventState own = {.cells = cells, .starts = starts, .duration = facts->duration};
    for (int day = 0; day < engine->days; day++) {
        const Periods free = schedule_free_starts(base, event, day) & with_room[day];
        for (int period = 0; period < engine->periods; period++) {
            if (free >> period & 1)
                starts[own.start_count++] = (uint16_t)(day * engine->periods + period);
            if (facts->closed[day] >> period & 1)
                cells[day * engine->periods + period] = CLOSED;
        }
    }
    return own;
}

static bool add_event_states(Pool *pool, ConflictTable *table, const Schedule *base, Referee *referee) {
    const Engine *engine = table->engine;
    Periods with_room[MOST_DAYS] = {0};
    for (int room = 0; room < engine->room_count; room++)
        for (int day = 0; day < engine->days; day++)
            with_room[day] |= ~schedule_room_days(base, room)[day];
    const int slots = engine->days * engine->periods;
    int *rows = NEW(pool, int, engine->event_count), *listed_for = NEW(pool, int, engine->event_count);
    for (int e = 1; e < engine->event_count; e++)
        rows[e] = rows[e - 1] + !engine_events_alike(engine, e - 1, e);
    table->row_count = rows[engine->event_count - 1] + 1;
    table->cells = NEW(pool, uint32_t, table->row_count * slots);
    table->conflicting_rows = NEW(pool, Signature, table->row_count);
    for (int e = 0; e < engine->event_count; e++) {
        if (must_stop(referee))
            return false;
        const EventFacts *facts = &engine->facts[e];
        EventState *own = &table->states[e];
        if (e > 0 && rows[e] == rows[e - 1])
            *own = own[-1];
        else {
            *own = new_event_state(pool, base, e, &table->cells[rows[e] * slots], with_room);
            own->row = rows[e];
            own->conflicting = find_conflicting(pool, engine->instance, e, rows, listed_for);
            for (int i = 0; i < own->conflicting.count; i++) {
                const int bit = own->conflicting.items[i] / slots % SIGNATURE_BITS;
                table->conflicting_rows[rows[e]].words[bit / 64] |= UINT64_C(1) << bit % 64;
            }
        }
        if (e > 0)
            own->first_period = own[-1].first_period + own[-1].duration;
        else
            own->first_period = 0;
        own->takes_any_room = facts->room_count == engine->room_count;
        own->first_roomy = 0;
        while (own->first_roomy + 1 < facts->room_count &&
               engine->seats[facts->rooms[own->first_roomy]] < facts->students)
            own->first_roomy++;
    }
    return true;
}

ConflictTable conflict_table_new(Pool *pool, const Schedule *base, Referee *referee) {
    const Engine *engine = base->engine;
    const int slots = engine->days * engine->periods;
    ConflictTable table = {.engine = engine,
                           .states = NEW(pool, EventState, engine->event_count),
                           .occupants = NEW(pool, int, slots * engine->room_count),
                           .occupant_rows = NEW(pool, uint8_t, slots * engine->room_count),
                           .slot_places = NEW(pool, Place, slots),
                           .rooms = engine->room_count};
    for (int slot = 0; slot < slots; slot++) {
        const Place place = {slot / engine->periods, slot % engine->periods, 0};
        table.slot_places[slot] = place;
        for (int room = 0; room < table.rooms; room++) {
            const Periods closed = resource_unavailable(resource_at(engine->instance, ROOM, room), place.day);
            int *occupant = &table.occupants[slot * table.rooms + room];
            *occupant = VACANT;
            if (closed >> place.period & 1)
                *occupant = SHUT;
        }
    }
    table.movable.items = NEW(pool, int, engine->event_count);
    if (!add_event_states(pool, &table, base, referee))
        return table;
    for (int e = 0; e < engine->event_count; e++)
        if (is_placed(base->places[e]))
            conflict_table_put(&table, e, base->places[e]);
    return table;
}

bool events_clash(const ConflictTable *table, int event, int other) {
    const EventState *own = &table->states[event];
    const int row = (int)(table->states[other].cells - table->cells);
    bool found = false;
    for (int i = 0; i < own->conflicting.count; i++)
        found |= own->conflicting.items[i] == row;
    return found;
}

int list_blockers(const ConflictTable *table, int event, int slot, int *blockers, int most) {
    const EventState *own = &table->states[event];
    const uint64_t *conflicting = table->conflicting_rows[own->row].words;
    const int *occupants = &table->occupants[slot * table->rooms];
    const uint8_t *rows = &table->occupant_rows[slot * table->rooms];
    int count = 0;
    /* 64 rooms at a time and without branches, which here would be as good as random. */
    for (int first = 0; first < table->rooms; first += 64) {
        uint64_t suspects = 0;
        for (int room = min_int(table->rooms, first + 64); room-- > first;)
            suspects =
                suspects << 1 | (conflicting[rows[room] / 64] >> rows[room] % 64 & (occupants[room] >= 0));
        for (; suspects; suspects &= suspects - 1) {
            const int other = occupants[first + __builtin_ctzll(suspects)];
            if (table->row_count > SIGNATURE_BITS && !events_clash(table, event, other))
                continue;
            if (count == most)
                return -1;
            blockers[count++] = other;
        }
    }
    return count;
}

void conflict_table_apply(ConflictTable *table, const Change *change) {
    for (int i = 0; i < change->count; i++)
        mark(table, change->moves[i].event, false);
    for (int i = 0; i < change->count; i++)
        conflict_table_put(table, change->moves[i].event, change->moves[i].to);
}

void conflict_table_check(const ConflictTable *table, const Place *places) {
    const Engine *engine = table->engine;
    const int slots = engine->days * engine->periods;
    Pool pool = {0};
    uint32_t *cells = NEW(&pool, uint32_t, table->row_count * slots);
    int occupied = 0;
    for (int e = 0; e < engine->event_count; e++) {
        const EventState *own = &table->states[e];
        if (!is_placed(places[e]))
            continue;
        assert(own->slot == places[e].day * engine->periods + places[e].period &&
               own->room == places[e].room);
        for (int slot = own->slot; slot < own->slot + own->duration; slot++) {
            assert(occupant_at(table, slot, own->room) == e);
            for (int i = 0; i < own->conflicting.count; i++)
                cells[own->conflicting.items[i] + slot] += tag_of(e);
        }
        occupied += own->duration;
    }
    for (int i = 0; i < slots * table->rooms; i++)
        occupied -= table->occupants[i] >= 0;
    assert(occupied == 0);
    for (int i = 0; i < table->row_count * slots; i++)
        assert((table->cells[i] & ~CLOSED) == cells[i]);
    pool_free(&pool);
}
