/* How good a run is at any time: the share of targets that it has reached, as in COCO (Hansen et al., 2021).
 */
#pragma once

#include "harness/stats/summary.h"

enum { TARGET_COUNT = 21 };
/* The time axis begins at this share of its end. */
#define SHORTEST_TIME_SHARE 1e-4

/* The best known cost, or else 0, and costs above that in geometric steps up to 100 for each event. They come
   from the dataset alone, so that no figure changes when a competitor comes or goes. */
Sample dataset_targets(Pool *pool, const PlanDataset *dataset);
/* From 0 to 1: those that a timetable of this cost, in whole units, has reached. */
double share_of_targets(Sample targets, double cost);
/* The mean share of the targets reached, over the logarithm of the time up to the limit. From 0 to 1. */
double ecdf_area(const Milestone *milestones, int count, Sample targets, double time_limit);

/* The same runs with 1 less the area, in millionths, as their cost, so that they can be ranked and tested
   like any others. Runs without a time limit are missing there. */
Results results_by_area(Pool *pool, const Results *results, Diag *diag);
/* For a summary of those results; NAN if it has no runs. */
double summary_area(const Summary *summary);
