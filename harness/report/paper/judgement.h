/* The paper's claims, and how each is judged on a set of faculties. */
#pragma once

#include "harness/report/paper/evidence.h"

/* One faculty's say on a claim. */
typedef struct {
    double ratio; /* NAN if it has none */
    int favour;   /* positive if the claim is true on it, and 0 for a tie */
} Vote;

typedef enum { EACH_SIZE, LARGEST_SIZE, GROWTH /* from the smallest size to the largest */ } Extent;

typedef struct {
    const char *number, *claim, *rule;
    Extent extent;
    Vote (*vote)(const Figures *figures);
    bool is_equivalence;
} Claim;

extern const Claim CLAIMS[];
extern const int CLAIM_COUNT;

typedef enum { HOLDS, FAILS, UNDECIDED, VERDICT_COUNT } Ruling;

typedef struct {
    Sample ratios; /* sorted */
    Estimate median;
    int in_favour, against;
    Test test;
    Ruling verdict;
} Judgement;

/* On the faculties that have so many events. */
Judgement judge_claim(Pool *pool, const Claim *claim, Evidence evidence, int events);
/* By the count of faculties alone, without a test. */
Ruling ruling_by_majority(const Judgement *judgement);
