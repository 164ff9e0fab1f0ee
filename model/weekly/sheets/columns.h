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
    EVENT_ROOM_TYPE,
    EVENT_KIND,
    EVENT_HOURS,
    EVENT_MIN_DAYS
};
enum { LECTURER_DAYS_OFF = OWN_COLUMNS, LECTURER_DAYS_ON };
/* Of unavailable.csv and available.csv. From TIMES_LECTURER on there is a column for each Kind. */
enum {
    TIMES_KIND,
    TIMES_DAY,
    TIMES_NAME,
    TIMES_LECTURER,
    TIMES_GROUP,
    TIMES_ROOM,
    TIMES_COURSE,
    TIMES_PERIOD,
    TIMES_IS_FREE
};

/* A table to read the file into. Older rules know fewer columns and require more, and the oldest no synonyms.
 */
CsvTable dataset_table(Pool *pool, DatasetFile file, SheetRules rules);
/* The kind of resource that a word such as "teacher" names, or -1. */
int kind_named(Pool *pool, const char *word);
