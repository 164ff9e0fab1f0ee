/* The rows of events.csv, each of which stands for one event or for all the meetings of a week. */
#pragma once

#include "model/weekly/sheets/columns.h"
#include "model/weekly/sheets/name_lists.h"
#include "model/weekly/sheets/room_types.h"
#include "model/weekly/sheets/spread.h"

/* `declares` tells for each Kind whether naming one makes it. Returns the rows that have several meetings. */
MeetingRows csv_events_read(NameLists *lists, RoomTypes *types, const CsvTable *table, const bool *declares);
/* The first of the row's naming columns that the table has, of which there are `count`. */
int csv_naming_column(const CsvTable *table, int count);
