/* A set of a slot's events, a bit for each index. This folder is compiled twice: with one word, and with
   -DWIDE_SLOTS for crowded slots, which is slower. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef WIDE_SLOTS
__extension__ typedef unsigned __int128 Indices;

static inline int lowest_bit(Indices bits) {
    const uint64_t low = (uint64_t)bits;
    if (low)
        return __builtin_ctzll(low);
    return 64 + __builtin_ctzll((uint64_t)(bits >> 64));
}

static inline int count_bits(Indices bits) {
    return __builtin_popcountll((uint64_t)bits) + __builtin_popcountll((uint64_t)(bits >> 64));
}

#define kempe_find_chains wide_kempe_find_chains
#define kempe_shake wide_kempe_shake
#define kempe_walk wide_kempe_walk
#define neighbours_walk wide_neighbours_walk
#define room_key_of_slot wide_room_key_of_slot
#define room_matcher_new wide_room_matcher_new
#define room_needs_of wide_room_needs_of
#define rooms_in_the_way wide_rooms_in_the_way
#define rooms_match wide_rooms_match
#define slot_landscape_new wide_slot_landscape_new
#define slot_state_new wide_slot_state_new
#define slots_book wide_slots_book
#define slots_choose_pricing wide_slots_choose_pricing
#define slots_compute_marginals wide_slots_compute_marginals
#define slots_count_day wide_slots_count_day
#define slots_force wide_slots_force
#define slots_lift wide_slots_lift
#define slots_list_needs wide_slots_list_needs
#define slots_price wide_slots_price
#define slots_propose wide_slots_propose
#define slots_put wide_slots_put
#define slots_put_at wide_slots_put_at
#define slots_room_cost wide_slots_room_cost
#define slots_repair wide_slots_repair
#define slots_settle wide_slots_settle
#else
typedef uint64_t Indices;

static inline int lowest_bit(Indices bits) {
    return __builtin_ctzll(bits);
}

static inline int count_bits(Indices bits) {
    return __builtin_popcountll(bits);
}
#endif

/* The bits or none, without a branch. */
static inline Indices bits_if(Indices bits, bool condition) {
    return bits & -(Indices)condition;
}

enum { INDEX_BITS = 8 * sizeof(Indices), MOST_IN_SLOT = INDEX_BITS - 2 };
