/* Placing the unplaced events of a SlotState by ejection. An event takes the slot whose displaced events
   weigh least, and grows heavier each time that it has to displace any. That completes most instances at
   once; the hardest go on to anneal the number of unplaced events. */
#include "algorithms/direct/landscapes/slots/moves.h"

#include <assert.h>
#include <string.h>

enum {
    STEPS_PER_POLL = 32,
    NOISE_BITS = 8,
    PRICED_STEPS = 500,
    WEIGHTED_STEPS = 3000,
    WEIGHTED_ONE_IN = 32,
    SHAKE_ONE_IN = 16
};
/* In unplaced events. */
static const double FIRST_TEMPERATURE = 0.36, LAST_TEMPERATURE = 0.18;
#define NO_WAY INT64_MAX

typedef struct {
    SlotState *state;
    int waiting_count;
    bool minds_costs; /* only the first steps do, since it is slow */
} Repair;

typedef struct {
    int slot;
    Indices leaving; /* indices */
} Entry;

static void eject(Repair *repair, int event) {
    slots_lift(repair->state, event);
    repair->state->waiting[repair->waiting_count++] = event;
}

/* The weight of the placed predecessors and successors that the slot would leave on the wrong side. */
static int64_t out_of_order(Repair *repair, int event, int slot, bool ejects) {
    const SlotState *state = repair->state;
    const Event *own = &state->engine->instance->events[event];
    int64_t weight = 0;
    for (int before = 0; before < 2; before++) {
        IntList others = own->successors;
        if (before)
            others = own->predecessors;
        for (int i = 0; i < others.count; i++) {
            const int at = state->landscape.current.positions[others.items[i]];
            const bool is_in_order = (before && at < slot) || (!before && at > slot);
            if (at == NO_POSITION || is_in_order)
                continue;
            weight += state->weights[others.items[i]];
            if (ejects)
                eject(repair, others.items[i]);
        }
    }
    return weight;
}

/* Of the attendee's events on a day that may leave, or -1. */
static int lightest_on_day(const SlotState *state, const BusyDays *attendee, int day) {
    int lightest = -1;
    for (int i = 0; i < attendee->events.count; i++) {
        const int event = attendee->events.items[i];
        const int slot = state->landscape.current.positions[event];
        if (slot == NO_POSITION || state->slots[slot].day != day || is_pinned(state, event))
            continue;
        if (lightest < 0 || state->weights[event] < state->weights[lightest])
            lightest = event;
    }
    return lightest;
}

/* Like out_of_order, for the lightest event of each day that the slot would take past its limit. */
static int64_t beyond_limits(Repair *repair, int event, const Slot *slot, bool ejects) {
    const SlotState *state = repair->state;
    const IntList attendees = state->types[state->type_of[event]].attendees;
    if (!state->has_limits)
        return 0;
    int64_t weight = 0;
    for (int i = 0; i < attendees.count; i++) {
        const BusyDays *attendee = &state->attendees[attendees.items[i]];
        if (!is_at_limit(attendee, slot))
            continue;
        const int lightest = lightest_on_day(state, attendee, slot->day);
        if (lightest < 0)
            continue;
        weight += state->weights[lightest];
        if (ejects)
            eject(repair, lightest);
    }
    return weight;
}

static int64_t weight_of(const SlotState *state, const Slot *slot, Indices indices) {
    int64_t weight = 0;
    for (; indices; indices &= indices - 1)
        weight += state->weights[slot->events[lowest_bit(indices)]];
    return weight;
}

/* The index, as a bit, of the lightest event that must leave too for the event to get a room; 0 if none must,
   and SLOT_CLOSED if none would help. */
static Indices room_to_clear(const SlotState *state, int event, const Slot *slot, Indices staying) {
    const RoomNeeds *needs[MOST_IN_SLOT + 1];
    const RoomNeeds **last = slots_list_needs(state, slot, staying, needs);
    const int count = (int)(last - needs);
    *last = &state->types[state->type_of[event]].rooms;
    Indices in_the_way = rooms_in_the_way(&state->matcher, (int)(slot - state->slots), needs, count + 1);
    if (!in_the_way && count < MOST_IN_SLOT)
        return 0;
    if (!in_the_way)
        in_the_way = SLOT_INDICES;
    Indices lightest = SLOT_CLOSED;
    for (; staying; staying &= staying - 1, in_the_way >>= 1) {
        const Indices bit = staying & -staying;
        if (!(in_the_way & 1))
            continue;
        if (lightest == SLOT_CLOSED || weight_of(state, slot, bit) < weight_of(state, slot, lightest))
            lightest = bit;
    }
    return lightest;
}

static void move_in(Repair *repair, int event, int number, Indices leaving) {
    const Slot *slot = &repair->state->slots[number];
    for (; leaving; leaving &= leaving - 1)
        eject(repair, slot->events[lowest_bit(leaving)]);
    out_of_order(repair, event, number, true);
    beyond_limits(repair, event, slot, true);
    slots_put(repair->state, event, number);
}

void slots_force(Landscape *landscape, int event, int slot) {
    SlotState *state = (SlotState *)landscape;
    const Slot *target = &state->slots[slot];
    const Indices clashing = target->clashes[state->type_of[event]] & SLOT_INDICES;
    const Indices for_room = room_to_clear(state, event, target, target->taken & ~clashing);
    if (for_room != SLOT_CLOSED && !(target->clashes[state->type_of[event]] & SLOT_CLOSED))
        move_in(&(Repair){.state = state}, event, slot, clashing | for_room);
}

static int64_t weight_in_the_way(Repair *repair, int event, int number) {
    const SlotState *state = repair->state;
    const Slot *slot = &state->slots[number];
    int64_t weight = weight_of(state, slot, slot->clashes[state->type_of[event]]);
    weight += beyond_limits(repair, event, slot, false);
    if (state->engine->instance->has_precedence)
        weight += out_of_order(repair, event, number, false);
    return weight;
}

/* The weight ranks first, then the cost where it is known, then chance. */
static int64_t rank_slot(Repair *repair, int event, int number) {
    SlotState *state = repair->state;
    const Slot *slot = &state->slots[number];
    const int type = state->type_of[event];
    if (slot->clashes[type] > SLOT_INDICES)
        return NO_WAY;
    const CourseDays *days = state->types[type].days;
    int cost = 0;
    if (repair->minds_costs) {
        if (state->defers_marginals)
            cost = summed_marginal(state, type, slot);
        else
            cost = state->marginals[type * state->stride + slot->column];
        cost -= state->day_weight * (days->missing > 0 && days->on_day[slot->day] == 0);
    }
    return (weight_in_the_way(repair, event, number) << 32) +
           ((int64_t)(cost - 4 * INT16_MIN) << NOISE_BITS) +
           landscape_draw(&state->landscape, 1 << NOISE_BITS);
}

/* Rooms are matched only for the slots that could still win, best first. */
static Entry lightest_entry(Repair *repair, int event) {
    const SlotState *state = repair->state;
    int64_t ranks[MOST_DAYS * MOST_PERIODS];
    ranks[0] = NO_WAY;
    for (int number = 0; number < state->slot_count; number++)
        ranks[number] = rank_slot(repair, event, number);
    Entry best = {NO_POSITION, 0};
    int64_t least = NO_WAY;
    for (;;) {
        int next = 0;
        for (int number = 1; number < state->slot_count; number++)
            if (ranks[number] < ranks[next])
                next = number;
        if (ranks[next] >= least)
            return best;
        const Slot *slot = &state->slots[next];
        const Indices clashing = slot->clashes[state->type_of[event]];
        const Indices for_room = room_to_clear(state, event, slot, slot->taken & ~clashing);
        int64_t rank = NO_WAY;
        if (for_room != SLOT_CLOSED)
            rank = ranks[next] + (weight_of(state, slot, for_room) << 32);
        if (rank < least) {
            least = rank;
            best = (Entry){next, clashing | for_room};
        }
        ranks[next] = NO_WAY;
    }
}

/* Any slot that takes at most so many ejections, with all weights at 1. */
static Entry random_entry(Repair *repair, int event, int most) {
    SlotState *state = repair->state;
    const int type = state->type_of[event];
    int slots[MOST_DAYS * MOST_PERIODS], count = 0;
    for (int number = 0; number < state->slot_count; number++) {
        const Indices clashes = state->slots[number].clashes[type];
        Indices beyond = clashes;
        for (int i = 0; i < most; i++)
            beyond &= beyond - 1;
        slots[count] = number;
        count += (clashes <= SLOT_INDICES) & (beyond == 0);
    }
    while (count > 0) {
        int *chosen = &slots[landscape_draw(&state->landscape, count)];
        const int number = *chosen;
        *chosen = slots[--count];
        const Slot *slot = &state->slots[number];
        const Indices clashing = slot->clashes[type];
        const Indices for_room = room_to_clear(state, event, slot, slot->taken & ~clashing);
        if (for_room != SLOT_CLOSED && weight_in_the_way(repair, event, number) + (for_room != 0) <= most)
            return (Entry){number, clashing | for_room};
    }
    return (Entry){NO_POSITION, 0};
}

/* By weights if the temperature is 0, and else by Metropolis's rule on the number of unplaced events. */
static void place_one(Repair *repair, float temperature) {
    SlotState *state = repair->state;
    int *chosen = &state->waiting[landscape_draw(&state->landscape, repair->waiting_count)];
    const int event = *chosen;
    Entry entry;
    if (temperature > 0)
        entry = random_entry(repair, event, 1 + (int)landscape_allowance(&state->landscape, temperature));
    else
        entry = lightest_entry(repair, event);
    if (entry.slot == NO_POSITION)
        return;
    *chosen = state->waiting[--repair->waiting_count];
    const int waiting = repair->waiting_count;
    move_in(repair, event, entry.slot, entry.leaving);
    const bool has_ejected = repair->waiting_count > waiting;
    if (temperature == 0 && has_ejected)
        state->weights[event]++;
}

static bool is_fuller(Score a, Score b) {
    a.cost = b.cost;
    return score_compare(a, b) < 0;
}

static void level_weights(SlotState *state) {
    for (int event = 0; event < state->landscape.events; event++)
        state->weights[event] = 1;
}

void slots_repair(Landscape *landscape, int64_t steps) {
    SlotState *state = (SlotState *)landscape;
    Repair repair = {.state = state};
    level_weights(state);
    for (int event = 0; event < landscape->events; event++)
        if (landscape->current.positions[event] == NO_POSITION)
            state->waiting[repair.waiting_count++] = event;
    const int64_t priced_steps = repair.waiting_count + PRICED_STEPS;
    const int64_t weighted_steps = priced_steps + WEIGHTED_STEPS + steps / WEIGHTED_ONE_IN;
    const bool deferred = state->defers_marginals;
    Solution fullest = {state->fullest, NO_SCORE};
    for (int64_t step = 0; step < steps && repair.waiting_count > 0; step++) {
        assert(repair.waiting_count == state->score.unplaced);
        if (step % STEPS_PER_POLL == STEPS_PER_POLL - 1 && stage_is_out_of_time(landscape))
            break;
        repair.minds_costs = step < priced_steps;
        state->defers_marginals = deferred || !repair.minds_costs;
        if (is_fuller(state->score, fullest.score)) {
            memcpy(fullest.positions, landscape->current.positions, (size_t)landscape->events * sizeof(int));
            fullest.score = state->score;
        }
        if (step == weighted_steps)
            level_weights(state);
        if (step > weighted_steps && step % SHAKE_ONE_IN == 0)
            kempe_shake(landscape);
        double temperature = 0;
        if (step >= weighted_steps)
            temperature =
                FIRST_TEMPERATURE + (LAST_TEMPERATURE - FIRST_TEMPERATURE) * (double)step / (double)steps;
        place_one(&repair, (float)temperature);
    }
    if (is_fuller(fullest.score, state->score))
        landscape_load(landscape, &fullest);
    if (state->defers_marginals && !deferred)
        slots_compute_marginals(state);
}
