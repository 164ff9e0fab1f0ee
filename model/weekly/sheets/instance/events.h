/* The rows of events.csv, each of which stands for one event or for all the meetings of a week. */
#pragma once

#include "model/weekly/sheets/instance/resources.h"
#include "model/weekly/sheets/instance/spread.h"

/* Gives each row the cells that it leaves open and its course has. The courses must be declared. */
void events_take_from_courses(SheetResources *resources, CsvTable *events, const CsvTable *courses);
/* Returns the rows that have several meetings. */
MeetingRows events_read(SheetResources *resources, const CsvTable *table);
