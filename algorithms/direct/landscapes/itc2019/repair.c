/* Placing classes and sectioning students by ejection. A waiting class takes the place whose displaced
   classes weigh least. It grows heavier each time that it displaces any, and so does its use of that time. */
#include "algorithms/direct/landscapes/itc2019/state.h"

#include <string.h>

enum { STEPS_PER_POLL = 64, HALVING_STEPS = 20000, TIMES_WEIGHED = 48, ROOMS_WEIGHED = 24 };
enum { LONG_REPAIR = 20 }; /* steps for each class */

void semester_put(Landscape *landscape, int entry, int position) {
    SemesterState *state = (SemesterState *)landscape;
    if (!landscape_may_put(landscape, entry, position))
        return;
    if (entry >= state->semester->class_count) {
        request_change(state, entry - state->semester->class_count, position);
        return;
    }
    state->score.cost += class_price_anyway(state, entry, position);
    class_put(state, entry, position);
    landscape_note_position(landscape, entry, position);
}

void semester_lift(Landscape *landscape, int entry) {
    SemesterState *state = (SemesterState *)landscape;
    const int position = positions_of(state)[entry];
    if (!landscape_may_lift(landscape, entry))
        return;
    if (entry >= state->semester->class_count) {
        request_change(state, entry - state->semester->class_count, NO_POSITION);
        return;
    }
    class_lift(state, entry);
    state->score.cost -= class_price_anyway(state, entry, position);
    landscape_note_position(landscape, entry, NO_POSITION);
}

typedef struct {
    SemesterState *state;
    int waiting_count;
} Repair;

static void eject(Repair *repair, int entry) {
    semester_lift(&repair->state->landscape, entry);
    repair->state->waiting[repair->waiting_count++] = entry;
}

/* A class that is still to be placed can close a break, so such a rule may be broken in a part of a legal
   timetable. Every other rule that holds for a timetable holds for its parts. */
static bool may_yet_hold(const SemesterState *state, const Rule *rule) {
    if (rule->type != MAX_BREAKS)
        return false;
    for (int i = 0; i < rule->classes.count; i++)
        if (positions_of(state)[rule->classes.items[i]] == NO_POSITION)
            return true;
    return false;
}

/* Ejects a random member that breaks the rule or, now and then, one that might close a break. `spared` goes
   last. */
static void eject_member(Repair *repair, const ListRule *list, int spared) {
    enum { ANY_MEMBER_ONE_IN = 4 };
    SemesterState *state = repair->state;
    const bool takes_any = list->rule->type == MAX_BREAKS && !may_yet_hold(state, list->rule) &&
                           draw(state, ANY_MEMBER_ONE_IN) == 0;
    int chosen = spared, seen = 0;
    for (int i = 0; i < list->rule->classes.count; i++) {
        const int member = list->rule->classes.items[i];
        const bool is_candidate = member != spared && (takes_any || adds_to_excess(state, list, member));
        if (!is_candidate)
            continue;
        seen++;
        if (draw(state, seen) == 0)
            chosen = member;
    }
    eject(repair, chosen);
}

/* Makes the required rules on lists hold. With `is_patient`, it leaves those that may yet come to hold. */
static void mend_lists(Repair *repair, int spared, bool is_patient) {
    const SemesterState *state = repair->state;
    bool has_mended = true;
    while (has_mended && state->broken > 0) {
        has_mended = false;
        for (int i = 0; i < state->list_rule_count; i++) {
            const ListRule *list = &state->list_rules[i];
            const bool is_broken = list->rule->is_required && list->excess > 0;
            if (!is_broken || (is_patient && may_yet_hold(state, list->rule)))
                continue;
            eject_member(repair, list, spared);
            has_mended = true;
        }
    }
}

void semester_settle(Landscape *landscape) {
    SemesterState *state = (SemesterState *)landscape;
    mend_lists(&(Repair){.state = state}, NOBODY, false);
    landscape_note_score(landscape, state->score);
}

/* Weighs, or ejects, the classes that break a rule with this one there. */
static int64_t rules_in_the_way(Repair *repair, int number, const Meeting *meeting, bool ejects) {
    const SemesterState *state = repair->state;
    const Links links = state->classes[number].hard;
    int64_t weight = 0;
    for (int i = 0; i < links.count; i++) {
        const Link *link = &links.items[i];
        if (!state->meetings[link->other].time.days ||
            link_holds(state, link, meeting, &state->meetings[link->other]))
            continue;
        weight += state->weights[link->other];
        if (ejects)
            eject(repair, link->other);
    }
    return weight;
}

static int64_t room_in_the_way(Repair *repair, const Meeting *meeting, bool ejects) {
    const SemesterState *state = repair->state;
    if (!takes_room(state, meeting))
        return 0;
    int64_t weight = 0;
    for (uint32_t days = meeting->time.days; days; days &= days - 1) {
        const Bookings *bookings = bookings_on(state, meeting->room, __builtin_ctz(days));
        for (int i = bookings->count; i-- > 0;) {
            const Booking booking = bookings->items[i];
            const bool was_met_earlier = booking.time.days & meeting->time.days & ~days;
            if (are_apart(meeting->time, booking.time, 0) || was_met_earlier)
                continue;
            weight += state->weights[booking.number];
            if (ejects)
                eject(repair, booking.number);
        }
    }
    return weight;
}

static void force_class(Repair *repair, int number, int position) {
    const Meeting meeting = meeting_at(repair->state->classes[number].own, position);
    rules_in_the_way(repair, number, &meeting, true);
    room_in_the_way(repair, &meeting, true);
    semester_put(&repair->state->landscape, number, position);
    mend_lists(repair, number, true);
}

static void force_request(Repair *repair, int request, int combination) {
    SemesterState *state = repair->state;
    for (;;) {
        const int full = request_full_class(state, request, combination);
        if (full == NOBODY)
            break;
        const IntList others = state->classes[full].requests;
        if (others.count == 0) {
            state->waiting[repair->waiting_count++] = state->semester->class_count + request;
            return;
        }
        eject(repair, state->semester->class_count + others.items[draw(state, others.count)]);
    }
    request_change(state, request, combination);
}

void semester_force(Landscape *landscape, int entry, int position) {
    Repair repair = {.state = (SemesterState *)landscape};
    const int classes = repair.state->semester->class_count;
    if (entry < classes)
        force_class(&repair, entry, position);
    else
        force_request(&repair, entry - classes, position);
}

static int lightest_place(Repair *repair, int number) {
    SemesterState *state = repair->state;
    const ClassState *entry = &state->classes[number];
    const int rooms = entry->own->room_count, first_time = draw(state, entry->times.count);
    int best = NO_POSITION;
    int64_t least = INT64_MAX;
    for (int i = 0; i < entry->times.count; i++) {
        const bool has_seen_enough = i >= TIMES_WEIGHED && best != NO_POSITION;
        if (has_seen_enough || least == 0)
            break;
        const int time = entry->times.items[(first_time + i) % entry->times.count];
        const int first_room = draw(state, rooms);
        int64_t of_time = state->time_weights[number][time];
        if (entry->list_rules.count > 0 && class_price(state, number, time * rooms, 0) >= NO_WAY / 2)
            of_time += state->weights[number];
        int weighed = 0;
        for (int j = 0; j < rooms; j++) {
            if (weighed == ROOMS_WEIGHED || of_time >= least)
                break;
            const int room = (first_room + j) % rooms;
            if (room_is_closed(state, number, time, room))
                continue;
            const Meeting meeting = {entry->own->times[time].time, entry->own->rooms[room].room};
            int64_t weight = of_time + room_in_the_way(repair, &meeting, false);
            weighed++;
            if (weight < least)
                weight += rules_in_the_way(repair, number, &meeting, false);
            if (weight < least) {
                least = weight;
                best = time * rooms + room;
            }
        }
    }
    return best;
}

static void place_class(Repair *repair, int number) {
    SemesterState *state = repair->state;
    Cost price = 0;
    int position = find_free_place(state, number, -1, NO_WAY / 8, &price);
    if (position == NO_POSITION)
        position = lightest_place(repair, number);
    if (position == NO_POSITION) {
        state->waiting[repair->waiting_count++] = number;
        return;
    }
    const int waiting = repair->waiting_count;
    force_class(repair, number, position);
    if (repair->waiting_count > waiting) {
        state->weights[number]++;
        state->time_weights[number][position / state->classes[number].own->room_count]++;
    }
}

/* The first combination with seats from this one on, or NO_POSITION. */
static int combination_with_seats(const SemesterState *state, int request, int first) {
    const int count = course_of(state, request)->combination_count;
    for (int i = 0; i < count; i++)
        if (request_full_class(state, request, (first + i) % count) == NOBODY)
            return (first + i) % count;
    return NO_POSITION;
}

static void place_request(Repair *repair, int request) {
    SemesterState *state = repair->state;
    const int any = draw(state, course_of(state, request)->combination_count);
    int combination = combination_with_seats(state, request, any);
    if (combination == NO_POSITION)
        combination = any;
    force_request(repair, request, combination);
}

/* By their courses, the most popular first, so that like students come together. */
static int compare_students(const void *a, const void *b, void *context) {
    const IntList *courses = context, one = courses[*(const int *)a], other = courses[*(const int *)b];
    for (int i = 0; i < one.count && i < other.count; i++)
        if (one.items[i] != other.items[i])
            return COMPARE(one.items[i], other.items[i]);
    if (one.count != other.count)
        return COMPARE(one.count, other.count);
    return COMPARE(*(const int *)a, *(const int *)b);
}

static int compare_popularity(const void *a, const void *b, void *courses) {
    const int one = *(const int *)a, other = *(const int *)b;
    const int difference =
        ((const Course *)courses)[other].requests.count - ((const Course *)courses)[one].requests.count;
    if (difference != 0)
        return difference;
    return COMPARE(one, other);
}

/* Like students fill the sections in turn, so that few classes have students in common. */
void semester_section_students(SemesterState *state) {
    const Semester *semester = state->semester;
    Pool pool = {0};
    IntList *courses = NEW(&pool, IntList, semester->student_count);
    int *order = NEW(&pool, int, semester->student_count), *last = NEW(&pool, int, semester->course_count);
    for (int s = 0; s < semester->student_count; s++) {
        const Span requests = semester->students[s].requests;
        courses[s] = (IntList){NEW(&pool, int, requests.count), requests.count};
        for (int i = 0; i < requests.count; i++)
            courses[s].items[i] = semester->requests[requests.first + i].course;
        qsort_r(courses[s].items, (size_t)requests.count, sizeof(int), compare_popularity, semester->courses);
        order[s] = s;
    }
    qsort_r(order, (size_t)semester->student_count, sizeof(int), compare_students, courses);
    for (int s = 0; s < semester->student_count; s++) {
        const Span requests = semester->students[order[s]].requests;
        for (int r = requests.first; r < requests.first + requests.count; r++) {
            if (combination_of(state, r) != NO_POSITION)
                continue;
            const int course = semester->requests[r].course;
            const int combination = combination_with_seats(state, r, last[course]);
            if (combination == NO_POSITION)
                continue;
            request_change(state, r, combination);
            last[course] = combination;
        }
    }
    pool_free(&pool);
}

static void scale_weights(SemesterState *state, int divisor) {
    for (int c = 0; c < state->semester->class_count; c++) {
        state->weights[c] = 1 + state->weights[c] / divisor;
        for (int time = 0; time < state->classes[c].own->time_count; time++)
            state->time_weights[c][time] /= divisor;
    }
}

/* A few classes can chase each other for ever, so a long repair starts from nothing. */
static void lift_movable_classes(SemesterState *state) {
    for (int i = 0; i < state->movable.count; i++)
        if (positions_of(state)[state->movable.items[i]] != NO_POSITION)
            semester_lift(&state->landscape, state->movable.items[i]);
}

void semester_repair(Landscape *landscape, int64_t steps) {
    SemesterState *state = (SemesterState *)landscape;

    Repair repair = {.state = state};
    Solution fullest = {state->fullest, NO_SCORE};
    scale_weights(state, INT32_MAX);
    if (steps > HALVING_STEPS && steps > LONG_REPAIR * (int64_t)state->semester->class_count)
        lift_movable_classes(state);
    for (int entry = 0; entry < landscape->events; entry++)
        if (positions_of(state)[entry] == NO_POSITION)
            state->waiting[repair.waiting_count++] = entry;
    steps += repair.waiting_count;
    for (int64_t step = 1; step <= steps && repair.waiting_count > 0; step++) {
        if (step % STEPS_PER_POLL == 0 && stage_is_out_of_time(landscape))
            break;
        if (step % HALVING_STEPS == 0)
            scale_weights(state, 2);
        if (state->score.unplaced < fullest.score.unplaced && state->broken == 0 && step > steps / 2) {
            landscape_save(landscape, &fullest);
            fullest.score = state->score;
        }
        int *chosen = &state->waiting[draw(state, repair.waiting_count)];
        const int entry = *chosen;
        *chosen = state->waiting[--repair.waiting_count];
        if (entry < state->semester->class_count)
            place_class(&repair, entry);
        else
            place_request(&repair, entry - state->semester->class_count);
    }
    mend_lists(&repair, NOBODY, false);
    if (fullest.score.unplaced < state->score.unplaced)
        landscape_load(landscape, &fullest);
}
