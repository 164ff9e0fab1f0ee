/* Changes of several events at once, among whole timetables. Each is false if it finds no legal one. */
#ifndef ALGORITHMS_DIRECT_NEIGHBOURHOODS_PLACE_CHAINS_H
#define ALGORITHMS_DIRECT_NEIGHBOURHOODS_PLACE_CHAINS_H

#include "algorithms/direct/neighbourhoods/moves.h"

bool kempe_chain(Proposer *proposer, Change *change, int event, int slot, bool through_rooms);
bool course_to_room(const ConflictTable *table, Change *change, int event, int room);
bool room_chain(Proposer *proposer, Change *change, Draw draw);

#endif
