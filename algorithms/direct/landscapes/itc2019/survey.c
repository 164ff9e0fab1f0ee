#include "algorithms/direct/landscapes/itc2019/survey.h"

#include <assert.h>

/* The times at which one or more classes are in the way, two or more, a tied one, and one that must stay. */
typedef struct {
    uint64_t one[MOST_TIME_WORDS], two[MOST_TIME_WORDS], tied[MOST_TIME_WORDS], settled[MOST_TIME_WORDS];
} Obstacles;

typedef struct {
    const SemesterState *state;
    const ClassState *entry;
    Cost slack;
    Obstacles obstacles;
    Cost *prices;
} Surveyor;

ALWAYS_INLINE void count_obstacle(Surveyor *surveyor, const Link *link, int word_count) {
    const SemesterState *state = surveyor->state;
    Obstacles *obstacles = &surveyor->obstacles;
    const uint64_t *allowed = allowed_times(state, surveyor->entry, link, word_count);
    const bool stays = state->classes[link->other].moved_in >= state->move_number;
    for (int word = 0; word < word_count; word++) {
        const uint64_t forbidden = ~allowed[word];
        if (stays)
            obstacles->settled[word] |= forbidden;
        if (is_tie(link)) {
            obstacles->tied[word] |= forbidden;
            continue;
        }
        obstacles->two[word] |= obstacles->one[word] & forbidden;
        obstacles->one[word] |= forbidden;
    }
}

/* Times that have two classes in the way already need no price. */
ALWAYS_INLINE void count_cost(Surveyor *surveyor, const Link *link, Cost cost, int word_count) {
    if (cost > surveyor->slack) {
        count_obstacle(surveyor, link, word_count);
        return;
    }
    const uint64_t *allowed = allowed_times(surveyor->state, surveyor->entry, link, word_count);
    for (int word = 0; word < word_count; word++)
        for (uint64_t left = ~(allowed[word] | surveyor->obstacles.two[word]); left; left &= left - 1)
            surveyor->prices[64 * word + __builtin_ctzll(left)] += cost;
}

ALWAYS_INLINE void count_others(Surveyor *surveyor, int word_count) {
    const ClassState *entry = surveyor->entry;
    const Cost *weights = surveyor->state->semester->weights;
    for (int i = 0; i < entry->hard.count; i++)
        if (entry->hard.items[i].allowed_times)
            count_obstacle(surveyor, &entry->hard.items[i], word_count);
    for (int i = 0; i < entry->soft.count; i++) {
        const Link *link = &entry->soft.items[i];
        if (link->allowed_times)
            count_cost(surveyor, link, link->penalty * weights[DISTRIBUTION_TERM], word_count);
    }
    for (int i = 0; i < entry->shared.count; i++) {
        const Link apart = {
            .other = entry->shared.others[i], .type = NOT_OVERLAP, .allowed_times = entry->times_apart};
        count_cost(surveyor, &apart, entry->shared.students[i] * weights[STUDENT_TERM], word_count);
    }
}

ALWAYS_INLINE void survey_words(const SemesterState *state, const ClassState *entry, Cost slack,
                                int word_count, Survey *survey) {
    Surveyor surveyor; /* an initialiser would clear all the words */
    surveyor.state = state;
    surveyor.entry = entry;
    surveyor.slack = slack;
    surveyor.prices = survey->prices;
    Obstacles *obstacles = &surveyor.obstacles;
    for (int word = 0; word < word_count; word++) {
        uint64_t too_dear = 0;
        for (int time = min_int(entry->own->time_count, 64 * word + 64) - 1; time >= 64 * word; time--) {
            survey->prices[time] = least_price_at(state, entry, time);
            too_dear = too_dear << 1 | (survey->prices[time] > slack);
        }
        const uint64_t hopeless = too_dear | ~entry->usable_times[word];
        obstacles->one[word] = 0;
        obstacles->tied[word] = 0;
        obstacles->two[word] = hopeless;
        obstacles->settled[word] = hopeless;
    }
    count_others(&surveyor, word_count);
    survey->word_count = word_count;
    for (int word = 0; word < word_count; word++) {
        const uint64_t possible = ~obstacles->settled[word];
        uint64_t easy = 0;
        for (uint64_t left = possible & ~obstacles->two[word]; left; left &= left - 1) {
            const int bit = __builtin_ctzll(left);
            easy |= (uint64_t)(survey->prices[64 * word + bit] <= slack) << bit;
        }
        survey->possible.words[word] = possible;
        survey->easy.words[word] = easy;
        survey->free.words[word] = easy & ~obstacles->one[word] & ~obstacles->tied[word];
    }
}

void survey_times(SemesterState *state, int number, Cost slack, Survey *survey) {
    const ClassState *entry = &state->classes[number];
    assert(entry->has_survey && positions_of(state)[number] == NO_POSITION);
    /* Most classes have one word, and the compiler makes that case much faster. */
    if (time_words_of(entry) == 1)
        survey_words(state, entry, slack, 1, survey);
    else
        survey_words(state, entry, slack, time_words_of(entry), survey);
}

int survey_take_any(SemesterState *state, const Survey *survey, TimeSet *set) {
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
    return 64 * word + bit;
}

int survey_take_cheapest(SemesterState *state, Survey *survey) {
    Cost least = INT64_MAX;
    for (int word = 0; word < survey->word_count; word++)
        for (uint64_t left = survey->free.words[word]; left; left &= left - 1) {
            const Cost price = survey->prices[64 * word + __builtin_ctzll(left)];
            if (price < least)
                least = price;
        }
    TimeSet cheapest;
    for (int word = 0; word < survey->word_count; word++) {
        cheapest.words[word] = 0;
        for (uint64_t left = survey->free.words[word]; left; left &= left - 1) {
            const int bit = __builtin_ctzll(left);
            cheapest.words[word] |= (uint64_t)(survey->prices[64 * word + bit] == least) << bit;
        }
    }
    const int time = survey_take_any(state, survey, &cheapest);
    if (time >= 0)
        survey->free.words[time / 64] ^= UINT64_C(1) << time % 64;
    return time;
}
