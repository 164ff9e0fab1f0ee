/* Tells at a glance which rooms are surely taken at a time. For the semester's busiest week, it keeps a mask
   of the rooms that are booked or closed at each of about 48 instants of a day. It only rules candidates out:
   a room that it leaves is still tested in full. */
#pragma once

#include "model/itc2019/semester.h"

typedef struct {
    uint64_t week; /* one bit */
    int spacing;   /* of the instants, in slots */
    int instants;  /* of a day */
    int days;
    uint64_t *masks; /* for each 64 rooms, day and instant */
} BusyRooms;

/* With the rooms' closed times. */
BusyRooms busy_rooms_new(Pool *pool, const Semester *semester);

/* The instants from a time's start to its end. */
static inline Span instants_of(const BusyRooms *busy, Time time) {
    const int first = (time.start + busy->spacing - 1) / busy->spacing;
    const int end = min_int((time.end + busy->spacing - 1) / busy->spacing, busy->instants);
    return (Span){first, end - first};
}

static inline uint64_t *masks_of_day(const BusyRooms *busy, int word, int day) {
    return &busy->masks[(word * busy->days + day) * busy->instants];
}

static inline void busy_rooms_mark(BusyRooms *busy, Time time, int room, bool is_taken) {
    if (!(time.weeks & busy->week))
        return;
    const Span instants = instants_of(busy, time);
    const uint64_t bit = UINT64_C(1) << room % 64;
    for (uint32_t days = time.days; days; days &= days - 1) {
        uint64_t *masks = masks_of_day(busy, room / 64, __builtin_ctz(days));
        for (int i = instants.first; i < instants.first + instants.count; i++)
            if (is_taken)
                masks[i] |= bit;
            else
                masks[i] &= ~bit;
    }
}

/* Among the 64 rooms from 64 times `word` on. */
static inline uint64_t busy_rooms_at(const BusyRooms *busy, Time time, int word) {
    if (!(time.weeks & busy->week))
        return 0;
    const Span instants = instants_of(busy, time);
    uint64_t taken = 0;
    for (uint32_t days = time.days; days; days &= days - 1) {
        const uint64_t *masks = masks_of_day(busy, word, __builtin_ctz(days));
        for (int i = instants.first; i < instants.first + instants.count; i++)
            taken |= masks[i];
    }
    return taken;
}
