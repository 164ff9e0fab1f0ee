#include "algorithms/direct/landscapes/slots/room_matching.h"

#include "support/hash.h"
#include "support/number.h"
#include "support/vectors.h"

#include <assert.h>
#include <gsl/gsl_sort_int.h>
#include <limits.h>
#include <string.h>

typedef struct {
    const RoomNeeds *const *events;
    bool any_allowed; /* else only the cheapest rooms count */
    int words;
    RoomSet open, vacant, unseen;
    uint8_t occupants[MOST_MATCHED_ROOMS];
    Indices reached; /* the events that the last search went through */
} Matching;

static void add_room(RoomSet *set, int room) {
    set->words[room / 64] |= UINT64_C(1) << room % 64;
}

static bool has_room(const RoomSet *set, int room) {
    return set->words[room / 64] >> room % 64 & 1;
}

/* Those that differ from the rest in more than their seats. */
static const bool *find_special_rooms(Pool *pool, const Schedule *base) {
    const Engine *engine = base->engine;
    const Instance *instance = engine->instance;
    bool *is_special = NEW(pool, bool, engine->room_count);
    for (const Event *event = instance->events; event < instance->events + instance->event_count; event++)
        for (int i = 0; i < event->rooms.count; i++)
            is_special[event->rooms.items[i]] = true;
    const bool must_suit = engine->weights[ROOM_SUITABILITY] || instance->formulation.suitability_required;
    for (int room = 0; room < engine->room_count; room++) {
        for (int day = 0; day < engine->days; day++)
            is_special[room] |= schedule_room_days(base, room)[day] != 0;
        if (!must_suit || is_special[room])
            continue;
        for (int c = 0; c < instance->resources[COURSE].count; c++)
            is_special[room] |= room_is_unsuitable(resource_at(instance, COURSE, c), room);
    }
    return is_special;
}

/* A slot can do without all but the largest of the ordinary rooms. The others are left out if they seat
   few of the events, or are too many. Marks the rooms that stay with a number of 0. */
static int choose_rooms(Pool *pool, const Schedule *base, const size_t *by_seats, int *number_of) {
    enum { FEW_ONE_IN = 10 };
    const Engine *engine = base->engine;
    const bool *is_special = find_special_rooms(pool, base);
    int ordinary = 0, kept = 0;
    for (int i = engine->room_count; i-- > 0;) {
        const int room = (int)by_seats[i];
        ordinary += !is_special[room];
        bool stays = is_special[room] || ordinary <= MOST_IN_SLOT;
        if (!stays && engine->room_count <= MOST_MATCHED_ROOMS) {
            int seated = 0;
            for (int e = 0; e < engine->event_count; e++)
                seated += engine->facts[e].students <= engine->seats[room];
            stays = seated * FEW_ONE_IN > engine->event_count;
        }
        if (stays)
            number_of[room] = 0;
        else
            number_of[room] = -1;
        kept += stays;
    }
    return kept;
}

RoomMatcher room_matcher_new(Pool *pool, const Schedule *base) {
    const Engine *engine = base->engine;
    const int slots = engine->days * engine->periods;
    RoomMatcher matcher = {.engine = engine,
                           .unit = engine_cost_unit(engine),
                           .rooms = NEW(pool, int, engine->room_count),
                           .number_of = NEW(pool, int, engine->room_count),
                           .open = NEW(pool, RoomSet, slots),
                           .remembered = NEW(pool, uint64_t, REMEMBERED_SLOTS)};
    size_t *order = NEW(pool, size_t, engine->room_count);
    gsl_sort_int_index(order, engine->seats, 1, (size_t)engine->room_count);
    if (choose_rooms(pool, base, order, matcher.number_of) > MOST_MATCHED_ROOMS)
        return matcher;
    for (int i = 0; i < engine->room_count; i++) {
        const int room = (int)order[i];
        if (matcher.number_of[room] < 0)
            continue;
        matcher.number_of[room] = matcher.room_count;
        matcher.rooms[matcher.room_count++] = room;
        for (int slot = 0; slot < slots; slot++)
            if (!(schedule_room_days(base, room)[slot / engine->periods] >> slot % engine->periods & 1))
                add_room(&matcher.open[slot], matcher.number_of[room]);
    }
    return matcher;
}

bool room_needs_of(Pool *pool, RoomMatcher *matcher, int event, RoomNeeds *needs) {
    const Engine *engine = matcher->engine;
    const EventFacts *facts = &engine->facts[event];
    int *costs = NEW(pool, int, matcher->room_count);
    bool allowed[MOST_MATCHED_ROOMS] = {0};
    *needs = (RoomNeeds){.costs = costs, .least = INT64_MAX};
    for (int i = 0; i < facts->room_count; i++) {
        const Cost cost = event_room_cost(engine, facts, facts->rooms[i]);
        if (matcher->number_of[facts->rooms[i]] >= 0)
            allowed[matcher->number_of[facts->rooms[i]]] = true;
        if (cost < needs->least)
            needs->least = cost;
    }
    for (int room = 0; room < matcher->room_count; room++) {
        costs[room] = NO_MATCHING;
        if (!allowed[room])
            continue;
        const Cost cost =
            (event_room_cost(engine, facts, matcher->rooms[room]) - needs->least) / matcher->unit;
        if (cost > LARGEST_ROOM_COST)
            return false;
        costs[room] = (int)cost;
        matcher->has_costs |= cost > 0;
        add_room(&needs->allowed, room);
        if (cost == 0)
            add_room(&needs->cheapest, room);
    }
    needs->key = hash_bytes(0, costs, (size_t)matcher->room_count * sizeof *costs);
    return true;
}

uint64_t room_key_of_slot(const RoomMatcher *matcher, int slot) {
    return hash_bytes(1, &matcher->open[slot], sizeof(RoomSet));
}

ALWAYS_INLINE const RoomSet *rooms_of(const Matching *matching, int event) {
    if (matching->any_allowed)
        return &matching->events[event]->allowed;
    return &matching->events[event]->cheapest;
}

/* The smallest, which for rooms that differ only in seats never has to be given up. */
ALWAYS_INLINE bool take_vacant(Matching *matching, int event) {
    for (int word = 0; word < matching->words; word++) {
        const uint64_t rooms = rooms_of(matching, event)->words[word] & matching->vacant.words[word];
        if (rooms) {
            matching->vacant.words[word] ^= rooms & -rooms;
            matching->occupants[64 * word + __builtin_ctzll(rooms)] = (uint8_t)event;
            return true;
        }
    }
    return false;
}

/* Kuhn's augmenting path, breadth first. */
static bool augment(Matching *matching, int event) {
    int queue[MOST_IN_SLOT + 1], wanted_by[MOST_IN_SLOT + 1], leaves[MOST_IN_SLOT + 1], count = 0;
    queue[count++] = event;
    matching->unseen = matching->open;
    matching->reached = 0;
    for (int i = 0; i < count; i++) {
        if (i > 0 && take_vacant(matching, queue[i])) {
            for (int at = i; at > 0; at = wanted_by[at])
                matching->occupants[leaves[at]] = (uint8_t)queue[wanted_by[at]];
            return true;
        }
        matching->reached |= (Indices)1 << queue[i];
        for (int word = 0; word < matching->words; word++) {
            uint64_t rooms = rooms_of(matching, queue[i])->words[word] & matching->unseen.words[word];
            matching->unseen.words[word] ^= rooms;
            for (; rooms; rooms &= rooms - 1) {
                leaves[count] = 64 * word + __builtin_ctzll(rooms);
                wanted_by[count] = i;
                queue[count] = matching->occupants[leaves[count]];
                count++;
            }
        }
    }
    return false;
}

/* Returns the events that got no room, as bits. */
ALWAYS_INLINE Indices match(Matching *matching, const RoomMatcher *matcher, int slot,
                            const RoomNeeds *const *events, int count, bool any_allowed) {
    matching->events = events;
    matching->any_allowed = any_allowed;
    matching->words = (matcher->room_count + 63) / 64;
    matching->open = matcher->open[slot];
    matching->vacant = matching->open;
    Indices left_out = 0;
    for (int event = 0; event < count; event++)
        if (!take_vacant(matching, event) && !augment(matching, event))
            left_out |= (Indices)1 << event;
    return left_out;
}

typedef struct {
    int of_event[MOST_IN_SLOT + 1], of_room[MOST_MATCHED_ROOMS];
} Potentials;

/* One shortest augmenting path of the Hungarian method. Returns what it adds to the cost, or NO_MATCHING. */
static int add_at_least_cost(Matching *matching, Potentials *potentials, int room_count, int event) {
    int distances[MOST_MATCHED_ROOMS], previous[MOST_MATCHED_ROOMS], rooms[MOST_MATCHED_ROOMS], count = 0;
    for (int room = 0; room < room_count; room++) {
        distances[room] = INT_MAX;
        rooms[count] = room;
        count += has_room(&matching->open, room);
    }
    int last = -1, length = 0, done = 0;
    for (int from = event;; from = matching->occupants[last]) {
        int nearest = -1, least = INT_MAX;
        for (int i = done; i < count; i++) {
            const int room = rooms[i], cost = matching->events[from]->costs[room];
            const int distance = length + cost - potentials->of_event[from] - potentials->of_room[room];
            if (cost != NO_MATCHING && distance < distances[room]) {
                distances[room] = distance;
                previous[room] = last;
            }
            if (distances[room] < least) {
                least = distances[room];
                nearest = i;
            }
        }
        if (nearest < 0)
            return NO_MATCHING;
        last = rooms[nearest];
        rooms[nearest] = rooms[done];
        rooms[done++] = last;
        length = least;
        if (has_room(&matching->vacant, last))
            break;
    }
    for (int i = 0; i < done - 1; i++) {
        potentials->of_event[matching->occupants[rooms[i]]] += length - distances[rooms[i]];
        potentials->of_room[rooms[i]] -= length - distances[rooms[i]];
    }
    potentials->of_event[event] += length;
    matching->vacant.words[last / 64] ^= UINT64_C(1) << last % 64;
    for (; previous[last] >= 0; last = previous[last])
        matching->occupants[last] = matching->occupants[previous[last]];
    matching->occupants[last] = (uint8_t)event;
    return length;
}

int rooms_match(const RoomMatcher *matcher, int slot, const RoomNeeds *const *events, int count, int *rooms) {
    const int room_count = matcher->room_count;
    assert(count <= MOST_IN_SLOT + 1);
    Matching matching;
    Indices left_out = match(&matching, matcher, slot, events, count, false);
    int total = 0;
    if (left_out) {
        if (!matcher->has_costs)
            return NO_MATCHING;
        /* The rooms given so far cost nothing, so potentials of 0 are a valid start. */
        Potentials potentials;
        memset(potentials.of_event, 0, sizeof potentials.of_event);
        memset(potentials.of_room, 0, (size_t)room_count * sizeof(int));
        for (; left_out; left_out &= left_out - 1) {
            const int added = add_at_least_cost(&matching, &potentials, room_count, lowest_bit(left_out));
            if (added == NO_MATCHING)
                return NO_MATCHING;
            total += added;
        }
    }
    if (!rooms)
        return total;
    for (int room = 0; room < room_count; room++)
        if (has_room(&matching.open, room) && !has_room(&matching.vacant, room))
            rooms[matching.occupants[room]] = matcher->rooms[room];
    return total;
}

Indices rooms_in_the_way(const RoomMatcher *matcher, int slot, const RoomNeeds *const *events, int count) {
    Matching matching;
    matching.reached = 0;
    if (!match(&matching, matcher, slot, events, count, true))
        return 0;
    return matching.reached;
}
