/* The landscape of ITC-2019. */
#include "algorithms/direct/neighbourhoods/itc2019/state.h"
#include "algorithms/direct/neighbourhoods/makers.h"
#include "model/itc2019/evaluator.h"

#include <string.h>

Cost semester_checked_cost(const SemesterState *state) {
    Cost cost = state->score.cost;
#ifdef CHECKED
    const Semester *semester = state->semester;
    Pool pool = {0};
    ListedClass *listed = NEW(&pool, ListedClass, semester->class_count);
    for (int c = 0; c < semester->class_count; c++) {
        const int position = positions_of(state)[c];
        listed[c] = (ListedClass){true,
                                  position >= 0,
                                  position < 0 ? -1 : position / semester->classes[c].room_count,
                                  state->meetings[c].room,
                                  {0}};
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
static IntList course_with_ties(SemesterState *state, const Course *course, int *room) {
    const uint32_t ties =
        1U << SAME_START | 1U << SAME_TIME | 1U << SAME_DAYS | 1U << SAME_ROOM | 1U << OVERLAP;
    int count = 0;
    state->move_number++;
    for (int c = course->classes.first; c < course->classes.first + course->classes.count; c++)
        room[count++] = c;
    for (int i = 0; i < course->classes.count; i++) {
        const Links links = state->classes[room[i]].hard;
        for (int j = 0; j < links.count; j++) {
            ClassState *other = &state->classes[links.items[j].other];
            if (!(ties >> links.items[j].type & 1) || other->moved_in >= state->move_number ||
                &state->semester->courses[other->own->course] == course)
                continue;
            other->moved_in = state->move_number;
            room[count++] = links.items[j].other;
        }
    }
    for (int i = 0; i < course->requests.count; i++)
        room[count++] = state->semester->class_count + course->requests.items[i];
    return (IntList){room, count};
}

static IntList relatives(Landscape *landscape, const Solution *solution, int entry, Relation relation,
                         int *room) {
    SemesterState *state = (SemesterState *)landscape;
    const Semester *semester = state->semester;
    if (entry >= semester->class_count)
        return course_with_ties(state, course_of(state, entry - semester->class_count), room);
    if (relation == SAME_CURRICULUM || solution->positions[entry] == NO_POSITION)
        return course_with_ties(state, &semester->courses[semester->classes[entry].course], room);
    const Time own = meeting_at(&semester->classes[entry], solution->positions[entry]).time;
    int count = 0;
    for (int c = 0; c < semester->class_count; c++) {
        if (solution->positions[c] == NO_POSITION)
            continue;
        const Time time = meeting_at(&semester->classes[c], solution->positions[c]).time;
        if (relation == SAME_DAY ? share_date(own, time) : !are_apart(own, time, 0))
            room[count++] = c;
    }
    return (IntList){room, count};
}

static const LandscapeKind SEMESTER = {
    semester_walk,   semester_shake,  semester_lift, semester_put, semester_force,
    semester_repair, semester_settle, timetable_of,  relatives,    NULL};

static const char *shape_of(const Problem *problem) {
    return problem->kind->name;
}

static Stages open_stages(Search *search, const DirectMethod *method, int64_t moves) {
    enum { MOVES_PER_POLL = 128 };
    (void)method;
    SemesterState *state = semester_state_new(search, &SEMESTER);
    Landscape *landscape = &state->landscape;
    landscape->size = 1 + state->movable.count + state->flexible.count;
    landscape->moves_per_poll = MOVES_PER_POLL;
    landscape->moves_rooms = true;
    landscape->unit = 100;
    semester_section_students(state);
    semester_settle(landscape);
    landscape_complete(landscape, moves);
    return (Stages){.first = landscape};
}

const LandscapeMaker ITC2019_LANDSCAPES = {"itc2019", shape_of, open_stages};
