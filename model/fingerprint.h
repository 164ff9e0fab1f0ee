/* A hash of what an instance asks under its formulation, without its names, its files' spelling, or data that
 * no term uses. */
#ifndef MODEL_FINGERPRINT_H
#define MODEL_FINGERPRINT_H

#include "model/instance.h"

uint64_t instance_fingerprint(const Instance *instance);

#endif
