#include "algorithms/builder/replay.h"

#include <string.h>

typedef struct {
    Place place;
    Cost added;
} Turn;

struct Replay {
    const Engine *engine;
    Turn *turns;   /* each event's last */
    bool *differs; /* by the first row of each lecturer, group and room; then by course */
    int size;
};

Replay *replay_new(Pool *pool, const Engine *engine) {
    Replay *replay = NEW(pool, Replay, 1);
    const int size = engine->row_count + engine->instance->resources[COURSE].count;
    *replay = (Replay){.engine = engine,
                       .turns = NEW(pool, Turn, engine->event_count),
                       .differs = NEW(pool, bool, size),
                       .size = size};
    return replay;
}

static bool *room_differs(const Replay *replay, int room) {
    return &replay->differs[replay->engine->first_room_row + room * replay->engine->days];
}

static void mark(Replay *replay, const EventFacts *facts, Place place) {
    for (int i = 0; i < facts->attendee_count; i++)
        replay->differs[facts->attendees[i].row] = true;
    replay->differs[replay->engine->row_count + facts->course] = true;
    if (is_placed(place))
        *room_differs(replay, place.room) = true;
}

static bool is_affected(const Replay *replay, const EventFacts *facts) {
    if (replay->differs[replay->engine->row_count + facts->course])
        return true;
    for (int i = 0; i < facts->attendee_count; i++)
        if (replay->differs[facts->attendees[i].row])
            return true;
    for (int i = 0; i < facts->room_count; i++)
        if (*room_differs(replay, facts->rooms[i]))
            return true;
    return false;
}

void replay_begin(Replay *replay, int moved) {
    memset(replay->differs, moved == ORDER_IS_NEW, (size_t)replay->size);
    if (moved != ORDER_IS_NEW)
        mark(replay, &replay->engine->facts[moved], replay->turns[moved].place);
}

void replay_fit(Replay *replay, Fitter *fitter, Schedule *schedule, int event) {
    const EventFacts *facts = &replay->engine->facts[event];
    Turn *turn = &replay->turns[event];
    const Event *own = &replay->engine->instance->events[event];
    if (!is_affected(replay, facts) && own->predecessors.count + own->successors.count == 0) {
        if (is_placed(turn->place))
            schedule_put(schedule, event, turn->place);
        schedule->score.cost += turn->added;
        return;
    }
    const Cost before = schedule->score.cost;
    fit(fitter, schedule, event);
    const Place place = schedule->places[event];
    if (memcmp(&place, &turn->place, sizeof place) != 0) {
        mark(replay, facts, place);
        if (is_placed(turn->place))
            *room_differs(replay, turn->place.room) = true;
    }
    *turn = (Turn){place, schedule->score.cost - before};
}
