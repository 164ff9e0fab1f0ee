#include "model/weekly/sheets/instance/room_types.h"

#include "support/number.h"
#include "support/plain.h"

#include <string.h>

#define TYPE_SEPARATORS ";|,"

static const char LAB_WORDS[] = " lab labs laboratory laboratories labor practical practicals practice ";
static const char THEORY_WORDS[] =
    " theory theoretical lecture lectures lec class classroom regular seminar tutorial ";

void room_types_add(RoomTypes *types, int room, const char *cell) {
    Pool *pool = types->pool;
    const TextList names = text_split(pool, cell, TYPE_SEPARATORS);
    for (int i = 0; i < names.count; i++) {
        const int type = names_number(pool, &types->names, text_fold(pool, names.items[i]));
        if (type == types->count) {
            (void)PUSH(pool, types->rooms, types->count);
            text_list_add(pool, &types->spellings, names.items[i]);
        }
        int_list_add(pool, &types->rooms[type], room);
    }
}

static bool has_word(const char *text, const char *words) {
    Pool pool = {0};
    const TextList own = text_split(&pool, text_fold(&pool, text), " _-./()0123456789");
    bool found = false;
    for (int i = 0; i < own.count; i++)
        found |= text_is_among(own.items[i], words);
    pool_free(&pool);
    return found;
}

bool names_a_lab(const char *text) {
    return *text && has_word(text, LAB_WORDS);
}

static void mark_type(const RoomTypes *types, int type, bool *fits) {
    for (int i = 0; i < types->rooms[type].count; i++)
        fits[types->rooms[type].items[i]] = true;
}

/* A lab goes to any type of lab and theory to any other room; without types, the rooms' names tell. */
static bool mark_family(const RoomTypes *types, const char *word, bool *fits) {
    const bool wants_lab = has_word(word, LAB_WORDS);
    if (!wants_lab && !has_word(word, THEORY_WORDS))
        return false;
    const Resources *rooms = &types->instance->resources[ROOM];
    Pool pool = {0};
    bool *is_lab = NEW(&pool, bool, rooms->count), found = false;
    for (int type = 0; type < types->count; type++)
        if (has_word(types->spellings.items[type], LAB_WORDS))
            mark_type(types, type, is_lab);
    for (int room = 0; room < rooms->count; room++) {
        const Resource *own = &rooms->items[room];
        if (types->count == 0)
            is_lab[room] = has_word(own->name, LAB_WORDS) || (own->label && has_word(own->label, LAB_WORDS));
        fits[room] |= is_lab[room] == wants_lab;
        found |= is_lab[room] == wants_lab;
    }
    pool_free(&pool);
    return found;
}

static bool mark_rooms(const RoomTypes *types, Pool *pool, const char *word, bool *fits) {
    const int type = names_find(&types->names, text_fold(pool, word));
    if (type >= 0)
        mark_type(types, type, fits);
    return type >= 0;
}

static IntList rooms_that_fit(Instance *instance, IntList listed, const bool *fits) {
    IntList rooms = {0};
    const int count = listed.count > 0 ? listed.count : instance->resources[ROOM].count;
    for (int i = 0; i < count; i++) {
        int room = i;
        if (listed.count > 0)
            room = listed.items[i];
        if (fits[room])
            int_list_add(&instance->pool, &rooms, room);
    }
    return rooms;
}

void room_types_narrow(RoomTypes *types, const char *cell, Event *event) {
    Pool pool = {0};
    const TextList names = text_split(&pool, cell, TYPE_SEPARATORS);
    bool *fits = NEW(&pool, bool, types->instance->resources[ROOM].count), known = true;
    for (int i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const bool is_one_word = !strchr(name, ' '); /* a chemistry lab is not just any lab */
        if (!mark_rooms(types, &pool, name, fits) &&
            !(is_one_word && types->count > 0 && mark_family(types, name, fits)))
            known = diag_error(types->diag, event->origin, "no room has the type '%s'%s", name,
                               types->count > 0 ? names_hint(&pool, name, types->spellings)
                                                : "; give rooms.csv a column `type`");
    }
    event->rooms = rooms_that_fit(types->instance, event->rooms, fits);
    if (known && event->rooms.count == 0)
        diag_error(types->diag, event->origin, "none of the rooms that event '%s' lists has the type '%s'",
                   event->name, cell);
    pool_free(&pool);
}

static bool seats_anywhere(const Instance *instance, IntList rooms, int students) {
    for (int i = 0; i < rooms.count; i++)
        if (resource_at(instance, ROOM, rooms.items[i])->capacity >= students)
            return true;
    return false;
}

static void tell_of_kind(RoomTypes *types, const char *kind, IntList rooms, Origin origin) {
    enum { MOST_NAMED = 5 };
    Pool *pool = types->pool;
    const char *key = text_fold(pool, kind);
    if (names_find(&types->kinds_told_of, key) >= 0)
        return;
    names_add(pool, &types->kinds_told_of, key, 0);
    TextList names = {0};
    for (int i = 0; i < min_int(rooms.count, MOST_NAMED); i++)
        text_list_add(pool, &names, resource_at(types->instance, ROOM, rooms.items[i])->name);
    if (rooms.count == 0)
        diag_notice(types->diag, origin,
                    "events of the kind '%s' may use any room, since no room has that `type`", kind);
    else
        diag_notice(
            types->diag, origin,
            "events of the kind '%s' use the rooms %s%s; a row's `room_type` or `rooms` overrules that", kind,
            text_join(pool, names, ", "), text_if(rooms.count > MOST_NAMED, ", ..."));
}

void room_types_suit(RoomTypes *types, const char *kind, Event *event) {
    bool is_lab = false;
    if (read_flag((Field){kind, "", NOWHERE}, &is_lab, &(Diag){0}))
        kind = is_lab ? "lab" : "theory";
    Pool pool = {0};
    bool *fits = NEW(&pool, bool, types->instance->resources[ROOM].count);
    if (!mark_rooms(types, &pool, kind, fits))
        mark_family(types, kind, fits);
    const IntList rooms = rooms_that_fit(types->instance, (IntList){0}, fits);
    pool_free(&pool);
    tell_of_kind(types, kind, rooms, event->origin);
    if (rooms.count > 0 && !seats_anywhere(types->instance, rooms, event->students))
        diag_notice(types->diag, event->origin,
                    "no room for the kind '%s' seats the %d students of '%s', so it may use any room", kind,
                    event->students, event->name);
    else if (rooms.count < types->instance->resources[ROOM].count)
        event->rooms = rooms;
}

void room_types_notice_open_labs(const RoomTypes *types) {
    const Instance *instance = types->instance;
    const Event *open = NULL;
    int open_count = 0, lab = 0;
    while (lab < types->count && !names_a_lab(types->spellings.items[lab]))
        lab++;
    if (lab == types->count || types->rooms[lab].count == instance->resources[ROOM].count)
        return;
    for (const Event *event = instance->events; event && event < instance->events + instance->event_count;
         event++)
        if (event->rooms.count == 0 && open_count++ == 0)
            open = event;
    if (open)
        diag_notice(
            types->diag, open->origin,
            "'%s' asks for no type of room (%d events in all), so it may be held in one of the type '%s', "
            "though the direct algorithms prefer a free classroom; to rule that out, give it a `room_type`",
            open->label, open_count, types->spellings.items[lab]);
}
