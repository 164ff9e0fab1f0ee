#include "model/weekly/incremental/priced_terms.h"

TermSet terms_of_busy_periods(Kind kind) {
    TermScope scope = SCOPE_LECTURER_DAY;
    if (kind == GROUP)
        scope = SCOPE_GROUP_DAY;
    return terms_of_scope(scope) & terms_that_depend(ON_TIMES);
}

TermSet terms_of_one_room(void) {
    return terms_of_scope(SCOPE_EVENT) & terms_that_depend(ON_ROOMS);
}

TermSet terms_of_several_rooms(void) {
    return (terms_that_depend(ON_ROOMS) | terms_that_depend(ON_TIMES_AND_ROOMS)) & ~terms_of_one_room();
}

Cost busy_periods_cost(const Instance *instance, TermSet terms, Periods busy) {
    int taught[MOST_PERIODS];
    for (int period = 0; period < instance->periods; period++)
        taught[period] = (int)(busy >> period & 1);
    return terms_cost(&(Agenda){.instance = instance, .taught = taught, .load = periods_count(busy)}, terms);
}

bool check_terms_are_priced(TermSet terms, TermSet known, Diag *diag) {
    const TermSet refused = terms & ~(known | terms_of_busy_periods(GROUP) | terms_of_busy_periods(LECTURER));
    if (!refused)
        return true;
    return diag_error(diag, NOWHERE, "no search can price the term %s; `validate` still counts it",
                      TERMS[terms_first(refused)].name);
}
