/* Builds an order that differs from the last one built by one event moved later. An event whose lecturers,
   groups, course and rooms are used just as they were at its last turn takes the same place without a search.
 */
#pragma once

#include "algorithms/builder/fit.h"

typedef struct Replay Replay;

enum { ORDER_IS_NEW = -1 };

Replay *replay_new(Pool *pool, const Engine *engine);
/* Starts a build. `moved` is the event that now comes later, or ORDER_IS_NEW. */
void replay_begin(Replay *replay, int moved);
/* Does what fit does. */
void replay_fit(Replay *replay, Fitter *fitter, Schedule *schedule, int event);
