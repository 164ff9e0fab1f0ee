/* The facts of a semester: all that its evaluator reads. The events are its classes, and then its requests.
 */
#include "model/fact.h"
#include "model/itc2019/rules.h"

static FactRows whole(const void *data) {
    return (FactRows){data, 1, sizeof(Semester)};
}

static FactRows events(const void *data) {
    const Semester *semester = data;
    return (FactRows){data, semester->class_count + semester->request_count, 0};
}

static FactRows classes(const void *data) {
    const Semester *semester = data;
    return (FactRows){semester->classes, semester->class_count, sizeof(Class)};
}

static FactRows courses(const void *data) {
    const Semester *semester = data;
    return (FactRows){semester->courses, semester->course_count, sizeof(Course)};
}

static FactRows rooms(const void *data) {
    const Semester *semester = data;
    return (FactRows){semester->rooms, semester->room_count, sizeof(Room)};
}

static FactRows students(const void *data) {
    const Semester *semester = data;
    return (FactRows){semester->students, semester->student_count, sizeof(Student)};
}

static FactRows rules(const void *data) {
    const Semester *semester = data;
    return (FactRows){semester->rules, semester->rule_count, sizeof(Rule)};
}

/* The rows of `time.*` are the classes' times in turn, and then the rooms' closed times. */
static FactRows times(const void *data) {
    const Semester *semester = data;
    return (FactRows){data, semester->first_times[semester->class_count + semester->room_count], 0};
}

static TimeOption time_of(const FactRow *row) {
    const Semester *semester = row->data;
    int owner = 0, end = semester->class_count + semester->room_count;
    while (end - owner > 1) {
        const int middle = (owner + end) / 2;
        if (semester->first_times[middle] <= row->index)
            owner = middle;
        else
            end = middle;
    }
    const int index = row->index - semester->first_times[owner];
    if (owner < semester->class_count)
        return semester->classes[owner].times[index];
    return (TimeOption){semester->rooms[owner - semester->class_count].unavailable[index], 0};
}

static void add_range(FactRow *row, int first, int end) {
    for (int number = first; number < end; number++)
        fact_add(row, number);
}

static void add_course(FactRow *row) {
    const Semester *semester = row->data;
    if (row->index < semester->class_count)
        fact_add(row, semester->classes[row->index].course);
    else
        fact_add(row, semester->requests[row->index - semester->class_count].course);
}

/* A class that takes no room has one option, which is the room after the last. */
static int real_room_count(const Semester *semester, const Class *own) {
    if (own->rooms[0].room < semester->room_count)
        return own->room_count;
    return 0;
}

static void add_rooms(FactRow *row) {
    const Semester *semester = row->data;
    if (row->index >= semester->class_count)
        return;
    const Class *own = &semester->classes[row->index];
    for (int i = 0; i < real_room_count(semester, own); i++)
        fact_add(row, own->rooms[i].room);
}

static void add_room_penalties(FactRow *row) {
    const Class *own = row->item;
    for (int i = 0; i < real_room_count(row->data, own); i++)
        fact_add(row, own->rooms[i].penalty);
}

static void add_class_times(FactRow *row) {
    const Semester *semester = row->data;
    add_range(row, semester->first_times[row->index], semester->first_times[row->index + 1]);
}

static void add_closed_times(FactRow *row) {
    const Semester *semester = row->data;
    const int *first = &semester->first_times[semester->class_count + row->index];
    add_range(row, first[0], first[1]);
}

static void add_weeks(FactRow *row) {
    fact_add_bits(row, time_of(row).time.weeks, 0);
}

static void add_days(FactRow *row) {
    fact_add_bits(row, time_of(row).time.days, 0);
}

static void add_start(FactRow *row) {
    fact_add(row, time_of(row).time.start);
}

static void add_length(FactRow *row) {
    const Time time = time_of(row).time;
    fact_add(row, time.end - time.start);
}

static void add_time_penalty(FactRow *row) {
    fact_add(row, time_of(row).penalty);
}

static void add_travel(FactRow *row) {
    const Semester *semester = row->data;
    for (int room = 0; room < semester->room_count; room++)
        fact_add(row, travel_from(semester, row->index)[room]);
}

static void add_course_events(FactRow *row) {
    const Course *course = row->item;
    add_range(row, course->classes.first, course->classes.first + course->classes.count);
}

static void add_combinations(FactRow *row) {
    const Semester *semester = row->data;
    const Course *course = row->item;
    for (int i = 0; i < course->combination_count * course->width; i++)
        fact_add(row, course->combinations[i] < semester->class_count ? course->combinations[i] : -1);
}

static void add_requests(FactRow *row) {
    const Semester *semester = row->data;
    const Student *student = row->item;
    const int first = semester->class_count + student->requests.first;
    add_range(row, first, first + student->requests.count);
}

static void add_type(FactRow *row) {
    const Rule *rule = row->item;
    fact_add(row, (int)rule->type);
}

static void add_required(FactRow *row) {
    const Rule *rule = row->item;
    fact_add(row, rule->is_required);
}

/* Their order matters to Precedence. */
static void add_members(FactRow *row) {
    const Rule *rule = row->item;
    for (int i = 0; i < rule->classes.count; i++)
        fact_add(row, rule->classes.items[i]);
}

static const Fact FACTS[] = {
    NUMBER_FIELD("week.days", whole, Semester, days, "the days of the week"),
    NUMBER_FIELD("week.periods", whole, Semester, slots, "the time slots of a day"),
    NUMBER_FIELD("semester.weeks", whole, Semester, weeks, "the weeks of the semester"),
    NUMBER_FACT("event.course", events, add_course, "its course"),
    LIST_FACT("event.rooms", events, add_rooms, "the rooms that it may use, as the file lists them"),
    LIST_FACT("class.room_penalties", classes, add_room_penalties, "the penalty of each of those rooms"),
    LIST_FACT("class.times", classes, add_class_times, "its times"),
    NUMBER_FIELD("class.limit", classes, Class, limit, "the most students that it takes"),
    NUMBER_FIELD("class.subpart", classes, Class, subpart, "its subpart"),
    NUMBER_FIELD("class.parent", classes, Class, parent, "its parent class, or -1"),
    LIST_FACT("time.weeks", times, add_weeks, "its weeks"),
    LIST_FACT("time.days", times, add_days, "its days"),
    NUMBER_FACT("time.start", times, add_start, "its first time slot"),
    NUMBER_FACT("time.length", times, add_length, "its number of time slots"),
    NUMBER_FACT("time.penalty", times, add_time_penalty, "its penalty"),
    LIST_FACT("room.travel", rooms, add_travel, "the time slots that it takes to reach each room"),
    LIST_FACT("room.closed_times", rooms, add_closed_times, "the times at which it is unavailable"),
    LIST_FACT("course.events", courses, add_course_events, "its classes"),
    NUMBER_FIELD("course.width", courses, Course, width,
                 "the most classes that one student attends; 0 if no student asks for it"),
    LIST_FACT("course.combinations", courses, add_combinations,
              "the classes of each way to attend it, in turn, each filled up to the width with -1"),
    LIST_FACT("student.events", students, add_requests, "the student's requests"),
    NUMBER_FACT("distribution.type", rules, add_type, "its type"),
    NUMBER_FIELD("distribution.limit", rules, Rule, limit, "its type's first parameter"),
    NUMBER_FIELD("distribution.gap", rules, Rule, gap, "its type's second parameter"),
    NUMBER_FACT("distribution.required", rules, add_required, "1 if it is hard"),
    NUMBER_FIELD("distribution.penalty", rules, Rule, penalty, "its penalty"),
    LIST_FACT("distribution.classes", rules, add_members, "its classes, as the file lists them"),
};

static const char *term_name(int term) {
    return SEMESTER_TERM_NAMES[term];
}

static Cost weight(const void *data, int term) {
    const Semester *semester = data;
    return semester->weights[term];
}

const FactTable ITC2019_FACTS = {FACTS, COUNT(FACTS), SEMESTER_TERM_COUNT, term_name, weight};
