/* A move lifts and puts classes, sections their students anew, and is then kept or undone. */
#include "algorithms/direct/neighbourhoods/itc2019/state.h"

/* How far a move looks. All algorithms share these moves. */
enum {
    MOST_EJECTIONS = 4,
    MOST_MOVED = MOST_EJECTIONS + 1,
    MOST_BLOCKERS = 3,
    PUSH_ATTEMPTS = 3,
    MOST_CLASHES_CREDITED = 30,
};

/* The mix of moves, in percent. */
enum {
    STUDENT_MOVES = 30,
    STUDENT_MOVES_SIDEWAYS = 10,
    MOVES_ALONE = 55,
    MOVES_WITH_CREDIT = 75,
    MOVES_OF_ROOM_ONLY = 8,
    FREE_ROOM_FIRST = 35,
};

static bool happens(SemesterState *state, int percent) {
    return draw(state, 100) < percent;
}

typedef struct {
    const Walk *walk;
    MoveKind kind;
    Cost cost_before, ceiling; /* the cost may end at this */
    int waiting[MOST_MOVED], waiting_count;
    int ejections_left;
} Move;

static Cost slack_of(const SemesterState *state, const Move *move) {
    return move->ceiling - state->score.cost;
}

static void take_out(SemesterState *state, int number) {
    const int position = positions_of(state)[number];
    state->undo[state->undo_count++] = (Undo){number, position};
    state->classes[number].moved_in = state->move_number;
    class_lift(state, number);
    state->score.cost -= class_price_anyway(state, number, position);
}

static void eject(SemesterState *state, Move *move, int number) {
    move->waiting[move->waiting_count++] = state->undo_count;
    move->ejections_left--;
    take_out(state, number);
}

static void put_in(SemesterState *state, int number, int position, Cost price) {
    class_put(state, number, position);
    state->score.cost += price;
}

/* The classes come first among the things to undo. Returns their number. */
static int undo_requests(SemesterState *state, int count, int *wanted) {
    const int classes = state->semester->class_count;
    while (count > 0 && state->undo[count - 1].entry >= classes) {
        const Undo last = state->undo[--count];
        wanted[count] = positions_of(state)[last.entry];
        request_assign(state, last.entry - classes, last.position);
    }
    return count;
}

static void undo(SemesterState *state, const Move *move) {
    int wanted[MOST_UNDONE];
    const int count = undo_requests(state, state->undo_count, wanted);
    for (int i = 0; i < count; i++)
        if (positions_of(state)[state->undo[i].entry] != NO_POSITION)
            class_lift(state, state->undo[i].entry);
    for (int i = 0; i < count; i++)
        class_put(state, state->undo[i].entry, state->undo[i].position);
    state->score.cost = move->cost_before;
}

/* The students' changes were made without the counts of shared students, so they are made again with them. */
static void keep(SemesterState *state, const Move *move) {
    const int classes = state->semester->class_count;
    const Cost cost = state->score.cost;
    int wanted[MOST_UNDONE];
    const int count = state->undo_count, moved = undo_requests(state, count, wanted);
    for (int i = 0; i < moved; i++)
        landscape_note_position(&state->landscape, state->undo[i].entry,
                                positions_of(state)[state->undo[i].entry]);
    for (int i = moved; i < count; i++)
        request_change(state, state->undo[i].entry - classes, wanted[i]);
    state->score.cost = cost;
    landscape_check_price(move->cost_before, cost - move->cost_before, semester_checked_cost(state));
    landscape_note_score(&state->landscape, state->score);
}

/* Lists the entries that the move in hand has changed, each once, and returns their number. */
static int show_changes(SemesterState *state) {
    Landscape *landscape = &state->landscape;
    int count = 0;
    for (const Undo *was = state->undo; was < state->undo + state->undo_count; was++) {
        if (!landscape->is_listed[was->entry] && was->position != positions_of(state)[was->entry])
            landscape->shown[count++] = (Assignment){was->entry, positions_of(state)[was->entry]};
        landscape->is_listed[was->entry] = true;
    }
    for (int i = 0; i < state->undo_count; i++)
        landscape->is_listed[state->undo[i].entry] = false;
    return count;
}

/* The rule sees the timetable as it was, so the move is undone for it, and made again if accepted. */
static bool keep_if_accepted(SemesterState *state, const Move *move) {
    Landscape *landscape = &state->landscape;
    const Cost price = state->score.cost - move->cost_before;
    if (move->walk->rule.accepts) {
        const int count = show_changes(state);
        undo(state, move);
        if (count == 0 || !walk_accepts(move->walk, landscape, count, price))
            return false;
        landscape_apply(landscape, &(Neighbour){landscape->shown, count, price});
        landscape_check_price(move->cost_before, price, state->score.cost);
    } else {
        keep(state, move);
    }
    tally_made(landscape, move->kind, price);
    return true;
}

/* `credit` is what other sections are expected to win back. The move may spend it until it is finished. */
static Move begin_move(SemesterState *state, const Walk *walk, MoveKind kind, Cost credit) {
    const Cost allowance = walk_allowance(walk, &state->landscape);
    state->move_number++;
    state->undo_count = 0;
    state->landscape.tallies[kind].tried++;
    return (Move){.walk = walk,
                  .kind = kind,
                  .cost_before = state->score.cost,
                  .ceiling = state->score.cost + allowance + credit};
}

/* The class's time that is most like another's, or -1 if none overlaps it. */
static int time_like(const ClassState *entry, Time wanted) {
    int best = -1, least = INT32_MAX;
    for (int i = 0; i < entry->times.count; i++) {
        const Time time = entry->own->times[entry->times.items[i]].time;
        const int distance = abs(time.start - wanted.start) + 1000 * (time.days != wanted.days);
        if (!are_apart(time, wanted, 0) && distance < least) {
            best = entry->times.items[i];
            least = distance;
        }
    }
    return best;
}

/* The placed class with which an unplaced one would have most clashes there, if that may leave. */
static int worst_neighbour(const SemesterState *state, int number, const Meeting *meeting) {
    const ClassState *entry = &state->classes[number];
    const Cost *weights = state->semester->weights;
    const uint16_t *travel = travel_from(state->semester, meeting->room);
    int worst = NOBODY;
    Cost most = 0;
    for (int i = 0; i < entry->shared_count; i++) {
        const SharedStudents *shared = &entry->shared[i];
        if (clash(meeting->time, travel, &state->meetings[shared->other]) &&
            shared->students * weights[STUDENT_TERM] > most &&
            state->classes[shared->other].moved_in < state->move_number) {
            most = shared->students * weights[STUDENT_TERM];
            worst = shared->other;
        }
    }
    for (const Link *link = entry->soft.items; link && link < entry->soft.items + entry->soft.count; link++)
        if (link->penalty * weights[DISTRIBUTION_TERM] > most && state->meetings[link->other].time.days &&
            state->classes[link->other].moved_in < state->move_number &&
            !link_holds(state, link, meeting, &state->meetings[link->other])) {
            most = link->penalty * weights[DISTRIBUTION_TERM];
            worst = link->other;
        }
    return worst;
}

/* Puts the class at this time, and ejects those in its way: by a rule, in its room, or at too high a price.
   It changes nothing if it fails before any ejection. */
static bool push_in(SemesterState *state, Move *move, int number, int time, int usual_room, int most) {
    const Class *own = state->classes[number].own;
    Meeting meeting = {own->times[time].time, ANY_ROOM};
    Blockers blockers = {.most = min_int(most, move->ejections_left)};
    if (!add_rule_blockers(state, number, &meeting, &blockers))
        return false;
    int room = happens(state, FREE_ROOM_FIRST)
                   ? find_free_room(state, number, time, false, slack_of(state, move))
                   : -1;
    if (room < 0)
        room = draw(state, 2) == 0
                   ? usual_room
                   : state->classes[number]
                         .rooms[min_int(draw(state, own->room_count), draw(state, own->room_count))];
    meeting.room = own->rooms[room].room;
    if (room_is_closed(state, number, time, room) || !add_room_blockers(state, &meeting, &blockers) ||
        (blockers.room_matters && !add_rule_blockers(state, number, &meeting, &blockers)))
        return false;
    for (int i = 0; i < blockers.count; i++)
        eject(state, move, blockers.items[i]);
    const int position = time * own->room_count + room;
    Cost price = class_price(state, number, position, NO_WAY);
    for (int left = blockers.most - blockers.count;
         left > 0 && price > slack_of(state, move) && price < NO_WAY / 2; left--) {
        const int worst = worst_neighbour(state, number, &meeting);
        if (worst == NOBODY)
            break;
        eject(state, move, worst);
        price = class_price(state, number, position, NO_WAY);
    }
    if (price > slack_of(state, move))
        return false;
    put_in(state, number, position, price);
    return true;
}

/* An ejected class looks first where the class that began the move has left. */
static bool place_ejected(SemesterState *state, Move *move, Undo was) {
    const ClassState *entry = &state->classes[was.entry];
    const int own_time = was.position / entry->own->room_count,
              own_room = was.position % entry->own->room_count;
    const int vacated =
        time_like(entry, meeting_at(state->classes[state->undo->entry].own, state->undo->position).time);
    Cost price = 0, bound = slack_of(state, move);
    int position = free_place_at(state, was.entry, own_time, bound);
    if (position != NO_POSITION && (price = class_price(state, was.entry, position, bound)) <= bound)
        bound = price - 1;
    else
        position = NO_POSITION;
    const int other = find_free_place(state, was.entry, vacated, bound, &price);
    if (other != NO_POSITION)
        position = other;
    if (position != NO_POSITION) {
        put_in(state, was.entry, position, price);
        return true;
    }
    for (int attempt = 0, undone = state->undo_count;
         attempt < PUSH_ATTEMPTS && move->ejections_left > 0 && state->undo_count == undone; attempt++) {
        const int time =
            attempt == 0 && vacated >= 0 ? vacated : entry->times.items[draw(state, entry->times.count)];
        if (push_in(state, move, was.entry, time, own_room, 2))
            return true;
    }
    return false;
}

/* Tries other sections for the students who have a clash in this class, while the move can still pay. */
static void section_anew(SemesterState *state, const Move *move, int number, int *hopeful) {
    const Semester *semester = state->semester;
    const IntList *requests = &state->classes[number].requests;
    const Meeting *meeting = &state->meetings[number];
    const uint16_t *travel = travel_from(semester, meeting->room);
    for (int i = requests->count;
         i-- > 0 && -slack_of(state, move) <= *hopeful * semester->weights[STUDENT_TERM];) {
        const int request = requests->items[min_int(i, requests->count - 1)];
        const Span all = semester->students[semester->requests[request].student].requests;
        bool has_left = false;
        for (int other = all.first; other < all.first + all.count && !has_left; other++)
            for (int at = state->attended_from[other]; at < state->attended_from[other + 1] && !has_left;
                 at++) {
                if (state->attended[at] == number ||
                    !clash(meeting->time, travel, &state->meetings[state->attended[at]]))
                    continue;
                *hopeful -=
                    state->classes[number].has_sections || state->classes[state->attended[at]].has_sections;
                has_left = request_improve(state, request, -1);
                if (!has_left && other != request)
                    request_improve(state, other, -1);
            }
        if (requests->count == 0)
            break;
    }
}

/* The clashes of a class that other sections might mend. */
static int count_hopeful(const SemesterState *state, int number) {
    const ClassState *entry = &state->classes[number];
    const Meeting *meeting = &state->meetings[number];
    const uint16_t *travel = travel_from(state->semester, meeting->room);
    int hopeful = 0;
    for (const SharedStudents *shared = entry->shared; shared && shared < entry->shared + entry->shared_count;
         shared++)
        if (clash(meeting->time, travel, &state->meetings[shared->other]) &&
            (entry->has_sections || state->classes[shared->other].has_sections))
            hopeful += shared->students;
    return hopeful;
}

static void section_moved(SemesterState *state, const Move *move) {
    const int moved = state->undo_count;
    int hopeful = 0, counts[MOST_MOVED + 1];
    for (int i = 0; i < moved; i++)
        hopeful += counts[i] = count_hopeful(state, state->undo[i].entry);
    for (int i = 0; i < moved; i++)
        if (counts[i] > 0)
            section_anew(state, move, state->undo[i].entry, &hopeful);
}

/* Takes the credit back, and lets other sections win it if they can. */
static bool finish(SemesterState *state, Move *move, Cost credit, bool is_whole) {
    move->ceiling -= credit;
    if (is_whole && slack_of(state, move) < 0)
        section_moved(state, move);
    if (is_whole && state->broken == 0 && slack_of(state, move) >= 0)
        return keep_if_accepted(state, move);
    undo(state, move);
    return false;
}

static bool move_with_ejections(SemesterState *state, int number, const Walk *walk, Cost credit) {
    const ClassState *entry = &state->classes[number];
    const int position = positions_of(state)[number], rooms = entry->own->room_count;
    Move move = begin_move(state, walk, MOVE_EJECTION_CHAIN, credit);
    move.ejections_left = walk->neighbourhood == SWAPS ? 1 : MOST_EJECTIONS;
    take_out(state, number);
    bool is_whole = false;
    for (int attempt = 0; attempt < PUSH_ATTEMPTS && !is_whole && state->undo_count == 1; attempt++) {
        const int time = rooms > 1 && happens(state, MOVES_OF_ROOM_ONLY)
                             ? position / rooms
                             : entry->times.items[draw(state, entry->times.count)];
        if (entry->own->times[time].penalty * state->semester->weights[TIME_TERM] <= slack_of(state, &move))
            is_whole = push_in(state, &move, number, time, position % rooms, MOST_BLOCKERS);
    }
    is_whole &= positions_of(state)[number] != position;
    for (int next = 0; is_whole && next < move.waiting_count; next++)
        is_whole = place_ejected(state, &move, state->undo[move.waiting[next]]);
    return finish(state, &move, credit, is_whole);
}

static void move_alone(SemesterState *state, int number, const Walk *walk, Cost credit) {
    const IntList times = state->classes[number].times;
    Move move = begin_move(state, walk, MOVE_SINGLE, credit);
    take_out(state, number);
    bool is_placed_again = false;
    for (int i = 0; i < min_int(times.count, 4) && !is_placed_again; i++) {
        const Cost slack = slack_of(state, &move);
        const int position = free_place_at(state, number, times.items[draw(state, times.count)], slack);
        const Cost price = position == NO_POSITION || position == state->undo->position
                               ? NO_WAY
                               : class_price(state, number, position, slack);
        is_placed_again = price <= slack;
        if (is_placed_again)
            put_in(state, number, position, price);
    }
    finish(state, &move, credit, is_placed_again);
}

static void move_student(SemesterState *state, const Walk *walk) {
    const int request = state->flexible.items[draw(state, state->flexible.count)];
    const int most_added_clashes = happens(state, STUDENT_MOVES_SIDEWAYS) ? 0 : -1;
    const Move move = begin_move(state, walk, MOVE_STUDENT, 0);
    if (!request_improve(state, request, most_added_clashes))
        return;
    if (slack_of(state, &move) >= 0)
        keep_if_accepted(state, &move);
    else
        undo(state, &move);
}

static int draw_placed(SemesterState *state) {
    const int number =
        state->movable.count > 0 ? state->movable.items[draw(state, state->movable.count)] : NOBODY;
    return number != NOBODY && positions_of(state)[number] != NO_POSITION ? number : NOBODY;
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
        const int number = draw_placed(state);
        if (number == NOBODY)
            continue;
        Cost credit = 0;
        if (has_sections && happens(state, MOVES_WITH_CREDIT))
            credit = weight * (1 + draw(state, MOST_CLASHES_CREDITED));
        if (walk->neighbourhood == SINGLE_MOVES || happens(state, MOVES_ALONE))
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
