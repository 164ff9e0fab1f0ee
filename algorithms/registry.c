#include "algorithms/algorithm.h"
#include "algorithms/shared_options.h"

#include <assert.h>

/* A new algorithm is one more name on this line. */
#define EACH_ALGORITHM(X) X(GA) X(MA) X(VNS) X(SA) X(DIRECT_GA) X(DIRECT_MA) X(DIRECT_VNS) X(BASELINE)

#define DECLARE(name) extern const Algorithm name##_ALGORITHM;
#define ADDRESS(name) &name##_ALGORITHM,
EACH_ALGORITHM(DECLARE)
static const Algorithm *const ALGORITHMS[] = {EACH_ALGORITHM(ADDRESS)};

int algorithm_count(void) {
    return COUNT(ALGORITHMS);
}

bool algorithm_has_option(const Algorithm *algorithm, const char *name) {
    return parameters_find(&(Parameters){.options = algorithm->options, .count = algorithm->option_count},
                           name) >= 0;
}

const Algorithm *algorithm_at(int index) {
    static Pool for_ever;
    static const Algorithm *completed[COUNT(ALGORITHMS)];
    assert(index >= 0 && index < COUNT(ALGORITHMS));
    const Algorithm *algorithm = ALGORITHMS[index];
    const bool is_direct = algorithm->any_problem || algorithm_has_option(algorithm, "moves");
    if (!is_direct)
        return algorithm;
    if (!completed[index])
        completed[index] = algorithm_with_shared_options(&for_ever, algorithm, "");
    return completed[index];
}

const Algorithm *algorithm_find(const char *name) {
    for (int i = 0; i < algorithm_count(); i++)
        if (text_equal(ALGORITHMS[i]->name, name))
            return algorithm_at(i);
    return NULL;
}

TextList algorithm_names(Pool *pool) {
    TextList names = {0};
    for (int i = 0; i < algorithm_count(); i++)
        text_list_add(pool, &names, ALGORITHMS[i]->name);
    return names;
}

Parameters algorithm_defaults(const Algorithm *algorithm) {
    return parameters_default(algorithm->options, algorithm->option_count);
}

bool algorithm_check(const Algorithm *algorithm, const Parameters *parameters, int events, Origin origin,
                     Diag *diag) {
    return parameters_check(parameters, origin, diag) &&
           (!algorithm->check || algorithm->check(parameters->values, events, origin, diag));
}

bool algorithm_prepare(const Algorithm *algorithm, const Problem *problem, Parameters *parameters,
                       Origin origin, Diag *diag) {
    if (problem->instance || algorithm->any_problem) {
        if (!shared_options_prepare(parameters, problem, origin, diag))
            return false;
        algorithm_fill_defaults(algorithm, problem, parameters);
        return algorithm_check(algorithm, parameters, problem->events, origin, diag);
    }
    Pool pool = {0};
    TextList able = {0};
    for (int i = 0; i < algorithm_count(); i++)
        if (ALGORITHMS[i]->any_problem)
            text_list_add(&pool, &able, ALGORITHMS[i]->name);
    diag_error(diag, origin, "%s takes only weekly problems; those that run on %s are %s", algorithm->name,
               problem->formulation, text_join(&pool, able, ", "));
    pool_free(&pool);
    return false;
}
