#include "model/weekly/sheets/columns.h"
#include "model/weekly/instance.h"

#define LECTURER_WORDS "lecturer(s) teacher(s) instructor(s) professor(s) tutor(s) staff"
#define GROUP_WORDS                                                                                          \
    "group(s) class classes student_group(s) cohort(s) section(s) batch batches curriculum curricula"
#define ROOM_WORDS "room(s) classroom(s) venue(s) hall(s)"
#define COURSE_WORDS "course(s) subject(s) module(s)"
#define SIZE_WORDS                                                                                           \
    "student size strength enrolment enrollment headcount student_count num_students number_of_students "    \
    "no_of_students"

static const CsvColumn GROUPS[] = {
    {.name = "group", .required = true, .synonyms = GROUP_WORDS, .stand_ins = 2},
    {.name = "id", .synonyms = "code group_id group_code class_id section_id"},
    {.name = "name", .synonyms = "title group_name class_name section_name"},
    [GROUP_STUDENTS] = {.name = "students",
                        .required = true,
                        .synonyms = SIZE_WORDS " group_size class_size"},
};

static const CsvColumn ROOMS[] = {
    {.name = "room", .required = true, .synonyms = ROOM_WORDS, .stand_ins = 2},
    {.name = "id", .synonyms = "code room_id room_code room_no room_number"},
    {.name = "name", .synonyms = "title room_name"},
    [ROOM_SEATS] = {.name = "capacity",
                    .required = true,
                    .synonyms = "capacities size seat(s) places room_capacity room_size seating_capacity"},
    [ROOM_BUILDING] = {.name = "building", .synonyms = "buildings"},
    [ROOM_TYPE] = {.name = "type", .synonyms = "types room_type(s) kind"},
};

static const CsvColumn COURSES[] = {
    {.name = "course", .required = true, .synonyms = COURSE_WORDS, .stand_ins = 2},
    {.name = "id", .synonyms = "code course_id course_code subject_id subject_code"},
    {.name = "name", .synonyms = "title course_name course_title subject_name"},
    [COURSE_MIN_DAYS] = {.name = "min_days", .synonyms = "min_day min_working_days minimum_days"},
    [COURSE_DOUBLES] = {.name = "double_lectures", .synonyms = "double_lecture"},
};

static const CsvColumn EVENTS[] = {
    {.name = "event", .required = true, .synonyms = "events", .stand_ins = 3},
    {.name = "id", .synonyms = "code event_id event_code"},
    {.name = "name", .synonyms = "title event_name course_name course_title subject_name"},
    [EVENT_COURSE] = {.name = "course",
                      .synonyms = COURSE_WORDS " course_id course_code subject_id subject_code"},
    [EVENT_LECTURERS] = {.name = "lecturers",
                         .required = true,
                         .synonyms = LECTURER_WORDS " lecturer_id(s) teacher_id(s) instructor_id(s)"},
    [EVENT_GROUPS] = {.name = "groups",
                      .required = true,
                      .synonyms = GROUP_WORDS " group_id(s) class_id(s) section_id(s)"},
    [EVENT_DURATION] = {.name = "duration", .synonyms = "durations periods length(s)"},
    [EVENT_ROOMS] = {.name = "rooms", .synonyms = ROOM_WORDS " room_id(s)"},
    [EVENT_STUDENTS] = {.name = "students", .synonyms = SIZE_WORDS},
    [EVENT_DAY] = {.name = "day", .synonyms = "weekday"},
    [EVENT_PERIOD] = {.name = "period"},
    [EVENT_PER_WEEK] = {.name = "per_week",
                        .synonyms = "meetings sessions lectures lessons frequency times_per_week "
                                    "meetings_per_week sessions_per_week lectures_per_week lessons_per_week "
                                    "classes_per_week weekly_meetings weekly_sessions weekly_lectures"},
    [EVENT_WEEKLY_PERIODS] = {.name = "periods_per_week",
                              .synonyms = "hours_per_week weekly_periods weekly_hours"},
    [EVENT_ROOM_TYPE] = {.name = "room_type", .synonyms = "room_types required_room_type"},
};

static const CsvColumn ABSENCES[] = {
    [ABSENT_KIND] = {.name = "kind", .required = true, .synonyms = "kinds type(s)"},
    [ABSENT_NAME] = {.name = "name", .required = true, .synonyms = "names who"},
    [ABSENT_DAY] = {.name = "day", .required = true, .synonyms = "days weekday(s)"},
    [ABSENT_PERIOD] = {.name = "period", .synonyms = "periods slot(s) timeslot(s)"},
};

CsvTable dataset_table(Pool *pool, DatasetFile file, bool as_release_1_0) {
    const CsvTable tables[DATASET_FILE_COUNT] = {[EVENTS_CSV] = CSV_TABLE(NULL, EVENTS),
                                                 [GROUPS_CSV] = CSV_TABLE(NULL, GROUPS),
                                                 [ROOMS_CSV] = CSV_TABLE(NULL, ROOMS),
                                                 [COURSES_CSV] = CSV_TABLE(NULL, COURSES),
                                                 [UNAVAILABLE_CSV] = CSV_TABLE(NULL, ABSENCES)};
    static const int first_later[DATASET_FILE_COUNT] = {
        [EVENTS_CSV] = EVENT_PER_WEEK, [ROOMS_CSV] = ROOM_TYPE};
    CsvTable table = tables[file];
    if (!as_release_1_0)
        return table;
    CsvColumn *columns = NEW(pool, CsvColumn, table.column_count);
    for (int i = 0; i < table.column_count; i++) {
        const bool is_later = (first_later[file] > 0 && i >= first_later[file]) ||
                              (file != UNAVAILABLE_CSV && (i == ID_COLUMN || i == NAME_COLUMN));
        /* No title holds a line break. */
        columns[i] = is_later ? (CsvColumn){.name = "\n"} : table.columns[i];
    }
    table.columns = columns;
    table.exact_titles = true;
    return table;
}

int kind_named(Pool *pool, const char *word) {
    static const char *const words[KIND_COUNT] = {LECTURER_WORDS, GROUP_WORDS, ROOM_WORDS, COURSE_WORDS};
    for (int kind = 0; kind < KIND_COUNT; kind++)
        if (csv_is_title(pool, &(CsvColumn){.name = KIND_NAMES[kind], .synonyms = words[kind]}, word))
            return kind;
    return -1;
}
