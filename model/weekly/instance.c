#include "model/weekly/instance.h"

const char *const KIND_NAMES[KIND_COUNT] = {"lecturer", "group", "room", "course"};

Instance *instance_new(void) {
    Pool pool = {0};
    Instance *instance = NEW(&pool, Instance, 1);
    *instance = (Instance){
        .pool = pool, .max_daily = NO_LIMIT, .late_from = MOST_PERIODS, .daily_limits = {NO_LIMIT, NO_LIMIT}};
    return instance;
}

void instance_free(Instance *instance) {
    if (instance)
        pool_free(&instance->pool);
}

static const char *key_of(const Instance *instance, Pool *pool, const char *name) {
    if (instance->curriculum_based)
        return name;
    return text_fold(pool, name);
}

static int find(const Instance *instance, const NameIndex *index, const char *name) {
    Pool pool = {0};
    const int found = names_find(index, key_of(instance, &pool, name));
    pool_free(&pool);
    return found;
}

int instance_find(const Instance *instance, Kind kind, const char *name) {
    return find(instance, &instance->resources[kind].index, name);
}

int instance_find_event(const Instance *instance, const char *name) {
    return find(instance, &instance->event_index, name);
}

int instance_require(const Instance *instance, Kind kind, const char *name, Origin origin, Diag *diag) {
    const int found = instance_find(instance, kind, name);
    if (found >= 0)
        return found;
    Pool pool = {0};
    const Resources *all = &instance->resources[kind];
    diag_error(diag, origin, "unknown %s '%s'%s", KIND_NAMES[kind], name,
               diag_full(diag) ? "" : names_hint(&pool, name, NAMES_OF(&pool, all->items, all->count)));
    pool_free(&pool);
    return -1;
}

/* Enters a new name in an index; returns its lasting copy, or NULL after an error. */
static const char *enter(Instance *instance, NameIndex *index, const char *what, const char *name,
                         Origin origin, Diag *diag) {
    _Static_assert(MOST_EVENTS == MOST_RESOURCES, "one limit serves both");
    if (!*name)
        diag_error(diag, origin, "the %s has no name", what);
    else if (index->count >= MOST_RESOURCES)
        diag_error(diag, origin, "more %ss than the limit of %d", what, MOST_RESOURCES);
    else {
        const char *copy = text_format(&instance->pool, "%s", name);
        names_add(&instance->pool, index, key_of(instance, &instance->pool, copy), (int)index->count);
        return copy;
    }
    return NULL;
}

static void *report_duplicate(const char *what, const char *name, const char *earlier, int line,
                              Origin origin, Diag *diag) {
    diag_error(diag, origin, "duplicate %s '%s': line %d already has '%s'", what, name, line, earlier);
    return NULL;
}

Resource *instance_add(Instance *instance, Kind kind, const char *name, Origin origin, Diag *diag) {
    Resources *all = &instance->resources[kind];
    const int earlier = instance_find(instance, kind, name);
    if (earlier >= 0)
        return report_duplicate(KIND_NAMES[kind], name, all->items[earlier].name,
                                all->items[earlier].origin.line, origin, diag);
    name = enter(instance, &all->index, KIND_NAMES[kind], name, origin, diag);
    if (!name)
        return NULL;
    Resource *resource = PUSH(&instance->pool, all->items, all->count);
    *resource = (Resource){.name = name, .origin = origin};
    return resource;
}

Event *instance_add_event(Instance *instance, const char *name, Origin origin, Diag *diag) {
    const int earlier = instance_find_event(instance, name);
    if (earlier >= 0)
        return report_duplicate("event", name, instance->events[earlier].name,
                                instance->events[earlier].origin.line, origin, diag);
    name = enter(instance, &instance->event_index, "event", name, origin, diag);
    if (!name)
        return NULL;
    Event *event = PUSH(&instance->pool, instance->events, instance->event_count);
    *event = (Event){.name = name, .origin = origin, .duration = 1, .fixed = UNPLACED};
    return event;
}

int instance_intern(Instance *instance, Kind kind, const char *name, Origin origin, Diag *diag) {
    const int found = instance_find(instance, kind, name);
    if (found >= 0)
        return found;
    if (!instance_add(instance, kind, name, origin, diag))
        return -1;
    return instance->resources[kind].count - 1;
}

void instance_close_periods(Instance *instance, Kind kind, int index, int day, Periods periods) {
    Resource *resource = &instance->resources[kind].items[index];
    if (!resource->unavailable)
        resource->unavailable = NEW(&instance->pool, Periods, instance->days);
    resource->unavailable[day] |= periods;
}

void instance_mark_unsuitable(Instance *instance, int course, int room) {
    uint8_t **bits = &instance->resources[COURSE].items[course].unsuitable_rooms;
    if (!*bits)
        *bits = NEW(&instance->pool, uint8_t, instance->resources[ROOM].count / 8 + 1);
    (*bits)[room / 8] |= (uint8_t)(1U << (room % 8));
}

void instance_add_precedence(Instance *instance, int earlier, int later) {
    int_list_add(&instance->pool, &instance->events[earlier].successors, later);
    int_list_add(&instance->pool, &instance->events[later].predecessors, earlier);
    instance->has_precedence = true;
}

void instance_link(Instance *instance) {
    for (int e = 0; e < instance->event_count; e++) {
        const Event *event = &instance->events[e];
        int_list_add(&instance->pool, &instance->resources[COURSE].items[event->course].events, e);
        for (Kind kind = LECTURER; kind <= GROUP; kind++)
            for (int i = 0; i < event->attendees[kind].count; i++)
                int_list_add(&instance->pool,
                             &instance->resources[kind].items[event->attendees[kind].items[i]].events, e);
    }
}

bool event_allows_room(const Instance *instance, const Event *event, int room) {
    if (instance->formulation.seats_required && resource_at(instance, ROOM, room)->capacity < event->students)
        return false;
    if (instance->formulation.suitability_required &&
        room_is_unsuitable(resource_at(instance, COURSE, event->course), room))
        return false;
    for (int i = 0; i < event->rooms.count; i++)
        if (event->rooms.items[i] == room)
            return true;
    return event->rooms.count == 0;
}

Periods event_unavailable(const Instance *instance, const Event *event, int day) {
    Periods closed =
        instance->breaks | resource_unavailable(resource_at(instance, COURSE, event->course), day);
    for (Kind kind = LECTURER; kind <= GROUP; kind++)
        for (int i = 0; i < event->attendees[kind].count; i++)
            closed |= resource_unavailable(resource_at(instance, kind, event->attendees[kind].items[i]), day);
    return closed;
}

int resource_periods_taught(const Instance *instance, const Resource *resource) {
    int periods = 0;
    for (int i = 0; i < resource->events.count; i++)
        periods += instance->events[resource->events.items[i]].duration;
    return periods;
}
