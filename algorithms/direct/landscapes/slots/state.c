#include "algorithms/direct/landscapes/slots/state.h"

#include <assert.h>
#include <string.h>

typedef int16_t Eight __attribute__((vector_size(16), aligned(2), may_alias));
typedef int16_t Sixteen __attribute__((vector_size(32), aligned(2), may_alias));

enum { WIDEST_DAY = 32 };

/* layout.c sees to it that every sum fits. */
ALWAYS_INLINE void spread_change(SlotState *state, const BusyDays *attendee, int day, uint32_t before,
                                 uint32_t after) {
    const DayTable *table = attendee->table;
    const int width = state->width;
    const int *row = attendee->rows.items;
    const int *end = row + attendee->rows.count;
    const int16_t scale = (int16_t)attendee->scale;
    int16_t *marginals = state->marginals + day * width;
    if (table->marginals && width == 8) {
        const Eight *known = (const Eight *)table->marginals, change = (known[after] - known[before]) * scale;
        for (; row < end; row++)
            *(Eight *)(marginals + *row) += change;
    } else if (table->marginals) {
        const Sixteen *known = (const Sixteen *)table->marginals,
                      change = (known[after] - known[before]) * scale;
        for (; row < end; row++)
            *(Sixteen *)(marginals + *row) += change;
    } else {
        int16_t change[WIDEST_DAY] = {0};
        for (int period = 0; period < state->period_count; period++)
            change[period] = (int16_t)(scale * (marginal_cost(table, after, period) -
                                                marginal_cost(table, before, period)));
        for (; row < end; row++)
            for (int at = 0; at < width; at += 16)
                *(Sixteen *)(marginals + *row + at) += *(const Sixteen *)(change + at);
    }
}

ALWAYS_INLINE void book(SlotState *state, const EventType *type, const Slot *slot, int step) {
    const int day = slot->day;
    const uint32_t own = 1U << slot->period;
    Cost units = 0, free_days = 0;
    for (int i = 0; i < type->attendees.count; i++) {
        BusyDays *attendee = &state->attendees[type->attendees.items[i]];
        const uint32_t before = attendee->busy[day];
        const uint32_t after = before ^ own;
        attendee->busy[day] = after;
        units += attendee->scale * (attendee->costs[after] - attendee->costs[before]);
        free_days += attendee->table->free_day * ((attendee->taught == 0) - (attendee->taught + step == 0));
        attendee->taught += step;
        if (!state->defers_marginals)
            spread_change(state, attendee, day, before, after);
    }
    state->score.cost += units * state->landscape.unit - free_days;
}

void slots_count_day(SlotState *state, const EventType *type, int day, int step) {
    CourseDays *days = type->days;
    const int missing = days->missing, on_day = days->on_day[day];
    days->missing += (on_day + step == 0) - (on_day == 0);
    days->on_day[day] = (uint8_t)(on_day + step);
    state->score.cost +=
        state->landscape.unit * state->day_weight * (max_int(days->missing, 0) - max_int(missing, 0));
    /* A course that needs two days or more has one type. */
    DayShift *shift = &state->day_shifts[type - state->types];
    shift->single ^= (uint32_t)((on_day == 1) | (on_day + step == 1)) << day;
    shift->used ^= (uint32_t)((on_day == 0) | (on_day + step == 0)) << day;
    if (type->needs_days && days->missing > 0)
        shift->costs[0] = -state->day_weight;
    else
        shift->costs[0] = 0;
    if (type->needs_days && days->missing >= 0)
        shift->costs[2] = state->day_weight;
    else
        shift->costs[2] = 0;
}

static VECTOR void book_with_vectors(SlotState *state, const EventType *type, const Slot *slot, int step) {
    book(state, type, slot, step);
}

void slots_book(SlotState *state, const EventType *type, const Slot *slot, int step) {
    if (state->uses_vectors)
        book_with_vectors(state, type, slot, step);
    else
        book(state, type, slot, step);
}

static void toggle(SlotState *state, int event, Slot *slot, int step) {
    const EventType *type = &state->types[state->type_of[event]];
    const Indices bit = (Indices)1 << state->index_of[event];
    Indices *clashes = slot->clashes;
    for (const int *other = type->conflicting.items, *end = other + type->conflicting.count; other < end;
         other++)
        clashes[*other] ^= bit;
    clashes[state->type_of[event]] ^= HOLDS_SAME_TYPE;
    slot->taken ^= bit;
    slot->hash += (uint64_t)step * type->rooms.key;
    state->unsettled.items[state->unsettled.count] = (int)(slot - state->slots);
    state->unsettled.count += !slot->is_unsettled;
    slot->is_unsettled = true;
    state->score.unplaced -= step;
    state->score.distance -= step * state->engine->facts[event].distance;
    state->score.cost += step * type->rooms.least;
    state->events_booked++;
    slots_book(state, type, slot, step);
    if (state->day_weight != 0)
        slots_count_day(state, type, slot->day, step);
}

void slots_put(SlotState *state, int event, int slot) {
    slots_put_at(state, event, slot, lowest_bit(~state->slots[slot].taken));
}

void slots_put_at(SlotState *state, int event, int slot, int index) {
    Slot *target = &state->slots[slot];
    assert(!(target->taken >> index & 1));
    state->index_of[event] = index;
    target->events[index] = event;
    target->types[index] = state->type_of[event];
    toggle(state, event, target, 1);
    landscape_note_position(&state->landscape, event, slot);
}

void slots_lift(SlotState *state, int event) {
    assert(state->landscape.current.positions[event] != NO_POSITION);
    toggle(state, event, &state->slots[state->landscape.current.positions[event]], -1);
    landscape_note_position(&state->landscape, event, NO_POSITION);
}

const RoomNeeds **slots_list_needs(const SlotState *state, const Slot *slot, Indices indices,
                                   const RoomNeeds **needs) {
    for (; indices; indices &= indices - 1)
        *needs++ = &state->types[slot->types[lowest_bit(indices)]].rooms;
    return needs;
}

int slots_room_cost(SlotState *state, const Slot *slot) {
    const int known = rooms_recall(&state->matcher, slot->hash);
    if (known >= 0)
        return known;
    const RoomNeeds *needs[MOST_IN_SLOT];
    const int count = (int)(slots_list_needs(state, slot, slot->taken, needs) - needs);
    return rooms_remember(&state->matcher, slot->hash,
                          rooms_match(&state->matcher, (int)(slot - state->slots), needs, count, NULL));
}

void slots_settle(SlotState *state) {
    while (state->unsettled.count > 0) {
        Slot *slot = &state->slots[state->unsettled.items[--state->unsettled.count]];
        slot->is_unsettled = false;
        if (!state->matcher.has_costs)
            continue;
        const int cost = slots_room_cost(state, slot);
        state->score.cost += (cost - slot->room_cost) * state->landscape.unit;
        slot->room_cost = cost;
    }
    landscape_note_score(&state->landscape, state->score);
}

void slots_compute_marginals(SlotState *state) {
    memset(state->marginals, 0, (size_t)state->type_count * (size_t)state->stride * sizeof *state->marginals);
    for (int number = 0; number < state->attendee_count; number++)
        for (int open = 0; open < state->open_count; open++) {
            const BusyDays *attendee = &state->attendees[number];
            const Slot *slot = state->open_slots[open];
            const int cost =
                attendee->scale * marginal_cost(attendee->table, attendee->busy[slot->day], slot->period);
            if (cost == 0)
                continue;
            for (int i = 0; i < attendee->rows.count; i++) {
                int16_t *marginal = &state->marginals[attendee->rows.items[i] + slot->column];
                *marginal = (int16_t)(*marginal + cost);
            }
        }
    state->defers_marginals = false;
}

void slots_choose_pricing(SlotState *state) {
    /* Work is counted in updates of one row. A sum takes so much for each attendee, and so much to begin. */
    static const double WORK_PER_TERM = 3, WORK_PER_SUM = 12, MARGIN = 1.2, LEAST_EVIDENCE = 20;
    const double of_rows = (double)state->events_booked * state->mean_attendees * state->mean_rows;
    const double of_sums =
        (double)state->events_priced * (state->mean_attendees * WORK_PER_TERM + WORK_PER_SUM);
    const double of_change = state->attendee_count * state->mean_rows * state->open_count;
    if (of_rows + of_sums < LEAST_EVIDENCE * of_change)
        return;
    if (of_rows > MARGIN * of_sums)
        state->defers_marginals = true;
    else if (state->defers_marginals && of_sums > MARGIN * of_rows)
        slots_compute_marginals(state);
    state->events_booked = 0;
    state->events_priced = 0;
}
