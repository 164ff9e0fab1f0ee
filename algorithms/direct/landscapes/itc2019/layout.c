/* Lays a semester out as a SemesterState, and drops the times that no complete timetable can use. */
#include "algorithms/direct/landscapes/itc2019/state.h"
#include "algorithms/direct/landscapes/itc2019/time_tables.h"

#include <assert.h>
#include <stdlib.h>

static int compare_links(const void *a, const void *b) {
    const Link *one = a, *other = b;
    const int first[] = {other->type == SAME_ATTENDEES, one->type, one->other, one->limit, one->is_first},
              second[] = {one->type == SAME_ATTENDEES, other->type, other->other, other->limit,
                          other->is_first};
    for (int i = 0; i < COUNT(first); i++)
        if (first[i] != second[i])
            return COMPARE(first[i], second[i]);
    return 0;
}

/* Instances repeat many pairs. */
static void merge_links(Links *links) {
    if (links->count == 0)
        return;
    qsort(links->items, (size_t)links->count, sizeof(Link), compare_links);
    int kept = 1;
    for (int i = 1; i < links->count; i++)
        if (compare_links(&links->items[kept - 1], &links->items[i]) != 0 ||
            links->items[kept - 1].penalty > NO_LIMIT)
            links->items[kept++] = links->items[i];
        else
            links->items[kept - 1].penalty += links->items[i].penalty;
    links->count = kept;
}

static int count_ties(Links links) {
    int tied[MOST_TIES], count = 0;
    for (int i = 0; i < links.count && count < MOST_TIES; i++) {
        bool is_new = is_tie(&links.items[i]);
        for (int j = 0; j < count; j++)
            is_new &= tied[j] != links.items[i].other;
        if (is_new)
            tied[count++] = links.items[i].other;
    }
    return count;
}

static void add_rule(Pool *pool, SemesterState *state, const Rule *rule) {
    if (!rule->is_required && rule->penalty * state->semester->weights[DISTRIBUTION_TERM] == 0)
        return;
    for (int i = 0; i < rule->classes.count; i++) {
        ClassState *entry = &state->classes[rule->classes.items[i]];
        Links *links = &entry->soft;
        if (rule->is_required)
            links = &entry->hard;
        if (rule->type >= MAX_DAYS) {
            int_list_add(pool, &entry->list_rules, state->list_rule_count);
            continue;
        }
        for (int j = 0; j < rule->classes.count; j++)
            if (j != i)
                *PUSH(pool, links->items, links->count) =
                    (Link){rule->classes.items[j], rule->limit, rule->penalty, (uint8_t)rule->type,
                           .is_first = i < j || rule->type != PRECEDENCE};
    }
    if (rule->type >= MAX_DAYS)
        PUSH(pool, state->list_rules, state->list_rule_count)->rule = rule;
}

static int compare_rooms(const void *a, const void *b, void *options) {
    const int one = *(const int *)a, other = *(const int *)b;
    const RoomOption *rooms = options;
    if (rooms[one].penalty != rooms[other].penalty)
        return COMPARE(rooms[one].penalty, rooms[other].penalty);
    if (rooms[one].room != rooms[other].room)
        return COMPARE(rooms[one].room, rooms[other].room);
    return COMPARE(one, other);
}

static void group_rooms(Pool *pool, const Semester *semester, ClassState *entry) {
    RoomGroup *group = NULL;
    for (int i = 0; i < entry->own->room_count; i++) {
        const RoomOption option = entry->own->rooms[entry->rooms[i]];
        const Cost price = option.penalty * semester->weights[ROOM_TERM];
        const uint64_t bit = UINT64_C(1) << option.room % 64;
        const bool belongs =
            group && group->price == price && group->word == option.room / 64 && bit > group->rooms;
        if (!belongs) {
            group = PUSH(pool, entry->room_groups, entry->room_group_count);
            *group = (RoomGroup){.price = price, .word = option.room / 64, .options = &entry->rooms[i]};
        }
        group->rooms |= bit;
    }
}

static void add_class(Pool *pool, SemesterState *state, int number) {
    const Semester *semester = state->semester;
    const Class *own = &semester->classes[number];
    const Course *course = &semester->courses[own->course];
    ClassState *entry = &state->classes[number];
    /* Two students who trade are both in a class for a moment. */
    *entry = (ClassState){own, .rooms = NEW(pool, int, own->room_count),
                          .closed = NEW(pool, uint8_t, own->time_count * own->room_count),
                          .requests.items = NEW(pool, int, min_int(own->limit, course->requests.count) + 1),
                          .has_sections =
                              semester->subparts[own->subpart].count > 1 || course->configurations.count > 1};
    for (int i = 0; i < own->room_count; i++)
        entry->rooms[i] = i;
    qsort_r(entry->rooms, (size_t)own->room_count, sizeof(int), compare_rooms, own->rooms);
    group_rooms(pool, semester, entry);
    entry->times.items = NEW(pool, int, own->time_count);
    for (int time = 0; time < own->time_count; time++) {
        int room = 0;
        while (room < own->room_count && room_is_closed(state, number, time, room))
            room++;
        if (room < own->room_count)
            entry->times.items[entry->times.count++] = time;
    }
    if (entry->times.count == 0)
        entry->times.count = 1; /* it will stay unplaced */
    state->time_weights[number] = NEW(pool, int, own->time_count);
}

static bool has_support(const SemesterState *state, const Link *link, Time time, int64_t *work) {
    const ClassState *other = &state->classes[link->other];
    const int no_room = state->semester->room_count;
    if (link->type == SAME_ROOM || link->type == DIFFERENT_ROOM)
        return true;
    for (int i = 0; i < other->times.count; i++, ++*work)
        if (link_holds(state, link, &(Meeting){time, no_room},
                       &(Meeting){other->own->times[other->times.items[i]].time, no_room}))
            return true;
    return false;
}

static bool all_links_support(const SemesterState *state, const ClassState *entry, Time time, int64_t *work) {
    for (int i = 0; i < entry->hard.count; i++) {
        ++*work;
        if (!has_support(state, &entry->hard.items[i], time, work))
            return false;
    }
    return true;
}

/* True if it drops any. A class keeps its last time, since the instance then has no complete timetable
 * anyway. */
static bool drop_unsupported_times(const SemesterState *state, ClassState *entry, int64_t *work) {
    IntList *times = &entry->times;
    const int before = times->count;
    for (int i = before - 1; i >= 0; i--)
        if (times->count > 1 &&
            !all_links_support(state, entry, entry->own->times[times->items[i]].time, work))
            times->items[i] = times->items[--times->count];
    assert(times->count > 0);
    return times->count < before;
}

/* Arc consistency. */
static void prune_times(SemesterState *state) {
    enum { MOST_WORK = 20000000 };
    int64_t work = 0;
    Referee *referee = state->landscape.search->referee;
    bool changed = true;
    while (changed && !must_stop(referee)) {
        changed = false;
        for (int c = 0; c < state->semester->class_count; c++)
            if (work < MOST_WORK)
                changed |= drop_unsupported_times(state, &state->classes[c], &work);
    }
}

static Cost least_price(const Semester *semester, const ClassState *entry) {
    int time_penalty = INT32_MAX;
    for (int i = 0; i < entry->times.count; i++)
        time_penalty = min_int(time_penalty, entry->own->times[entry->times.items[i]].penalty);
    const int room_penalty = entry->own->rooms[entry->rooms[0]].penalty;
    return time_penalty * semester->weights[TIME_TERM] + room_penalty * semester->weights[ROOM_TERM];
}

static void add_requests(Pool *pool, SemesterState *state) {
    const Semester *semester = state->semester;
    state->attended_from = NEW(pool, int, semester->request_count + 1);
    for (int r = 0; r < semester->request_count; r++) {
        state->attended_from[r + 1] = state->attended_from[r] + course_of(state, r)->width;
        if (course_of(state, r)->combination_count > 1 && semester->weights[STUDENT_TERM] > 0)
            int_list_add(pool, &state->flexible, r);
    }
    state->attended = NEW(pool, int, state->attended_from[semester->request_count]);
    for (int i = 0; i < state->attended_from[semester->request_count]; i++)
        state->attended[i] = semester->class_count;
}

SemesterState *semester_state_new(Search *search, const LandscapeKind *kind) {
    Pool *pool = search->pool;
    const Semester *semester = search->problem->data;
    const int classes = semester->class_count, entries = search->problem->decisions;
    SemesterState *state = NEW(pool, SemesterState, 1);
    *state = (SemesterState){.semester = semester,
                             .classes = NEW(pool, ClassState, classes + 1),
                             .meetings = NEW(pool, Meeting, classes + 1),
                             .footprints = NEW(pool, uint64_t, classes),
                             .time_numbers = NEW(pool, int, classes),
                             .clashing = NEW(pool, int, classes),
                             .bookings = NEW(pool, Bookings, semester->room_count * semester->days),
                             .busy_rooms = busy_rooms_new(pool, semester),
                             .score.unplaced = entries,
                             .move_number = 1,
                             .sorted = NEW(pool, Time, classes),
                             .undo = NEW(pool, Undo, MOST_UNDONE),
                             .former_positions = NEW(pool, int, entries),
                             .weights = NEW(pool, int, classes),
                             .waiting = NEW(pool, int, entries),
                             .fullest = NEW(pool, int, entries),
                             .time_weights = NEW(pool, int *, classes)};
    landscape_init(&state->landscape, kind, search);
    for (int i = 0; i < (semester->room_count + 1) * (semester->room_count + 1); i++)
        state->longest_travel = max_int(state->longest_travel, semester->travel[i]);
    for (int c = 0; c < classes; c++)
        add_class(pool, state, c);
    time_tables_number(state);
    for (int i = 0; i < semester->rule_count; i++)
        add_rule(pool, state, &semester->rules[i]);
    for (int c = 0; c < classes; c++) {
        merge_links(&state->classes[c].hard);
        merge_links(&state->classes[c].soft);
        state->classes[c].ties = count_ties(state->classes[c].hard);
    }
    prune_times(state);
    for (int c = 0; c < classes; c++)
        state->classes[c].least_price = least_price(semester, &state->classes[c]);
    for (int c = 0; c < classes; c++)
        if (state->classes[c].times.count > 1 || semester->classes[c].room_count > 1)
            int_list_add(pool, &state->movable, c);
        else
            state->classes[c].moved_in = UINT64_MAX;
    add_requests(pool, state);
    return state;
}
