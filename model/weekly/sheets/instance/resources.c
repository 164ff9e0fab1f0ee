#include "model/weekly/sheets/instance/resources.h"

#include "model/weekly/sheets/instance/total_rows.h"

/* Gaps cost by the student, so a group of unknown size weighs as a usual class. It needs no seats. */
enum { ASSUMED_STUDENTS = 25 };

static Origin origin_of(const CsvTable *table, const CsvRow *row) {
    return (Origin){table->path, row->line};
}

/* What an event names is no total, whatever it is called. `size_column` is -1 if there is none. */
static bool is_total(SheetResources *reader, const CsvTable *table, const CsvRow *row, Kind kind,
                     int size_column) {
    int64_t size = -1;
    if (size_column >= 0)
        read_int64(csv_field(table, row, size_column), 0, MOST_STUDENTS_IN_ALL, &size, &(Diag){0});
    for (int column = KEY_COLUMN; column < OWN_COLUMNS && reader->lists.edition.knows_totals; column++) {
        const TotalName total = total_name(row->cells[column]);
        if ((total == IS_A_TOTAL || (total == MAY_BE_A_TOTAL && size == reader->sum)) &&
            !name_lists_mention(&reader->lists, kind, row->cells[naming_column(table, OWN_COLUMNS)])) {
            diag_notice(reader->lists.diag, origin_of(table, row),
                        "leaving out the row '%s', which holds the sheet's totals", row->cells[column]);
            return true;
        }
        if (total == MAY_BE_A_TOTAL && size_column >= 0)
            diag_notice(reader->lists.diag, origin_of(table, row),
                        "'%s' counts as a %s; delete the row if it holds totals", row->cells[column],
                        KIND_NAMES[kind]);
    }
    reader->sum += size;
    return false;
}

/* NULL for a row of totals, and after an error. */
static Resource *declare(SheetResources *reader, const CsvTable *table, const CsvRow *row, Kind kind,
                         int size_column) {
    Instance *instance = reader->instance;
    const int naming = naming_column(table, OWN_COLUMNS);
    Resource *resource = NULL;
    if (!is_total(reader, table, row, kind, size_column))
        resource =
            instance_add(instance, kind, row->cells[naming], origin_of(table, row), reader->lists.diag);
    for (int column = naming + 1; resource && column < OWN_COLUMNS; column++) {
        if (!*row->cells[column])
            continue;
        name_lists_add_alias(&reader->lists, kind, row->cells[column], instance->resources[kind].count - 1);
        if (column == NAME_COLUMN)
            resource->label = text_format(&instance->pool, "%s", row->cells[column]);
    }
    return resource;
}

static void read_group(SheetResources *reader, const CsvTable *table, const CsvRow *row) {
    Resource *group = declare(reader, table, row, GROUP, GROUP_STUDENTS);
    if (group && !*row->cells[GROUP_STUDENTS] && reader->lists.edition.fills_gaps)
        int_list_add(reader->lists.scratch, &reader->without_size[GROUP],
                     reader->instance->resources[GROUP].count - 1);
    else if (group)
        read_int(csv_field(table, row, GROUP_STUDENTS), 0, MOST_STUDENTS, &group->students,
                 reader->lists.diag);
}

static void read_room(SheetResources *reader, const CsvTable *table, const CsvRow *row) {
    Pool *pool = reader->lists.scratch;
    Resource *room = declare(reader, table, row, ROOM, ROOM_SEATS);
    if (!room)
        return;
    const int number = reader->instance->resources[ROOM].count - 1;
    if (*row->cells[ROOM_SEATS] || !reader->lists.edition.fills_gaps)
        read_int(csv_field(table, row, ROOM_SEATS), 0, MOST_STUDENTS, &room->capacity, reader->lists.diag);
    else {
        room->capacity = MOST_STUDENTS;
        int_list_add(pool, &reader->without_size[ROOM], number);
    }
    room->building = names_number(pool, &reader->buildings, text_fold(pool, row->cells[ROOM_BUILDING]));
    room_types_add(&reader->types, number, row->cells[ROOM_TYPE]);
    room->is_lab = names_a_lab(row->cells[ROOM_TYPE]);
}

/* Such a sheet often has a row for each subject that a lecturer teaches. */
static void read_lecturer(SheetResources *reader, const CsvTable *table, const CsvRow *row) {
    const char *name = row->cells[naming_column(table, OWN_COLUMNS)];
    if (is_placeholder(name))
        diag_notice(reader->lists.diag, origin_of(table, row),
                    "leaving out the row '%s', which names no lecturer", name);
    else if (instance_find(reader->instance, LECTURER, name) < 0)
        declare(reader, table, row, LECTURER, -1);
}

static void read_course(SheetResources *reader, const CsvTable *table, const CsvRow *row) {
    Resource *course = declare(reader, table, row, COURSE, -1);
    if (course)
        int_list_add(reader->lists.scratch, &reader->course_rows, (int)(row - table->rows));
    if (course && *row->cells[COURSE_MIN_DAYS])
        read_int(csv_field(table, row, COURSE_MIN_DAYS), 0, MOST_DAYS, &course->min_days, reader->lists.diag);
    if (course && *row->cells[COURSE_DOUBLES])
        read_flag(csv_field(table, row, COURSE_DOUBLES), &course->double_lectures, reader->lists.diag);
}

void resources_read(SheetResources *reader, const CsvTable *table, DatasetFile role) {
    void (*const READERS[DATASET_FILE_COUNT])(SheetResources *, const CsvTable *,
                                              const CsvRow *) = {[GROUPS_CSV] = read_group,
                                                                 [ROOMS_CSV] = read_room,
                                                                 [COURSES_CSV] = read_course,
                                                                 [LECTURERS_CSV] = read_lecturer};
    reader->sum = 0;
    for (int i = 0; i < table->count && !diag_full(reader->lists.diag); i++)
        READERS[role](reader, table, &table->rows[i]);
}

void resources_assume_sizes(SheetResources *reader) {
    for (Kind kind = GROUP; kind <= ROOM; kind++) {
        Resources *all = &reader->instance->resources[kind];
        IntList *unknown = &reader->without_size[kind];
        for (int i = 0; reader->declares[kind] && i < all->count; i++)
            int_list_add(reader->lists.scratch, unknown, i);
        for (int i = 0; i < unknown->count; i++)
            if (kind == GROUP)
                all->items[unknown->items[i]].students = ASSUMED_STUDENTS;
            else
                all->items[unknown->items[i]].capacity = MOST_STUDENTS;
        const Resource *first = NULL;
        if (unknown->count > 0)
            first = &all->items[unknown->items[0]];
        if (first && kind == GROUP)
            diag_notice(reader->lists.diag, first->origin,
                        "no size is given for '%s' (%d of %d groups); such a group fits any room, and weighs "
                        "as %d students",
                        first->name, unknown->count, all->count, ASSUMED_STUDENTS);
        else if (first)
            diag_notice(reader->lists.diag, first->origin,
                        "no capacity is given for '%s' (%d of %d rooms); such a room seats any event",
                        first->name, unknown->count, all->count);
    }
}
