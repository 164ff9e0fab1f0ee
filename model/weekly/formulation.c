/* UD1 to UD5 are from Bonutti, De Cesco, Di Gaspero and Schaerf; PE is the cost of post-enrolment
 * timetabling; `paper` is our reconstruction, and `faculty` adds the spreading of meetings to it. */
#include "model/weekly/formulation.h"

#include "support/names.h"

static const Formulation FORMULATIONS[] = {
    {.name = "paper",
     .weights = {[STUDENT_GAPS] = 5,
                 [STUDENT_LOAD] = 2,
                 [LATE_PERIODS] = 1,
                 [LECTURER_GAPS] = 30,
                 [LECTURER_DAYS] = 10},
     .seats_required = true},
    {.name = "faculty",
     .weights = {[STUDENT_GAPS] = 5,
                 [STUDENT_LOAD] = 2,
                 [LATE_PERIODS] = 1,
                 [LECTURER_GAPS] = 30,
                 [LECTURER_DAYS] = 10,
                 [MIN_WORKING_DAYS] = 1000},
     .seats_required = true,
     .spreads_meetings = true},
    {.name = "UD1", .weights = {[ISOLATED_LECTURES] = 100, [ROOM_CAPACITY] = 100, [MIN_WORKING_DAYS] = 500}},
    {.name = "UD2",
     .weights = {[ISOLATED_LECTURES] = 200,
                 [ROOM_CAPACITY] = 100,
                 [MIN_WORKING_DAYS] = 500,
                 [ROOM_STABILITY] = 100}},
    {.name = "UD3",
     .weights = {[STUDENT_GAPS] = 400, [STUDENT_LOAD] = 200, [ROOM_CAPACITY] = 100, [ROOM_SUITABILITY] = 300},
     .needs_extended_data = true},
    {.name = "UD4",
     .weights = {[STUDENT_GAPS] = 100,
                 [STUDENT_LOAD] = 100,
                 [ROOM_CAPACITY] = 100,
                 [MIN_WORKING_DAYS] = 100,
                 [DOUBLE_LECTURES] = 100},
     .suitability_required = true,
     .needs_extended_data = true},
    {.name = "UD5",
     .weights = {[STUDENT_GAPS] = 200,
                 [STUDENT_LOAD] = 200,
                 [ISOLATED_LECTURES] = 100,
                 [TRAVEL_DISTANCE] = 200,
                 [ROOM_CAPACITY] = 100,
                 [MIN_WORKING_DAYS] = 500},
     .needs_extended_data = true},
    {.name = "PE",
     .weights = {[LAST_PERIOD] = 100, [LONG_RUNS] = 100, [SINGLE_DAYS] = 100},
     .seats_required = true},
};

TextList formulation_names(Pool *pool) {
    return NAMES_OF(pool, FORMULATIONS, COUNT(FORMULATIONS));
}

const Formulation *formulation_find(const char *name, Origin origin, Diag *diag) {
    Pool pool = {0};
    const int found = names_choose(formulation_names(&pool), name, "formulation", origin, diag);
    pool_free(&pool);
    if (found < 0)
        return NULL;
    return &FORMULATIONS[found];
}

int formulation_decimals(const Formulation *formulation) {
    for (int term = 0; term < TERM_COUNT; term++)
        if (formulation->weights[term] % 100 != 0)
            return 2;
    return 0;
}
