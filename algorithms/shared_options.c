#include "algorithms/shared_options.h"

#include "algorithms/direct/finish.h"

#include <math.h>
#include <string.h>

static const char LANDSCAPES[] = "auto places relaxed";
static const double USUAL_CLASH_WEIGHT = 100;

static const Option SHARED_OPTIONS[SHARED_OPTION_COUNT] = {
    FINISH_OPTION,
    CHOICE_OPTION(
        LANDSCAPE_OPTION_NAME, "auto", LANDSCAPES,
        "what the search moves in; `places` has rooms and no finish, and `relaxed` allows clashes too",
        .unlisted_at_default = true, .is_shared = true),
    REAL_OPTION(CLASH_WEIGHT_OPTION_NAME, "100", 0, LARGEST_CLASH_WEIGHT,
                "what a clash costs in the relaxed landscape", .unlisted_at_default = true,
                .is_shared = true),
};

TextList landscape_choice_names(Pool *pool) {
    return text_split(pool, LANDSCAPES, " ");
}

const Algorithm *algorithm_with_shared_options(Pool *pool, const Algorithm *algorithm,
                                               const char *own_names) {
    Algorithm *copy = memcpy(NEW(pool, Algorithm, 1), algorithm, sizeof *algorithm);
    Option *options = NEW(pool, Option, algorithm->option_count + SHARED_OPTION_COUNT);
    for (int i = 0; i < algorithm->option_count; i++)
        options[i] = algorithm->options[i];
    copy->options = options;
    for (int i = 0; i < SHARED_OPTION_COUNT; i++) {
        Option row = SHARED_OPTIONS[i];
        if (algorithm->landscape && text_equal(row.name, LANDSCAPE_OPTION_NAME))
            row.fallback = algorithm->landscape;
        if (!algorithm_has_option(algorithm, row.name) && !text_is_among(row.name, own_names))
            options[copy->option_count++] = row;
    }
    return copy;
}

int shared_option_find(const Parameters *parameters, const char *name) {
    const int index = parameters_find(parameters, name);
    if (index >= 0 && parameters->options[index].is_shared)
        return index;
    return -1;
}

static bool has_other_landscapes(const Problem *problem) {
    return problem->instance != NULL;
}

LandscapeChoice landscape_chosen(const Algorithm *algorithm, const Parameters *parameters,
                                 const Problem *problem) {
    const int index = shared_option_find(parameters, LANDSCAPE_OPTION_NAME);
    if (!has_other_landscapes(problem))
        return LANDSCAPE_AUTO;
    if (index >= 0)
        return (LandscapeChoice)parameters->values[index];
    if (!algorithm->landscape)
        return LANDSCAPE_AUTO;
    Pool pool = {0};
    const int found = text_list_find(landscape_choice_names(&pool), algorithm->landscape);
    pool_free(&pool);
    return (LandscapeChoice)found;
}

bool shared_options_prepare(Parameters *parameters, const Problem *problem, Origin origin, Diag *diag) {
    const int index = shared_option_find(parameters, LANDSCAPE_OPTION_NAME);
    if (index < 0 || has_other_landscapes(problem) || parameters->values[index] == LANDSCAPE_AUTO)
        return true;
    if (!parameters->is_given[index]) {
        parameters->values[index] = LANDSCAPE_AUTO;
        return true;
    }
    Pool pool = {0};
    diag_error(diag, origin,
               "the landscape '%s' is for weekly problems; %s has only its own, which is 'auto'",
               parameter_text(&pool, parameters, index), problem->formulation);
    pool_free(&pool);
    return false;
}

static double shared_value(const Parameters *parameters, const char *name, double usual) {
    const int index = shared_option_find(parameters, name);
    if (index >= 0)
        return parameters->values[index];
    return usual;
}

void search_take_shared_options(Search *search, const Algorithm *algorithm, const Parameters *parameters) {
    search->finish = (int)shared_value(parameters, "finish", FINISH_DESCENT);
    search->landscape = (int)landscape_chosen(algorithm, parameters, search->problem);
    search->clash_weight =
        llround(100 * shared_value(parameters, CLASH_WEIGHT_OPTION_NAME, USUAL_CLASH_WEIGHT));
}

bool algorithm_is_direct(const Algorithm *algorithm) {
    return algorithm->option_count > 0 && algorithm->options[algorithm->option_count - 1].is_shared;
}
