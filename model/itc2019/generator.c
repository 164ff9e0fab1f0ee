/* Makes a semester around a planted timetable, with every type of rule both required and soft. */
#include "model/itc2019/instance_file.h"
#include "model/itc2019/problem.h"
#include "model/itc2019/rules.h"
#include "model/itc2019/solution_file.h"
#include "support/plain.h"
#include "support/random.h"

#include <string.h>

enum { DAYS = 7, WEEKS = 12, SLOTS = 288, FIRST_START = 96, STARTS = 11, HOUR = 12 };
enum {
    CLASSES_PER_ROOM = 12,
    STUDENTS_PER_CLASS = 4,
    TIMES = 24,
    ROOM_OPTIONS = 6,
    NEARBY = 40,
    COURSES_PER_STUDENT = 5,
    ATTEMPTS = 400
};

typedef struct {
    Semester semester;
    gsl_rng *random;
    int *positions; /* the planted timetable */
    Meeting *meetings;
    IntList *of_room;
} Generator;

static int draw(Generator *generator, int count) {
    return random_below(generator->random, count);
}

/* One of the things around this one, so that no number grows with the size. */
static int draw_near(Generator *generator, int centre, int reach, int count) {
    return (centre + draw(generator, min_int(reach, count))) % count;
}

static const char *id_of(Generator *generator, int number) {
    return text_format(&generator->semester.pool, "%d", number + 1);
}

static Time draw_time(Generator *generator, int length) {
    static const uint32_t DAY_PATTERNS[] = {1, 2, 4, 8, 16, 1, 2, 4, 8, 16, 5, 10};
    static const uint64_t WEEK_PATTERNS[] = {0xFFF, 0xFFF, 0xFFF, 0xFFF, 0x555, 0xAAA, 0x03F, 0xFC0};
    const uint64_t weeks = WEEK_PATTERNS[draw(generator, COUNT(WEEK_PATTERNS))];
    const uint32_t days = DAY_PATTERNS[draw(generator, COUNT(DAY_PATTERNS))];
    const int start = FIRST_START + HOUR * draw(generator, STARTS);
    return (Time){weeks, days, (int16_t)start, (int16_t)(start + length)};
}

static bool room_is_free(const Generator *generator, int room, Time time) {
    const Room *own = &generator->semester.rooms[room];
    bool is_free = are_apart(time, own->unavailable[0], 0);
    for (int i = 0; i < generator->of_room[room].count; i++)
        is_free &= are_apart(time, generator->meetings[generator->of_room[room].items[i]].time, 0);
    return is_free;
}

/* A class that finds no free room, and one in thirty anyway, takes none. */
static Meeting plant(Generator *generator, int number, int length) {
    Semester *semester = &generator->semester;
    Meeting meeting = {draw_time(generator, length), semester->room_count};
    for (int attempt = draw(generator, 30) == 0 ? ATTEMPTS : 0; attempt < ATTEMPTS; attempt++) {
        const int room =
            draw_near(generator, number / CLASSES_PER_ROOM, 2 * ROOM_OPTIONS, semester->room_count);
        meeting.time = draw_time(generator, length);
        if (room_is_free(generator, room, meeting.time)) {
            meeting.room = room;
            int_list_add(&semester->pool, &generator->of_room[room], number);
            break;
        }
    }
    return meeting;
}

static void add_class(Generator *generator, int parent) {
    Semester *semester = &generator->semester;
    Pool *pool = &semester->pool;
    const int number = semester->class_count, length = 10 + HOUR * draw(generator, 2),
              times = draw(generator, 20) == 0 ? 1 : TIMES;
    const Meeting planted = generator->meetings[number] = plant(generator, number, length);
    Class own = {id_of(generator, number), .course = semester->course_count - 1,
                 .subpart = semester->subpart_count - 1, .parent = parent};
    const int time_at = draw(generator, times), room_at = draw(generator, ROOM_OPTIONS);
    for (int i = 0; i < times; i++) {
        Time time = planted.time;
        if (i != time_at)
            time = draw_time(generator, length);
        if (find_time_option(&own, time) < 0)
            *PUSH(pool, own.times, own.time_count) = (TimeOption){time, draw(generator, 5)};
    }
    const int rooms = planted.room == semester->room_count ? 0 : min_int(ROOM_OPTIONS, semester->room_count),
              before = rooms > 0 ? room_at % rooms : 0;
    for (int i = 0; i < rooms; i++)
        *PUSH(pool, own.rooms, own.room_count) = (RoomOption){
            (planted.room - before + i + semester->room_count) % semester->room_count, draw(generator, 5)};
    if (rooms == 0)
        PUSH(pool, own.rooms, own.room_count)->room = planted.room;
    generator->positions[number] = find_time_option(&own, planted.time) * own.room_count + before;
    semester->courses[own.course].classes.count++;
    semester->subparts[own.subpart].count++;
    *PUSH(pool, semester->classes, semester->class_count) = own;
}

static void add_configuration(Generator *generator, int classes) {
    Semester *semester = &generator->semester;
    semester->courses[semester->course_count - 1].configurations.count++;
    PUSH(&semester->pool, semester->configurations, semester->configuration_count)->first =
        semester->subpart_count;
    Span parents = {0, 0};
    for (int subparts = 1 + draw(generator, 3); subparts > 0 && semester->class_count < classes; subparts--) {
        semester->configurations[semester->configuration_count - 1].count++;
        PUSH(&semester->pool, semester->subparts, semester->subpart_count)->first = semester->class_count;
        const int count = min_int(parents.count + 1 + draw(generator, 2), classes - semester->class_count);
        const bool has_parents = parents.count > 0 && draw(generator, 2) == 0;
        for (int i = 0; i < count; i++)
            add_class(generator, has_parents ? parents.first + i % parents.count : -1);
        parents = semester->subparts[semester->subpart_count - 1];
    }
}

static bool planted_keeps(const Generator *generator, const Rule *rule) {
    if (rule->type >= MAX_DAYS)
        return rule_excess(&generator->semester, rule, generator->meetings) == 0;
    bool holds = true;
    for (int i = 0; i < rule->classes.count; i++)
        for (int j = i + 1; j < rule->classes.count; j++)
            holds &= pair_holds(&generator->semester, rule->type, rule->limit,
                                &generator->meetings[rule->classes.items[i]],
                                &generator->meetings[rule->classes.items[j]]);
    return holds;
}

static void add_rule(Generator *generator, RuleType type, bool is_required) {
    static const int LIMITS[RULE_TYPE_COUNT] = {[WORK_DAY] = 6 * HOUR,
                                                [MIN_GAP] = HOUR,
                                                [MAX_DAYS] = 3,
                                                [MAX_DAY_LOAD] = 3 * HOUR,
                                                [MAX_BLOCK] = 2 * HOUR};
    Semester *semester = &generator->semester;
    Rule rule = {type, LIMITS[type], type >= MAX_BREAKS ? HOUR / 2 : 0,
                 is_required ? 0 : 1 + draw(generator, 7), .is_required = is_required};
    rule.classes.items = NEW(&semester->pool, int, 5);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        const int first = draw(generator, semester->class_count),
                  most = type >= MAX_DAYS ? 5 : 2 + (attempt == 0);
        rule.classes.count = 0;
        for (int next = 0; next < semester->class_count && rule.classes.count < most;
             next += 1 + draw(generator, NEARBY / 4))
            rule.classes.items[rule.classes.count++] = (first + next) % semester->class_count;
        if (!is_required || planted_keeps(generator, &rule)) {
            *PUSH(&semester->pool, semester->rules, semester->rule_count) = rule;
            return;
        }
    }
}

static void add_students(Generator *generator, int students) {
    Semester *semester = &generator->semester;
    for (int s = 0; s < students; s++) {
        Student student = {id_of(generator, s), {semester->request_count, 0}};
        const int first = draw(generator, semester->course_count);
        for (int next = 0; next < semester->course_count && student.requests.count < COURSES_PER_STUDENT;
             next += 1 + draw(generator, 2), student.requests.count++) {
            const int course = (first + next) % semester->course_count;
            int_list_add(&semester->pool, &semester->courses[course].requests, semester->request_count);
            *PUSH(&semester->pool, semester->requests, semester->request_count) = (Request){s, course};
        }
        *PUSH(&semester->pool, semester->students, semester->student_count) = student;
    }
    semester_list_combinations(semester);
    for (int r = 0; r < semester->request_count; r++) {
        const Course *course = &semester->courses[semester->requests[r].course];
        const int *classes = combination_at(course, generator->positions[semester->class_count + r] =
                                                        draw(generator, course->combination_count));
        for (int i = 0; i < course->width && classes[i] < semester->class_count; i++)
            semester->classes[classes[i]].limit++;
    }
    for (int c = 0; c < semester->class_count; c++)
        semester->classes[c].limit += draw(generator, 2 + semester->classes[c].limit / 5);
}

static void add_rooms(Generator *generator, int rooms) {
    Semester *semester = &generator->semester;
    semester->travel = NEW(&semester->pool, uint16_t, (rooms + 1) * (rooms + 1));
    for (int room = 0; room < rooms; room++) {
        Time *closed = NEW(&semester->pool, Time, 1);
        *closed = draw_time(generator, 2 * HOUR);
        *PUSH(&semester->pool, semester->rooms, semester->room_count) =
            (Room){id_of(generator, room), closed, 1};
        for (int other = max_int(0, room - ROOM_OPTIONS); other < room; other++)
            semester->travel[room * (rooms + 1) + other] = semester->travel[other * (rooms + 1) + room] =
                (uint16_t)draw(generator, 4);
    }
}

static void put_time(Pool *pool, FILE *out, const char *element, Time time) {
    fprintf(out, "<%s days=\"%s\" start=\"%d\" length=\"%d\" weeks=\"%s\"", element,
            bits_text(pool, time.days, DAYS), time.start, time.end - time.start,
            bits_text(pool, time.weeks, WEEKS));
}

static void put_class(FILE *out, const Semester *semester, const Class *own) {
    Pool pool = {0};
    const bool takes_room = own->rooms->room < semester->room_count;
    fprintf(out, "<class id=\"%s\" limit=\"%d\"%s", own->id, own->limit,
            text_if(!takes_room, " room=\"false\""));
    if (own->parent >= 0)
        fprintf(out, " parent=\"%d\"", own->parent + 1);
    fputs(">\n", out);
    for (int i = 0; takes_room && i < own->room_count; i++)
        fprintf(out, "<room id=\"%d\" penalty=\"%d\"/>\n", own->rooms[i].room + 1, own->rooms[i].penalty);
    for (int i = 0; i < own->time_count; i++) {
        put_time(&pool, out, "time", own->times[i].time);
        fprintf(out, " penalty=\"%d\"/>\n", own->times[i].penalty);
    }
    fputs("</class>\n", out);
    pool_free(&pool);
}

static void put_course(FILE *out, const Semester *semester, const Course *course) {
    fprintf(out, "<course id=\"%s\">\n", course->id);
    for (int i = course->configurations.first;
         i < course->configurations.first + course->configurations.count; i++) {
        fprintf(out, "<config id=\"%d\">\n", i + 1);
        for (int j = semester->configurations[i].first;
             j < semester->configurations[i].first + semester->configurations[i].count; j++) {
            fprintf(out, "<subpart id=\"%d\">\n", j + 1);
            for (int c = 0; c < semester->subparts[j].count; c++)
                put_class(out, semester, &semester->classes[semester->subparts[j].first + c]);
            fputs("</subpart>\n", out);
        }
        fputs("</config>\n", out);
    }
    fputs("</course>\n", out);
}

static void put_instance(Pool *pool, FILE *out, const Semester *semester) {
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<problem name=\"%s\" nrDays=\"%d\" nrWeeks=\"%d\" "
            "slotsPerDay=\"%d\">\n"
            "<optimization time=\"2\" room=\"1\" distribution=\"10\" student=\"5\"/>\n<rooms>\n",
            semester->name, DAYS, WEEKS, SLOTS);
    for (int room = 0; room < semester->room_count; room++) {
        fprintf(out, "<room id=\"%d\" capacity=\"100\">\n", room + 1);
        for (int other = 0; other < room; other++)
            if (travel_from(semester, room)[other] > 0)
                fprintf(out, "<travel room=\"%d\" value=\"%d\"/>\n", other + 1,
                        travel_from(semester, room)[other]);
        put_time(pool, out, "unavailable", semester->rooms[room].unavailable[0]);
        fputs("/>\n</room>\n", out);
    }
    fputs("</rooms>\n<courses>\n", out);
    for (int i = 0; i < semester->course_count; i++)
        put_course(out, semester, &semester->courses[i]);
    fputs("</courses>\n<distributions>\n", out);
    for (const Rule *rule = semester->rules; rule < semester->rules + semester->rule_count; rule++) {
        fprintf(out, "<distribution type=\"%s\" ", rule_text(pool, rule));
        if (rule->is_required)
            fputs("required=\"true\">", out);
        else
            fprintf(out, "penalty=\"%d\">", rule->penalty);
        for (int i = 0; i < rule->classes.count; i++)
            fprintf(out, "<class id=\"%d\"/>", rule->classes.items[i] + 1);
        fputs("</distribution>\n", out);
    }
    fputs("</distributions>\n<students>\n", out);
    for (const Student *student = semester->students; student < semester->students + semester->student_count;
         student++) {
        fprintf(out, "<student id=\"%s\">", student->id);
        for (int r = 0; r < student->requests.count; r++)
            fprintf(out, "<course id=\"%d\"/>", semester->requests[student->requests.first + r].course + 1);
        fputs("</student>\n", out);
    }
    fputs("</students>\n</problem>\n", out);
}

bool generate_semester(Pool *pool, DatasetSize size, GeneratedDataset *dataset, Diag *diag) {
    enum { CLASSES_PER_ROUND_OF_RULES = 100, LARGEST = 100000 };
    const int students = size.students > 0 ? size.students : STUDENTS_PER_CLASS * size.events;
    const int rooms =
        size.rooms > 0 ? size.rooms : min_int(2 + size.events / CLASSES_PER_ROOM, MOST_SEMESTER_ROOMS);
    if (size.groups > 0 || size.lecturers > 0)
        return diag_error(diag, NOWHERE, "an instance of ITC-2019 has no groups or lecturers");
    if (size.events > LARGEST || rooms > MOST_SEMESTER_ROOMS || students > 4 * LARGEST)
        return diag_error(diag, NOWHERE,
                          "a generated semester has at most %d classes, %d rooms and %d students", LARGEST,
                          MOST_SEMESTER_ROOMS, 4 * LARGEST);
    Generator generator = {{.days = DAYS, .weeks = WEEKS, .slots = SLOTS}, .random = random_open(size.seed)};
    Semester *semester = &generator.semester;
    semester->name = text_format(&semester->pool, "generated-%d-%ld", size.events, (long)size.seed);
    generator.positions = NEW(&semester->pool, int, size.events + students * COURSES_PER_STUDENT);
    generator.meetings = NEW(&semester->pool, Meeting, size.events);
    generator.of_room = NEW(&semester->pool, IntList, rooms);
    add_rooms(&generator, rooms);
    while (semester->class_count < size.events) {
        const Course course = {id_of(&generator, semester->course_count),
                               .configurations.first = semester->configuration_count,
                               .classes.first = semester->class_count};
        *PUSH(&semester->pool, semester->courses, semester->course_count) = course;
        for (int i = 1 + (draw(&generator, 5) == 0); i > 0 && semester->class_count < size.events; i--)
            add_configuration(&generator, size.events);
    }
    for (int i = 0; i < 2 * RULE_TYPE_COUNT * (1 + size.events / CLASSES_PER_ROUND_OF_RULES); i++)
        add_rule(&generator, (RuleType)(i / 2 % RULE_TYPE_COUNT), i % 2);
    for (int i = 0; i < size.events / 3; i++)
        add_rule(&generator, SAME_ATTENDEES, true);
    add_students(&generator, students);
    Buffer buffer;
    put_instance(&semester->pool, buffer_open(&buffer), semester);
    const char *text = buffer_close(&buffer, pool);
    *dataset = (GeneratedDataset){
        {.files = {{"instance.xml", text, buffer.size}}},
        solution_file_text(pool, semester, generator.positions, (WriteOptions){.technique = "planted"})};
    gsl_rng_free(generator.random);
    pool_free(&semester->pool);
    return true;
}
