/* The columns of a dataset in CSV, with every title that each goes by. docs/formats.md follows this table. */
#pragma once

#include "model/dataset.h"
#include "support/csv_reader.h"

/* A file that declares things names each by the first of these three that it has; the others are further
 * names. */
enum { KEY_COLUMN, ID_COLUMN, NAME_COLUMN, OWN_COLUMNS };
enum { GROUP_STUDENTS = OWN_COLUMNS };
enum { ROOM_SEATS = OWN_COLUMNS, ROOM_BUILDING, ROOM_TYPE };
enum { COURSE_MIN_DAYS = OWN_COLUMNS, COURSE_DOUBLES };
enum {
    EVENT_COURSE = OWN_COLUMNS,
    EVENT_LECTURERS,
    EVENT_GROUPS,
    EVENT_DURATION,
    EVENT_ROOMS,
    EVENT_STUDENTS,
    EVENT_DAY,
    EVENT_PERIOD,
    EVENT_PER_WEEK,
    EVENT_WEEKLY_PERIODS,
    EVENT_ROOM_TYPE
};
enum { ABSENT_KIND, ABSENT_NAME, ABSENT_DAY, ABSENT_PERIOD };

/* A table to read the file into. Release 1.0 knew no synonyms and none of the later columns. */
CsvTable dataset_table(Pool *pool, DatasetFile file, bool as_release_1_0);
/* The kind of resource that a word such as "teacher" names, or -1. */
int kind_named(Pool *pool, const char *word);
