/* The sections [sheet NAME] of dataset.conf, in which the user says what a sheet and its columns are. */
#pragma once

#include "model/weekly/sheets/meaning/columns.h"
#include "support/ini.h"

#define SHEET_SECTION "sheet"
#define IGNORED_WORD "ignored"

/* "settings", "events", "groups" and so on, for each DatasetFile. */
extern const char *const ROLE_NAMES[DATASET_FILE_COUNT];

/* The role that a sheet's name means, as in "Rooms", "room list" or "teacher_availability"; or NO_ROLE. */
int role_meant_by(Pool *pool, const char *name);
/* The value of the key `is`. False after an error. */
bool mapping_read_role(Pool *pool, const IniEntry *entry, int *role, Diag *diag);
/* Gives the table the section's keys `column TITLE`. The section may be NULL. */
bool mapping_read_columns(Pool *pool, const IniSection *section, CsvTable *table, Diag *diag);
/* In a DatasetFiles' own dataset.conf, each section is named by its sheet's role. NULL if there is none. */
const IniSection *mapping_of_role(const IniFile *conf, DatasetFile role);
