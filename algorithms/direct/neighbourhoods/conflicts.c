#include "algorithms/direct/neighbourhoods/conflicts.h"

#include "support/number.h"

#include <string.h>

static bool are_alike(const Task *a, const Task *b) {
    return a->course == b->course && a->duration == b->duration && !a->fixed && !b->fixed &&
           a->attendee_count > 0 && a->attendee_count == b->attendee_count &&
           memcmp(a->attendees, b->attendees, (size_t)a->attendee_count * sizeof(Attendee)) == 0;
}

static void mark(Board *board, int event, bool present) {
    const Piece *piece = &board->pieces[event];
    const uint32_t tag = present ? tag_of(event) : -tag_of(event);
    const int *rivals = piece->rivals.items, count = piece->rivals.count;
    for (int slot = piece->slot; slot < piece->slot + piece->duration; slot++) {
        uint32_t *cells = board->cells + slot;
        for (int i = 0; i < count; i++)
            cells[rivals[i]] += tag;
        board->occupants[slot * board->rooms + piece->room] = present ? event : VACANT;
        board->occupant_rows[slot * board->rooms + piece->room] = (uint8_t)(piece->row % SIGNATURE_BITS);
    }
}

static void put(Board *board, int event, Place place) {
    board->pieces[event].slot = place.day * board->engine->periods + place.period;
    board->pieces[event].room = place.room;
    mark(board, event, true);
}

static IntList find_rivals(Pool *pool, const Instance *instance, int event, const int *rows,
                           int *listed_for) {
    const int slots = instance->days * instance->periods;
    IntList rivals = {0};
    listed_for[rows[event]] = event + 1;
    int_list_add(pool, &rivals, rows[event] * slots);
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        const IntList attendees = instance->events[event].attendees[kind];
        for (int i = 0; i < attendees.count; i++) {
            const IntList events = resource_at(instance, kind, attendees.items[i])->events;
            for (int j = 0; j < events.count; j++) {
                if (listed_for[rows[events.items[j]]] != event + 1)
                    int_list_add(pool, &rivals, rows[events.items[j]] * slots);
                listed_for[rows[events.items[j]]] = event + 1;
            }
        }
    }
    return rivals;
}

static Piece new_piece(Pool *pool, const Schedule *base, int event, uint32_t *cells) {
    const Engine *engine = base->engine;
    const Task *task = &engine->tasks[event];
    uint16_t *starts = NEW(pool, uint16_t, engine->days * engine->periods);
    Piece piece = {.cells = cells, .starts = starts, .duration = task->duration};
    for (int day = 0; day < engine->days; day++) {
        const Periods free = schedule_free_starts(base, event, day);
        for (int period = 0; period < engine->periods; period++) {
            if (free >> period & 1)
                starts[piece.start_count++] = (uint16_t)(day * engine->periods + period);
            if (task->closed[day] >> period & 1)
                cells[day * engine->periods + period] = CLOSED;
        }
    }
    return piece;
}

static void add_pieces(Pool *pool, Board *board, const Schedule *base) {
    const Engine *engine = board->engine;
    const int slots = engine->days * engine->periods;
    int *rows = NEW(pool, int, engine->event_count), *listed_for = NEW(pool, int, engine->event_count);
    for (int e = 1; e < engine->event_count; e++)
        rows[e] = rows[e - 1] + !are_alike(&engine->tasks[e - 1], &engine->tasks[e]);
    board->row_count = rows[engine->event_count - 1] + 1;
    board->cells = NEW(pool, uint32_t, board->row_count * slots);
    board->rival_rows = NEW(pool, Signature, board->row_count);
    for (int e = 0; e < engine->event_count; e++) {
        const Task *task = &engine->tasks[e];
        Piece *piece = &board->pieces[e];
        if (e > 0 && rows[e] == rows[e - 1])
            *piece = piece[-1];
        else {
            *piece = new_piece(pool, base, e, &board->cells[rows[e] * slots]);
            piece->row = rows[e];
            piece->rivals = find_rivals(pool, engine->instance, e, rows, listed_for);
            for (int i = 0; i < piece->rivals.count; i++) {
                const int bit = piece->rivals.items[i] / slots % SIGNATURE_BITS;
                board->rival_rows[rows[e]].words[bit / 64] |= UINT64_C(1) << bit % 64;
            }
        }
        piece->takes_any_room = task->room_count == engine->room_count;
        piece->first_roomy = 0;
        while (piece->first_roomy + 1 < task->room_count &&
               engine->seats[task->rooms[piece->first_roomy]] < task->students)
            piece->first_roomy++;
    }
}

Board board_new(Pool *pool, const Schedule *schedule, const Schedule *base) {
    const Engine *engine = schedule->engine;
    const int slots = engine->days * engine->periods;
    Board board = {.engine = engine,
                   .pieces = NEW(pool, Piece, engine->event_count),
                   .occupants = NEW(pool, int, slots * engine->room_count),
                   .occupant_rows = NEW(pool, uint8_t, slots * engine->room_count),
                   .slot_places = NEW(pool, Place, slots),
                   .rooms = engine->room_count};
    for (int slot = 0; slot < slots; slot++) {
        const Place place = board.slot_places[slot] =
            (Place){slot / engine->periods, slot % engine->periods, 0};
        for (int room = 0; room < board.rooms; room++)
            board.occupants[slot * board.rooms + room] =
                resource_unavailable(resource_at(engine->instance, ROOM, room), place.day) >> place.period & 1
                    ? SHUT
                    : VACANT;
    }
    add_pieces(pool, &board, base);
    for (int e = 0; e < engine->event_count; e++) {
        board.pieces[e].movable = is_placed(schedule->places[e]) && !engine->tasks[e].fixed;
        if (board.pieces[e].movable)
            int_list_add(pool, &board.movable, e);
        if (is_placed(schedule->places[e]))
            put(&board, e, schedule->places[e]);
    }
    return board;
}

static bool clash(const Board *board, const Piece *piece, int other) {
    const int row = (int)(board->pieces[other].cells - board->cells);
    bool found = false;
    for (int i = 0; i < piece->rivals.count; i++)
        found |= piece->rivals.items[i] == row;
    return found;
}

int board_blockers(const Board *board, int event, int slot, int *blockers, int most) {
    const Piece *piece = &board->pieces[event];
    const uint64_t *rivals = board->rival_rows[piece->row].words;
    const int *occupants = &board->occupants[slot * board->rooms];
    const uint8_t *rows = &board->occupant_rows[slot * board->rooms];
    int count = 0;
    /* 64 rooms at a time and without branches, which here would be as good as random. */
    for (int first = 0; first < board->rooms; first += 64) {
        uint64_t suspects = 0;
        for (int room = min_int(board->rooms, first + 64); room-- > first;)
            suspects = suspects << 1 | (rivals[rows[room] / 64] >> rows[room] % 64 & (occupants[room] >= 0));
        for (; suspects; suspects &= suspects - 1) {
            const int other = occupants[first + __builtin_ctzll(suspects)];
            if (board->row_count > SIGNATURE_BITS && !clash(board, piece, other))
                continue;
            if (count == most)
                return -1;
            blockers[count++] = other;
        }
    }
    return count;
}

void board_apply(Board *board, const Change *change) {
    for (int i = 0; i < change->count; i++)
        mark(board, change->moves[i].event, false);
    for (int i = 0; i < change->count; i++)
        put(board, change->moves[i].event, change->moves[i].to);
}
