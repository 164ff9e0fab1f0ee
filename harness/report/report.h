/* A report in the making: what it is made from, and the tables, figures and sentences made so far. */
#ifndef HARNESS_REPORT_REPORT_H
#define HARNESS_REPORT_REPORT_H

#include "harness/render/figure.h"
#include "harness/render/table.h"
#include "harness/stats/ranking.h"
#include "harness/store/folder.h"

typedef struct {
    Pool *pool;
    Diag *diag;
    Folders folders;
    Manifest manifest;
    Layout layout;
    FigureFormat format;
    Plan plan;
    Results results;
    const Summary *summaries;
    TextList algorithms;
    Ranking ranking;

    TextList findings;  /* plain sentences, for the top of the page */
    TextList notes;     /* what a reader must know to read the figures rightly */
    TextList warnings;  /* the same, but also shown on the terminal */
    TextList claims;    /* for the terminal */
    const char *advice; /* lines for an experiment file, or NULL */
    Table **tables;
    int table_count;
    Figure *figures;
    int figure_count;
    const char **best_pages; /* for each dataset: its best timetable's page, or NULL */
    TextList written;        /* the files that this report has made */
} Report;

/* Writes the CSV now. A table without rows is dropped. */
void report_add_table(Report *report, Table *table);
const Table *report_find_table(const Report *report, const char *name);
void report_add_figure(Report *report, Figure figure);
void report_say(Report *report, TextList *list, const char *format, ...) PRINTF_LIKE(3);
/* Closes the buffer, and replaces the file of that name in the results folder. */
void report_save(Report *report, const char *name, Buffer *buffer);
/* An algorithm's number in the one style of all figures. */
int report_style(const Report *report, const char *algorithm);
/* "12.34", or "12.34 [2]" with two events unplaced. */
const char *score_text(Pool *pool, Score score, int decimals);
#define UNPLACED_NOTE "[n] marks a timetable with n events unplaced."

/* Three cells: the dataset, the algorithm and the parameters. */
void table_configuration(const Report *report, Table *table, int configuration);
/* Two cells: the unplaced events and the cost; both empty for NULL. */
void table_score(Table *table, const Score *score, int decimals);

/* Three cells: the value and the ends of its interval. */
void table_estimate(Table *table, Estimate estimate, int decimals);

IntList datasets_with_complete_runs(Report *report);
bool exhibit_takes(Report *report, const Exhibit *exhibit, int configuration);

/* Draws one panel for each item, on as many figures as that takes. */
typedef struct {
    const char *name, *caption;
    int columns;
    double panel_height;
    void (*draw)(Report *report, Canvas *canvas, int item, const void *context);
    const void *context;
} PanelSeries;

void report_add_panels(Report *report, const PanelSeries *series, IntList items);

#endif
