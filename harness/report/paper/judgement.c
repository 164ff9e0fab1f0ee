#include "harness/report/paper/judgement.h"

#include <assert.h>

/* A valley needs two ends, and more than one point between them. */
enum { LEAST_INNER_KS = 2 };

/* Two zeros are equal, and so are two incomplete timetables. */
static Vote is_above(double above, double below) {
    if (above == below)
        return (Vote){1, 0};
    return (Vote){above / below, COMPARE(above, below)};
}

static Vote is_below(double above, double below) {
    return (Vote){is_above(above, below).ratio, COMPARE(below, above)};
}

static Vote ma_beats_ga(const Figures *one) {
    return is_below(one->cost[MA], one->cost[GA]);
}

static Vote ma_is_slower(const Figures *one) {
    return is_above(one->seconds[MA], one->seconds[GA]);
}

static Vote vns_beats_ga(const Figures *one) {
    return is_below(one->cost[VNS], one->cost[GA]);
}

static Vote vns_beats_ma(const Figures *one) {
    return is_below(one->cost[VNS], one->cost[MA]);
}

static Vote vns_beats_median_ma(const Figures *one) {
    return is_below(one->cost[VNS], one->median_ma);
}

/* The paper calls its ratios of 1.05 and 0.91 commensurate. */
static const double MARGIN = 1.1;

static bool is_within_margin(double ratio) {
    return ratio >= 1 / MARGIN && ratio <= MARGIN;
}

static Vote vns_is_near_ma(const Figures *one) {
    const double ratio = vns_beats_ma(one).ratio;
    if (is_within_margin(ratio))
        return (Vote){ratio, 1};
    return (Vote){ratio, -1};
}

static Vote few_are_worse(const Figures *one) {
    return is_above(one->least_k_cost, number_if(one->inner_ks >= LEAST_INNER_KS, one->inner_cost));
}

static Vote many_are_worse(const Figures *one) {
    return is_above(one->most_k_cost, number_if(one->inner_ks >= LEAST_INNER_KS, one->inner_cost));
}

static Vote outgrows_ga(const Figures *increase) {
    return is_above(increase->seconds[MA], increase->seconds[GA]);
}

static Vote outgrows_vns(const Figures *increase) {
    return is_above(increase->seconds[MA], increase->seconds[VNS]);
}

const Claim CLAIMS[] = {
    {.number = "1",
     .claim = "MA finds better timetables than GA",
     .rule = "best MA / best GA is below 1",
     .vote = ma_beats_ga},
    {.number = "2",
     .claim = "MA takes more time than GA",
     .rule = "MA's time / GA's is above 1",
     .vote = ma_is_slower},
    {.number = "3",
     .claim = "VNS finds better timetables than GA",
     .rule = "best VNS / best GA is below 1",
     .vote = vns_beats_ga},
    {.number = "4a",
     .claim = "VNS is commensurate with MA",
     .rule = "best VNS / best MA is within the margin 1/1.1 to 1.1; it holds if the interval lies inside "
             "that, and fails if outside",
     .vote = vns_is_near_ma,
     .is_equivalence = true},
    {.number = "4b",
     .claim = "VNS beats MA at the largest size",
     .rule = "VNS at its best k / the best of MA's starts is below 1, as the paper compares them",
     .extent = LARGEST_SIZE,
     .vote = vns_beats_ma},
    {.number = "4c",
     .claim = "VNS beats one start of MA at the largest size",
     .rule = "VNS at its best k / MA's median start is below 1",
     .extent = LARGEST_SIZE,
     .vote = vns_beats_median_ma},
    {.number = "5a",
     .claim = "VNS does worse with very few structures",
     .rule = "the cost at the least k / the mean cost at the inner values of k is above 1",
     .vote = few_are_worse},
    {.number = "5b",
     .claim = "VNS does worse with very many structures",
     .rule = "the cost at the greatest k / the mean cost at the inner values of k is above 1",
     .vote = many_are_worse},
    {.number = "6a",
     .claim = "MA's time grows more than GA's",
     .rule = "MA's increase in seconds from the smallest size to the largest / GA's is above 1",
     .extent = GROWTH,
     .vote = outgrows_ga},
    {.number = "6b",
     .claim = "MA's time grows more than VNS's",
     .rule = "MA's increase in seconds from the smallest size to the largest / VNS's is above 1",
     .extent = GROWTH,
     .vote = outgrows_vns},
};
const int CLAIM_COUNT = COUNT(CLAIMS);

Ruling ruling_by_majority(const Judgement *judgement) {
    if (judgement->in_favour == judgement->against)
        return UNDECIDED;
    if (judgement->in_favour > judgement->against)
        return HOLDS;
    return FAILS;
}

/* Two sign tests, one against each end of the margin, which the median's interval stands for. */
static void test_equivalence(Judgement *judgement) {
    const Estimate median = judgement->median;
    const int count = judgement->ratios.count;
    int above = 0, below = 0;
    for (int i = 0; i < count; i++) {
        above += judgement->ratios.items[i] > MARGIN;
        below += judgement->ratios.items[i] < 1 / MARGIN;
    }
    judgement->test = sign_test(max_int(above, below), count - max_int(above, below));
    judgement->verdict = UNDECIDED;
    if (is_within_margin(median.low) && is_within_margin(median.high))
        judgement->verdict = HOLDS;
    if (median.low > MARGIN || median.high < 1 / MARGIN)
        judgement->verdict = FAILS;
}

static void add_vote(Pool *pool, Judgement *judgement, Vote vote) {
    if (isnan(vote.ratio))
        return;
    sample_add(pool, &judgement->ratios, vote.ratio);
    judgement->in_favour += vote.favour > 0;
    judgement->against += vote.favour < 0;
}

/* The first of the smallest faculties is paired with the first of these, and so on. */
static void add_votes_on_growth(Pool *pool, Judgement *judgement, const Claim *claim,
                                const SizeClass *smallest, const SizeClass *size) {
    if (size == smallest)
        return;
    const int faculties = min_int(size->count, smallest->count);
    for (int i = 0; i < faculties; i++) {
        Figures increase = size->items[i];
        for (int role = 0; role < ROLE_COUNT; role++)
            increase.seconds[role] = fdim(increase.seconds[role], smallest->items[i].seconds[role]);
        add_vote(pool, judgement, claim->vote(&increase));
    }
}

Judgement judge_claim(Pool *pool, const Claim *claim, Evidence evidence, int events) {
    Judgement judgement = {0};
    for (const SizeClass *size = evidence.sizes; size < evidence.sizes + evidence.count; size++) {
        if (size->events != events)
            continue;
        if (claim->extent == GROWTH)
            add_votes_on_growth(pool, &judgement, claim, evidence.sizes, size);
        else
            for (int i = 0; i < size->count; i++)
                add_vote(pool, &judgement, claim->vote(&size->items[i]));
    }
    assert(judgement.in_favour + judgement.against <= judgement.ratios.count);
    judgement.median = estimate_median(judgement.ratios);
    judgement.test = sign_test(judgement.in_favour, judgement.against);
    if (is_significant(judgement.test))
        judgement.verdict = ruling_by_majority(&judgement);
    else
        judgement.verdict = UNDECIDED;
    if (claim->is_equivalence)
        test_equivalence(&judgement);
    return judgement;
}
