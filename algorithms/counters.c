#include "algorithms/counters.h"

#include "algorithms/facts.h"

#include <string.h>

static Counter *find_counter(const Search *search, const char *name) {
    for (int i = 0; i < search->counter_count; i++)
        if (strcmp(search->counters[i].name, name) == 0)
            return &search->counters[i];
    return NULL;
}

static Counter *open_counter(Search *search, const char *name) {
    if (search->counter_count >= MOST_COUNTERS)
        name = "other_counters";
    Counter *counter = find_counter(search, name);
    if (!counter) {
        counter = PUSH(search->pool, search->counters, search->counter_count);
        counter->name = text_copy(search->pool, name, strlen(name));
    }
    return counter;
}

void search_count(Search *search, const char *name, int64_t amount) {
    Counter *counter = find_counter(search, name);
    if (!counter)
        counter = open_counter(search, name);
    if (!__builtin_add_overflow(counter->value, amount, &counter->value))
        return;
    if (amount > 0)
        counter->value = INT64_MAX;
    else
        counter->value = INT64_MIN;
}

void search_note(Search *search, const char *name, double value) {
    if (search->referee->add_point && name)
        search->referee->add_point(search->referee, name, value, true);
}
