/* The table of the paper's claims, and what it comes to. */
#include "harness/report/items.h"

#include "harness/report/paper/judgement.h"

static const char *const VERDICTS[VERDICT_COUNT] = {"holds", "fails", "undecided"};

static const char *ratio_text(Pool *pool, double ratio) {
    if (isinf(ratio))
        return "inf";
    return number_text(pool, ratio, (ratio < 100) + (ratio < 10));
}

static const char *in_range_text(const Judgement *ours, double published) {
    if (isnan(published) || ours->ratios.count == 0)
        return "";
    return yes_or_no(published >= sample_quantile(ours->ratios, 0) &&
                     published <= sample_quantile(ours->ratios, 1));
}

static void store_row(Table *table, const Claim *claim, int events, const Judgement *ours,
                      const Judgement *theirs) {
    const double least = sample_quantile(ours->ratios, 0), most = sample_quantile(ours->ratios, 1),
                 published = theirs->median.value;
    const int count = ours->ratios.count;
    table_text(table, claim->number);
    table_text(table, claim->claim);
    table_text(table, claim->rule);
    table_number(table, published, 3);
    table_text(table, VERDICTS[ruling_by_majority(theirs)]);
    table_number(table, ours->median.value, 3);
    table_text(table, VERDICTS[ours->verdict]);
    table_int(table, count);
    table_int(table, events);
    table_number(table, ours->median.low, 3);
    table_number(table, ours->median.high, 3);
    table_number(table, (double)ours->in_favour / count, 3);
    table_p_value(table, number_if(count > 0, ours->test.p));
    table_number(table, least, 3);
    table_number(table, most, 3);
    table_text(table, in_range_text(ours, published));
}

static void print_row(Pool *pool, Grid *grid, const Claim *claim, int events, const Judgement *ours,
                      const Judgement *theirs) {
    const double published = theirs->median.value;
    const bool is_first = !text_equal(claim->number, grid->rows[grid->count - 1].cells[0].text);
    const Cell cells[] = {
        text_cell(claim->number),
        text_cell(text_if(is_first, claim->claim)),
        number_cell(text_format(pool, "%d", events), false),
        number_cell(ratio_text(pool, ours->median.value), false),
        text_cell(text_format_if(pool, !isnan(ours->median.low), "%s to %s",
                                 ratio_text(pool, ours->median.low), ratio_text(pool, ours->median.high))),
        number_cell(text_format(pool, "%d/%d", ours->in_favour, ours->ratios.count), false),
        {.text = VERDICTS[ours->verdict], .bold = true, .is_verdict = true},
        number_cell(ratio_text(pool, published), false),
        text_cell(in_range_text(ours, published))};
    const int row = grid->count;
    for (int i = 0; i < COUNT(cells); i++)
        *grid_cell(pool, grid, row, i) = cells[i];
    grid->rows[row].starts_group = is_first;
}

/* Adds the claim's rows, and its words to the list of each verdict that it got. */
static void add_claim(Report *report, Table *table, Grid *grid, const Claim *claim, const Evidence *evidence,
                      TextList *by_verdict) {
    Pool *pool = report->pool;
    const Evidence ours = evidence[0], published = evidence[1];
    TextList sizes[VERDICT_COUNT] = {{0}};
    int rows = 0;
    int first = 0;
    if (claim->extent != EACH_SIZE)
        first = max_int(ours.count - 1, 0);
    for (int i = first; i < ours.count; i++) {
        const int events = ours.sizes[i].events;
        const Judgement own = judge_claim(pool, claim, ours, events);
        const Judgement theirs = judge_claim(pool, claim, published, events);
        if (own.ratios.count == 0 && (rows > 0 || i + 1 < ours.count))
            continue;
        store_row(table, claim, events, &own, &theirs);
        print_row(pool, grid, claim, events, &own, &theirs);
        report_say(report, &sizes[own.verdict], "%d", events);
        rows++;
    }
    for (Ruling verdict = HOLDS; verdict < VERDICT_COUNT; verdict++)
        if (sizes[verdict].count > 0)
            report_say(report, &by_verdict[verdict], "%s%s (%s)", claim->claim,
                       text_format_if(pool, sizes[verdict].count < rows, " at %s events",
                                      listed(pool, sizes[verdict])),
                       claim->number);
}

static void conclude(Report *report, Evidence ours, const TextList *by_verdict) {
    static const char *const OPENINGS[VERDICT_COUNT] = {"These of the paper's claims hold", "These fail",
                                                        "These are undecided"};
    int fewest = NO_LIMIT;
    bool is_literal = false;
    for (int i = 0; i < ours.count; i++)
        fewest = min_int(fewest, ours.sizes[i].count);
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const char *evaluator =
            parameter_in(report->pool, report->plan.configurations[c].parameters, "evaluator");
        is_literal |=
            !isnan(report->summaries[c].literal_seconds) || (evaluator && text_equal(evaluator, "literal"));
    }
    if (by_verdict[HOLDS].count + by_verdict[FAILS].count == 0)
        report_say(report, &report->findings,
                   "These runs decide none of the paper's claims: that takes many datasets of each size, "
                   "named by `faculties` in [report].");
    else
        for (Ruling verdict = HOLDS; verdict < VERDICT_COUNT; verdict++)
            if (by_verdict[verdict].count > 0)
                report_say(
                    report, &report->findings, "%s%s: %s.", OPENINGS[verdict],
                    text_format_if(report->pool, verdict == HOLDS, ", on %d faculties of each size", fewest),
                    text_join(report->pool, by_verdict[verdict], "; "));
    report_say(report, &report->findings,
               "The paper's datasets, its cost and the operators of its GA and MA are not published, and "
               "ours are reconstructions. "
               "So costs are not comparable in absolute value with the paper's, and a claim that fails here "
               "may still be true of its own datasets.");
    if (!is_literal)
        report_say(report, &report->findings,
                   "Claims 2 and 6 are about the paper's way to score a place, which these runs did not "
                   "time; `literal_runs` does.");
}

void add_claims(Report *report) {
    static const Column columns[] = {{"number", NULL},
                                     {"claim", NULL},
                                     {"rule", NULL},
                                     {"published", NULL},
                                     {"published_verdict", NULL},
                                     {"ours", NULL},
                                     {"verdict", NULL},
                                     {"faculties", NULL},
                                     {"events", NULL},
                                     {"ci_low", NULL},
                                     {"ci_high", NULL},
                                     {"share_true", NULL},
                                     {"p", NULL},
                                     {"least", NULL},
                                     {"most", NULL},
                                     {"published_in_range", NULL}};
    static const char *const headings[] = {"#",       "Claim",   "Events", "Ratio",   "95% interval",
                                           "True on", "Verdict", "Paper",  "In range"};
    Pool *pool = report->pool;
    Outcomes outcomes;
    if (!published_outcomes_load(pool, report->layout.published, &outcomes, report->diag))
        return;
    const Evidence evidence[] = {evidence_of(pool, our_outcomes(report)), evidence_of(pool, outcomes)};
    Table *table =
        table_new(pool, "claims", "The paper's claims, judged on many faculties", columns, COUNT(columns));
    Grid grid = {.header_rows = 1, .stub_columns = 3};
    for (int i = 0; i < COUNT(headings); i++)
        *grid_cell(pool, &grid, 0, i) = text_cell(headings[i]);
    TextList rules = {0}, by_verdict[VERDICT_COUNT] = {{0}};
    for (const Claim *claim = CLAIMS; claim < CLAIMS + CLAIM_COUNT; claim++) {
        add_claim(report, table, &grid, claim, evidence, by_verdict);
        report_say(report, &rules, "(%s) %s.", claim->number, claim->rule);
    }
    table->note = text_format(
        pool,
        "Each ratio is the median over the faculties. A verdict is by the two-sided "
        "sign test at 5%%, for each row alone. "
        "Times are of the paper's method, scaled from a few timed builds to the solutions that it counts. "
        "Paper: its own ratio, from one dataset. In range: whether that lies between "
        "our least and greatest. %s",
        text_join(pool, rules, " "));
    table_add_grid(table, grid);
    report_add_table(report, table);
    conclude(report, evidence[0], by_verdict);
}
