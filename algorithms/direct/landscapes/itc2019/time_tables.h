/* For each time at which another class may meet, a table has the mask of a class's own times that a rule on
   the pair then allows. Classes with the same times share their tables, and a row is filled when first read.
 */
#pragma once

#include "algorithms/direct/landscapes/itc2019/state.h"
#include "support/vectors.h"

enum { MOST_TIME_WORDS = 8 };

/* Numbers the semester's distinct times. */
void time_tables_number(SemesterState *state);
/* Gives the movable classes their tables, and so a survey, as far as a limit on memory allows. */
void time_tables_prepare(SemesterState *state);
void time_tables_fill(const SemesterState *state, const ClassState *entry, const Link *link, uint64_t *row);

static inline int time_words_of(const ClassState *entry) {
    return (entry->own->time_count + 63) / 64;
}

/* With the link's other class where it is now. Bits beyond the class's times are set, so a row that has been
   filled is rarely empty, and filling it again does no harm. */
ALWAYS_INLINE const uint64_t *allowed_times(const SemesterState *state, const ClassState *entry,
                                            const Link *link, int word_count) {
    uint64_t *row = &link->allowed_times[state->time_numbers[link->other] * word_count];
    if (row[word_count - 1] == 0)
        time_tables_fill(state, entry, link, row);
    return row;
}
