#include "algorithms/direct/neighbourhoods/conflicts.h"

#include "support/number.h"

static void mark(ConflictTable *table, int event, bool present) {
    const Assignment *assignment = &table->assignments[event];
    const uint32_t tag = present ? tag_of(event) : -tag_of(event);
    const int *conflicting = assignment->conflicting.items, count = assignment->conflicting.count;
    for (int slot = assignment->slot; slot < assignment->slot + assignment->duration; slot++) {
        uint32_t *cells = table->cells + slot;
        for (int i = 0; i < count; i++)
            cells[conflicting[i]] += tag;
        table->occupants[slot * table->rooms + assignment->room] = present ? event : VACANT;
        table->occupant_rows[slot * table->rooms + assignment->room] =
            (uint8_t)(assignment->row % SIGNATURE_BITS);
    }
}

void conflict_table_put(ConflictTable *table, int event, Place place) {
    table->assignments[event].slot = place.day * table->engine->periods + place.period;
    table->assignments[event].room = place.room;
    table->assignments[event].movable = !table->engine->tasks[event].fixed;
    mark(table, event, true);
}

void conflict_table_lift(ConflictTable *table, int event) {
    mark(table, event, false);
    table->assignments[event].movable = false;
}

void conflict_table_list_movable(ConflictTable *table) {
    table->movable.count = 0;
    for (int e = 0; e < table->engine->event_count; e++)
        if (table->assignments[e].movable)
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

static Assignment new_assignment(Pool *pool, const Schedule *base, int event, uint32_t *cells) {
    const Engine *engine = base->engine;
    const Task *task = &engine->tasks[event];
    uint16_t *starts = NEW(pool, uint16_t, engine->days * engine->periods);
    Assignment assignment = {.cells = cells, .starts = starts, .duration = task->duration};
    for (int day = 0; day < engine->days; day++) {
        const Periods free = schedule_free_starts(base, event, day);
        for (int period = 0; period < engine->periods; period++) {
            if (free >> period & 1)
                starts[assignment.start_count++] = (uint16_t)(day * engine->periods + period);
            if (task->closed[day] >> period & 1)
                cells[day * engine->periods + period] = CLOSED;
        }
    }
    return assignment;
}

static bool add_assignments(Pool *pool, ConflictTable *table, const Schedule *base, Referee *referee) {
    const Engine *engine = table->engine;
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
        const Task *task = &engine->tasks[e];
        Assignment *assignment = &table->assignments[e];
        if (e > 0 && rows[e] == rows[e - 1])
            *assignment = assignment[-1];
        else {
            *assignment = new_assignment(pool, base, e, &table->cells[rows[e] * slots]);
            assignment->row = rows[e];
            assignment->conflicting = find_conflicting(pool, engine->instance, e, rows, listed_for);
            for (int i = 0; i < assignment->conflicting.count; i++) {
                const int bit = assignment->conflicting.items[i] / slots % SIGNATURE_BITS;
                table->conflicting_rows[rows[e]].words[bit / 64] |= UINT64_C(1) << bit % 64;
            }
        }
        assignment->takes_any_room = task->room_count == engine->room_count;
        assignment->first_roomy = 0;
        while (assignment->first_roomy + 1 < task->room_count &&
               engine->seats[task->rooms[assignment->first_roomy]] < task->students)
            assignment->first_roomy++;
    }
    return true;
}

ConflictTable conflict_table_new(Pool *pool, const Schedule *base, Referee *referee) {
    const Engine *engine = base->engine;
    const int slots = engine->days * engine->periods;
    ConflictTable table = {.engine = engine,
                           .assignments = NEW(pool, Assignment, engine->event_count),
                           .occupants = NEW(pool, int, slots * engine->room_count),
                           .occupant_rows = NEW(pool, uint8_t, slots * engine->room_count),
                           .slot_places = NEW(pool, Place, slots),
                           .rooms = engine->room_count};
    for (int slot = 0; slot < slots; slot++) {
        const Place place = table.slot_places[slot] =
            (Place){slot / engine->periods, slot % engine->periods, 0};
        for (int room = 0; room < table.rooms; room++)
            table.occupants[slot * table.rooms + room] =
                resource_unavailable(resource_at(engine->instance, ROOM, room), place.day) >> place.period & 1
                    ? SHUT
                    : VACANT;
    }
    table.movable.items = NEW(pool, int, engine->event_count);
    if (!add_assignments(pool, &table, base, referee))
        return table;
    for (int e = 0; e < engine->event_count; e++)
        if (is_placed(base->places[e]))
            conflict_table_put(&table, e, base->places[e]);
    return table;
}

static bool clash(const ConflictTable *table, const Assignment *assignment, int other) {
    const int row = (int)(table->assignments[other].cells - table->cells);
    bool found = false;
    for (int i = 0; i < assignment->conflicting.count; i++)
        found |= assignment->conflicting.items[i] == row;
    return found;
}

int list_blockers(const ConflictTable *table, int event, int slot, int *blockers, int most) {
    const Assignment *assignment = &table->assignments[event];
    const uint64_t *conflicting = table->conflicting_rows[assignment->row].words;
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
            if (table->row_count > SIGNATURE_BITS && !clash(table, assignment, other))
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
