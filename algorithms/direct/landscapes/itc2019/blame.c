/* The classes bear the whole cost of a semester, and the requests none. */
#include "model/blame.h"
#include "algorithms/direct/landscapes/itc2019/state.h"

static bool asks_for(const Blame *blame, SemesterTerm term) {
    return blame->term == EVERY_TERM || blame->term == (int)term;
}

static void charge(const Blame *blame, SemesterTerm term, int number, Cost cost) {
    if (blame->of_each_event)
        blame->of_each_event[number] += cost;
    if (blame->of_each_term)
        blame->of_each_term[term] += cost;
}

/* Each of a pair's two classes charges itself with half. The weights are whole, so the halves are exact. */
static void blame_class(const SemesterState *state, int number, const Blame *blame) {
    const ClassState *entry = &state->classes[number];
    const Cost *weights = state->semester->weights;
    const Meeting *meeting = &state->meetings[number];
    const int position = positions_of(state)[number], rooms = entry->own->room_count;
    if (asks_for(blame, TIME_TERM))
        charge(blame, TIME_TERM, number, weights[TIME_TERM] * entry->own->times[position / rooms].penalty);
    if (asks_for(blame, ROOM_TERM))
        charge(blame, ROOM_TERM, number, weights[ROOM_TERM] * entry->own->rooms[position % rooms].penalty);
    if (asks_for(blame, DISTRIBUTION_TERM))
        for (int i = 0; i < entry->soft.count; i++) {
            const Link *link = &entry->soft.items[i];
            const Meeting *other = &state->meetings[link->other];
            if (other->time.days && !link_holds(state, link, meeting, other))
                charge(blame, DISTRIBUTION_TERM, number, weights[DISTRIBUTION_TERM] * link->penalty / 2);
        }
    if (!asks_for(blame, STUDENT_TERM))
        return;
    const IntList clashing = class_clashes(state, number, meeting);
    for (int i = 0; i < clashing.count; i++)
        charge(blame, STUDENT_TERM, number,
               weights[STUDENT_TERM] * entry->shared.students[clashing.items[i]] / 2);
}

static void blame_list_rule(const SemesterState *state, const ListRule *list, const Blame *blame) {
    const Semester *semester = state->semester;
    const IntList members = list->rule->classes;
    const Cost cost =
        semester->weights[DISTRIBUTION_TERM] * rule_penalty_for(semester, list->rule, list->excess);
    int count = 0;
    for (int i = 0; i < members.count; i++)
        count += adds_to_excess(state, list, members.items[i]);
    for (int i = 0, charged = 0; i < members.count && charged < count; i++)
        if (adds_to_excess(state, list, members.items[i]))
            charge(blame, DISTRIBUTION_TERM, members.items[i], cost_part(cost, charged++, count));
}

void semester_blame(Landscape *landscape, const Blame *blame) {
    const SemesterState *state = (const SemesterState *)landscape;
    for (int c = 0; c < state->semester->class_count; c++)
        if (positions_of(state)[c] != NO_POSITION)
            blame_class(state, c, blame);
    if (!asks_for(blame, DISTRIBUTION_TERM))
        return;
    for (int i = 0; i < state->list_rule_count; i++)
        if (!state->list_rules[i].rule->is_required && state->list_rules[i].excess > 0)
            blame_list_rule(state, &state->list_rules[i], blame);
}
