#include "model/score.h"

#include <inttypes.h>
#include <stdio.h>

CostText cost_text(Cost cost, int decimals) {
    CostText result;
    if (decimals == 0 && cost % 100 == 0)
        snprintf(result.text, sizeof result.text, "%" PRId64, cost / 100);
    else
        snprintf(result.text, sizeof result.text, "%" PRId64 ".%02d", cost / 100,
                 (int)((uint64_t)cost % 100));
    return result;
}
