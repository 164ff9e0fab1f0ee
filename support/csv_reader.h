/* CSV as spreadsheets save it, read into the columns that the caller asks for by name. */
#pragma once

#include "support/number.h"
#include "support/text.h"

enum { MOST_CSV_ROWS = 4000000 };

typedef struct {
    const char *name;
    bool required;
    const char *synonyms; /* separated by spaces; "teacher(s)" is two */
    int stand_ins;        /* so many of the next columns do instead of this required one */
    bool may_repeat;      /* the first of several is read */
} CsvColumn;

typedef struct {
    int line;
    const char **cells; /* trimmed, in the order asked for; "" for an absent column */
} CsvRow;

typedef struct {
    const char *path;
    const CsvColumn *columns;
    int column_count;
    CsvRow *rows;
    int count;
    bool exact_titles; /* synonyms do not count */
    bool *present;     /* for each column, once it is read */
} CsvTable;

/* Fills in the rows of a table whose path and columns are set. Malformed rows are reported and left out. */
bool csv_read(Pool *pool, const char *text, CsvTable *table, Diag *diag);
bool csv_read_file(Pool *pool, CsvTable *table, Diag *diag);
/* True if the text has a header with the table's required columns. */
bool csv_has_header(const char *text, const CsvTable *table);
Field csv_field(const CsvTable *table, const CsvRow *row, int column);

/* True if the title is the column's name or a synonym, whatever its case, spaces and marks. */
bool csv_is_title(Pool *pool, const CsvColumn *column, const char *title);

#define CSV_TABLE(file, wanted)                                                                              \
    ((CsvTable){.path = (file), .columns = (wanted), .column_count = COUNT(wanted)})
