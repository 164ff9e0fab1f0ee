/* The rows of events.csv, each of which stands for one event or for all the meetings of a week. */
#ifndef MODEL_FORMATS_CSV_EVENTS_H
#define MODEL_FORMATS_CSV_EVENTS_H

#include "model/formats/columns.h"
#include "model/formats/name_lists.h"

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

#endif
