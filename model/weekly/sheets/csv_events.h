/* The rows of events.csv, each of which stands for one event or for all the meetings of a week. */
#pragma once

#include "model/weekly/sheets/columns.h"
#include "model/weekly/sheets/name_lists.h"

/* The rooms of each type. */
typedef struct {
    NameIndex names; /* folded */
    TextList spellings;
    IntList *rooms;
    int count;
} RoomTypes;

void csv_events_read(NameLists *lists, const RoomTypes *types, const CsvTable *table);
/* The first of the row's naming columns that the table has, of which there are `count`. */
int csv_naming_column(const CsvTable *table, int count);
