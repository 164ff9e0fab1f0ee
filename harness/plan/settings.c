#include "harness/plan/settings.h"

#include "algorithms/shared_options.h"
#include "harness/experiment/sections.h"

#include <math.h>

IntList structure_grid(Pool *pool, int events) {
    IntList grid = {0};
    for (double exact = 2; exact * 1.15 < events / 2.0;) {
        int_list_add(pool, &grid, (int)lround(exact));
        exact *= M_SQRT2;
    }
    if (grid.count == 0 || grid.items[grid.count - 1] < events / 2)
        int_list_add(pool, &grid, max_int(events / 2, 2));
    return grid;
}

static TextList expand_grid_word(Pool *pool, TextList values, int events) {
    if (text_list_find(values, GRID_WORD) < 0)
        return values;
    TextList expanded = {0};
    const IntList grid = structure_grid(pool, events);
    for (int i = 0; i < grid.count; i++)
        text_list_add(pool, &expanded, text_format(pool, "%d", grid.items[i]));
    for (int i = 0; i < values.count; i++)
        if (!text_equal(values.items[i], GRID_WORD))
            text_list_add(pool, &expanded, values.items[i]);
    return expanded;
}

Settings merge_settings(Pool *pool, const AlgorithmSpec *algorithm, const DatasetSpec *dataset, int events) {
    const Algorithm *descriptor = algorithm->descriptor;
    TextList names = (TextList){0};
    if (descriptor)
        names = NAMES_OF(pool, descriptor->options, descriptor->option_count);
    _Static_assert((int)MOST_OPTIONS >= (int)MOST_EXTERNAL_PARAMETERS + SHARED_OPTION_COUNT - 1,
                   "either kind must fit");
    Setting merged[MOST_OPTIONS] = {0};
    const Settings layers[] = {algorithm->settings, dataset->settings};
    for (int layer = 0; layer < COUNT(layers); layer++)
        for (int i = 0; i < layers[layer].count; i++) {
            const Setting *setting = &layers[layer].items[i];
            if (!text_equal(setting->algorithm, algorithm->name))
                continue;
            if (!descriptor) {
                merged[settings_find(algorithm->settings, setting->parameter) - algorithm->settings.items] =
                    *setting;
                continue;
            }
            const int index = text_list_find(names, setting->parameter);
            merged[index] = *setting;
            merged[index].values = expand_grid_word(pool, setting->values, events);
            if (descriptor->options[index].rival)
                merged[text_list_find(names, descriptor->options[index].rival)] = (Setting){0};
        }
    Settings given = {0};
    for (int i = 0; i < COUNT(merged); i++)
        if (merged[i].values.count > 0 && !merged[i].is_unlisted)
            *PUSH(pool, given.items, given.count) = merged[i];
    return given;
}
