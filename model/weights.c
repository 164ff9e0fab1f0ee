#include "model/weights.h"

#include "support/names.h"
#include "support/plain.h"

#include <assert.h>
#include <string.h>

static void read_pair(Pool *pool, WeightRules rules, TextList names, const char *pair, Origin origin,
                      Cost *given, Diag *diag) {
    const char *sign = strchr(pair, '=');
    if (!sign) {
        diag_error(diag, origin, "expected a weight as TERM=WEIGHT, not '%s'", pair);
        return;
    }
    const int term =
        names_choose(names, text_copy(pool, pair, (size_t)(sign - pair)), "cost term", origin, diag);
    if (term < 0)
        return;
    assert(term < names.count);
    const Field field = {sign + 1, text_format(pool, "the weight of %s", names.items[term]), origin};
    if (given[term] >= 0)
        diag_error(diag, origin, "%s is given twice", field.what);
    else if (read_hundredths(field, rules.largest, &given[term], diag) && rules.are_whole &&
             given[term] % 100 != 0)
        diag_error(diag, origin, "%s must be a whole number for this problem, not '%s'", field.what,
                   field.text);
}

const char *weights_apply(Pool *pool, WeightRules rules, DatasetOptions options, Cost *weights, Diag *diag) {
    const int errors_before = diag->errors, count = rules.terms->term_count;
    const TextList pairs = text_split(pool, text_or(options.weights, ""), " ");
    TextList names = {0}, changed = {0};
    Cost *given = NEW(pool, Cost, count);
    for (int term = 0; term < count; term++) {
        text_list_add(pool, &names, rules.terms->term_name(term));
        given[term] = -1;
    }
    for (int i = 0; i < pairs.count; i++)
        read_pair(pool, rules, names, pairs.items[i],
                  options.weight_origins ? options.weight_origins[i] : options.origin, given, diag);
    if (diag->errors > errors_before)
        return NULL;
    for (int term = 0; term < count; term++) {
        if (given[term] < 0 || given[term] == weights[term])
            continue;
        weights[term] = given[term];
        int decimals = 2;
        if (given[term] % 100 == 0)
            decimals = 0;
        text_list_add(pool, &changed,
                      text_format(pool, "%s=%s", names.items[term], cost_text(given[term], decimals).text));
    }
    return text_join(pool, changed, " ");
}
