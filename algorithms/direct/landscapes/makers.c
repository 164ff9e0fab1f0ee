#include "algorithms/direct/landscapes/makers.h"

extern const LandscapeMaker ITC2019_LANDSCAPES, WEEKLY_LANDSCAPES;

static const LandscapeMaker *const MAKERS[] = {&ITC2019_LANDSCAPES, &WEEKLY_LANDSCAPES};

const LandscapeMaker *landscape_maker_for(const Problem *problem) {
    int found = 0;
    while (found + 1 < COUNT(MAKERS) && !text_equal(MAKERS[found]->problem, problem->kind->name))
        found++;
    return MAKERS[found];
}

const LandscapeMaker *landscape_maker_at(int index) {
    if (index < COUNT(MAKERS))
        return MAKERS[index];
    return NULL;
}
