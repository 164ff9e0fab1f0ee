/* Numbers as people type them. Each reader names `what` in its error, and then leaves the result alone. */
#pragma once

#include "support/diag.h"

#include <stdint.h>

typedef struct {
    const char *text;
    const char *what;
    Origin origin;
} Field;

/* Takes 2, 2.0 and 2,0, but not 2.000, which may mean two thousand. */
bool read_int64(Field field, int64_t least, int64_t most, int64_t *result, Diag *diag);
bool read_int(Field field, int least, int most, int *result, Diag *diag);
/* At most two decimals, exactly. */
bool read_hundredths(Field field, int64_t most, int64_t *result, Diag *diag);
bool read_real(Field field, double least, double most, double *result, Diag *diag);
/* A length of time, above 0. */
bool read_seconds(Field field, double *result, Diag *diag);
bool read_flag(Field field, bool *result, Diag *diag);

static inline int min_int(int a, int b) {
    if (a < b)
        return a;
    return b;
}

static inline int max_int(int a, int b) {
    if (a > b)
        return a;
    return b;
}

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))
