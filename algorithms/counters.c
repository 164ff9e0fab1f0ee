#include "algorithms/counters.h"

#include "algorithms/moves.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 60 };

static Counter *find_counter(const Search *search, const char *name) {
    for (int i = 0; i < search->counter_count; i++)
        if (strcmp(search->counters[i].name, name) == 0)
            return &search->counters[i];
    return NULL;
}

/* A name goes into records, CSV files and `key: value` lines, so any other character becomes "_". */
static void copy_plainly(char plain[LONGEST_NAME + 1], const char *name) {
    int length = 0;
    for (; length < LONGEST_NAME && name[length]; length++) {
        const char letter = name[length];
        const bool is_plain = isalnum((unsigned char)letter) || (length > 0 && strchr(".-", letter));
        plain[length] = '_';
        if (is_plain)
            plain[length] = letter;
    }
    if (length == 0)
        plain[length++] = '_';
    plain[length] = '\0';
}

static Counter *open_counter(Search *search, const char *name) {
    char plain[LONGEST_NAME + 1];
    copy_plainly(plain, name);
    Counter *counter = find_counter(search, plain);
    if (!counter && search->counter_count >= MOST_COUNTERS) {
        copy_plainly(plain, "other_counters");
        counter = find_counter(search, plain);
    }
    if (!counter) {
        counter = PUSH(search->pool, search->counters, search->counter_count);
        counter->name = text_copy(search->pool, plain, strlen(plain));
    }
    return counter;
}

void search_count(Search *search, const char *name, int64_t amount) {
    Counter *counter = find_counter(search, name);
    if (!counter)
        counter = open_counter(search, name);
    if (__builtin_add_overflow(counter->value, amount, &counter->value))
        counter->value = amount > 0 ? INT64_MAX : INT64_MIN;
}
