#include "algorithms/direct/landscapes/itc2019/time_tables.h"

#include "support/hash.h"

#include <assert.h>
#include <string.h>

typedef struct {
    Time time;
    int *number;
} NumberedTime;

static int compare_times(const void *a, const void *b) {
    const Time one = ((const NumberedTime *)a)->time;
    const Time other = ((const NumberedTime *)b)->time;
    if (one.start != other.start)
        return COMPARE(one.start, other.start);
    if (one.days != other.days)
        return COMPARE(one.days, other.days);
    if (one.end != other.end)
        return COMPARE(one.end, other.end);
    return COMPARE(one.weeks, other.weeks);
}

void time_tables_number(SemesterState *state) {
    Pool scratch = {0};
    NumberedTime *all = NULL;
    int count = 0;
    for (int c = 0; c < state->semester->class_count; c++) {
        ClassState *entry = &state->classes[c];
        entry->time_numbers = NEW(state->landscape.search->pool, int, entry->own->time_count);
        for (int t = 0; t < entry->own->time_count; t++)
            *PUSH(&scratch, all, count) = (NumberedTime){entry->own->times[t].time, &entry->time_numbers[t]};
    }
    if (all)
        qsort(all, (size_t)count, sizeof *all, compare_times);
    for (int i = 0; i < count; i++) {
        if (i == 0 || compare_times(&all[i - 1], &all[i]) != 0)
            state->distinct_times++;
        *all[i].number = state->distinct_times;
    }
    pool_free(&scratch);
}

typedef struct {
    SemesterState *state;
    Pool scratch;
    NameIndex numbers; /* of the tables, by their times and their rule */
    uint64_t **tables;
    int count;
    int64_t words_left;
} TableStore;

/* Rooms aside, SameAttendees asks what NotOverlap does. */
static RuleType type_in_time(const Link *link) {
    if (link->type == SAME_ATTENDEES)
        return NOT_OVERLAP;
    return (RuleType)link->type;
}

/* NULL if there is no memory left for it. */
static uint64_t *table_for(TableStore *store, const ClassState *entry, uint64_t hash_of_times,
                           const Link *link) {
    const char *key = text_format(&store->scratch, HASH_FORMAT " %d %d %d %d", hash_of_times,
                                  entry->own->time_count, type_in_time(link), link->limit, link->is_first);
    const int known = names_find(&store->numbers, key);
    if (known >= 0)
        return store->tables[known];
    const int64_t words = (int64_t)(store->state->distinct_times + 1) * time_words_of(entry);
    if (words > store->words_left)
        return NULL;
    store->words_left -= words;
    names_add(&store->scratch, &store->numbers, key, store->count);
    uint64_t *table = NEW(store->state->landscape.search->pool, uint64_t, words);
    *PUSH(&store->scratch, store->tables, store->count) = table;
    return table;
}

static bool is_same_rule(const Link *one, const Link *other) {
    return one->type == other->type && one->limit == other->limit && one->is_first == other->is_first;
}

static bool give_tables(TableStore *store, const ClassState *entry, uint64_t hash_of_times, Links links) {
    for (int i = 0; i < links.count; i++) {
        Link *link = &links.items[i];
        if (link->type == SAME_ROOM || link->type == DIFFERENT_ROOM)
            continue;
        if (i > 0 && is_same_rule(link, link - 1))
            link->allowed_times = link[-1].allowed_times;
        else
            link->allowed_times = table_for(store, entry, hash_of_times, link);
        if (!link->allowed_times)
            return false;
    }
    return true;
}

static void prepare_class(TableStore *store, ClassState *entry) {
    const uint64_t hash_of_times =
        hash_bytes(0, entry->time_numbers, (size_t)entry->own->time_count * sizeof *entry->time_numbers);
    entry->times_apart =
        table_for(store, entry, hash_of_times, &(Link){.type = NOT_OVERLAP, .is_first = true});
    entry->has_survey = entry->times_apart && give_tables(store, entry, hash_of_times, entry->hard) &&
                        give_tables(store, entry, hash_of_times, entry->soft);
    entry->usable_times = NEW(store->state->landscape.search->pool, uint64_t, time_words_of(entry));
    for (int i = 0; i < entry->times.count; i++) {
        const int time = entry->times.items[i];
        entry->usable_times[time / 64] |= UINT64_C(1) << time % 64;
    }
}

void time_tables_prepare(SemesterState *state) {
    enum { MOST_WORDS = 8000000 };
    TableStore store = {.state = state, .words_left = MOST_WORDS};
    for (int i = 0; i < state->movable.count; i++) {
        ClassState *entry = &state->classes[state->movable.items[i]];
        if (time_words_of(entry) <= MOST_TIME_WORDS)
            prepare_class(&store, entry);
    }
    pool_free(&store.scratch);
}

void time_tables_fill(const SemesterState *state, const ClassState *entry, const Link *link, uint64_t *row) {
    assert(entry->has_survey);
    const int no_room = state->semester->room_count;
    const Meeting other = {state->meetings[link->other].time, no_room};
    memset(row, 0xFF, (size_t)time_words_of(entry) * sizeof *row);
    if (state->time_numbers[link->other] == 0)
        return;
    for (int time = 0; time < entry->own->time_count; time++) {
        const Meeting own = {entry->own->times[time].time, no_room};
        if (!link_holds(state, link, &own, &other))
            row[time / 64] ^= UINT64_C(1) << time % 64;
    }
}
