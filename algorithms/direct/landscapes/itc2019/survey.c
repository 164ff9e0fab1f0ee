#include "algorithms/direct/landscapes/itc2019/survey.h"

#include "support/vectors.h"

#include <assert.h>

static int words_of(const ClassState *entry) {
    return (entry->times.count + 63) / 64;
}

void surveys_prepare(SemesterState *state) {
    enum { MOST_WORDS = 2000000 };
    int64_t words_left = MOST_WORDS;
    for (int i = 0; i < state->movable.count; i++) {
        ClassState *entry = &state->classes[state->movable.items[i]];
        const int64_t words = (int64_t)(entry->hard.count + entry->soft.count) * (1 + words_of(entry));
        if (words_of(entry) > MOST_TIME_WORDS || words > words_left)
            continue;
        words_left -= words;
        entry->forbidden = NEW(state->landscape.search->pool, uint64_t, words + 1);
        entry->usable = NEW(state->landscape.search->pool, Time, entry->times.count);
        for (int j = 0; j < entry->times.count; j++)
            entry->usable[j] = entry->own->times[entry->times.items[j]].time;
    }
}

/* With a constant type, the compiler leaves a short loop without branches. */
ALWAYS_INLINE void fill_row_of_type(const SemesterState *state, const ClassState *entry, Link link,
                                    RuleType type, uint64_t *times) {
    const int no_room = state->semester->room_count;
    const Meeting other = {state->meetings[link.other].time, no_room};
    for (int word = 0; word < words_of(entry); word++) {
        const int first = 64 * word;
        uint64_t allowed = UINT64_MAX;
        for (int i = min_int(entry->times.count, first + 64) - 1; i >= first; i--) {
            const Meeting own = {entry->usable[i], no_room};
            bool holds;
            if (type == PRECEDENCE)
                holds = link_holds(state, &link, &own, &other);
            else
                holds = pair_holds(state->semester, type, link.limit, &own, &other);
            allowed = allowed << 1 | holds;
        }
        times[word] = ~allowed;
    }
}

static void fill_row(const SemesterState *state, const ClassState *entry, const Link *link, uint64_t *times) {
    switch (link->type) {
    case SAME_ROOM:
    case DIFFERENT_ROOM:
        break; /* they forbid no time, so the row stays empty */
    case SAME_ATTENDEES:
    case NOT_OVERLAP:
        fill_row_of_type(state, entry, *link, NOT_OVERLAP, times);
        break;
    case SAME_DAYS:
        fill_row_of_type(state, entry, *link, SAME_DAYS, times);
        break;
    case WORK_DAY:
        fill_row_of_type(state, entry, *link, WORK_DAY, times);
        break;
    default:
        fill_row_of_type(state, entry, *link, (RuleType)link->type, times);
    }
}

/* The sets of times at which at least one class is in the way, and so on. */
typedef struct {
    uint64_t tied[MOST_TIME_WORDS], one[MOST_TIME_WORDS], two[MOST_TIME_WORDS], settled[MOST_TIME_WORDS];
} Counts;

ALWAYS_INLINE void count_link(const SemesterState *state, const ClassState *entry, const Link *link,
                              uint64_t *row, int word_count, Counts *counts) {
    const uint64_t stamp = state->time_stamps[link->other];
    if (stamp == 0)
        return;
    uint64_t *times = row + 1;
    if (row[0] != stamp) {
        row[0] = stamp;
        fill_row(state, entry, link, times);
    }
    const bool stays = state->classes[link->other].moved_in >= state->move_number;
    for (int word = 0; word < word_count; word++) {
        if (stays)
            counts->settled[word] |= times[word];
        if (is_tie(link)) {
            counts->tied[word] |= times[word];
            continue;
        }
        counts->two[word] |= counts->one[word] & times[word];
        counts->one[word] |= times[word];
    }
}

ALWAYS_INLINE void survey_words(SemesterState *state, const ClassState *entry, Cost slack, int word_count,
                                Survey *survey) {
    Counts counts;
    for (int word = 0; word < word_count; word++)
        counts.tied[word] = counts.one[word] = counts.two[word] = counts.settled[word] = 0;
    uint64_t *row = entry->forbidden;
    for (int i = 0; i < entry->hard.count; i++, row += 1 + word_count)
        count_link(state, entry, &entry->hard.items[i], row, word_count, &counts);
    const Cost weight = state->semester->weights[DISTRIBUTION_TERM];
    for (int i = 0; i < entry->soft.count; i++, row += 1 + word_count)
        if (entry->soft.items[i].penalty * weight > slack)
            count_link(state, entry, &entry->soft.items[i], row, word_count, &counts);
    survey->word_count = word_count;
    for (int word = 0; word < word_count; word++) {
        const int times = entry->times.count - 64 * word;
        const uint64_t all = times >= 64 ? UINT64_MAX : (UINT64_C(1) << times) - 1;
        const uint64_t possible = all & ~counts.settled[word];
        survey->possible.words[word] = possible;
        survey->easy.words[word] = possible & ~counts.two[word];
        survey->free.words[word] = possible & ~counts.one[word] & ~counts.tied[word];
    }
}

void survey_times(SemesterState *state, int number, Cost slack, Survey *survey) {
    const ClassState *entry = &state->classes[number];
    assert(entry->forbidden && positions_of(state)[number] == NO_POSITION);
    /* Most classes have one word, and the compiler makes that case much faster. */
    if (words_of(entry) == 1)
        survey_words(state, entry, slack, 1, survey);
    else
        survey_words(state, entry, slack, words_of(entry), survey);
}

int survey_take(SemesterState *state, int number, const Survey *survey, TimeSet *set) {
    int count = 0;
    for (int word = 0; word < survey->word_count; word++)
        count += count_ones(set->words[word]);
    if (count == 0)
        return -1;
    int skipped = draw(state, count);
    int word = 0;
    while (word < survey->word_count - 1 && skipped >= count_ones(set->words[word])) {
        skipped -= count_ones(set->words[word]);
        word++;
    }
    const int bit = nth_bit(set->words[word], skipped);
    set->words[word] ^= UINT64_C(1) << bit;
    return state->classes[number].times.items[64 * word + bit];
}
