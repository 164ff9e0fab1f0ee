/* Lays an instance out as a SlotState, if it suits one. */
#include "algorithms/direct/landscapes/slots/moves.h"
#include "algorithms/direct/landscapes/weekly_common.h"
#include "model/weekly/incremental/priced_terms.h"

#include <assert.h>

enum { MOST_PERIODS_IN_ROWS = 12, MOST_CLASH_MASKS = 1 << 20, MOST_PAIRS = 50000000 };
/* Within a day a chain is priced attendee by attendee, so with more attendees than this such pairs are tried
 * less often. */
enum { FEW_ATTENDEES = 6 };

/* The first of a course's events that can move, or -1. */
static int first_movable(const Schedule *base, const Resource *course) {
    for (int i = 0; i < course->events.count; i++)
        if (!is_placed(base->places[course->events.items[i]]))
            return course->events.items[i];
    return -1;
}

/* The terms that tie rooms together are left to the finish. */
static bool knows_terms(const Instance *instance) {
    const TermSet known = terms_of_busy_periods(GROUP) | terms_of_busy_periods(LECTURER) |
                          TERM_BIT(LECTURER_DAYS) | TERM_BIT(MIN_WORKING_DAYS) | TERM_BIT(ROOM_CAPACITY) |
                          TERM_BIT(ROOM_SUITABILITY);
    return !(terms_weighed(instance) & ~known & ~terms_of_several_rooms());
}

/* Chains can be priced apart only if a course's terms never depend on two of them. */
static bool course_suits(const Schedule *base, const Resource *course) {
    const Engine *engine = base->engine;
    if (course->events.count > UINT8_MAX)
        return false;
    const bool counts_days = course->min_days > 1 && engine->weights[MIN_WORKING_DAYS] != 0;
    const bool counts_doubles = course->double_lectures && engine->weights[DOUBLE_LECTURES] != 0;
    if (!counts_days && !counts_doubles)
        return true;
    const int first = first_movable(base, course);
    for (int i = 0; i < course->events.count; i++) {
        const int event = course->events.items[i];
        const bool is_another_movable = event != first && !is_placed(base->places[event]);
        if (is_another_movable && !engine_events_alike(engine, first, event))
            return false;
    }
    return true;
}

static bool suits(const Schedule *base) {
    const Engine *engine = base->engine;
    const Instance *instance = engine->instance;
    const int slots = engine->days * engine->periods;
    int64_t pairs = 0;
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        for (int i = 0; i < instance->resources[kind].count; i++)
            pairs += (int64_t)resource_at(instance, kind, i)->events.count *
                     resource_at(instance, kind, i)->events.count;
    }
    for (int c = 0; c < instance->resources[COURSE].count; c++)
        if (!course_suits(base, resource_at(instance, COURSE, c)))
            return false;
    return (int64_t)engine->event_count * slots <= MOST_CLASH_MASKS && pairs <= MOST_PAIRS;
}

static bool add_types(Pool *pool, SlotState *state, IntList *firsts) {
    const Engine *engine = state->engine;
    const Instance *instance = engine->instance;
    CourseDays *days = NEW(pool, CourseDays, instance->resources[COURSE].count);
    for (int c = 0; c < instance->resources[COURSE].count; c++) {
        const Resource *course = resource_at(instance, COURSE, c);
        days[c].missing = course->min_days;
        state->score.cost += engine->weights[MIN_WORKING_DAYS] * course->min_days;
        for (int i = 0, last_movable = -1; i < course->events.count; i++) {
            const int event = course->events.items[i];
            const bool is_new = is_pinned(state, event) || last_movable < 0 ||
                                !engine_events_alike(engine, last_movable, event);
            if (is_new) {
                EventType *type = PUSH(pool, state->types, state->type_count);
                type->days = &days[c];
                type->needs_days = course->min_days > 1;
                int_list_add(pool, firsts, event);
                if (!room_needs_of(pool, &state->matcher, event, &type->rooms))
                    return false;
                state->type_of[event] = state->type_count - 1;
            } else {
                state->type_of[event] = state->type_of[last_movable];
            }
            if (!is_pinned(state, event))
                last_movable = event;
        }
    }
    return true;
}

static void find_conflicts(Pool *pool, SlotState *state, IntList firsts) {
    const Instance *instance = state->engine->instance;
    int *listed_for = NEW(pool, int, state->type_count);
    for (int c = 0; c < firsts.count; c++) {
        listed_for[c] = c + 1;
        for (Kind kind = LECTURER; kind <= GROUP; kind++) {
            const IntList attendees = instance->events[firsts.items[c]].attendees[kind];
            for (int i = 0; i < attendees.count; i++) {
                const IntList events = resource_at(instance, kind, attendees.items[i])->events;
                for (int j = 0; j < events.count; j++)
                    listed_for[state->type_of[events.items[j]]] = c + 1;
            }
        }
        for (int other = 0; other < state->type_count; other++)
            if (listed_for[other] == c + 1)
                int_list_add(pool, &state->types[c].conflicting, other);
    }
}

/* For a course, that of double lectures if they all shared one room. */
static Cost cost_of_day(const Engine *engine, Kind kind, Periods busy) {
    if (kind != COURSE)
        return day_cost(&engine->rules[kind], busy);
    if (periods_count(busy) < 2)
        return 0;
    return engine->weights[DOUBLE_LECTURES] * periods_count(isolated_periods(busy));
}

/* A mask of the used periods, as the instance counts them. */
static Periods spread_out(const SlotState *state, uint32_t busy) {
    Periods periods = 0;
    for (Periods left = state->used_periods; busy; left &= left - 1, busy >>= 1)
        if (busy & 1)
            periods |= left & -left;
    return periods;
}

/* `largest` gets a bound on the table's marginals. */
static const DayTable *tabulate(Pool *pool, const SlotState *state, Kind kind, Cost *largest) {
    const Engine *engine = state->engine;
    const uint32_t masks = 1U << state->period_count;
    DayTable *table = NEW(pool, DayTable, 1);
    table->costs = NEW(pool, int16_t, masks);
    if (kind == LECTURER)
        table->free_day = engine->weights[LECTURER_DAYS];
    *largest = 0;
    for (uint32_t busy = 0; busy < masks; busy++) {
        const Cost cost = cost_of_day(engine, kind, spread_out(state, busy)) / state->landscape.unit;
        if (cost > *largest)
            *largest = cost;
        table->costs[busy] = (int16_t)cost;
    }
    if (state->period_count > MOST_PERIODS_IN_ROWS)
        return table;
    table->marginals = NEW(pool, int16_t, masks * (uint32_t)state->width);
    for (uint32_t busy = 0; busy < masks; busy++)
        for (int period = 0; period < state->period_count; period++)
            table->marginals[(int)busy * state->width + period] = (int16_t)marginal_cost(table, busy, period);
    return table;
}

/* `bounds` sums, for each type, what its marginals can reach. */
static void add_attendees(Pool *pool, SlotState *state, Kind kind, Cost *bounds) {
    const Engine *engine = state->engine;
    const Resources *all = &engine->instance->resources[kind];
    int limit = NO_LIMIT;
    bool has_cost = engine->weights[DOUBLE_LECTURES] != 0;
    if (kind != COURSE) {
        limit = engine->rules[kind].limit;
        has_cost = engine->rules[kind].has_cost;
    }
    if (!has_cost && limit >= engine->periods)
        return;
    state->has_limits |= limit < engine->periods;
    Cost largest = 0;
    const DayTable *table = tabulate(pool, state, kind, &largest);
    uint32_t *busy = NEW(pool, uint32_t, all->count * engine->days);
    for (int r = 0; r < all->count; r++) {
        const Resource *resource = &all->items[r];
        if (kind == COURSE && !resource->double_lectures)
            continue;
        const int number = state->attendee_count;
        BusyDays *attendee = PUSH(pool, state->attendees, state->attendee_count);
        *attendee = (BusyDays){.table = table,
                               .costs = table->costs,
                               .busy = &busy[r * engine->days],
                               .events = resource->events,
                               .limit = limit,
                               .scale = 1};
        if (kind == GROUP)
            attendee->scale = resource->students;
        for (int i = 0; i < resource->events.count; i++) {
            const int type = state->type_of[resource->events.items[i]];
            IntList *attendees = &state->types[type].attendees;
            if (attendees->count > 0 && attendees->items[attendees->count - 1] == number)
                continue;
            int_list_add(pool, attendees, number);
            int_list_add(pool, &attendee->rows, type * state->stride);
            bounds[type] += largest * max_int(attendee->scale, 1);
        }
    }
}

static bool add_all_attendees(Pool *pool, SlotState *state) {
    static const Kind kinds[] = {GROUP, LECTURER, COURSE};
    Cost *bounds = NEW(pool, Cost, state->type_count);
    for (int i = 0; i < COUNT(kinds); i++)
        add_attendees(pool, state, kinds[i], bounds);
    double attendees = 0;
    for (int type = 0; type < state->type_count; type++) {
        attendees += (double)state->types[type].attendees.count / state->type_count;
        if (bounds[type] > INT16_MAX / 2)
            return false;
    }
    double rows = 0;
    for (int i = 0; i < state->attendee_count; i++)
        rows += (double)state->attendees[i].rows.count * state->attendees[i].rows.count;
    state->mean_attendees = attendees;
    if (attendees > 0)
        state->mean_rows = rows / (attendees * state->type_count);
    if (attendees > FEW_ATTENDEES)
        state->same_day_share = (uint32_t)(FEW_ATTENDEES / attendees * UINT32_MAX);
    else
        state->same_day_share = UINT32_MAX;
    return true;
}

static void add_slots(Pool *pool, SlotState *state, IntList firsts) {
    const int periods = state->engine->periods;
    Periods open[MOST_DAYS] = {0};
    Indices *clashes = NEW(pool, Indices, state->slot_count * state->type_count);
    for (int number = 0; number < state->slot_count; number++) {
        Slot *slot = &state->slots[number];
        *slot = (Slot){.hash = room_key_of_slot(&state->matcher, number),
                       .clashes = clashes + number * state->type_count,
                       .day = number / periods};
        if (number % periods == 0)
            open[slot->day] = weekly_open_periods(state->engine->instance, slot->day);
        if (!(open[slot->day] >> number % periods & 1))
            continue;
        state->open_slots[state->open_count++] = slot;
        slot->period = periods_count(state->used_periods & periods_from(0, number % periods + 1)) - 1;
        slot->column = slot->day * state->width + slot->period;
        for (int word = 0; word < MOST_ROOM_WORDS; word++)
            slot->room_count =
                min_int(MOST_IN_SLOT,
                        slot->room_count + __builtin_popcountll(state->matcher.open[number].words[word]));
    }
    for (int type = 0; type < firsts.count; type++)
        for (int day = 0; day < state->engine->days; day++) {
            const Periods starts = schedule_free_starts(&state->base, firsts.items[type], day) & open[day];
            for (int period = 0; period < periods; period++)
                if (!(starts >> period & 1))
                    state->slots[day * periods + period].clashes[type] = SLOT_CLOSED;
        }
}

/* The first open slot of an event from `slot` on, going by `step`; beyond the week if there is none. */
static int next_open(const SlotState *state, int event, int slot, int step) {
    while (slot >= 0 && slot < state->slot_count &&
           state->slots[slot].clashes[state->type_of[event]] == SLOT_CLOSED)
        slot += step;
    return slot;
}

/* Each event's earliest slot after all its predecessors' earliest or, with step -1, its latest. NULL if one
 * has none. */
static const int *bounds_by_precedence(Pool *pool, const SlotState *state, int step) {
    const Instance *instance = state->engine->instance;
    int *bounds = NEW(pool, int, instance->event_count);
    assert(step == 1 || step == -1);
    int from = 0;
    if (step < 0)
        from = state->slot_count - 1;
    for (int event = 0; event < instance->event_count; event++)
        bounds[event] = next_open(state, event, from, step);
    for (bool changed = true; changed;) {
        changed = false;
        for (int event = 0; event < instance->event_count; event++) {
            IntList others = instance->events[event].predecessors;
            if (step < 0)
                others = instance->events[event].successors;
            for (int i = 0; i < others.count; i++)
                if (step * (bounds[event] - bounds[others.items[i]]) <= 0) {
                    bounds[event] = next_open(state, event, bounds[others.items[i]] + step, step);
                    changed = true;
                }
            if (bounds[event] < 0 || bounds[event] >= state->slot_count)
                return NULL;
        }
    }
    return bounds;
}

/* Repair sees only an event's own predecessors, so the slots that no complete timetable can give it are
 * closed. */
static void close_slots_out_of_order(Pool *pool, SlotState *state) {
    const int *earliest = bounds_by_precedence(pool, state, 1);
    const int *latest = bounds_by_precedence(pool, state, -1);
    if (!earliest || !latest)
        return;
    for (int event = 0; event < state->engine->event_count; event++)
        for (int slot = 0; slot < state->slot_count; slot++)
            if (slot < earliest[event] || slot > latest[event])
                state->slots[slot].clashes[state->type_of[event]] = SLOT_CLOSED;
}

/* The slots that clash with a pinned event are closed and its room is taken, so it needs only its cost. */
static void add_pinned_events(SlotState *state) {
    const Engine *engine = state->engine;
    for (int event = 0; event < engine->event_count; event++) {
        const Place place = state->base.places[event];
        if (!is_placed(place))
            continue;
        const EventFacts *facts = &engine->facts[event];
        const int slot = slot_of(engine->instance, place);
        int counted_as = first_movable(&state->base, resource_at(engine->instance, COURSE, facts->course));
        if (counted_as < 0)
            counted_as = event;
        for (int i = 0; i < facts->duration; i++)
            slots_book(state, &state->types[state->type_of[event]], &state->slots[slot + i], 1);
        slots_count_day(state, &state->types[state->type_of[counted_as]], place.day, 1);
        state->score.cost += event_room_cost(engine, facts, place.room);
        landscape_note_position(&state->landscape, event, slot);
        state->landscape.is_fixed[event] = true;
    }
}

SlotState *slot_state_new(Search *search, const Schedule *base, const LandscapeKind *kind) {
    Pool *pool = search->pool;
    const Engine *engine = base->engine;
    const Cost day_weight = engine->weights[MIN_WORKING_DAYS] / engine_cost_unit(engine);
    if (!knows_terms(engine->instance) || !suits(base) || day_weight > INT16_MAX)
        return NULL;
    const int events = engine->event_count, slots = engine->days * engine->periods;
    const Periods used_periods = weekly_used_periods(engine->instance);
    int width = 8;
    while (width < periods_count(used_periods))
        width *= 2;
    SlotState *state = NEW(pool, SlotState, 1);
    *state = (SlotState){.engine = engine,
                         .base = *base,
                         .scratch = schedule_clone(pool, base),
                         .matcher = room_matcher_new(pool, base),
                         .slots = NEW(pool, Slot, slots),
                         .type_of = NEW(pool, int, events),
                         .index_of = NEW(pool, int, events),
                         .used_periods = used_periods,
                         .period_count = periods_count(used_periods),
                         .open_slots = NEW(pool, Slot *, slots),
                         .slot_count = slots,
                         .width = width,
                         .stride = width * engine->days,
                         .day_weight = (int)day_weight,
                         .defers_marginals = true,
                         .score = {.unplaced = base->score.unplaced, .distance = base->score.distance},
                         .unsettled.items = NEW(pool, int, slots + 1),
                         .weights = NEW(pool, int, events),
                         .waiting = NEW(pool, int, events),
                         .fullest = NEW(pool, int, events),
                         .former_slots = NEW(pool, int, events),
                         .former_indices = NEW(pool, int, events)};
    weekly_landscape_init(&state->landscape, kind, search, engine);
    state->landscape.positions_per_day = engine->periods;
    IntList firsts = {0};
    if (state->matcher.room_count == 0 || !add_types(pool, state, &firsts) || !add_all_attendees(pool, state))
        return NULL;
    state->day_shifts = NEW(pool, DayShift, state->type_count);
    find_conflicts(pool, state, firsts);
    add_slots(pool, state, firsts);
    if (state->open_count < 2)
        return NULL;
    if (engine->instance->has_precedence)
        close_slots_out_of_order(pool, state);
    add_pinned_events(state);
    state->marginals = NEW(pool, int16_t, state->type_count * state->stride);
    slots_compute_marginals(state);
    slots_settle(state);
    return state;
}
