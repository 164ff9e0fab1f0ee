#include "algorithms/direct/landscapes/itc2019/chains.h"

#include "algorithms/direct/landscapes/itc2019/survey.h"

/* How far a move looks. All algorithms share these moves. */
enum {
    MOST_BLOCKERS = 3,
    MOST_BLOCKERS_OF_EJECTED = 2,
    PUSH_ATTEMPTS = 3,
    MOST_PLAIN_EJECTIONS = 4,
    FREE_TIMES_TRIED = 16,
    BLIND_TIMES_ALONE = 4,
};

/* In percent. */
enum { MOVES_OF_ROOM_ONLY = 8, FREE_ROOM_FIRST = 35 };

typedef struct {
    int position; /* NO_POSITION if there is none */
    Cost price;
} Offer;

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
    const IntList clashing = class_clashes(state, number, meeting);
    int worst = NOBODY;
    Cost most = 0;
    for (int i = 0; i < clashing.count; i++) {
        const int other = entry->shared.others[clashing.items[i]];
        const Cost cost = entry->shared.students[clashing.items[i]] * weights[STUDENT_TERM];
        if (cost > most && state->classes[other].moved_in < state->move_number) {
            most = cost;
            worst = other;
        }
    }
    for (int i = 0; i < entry->soft.count; i++) {
        const Link *link = &entry->soft.items[i];
        const Meeting *other = &state->meetings[link->other];
        const Cost cost = link->penalty * weights[DISTRIBUTION_TERM];
        const bool may_leave = other->time.days && state->classes[link->other].moved_in < state->move_number;
        if (cost > most && may_leave && !link_holds(state, link, meeting, other)) {
            most = cost;
            worst = link->other;
        }
    }
    return worst;
}

/* Its usual room, or else the cheaper of two random ones. */
static int draw_room(SemesterState *state, const ClassState *entry, int usual_room) {
    if (draw(state, 2) == 0)
        return usual_room;
    const int one = draw(state, entry->own->room_count);
    const int other = draw(state, entry->own->room_count);
    return entry->rooms[min_int(one, other)];
}

/* Puts the class at this time, and ejects those in its way: by a rule, in its room, or at too high a price.
   It changes nothing if it fails before any ejection. */
static bool push_in(SemesterState *state, Trial *trial, int number, int time, int usual_room, int most) {
    const Class *own = state->classes[number].own;
    Meeting meeting = {own->times[time].time, ANY_ROOM};
    Blockers blockers = {.most = min_int(most, trial->ejections_left)};
    if (!add_rule_blockers(state, number, &meeting, &blockers))
        return false;
    int room = -1;
    if (happens(state, FREE_ROOM_FIRST))
        room = find_free_room(state, number, time, false, slack_of(state, trial));
    if (room < 0)
        room = draw_room(state, &state->classes[number], usual_room);
    meeting.room = own->rooms[room].room;
    if (room_is_closed(state, number, time, room) || !add_room_blockers(state, &meeting, &blockers))
        return false;
    if (blockers.room_matters && !add_rule_blockers(state, number, &meeting, &blockers))
        return false;
    for (int i = 0; i < blockers.count; i++)
        trial_eject(state, trial, blockers.items[i]);
    const int position = time * own->room_count + room;
    Cost price = class_price(state, number, position, NO_WAY);
    for (int left = blockers.most - blockers.count; left > 0; left--) {
        const bool is_hopeless = price >= NO_WAY / 2;
        if (price <= slack_of(state, trial) || is_hopeless)
            break;
        const int worst = worst_neighbour(state, number, &meeting);
        if (worst == NOBODY)
            break;
        trial_eject(state, trial, worst);
        price = class_price(state, number, position, NO_WAY);
    }
    if (price > slack_of(state, trial))
        return false;
    trial_put_in(state, number, position, price);
    return true;
}

/* The class's time that follows the days and the start of the placed classes to which it is tied, and is
   otherwise as before. -1 if it has no such time, or the ties ask for no change. */
static int time_following_ties(const SemesterState *state, const ClassState *entry, Time before) {
    if (entry->ties == 0)
        return -1;
    Time wanted = before;
    for (int i = 0; i < entry->hard.count; i++) {
        const Link *link = &entry->hard.items[i];
        const Time other = state->meetings[link->other].time;
        if (other.days && link->type == SAME_DAYS && !one_holds_other(wanted.days, other.days))
            wanted.days = other.days;
        if (other.days && (link->type == SAME_TIME || link->type == SAME_START)) {
            wanted.start = other.start;
            wanted.end = other.end;
        }
    }
    if (wanted.days == before.days && wanted.start == before.start)
        return -1;
    return time_like(entry, wanted);
}

/* Replaces `best` if a free place at this surveyed time costs less than it. False if the time has no room to
   offer, other than the place where the move began. */
static bool improve_offer(SemesterState *state, int number, const Survey *survey, int time, Offer *best) {
    const ClassState *entry = &state->classes[number];
    const Cost bound = best->price - 1;
    const Cost of_others = survey->prices[time] - least_price_at(state, entry, time);
    const int position = free_place_at(state, number, time, bound - of_others);
    const bool is_where_it_began = number == state->undo->entry && position == state->undo->position;
    if (position == NO_POSITION || is_where_it_began)
        return false;
    const Cost price = class_price(state, number, position, bound);
    if (price <= bound)
        *best = (Offer){position, price};
    return true;
}

/* The cheapest free place within the slack. The survey's prices are lower bounds, so few times need a look.
 */
static Offer cheapest_surveyed(SemesterState *state, int number, Survey *survey, Cost slack) {
    Offer best = {NO_POSITION, slack + 1};
    for (int tries = 0; tries < FREE_TIMES_TRIED; tries++) {
        const int time = survey_take_cheapest(state, survey);
        if (time < 0 || survey->prices[time] >= best.price)
            break;
        improve_offer(state, number, survey, time, &best);
    }
    return best;
}

/* The cheaper of two random free places within the slack. */
static Offer better_of_two_surveyed(SemesterState *state, int number, Survey *survey, Cost slack) {
    Offer best = {NO_POSITION, slack + 1};
    int compared = 0;
    for (int tries = 0; tries < FREE_TIMES_TRIED && compared < 2; tries++) {
        const int time = survey_take_any(state, survey, &survey->free);
        if (time < 0)
            break;
        if (survey->prices[time] >= best.price || improve_offer(state, number, survey, time, &best))
            compared++;
    }
    return best;
}

/* The cheaper of another room at its own time and a few other places, which begin with `first_time`. */
static Offer cheapest_of_a_few(SemesterState *state, Undo was, int first_time, Cost bound) {
    const int own_time = was.position / state->classes[was.entry].own->room_count;
    Offer best = {free_place_at(state, was.entry, own_time, bound), 0};
    if (best.position != NO_POSITION)
        best.price = class_price(state, was.entry, best.position, bound);
    if (best.price > bound)
        best.position = NO_POSITION;
    if (best.position != NO_POSITION)
        bound = best.price - 1;
    Offer other = {NO_POSITION, 0};
    other.position = find_free_place(state, was.entry, first_time, bound, &other.price);
    if (other.position != NO_POSITION)
        return other;
    return best;
}

/* A time whose own penalty is within the slack, and at which the survey, if any, sees few in the way. -1 if
   there is none. */
static int draw_time(SemesterState *state, int number, Survey *survey, Cost slack) {
    const ClassState *entry = &state->classes[number];
    const Cost weight = state->semester->weights[TIME_TERM];
    if (!entry->has_survey) {
        const int time = entry->times.items[draw(state, entry->times.count)];
        if (entry->own->times[time].penalty * weight <= slack)
            return time;
        return -1;
    }
    const int time = survey_take_any(state, survey, &survey->easy);
    if (time >= 0)
        return time;
    return survey_take_any(state, survey, &survey->possible);
}

/* Where its ties lead, or else where the class that began the move has left; -1 if it has neither time. */
static int likely_time(const SemesterState *state, Undo was) {
    const ClassState *entry = &state->classes[was.entry];
    const int time = time_following_ties(state, entry, meeting_at(entry->own, was.position).time);
    if (time >= 0)
        return time;
    return time_like(entry, meeting_at(state->classes[state->undo->entry].own, state->undo->position).time);
}

static bool place_ejected(SemesterState *state, Trial *trial, Undo was) {
    const ClassState *entry = &state->classes[was.entry];
    const Cost slack = slack_of(state, trial);
    if (slack < entry->least_price)
        return false;
    Survey survey;
    Offer offer;
    int first_time = -1;
    if (entry->has_survey) {
        survey_times(state, was.entry, slack, &survey);
        offer = cheapest_surveyed(state, was.entry, &survey, slack);
    } else {
        first_time = likely_time(state, was);
        offer = cheapest_of_a_few(state, was, first_time, slack);
    }
    if (offer.position != NO_POSITION) {
        trial_put_in(state, was.entry, offer.position, offer.price);
        return true;
    }
    const int own_room = was.position % entry->own->room_count, undone = state->undo_count;
    for (int attempt = 0; attempt < PUSH_ATTEMPTS; attempt++) {
        if (trial->ejections_left == 0 || state->undo_count > undone)
            return false;
        int time = first_time;
        if (attempt > 0 || first_time < 0)
            time = draw_time(state, was.entry, &survey, slack);
        if (time >= 0 && push_in(state, trial, was.entry, time, own_room, MOST_BLOCKERS_OF_EJECTED))
            return true;
    }
    return false;
}

bool place_all_ejected(SemesterState *state, Trial *trial) {
    for (int next = 0; next < trial->waiting_count; next++)
        if (!place_ejected(state, trial, state->undo[trial->waiting[next]]))
            return false;
    return true;
}

static int most_ejections(const SemesterState *state, const ClassState *entry, Neighbourhood neighbourhood) {
    if (neighbourhood == SWAPS)
        return 1;
    if (state->is_informed)
        return entry->ties + MOST_EJECTIONS;
    return entry->ties + MOST_PLAIN_EJECTIONS;
}

bool move_with_ejections(SemesterState *state, int number, const Walk *walk, Cost credit) {
    const ClassState *entry = &state->classes[number];
    const int position = positions_of(state)[number], rooms = entry->own->room_count;
    Trial trial = trial_begin(state, walk, MOVE_EJECTION_CHAIN, credit);
    trial.ejections_left = most_ejections(state, entry, walk->neighbourhood);
    trial_take_out(state, number);
    Survey survey;
    if (entry->has_survey)
        survey_times(state, number, slack_of(state, &trial), &survey);
    bool is_pushed_in = false;
    for (int attempt = 0; attempt < PUSH_ATTEMPTS; attempt++) {
        const bool has_ejected = state->undo_count > 1;
        if (is_pushed_in || has_ejected)
            break;
        int time = position / rooms;
        if (rooms == 1 || !happens(state, MOVES_OF_ROOM_ONLY))
            time = draw_time(state, number, &survey, slack_of(state, &trial));
        if (time >= 0)
            is_pushed_in =
                push_in(state, &trial, number, time, position % rooms, MOST_BLOCKERS + entry->ties);
    }
    const bool has_moved = is_pushed_in && positions_of(state)[number] != position;
    return trial_end(state, &trial, has_moved && place_all_ejected(state, &trial));
}

/* The first free place within the bound at a few random times. */
static Offer first_of_a_few(SemesterState *state, int number, Cost bound) {
    const IntList times = state->classes[number].times;
    for (int i = 0; i < min_int(times.count, BLIND_TIMES_ALONE); i++) {
        const int position = free_place_at(state, number, times.items[draw(state, times.count)], bound);
        if (position == NO_POSITION || position == state->undo->position)
            continue;
        const Cost price = class_price(state, number, position, bound);
        if (price <= bound)
            return (Offer){position, price};
    }
    return (Offer){NO_POSITION, 0};
}

void move_alone(SemesterState *state, int number, const Walk *walk, Cost credit) {
    Trial trial = trial_begin(state, walk, MOVE_SINGLE, credit);
    trial_take_out(state, number);
    const Cost slack = slack_of(state, &trial);
    Offer offer;
    if (state->classes[number].has_survey) {
        Survey survey;
        survey_times(state, number, slack, &survey);
        offer = better_of_two_surveyed(state, number, &survey, slack);
    } else {
        offer = first_of_a_few(state, number, slack);
    }
    if (offer.position != NO_POSITION)
        trial_put_in(state, number, offer.position, offer.price);
    trial_end(state, &trial, offer.position != NO_POSITION);
}
