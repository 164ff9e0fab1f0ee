/* Placing and lifting classes, and their prices. */
#include "algorithms/direct/landscapes/itc2019/state.h"

#include <assert.h>
#include <string.h>

void note_whether_closed(SemesterState *state, int number, int time, int option) {
    const Class *own = state->classes[number].own;
    uint8_t *known = &state->classes[number].closed[time * own->room_count + option];
    const int room = own->rooms[option].room;
    *known = KNOWN_OPEN;
    if (room == state->semester->room_count)
        return;
    for (int i = 0; i < state->semester->rooms[room].unavailable_count; i++)
        if (!are_apart(own->times[time].time, state->semester->rooms[room].unavailable[i], 0))
            *known = KNOWN_CLOSED;
}

/* Each weekday has nine bits, which stand in turn for blocks of about 80 minutes. */
uint64_t time_footprint(const Semester *semester, Time time, int margin) {
    enum { BLOCKS = 9, WEEKDAYS = 7, LOG_OF_BLOCKS_A_DAY = 4 };
    const int log_of_slots = 31 - __builtin_clz((unsigned)semester->slots);
    const int log_of_block = max_int(log_of_slots - LOG_OF_BLOCKS_A_DAY, 0);
    /* A file may give a negative length. */
    const int first = max_int(min_int(time.start, time.end) - margin, 0) >> log_of_block,
              last = (max_int(time.start, time.end) + margin) >> log_of_block;
    const uint64_t run = ((UINT64_C(1) << min_int(last - first + 1, BLOCKS)) - 1) << first % BLOCKS;
    const uint64_t blocks = (run | run >> BLOCKS) & ((1 << BLOCKS) - 1);
    uint64_t footprint = 0;
    for (uint32_t days = time.days; days; days &= days - 1)
        footprint |= blocks << BLOCKS * (__builtin_ctz(days) % WEEKDAYS);
    return footprint;
}

/* Both passes keep an index by counting it, since a branch would often be mispredicted. */
IntList class_clashes(const SemesterState *state, int number, const Meeting *meeting) {
    const SharedStudents shared = state->classes[number].shared;
    IntList clashing = {state->clashing, 0};
    if (shared.count == 0)
        return clashing;
    const uint64_t reach = time_footprint(state->semester, meeting->time, state->longest_travel);
    const uint64_t *footprints = state->footprints;
    int near = 0;
    for (int i = 0; i < shared.count; i++) {
        clashing.items[near] = i;
        near += (reach & footprints[shared.others[i]]) != 0;
    }
    const uint16_t *travel = travel_from(state->semester, meeting->room);
    const Time time = meeting->time;
    for (int i = 0; i < near; i++) {
        const int index = clashing.items[i];
        clashing.items[clashing.count] = index;
        clashing.count += clash(time, travel, &state->meetings[shared.others[index]]);
    }
    return clashing;
}

static inline bool add_blocker(const SemesterState *state, int other, Blockers *blockers) {
    if (blockers->most == 0)
        return false;
    for (int i = 0; i < blockers->count; i++)
        if (blockers->items[i] == other)
            return true;
    if (blockers->count == blockers->most || state->classes[other].moved_in >= state->move_number)
        return false;
    blockers->items[blockers->count++] = other;
    return true;
}

bool add_rule_blockers(const SemesterState *state, int number, const Meeting *meeting, Blockers *blockers) {
    const Links links = state->classes[number].hard;
    const bool knows_room = meeting->room != ANY_ROOM;
    for (int i = 0; i < links.count; i++) {
        const Link *link = &links.items[i];
        const Meeting *other = &state->meetings[link->other];
        bool holds = true;
        if (link->type == SAME_ATTENDEES && !knows_room) {
            if (are_apart(meeting->time, other->time, state->longest_travel))
                continue;
            holds = gap_between(meeting->time, other->time) >= 0;
            blockers->room_matters |= holds;
        } else if (!other->time.days)
            continue;
        else if (!knows_room && (link->type == SAME_ROOM || link->type == DIFFERENT_ROOM))
            blockers->room_matters = true;
        else
            holds = link_holds(state, link, meeting, other);
        if (!holds && !add_blocker(state, link->other, blockers))
            return false;
    }
    return true;
}

bool add_room_blockers(const SemesterState *state, const Meeting *meeting, Blockers *blockers) {
    const Time time = meeting->time;
    if (!takes_room(state, meeting))
        return true;
    for (uint32_t days = time.days; days; days &= days - 1) {
        const Bookings *bookings = bookings_on(state, meeting->room, __builtin_ctz(days));
        for (int i = 0; i < bookings->count; i++) {
            const Booking *booking = &bookings->items[i];
            if (booking_overlaps(booking, time) && !add_blocker(state, booking->number, blockers))
                return false;
        }
    }
    return true;
}

/* For the sorted times of one weekday, in one week. */
static int week_excess(const Rule *rule, const Time *times, int count, uint64_t week) {
    int load = 0, blocks = 0, long_blocks = 0, start = 0, end = 0;
    bool is_long = false;
    for (const Time *time = times; time < times + count; time++) {
        if (!(time->weeks & week))
            continue;
        load += time->end - time->start;
        if (blocks > 0 && time->start <= end + rule->gap) {
            end = max_int(end, time->end);
            long_blocks += !is_long && end - start > rule->limit;
            is_long = end - start > rule->limit;
        } else {
            blocks++;
            start = time->start;
            end = time->end;
            is_long = false;
        }
    }
    if (rule->type == MAX_BLOCK)
        return long_blocks;
    if (rule->type == MAX_BREAKS)
        return max_int(0, blocks - 1 - rule->limit);
    return max_int(0, load - rule->limit);
}

static bool comes_after(Time one, Time other) {
    if (one.start != other.start)
        return one.start > other.start;
    return one.end > other.end;
}

/* Weeks in which the same classes meet are priced once. */
static int64_t day_excess(SemesterState *state, const Rule *rule, int day) {
    Time *times = state->sorted;
    int count = 0;
    uint64_t weeks = 0;
    for (int i = 0; i < rule->classes.count; i++) {
        const Time time = state->meetings[rule->classes.items[i]].time;
        if (!(time.days >> day & 1))
            continue;
        int at = count++;
        for (; at > 0 && comes_after(times[at - 1], time); at--)
            times[at] = times[at - 1];
        times[at] = time;
        weeks |= time.weeks;
    }
    int64_t excess = 0;
    while (weeks) {
        const uint64_t week = weeks & -weeks;
        uint64_t alike = weeks;
        for (int i = 0; i < count; i++)
            if (times[i].weeks & week)
                alike &= times[i].weeks;
            else
                alike &= ~times[i].weeks;
        excess += (int64_t)__builtin_popcountll(alike) * week_excess(rule, times, count, week);
        weeks &= ~alike;
    }
    return excess;
}

/* After a change on these days. */
static int64_t list_excess(SemesterState *state, ListRule *list, uint32_t days, bool keeps) {
    const Rule *rule = list->rule;
    int64_t excess = list->excess;
    if (rule->type == MAX_DAYS) {
        days = 0;
        for (int i = 0; i < rule->classes.count; i++)
            days |= state->meetings[rule->classes.items[i]].time.days;
        excess = max_int(0, __builtin_popcount(days) - rule->limit);
    } else {
        for (; days; days &= days - 1) {
            const int day = __builtin_ctz(days);
            const int64_t own = day_excess(state, rule, day);
            excess += own - list->by_day[day];
            if (keeps)
                list->by_day[day] = own;
        }
    }
    if (keeps) {
        state->broken += rule->is_required * ((excess > 0) - (list->excess > 0));
        list->excess = excess;
        assert(state->broken >= 0 && excess >= 0);
    }
    return excess;
}

static Cost lists_price(SemesterState *state, int number, const Meeting *meeting, bool must_hold) {
    const IntList rules = state->classes[number].list_rules;
    int64_t penalty = 0;
    bool breaks = false;
    state->meetings[number] = *meeting;
    for (int i = 0; i < rules.count && !breaks; i++) {
        ListRule *list = &state->list_rules[rules.items[i]];
        if (list->rule->is_required && !must_hold)
            continue;
        const int64_t excess = list_excess(state, list, meeting->time.days, false);
        if (list->rule->is_required)
            breaks = excess > list->excess;
        else if (excess != list->excess)
            penalty += rule_penalty_for(state->semester, list->rule, excess) -
                       rule_penalty_for(state->semester, list->rule, list->excess);
    }
    state->meetings[number].time.days = 0;
    if (breaks)
        return NO_WAY;
    return penalty * state->semester->weights[DISTRIBUTION_TERM];
}

static inline Cost price(SemesterState *state, int number, int position, Cost bound, bool must_hold) {
    const ClassState *entry = &state->classes[number];
    const Cost *weights = state->semester->weights;
    const TimeOption *time = &entry->own->times[position / entry->own->room_count];
    const RoomOption *room = &entry->own->rooms[position % entry->own->room_count];
    const Meeting meeting = {time->time, room->room}, *meetings = state->meetings;
    Cost cost = time->penalty * weights[TIME_TERM] + room->penalty * weights[ROOM_TERM];
    if (entry->list_rules.count > 0)
        cost += lists_price(state, number, &meeting, must_hold);
    for (int i = 0; i < entry->soft.count && cost <= bound; i++) {
        const Link *link = &entry->soft.items[i];
        if (meetings[link->other].time.days && !link_holds(state, link, &meeting, &meetings[link->other]))
            cost += link->penalty * weights[DISTRIBUTION_TERM];
    }
    if (cost > bound)
        return cost;
    const IntList clashing = class_clashes(state, number, &meeting);
    int clashes = 0;
    for (int i = 0; i < clashing.count; i++)
        clashes += entry->shared.students[clashing.items[i]];
    return cost + clashes * weights[STUDENT_TERM];
}

Cost class_price(SemesterState *state, int number, int position, Cost bound) {
    return price(state, number, position, bound, true);
}

Cost class_price_anyway(SemesterState *state, int number, int position) {
    return price(state, number, position, NO_WAY, false);
}

static void update_lists(SemesterState *state, int number, uint32_t days) {
    const IntList rules = state->classes[number].list_rules;
    for (int i = 0; i < rules.count; i++)
        list_excess(state, &state->list_rules[rules.items[i]], days, true);
}

static void grow_bookings(Pool *pool, Bookings *bookings) {
    bookings->capacity = 2 * bookings->capacity + 8;
    Booking *larger = NEW(pool, Booking, bookings->capacity);
    if (bookings->count > 0)
        memcpy(larger, bookings->items, (size_t)bookings->count * sizeof *larger);
    bookings->items = larger;
}

static void book(SemesterState *state, int number, const Meeting *meeting) {
    for (uint32_t days = meeting->time.days; days; days &= days - 1) {
        Bookings *bookings = bookings_on(state, meeting->room, __builtin_ctz(days));
        if (bookings->count == bookings->capacity)
            grow_bookings(state->landscape.search->pool, bookings);
        bookings->items[bookings->count++] = (Booking){meeting->time, number};
    }
    busy_rooms_mark(&state->busy_rooms, meeting->time, meeting->room, true);
}

static void cancel_bookings(SemesterState *state, int number, const Meeting *meeting) {
    for (uint32_t days = meeting->time.days; days; days &= days - 1) {
        Bookings *bookings = bookings_on(state, meeting->room, __builtin_ctz(days));
        int at = 0;
        while (bookings->items[at].number != number)
            at++;
        assert(at < bookings->count);
        bookings->items[at] = bookings->items[--bookings->count];
    }
    busy_rooms_mark(&state->busy_rooms, meeting->time, meeting->room, false);
}

void class_put(SemesterState *state, int number, int position) {
    assert(positions_of(state)[number] == NO_POSITION);
    const Class *own = state->classes[number].own;
    const Meeting meeting = meeting_at(own, position);
    state->meetings[number] = meeting;
    if (takes_room(state, &meeting))
        book(state, number, &meeting);
    state->footprints[number] = time_footprint(state->semester, meeting.time, 0);
    state->time_numbers[number] = state->classes[number].time_numbers[position / own->room_count];
    update_lists(state, number, meeting.time.days);
    positions_of(state)[number] = position;
    state->score.unplaced--;
}

void class_lift(SemesterState *state, int number) {
    assert(positions_of(state)[number] != NO_POSITION);
    const Meeting meeting = state->meetings[number];
    if (takes_room(state, &meeting))
        cancel_bookings(state, number, &meeting);
    state->meetings[number].time.days = 0;
    state->footprints[number] = 0;
    state->time_numbers[number] = 0;
    update_lists(state, number, meeting.time.days);
    positions_of(state)[number] = NO_POSITION;
    state->score.unplaced++;
}
