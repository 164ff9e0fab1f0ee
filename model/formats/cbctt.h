/* The .ctt format of ITC-2007, track 3, and its extension .ectt. The header tells them apart. */
#ifndef MODEL_FORMATS_CBCTT_H
#define MODEL_FORMATS_CBCTT_H

#include "model/instance.h"

/* Splits the text in place. The instance has its formulation already. */
bool cbctt_read(Instance *instance, char *text, const char *path, Diag *diag);

#endif
