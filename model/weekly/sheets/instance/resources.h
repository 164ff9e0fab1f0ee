/* The groups, rooms, courses and lecturers that a faculty's sheets declare. */
#pragma once

#include "model/weekly/sheets/instance/durations.h"
#include "model/weekly/sheets/instance/name_lists.h"
#include "model/weekly/sheets/instance/room_types.h"
#include "model/weekly/sheets/meaning/columns.h"

/* Its messages go to `lists.diag`. */
typedef struct {
    Instance *instance;
    NameLists lists;
    RoomTypes types;
    Durations durations;
    NameIndex buildings;
    bool declares[KIND_COUNT];        /* there is no sheet of them, so naming one makes it */
    IntList without_size[KIND_COUNT]; /* the groups and the rooms */
    IntList course_rows;              /* for each declared course, its row */
    int64_t sum;                      /* of the sizes above the row in hand */
} SheetResources;

void resources_read(SheetResources *reader, const CsvTable *table, DatasetFile role);
/* Once the events are read: gives a size to those that have none, and says so. */
void resources_assume_sizes(SheetResources *reader);
