/* A study of k: each dataset's sweep and recommendation, the fitted rule, and how `k = auto` fares. */
#include "harness/report/items.h"

enum { MOST_DESCRIBED = 10 };

static Estimate as_percent(Estimate share) {
    return (Estimate){100 * share.value, 100 * share.low, 100 * share.high};
}

static const char *point_verdict(const Sweep *sweep, const SweepPoint *point) {
    if (point == sweep->best)
        return "best";
    if (sweep->too_few)
        return "too few orders";
    if (point->as_good)
        return "as good";
    if (point->in_race)
        return "worse";
    return "stopped early";
}

static void add_points_table(Report *report, const Sweep *sweeps, int count) {
    static const Column columns[] = {{"dataset", "Dataset"},
                                     {"events", "N"},
                                     {"k", "k"},
                                     {"ratio", "Ratio"},
                                     {"orders", "Orders"},
                                     {"complete", "Complete"},
                                     {"mean_cost", "Mean"},
                                     {"relative_cost", "Relative"},
                                     {"ci_low", "CI from"},
                                     {"ci_high", "to"},
                                     {"holm_p", "Holm p"},
                                     {"verdict", "Verdict"}};
    Table *table =
        table_new(report->pool, "sweep", "Cost by the number of structures", columns, COUNT(columns));
    table->note = "Means are of complete runs, adjusted for how hard their starting orders are. Each k is "
                  "tested against the best by Wilcoxon's signed-rank test, corrected for all pairs.";
    for (const Sweep *sweep = sweeps; sweep < sweeps + count; sweep++)
        for (const SweepPoint *point = sweep->points; point < sweep->points + sweep->count; point++) {
            table_text(table, report->plan.datasets[sweep->dataset].name);
            table_start_group(table, point == sweep->points);
            table_int(table, report->plan.datasets[sweep->dataset].events);
            table_int(table, point->k);
            table_number(table, 1.0 / point->k, 5);
            table_int(table, point->runs);
            table_int(table, point->complete);
            table_number(table, point->mean, 2);
            table_embolden(table, point == sweep->best);
            table_estimate(table, point->relative, 3);
            table_p_value(table, point->holm_p);
            table_text(table, point_verdict(sweep, point));
        }
    report_add_table(report, table);
}

static const char *gain_text(Pool *pool, Estimate gain) {
    if (isnan(gain.value))
        return "not measured";
    if (isnan(gain.low))
        return text_format(pool, "%.1f%%", gain.value);
    return text_format(pool, "%.1f%% (%.1f to %.1f)", gain.value, gain.low, gain.high);
}

static const char *valley_text(Pool *pool, const Sweep *sweep) {
    if (sweep->too_few)
        return "The orders are too few to show that any k is worse.";
    if (sweep->good_low == sweep->good_high)
        return "No other k is statistically as good.";
    return text_format(
        pool, "Statistically as good: k = %d to %d.%s", sweep->good_low, sweep->good_high,
        text_if(sweep_is_flat(sweep), " The valley is flat: these orders do not single out one k."));
}

static const char *support_text(Pool *pool, Recommendation recommendation, int chosen, int usual) {
    const char *gain = gain_text(pool, as_percent(recommendation.gain));
    if (recommendation.support == IS_DEFAULT)
        return text_format(pool, "Recommended: the default, k = %d.", usual);
    if (recommendation.support == REJECTED) {
        const char *advice = "Keep the default.";
        if (recommendation.k != usual)
            advice = text_format(pool, "They favour k = %d, which is itself unconfirmed.", recommendation.k);
        return text_format(
            pool, "The held-out orders do not confirm k = %d, whose gain over the default (k = %d) is %s. %s",
            chosen, usual, gain, advice);
    }
    return text_format(pool, "Recommended: k = %d, ratio %.3g. Its gain over the default (k = %d) is %s%s.",
                       chosen, 1.0 / chosen, usual, gain,
                       text_if(recommendation.support != CONFIRMED, ", and so is not confirmed"));
}

static void describe(Report *report, const Sweep *sweep, Recommendation recommendation, const Estimate *gains,
                     FILE *advice) {
    const PlanDataset *dataset = &report->plan.datasets[sweep->dataset];
    const int k = sweep->best->k;
    if (report->layout.holdout)
        report_say(report, &report->findings, "%s: %s", dataset->label,
                   support_text(report->pool, recommendation, k, default_k(dataset->events)));
    report_say(report, &report->findings,
               "%s: the lowest mean cost is at ratio %.3g, k = %d (95%% interval: k = %d to %d, ratio %.3g "
               "to %.3g). %s",
               dataset->label, 1.0 / k, k, sweep->k_low, sweep->k_high, 1.0 / sweep->k_high,
               1.0 / sweep->k_low, valley_text(report->pool, sweep));
    if (report->layout.holdout)
        report_say(report, &report->findings,
                   "%s: on orders not used for choosing, its gain over k = 2 is %s, and over the paper's "
                   "range (k = 5 to 13) %s.",
                   dataset->label, gain_text(report->pool, gains[0]), gain_text(report->pool, gains[1]));
    ini_put_header(advice, "dataset", dataset->name);
    fprintf(advice, "vns.k = %d\n", recommendation.k);
}

static void add_recommendations(Report *report, const Sweep *sweeps, int count) {
    static const Column columns[] = {{"dataset", "Dataset"},
                                     {"events", "N"},
                                     {"ratio", "Ratio"},
                                     {"k", "k"},
                                     {"k_low", "CI from"},
                                     {"k_high", "to"},
                                     {"good_low", "As good from"},
                                     {"good_high", "to"},
                                     {"flat", "Flat"},
                                     {"gain_over_k2_percent", "Over k = 2 (%)"},
                                     {"gain_over_k2_low", NULL},
                                     {"gain_over_k2_high", NULL},
                                     {"gain_over_paper_percent", "Over the paper's (%)"},
                                     {"gain_over_paper_low", NULL},
                                     {"gain_over_paper_high", NULL},
                                     {"chosen_k", "Chosen k"},
                                     {"gain_over_default_percent", "Over the default (%)"},
                                     {"gain_over_default_low", NULL},
                                     {"gain_over_default_high", NULL},
                                     {"held_out", "Held out"}};
    static const char *const SUPPORT[] = {[UNTRIED] = "",
                                          [IS_DEFAULT] = "the default",
                                          [CONFIRMED] = "confirmed",
                                          [UNCONFIRMED] = "not confirmed",
                                          [REJECTED] = "rejected"};
    Table *table = table_new(report->pool, "recommendation", "The best number of structures on each dataset",
                             columns, COUNT(columns));
    table->note = "k is the one to use: the chosen k, unless further orders reject it. The interval, a "
                  "bootstrap over the starting orders, and the gains are the chosen k's. "
                  "Gains are given only where they were measured on further orders; k = 5, 8 and 13 stand "
                  "for the paper's range.";
    Buffer advice;
    buffer_open(&advice);
    for (const Sweep *sweep = sweeps; sweep < sweeps + count; sweep++) {
        Sweep holdout = (Sweep){0};
        if (report->layout.holdout)
            holdout = sweep_analyse(report->pool, &report->results, sweep->dataset, report->layout.holdout);
        const Estimate gains[] = {as_percent(sweep_gain(&holdout, sweep->best->k, &(int){2}, 1)),
                                  as_percent(sweep_gain(&holdout, sweep->best->k, PAPER_KS, PAPER_K_COUNT))};
        const Recommendation recommendation =
            sweep_recommend(sweep, &holdout, default_k(report->plan.datasets[sweep->dataset].events));
        const int ks[] = {recommendation.k, sweep->k_low, sweep->k_high, sweep->good_low, sweep->good_high};
        table_text(table, report->plan.datasets[sweep->dataset].name);
        table_int(table, report->plan.datasets[sweep->dataset].events);
        table_number(table, 1.0 / recommendation.k, 5);
        for (int i = 0; i < COUNT(ks); i++)
            table_int(table, ks[i]);
        if (sweep->too_few)
            table_text(table, "too few orders");
        else
            table_text(table, yes_or_no(sweep_is_flat(sweep)));
        for (int i = 0; i < COUNT(gains); i++)
            table_estimate(table, gains[i], 1);
        table_int(table, sweep->best->k);
        table_estimate(table, as_percent(recommendation.gain), 1);
        table_text(table, SUPPORT[recommendation.support]);
        if (count <= MOST_DESCRIBED || report->layout.holdout)
            describe(report, sweep, recommendation, gains, advice.stream);
    }
    const char *lines = buffer_close(&advice, report->pool);
    if (*lines)
        report->advice = lines + 1;
    else
        report->advice = NULL;
    report_add_table(report, table);
}

static const char *admits(Estimate exponent, double value) {
    if (exponent.low <= value && value <= exponent.high)
        return "compatible";
    return "rejected";
}

/* A fixed percentage is a fixed k, which is the exponent 0. */
static void add_fits(Report *report, const Sweep *sweeps, int count) {
    static const Column columns[] = {
        {"family", "Family"},    {"datasets", "Datasets"}, {"a", "a"},
        {"a_low", "CI from"},    {"a_high", "to"},         {"b", "b"},
        {"b_low", "CI from"},    {"b_high", "to"},         {"square_root", "b = 0.5"},
        {"fixed_ratio", "b = 0"}};
    Table *table = table_new(report->pool, "fit", "The best k as a N^b", columns, COUNT(columns));
    table->note = "Least squares on the logarithms of each dataset's best k, with 95% intervals. b = 0 would "
                  "be a fixed ratio.";
    NameIndex families = {0};
    for (int first = 0; first < count; first++) {
        const char *family = report->plan.datasets[sweeps[first].dataset].family;
        if (!*family || names_find(&families, family) >= 0)
            continue;
        names_add(report->pool, &families, family, 0);
        Sample events = {0}, ks = {0};
        for (int i = first; i < count; i++)
            if (text_equal(report->plan.datasets[sweeps[i].dataset].family, family)) {
                sample_add(report->pool, &events, report->plan.datasets[sweeps[i].dataset].events);
                sample_add(report->pool, &ks, sweeps[i].best->k);
            }
        PowerLaw law;
        if (!fit_power_law(events, ks, &law))
            continue;
        table_text(table, family);
        table_int(table, law.points);
        table_estimate(table, law.factor, 3);
        table_estimate(table, law.exponent, 3);
        table_text(table, admits(law.exponent, 0.5));
        table_text(table, admits(law.exponent, 0));
        report_say(report, &report->findings,
                   "%s: the best k is about %.3f N^%.3f (exponent %.3f to %.3f). Growth as the square root: "
                   "%s. A fixed ratio: %s.",
                   family, law.factor.value, law.exponent.value, law.exponent.low, law.exponent.high,
                   admits(law.exponent, 0.5), admits(law.exponent, 0));
    }
    report_add_table(report, table);
}

static void add_auto_table(Report *report, SweepGroups groups) {
    static const Column columns[] = {{"group", "Datasets"},
                                     {"count", "Count"},
                                     {"auto_k", "Auto k"},
                                     {"auto_cost", "Cost"},
                                     {"best_k", "Best k"},
                                     {"best_cost", "Cost"},
                                     {"auto_above_best_percent", "Auto above it (%)"},
                                     {"least_k", "Least k"},
                                     {"least_k_cost", "Cost"},
                                     {"most_k", "Most k"},
                                     {"most_k_cost", "Cost"}};
    Table *table =
        table_new(report->pool, "auto", "k = auto against fixed values of k", columns, COUNT(columns));
    table->note = "Mean costs. The best k is chosen after the fact, which flatters it.";
    for (const SweepGroup *group = groups.items; group < groups.items + groups.count; group++) {
        Sample costs = {0};
        for (const Sweep *sweep = group->sweeps; sweep < group->sweeps + group->sweep_count; sweep++)
            if (sweep->auto_configuration < 0)
                sample_add(report->pool, &costs, NAN);
            else
                sample_add(report->pool, &costs, report->summaries[sweep->auto_configuration].mean.value);
        if (isnan(sample_mean(costs)))
            continue;
        table_text(table, group->label);
        table_int(table, group->sweep_count);
        const PooledPoint shown[] = {
            {.k = report->plan.configurations[group->sweeps->auto_configuration].structures,
             .mean = sample_mean(costs)},
            group->points[group->best],
            group->points[0],
            group->points[group->count - 1]};
        for (int i = 0; i < COUNT(shown); i++) {
            table_int(table, shown[i].k);
            table_number(table, shown[i].mean, 2);
            if (i == 1)
                table_number(table, 100 * (shown[0].mean / shown[1].mean - 1), 2);
        }
    }
    report_add_table(report, table);
}

void add_sweep(Report *report) {
    Sweep *sweeps = NULL;
    int count = 0;
    TextList fruitless = {0};
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const Sweep sweep = sweep_analyse(report->pool, &report->results, d, report->layout.sweep);
        if (sweep.best)
            *PUSH(report->pool, sweeps, count) = sweep;
        else
            text_list_add(report->pool, &fruitless, report->plan.datasets[d].name);
    }
    if (fruitless.count > 0)
        report_say(report, &report->warnings,
                   "No k can be recommended for %s: no run gave a complete timetable. Try repair=yes.",
                   text_join(report->pool, fruitless, ", "));
    if (count == 0)
        return;
    const SweepGroups groups = sweep_groups(report, sweeps, count);
    add_fits(report, sweeps, count);
    add_auto_table(report, groups);
    add_recommendations(report, sweeps, count);
    add_sweep_figures(report, groups);
    report->placement = FURTHER_DOWN;
    add_points_table(report, sweeps, count);
}
