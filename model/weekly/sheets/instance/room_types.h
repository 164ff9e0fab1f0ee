/* The types that rooms.csv gives its rooms, and the events that ask for one, by name or by their own kind. */
#pragma once

#include "model/weekly/instance.h"

typedef struct {
    Pool *pool;
    Instance *instance;
    Diag *diag;
    NameIndex names; /* folded */
    TextList spellings;
    IntList *rooms;
    int count;
    NameIndex kinds_told_of;
} RoomTypes;

/* The cell lists the room's types. */
void room_types_add(RoomTypes *types, int room, const char *cell);
/* Keeps those of the event's rooms that have one of the cell's types. */
void room_types_narrow(RoomTypes *types, const char *cell, Event *event);
/* Once all events are read: tells if some ask for a lab, while others that ask for nothing may take the labs.
 */
void room_types_notice_open_labs(const RoomTypes *types);
/* True for a kind or a type such as "lab" or "practical". */
bool names_a_lab(const char *text);
/* Gives an event that may be anywhere the rooms that suit its kind, such as theory or lab. */
void room_types_suit(RoomTypes *types, const char *kind, Event *event);
