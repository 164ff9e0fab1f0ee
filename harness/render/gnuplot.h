/* Runs gnuplot on the figures that have changed, in a scratch folder, and moves whole results into place. */
#pragma once

#include "harness/render/figure.h"

typedef struct {
    Pool *pool;
    Diag *diag;
    const char *folder;
    Figure *figures;
    int count;
    TextList *written; /* gets "plots/NAME" for each file */
} FigureSet;

/* Also loads each figure's SVG. False if gnuplot was needed and is not installed: then only the scripts are
 * written. */
bool render_figures(FigureSet *set);
