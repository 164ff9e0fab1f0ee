#include "algorithms/direct/neighbourhoods/slot_state.h"

#include <string.h>

typedef int16_t Eight __attribute__((vector_size(16), aligned(2), may_alias));
typedef int16_t Sixteen __attribute__((vector_size(32), aligned(2), may_alias));

enum { WIDEST_DAY = 32 };

/* slot_layout.c sees to it that every sum fits. */
ALWAYS_INLINE void spread_change(SlotState *state, const Diary *diary, int day, uint32_t before,
                                 uint32_t after) {
    const DayTable *table = diary->table;
    const int width = state->width, *row = diary->rows.items, *end = row + diary->rows.count;
    const int16_t scale = (int16_t)diary->scale;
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
        for (int period = 0; period < state->engine->periods; period++)
            change[period] = (int16_t)(scale * (marginal_cost(table, after, period) -
                                                marginal_cost(table, before, period)));
        for (; row < end; row++)
            for (int at = 0; at < width; at += 16)
                *(Sixteen *)(marginals + *row + at) += *(const Sixteen *)(change + at);
    }
}

ALWAYS_INLINE void book(SlotState *state, const EventClass *class, const Slot *slot, int step) {
    const int day = slot->day;
    const uint32_t own = 1U << slot->period;
    Cost units = 0, rebates = 0;
    for (int i = 0; i < class->diaries.count; i++) {
        Diary *diary = &state->diaries[class->diaries.items[i]];
        const uint32_t before = diary->busy[day], after = diary->busy[day] = before ^ own;
        units += diary->scale * (diary->table->costs[after] - diary->table->costs[before]);
        rebates += diary->table->rebate * ((diary->taught == 0) - (diary->taught + step == 0));
        diary->taught += step;
        if (!state->defers_marginals)
            spread_change(state, diary, day, before, after);
    }
    CourseDays *days = class->days;
    const int missing = days->missing, lessons = days->lessons[day];
    days->missing += (lessons + step == 0) - (lessons == 0);
    days->lessons[day] = (uint8_t)(lessons + step);
    units += state->day_weight * (max_int(days->missing, 0) - max_int(missing, 0));
    /* A course that needs two days or more has one class. */
    DayShift *shift = &state->day_shifts[class - state->classes];
    shift->single ^= (uint32_t)((lessons == 1) | (lessons + step == 1)) << day;
    shift->used ^= (uint32_t)((lessons == 0) | (lessons + step == 0)) << day;
    shift->costs[0] = class->needs_days && days->missing > 0 ? -state->day_weight : 0;
    shift->costs[2] = class->needs_days && days->missing >= 0 ? state->day_weight : 0;
    state->score.cost += units * state->landscape.unit - rebates;
}

static VECTOR void book_with_vectors(SlotState *state, const EventClass *class, const Slot *slot, int step) {
    book(state, class, slot, step);
}

void slots_book(SlotState *state, const EventClass *class, const Slot *slot, int step) {
    if (state->uses_vectors)
        book_with_vectors(state, class, slot, step);
    else
        book(state, class, slot, step);
}

static void toggle(SlotState *state, int event, Slot *slot, int step) {
    const EventClass *class = &state->classes[state->class_of[event]];
    const uint64_t bit = UINT64_C(1) << state->index_of[event];
    uint64_t *clashes = slot->clashes;
    for (const int *other = class->conflicting.items, *end = other + class->conflicting.count; other < end;
         other++)
        clashes[*other] ^= bit;
    clashes[state->class_of[event]] ^= HOLDS_TWIN;
    slot->taken ^= bit;
    slot->hash += (uint64_t)step * class->rooms.key;
    state->unsettled.items[state->unsettled.count] = (int)(slot - state->slots);
    state->unsettled.count += !slot->is_unsettled;
    slot->is_unsettled = true;
    state->score.unplaced -= step;
    state->score.distance -= step * state->engine->tasks[event].distance;
    state->score.cost += step * class->rooms.least;
    slots_book(state, class, slot, step);
}

void slots_put(SlotState *state, int event, int slot) {
    Slot *target = &state->slots[slot];
    const int index = state->index_of[event] = lowest_bit(~target->taken);
    target->events[index] = event;
    target->classes[index] = state->class_of[event];
    toggle(state, event, target, 1);
    landscape_note_position(&state->landscape, event, slot);
}

void slots_lift(SlotState *state, int event) {
    toggle(state, event, &state->slots[state->landscape.current.positions[event]], -1);
    landscape_note_position(&state->landscape, event, NO_POSITION);
}

const RoomNeeds **slots_list_needs(const SlotState *state, const Slot *slot, uint64_t indices,
                                   const RoomNeeds **needs) {
    for (; indices; indices &= indices - 1)
        *needs++ = &state->classes[slot->classes[lowest_bit(indices)]].rooms;
    return needs;
}

void slots_settle(SlotState *state) {
    while (state->unsettled.count > 0) {
        const int number = state->unsettled.items[--state->unsettled.count];
        Slot *slot = &state->slots[number];
        slot->is_unsettled = false;
        if (!state->matcher.has_costs)
            continue;
        int cost = rooms_recall(&state->matcher, slot->hash);
        if (cost < 0) {
            const RoomNeeds *needs[MOST_IN_SLOT];
            const int count = (int)(slots_list_needs(state, slot, slot->taken, needs) - needs);
            cost = rooms_remember(&state->matcher, slot->hash,
                                  rooms_match(&state->matcher, number, needs, count, NULL));
        }
        state->score.cost += (cost - slot->room_cost) * state->landscape.unit;
        slot->room_cost = cost;
    }
    landscape_note_score(&state->landscape, state->score);
}

void slots_compute_marginals(SlotState *state) {
    memset(state->marginals, 0,
           (size_t)state->class_count * (size_t)state->stride * sizeof *state->marginals);
    for (const Diary *diary = state->diaries; diary < state->diaries + state->diary_count; diary++)
        for (const Slot *slot = state->slots; slot < state->slots + state->slot_count; slot++) {
            const int cost = diary->scale * marginal_cost(diary->table, diary->busy[slot->day], slot->period);
            for (int i = 0; cost != 0 && i < diary->rows.count; i++) {
                int16_t *marginal = &state->marginals[diary->rows.items[i] + slot->column];
                *marginal = (int16_t)(*marginal + cost);
            }
        }
    state->defers_marginals = false;
}
