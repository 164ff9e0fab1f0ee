/* The week of each room, course and student, by the clock. All weeks of the semester lie over one another. */
#include "model/itc2019/evaluator.h"
#include "model/itc2019/problem.h"

enum { ROOMS, COURSES, STUDENTS };

typedef struct {
    const Semester *semester;
    Judged judged;
} Weeks;

static const char *clock_text(Pool *pool, const Semester *semester, int slot) {
    const int minutes = slot * 24 * 60 / semester->slots;
    return text_format(pool, "%02d:%02d", minutes / 60, minutes % 60);
}

/* "1-5,7". */
static const char *weeks_text(Pool *pool, uint64_t weeks) {
    TextList ranges = {0};
    while (weeks) {
        const int first = __builtin_ctzll(weeks);
        int last = first;
        while (last + 1 < MOST_SEMESTER_WEEKS && weeks >> (last + 1) & 1)
            last++;
        text_list_add(pool, &ranges, text_format(pool, first < last ? "%d-%d" : "%d", first + 1, last + 1));
        weeks &= ~(UINT64_MAX >> (MOST_SEMESTER_WEEKS - 1 - last));
    }
    return text_join(pool, ranges, ",");
}

static WeekCell cell_of(Pool *pool, const Weeks *weeks, int part, IntList classes, int number) {
    const Semester *semester = weeks->semester;
    const Meeting *meetings = weeks->judged.meetings, *meeting = &meetings[number];
    WeekCell cell = {text_format(pool, "class %s", semester->classes[number].id),
                     .violates = weeks->judged.violates[number]};
    if (part != ROOMS && meeting->room < semester->room_count)
        cell.text = text_format(pool, "%s, room %s", cell.text, semester->rooms[meeting->room].id);
    if (__builtin_popcountll(meeting->time.weeks) < semester->weeks)
        cell.text = text_format(pool, "%s, weeks %s", cell.text, weeks_text(pool, meeting->time.weeks));
    for (int i = 0; part == STUDENTS && i < classes.count; i++)
        if (classes.items[i] != number && student_clash(semester, meeting, &meetings[classes.items[i]])) {
            cell.text =
                text_format(pool, "%s, clashes with %s", cell.text, semester->classes[classes.items[i]].id);
            cell.is_costly = true;
        }
    return cell;
}

static IntList classes_of(Pool *pool, const Weeks *weeks, int part, int number) {
    if (part == ROOMS)
        return weeks->judged.of_room[number];
    if (part == STUDENTS)
        return weeks->judged.of_student[number];
    IntList classes = {0};
    for (int i = 0; i < weeks->semester->courses[number].classes.count; i++)
        int_list_add(pool, &classes, weeks->semester->courses[number].classes.first + i);
    return classes;
}

/* The moments at which a class starts or ends part the rows. */
static IntList row_edges(Pool *pool, const Weeks *weeks, IntList classes, uint32_t *days) {
    bool is_edge[2 * MOST_DAY_SLOTS + 1] = {0};
    for (int i = 0; i < classes.count; i++) {
        const Time time = weeks->judged.meetings[classes.items[i]].time;
        *days |= time.days;
        if (time.end > time.start)
            is_edge[time.start] = is_edge[time.end] = true;
    }
    IntList edges = {0};
    for (int slot = 0; slot < COUNT(is_edge); slot++)
        if (is_edge[slot])
            int_list_add(pool, &edges, slot);
    return edges;
}

static Week week_of(Pool *pool, const View *view, int part, int number) {
    enum { WORKING_DAYS = 5, LONGEST_CELL = 400 };
    const Weeks *weeks = view->data;
    const Semester *semester = weeks->semester;
    const IntList classes = classes_of(pool, weeks, part, number);
    uint32_t used = 0;
    const IntList edges = row_edges(pool, weeks, classes, &used);
    Week week = {.week_cost = ""};
    for (int day = 0; day < semester->days && (day < WORKING_DAYS || used >> day); day++)
        text_list_add(pool, &week.days, WEEKDAY_NAMES[day % COUNT(WEEKDAY_NAMES)]);
    for (int row = 0; row + 1 < edges.count; row++)
        text_list_add(pool, &week.periods,
                      text_format(pool, "%s-%s", clock_text(pool, semester, edges.items[row]),
                                  clock_text(pool, semester, edges.items[row + 1])));
    week.cells = NEW(pool, WeekCell, week.days.count * week.periods.count);
    for (int i = 0; i < week.days.count * week.periods.count; i++)
        week.cells[i].text = "";
    for (int c = 0; c < classes.count; c++) {
        const Time time = weeks->judged.meetings[classes.items[c]].time;
        const WeekCell own = cell_of(pool, weeks, part, classes, classes.items[c]);
        for (int i = 0; i < week.days.count * week.periods.count; i++) {
            WeekCell *cell = &week.cells[i];
            const int start = edges.items[i % week.periods.count];
            if (!(time.days >> i / week.periods.count & 1) || start < time.start || start >= time.end)
                continue;
            if (text_width(cell->text) < LONGEST_CELL)
                cell->text = *cell->text ? text_format(pool, "%s + %s", cell->text, own.text) : own.text;
            cell->violates |= own.violates;
            cell->is_costly |= own.is_costly;
        }
    }
    return week;
}

bool itc2019_view(Pool *pool, const Problem *problem, const Source *text, View *view, Diag *diag) {
    enum { STUDENTS_ON_PAGE = 200 };
    const Semester *semester = problem->data;
    Weeks *weeks = NEW(pool, Weeks, 1);
    weeks->semester = semester;
    const TextList rooms = NAMES_OF(pool, semester->rooms, semester->room_count),
                   courses = NAMES_OF(pool, semester->courses, semester->course_count),
                   students = NAMES_OF(pool, semester->students, semester->student_count);
    *view = (View){{{"room", "Rooms", rooms, rooms, 0},
                    {"course", "Courses", courses, courses, 0},
                    {"student", "Students", students, students, STUDENTS_ON_PAGE}},
                   .week = week_of,
                   .data = weeks};
    return semester_judge(pool, semester, text, false, &weeks->judged, diag);
}
