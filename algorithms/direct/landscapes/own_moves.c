/* Moves that an algorithm puts together itself, and what it needs to know for that. */
#include "algorithms/direct/landscapes/walk.h"
#include "algorithms/facts.h"

#include <assert.h>

static bool is_event(const Landscape *landscape, int event) {
    return event >= 0 && event < landscape->events;
}

static bool may_be_assigned(const Landscape *landscape, Assignment assignment) {
    if (!is_event(landscape, assignment.event) || landscape->is_fixed[assignment.event])
        return false;
    return assignment.position == NO_POSITION ||
           landscape_has_position(landscape, assignment.event, assignment.position);
}

/* Each event and position exists, and no event is fixed or listed twice. */
static bool is_well_formed(Landscape *landscape, const Neighbour *move) {
    if (move->count < 0 || (move->count > 0 && !move->assignments))
        return false;
    int checked = 0;
    for (; checked < move->count; checked++) {
        const Assignment next = move->assignments[checked];
        if (!may_be_assigned(landscape, next) || landscape->is_listed[next.event])
            break;
        landscape->is_listed[next.event] = true;
    }
    for (int i = 0; i < checked; i++)
        landscape->is_listed[move->assignments[i].event] = false;
    return checked == move->count;
}

bool landscape_price(Landscape *landscape, Neighbour *move) {
    landscape_spend(landscape, 1);
    landscape->tallies[MOVE_OWN].tried++;
    return is_well_formed(landscape, move) &&
           landscape->kind->price(landscape, move->assignments, move->count, &move->price);
}

void landscape_apply(Landscape *landscape, const Neighbour *move) {
    const int *positions = landscape->current.positions;
    const Assignment *end = move->assignments + move->count;
    for (const Assignment *assignment = move->assignments; assignment < end; assignment++)
        if (positions[assignment->event] != assignment->position)
            landscape->kind->lift(landscape, assignment->event);
    for (const Assignment *assignment = move->assignments; assignment < end; assignment++)
        if (positions[assignment->event] != assignment->position)
            landscape->kind->put(landscape, assignment->event, assignment->position);
    landscape->kind->settle(landscape);
}

bool landscape_make(Landscape *landscape, const Neighbour *move) {
    Neighbour priced = *move;
    if (landscape->is_walking || !landscape_price(landscape, &priced))
        return false;
    if (move->count == 0)
        return true;
    landscape->kind->settle(landscape);
    const Score before = landscape->current.score;
    landscape_apply(landscape, move);
    landscape_check_price(before.cost, priced.price, landscape->current.score.cost);
    landscape->tallies[MOVE_OWN].made++;
    landscape->tallies[MOVE_OWN].improving += score_compare(landscape->current.score, before) < 0;
    return true;
}

IntList landscape_positions(Landscape *landscape, int event) {
    if (!is_event(landscape, event) || landscape->is_fixed[event])
        return (IntList){0};
    Pool *pool = landscape->search->pool;
    if (!landscape->open_positions)
        landscape->open_positions = NEW(pool, IntList, landscape->events);
    IntList *open = &landscape->open_positions[event];
    if (open->items)
        return *open;
    const int count = landscape->kind->position_count(landscape, event);
    for (int position = 0; position < count; position++)
        if (landscape->kind->is_open(landscape, event, position))
            int_list_add(pool, open, position);
    if (!open->items)
        open->items = NEW(pool, int, 1);
    return *open;
}

Place landscape_place(const Landscape *landscape, int event, int position) {
    if (!is_event(landscape, event) || !landscape_has_position(landscape, event, position))
        return UNPLACED;
    return landscape->kind->place(landscape, event, position);
}

int landscape_position_like(const Landscape *landscape, int event, int other) {
    if (!is_event(landscape, event) || !is_event(landscape, other) ||
        landscape->current.positions[other] == NO_POSITION)
        return NO_POSITION;
    if (!landscape->kind->position_like)
        return landscape->current.positions[other];
    return landscape->kind->position_like(landscape, event, other);
}

bool landscape_conflict(const Landscape *landscape, int one, int other) {
    return is_event(landscape, one) && is_event(landscape, other) && one != other &&
           landscape->kind->conflict(landscape, one, other);
}

int landscape_position_at(const Landscape *landscape, int event, Place place) {
    if (!is_event(landscape, event))
        return NO_POSITION;
    return landscape->kind->position_at(landscape, event, place);
}

bool landscape_propose(Landscape *landscape, int event, int position, Neighbour *move) {
    landscape_spend(landscape, 1);
    landscape->tallies[MOVE_OWN].tried++;
    move->count = 0;
    const Assignment wanted = {event, position};
    if (!move->assignments || position == NO_POSITION || !may_be_assigned(landscape, wanted))
        return false;
    const int own = landscape->current.positions[event];
    if (own == NO_POSITION) {
        move->assignments[0] = wanted;
        if (landscape->kind->price(landscape, &wanted, 1, &move->price))
            move->count = 1;
    } else if (own != position) {
        move->count = landscape->kind->propose(landscape, event, position, move->assignments, &move->price);
    }
    assert(move->count <= landscape->events);
    return move->count > 0;
}

static int price_each_position(Landscape *landscape, int event, LandscapeInsertion *insertions) {
    const IntList open = landscape_positions(landscape, event);
    int count = 0;
    Place last = UNPLACED;
    for (int i = 0; i < open.count; i++) {
        LandscapeInsertion next = {.position = open.items[i]};
        if (!landscape->kind->price(landscape, &(Assignment){event, next.position}, 1, &next.price))
            continue;
        const Place place = landscape->kind->place(landscape, event, next.position);
        const bool is_same_time = is_placed(last) && place.day == last.day && place.period == last.period;
        if (!is_same_time)
            insertions[count++] = next;
        else if (next.price < insertions[count - 1].price)
            insertions[count - 1] = next;
        last = place;
    }
    return count;
}

int landscape_insertions(Landscape *landscape, int event, LandscapeInsertion *insertions) {
    if (!is_event(landscape, event) || landscape->current.positions[event] != NO_POSITION)
        return 0;
    int count = -1;
    if (landscape->kind->insertions)
        count = landscape->kind->insertions(landscape, event, insertions);
    if (count < 0)
        count = price_each_position(landscape, event, insertions);
    landscape_spend(landscape, max_int(count, 1));
    landscape->tallies[MOVE_OWN].tried += max_int(count, 1);
    return count;
}

void landscape_adopt(Landscape *landscape, const int *positions) {
    Pool pool = {0};
    Neighbour all = {.assignments = NEW(&pool, Assignment, landscape->events)};
    for (int e = 0; e < landscape->events; e++)
        if (landscape_may_put(landscape, e, positions[e]))
            all.assignments[all.count++] = (Assignment){e, positions[e]};
    /* A part of a legal timetable need not be legal, so the whole is tried first. */
    const bool is_legal = landscape->kind->price(landscape, all.assignments, all.count, &all.price);
    for (const Assignment *next = all.assignments; next < all.assignments + all.count; next++)
        if (is_legal || landscape->kind->price(landscape, next, 1, &all.price))
            landscape->kind->put(landscape, next->event, next->position);
    landscape->kind->settle(landscape);
    pool_free(&pool);
}
