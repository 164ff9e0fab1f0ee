/* The landscape of ITC-2019. */
#include "algorithms/direct/landscapes/itc2019/state.h"
#include "algorithms/direct/landscapes/itc2019/time_tables.h"
#include "algorithms/direct/landscapes/makers.h"
#include "model/itc2019/evaluator.h"

#include <assert.h>
#include <string.h>

Cost semester_checked_cost(const SemesterState *state) {
    Cost cost = state->score.cost;
#ifdef CHECKED
    const Semester *semester = state->semester;
    Pool pool = {0};
    ListedClass *listed = NEW(&pool, ListedClass, semester->class_count);
    for (int c = 0; c < semester->class_count; c++) {
        const int position = positions_of(state)[c];
        int time = -1;
        if (position != NO_POSITION)
            time = position / semester->classes[c].room_count;
        listed[c] = (ListedClass){true, position != NO_POSITION, time, state->meetings[c].room, {0}};
        for (int i = 0; i < state->classes[c].requests.count; i++)
            int_list_add(&pool, &listed[c].students,
                         semester->requests[state->classes[c].requests.items[i]].student);
    }
    cost = semester_evaluate(&pool, semester, listed, false).verdict.score.cost;
    pool_free(&pool);
#endif
    return cost;
}

static Score timetable_of(Landscape *landscape, const Solution *solution, void *timetable) {
    memcpy(timetable, solution->positions, landscape->search->problem->timetable_size);
    return solution->score;
}

/* A course with its students, and the classes that a required rule ties to its times or rooms. */
static IntList course_with_ties(SemesterState *state, const Course *course, int *list) {
    const uint32_t ties =
        1U << SAME_START | 1U << SAME_TIME | 1U << SAME_DAYS | 1U << SAME_ROOM | 1U << OVERLAP;
    int count = 0;
    state->move_number++;
    for (int c = course->classes.first; c < course->classes.first + course->classes.count; c++)
        list[count++] = c;
    for (int i = 0; i < course->classes.count; i++) {
        const Links links = state->classes[list[i]].hard;
        for (int j = 0; j < links.count; j++) {
            ClassState *other = &state->classes[links.items[j].other];
            if (!(ties >> links.items[j].type & 1) || other->moved_in >= state->move_number ||
                &state->semester->courses[other->own->course] == course)
                continue;
            other->moved_in = state->move_number;
            list[count++] = links.items[j].other;
        }
    }
    for (int i = 0; i < course->requests.count; i++)
        list[count++] = state->semester->class_count + course->requests.items[i];
    return (IntList){list, count};
}

static IntList relatives(Landscape *landscape, const Solution *solution, int entry, Relation relation,
                         int *list) {
    SemesterState *state = (SemesterState *)landscape;
    const Semester *semester = state->semester;
    if (entry >= semester->class_count)
        return course_with_ties(state, course_of(state, entry - semester->class_count), list);
    if (relation == SAME_CURRICULUM || solution->positions[entry] == NO_POSITION)
        return course_with_ties(state, &semester->courses[semester->classes[entry].course], list);
    const Time own = meeting_at(&semester->classes[entry], solution->positions[entry]).time;
    int count = 0;
    for (int c = 0; c < semester->class_count; c++) {
        if (solution->positions[c] == NO_POSITION)
            continue;
        const Time time = meeting_at(&semester->classes[c], solution->positions[c]).time;
        const bool overlaps = !are_apart(own, time, 0);
        if (overlaps || (relation == SAME_DAY && share_date(own, time)))
            list[count++] = c;
    }
    return (IntList){list, count};
}

static int position_count(const Landscape *landscape, int entry) {
    const SemesterState *state = (const SemesterState *)landscape;
    const int classes = state->semester->class_count;
    if (entry >= classes)
        return course_of(state, entry - classes)->combination_count;
    return state->classes[entry].own->time_count * state->classes[entry].own->room_count;
}

static bool is_open(Landscape *landscape, int entry, int position) {
    SemesterState *state = (SemesterState *)landscape;
    const int classes = state->semester->class_count;
    if (entry < classes) {
        const int rooms = state->classes[entry].own->room_count;
        return !room_is_closed(state, entry, position / rooms, position % rooms);
    }
    const Course *course = course_of(state, entry - classes);
    const int *attended = combination_at(course, position);
    for (int i = 0; i < course->width && attended[i] < classes; i++)
        if (state->classes[attended[i]].own->limit == 0)
            return false;
    return true;
}

/* The first weekday and the first slot of a class. A request has no place. */
static Place place_of(const Landscape *landscape, int entry, int position) {
    const Semester *semester = ((const SemesterState *)landscape)->semester;
    if (entry >= semester->class_count)
        return UNPLACED;
    const Meeting meeting = meeting_at(&semester->classes[entry], position);
    assert(meeting.time.days != 0);
    Place place = {__builtin_ctz(meeting.time.days), meeting.time.start, meeting.room};
    if (meeting.room == semester->room_count)
        place.room = -1;
    return place;
}

static bool is_same_place(Place one, Place other) {
    return one.day == other.day && one.period == other.period && one.room == other.room;
}

static int position_at(const Landscape *landscape, int entry, Place place) {
    const Semester *semester = ((const SemesterState *)landscape)->semester;
    int rooms = 1;
    if (entry < semester->class_count)
        rooms = semester->classes[entry].room_count;
    const int count = position_count(landscape, entry);
    for (int first = 0; first < count; first += rooms) {
        const Place time = place_of(landscape, entry, first);
        if (time.day != place.day || time.period != place.period)
            continue;
        for (int position = first; position < first + rooms; position++)
            if (is_same_place(place_of(landscape, entry, position), place))
                return position;
    }
    return NO_POSITION;
}

static bool conflict(const Landscape *landscape, int one, int other) {
    const uint32_t apart = 1U << DIFFERENT_TIME | 1U << DIFFERENT_DAYS | 1U << DIFFERENT_WEEKS |
                           1U << NOT_OVERLAP | 1U << SAME_ATTENDEES | 1U << MIN_GAP;
    const SemesterState *state = (const SemesterState *)landscape;
    if (one >= state->semester->class_count)
        return false;
    const Links links = state->classes[one].hard;
    for (int i = 0; i < links.count; i++)
        if (links.items[i].other == other && apart >> links.items[i].type & 1)
            return true;
    return false;
}

/* The same days, start and room. Of several such times, one in the same weeks. */
static int class_position_like(const Class *own, Meeting wanted) {
    int room = 0;
    while (room < own->room_count && own->rooms[room].room != wanted.room)
        room++;
    if (room == own->room_count)
        return NO_POSITION;
    int position = NO_POSITION;
    for (int i = 0; i < own->time_count; i++) {
        const Time time = own->times[i].time;
        if (time.days == wanted.time.days && time.start == wanted.time.start &&
            (position == NO_POSITION || time.weeks == wanted.time.weeks))
            position = i * own->room_count + room;
    }
    return position;
}

static int position_like(const Landscape *landscape, int entry, int other) {
    const SemesterState *state = (const SemesterState *)landscape;
    const int classes = state->semester->class_count;
    if (entry < classes && other < classes)
        return class_position_like(state->classes[entry].own, state->meetings[other]);
    if (entry >= classes && other >= classes &&
        course_of(state, entry - classes) == course_of(state, other - classes))
        return positions_of(state)[other];
    return NO_POSITION;
}

static int students_shared(const ClassState *entry, int other) {
    for (int i = 0; i < entry->shared.count; i++)
        if (entry->shared.others[i] == other)
            return entry->shared.students[i];
    return 0;
}

static void check(const Landscape *landscape) {
    const SemesterState *state = (const SemesterState *)landscape;
    const Semester *semester = state->semester;
    int bookings = 0;
    for (int c = 0; c < semester->class_count; c++) {
        const ClassState *entry = &state->classes[c];
        const Meeting meeting = state->meetings[c];
        for (int i = 0; i < entry->shared.count; i++)
            assert(entry->shared.students[i] == students_shared(&state->classes[entry->shared.others[i]], c));
        assert(state->footprints[c] == time_footprint(state->semester, meeting.time, 0));
        if (positions_of(state)[c] == NO_POSITION) {
            assert(meeting.time.days == 0);
            continue;
        }
        const Meeting expected = meeting_at(entry->own, positions_of(state)[c]);
        assert(meeting.room == expected.room && meeting.time.days == expected.time.days &&
               meeting.time.start == expected.time.start);
        if (meeting.room < semester->room_count)
            bookings += __builtin_popcount(meeting.time.days);
    }
    for (int i = 0; i < semester->room_count * semester->days; i++) {
        const Bookings *own = &state->bookings[i];
        for (int j = 0; j < own->count; j++) {
            const Meeting meeting = state->meetings[own->items[j].number];
            assert(meeting.room == i / semester->days && meeting.time.days >> i % semester->days & 1);
        }
        bookings -= own->count;
    }
    assert(bookings == 0);
}

static const LandscapeKind SEMESTER = {.walk = semester_walk,
                                       .shake = semester_shake,
                                       .lift = semester_lift,
                                       .put = semester_put,
                                       .force = semester_force,
                                       .repair = semester_repair,
                                       .settle = semester_settle,
                                       .timetable = timetable_of,
                                       .relatives = relatives,
                                       .price = semester_price,
                                       .position_count = position_count,
                                       .is_open = is_open,
                                       .place = place_of,
                                       .conflict = conflict,
                                       .position_like = position_like,
                                       .check = check,
                                       .name = "semester",
                                       .blame = semester_blame,
                                       .position_at = position_at,
                                       .propose = semester_propose,
                                       .insertions = semester_insertions};

static const char *shape_of(const Problem *problem) {
    return problem->kind->name;
}

static bool has_finish(const Problem *problem) {
    (void)problem;
    return false;
}

static Stages open_stages(Search *search, const DirectMethod *method, int64_t moves) {
    enum { MOVES_PER_POLL = 128 };
    SemesterState *state = semester_state_new(search, &SEMESTER);
    state->is_informed = !method->has_plain_moves;
    if (state->is_informed)
        time_tables_prepare(state);
    Landscape *landscape = &state->landscape;
    landscape->size = 1 + state->movable.count + state->flexible.count;
    landscape->moves_per_poll = MOVES_PER_POLL;
    landscape->moves_rooms = true;
    landscape->unit = 100;
    if (search->problem->start)
        landscape_adopt(landscape, search->problem->start);
    semester_section_students(state);
    semester_settle(landscape);
    landscape_complete(landscape, moves);
    return (Stages){.first = landscape};
}

const LandscapeMaker ITC2019_LANDSCAPES = {"itc2019", shape_of, has_finish, open_stages, &ITC2019_FACTS};
