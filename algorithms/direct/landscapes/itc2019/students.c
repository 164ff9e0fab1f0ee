/* Sectioning: which classes each request attends. */
#include "algorithms/direct/landscapes/itc2019/state.h"

#include <assert.h>
#include <string.h>
#include <wchar.h>

enum { COMBINATIONS_TRIED = 16, PARTNERS_TRIED = 6 };

/* Where the classes of a request's student begin and end in `attended`. */
static Span student_span(const SemesterState *state, int request) {
    const Span requests = state->semester->students[state->semester->requests[request].student].requests;
    const int first = state->attended_from[requests.first];
    return (Span){first, state->attended_from[requests.first + requests.count] - first};
}

static inline int count_clashes(const SemesterState *state, int number, const int *others, const int *end) {
    const Meeting *meeting = &state->meetings[number];
    const uint16_t *travel = travel_from(state->semester, meeting->room);
    int clashes = 0;
    for (; others < end; others++)
        clashes += clash(meeting->time, travel, &state->meetings[*others]);
    return clashes;
}

static inline int clashes_up_to(const SemesterState *state, int request, int combination, int bound) {
    const Course *course = course_of(state, request);
    const Span all = student_span(state, request);
    const int *classes = combination_at(course, combination),
              *own = state->attended + state->attended_from[request];
    int clashes = 0;
    for (int i = course->width; i-- > 0 && clashes <= bound;)
        clashes +=
            count_clashes(state, classes[i], state->attended + all.first, own) +
            count_clashes(state, classes[i], own + course->width, state->attended + all.first + all.count) +
            count_clashes(state, classes[i], classes, classes + i);
    return clashes;
}

int request_clashes(const SemesterState *state, int request, int combination) {
    if (combination == NO_POSITION)
        return 0;
    return clashes_up_to(state, request, combination, INT32_MAX);
}

/* The class after the last stands for none. */
static inline int class_in(const SemesterState *state, const Course *course, int combination, int index) {
    if (combination == NO_POSITION)
        return state->semester->class_count;
    return combination_at(course, combination)[index];
}

void request_assign(SemesterState *state, int request, int combination) {
    const Course *course = course_of(state, request);
    const int none = state->semester->class_count;
    int *attended = state->attended + state->attended_from[request];
    for (int i = 0; i < course->width; i++) {
        const int next = class_in(state, course, combination, i);
        if (next == attended[i])
            continue;
        if (attended[i] != none) {
            IntList *requests = &state->classes[attended[i]].requests;
            int at = requests->count - 1;
            while (requests->items[at] != request)
                at--;
            requests->items[at] = requests->items[--requests->count];
        }
        if (next != none)
            state->classes[next].requests.items[state->classes[next].requests.count++] = request;
        attended[i] = next;
    }
    state->score.unplaced += (combination == NO_POSITION) - (combination_of(state, request) == NO_POSITION);
    positions_of(state)[none + request] = combination;
}

/* These arrays and the bookings grow by hand, because PUSH slows the search of a large semester. */
static int *enlarged(Pool *pool, const int *numbers, int count, int capacity) {
    int *larger = NEW(pool, int, capacity);
    if (count > 0)
        memcpy(larger, numbers, (size_t)count * sizeof *larger);
    return larger;
}

static void count_common(SemesterState *state, SharedStudents *shared, int other, int step) {
    if (shared->count == shared->capacity) {
        Pool *pool = state->landscape.search->pool;
        shared->capacity = 2 * shared->capacity + 16;
        shared->others = enlarged(pool, shared->others, shared->count, shared->capacity);
        shared->students = enlarged(pool, shared->students, shared->count, shared->capacity);
    }
    /* The library's search is several times faster than a loop. */
    _Static_assert(sizeof(wchar_t) == sizeof(int), "wmemchr finds an int");
    const int *found =
        (const int *)wmemchr((const wchar_t *)shared->others, (wchar_t)other, (size_t)shared->count);
    int at = shared->count;
    if (found) {
        at = (int)(found - shared->others);
    } else {
        shared->others[at] = other;
        shared->students[at] = 0;
        shared->count++;
    }
    shared->students[at] += step;
    assert(shared->students[at] >= 0);
    if (shared->students[at] == 0) {
        shared->count--;
        shared->others[at] = shared->others[shared->count];
        shared->students[at] = shared->students[shared->count];
    }
}

/* Pairs one class of a student with all the others that they now attend. */
static void count_pairs(SemesterState *state, Span all, int number, int step) {
    const int none = state->semester->class_count;
    if (number == none)
        return;
    for (const int *other = state->attended + all.first; other < state->attended + all.first + all.count;
         other++)
        if (*other != none && *other != number) {
            count_common(state, &state->classes[number].shared, *other, step);
            count_common(state, &state->classes[*other].shared, number, step);
        }
}

void request_change(SemesterState *state, int request, int combination) {
    const Course *course = course_of(state, request);
    const Span all = student_span(state, request);
    const int none = state->semester->class_count;
    int *attended = state->attended + state->attended_from[request], before[MOST_SUBPARTS];
    state->score.cost += state->semester->weights[STUDENT_TERM] *
                         (request_clashes(state, request, combination) -
                          request_clashes(state, request, combination_of(state, request)));
    for (int i = 0; i < course->width; i++) {
        const int next = class_in(state, course, combination, i);
        before[i] = attended[i];
        if (next == before[i] || state->semester->weights[STUDENT_TERM] == 0)
            continue;
        count_pairs(state, all, before[i], -1);
        attended[i] = next;
        count_pairs(state, all, next, 1);
    }
    memcpy(attended, before, (size_t)course->width * sizeof *attended);
    request_assign(state, request, combination);
    landscape_note_position(&state->landscape, none + request, combination);
}

int request_full_class(const SemesterState *state, int request, int combination) {
    const Course *course = course_of(state, request);
    const int *classes = combination_at(course, combination),
              *attended = state->attended + state->attended_from[request];
    for (int i = 0; i < course->width && classes[i] < state->semester->class_count; i++)
        if (classes[i] != attended[i] &&
            state->classes[classes[i]].requests.count >= state->classes[classes[i]].own->limit)
            return classes[i];
    return NOBODY;
}

static void assign_for_now(SemesterState *state, int request, int combination, int added_clashes) {
    state->undo[state->undo_count++] =
        (Undo){state->semester->class_count + request, combination_of(state, request)};
    request_assign(state, request, combination);
    state->score.cost += added_clashes * state->semester->weights[STUDENT_TERM];
}

/* With a student of a full class. Two who trade their combinations keep every limit. */
static bool trade(SemesterState *state, int request, int full, int clashes, int allowed) {
    const IntList others = state->classes[full].requests;
    const int own = combination_of(state, request), first = draw(state, others.count);
    int known = NO_POSITION; /* the combination that `own_added` is for */
    int own_added = 0;
    for (int i = 0; i < min_int(others.count, PARTNERS_TRIED); i++) {
        const int partner = others.items[(first + i * (1 + others.count / PARTNERS_TRIED)) % others.count];
        const int theirs = combination_of(state, partner);
        if (theirs != known) {
            own_added = request_clashes(state, request, theirs) - clashes;
            known = theirs;
        }
        if (own_added > allowed)
            continue;
        const int their_added =
            request_clashes(state, partner, own) - request_clashes(state, partner, theirs);
        if (own_added + their_added > allowed)
            continue;
        assign_for_now(state, request, theirs, own_added);
        assign_for_now(state, partner, own, their_added);
        return true;
    }
    return false;
}

bool request_improve(SemesterState *state, int request, int allowed) {
    const int count = course_of(state, request)->combination_count, own = combination_of(state, request);
    if (count < 2 || own == NO_POSITION || state->undo_count + 2 > MOST_UNDONE)
        return false;
    const int clashes = request_clashes(state, request, own), first = draw(state, count);
    int best = NO_POSITION, least = clashes + allowed + 1, full = NOBODY, least_if_full = least;
    for (int i = 0; i < min_int(count, COMBINATIONS_TRIED) && least > 0; i++) {
        int combination = (first + i) % count;
        if (count > COMBINATIONS_TRIED)
            combination = draw(state, count);
        if (combination == own)
            continue;
        const int then = clashes_up_to(state, request, combination, least - 1);
        if (then >= least)
            continue;
        const int without_seat = request_full_class(state, request, combination);
        if (without_seat == NOBODY) {
            best = combination;
            least = then;
        } else if (then < least_if_full) {
            full = without_seat;
            least_if_full = then;
        }
    }
    if (best == NO_POSITION)
        return full != NOBODY && trade(state, request, full, clashes, allowed);
    assign_for_now(state, request, best, least - clashes);
    return true;
}
