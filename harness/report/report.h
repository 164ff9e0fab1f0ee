/* A report in the making: what it is made from, and the tables, figures and sentences made so far. */
#pragma once

#include "harness/render/axis.h"
#include "harness/render/table.h"
#include "harness/stats/anytime.h"
#include "harness/stats/estimates.h"
#include "harness/stats/ranking.h"
#include "harness/store/folder.h"
#include "support/plain.h"

/* Where a table or figure goes on the page. Its files are written in any case. */
typedef enum { FIRST, AT_THE_TOP, FURTHER_DOWN, OFF_THE_PAGE, UNLISTED } Placement;

typedef struct {
    Table *table; /* or else the figure */
    int figure;
    Placement placement;
} ReportItem;

typedef struct {
    Pool *pool;
    Diag *diag;
    Folders folders;
    Manifest manifest;
    Layout layout;
    FigureFormat format;
    Results stored; /* with the whole plan */
    const Summary *stored_summaries;
    TextList stored_algorithms;
    Sample unstarted_limits;
    Anytime anytime;
    const Summary *area_summaries;
    bool ranks_by_area; /* `stored` is `anytime.by_area`, while those tests are made */

    /* The part in hand, which report_select sets: */
    Plan plan;
    Results results;
    const Summary *summaries;
    TextList algorithms;
    const Ranking *ranking;     /* NULL until report_ranking is asked */
    const LogCosts **log_costs; /* for each of its competitors; NULL until they are asked for */
    const char *selected;       /* says what was selected, to tell when that changes */
    const int *stored_numbers;  /* of its configurations */
    Placement placement;        /* of what is added next */
    TextList omissions;         /* sentences for the caption of the figure in hand, on what it leaves out */

    TextList findings;      /* plain sentences, for the top of the page */
    TextList rank_findings; /* the same from the ranks and their tests, for further down */
    const Table *estimates; /* NULL if there is nothing to estimate */
    TextList notes;         /* what a reader must know to read the figures rightly */
    TextList warnings;      /* the same, but also shown on the terminal */
    const char *advice;     /* lines for an experiment file, or NULL */
    ReportItem *items;
    int item_count;
    Figure *figures;
    int figure_count;
    const char **best_pages; /* for each dataset in hand: its best timetable's page, or NULL */
    TextList sentences_on_page;
    TextList written; /* the files that this report has made */
} Report;

/* Writes the CSV now. A table without rows is dropped. */
void report_add_table(Report *report, Table *table);
/* NULL if the report has none of that name so far. */
const Table *report_find_table(const Report *report, const char *name);
/* The caption gets the runs and the limits of the part in hand. */
void report_add_figure(Report *report, Figure figure);
void report_say(Report *report, TextList *list, const char *format, ...) PRINTF_LIKE(3);
/* Closes the buffer, and replaces the file of that name in the results folder. */
void report_save(Report *report, const char *name, Buffer *buffer);
/* A name for a file of ours that came after users could name their own tables and figures. If one of theirs
 * has it, ours gives way with a notice. */
const char *report_free_name(Report *report, const char *name, bool is_table);
/* A dataset in hand, for the caller to free. NULL after an error, or if the folder is kept without it. */
Problem *report_problem(const Report *report, int dataset);
/* Of the selected runs. It is computed once for each selection. */
const Ranking *report_ranking(Report *report);
/* Of the part in hand: "5 runs each", and "a CPU time limit of 10 s". */
const char *runs_text(Report *report);
const char *limits_text(Report *report);
/* An algorithm's number in the one style of all figures. */
int report_style(const Report *report, const char *algorithm);
/* Each competitor in hand has a colour of its own: its algorithm's, if that is free. */
int competitor_style(Report *report, const Competitor *competitor);
const char *algorithm_label(const Report *report, const char *algorithm);
/* "12.34", or "12.34 [2]" with two events unplaced. */
Cell score_cell(Pool *pool, Score score, int decimals, bool bold);
#define UNPLACED_NOTE "[n] marks a timetable with n events unplaced."
/* "a, b and c", or the first ten "and 5 more". */
const char *listed(Pool *pool, TextList names);

static inline const char *item_title(const ItemSpec *spec, const char *usual) {
    if (spec->title)
        return spec->title;
    return usual;
}

/* Three cells: the dataset, the algorithm and the parameters. */
void table_configuration(const Report *report, Table *table, int configuration);
/* Two cells: the unplaced events and the cost; both empty for NULL. */
void table_score(Table *table, const Score *score, int decimals);
/* Three cells: the value and the ends of its interval. */
void table_estimate(Table *table, Estimate estimate, int decimals);

/* Those that can have a panel. The caption will name the others. */
IntList datasets_with_complete_runs(Report *report);

enum { MOST_CURVES = 24 }; /* in one panel */
/* How many of so many curves are drawn. The caption will say if that is not all. */
int curves_drawn(Report *report, int wanted);

/* For a figure of costs: the caption will say if it leaves out runs that are incomplete or failed. */
void say_if_incomplete(Report *report);

/* Draws one panel for each item, on as many figures as that takes. */
typedef struct {
    const char *name, *caption;
    int columns;
    double panel_height;
    void (*draw)(Report *report, Canvas *canvas, int item, const void *context);
    const void *context;
} PanelSeries;

void report_add_panels(Report *report, const PanelSeries *series, IntList items);
/* A dotted line across the panel, if the cost is a number. */
void draw_best_known(Canvas *canvas, char axis, double cost, Range *range);
