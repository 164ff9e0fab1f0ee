/* The moves: a class goes to a free place or ejects others, or a student takes other sections. */
#include "algorithms/direct/landscapes/itc2019/chains.h"

enum { MOST_CLASHES_CREDITED = 30 };

/* The mix of moves, in percent. */
enum {
    STUDENT_MOVES = 30,
    STUDENT_MOVES_SIDEWAYS = 10,
    MOVES_ALONE = 40,
    PLAIN_MOVES_ALONE = 55,
    MOVES_FROM_COSTLY = 40,
    MOVES_WITH_CREDIT = 75,
};

static void move_student(SemesterState *state, const Walk *walk) {
    const int request = state->flexible.items[draw(state, state->flexible.count)];
    int most_added_clashes = -1;
    if (happens(state, STUDENT_MOVES_SIDEWAYS))
        most_added_clashes = 0;
    Trial trial = trial_begin(state, walk, MOVE_STUDENT, 0);
    trial_end(state, &trial, request_improve(state, request, most_added_clashes));
}

static int draw_placed(SemesterState *state) {
    int number = NOBODY;
    if (state->movable.count > 0)
        number = state->movable.items[draw(state, state->movable.count)];
    if (number != NOBODY && positions_of(state)[number] != NO_POSITION)
        return number;
    return NOBODY;
}

/* True if a placed class costs more than its least, students aside. */
static bool is_costly(const SemesterState *state, int number) {
    const ClassState *entry = &state->classes[number];
    const Cost *weights = state->semester->weights;
    const int position = positions_of(state)[number], rooms = entry->own->room_count;
    const Cost price = entry->own->times[position / rooms].penalty * weights[TIME_TERM] +
                       entry->own->rooms[position % rooms].penalty * weights[ROOM_TERM];
    if (price > entry->least_price)
        return true;
    for (int i = 0; i < entry->soft.count; i++) {
        const Link *link = &entry->soft.items[i];
        const Meeting *other = &state->meetings[link->other];
        if (other->time.days && !link_holds(state, link, &state->meetings[number], other))
            return true;
    }
    return false;
}

/* If a few draws find no costly class, it is the last of them. */
static int draw_costly(SemesterState *state) {
    enum { MOST_DRAWS = 8 };
    int number = draw_placed(state);
    for (int i = 1; i < MOST_DRAWS && number != NOBODY && !is_costly(state, number); i++)
        number = draw_placed(state);
    return number;
}

static int draw_class(SemesterState *state) {
    if (state->is_informed && happens(state, MOVES_FROM_COSTLY))
        return draw_costly(state);
    return draw_placed(state);
}

static bool draws_move_alone(SemesterState *state, Neighbourhood neighbourhood) {
    if (neighbourhood == SINGLE_MOVES)
        return true;
    if (state->is_informed)
        return happens(state, MOVES_ALONE);
    return happens(state, PLAIN_MOVES_ALONE);
}

void semester_walk(Landscape *landscape, const Walk *walk) {
    SemesterState *state = (SemesterState *)landscape;
    const Cost weight = state->semester->weights[STUDENT_TERM];
    const bool has_sections = state->flexible.count > 0;
    semester_settle(landscape);
    for (int i = 0; i < walk->moves; i++) {
        if (has_sections && happens(state, STUDENT_MOVES)) {
            move_student(state, walk);
            continue;
        }
        const int number = draw_class(state);
        if (number == NOBODY)
            continue;
        Cost credit = 0;
        if (has_sections && happens(state, MOVES_WITH_CREDIT))
            credit = weight * (1 + draw(state, MOST_CLASHES_CREDITED));
        if (draws_move_alone(state, walk->neighbourhood))
            move_alone(state, number, walk, credit);
        else
            move_with_ejections(state, number, walk, credit);
    }
}

bool semester_shake(Landscape *landscape) {
    SemesterState *state = (SemesterState *)landscape;
    const int number = draw_placed(state);
    return number != NOBODY && move_with_ejections(state, number, &ANY_MOVE, 0);
}

/* Unlike a walk's chains, this one is given its first room, and may eject as many as there is space for. */
static int propose_ejections(SemesterState *state, int number, int position, Assignment *assignments,
                             Cost *price) {
    const Class *own = state->classes[number].own;
    const Meeting meeting = meeting_at(own, position);
    const bool is_movable = state->classes[number].moved_in != UINT64_MAX;
    if (!is_movable || room_is_closed(state, number, position / own->room_count, position % own->room_count))
        return 0;
    Trial trial = trial_begin(state, &ANY_MOVE, MOVE_OWN, 0);
    state->landscape.tallies[MOVE_OWN].tried--; /* landscape_propose has counted it */
    trial.ejections_left = MOST_MOVED - 1;
    trial_take_out(state, number);
    Blockers blockers = {.most = COUNT(blockers.items)};
    bool is_whole = add_rule_blockers(state, number, &meeting, &blockers) &&
                    add_room_blockers(state, &meeting, &blockers);
    if (is_whole) {
        for (int i = 0; i < blockers.count; i++)
            trial_eject(state, &trial, blockers.items[i]);
        trial_put_in(state, number, position, class_price_anyway(state, number, position));
    }
    is_whole = is_whole && place_all_ejected(state, &trial);
    return trial_withdraw(state, &trial, is_whole, assignments, price);
}

/* Where a class is full, the student trades with the one of its students for whom that is cheapest. */
static int propose_sections(SemesterState *state, int request, int combination, Assignment *assignments,
                            Cost *price) {
    enum { MOST_PARTNERS = 16 };
    const int classes = state->semester->class_count, full = request_full_class(state, request, combination);
    assignments[0] = (Assignment){classes + request, combination};
    if (full == NOBODY)
        return semester_price(&state->landscape, assignments, 1, price);
    /* Pricing reorders the class's list. */
    const IntList others = state->classes[full].requests;
    int partners[MOST_PARTNERS], count = 0;
    for (int i = 0; i < others.count && count < MOST_PARTNERS; i++)
        if (combination_of(state, others.items[i]) == combination)
            partners[count++] = others.items[i];
    bool is_found = false;
    for (int i = 0; i < count; i++) {
        const Assignment trade[] = {assignments[0], {classes + partners[i], combination_of(state, request)}};
        Cost own = 0;
        if (semester_price(&state->landscape, trade, COUNT(trade), &own) && (!is_found || own < *price)) {
            is_found = true;
            assignments[1] = trade[1];
            *price = own;
        }
    }
    if (is_found)
        return 2;
    return 0;
}

int semester_propose(Landscape *landscape, int entry, int position, Assignment *assignments, Cost *price) {
    SemesterState *state = (SemesterState *)landscape;
    if (entry < state->semester->class_count)
        return propose_ejections(state, entry, position, assignments, price);
    return propose_sections(state, entry - state->semester->class_count, position, assignments, price);
}
