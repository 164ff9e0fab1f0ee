/* The parameters of an algorithm that tuning may choose, with their ranges and defaults. */
#pragma once

#include "harness/plan/plan.h"

typedef struct {
    TunedRange range;
    const char *usual; /* the default */
    const char *start; /* the same, brought into the range */
    /* It counts only while this other dimension, if there is one, has one of these values. */
    const char *depends_on;
    TextList active_with;
    const char *at_most;    /* another dimension, or NULL */
    double lowest, highest; /* that the algorithm takes at all */
} Dimension;

typedef struct {
    Dimension *items;
    int count;
} Space;

/* `plan` is of the training datasets, and has this algorithm with its defaults. */
Space space_of(Pool *pool, const AlgorithmSpec *spec, const Plan *plan);
/* The algorithm's first configuration on a dataset. */
const Configuration *first_configuration(const Plan *plan, int dataset, const char *algorithm);
/* Whether it counts when all have their defaults. */
bool dimension_starts_active(Space space, const Dimension *dimension);
/* "0.01..100", or "a|b". */
const char *dimension_range_text(Pool *pool, const Dimension *dimension);
/* True for a value at an end of the range, beyond which the algorithm could go. */
bool dimension_is_at_edge(const Dimension *dimension, const char *value);
