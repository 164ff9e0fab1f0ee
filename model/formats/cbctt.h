/* The .ctt format of ITC-2007, track 3, and its extension .ectt. The header tells them apart. */
#ifndef MODEL_FORMATS_CBCTT_H
#define MODEL_FORMATS_CBCTT_H

#include "model/instance.h"
#include "support/decode.h"

/* With a NULL formulation it takes UD2. */
bool cbctt_read(Instance *instance, const Source *source, const Formulation *formulation, Diag *diag);

#endif
