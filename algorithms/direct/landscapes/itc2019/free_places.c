/* Finds where an unplaced class can go without displacing another, for moves and for repair. */
#include "algorithms/direct/landscapes/itc2019/state.h"

enum { PLACES_COMPARED = 2, TIMES_TRIED = 8 };

/* add_room_blockers would tell this too, but the search for a free room asks it very often. */
static bool is_booked(const SemesterState *state, const Meeting *meeting) {
    if (!takes_room(state, meeting))
        return false;
    for (uint32_t days = meeting->time.days; days; days &= days - 1) {
        const Bookings *bookings = bookings_on(state, meeting->room, __builtin_ctz(days));
        for (int i = 0; i < bookings->count; i++)
            if (booking_overlaps(&bookings->items[i], meeting->time))
                return true;
    }
    return false;
}

static bool room_is_free(SemesterState *state, int number, int time, int option, bool rules_matter) {
    const Class *own = state->classes[number].own;
    const Meeting meeting = {own->times[time].time, own->rooms[option].room};
    return !room_is_closed(state, number, time, option) && !is_booked(state, &meeting) &&
           (!rules_matter || add_rule_blockers(state, number, &meeting, &(Blockers){0}));
}

int find_free_room(SemesterState *state, int number, int time, bool rules_matter, Cost bound) {
    const ClassState *entry = &state->classes[number];
    int word = -1;
    uint64_t taken = 0;
    for (int i = 0; i < entry->room_group_count; i++) {
        const RoomGroup *group = &entry->room_groups[i];
        if (group->price > bound)
            break;
        if (group->word != word) {
            word = group->word;
            taken = busy_rooms_at(&state->busy_rooms, entry->own->times[time].time, word);
        }
        uint64_t left = group->rooms & ~taken;
        while (left) {
            const uint64_t bit = draw_bit(state, left);
            const int option = group->options[count_ones(group->rooms & (bit - 1))];
            if (room_is_free(state, number, time, option, rules_matter))
                return option;
            left ^= bit;
        }
    }
    return -1;
}

int free_place_at(SemesterState *state, int number, int time, Cost bound) {
    const Class *own = state->classes[number].own;
    Blockers blockers = {0};
    bound -= own->times[time].penalty * state->semester->weights[TIME_TERM];
    if (bound < 0 ||
        !add_rule_blockers(state, number, &(Meeting){own->times[time].time, ANY_ROOM}, &blockers))
        return NO_POSITION;
    const int room = find_free_room(state, number, time, blockers.room_matters, bound);
    if (room < 0)
        return NO_POSITION;
    return time * own->room_count + room;
}

/* Of few times each has its turn. */
static int time_to_try(SemesterState *state, IntList times, int turn) {
    if (times.count > TIMES_TRIED)
        return times.items[draw(state, times.count)];
    return times.items[turn % times.count];
}

int find_free_place(SemesterState *state, int number, int first_time, Cost bound, Cost *price) {
    const IntList times = state->classes[number].times;
    const int start = draw(state, times.count);
    const int tries = min_int(times.count, TIMES_TRIED);
    int best = NO_POSITION;
    int compared = 0;
    for (int i = -1; i < tries; i++) {
        if (compared == PLACES_COMPARED || bound < 0)
            break;
        int time = first_time;
        if (i >= 0)
            time = time_to_try(state, times, start + i);
        if (time < 0)
            continue;
        const int position = free_place_at(state, number, time, bound);
        if (position == NO_POSITION)
            continue;
        const Cost cost = class_price(state, number, position, bound);
        compared++;
        if (cost <= bound) {
            best = position;
            *price = cost;
            bound = cost - 1;
        }
    }
    return best;
}

int semester_insertions(Landscape *landscape, int entry, LandscapeInsertion *insertions) {
    SemesterState *state = (SemesterState *)landscape;
    if (entry >= state->semester->class_count)
        return -1;
    const ClassState *own = &state->classes[entry];
    int count = 0;
    for (int time = 0; time < own->own->time_count; time++) {
        const int position = free_place_at(state, entry, time, NO_WAY / 8);
        if (position == NO_POSITION)
            continue;
        const Cost price = class_price(state, entry, position, NO_WAY);
        if (price < NO_WAY / 2)
            insertions[count++] = (LandscapeInsertion){position, price};
    }
    return count;
}
