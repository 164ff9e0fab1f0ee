/* Which algorithms add anything to the baseline, which does no search. */
#include "harness/report/items.h"

#include "harness/report/comparison/contest.h"
#include "harness/stats/run_tests.h"

typedef enum { BEATS, NOT_SHOWN, LOSES, UNTESTED, OUTCOME_COUNT } Outcome;

static const Competitor *find_baseline(const Report *report, const Ranking *ranking) {
    for (const Competitor *competitor = ranking->competitors;
         competitor < ranking->competitors + ranking->count; competitor++)
        for (int d = 0; d < report->plan.dataset_count; d++)
            if (competitor->summaries[d] &&
                text_equal(competitor->summaries[d]->configuration->type, BASELINE_TYPE))
                return competitor;
    return NULL;
}

static Outcome outcome_across(const Ranking *ranking, const Competitor *one, const Competitor *baseline) {
    const int order = ranks_order(ranking, one, baseline);
    if (order == 0)
        return NOT_SHOWN;
    if (order < 0)
        return BEATS;
    return LOSES;
}

static Outcome outcome_in(TestFamily family, const Summary *one, const Summary *baseline) {
    if (family_shows_better(family, one, baseline))
        return BEATS;
    if (family_shows_better(family, baseline, one))
        return LOSES;
    for (int i = 0; i < family.count; i++) {
        const PairOfRuns *pair = &family.pairs[i];
        const bool is_pair = (pair->first == one && pair->second == baseline) ||
                             (pair->first == baseline && pair->second == one);
        if (is_pair && !has_too_few(pair->result.test))
            return NOT_SHOWN;
    }
    return UNTESTED;
}

/* An outcome must hold on every dataset. */
static void test_on_each_dataset(Report *report, const Ranking *ranking, const Competitor *baseline,
                                 Outcome *outcomes) {
    bool is_first = true;
    for (int d = 0; d < report->plan.dataset_count; d++) {
        if (!ranking->is_compared[d])
            continue;
        Pool pool = {0};
        SummaryList members = {0};
        for (int i = 0; i < ranking->count; i++)
            *PUSH(&pool, members.items, members.count) = ranking->competitors[i].summaries[d];
        const char *control = NULL;
        if (ranking->control)
            control = baseline->summaries[d]->name;
        const TestFamily family = test_family(&pool, members, control);
        for (int i = 0; i < ranking->count; i++) {
            const Outcome here = outcome_in(family, members.items[i], baseline->summaries[d]);
            if (is_first || here == outcomes[i])
                outcomes[i] = here;
            else
                outcomes[i] = NOT_SHOWN;
        }
        is_first = false;
        pool_free(&pool);
    }
}

static void say_outcomes(Report *report, const TextList *labels, const char *evidence) {
    Pool *pool = report->pool;
    if (labels[LOSES].count > 0)
        report_say(report, &report->findings, "Worse than the baseline, which does no search, by the %s: %s.",
                   evidence, listed(pool, labels[LOSES]));
    if (labels[NOT_SHOWN].count > 0)
        report_say(report, &report->findings,
                   "Not shown to beat the baseline, which does no search, by the %s: %s.", evidence,
                   listed(pool, labels[NOT_SHOWN]));
    if (labels[UNTESTED].count > 0)
        report_say(report, &report->rank_findings,
                   "The runs are too few for a rank test against the baseline: %s.",
                   listed(pool, labels[UNTESTED]));
    if (labels[LOSES].count + labels[NOT_SHOWN].count + labels[UNTESTED].count == 0)
        report_say(report, &report->findings,
                   "Every algorithm beats the baseline, which does no search, by the %s.", evidence);
}

static Outcome outcome_by_estimate(Report *report, const Competitor *one, const Competitor *baseline) {
    const RatioEstimate estimate = estimate_between(report, one, baseline, datasets_in_hand(report));
    const RatioVerdict verdict =
        verdict_between(report, one, baseline, &estimate, report_ranking(report)->count - 1);
    if (verdict == RATIO_BETTER)
        return BEATS;
    if (verdict == RATIO_WORSE)
        return LOSES;
    return NOT_SHOWN;
}

/* By the tests of the tables. With another control those do not have these pairs, and the estimates decide.
 */
void add_baseline_finding(Report *report) {
    Pool *pool = report->pool;
    const Ranking *ranking = report_ranking(report);
    const Competitor *baseline = find_baseline(report, ranking);
    if (!baseline || ranking->count < 2 || ranking->datasets == 0)
        return;
    const bool has_other_control = ranking->control && ranking->control != baseline;
    Outcome *outcomes = NEW(pool, Outcome, ranking->count);
    if (ranking->has_too_few && !has_other_control)
        test_on_each_dataset(report, ranking, baseline, outcomes);
    TextList labels[OUTCOME_COUNT] = {0};
    for (int i = 0; i < ranking->count; i++) {
        const Competitor *competitor = &ranking->competitors[i];
        if (has_other_control)
            outcomes[i] = outcome_by_estimate(report, competitor, baseline);
        else if (!ranking->is_tested)
            outcomes[i] = UNTESTED;
        else if (!ranking->has_too_few)
            outcomes[i] = outcome_across(ranking, competitor, baseline);
        if (competitor != baseline)
            text_list_add(pool, &labels[outcomes[i]], competitor->label);
    }
    if (has_other_control)
        say_outcomes(report, labels, "estimates");
    else if (ranking->has_too_few)
        say_outcomes(report, labels, "tests on each dataset");
    else
        say_outcomes(report, labels, "tests across the datasets");
}
