/* Two events of an attendee in adjacent periods hold each other: whichever leaves first isolates both. So
   they move together to two other adjacent slots, each by its own Kempe chain. */
#include "algorithms/direct/landscapes/slots/trades.h"

/* Each event's two slots, and its chain between them. The four slots differ. */
typedef struct {
    SlotPair pairs[2];
    Chain chains[2];
} DoubleTrade;

/* The open slot just before or after this one on its day, or NULL. */
ALWAYS_INLINE Slot *slot_beside(const SlotState *state, int open, bool is_later) {
    int other = open - 1;
    if (is_later)
        other = open + 1;
    if (other < 0 || other >= state->open_count)
        return NULL;
    Slot *beside = state->open_slots[other];
    if (beside->day == state->open_slots[open]->day)
        return beside;
    return NULL;
}

/* One of the indices, of which there must be some. */
ALWAYS_INLINE int draw_index(Indices indices, uint32_t *bits) {
    for (int skipped = random_take(bits, count_bits(indices)); skipped > 0; skipped--)
        indices &= indices - 1;
    return lowest_bit(indices);
}

ALWAYS_INLINE bool draw_double_trade(SlotState *state, DoubleTrade *move) {
    const uint64_t random = random_step(&state->landscape.random);
    uint32_t slot_bits = (uint32_t)random, event_bits = (uint32_t)(random >> 32);
    const int source = random_take(&slot_bits, state->open_count);
    const int target = random_take(&slot_bits, state->open_count);
    Slot *from = state->open_slots[source], *to = state->open_slots[target];
    Slot *next_from = slot_beside(state, source, random_take(&slot_bits, 2));
    Slot *next_to = slot_beside(state, target, random_take(&slot_bits, 2));
    if (!next_from || !next_to || !from->taken)
        return false;
    if (to == from || to == next_from || next_to == from || next_to == next_from)
        return false;
    const int index = draw_index(from->taken, &event_bits);
    const Indices neighbours = next_from->clashes[from->types[index]] & SLOT_INDICES;
    if (!neighbours)
        return false;
    move->pairs[0].slots[0] = from;
    move->pairs[0].slots[1] = to;
    move->pairs[1].slots[0] = next_from;
    move->pairs[1].slots[1] = next_to;
    return follow_chain(&move->pairs[0], index, &move->chains[0]) &&
           follow_chain(&move->pairs[1], draw_index(neighbours, &event_bits), &move->chains[1]);
}

/* Flips the busy periods of all who attend the move's events, and returns what that adds to the cost. A
   second call flips them back. */
ALWAYS_INLINE int flip_attendees(SlotState *state, const DoubleTrade *move, bool prices) {
    int cost = 0;
    for (int half = 0; half < 2; half++) {
        const SlotPair *pair = &move->pairs[half];
        const int days[] = {pair->slots[0]->day, pair->slots[1]->day};
        const uint32_t periods[] = {1U << pair->slots[0]->period, 1U << pair->slots[1]->period};
        for (int side = 0; side < 2; side++)
            for (Indices left = move->chains[half].sides[side]; left; left &= left - 1) {
                const IntList attendees = state->types[pair->slots[side]->types[lowest_bit(left)]].attendees;
                for (int i = 0; i < attendees.count; i++) {
                    const BusyDays *attendee = &state->attendees[attendees.items[i]];
                    for (int end = 0; end < 2; end++) {
                        const uint32_t before = attendee->busy[days[end]], after = before ^ periods[end];
                        attendee->busy[days[end]] = after;
                        if (prices)
                            cost += attendee->scale * (attendee->costs[after] - attendee->costs[before]);
                    }
                }
            }
    }
    return cost;
}

/* Moves the events' days in their courses' counts (step 1) or back (step -1), and returns the days that the
   courses then lack, less those before. */
ALWAYS_INLINE int shift_days(SlotState *state, const DoubleTrade *move, int step) {
    int added = 0;
    for (int half = 0; half < 2; half++)
        for (int side = 0; side < 2; side++) {
            const Slot *from = move->pairs[half].slots[side], *to = move->pairs[half].slots[!side];
            int left_day = from->day;
            int new_day = to->day;
            if (step < 0) {
                left_day = to->day;
                new_day = from->day;
            }
            for (Indices left = move->chains[half].sides[side]; left; left &= left - 1) {
                CourseDays *days = state->types[from->types[lowest_bit(left)]].days;
                added -= max_int(days->missing, 0);
                days->on_day[left_day]--;
                days->missing += days->on_day[left_day] == 0;
                days->missing -= days->on_day[new_day] == 0;
                days->on_day[new_day]++;
                added += max_int(days->missing, 0);
            }
        }
    return added;
}

/* Rooms aside. The two chains share attendees, so their prices do not add up. */
ALWAYS_INLINE int price_of_times(SlotState *state, const DoubleTrade *move) {
    int cost = flip_attendees(state, move, true);
    flip_attendees(state, move, false);
    if (state->day_weight != 0) {
        cost += state->day_weight * shift_days(state, move, 1);
        shift_days(state, move, -1);
    }
    return cost;
}

ALWAYS_INLINE void try_double_trade(SlotState *state, DoubleTrade *move, const Walk *walk, int ceiling) {
    Landscape *landscape = &state->landscape;
    const int times = price_of_times(state, move);
    const int least = times - room_costs(&move->pairs[0]) - room_costs(&move->pairs[1]);
    if (least > ceiling)
        return;
    const int allowance = in_units(state, walk_allowance(walk, landscape));
    if (least > allowance)
        return;
    /* The first pair's total is carried into the second's, which may still save on its own rooms. */
    move->chains[0].cost = times;
    const int before_saving = allowance + room_costs(&move->pairs[1]);
    if (!is_allowed(state, &move->pairs[0], &move->chains[0], before_saving, &move->chains[1].cost))
        return;
    int units = 0;
    if (!is_allowed(state, &move->pairs[1], &move->chains[1], allowance, &units))
        return;
    int count = list_trade(state, &move->pairs[0], &move->chains[0], landscape->shown);
    count += list_trade(state, &move->pairs[1], &move->chains[1], landscape->shown + count);
    Cost price = units * landscape->unit;
    /* Each chain alone may keep these constraints, and both together break them. */
    const bool needs_joint_test = state->has_limits || state->engine->instance->has_precedence;
    if (needs_joint_test && !slots_price(landscape, landscape->shown, count, &price))
        return;
    if (walk->rule.accepts && !walk_accepts(walk, landscape, count, price))
        return;
    const Cost before = state->score.cost;
    landscape_apply(landscape, &(Neighbour){landscape->shown, count, price});
    landscape_check_price(before, price, state->score.cost);
    tally_made(landscape, MOVE_NEIGHBOURS, price);
}

ALWAYS_INLINE void walk_neighbours(SlotState *state, const Walk *walk, int draws) {
    const int ceiling = in_units(state, walk->ceiling);
    DoubleTrade move;
    state->landscape.tallies[MOVE_NEIGHBOURS].tried += draws;
    for (int i = 0; i < draws; i++)
        if (draw_double_trade(state, &move))
            try_double_trade(state, &move, walk, ceiling);
}

static VECTOR void walk_with_vectors(SlotState *state, const Walk *walk, int draws) {
    walk_neighbours(state, walk, draws);
}

void neighbours_walk(SlotState *state, const Walk *walk, int draws) {
    if (state->uses_vectors)
        walk_with_vectors(state, walk, draws);
    else
        walk_neighbours(state, walk, draws);
}
