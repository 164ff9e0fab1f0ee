#include "harness/report/paper/claims.h"

#include "harness/experiment/published.h"

#include <stdlib.h>

/* "Much" is a factor of two throughout. */
static const double MUCH = 2;
enum { GA, MA, VNS, ROLE_COUNT, LEAST_KS = 4 };
static const char *const ROLES[ROLE_COUNT] = {"ga", "ma", "vns"};

/* One dataset's figures; NAN where there is none. */
typedef struct {
    const char *name;
    int events;
    double cost[ROLE_COUNT], seconds[ROLE_COUNT]; /* the best cost; for VNS, the time at its least k */
    int least_k, most_k, ks;
    double end_costs[2], worst_inner;
} Figures;

typedef struct {
    Figures *items; /* by rising size */
    int count;
} Evidence;

typedef struct {
    TextList figures;
    bool holds, known;
} Judgement;

static int compare_sizes(const void *a, const void *b) {
    return COMPARE(((const Figures *)a)->events, ((const Figures *)b)->events);
}

static Figures no_figures_yet(const Outcome *outcome) {
    return (Figures){.name = outcome->dataset,
                     .events = outcome->events,
                     .cost = {NAN, NAN, NAN},
                     .seconds = {NAN, NAN, NAN},
                     .least_k = MOST_EVENTS,
                     .end_costs = {NAN, NAN},
                     .worst_inner = NAN};
}

static void add_k(Figures *figures, const Outcome *outcome) {
    figures->ks++;
    if (outcome->k == figures->least_k)
        figures->seconds[VNS] = outcome->seconds;
    double *cost = outcome->k == figures->least_k  ? &figures->end_costs[0]
                   : outcome->k == figures->most_k ? &figures->end_costs[1]
                                                   : &figures->worst_inner;
    *cost = fmax(*cost, outcome->cost);
}

static Evidence gather(Pool *pool, Outcomes outcomes) {
    Evidence evidence = {.items = NEW(pool, Figures, outcomes.count)};
    NameIndex names = {0};
    for (int pass = 0; pass < 2; pass++)
        for (const Outcome *outcome = outcomes.items; outcome && outcome < outcomes.items + outcomes.count;
             outcome++) {
            const int at = names_number(pool, &names, outcome->dataset),
                      role = text_list_find(NAMES_OF(pool, ROLES, ROLE_COUNT), outcome->algorithm);
            if (at == evidence.count)
                evidence.items[evidence.count++] = no_figures_yet(outcome);
            Figures *figures = &evidence.items[at];
            if (role >= 0)
                figures->cost[role] = fmin(figures->cost[role], outcome->cost);
            if (role == GA || role == MA)
                figures->seconds[role] = fmin(figures->seconds[role], outcome->seconds);
            if (role == VNS && pass == 1)
                add_k(figures, outcome);
            else if (role == VNS) {
                figures->least_k = min_int(figures->least_k, outcome->k);
                figures->most_k = max_int(figures->most_k, outcome->k);
            }
        }
    if (evidence.count > 0)
        qsort(evidence.items, (size_t)evidence.count, sizeof *evidence.items, compare_sizes);
    return evidence;
}

/* Two zeros are equal. */
static void weigh(Pool *pool, Judgement *judgement, double above, double below, double least, double most) {
    const double ratio = above == 0 && below == 0 ? 1 : above / below;
    text_list_add(pool, &judgement->figures, isnan(ratio) ? "none" : text_format(pool, "%.2f", ratio));
    judgement->known &= !isnan(ratio);
    judgement->holds &= ratio >= least && ratio <= most;
}

static void ma_beats_ga(Pool *pool, Evidence all, const Figures *one, Judgement *judgement) {
    (void)all;
    weigh(pool, judgement, one->cost[MA], one->cost[GA], 0, 1 / MUCH);
}

static void ma_is_slower(Pool *pool, Evidence all, const Figures *one, Judgement *judgement) {
    (void)all;
    weigh(pool, judgement, one->seconds[MA], one->seconds[GA], MUCH, INFINITY);
}

static void vns_beats_ga(Pool *pool, Evidence all, const Figures *one, Judgement *judgement) {
    (void)all;
    weigh(pool, judgement, one->cost[VNS], one->cost[GA], 0, 1 / MUCH);
}

static void vns_matches_ma(Pool *pool, Evidence all, const Figures *one, Judgement *judgement) {
    weigh(pool, judgement, one->cost[VNS], one->cost[MA], 0,
          one == &all.items[all.count - 1] ? nextafter(1, 0) : MUCH);
}

static void ends_are_worst(Pool *pool, Evidence all, const Figures *one, Judgement *judgement) {
    (void)all;
    if (one->ks >= LEAST_KS)
        weigh(pool, judgement, fmin(one->end_costs[0], one->end_costs[1]), one->worst_inner, nextafter(1, 2),
              INFINITY);
}

static void ma_grows_fastest(Pool *pool, Evidence all, const Figures *one, Judgement *judgement) {
    const Figures *smallest = all.items;
    for (int role = GA; role <= VNS && one == &all.items[all.count - 1] && one->events > smallest->events;
         role += VNS - GA)
        weigh(pool, judgement, one->seconds[MA] / smallest->seconds[MA],
              one->seconds[role] / smallest->seconds[role], MUCH, INFINITY);
}

static const struct {
    const char *claim, *rule;
    void (*weigh_dataset)(Pool *pool, Evidence all, const Figures *one, Judgement *judgement);
} CLAIMS[] = {
    {"MA finds much better timetables than GA", "best MA / best GA is at most 0.5 on every dataset",
     ma_beats_ga},
    {"MA takes much more time than GA", "MA's time / GA's is at least 2 on every dataset", ma_is_slower},
    {"VNS finds much better timetables than GA", "best VNS / best GA is at most 0.5 on every dataset",
     vns_beats_ga},
    {"VNS is comparable with MA, and better on the largest dataset",
     "best VNS / best MA is at most 2, and below 1 on the largest", vns_matches_ma},
    {"Very few and very many structures give the worst results",
     "the better of the two end k / the worst inner k is above 1, where 4 or more k are tried",
     ends_are_worst},
    {"MA's time grows much faster than that of GA and VNS",
     "from the smallest dataset to the largest, MA's growth / GA's and / VNS's are at least 2",
     ma_grows_fastest},
};

static Judgement judge(Pool *pool, int claim, Evidence evidence) {
    Judgement judgement = {.holds = true, .known = true};
    for (int i = 0; i < evidence.count; i++)
        CLAIMS[claim].weigh_dataset(pool, evidence, &evidence.items[i], &judgement);
    judgement.known &= judgement.figures.count > 0;
    return judgement;
}

static const char *verdict(Judgement judgement) {
    return !judgement.known ? "not tested" : judgement.holds ? "holds" : "fails";
}

static Outcomes our_outcomes(Report *report) {
    Outcomes outcomes = {0};
    for (int c = 0; c < report->plan.configuration_count; c++) {
        const Configuration *configuration = &report->plan.configurations[c];
        const PlanDataset *dataset = &report->plan.datasets[configuration->dataset];
        *PUSH(report->pool, outcomes.items, outcomes.count) =
            (Outcome){.dataset = dataset->name,
                      .algorithm = configuration->algorithm,
                      .events = dataset->events,
                      .k = configuration->structures,
                      .cost = sample_quantile(report->summaries[c].costs, 0),
                      .seconds = report->summaries[c].median_seconds};
    }
    return outcomes;
}

static const char *dataset_names(Pool *pool, Evidence evidence) {
    return text_join(pool, NAMES_OF(pool, evidence.items, evidence.count), ", ");
}

void add_claims(Report *report) {
    static const Column columns[] = {{"number", "#"},
                                     {"claim", "Claim"},
                                     {"rule", NULL},
                                     {"published", "Published"},
                                     {"published_verdict", NULL},
                                     {"ours", "Ours"},
                                     {"verdict", "Verdict"}};
    Pool *pool = report->pool;
    Outcomes outcomes;
    if (!published_outcomes_load(pool, report->layout.published, &outcomes, report->diag))
        return;
    const Evidence published = gather(pool, outcomes), ours = gather(pool, our_outcomes(report));
    Table *table = table_new(pool, "claims", "The paper's claims", columns, COUNT(columns));
    TextList rules = {0}, failed = {0};
    int held = 0;
    for (int i = 0; i < COUNT(CLAIMS); i++) {
        const Judgement theirs = judge(pool, i, published), own = judge(pool, i, ours);
        const char *cells[] = {CLAIMS[i].claim,
                               CLAIMS[i].rule,
                               text_join(pool, theirs.figures, ", "),
                               verdict(theirs),
                               text_join(pool, own.figures, ", "),
                               verdict(own)};
        table_int(table, i + 1);
        for (int j = 0; j < COUNT(cells); j++)
            table_text(table, cells[j]);
        table_embolden(table, true);
        report_say(report, &rules, "(%d) %s.", i + 1, CLAIMS[i].rule);
        report_say(report, &report->claims, "%d. %s: %s\n   rule: %s\n   published: %s   ours: %s", i + 1,
                   CLAIMS[i].claim, verdict(own), CLAIMS[i].rule, cells[2], cells[4]);
        held += own.known && own.holds;
        if (own.known && !own.holds)
            report_say(report, &failed, "%d", i + 1);
    }
    table->note = text_format(
        pool, "Figures go from the smallest dataset to the largest (published: %s; ours: %s). The rules: %s",
        dataset_names(pool, published), dataset_names(pool, ours), text_join(pool, rules, " "));
    report_add_table(report, table);
    report_say(report, &report->findings, "By their stated rules, %d of the paper's %d claims %s here%s%s.",
               held, COUNT(CLAIMS), held == 1 ? "holds" : "hold", failed.count > 0 ? "; these fail: " : "",
               text_join(pool, failed, ", "));
    report_say(report, &report->notes,
               "Claims 2 and 6 depend on how best fit is computed; `evaluator = literal` times it as the "
               "paper did.");
    report_say(report, &report->findings,
               "The datasets, the cost and the operators of GA and MA are reconstructions, so costs are not "
               "comparable in absolute value with the paper's.");
}
