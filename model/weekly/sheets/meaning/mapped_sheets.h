/* Which sheet each section [sheet NAME] of the user's dataset.conf is about. */
#pragma once

#include "model/weekly/sheets/cells/sheet_set.h"
#include "model/weekly/sheets/meaning/mapping.h"

typedef struct {
    SheetSet *set;
    IniFile conf;
    const Sheet **sheets; /* for each section; NULL for one of another kind */
    bool has_settings;    /* the file has a section of another kind, or none at all */
} MappedSheets;

/* Gives each sheet whose section has the key `is` its role. */
bool mapped_sheets_read(SheetSet *set, MappedSheets *mapped, Diag *diag);
/* NULL if the sheet has no section. */
const IniSection *mapped_section(const MappedSheets *mapped, const Sheet *sheet);
/* Once all roles are known: dataset.conf with each section named by its sheet's role, as the copy in a
   results folder needs it. Its lines keep their numbers. `conf` holds the text of a sheet of settings, or
   nothing. */
bool mapped_sheets_give_conf(const MappedSheets *mapped, Source *conf, Diag *diag);
/* The shortest name by which a section finds just this sheet. */
const char *mapped_name(const SheetSet *set, const Sheet *sheet);
