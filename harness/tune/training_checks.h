/* What can make tuned values unfit for the comparison that uses them. */
#pragma once

#include "harness/execute/session.h"
#include "harness/tune/space.h"

/* Refuses a training dataset that is also compared on, and tells of compared ones of another kind. */
bool check_training(const Plan *training, const Session *session);
/* Tells of settings that keep a range from being tuned, or a tuned value from being used. */
void notice_fixed_values(const Session *session, const AlgorithmSpec *spec, Space space);
