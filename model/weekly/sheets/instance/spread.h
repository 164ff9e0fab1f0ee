/* Turns the rows that have several meetings into courses that ask for as many days. */
#pragma once

#include "model/weekly/instance.h"

typedef struct {
    int first_event, meetings;
    const char *name;
} MeetingRow;

typedef struct {
    MeetingRow *items;
    int count;
} MeetingRows;

/* Under a formulation that does not spread them, it says so. */
void spread_meetings(Instance *instance, MeetingRows rows, Diag *diag);
