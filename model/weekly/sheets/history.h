/* What earlier releases made of a faculty's sheets. The copies in a results folder are read as the release
   that stored them read them, so that they keep their costs. In today's edition every flag is true and every
   column is known, so the reader can be understood without this file. */
#pragma once

#include "model/weekly/instance.h"
#include "model/weekly/sheets/sheet_files.h"
#include "support/csv_reader.h"

typedef struct {
    int number; /* the results format of its release */
    bool has_synonyms, knows_totals, splits_at_commas;
    bool fills_gaps;      /* sizes, kinds and lecturers may be left out, or stand as "TBD" */
    bool has_more_sheets; /* those of lecturers and of available times */
    bool checks_cells;    /* for a spreadsheet's errors, headings, "All", and yes or no in place of days */
    bool keeps_cells;     /* a cell is used or named, whatever the other cells and columns hold */
} Edition;

/* Errors in the folder are told as usual, and the formulation is `faculty`, unless it is of the first form:
   one that the second edition accepts. That keeps its costs: its formulation is `paper` unless it names one,
   and no further sheet beside it can make it fail. */
typedef struct {
    bool is_first;
    const char *obstacle; /* the file and line that rule it out, if the folder has our own names and a week;
                             else NULL */
} FolderForm;

Edition edition_of(SheetRules rules);
bool edition_knows_column(Edition edition, DatasetFile file, int column);
/* Earlier releases read no course's hours if any two rows of events gave one course to the same groups. */
bool edition_ignores_course_counts(Edition edition, const CsvTable *events);
/* `formulation` is the user's, or NULL. */
FolderForm folder_form(Instance *instance, const DatasetFiles *files, const Formulation *formulation,
                       Edition edition);
