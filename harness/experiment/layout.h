/* What the report should hold and how it should look: the sections [report], [table NAME] and [figure NAME].
 */
#ifndef HARNESS_EXPERIMENT_LAYOUT_H
#define HARNESS_EXPERIMENT_LAYOUT_H

#include "support/ini.h"

typedef enum {
    TABLE_PARAMETERS,
    TABLE_STARTS,
    TABLE_ROTATIONS,
    TABLE_STRUCTURES,
    FIGURE_COST_BY_K,
    FIGURE_TIME_BY_EVENTS,
    EXHIBIT_KIND_COUNT
} ExhibitKind;

/* A table or figure of the paper's kinds, under a name of the user's. */
typedef struct {
    const char *name, *title;
    ExhibitKind kind;
    TextList datasets; /* empty for all */
    const char *where; /* "key=value": leaves out configurations that give the key another value */
    bool is_default;   /* the experiment file does not ask for it */
    Origin origin;
} Exhibit;

typedef struct {
    double width; /* of a figure, in centimetres */
    const char *font;
    int font_size;
    int target_gap;   /* the ECDF's target, in percent above the best cost; negative for the median cost */
    bool exports_all; /* a file for every run's timetable and trace, not only the best ones */
    const char *published;       /* the path of the paper's figures; NULL if its claims are not tested */
    const char *sweep, *holdout; /* the algorithms of a study of k, or NULL */
    Exhibit *exhibits;
    int exhibit_count;
} Layout;

bool layout_owns(const IniSection *section);
/* Reads the sections that it owns; paths in them are relative to `folder`. */
Layout layout_read(Pool *pool, const IniFile *file, const char *folder, Diag *diag);

#endif
