/* The .tim format of post-enrolment timetabling, in the layouts of ITC-2002 and of ITC-2007, track 2. */
#ifndef MODEL_FORMATS_TIM_H
#define MODEL_FORMATS_TIM_H

#include "model/instance.h"

bool tim_read(Instance *instance, const char *text, const char *path, Diag *diag);

#endif
