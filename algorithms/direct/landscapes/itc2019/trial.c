#include "algorithms/direct/landscapes/itc2019/trial.h"

#include <assert.h>

void trial_take_out(SemesterState *state, int number) {
    const int position = positions_of(state)[number];
    assert(state->undo_count < MOST_MOVED);
    state->undo[state->undo_count++] = (Undo){number, position};
    state->classes[number].moved_in = state->move_number;
    class_lift(state, number);
    state->score.cost -= class_price_anyway(state, number, position);
}

void trial_eject(SemesterState *state, Trial *trial, int number) {
    assert(trial->ejections_left > 0);
    trial->waiting[trial->waiting_count++] = state->undo_count;
    trial->ejections_left--;
    trial_take_out(state, number);
}

void trial_put_in(SemesterState *state, int number, int position, Cost price) {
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

static void undo(SemesterState *state, const Trial *trial) {
    int wanted[MOST_UNDONE];
    const int count = undo_requests(state, state->undo_count, wanted);
    for (int i = 0; i < count; i++)
        if (positions_of(state)[state->undo[i].entry] != NO_POSITION)
            class_lift(state, state->undo[i].entry);
    for (int i = 0; i < count; i++)
        class_put(state, state->undo[i].entry, state->undo[i].position);
    state->score.cost = trial->cost_before;
}

/* The students' changes were made without the counts of shared students, so they are made again with them. */
static void keep(SemesterState *state, const Trial *trial) {
    const int classes = state->semester->class_count;
    const Cost cost = state->score.cost;
    int wanted[MOST_UNDONE];
    const int count = state->undo_count;
    const int moved = undo_requests(state, count, wanted);
    for (int i = 0; i < moved; i++)
        landscape_note_position(&state->landscape, state->undo[i].entry,
                                positions_of(state)[state->undo[i].entry]);
    for (int i = moved; i < count; i++)
        request_change(state, state->undo[i].entry - classes, wanted[i]);
    state->score.cost = cost;
    landscape_check_price(trial->cost_before, cost - trial->cost_before, semester_checked_cost(state));
    landscape_note_score(&state->landscape, state->score);
}

/* Lists the entries that the move in hand has changed, each once, and returns their number. */
static int list_changes(SemesterState *state, Assignment *assignments) {
    Landscape *landscape = &state->landscape;
    int count = 0;
    for (const Undo *was = state->undo; was < state->undo + state->undo_count; was++) {
        if (!landscape->is_listed[was->entry] && was->position != positions_of(state)[was->entry])
            assignments[count++] = (Assignment){was->entry, positions_of(state)[was->entry]};
        landscape->is_listed[was->entry] = true;
    }
    for (int i = 0; i < state->undo_count; i++)
        landscape->is_listed[state->undo[i].entry] = false;
    return count;
}

/* The rule sees the timetable as it was, so the move is undone for it, and made again if accepted. */
static bool keep_if_accepted(SemesterState *state, const Trial *trial) {
    Landscape *landscape = &state->landscape;
    const Cost price = state->score.cost - trial->cost_before;
    if (trial->walk->rule.accepts) {
        const int count = list_changes(state, landscape->shown);
        undo(state, trial);
        if (count == 0 || !walk_accepts(trial->walk, landscape, count, price))
            return false;
        landscape_apply(landscape, &(Neighbour){landscape->shown, count, price});
        landscape_check_price(trial->cost_before, price, state->score.cost);
    } else {
        keep(state, trial);
    }
    tally_made(landscape, trial->kind, price);
    return true;
}

Trial trial_begin(SemesterState *state, const Walk *walk, MoveKind kind, Cost credit) {
    const Cost allowance = walk_allowance(walk, &state->landscape);
    state->move_number++;
    state->undo_count = 0;
    state->landscape.tallies[kind].tried++;
    return (Trial){.walk = walk,
                   .kind = kind,
                   .cost_before = state->score.cost,
                   .ceiling = state->score.cost + allowance + credit,
                   .credit = credit};
}

/* Goes through the other classes of the request's student. At each that clashes with this class, it tries
   another section for either of the two, until the student has left this class. Returns the number of
   clashes seen that other sections might have mended. */
static int mend_clashes_of(SemesterState *state, int request, int number) {
    const Semester *semester = state->semester;
    const Meeting *meeting = &state->meetings[number];
    const uint16_t *travel = travel_from(semester, meeting->room);
    const Span all = semester->students[semester->requests[request].student].requests;
    int seen = 0;
    for (int other = all.first; other < all.first + all.count; other++)
        for (int at = state->attended_from[other]; at < state->attended_from[other + 1]; at++) {
            const int attended = state->attended[at];
            if (attended == number || !clash(meeting->time, travel, &state->meetings[attended]))
                continue;
            seen += state->classes[number].has_sections || state->classes[attended].has_sections;
            if (request_improve(state, request, -1))
                return seen;
            if (other != request)
                request_improve(state, other, -1);
        }
    return seen;
}

/* Tries other sections for the students of a class. `hopeful` counts the clashes that are still to be tried,
   and the work stops once mending all of them would not pay for the move. */
static void section_anew(SemesterState *state, const Trial *trial, int number, int *hopeful) {
    const IntList *requests = &state->classes[number].requests;
    const Cost weight = state->semester->weights[STUDENT_TERM];
    /* From the end, since students leave the list meanwhile. */
    for (int i = requests->count - 1; i >= 0 && requests->count > 0; i--) {
        if (*hopeful * weight < -slack_of(state, trial))
            return;
        *hopeful -= mend_clashes_of(state, requests->items[min_int(i, requests->count - 1)], number);
    }
}

/* The clashes of a class that other sections might mend. */
static int count_hopeful(const SemesterState *state, int number) {
    const ClassState *entry = &state->classes[number];
    const IntList clashing = class_clashes(state, number, &state->meetings[number]);
    int hopeful = 0;
    for (int i = 0; i < clashing.count; i++)
        if (entry->has_sections || state->classes[entry->shared.others[clashing.items[i]]].has_sections)
            hopeful += entry->shared.students[clashing.items[i]];
    return hopeful;
}

static void section_moved(SemesterState *state, const Trial *trial) {
    const int moved = state->undo_count;
    int hopeful = 0, counts[MOST_MOVED];
    for (int i = 0; i < moved; i++) {
        counts[i] = count_hopeful(state, state->undo[i].entry);
        hopeful += counts[i];
    }
    for (int i = 0; i < moved; i++)
        if (counts[i] > 0)
            section_anew(state, trial, state->undo[i].entry, &hopeful);
}

bool trial_end(SemesterState *state, Trial *trial, bool is_whole) {
    trial->ceiling -= trial->credit;
    if (is_whole && slack_of(state, trial) < 0 && trial->kind != MOVE_STUDENT)
        section_moved(state, trial);
    if (is_whole && state->broken == 0 && slack_of(state, trial) >= 0)
        return keep_if_accepted(state, trial);
    undo(state, trial);
    return false;
}

int trial_withdraw(SemesterState *state, const Trial *trial, bool is_whole, Assignment *assignments,
                   Cost *price) {
    int count = 0;
    if (is_whole && state->broken == 0)
        count = list_changes(state, assignments);
    *price = state->score.cost - trial->cost_before;
    undo(state, trial);
    return count;
}
