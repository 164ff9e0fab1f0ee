#include "algorithms/direct/landscapes/itc2019/busy_rooms.h"

/* The week in which the first times of most classes lie. */
static uint64_t busiest_week(const Semester *semester) {
    int classes_in[MOST_SEMESTER_WEEKS] = {0};
    for (int c = 0; c < semester->class_count; c++)
        for (uint64_t weeks = semester->classes[c].times[0].time.weeks; weeks; weeks &= weeks - 1)
            classes_in[__builtin_ctzll(weeks)]++;
    int busiest = 0;
    for (int week = 1; week < semester->weeks; week++)
        if (classes_in[week] > classes_in[busiest])
            busiest = week;
    return UINT64_C(1) << busiest;
}

BusyRooms busy_rooms_new(Pool *pool, const Semester *semester) {
    enum { INSTANTS = 48 };
    BusyRooms busy = {.week = busiest_week(semester),
                      .spacing = max_int(semester->slots / INSTANTS, 1),
                      .days = semester->days};
    busy.instants = (semester->slots + busy.spacing - 1) / busy.spacing;
    /* The room after the last stands for none, and is never taken. */
    const int words = semester->room_count / 64 + 1;
    busy.masks = NEW(pool, uint64_t, words * busy.days * busy.instants);
    for (int room = 0; room < semester->room_count; room++)
        for (int i = 0; i < semester->rooms[room].unavailable_count; i++)
            busy_rooms_mark(&busy, semester->rooms[room].unavailable[i], room, true);
    return busy;
}
