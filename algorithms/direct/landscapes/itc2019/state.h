/* A legal timetable of ITC-2019 that keeps its cost up to date. Its positions are those of model/itc2019: one
   for each class, and then one for each request. A class's move is priced from the numbers of students that
   it shares with other classes, without a visit to any student. */
#pragma once

#include "algorithms/direct/landscapes/blame.h"
#include "algorithms/direct/landscapes/itc2019/busy_rooms.h"
#include "algorithms/direct/landscapes/walk.h"
#include "algorithms/facts.h"
#include "model/itc2019/rules.h"
#include "support/bits.h"

#define NO_WAY (INT64_MAX / 4)
enum { NOT_KNOWN, KNOWN_OPEN, KNOWN_CLOSED };
enum { ANY_ROOM = -1, NOBODY = -1, MOST_UNDONE = 512, MOST_TIES = 16 };

/* A rule on a pair, as one of its two classes sees it. */
typedef struct {
    int other, limit, penalty;
    uint8_t type;
    bool is_first;
    uint64_t *allowed_times; /* see time_tables.h; NULL for a rule on rooms */
} Link;

typedef struct {
    Link *items;
    int count;
} Links;

/* The classes with which a class has students in common, and how many with each. */
typedef struct {
    int *others, *students;
    int count, capacity;
} SharedStudents;

/* Those of a class's rooms that have one penalty, and lie in one word of a mask of rooms. */
typedef struct {
    Cost price;
    int word;
    uint64_t rooms;
    const int *options; /* for each of those rooms in turn */
} RoomGroup;

typedef struct {
    const Class *own;
    Links hard, soft;
    IntList list_rules;
    int ties;               /* the classes, up to MOST_TIES, whose days, start or room it must share */
    IntList times;          /* those that a complete timetable can give it */
    int *rooms;             /* its options, cheapest first */
    RoomGroup *room_groups; /* likewise */
    int room_group_count;
    uint8_t *closed;   /* for each position: what is known of whether the room is available */
    int *time_numbers; /* of each of its own times, among the semester's distinct ones, from 1 */
    bool has_survey;
    uint64_t *usable_times; /* `times` as a mask */
    uint64_t *times_apart;  /* the table of NotOverlap, for its students */
    Cost least_price;       /* of its time and room alone */
    SharedStudents shared;
    IntList requests;  /* that it now serves */
    bool has_sections; /* its students may have another choice */
    uint64_t moved_in; /* the last move that took it; a fixed class counts as taken by all */
} ClassState;

typedef struct {
    Time time;
    int number;
} Booking;

/* The classes of one room on one weekday. */
typedef struct {
    Booking *items;
    int count, capacity;
} Bookings;

typedef struct {
    const Rule *rule;
    int64_t excess, by_day[MOST_SEMESTER_DAYS];
} ListRule;

/* An entry of the positions as it was before the move in hand. */
typedef struct {
    int entry, position;
} Undo;

/* Invariants, which landscape.c asserts:
   - A class's meeting has days exactly if the class is placed, and is then that of its position.
   - Its footprint is that of its meeting's time.
   - The bookings list each placed class once on each of its days, in its room, and nothing else.
   - Two classes agree on the number of students that they share. */
typedef struct {
    Landscape landscape; /* first, so that its pointer is also ours */
    const Semester *semester;
    ClassState *classes;
    Meeting *meetings;    /* with one that is never placed after the last */
    uint64_t *footprints; /* for each class */
    int *time_numbers;    /* of each class's present time; 0 while it is unplaced */
    Bookings *bookings;
    BusyRooms busy_rooms;
    ListRule *list_rules;
    int list_rule_count;
    int *attended, *attended_from; /* the classes of each request, which lie together for a student */
    IntList movable, flexible;     /* the classes and the requests that have a choice */
    Score score;
    int broken; /* required rules on lists that do not hold, which lifting a class can cause */
    int longest_travel, distinct_times;
    bool is_informed; /* its chains are long, follow the surveys, and often begin at costly classes */
    uint64_t move_number;
    Time *sorted;  /* space for the members of any rule */
    int *clashing; /* space for class_clashes */
    Undo *undo;
    int undo_count;
    int *former_positions; /* of a move's entries, while semester_price tries it */
    /* Repair's own: */
    int *weights, *waiting, *fullest, **time_weights;
} SemesterState;

/* What stands in a class's way. */
typedef struct {
    int items[8 + MOST_TIES];
    int count, most;
    bool room_matters; /* with ANY_ROOM: some rooms would add more */
} Blockers;

/* With nothing placed. */
SemesterState *semester_state_new(Search *search, const LandscapeKind *kind);

/* Fills in the entry of `closed`. */
void note_whether_closed(SemesterState *state, int number, int time, int option);
/* A coarse picture of the days and hours of a time that is widened by `margin` slots. Times that overlap have
 * a bit in common. */
uint64_t time_footprint(const Semester *semester, Time time, int margin);
/* The indices, in the class's `shared`, of the classes that would clash with it there. They last until the
 * next call. */
IntList class_clashes(const SemesterState *state, int number, const Meeting *meeting);
/* These two add the classes in the way of an unplaced one. False if they are more than `most`, or one may not
 * leave. */
bool add_rule_blockers(const SemesterState *state, int number, const Meeting *meeting, Blockers *blockers);
bool add_room_blockers(const SemesterState *state, const Meeting *meeting, Blockers *blockers);
/* What placing an unplaced class adds to the cost. Above `bound` it need not be exact, and it is NO_WAY if a
   required rule on a list would break. */
Cost class_price(SemesterState *state, int number, int position, Cost bound);
/* The same, whatever breaks. */
Cost class_price_anyway(SemesterState *state, int number, int position);
/* These leave the cost to the caller. */
void class_put(SemesterState *state, int number, int position);
void class_lift(SemesterState *state, int number);

/* The cost that is kept or, with -DCHECKED, the plain evaluator's. */
Cost semester_checked_cost(const SemesterState *state);

/* students.c: the clashes that a request would have in a combination. */
int request_clashes(const SemesterState *state, int request, int combination);
/* Keeps the classes' lists of requests, and leaves the cost and the counts of shared students to the caller.
 */
void request_assign(SemesterState *state, int request, int combination);
/* The same with both; either combination may be NO_POSITION. */
void request_change(SemesterState *state, int request, int combination);
/* The first class of the combination that has no seat for the request, or NOBODY. */
int request_full_class(const SemesterState *state, int request, int combination);
/* Gives the request a combination with fewer clashes, or trades with another student, and notes that for
   undoing. The clashes may rise by `allowed`; with -1 they must fall. True if anything changed. */
bool request_improve(SemesterState *state, int request, int allowed);

/* moves.c */
void semester_walk(Landscape *landscape, const Walk *walk);
bool semester_shake(Landscape *landscape);
int semester_propose(Landscape *landscape, int entry, int position, Assignment *assignments, Cost *price);

/* blame.c */
void semester_blame(Landscape *landscape, const Blame *blame);

/* price.c */
bool semester_price(Landscape *landscape, const Assignment *assignments, int count, Cost *price);

/* free_places.c */
/* The cheapest free room whose penalty is within `bound`, or -1. Among equals it begins anywhere. */
int find_free_room(SemesterState *state, int number, int time, bool rules_matter, Cost bound);
/* A place at this time that displaces nobody, or NO_POSITION. */
int free_place_at(SemesterState *state, int number, int time, Cost bound);
/* The cheapest free place, of a few that cost at most `bound`, for an unplaced class; NO_POSITION if there is
 * none. */
int find_free_place(SemesterState *state, int number, int first_time, Cost bound, Cost *price);
int semester_insertions(Landscape *landscape, int entry, LandscapeInsertion *insertions);

/* repair.c */
void semester_section_students(SemesterState *state);
void semester_repair(Landscape *landscape, int64_t steps);
void semester_force(Landscape *landscape, int entry, int position);
void semester_put(Landscape *landscape, int entry, int position);
void semester_lift(Landscape *landscape, int entry);
void semester_settle(Landscape *landscape);

static inline int *positions_of(const SemesterState *state) {
    return state->landscape.current.positions;
}

static inline int combination_of(const SemesterState *state, int request) {
    return positions_of(state)[state->semester->class_count + request];
}

static inline const Course *course_of(const SemesterState *state, int request) {
    return &state->semester->courses[state->semester->requests[request].course];
}

static inline int draw(SemesterState *state, int count) {
    return landscape_draw(&state->landscape, count);
}

/* One of the bits, each as likely as the others. */
static inline uint64_t draw_bit(SemesterState *state, uint64_t bits) {
    const uint64_t lowest = bits & -bits;
    if (bits == lowest)
        return lowest;
    return UINT64_C(1) << nth_bit(bits, draw(state, count_ones(bits)));
}

static inline bool room_is_closed(SemesterState *state, int number, int time, int option) {
    const ClassState *entry = &state->classes[number];
    const uint8_t *known = &entry->closed[time * entry->own->room_count + option];
    if (*known == NOT_KNOWN)
        note_whether_closed(state, number, time, option);
    return *known == KNOWN_CLOSED;
}

/* Of the time's own penalty and the class's cheapest room. */
static inline Cost least_price_at(const SemesterState *state, const ClassState *entry, int time) {
    return entry->own->times[time].penalty * state->semester->weights[TIME_TERM] +
           entry->room_groups[0].price;
}

static inline bool takes_room(const SemesterState *state, const Meeting *meeting) {
    return meeting->room < state->semester->room_count;
}

static inline Bookings *bookings_on(const SemesterState *state, int room, int day) {
    return &state->bookings[room * state->semester->days + day];
}

static inline bool booking_overlaps(const Booking *booking, Time time) {
    return (gap_between(time, booking->time) < 0) & ((time.weeks & booking->time.weeks) != 0);
}

/* `travel` is from the room of the first. */
static inline bool clash(Time time, const uint16_t *travel, const Meeting *other) {
    return (int)share_date(time, other->time) & (int)(gap_between(time, other->time) < travel[other->room]);
}

/* The two classes must share their days, start or room. */
static inline bool is_tie(const Link *link) {
    const uint32_t tying = 1U << SAME_START | 1U << SAME_TIME | 1U << SAME_DAYS | 1U << SAME_ROOM;
    return tying >> link->type & 1;
}

static inline bool link_holds(const SemesterState *state, const Link *link, const Meeting *own,
                              const Meeting *other) {
    const Meeting *first = own;
    const Meeting *second = other;
    if (!link->is_first) {
        first = other;
        second = own;
    }
    return pair_holds(state->semester, (RuleType)link->type, link->limit, first, second);
}

static inline bool adds_to_excess(const SemesterState *state, const ListRule *list, int member) {
    bool adds = list->rule->type == MAX_DAYS && state->meetings[member].time.days;
    for (uint32_t days = state->meetings[member].time.days; days; days &= days - 1)
        adds |= list->by_day[__builtin_ctz(days)] > 0;
    return adds;
}
