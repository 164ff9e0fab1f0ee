#include "algorithms/direct/landscapes/relaxed/clashes.h"

#include "model/blame.h"

#include <assert.h>

/* In a post-enrolment instance a pair counts once for each student that its events share. */
static const int *count_shared(Pool *pool, const ConflictTable *table, int event, int *shared_with_row) {
    const Engine *engine = table->engine;
    const Instance *instance = engine->instance;
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        const IntList attendees = instance->events[event].attendees[kind];
        for (int i = 0; i < attendees.count; i++) {
            const IntList events = resource_at(instance, kind, attendees.items[i])->events;
            for (int j = 0; j < events.count; j++) {
                const int row = table->states[events.items[j]].row;
                shared_with_row[row] += j == 0 || row != table->states[events.items[j - 1]].row;
            }
        }
    }
    const IntList conflicting = table->states[event].conflicting;
    int *counts = NEW(pool, int, conflicting.count);
    for (int i = 0; i < conflicting.count; i++) {
        const int row = conflicting.items[i] / (engine->days * engine->periods);
        counts[i] = shared_with_row[row];
        shared_with_row[row] = 0;
    }
    return counts;
}

Clashes clashes_new(Pool *pool, ConflictTable *table) {
    const Engine *engine = table->engine;
    const int slots = engine->days * engine->periods;
    const EventState *last = &table->states[engine->event_count - 1];
    table->next_occupants = NEW(pool, int, last->first_period + last->duration);
    table->surplus = NEW(pool, int, slots);
    Clashes clashes = {.table = table,
                       .in_room = NEW(pool, int, slots * table->rooms),
                       .is_placed = NEW(pool, bool, engine->event_count)};
    if (!engine->instance->post_enrolment)
        return clashes;
    clashes.pair_counts = NEW(pool, const int *, table->row_count);
    int *shared_with_row = NEW(pool, int, table->row_count);
    for (int e = 0; e < engine->event_count; e++)
        if (!clashes.pair_counts[table->states[e].row])
            clashes.pair_counts[table->states[e].row] = count_shared(pool, table, e, shared_with_row);
    return clashes;
}

static void mark_cells(const Clashes *clashes, const EventState *own, int slot, int step) {
    uint32_t *cells = clashes->table->cells + slot;
    const int *rows = own->conflicting.items, count = own->conflicting.count;
    if (!clashes->pair_counts) {
        for (int i = 0; i < count; i++)
            cells[rows[i]] += (uint32_t)step;
        return;
    }
    const int *pair_counts = clashes->pair_counts[own->row];
    for (int i = 0; i < count; i++)
        cells[rows[i]] += (uint32_t)(step * pair_counts[i]);
}

/* What one more event adds in a room with so many. Post-enrolment counts pairs. */
static int room_clashes(const Clashes *clashes, int occupants) {
    if (clashes->pair_counts)
        return occupants;
    return occupants > 0;
}

static int count_out_of_order(const Clashes *clashes, int event) {
    const EventState *states = clashes->table->states;
    const Event *own = &clashes->table->engine->instance->events[event];
    int count = 0;
    for (int i = 0; i < own->predecessors.count; i++) {
        const int other = own->predecessors.items[i];
        count += clashes->is_placed[other] && states[other].slot >= states[event].slot;
    }
    for (int i = 0; i < own->successors.count; i++) {
        const int other = own->successors.items[i];
        count += clashes->is_placed[other] && states[other].slot <= states[event].slot;
    }
    return count;
}

static void note_first_occupant(const ConflictTable *table, int cell) {
    if (table->occupants[cell] >= 0)
        table->occupant_rows[cell] = (uint8_t)(table->states[table->occupants[cell]].row % SIGNATURE_BITS);
}

void clashes_put(Clashes *clashes, int event, Place place) {
    ConflictTable *table = clashes->table;
    EventState *own = &table->states[event];
    own->slot = slot_of(table->engine->instance, place);
    own->room = place.room;
    own->movable = !table->engine->facts[event].fixed;
    for (int slot = own->slot; slot < own->slot + own->duration; slot++) {
        const int cell = slot * table->rooms + own->room;
        assert(own->cells[slot] < CLOSED && table->occupants[cell] != SHUT);
        clashes->of_attendees += own->cells[slot];
        mark_cells(clashes, own, slot, 1);
        clashes->of_rooms += room_clashes(clashes, clashes->in_room[cell]);
        table->surplus[slot] += clashes->in_room[cell] > 0;
        clashes->in_room[cell]++;
        *link_after(table, event, slot) = table->occupants[cell];
        table->occupants[cell] = event;
        note_first_occupant(table, cell);
    }
    if (table->engine->instance->has_precedence)
        clashes->of_order += count_out_of_order(clashes, event);
    clashes->is_placed[event] = true;
}

void clashes_lift(Clashes *clashes, int event) {
    ConflictTable *table = clashes->table;
    EventState *own = &table->states[event];
    assert(clashes->is_placed[event]);
    clashes->is_placed[event] = false;
    own->movable = false;
    if (table->engine->instance->has_precedence)
        clashes->of_order -= count_out_of_order(clashes, event);
    for (int slot = own->slot; slot < own->slot + own->duration; slot++) {
        const int cell = slot * table->rooms + own->room;
        mark_cells(clashes, own, slot, -1);
        clashes->of_attendees -= own->cells[slot];
        clashes->in_room[cell]--;
        table->surplus[slot] -= clashes->in_room[cell] > 0;
        clashes->of_rooms -= room_clashes(clashes, clashes->in_room[cell]);
        int *link = &table->occupants[cell];
        while (*link != event)
            link = link_after(table, *link, slot);
        *link = *link_after(table, event, slot);
        note_first_occupant(table, cell);
    }
}

static inline int count_of_pair(const Clashes *clashes, const EventState *one, const EventState *other) {
    const ConflictTable *table = clashes->table;
    const bool may_clash = rows_may_clash(table, one, other);
    if (!may_clash || (!clashes->pair_counts && table->row_count <= SIGNATURE_BITS))
        return may_clash;
    const int first_cell = (int)(other->cells - table->cells);
    for (int i = 0; i < one->conflicting.count; i++) {
        if (one->conflicting.items[i] != first_cell)
            continue;
        if (!clashes->pair_counts)
            return 1;
        return clashes->pair_counts[one->row][i];
    }
    return 0;
}

/* The periods that two events would share if they began in these slots. */
static inline int overlap(const EventState *one, int slot, const EventState *other, int other_slot) {
    return max_int(0,
                   min_int(slot + one->duration, other_slot + other->duration) - max_int(slot, other_slot));
}

/* If all the others stay. */
static inline int64_t added_alone(const Clashes *clashes, const EventState *own, int slot) {
    int64_t added =
        (int64_t)clashes_with_itself(clashes, own) * (own->duration - overlap(own, slot, own, own->slot));
    for (int i = 0; i < own->duration; i++)
        added += (int64_t)own->cells[slot + i] - own->cells[own->slot + i];
    return added;
}

int64_t clashes_added(const Clashes *clashes, const Change *change) {
    const Instance *instance = clashes->table->engine->instance;
    const EventState *one = &clashes->table->states[change->moves[0].event];
    const int slot = slot_of(instance, change->moves[0].to);
    if (change->count == 1)
        return added_alone(clashes, one, slot);
    assert(change->count == 2);
    const EventState *other = &clashes->table->states[change->moves[1].event];
    const int other_slot = slot_of(instance, change->moves[1].to);
    const int with_each_other =
        overlap(one, slot, other, other_slot) + overlap(one, one->slot, other, other->slot) -
        overlap(one, slot, other, other->slot) - overlap(one, one->slot, other, other_slot);
    return added_alone(clashes, one, slot) + added_alone(clashes, other, other_slot) +
           (int64_t)with_each_other * count_of_pair(clashes, one, other);
}

/* Half of each pair that it is in, and an equal part of its room's clashes. */
static double clashes_of(const Clashes *clashes, int event) {
    const ConflictTable *table = clashes->table;
    const EventState *own = &table->states[event];
    double count = count_out_of_order(clashes, event) / 2.0;
    for (int slot = own->slot; slot < own->slot + own->duration; slot++) {
        const int occupants = clashes->in_room[slot * table->rooms + own->room];
        count += ((double)own->cells[slot] - clashes_with_itself(clashes, own)) / 2;
        if (clashes->pair_counts)
            count += (occupants - 1.0) / 2;
        else
            count += (occupants - 1.0) / occupants;
    }
    return count;
}

void clashes_blame(const Clashes *clashes, Cost cost, Cost *of_each_event) {
    if (cost == 0)
        return;
    assert(clashes_total(clashes) > 0);
    RunningShares shares = {.each = (double)cost / (double)clashes_total(clashes)};
    for (int e = 0; e < clashes->table->engine->event_count; e++)
        if (clashes->is_placed[e])
            of_each_event[e] += next_share(&shares, clashes_of(clashes, e));
}
