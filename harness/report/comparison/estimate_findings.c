/* The sentences that open a report: by how much the algorithms differ, and how surely. */
#include "harness/report/comparison/contest.h"
#include "harness/report/items.h"

/* "2.2% below". A large ratio reads better as a factor. */
static const char *difference_text(Pool *pool, double ratio) {
    if (ratio >= 10)
        return text_format(pool, "%.0f times", ratio);
    if (ratio <= 1)
        return text_format(pool, "%.1f%% below", 100 * (1 - ratio));
    return text_format(pool, "%.1f%% above", 100 * (ratio - 1));
}

/* On the same side as the ratio, the ends need no words. */
static const char *interval_text(Pool *pool, Interval interval) {
    if (interval.high <= 1)
        return text_format(pool, "%.1f%% to %.1f%%", 100 * (1 - interval.high), 100 * (1 - interval.low));
    if (interval.low > 1 && interval.high < 10)
        return text_format(pool, "%.1f%% to %.1f%%", 100 * (interval.low - 1), 100 * (interval.high - 1));
    return text_format(pool, "%s to %s", difference_text(pool, interval.low),
                       difference_text(pool, interval.high));
}

static void say_ratio(Report *report, const Competitor *subject, const Competitor *other) {
    Pool *pool = report->pool;
    const RatioEstimate estimate = estimate_between(report, subject, other, datasets_in_hand(report));
    const Interval here = ratio_interval(&estimate), wide = ratio_wide_interval(&estimate);
    const char *where = "On this instance";
    if (estimate.datasets == 1 && report->plan.dataset_count > 1)
        where = "On the one instance where both have a complete run";
    else if (estimate.datasets > 1 && estimate.datasets < report->plan.dataset_count)
        where = text_format(pool, "On the %d instances where both have a complete run", estimate.datasets);
    else if (estimate.datasets > 1)
        where = text_format(pool, "On these %d instances", estimate.datasets);
    const char *certainty = "one complete run gives no interval";
    if (!isnan(here.low))
        certainty = text_format(pool, "95%% interval: %s", interval_text(pool, here));
    const char *elsewhere = "";
    if (!isnan(wide.low))
        elsewhere = text_format(pool, " On other instances like them, the 95%% interval is %s.",
                                interval_text(pool, wide));
    report_say(report, &report->findings, "%s, %s's shifted geometric mean cost is %s %s's (%s).%s", where,
               subject->label, difference_text(pool, estimate.ratio), other->label, certainty, elsewhere);
}

/* Why it is undecided, or what would decide it. */
static const char *undecided_text(Report *report, const Contest *contest, const Rival *rival) {
    enum { MOST_NAMED_REPETITIONS = 1000 };
    Pool *pool = report->pool;
    const char *label = rival->competitor->label;
    const double needed =
        repetitions_to_decide(&rival->estimate, report->layout.margin, contest->comparisons);
    if (rival->estimate.datasets == 0)
        return text_format(pool, "%s (no instance has complete runs of both at one time limit)", label);
    if (rival->estimate.shortfall_order > 0)
        return text_format(pool, "%s (it has more incomplete or failed runs)", label);
    if (rival->estimate.shortfall_order < 0)
        return text_format(pool, "%s (%s has more incomplete or failed runs)", label,
                           contest->reference->label);
    if (rival->competitor->choice == CHOSEN_ON_SAME_RUNS || contest->reference->choice == CHOSEN_ON_SAME_RUNS)
        return text_format(pool, "%s (the best of a grid needs two repetitions or more)", label);
    if (isnan(needed))
        return text_format(pool, "%s (too few repetitions to say how many would decide)", label);
    if (needed > MOST_NAMED_REPETITIONS)
        return text_format(pool, "%s (over %d repetitions would be needed)", label, MOST_NAMED_REPETITIONS);
    return text_format(pool, "%s (about %.0f repetitions would decide)", label, needed);
}

static void say_verdicts(Report *report, const Contest *contest) {
    Pool *pool = report->pool;
    TextList of_verdict[RATIO_VERDICT_COUNT] = {0}, parts = {0};
    for (const Rival *rival = contest->rivals; rival < contest->rivals + contest->count; rival++) {
        const char *text = rival->competitor->label;
        if (rival->verdict == RATIO_UNDECIDED)
            text = undecided_text(report, contest, rival);
        text_list_add(pool, &of_verdict[rival->verdict], text);
    }
    if (of_verdict[RATIO_WORSE].count > 0)
        report_say(report, &parts, "better than %s", listed(pool, of_verdict[RATIO_WORSE]));
    if (of_verdict[RATIO_BETTER].count > 0)
        report_say(report, &parts, "worse than %s", listed(pool, of_verdict[RATIO_BETTER]));
    if (of_verdict[RATIO_EQUIVALENT].count > 0)
        report_say(report, &parts, "equivalent within %g%% to %s", 100 * report->layout.margin,
                   listed(pool, of_verdict[RATIO_EQUIVALENT]));
    if (of_verdict[RATIO_UNDECIDED].count > 0)
        report_say(report, &parts, "undecided against %s", listed(pool, of_verdict[RATIO_UNDECIDED]));
    const char *allowance = "";
    if (contest->comparisons > 1 && contest->has_control)
        allowance = text_format(pool, "Allowing for its comparisons with %d, ", contest->count);
    else if (contest->comparisons > 1)
        allowance = text_format(pool, "Allowing for the choice of the best among %d, ", contest->count + 1);
    report_say(report, &report->findings, "%s%s is %s.", allowance, contest->reference->label,
               text_join(pool, parts, "; "));
}

static void say_plain_means(Report *report, const Contest *contest) {
    TextList contrary = {0};
    for (const Rival *rival = contest->rivals; rival < contest->rivals + contest->count; rival++) {
        const RatioEstimate *estimate = &rival->estimate;
        if ((estimate->ratio - 1) * (estimate->plain_ratio - 1) < 0)
            report_say(report, &contrary, "%s's is %s %s's", rival->competitor->label,
                       difference_text(report->pool, estimate->plain_ratio), contest->reference->label);
    }
    if (contrary.count > 0)
        report_say(report, &report->findings,
                   "The plain mean cost, in which the dearest instances and runs weigh most, points the "
                   "other way: %s.",
                   listed(report->pool, contrary));
}

static void say_disagreement(Report *report, const Contest *contest) {
    const Ranking *ranking = report_ranking(report);
    if (ranking->datasets < 2 || ranking->has_too_few)
        return;
    TextList labels = {0};
    for (const Rival *rival = contest->rivals; rival < contest->rivals + contest->count; rival++) {
        const int of_ranks = ranks_order(ranking, rival->competitor, contest->reference);
        const int of_estimate = (rival->verdict == RATIO_WORSE) - (rival->verdict == RATIO_BETTER);
        if (COMPARE(of_ranks, 0) != of_estimate)
            text_list_add(report->pool, &labels, rival->competitor->label);
    }
    if (labels.count > 0)
        report_say(report, &report->rank_findings,
                   "On %s the rank tests and the estimates seem to disagree: the tests ask whether one wins "
                   "on most instances "
                   "of this kind, and the estimates how large the difference is on these.",
                   listed(report->pool, labels));
}

void add_estimate_findings(Report *report) {
    const Contest contest = contest_on(report, datasets_in_hand(report), AGAINST_CONTROL_OR_BEST);
    if (contest.count == 0) {
        if (report_ranking(report)->count > 1)
            report_say(report, &report->findings, "No run is complete, so the costs cannot be compared.");
        return;
    }
    const Rival *nearest = &contest.rivals[0];
    if (nearest->estimate.datasets > 0 && contest.has_control)
        say_ratio(report, nearest->competitor, contest.reference);
    else if (nearest->estimate.datasets > 0)
        say_ratio(report, contest.reference, nearest->competitor);
    say_verdicts(report, &contest);
    say_plain_means(report, &contest);
    say_disagreement(report, &contest);
    bool rests_on_few_runs = false;
    for (int i = 0; i < contest.count; i++) {
        const RatioEstimate *estimate = &contest.rivals[i].estimate;
        rests_on_few_runs |= !isnan(estimate->of_runs.error) && ratio_is_doubtful(estimate);
    }
    if (rests_on_few_runs)
        report_say(report, &report->findings,
                   "Take care: with so few instances and repetitions, the intervals miss the truth more "
                   "often than 5%% of the "
                   "time, above all where costs are often equal or 0.");
}
