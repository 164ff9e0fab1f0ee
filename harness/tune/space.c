#include "harness/tune/space.h"

#include "algorithms/shared_options.h"
#include "support/plain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const Configuration *first_configuration(const Plan *plan, int dataset, const char *algorithm) {
    const Configuration *configuration = &plan->configurations[plan->datasets[dataset].first_configuration];
    while (!text_equal(configuration->algorithm, algorithm))
        configuration++;
    return configuration;
}

/* A default that is no number, such as `auto`, stands for the middle. */
static const char *start_within(Pool *pool, const TunedRange *range, const char *value) {
    if (range->choices.count > 0)
        return range->choices.items[value ? max_int(text_list_find(range->choices, value), 0) : 0];
    char *end = NULL;
    double start = 0;
    if (value)
        start = strtod(value, &end);
    if (!value || *end) {
        if (range->is_logarithmic)
            start = sqrt(range->least * range->most);
        else
            start = (range->least + range->most) / 2;
        start = strtod(text_format(pool, "%.4g", start), NULL);
    }
    start = fmin(fmax(start, range->least), range->most);
    return text_format(pool, "%.15g", range->is_whole ? round(start) : start);
}

static TunedRange range_of_option(Pool *pool, const Option *option, double start) {
    enum { WIDE_RATIO = 20 };
    TunedRange range = {option->name, option->tuned_least, option->tuned_most,
                        .is_whole = option->type == OPTION_WHOLE};
    if (option->type == OPTION_FLAG || option->type == OPTION_CHOICE)
        range.choices = text_split(pool, text_or(option->choices, "no yes"), " ");
    else if (start >= 0) {
        range.least = fmin(range.least, start);
        range.most = fmax(range.most, start);
    }
    range.is_logarithmic = range.least > 0 && (!range.is_whole || range.most >= WIDE_RATIO * range.least);
    return range;
}

static const char *shape_searched(const Plan *plan, int dataset, const AlgorithmSpec *spec) {
    Parameters parameters;
    const Algorithm *algorithm =
        configuration_algorithm(first_configuration(plan, dataset, spec->name), &parameters);
    int landscape = -1;
    if (algorithm)
        landscape = shared_option_find(&parameters, LANDSCAPE_OPTION_NAME);
    if (landscape >= 0 && parameters.values[landscape] != LANDSCAPE_AUTO)
        return WHOLE_TIMETABLES_SHAPE;
    return plan->datasets[dataset].shape;
}

static bool is_tuned(const AlgorithmSpec *spec, const Plan *plan, const Option *option) {
    if (settings_find(spec->settings, option->name) || settings_find(spec->settings, option->rival))
        return false;
    bool matters = !option->only_shape;
    for (int d = 0; !matters && d < plan->dataset_count; d++)
        matters = text_equal(shape_searched(plan, d, spec), option->only_shape);
    return range_find(spec, option->name) || (option->tuned && matters);
}

/* Options that stay fixed bound the range; others become a rule of the race. */
static void apply_bounds(const AlgorithmSpec *spec, const Plan *plan, const Parameters *defaults, int index,
                         Dimension *dimension) {
    TunedRange *range = &dimension->range;
    for (int i = 0; i < defaults->count; i++)
        if (parameters_find(defaults, defaults->options[i].at_most) == index &&
            !is_tuned(spec, plan, &defaults->options[i]))
            range->least = fmax(range->least, defaults->values[i]);
    if (range->most <= range->least)
        range->most = 2 * range->least;
    const int bound = parameters_find(defaults, defaults->options[index].at_most);
    if (bound >= 0 && is_tuned(spec, plan, &defaults->options[bound]))
        dimension->at_most = defaults->options[bound].name;
    else if (bound >= 0)
        dimension->highest = range->most = defaults->values[bound];
}

/* False if the option can never count. */
static bool apply_condition(Pool *pool, const AlgorithmSpec *spec, const Plan *plan,
                            const Parameters *defaults, const char *condition, Dimension *dimension) {
    if (!condition)
        return true;
    const TextList words = text_split(pool, condition, "=|");
    const int other = parameters_find(defaults, words.items[0]);
    dimension->active_with = (TextList){words.items + 1, words.count - 1};
    if (is_tuned(spec, plan, &defaults->options[other]))
        dimension->depends_on = words.items[0];
    return dimension->depends_on ||
           text_list_find(dimension->active_with, parameter_text(pool, defaults, other)) >= 0;
}

static Space space_of_options(Pool *pool, const AlgorithmSpec *spec, const Plan *plan) {
    const Configuration *configuration = first_configuration(plan, 0, spec->name);
    Parameters defaults;
    configuration_algorithm(configuration, &defaults);
    Space space = {0};
    for (int i = 0; i < defaults.count; i++) {
        const Option *option = &defaults.options[i];
        const TunedRange *given = range_find(spec, option->name);
        Dimension dimension = {given ? *given : range_of_option(pool, option, defaults.values[i]),
                               .lowest = option->least, .highest = option->most};
        if (!is_tuned(spec, plan, option) ||
            !apply_condition(pool, spec, plan, &defaults, option->only_if, &dimension))
            continue;
        apply_bounds(spec, plan, &defaults, i, &dimension);
        const char *value = parameter_text(pool, &defaults, i);
        if (!value && configuration->structures > 0)
            value =
                text_format(pool, "%.4f", 1.0 / configuration->structures); /* the ratio that k stands for */
        dimension.start = start_within(pool, &dimension.range, value);
        if (value)
            dimension.usual = value;
        else
            dimension.usual = dimension.start;
        if (dimension.range.choices.count > 0 || dimension.range.least < dimension.range.most)
            *PUSH(pool, space.items, space.count) = dimension;
    }
    return space;
}

Space space_of(Pool *pool, const AlgorithmSpec *spec, const Plan *plan) {
    if (spec->descriptor)
        return space_of_options(pool, spec, plan);
    Space space = {0};
    for (int i = 0; i < spec->range_count; i++) {
        const TunedRange *range = &spec->ranges[i];
        const char *value = settings_find(spec->settings, range->parameter)->values.items[0];
        *PUSH(pool, space.items, space.count) = (Dimension){*range, value, start_within(pool, range, value),
                                                            .lowest = -INFINITY, .highest = INFINITY};
    }
    return space;
}

bool dimension_starts_active(Space space, const Dimension *dimension) {
    for (int i = 0; dimension->depends_on && i < space.count; i++)
        if (text_equal(space.items[i].range.parameter, dimension->depends_on))
            return text_list_find(dimension->active_with, space.items[i].start) >= 0;
    return true;
}

const char *dimension_range_text(Pool *pool, const Dimension *dimension) {
    const TunedRange *range = &dimension->range;
    if (range->choices.count > 0)
        return text_join(pool, range->choices, "|");
    return text_format(pool, "%.15g..%.15g", range->least, range->most);
}

bool dimension_is_at_edge(const Dimension *dimension, const char *value) {
    static const double EDGE = 0.05; /* of the range, on its own scale */
    const TunedRange *range = &dimension->range;
    if (range->choices.count > 0)
        return false;
    const double number = strtod(value, NULL);
    double place = (number - range->least) / (range->most - range->least);
    if (range->is_logarithmic)
        place = log(number / range->least) / log(range->most / range->least);
    return (place <= EDGE && range->least > dimension->lowest) ||
           (place >= 1 - EDGE && range->most < dimension->highest);
}
