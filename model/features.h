/* The measures by which papers describe an instance. */
#ifndef MODEL_FEATURES_H
#define MODEL_FEATURES_H

#include "model/instance.h"

/* Shares, from 0 to 1. */
typedef struct {
    double occupancy;    /* of the rooms' periods, those that the events need */
    double conflicts;    /* of the pairs of events, those with a lecturer or a group in common */
    double availability; /* of the periods, those open to an event, on average */
    double suitability;  /* of the rooms, those allowed and large enough for an event, on average */
} Features;

Features instance_features(const Instance *instance);

#endif
