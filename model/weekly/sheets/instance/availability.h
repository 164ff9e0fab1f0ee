/* The sheets that say when a lecturer, group, room or course can be used, and when not. */
#pragma once

#include "model/weekly/sheets/instance/name_lists.h"
#include "model/weekly/sheets/meaning/columns.h"

/* The rows of unavailable.csv close their times. Those of available.csv close all other times of whom they
   name, unless a column marks some rows with "no": then just those close. */
void availability_read(NameLists *lists, const CsvTable *table, DatasetFile file);
/* The days off, or the working days, in lecturers.csv. */
void availability_read_days(NameLists *lists, const CsvTable *table);
