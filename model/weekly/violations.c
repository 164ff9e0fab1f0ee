#include "model/weekly/violations.h"

typedef struct {
    const Instance *instance;
    PlacedEvents all_placed;
    ViolationListener listener;
    void *context;
    int64_t total;
    Pool pool;
} Checker;

static void PRINTF_LIKE(3) report(Checker *checker, Violation violation, const char *format, ...) {
    checker->total += violation.count;
    if (!checker->listener)
        return;
    va_list arguments;
    va_start(arguments, format);
    Pool pool = {0};
    violation.text = text_format_list(&pool, format, arguments);
    va_end(arguments);
    checker->listener(checker->context, &violation);
    pool_free(&pool);
}

static Violation involving(int count, int event, int other) {
    return (Violation){.count = count, .events = {event, other}};
}

static const char *event_name(const Checker *checker, int event) {
    return checker->instance->events[event].name;
}

static void check_placed_once(Checker *checker, const Timetable *timetable) {
    for (int e = 0; e < checker->instance->event_count; e++)
        if (!is_placed(timetable->places[e]))
            report(checker, (Violation){.text = NULL, .count = 1, .events = {e, -1}, .is_unplaced = true},
                   "event '%s' is not placed", event_name(checker, e));
    for (int i = 0; i < timetable->surplus_count; i++) {
        const int event = timetable->surplus[i].event;
        report(checker, involving(1, event, -1), "event '%s' is given more than once",
               event_name(checker, event));
    }
}

/* `met_by` remembers, for each placed, the last one it was compared with: a pair counts once, but for each
 * student in a post-enrolment instance. */
static void check_clashes_through(Checker *checker, int at, Kind kind, const Resource *shared, int *met_by) {
    const PlacedEvents *all_placed = &checker->all_placed;
    const PlacedEvent *placed = &all_placed->items[at];
    for (int i = 0; i < shared->events.count; i++)
        for (int j = all_placed->first[shared->events.items[i]];
             j < all_placed->first[shared->events.items[i] + 1]; j++) {
            const PlacedEvent *other = &all_placed->items[j];
            if (j <= at || other->place.day != placed->place.day || met_by[j] == at + 1)
                continue;
            if (checker->instance->post_enrolment)
                met_by[j] = 0;
            else
                met_by[j] = at + 1;
            const Periods both =
                placed_periods(checker->instance, placed) & placed_periods(checker->instance, other);
            if (both)
                report(checker, involving(periods_count(both), placed->event, other->event),
                       "events '%s' and '%s' clash on day %d, period %d: both need %s '%s'",
                       event_name(checker, placed->event), event_name(checker, other->event),
                       placed->place.day + 1, periods_first(both) + 1, KIND_NAMES[kind], shared->name);
        }
}

static bool is_double_booked(const Checker *checker, const Resource *attendee) {
    const PlacedEvents *all_placed = &checker->all_placed;
    Periods busy[MOST_DAYS] = {0};
    for (int i = 0; i < attendee->events.count; i++)
        for (int at = all_placed->first[attendee->events.items[i]];
             at < all_placed->first[attendee->events.items[i] + 1]; at++) {
            const Periods own = placed_periods(checker->instance, &all_placed->items[at]);
            if (busy[all_placed->items[at].place.day] & own)
                return true;
            busy[all_placed->items[at].place.day] |= own;
        }
    return false;
}

/* Comparing pairs is slow, so only the all_placed of those who are booked twice are compared. */
static void check_clashes(Checker *checker) {
    const Instance *instance = checker->instance;
    int *met_by = NEW(&checker->pool, int, checker->all_placed.count);
    bool *double_booked[2];
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        double_booked[kind] = NEW(&checker->pool, bool, instance->resources[kind].count);
        for (int i = 0; i < instance->resources[kind].count; i++)
            double_booked[kind][i] = is_double_booked(checker, resource_at(instance, kind, i));
    }
    for (int at = 0; at < checker->all_placed.count; at++)
        for (Kind kind = LECTURER; kind <= GROUP; kind++) {
            const IntList attendees = instance->events[checker->all_placed.items[at].event].attendees[kind];
            for (int i = 0; i < attendees.count; i++)
                if (double_booked[kind][attendees.items[i]])
                    check_clashes_through(checker, at, kind, resource_at(instance, kind, attendees.items[i]),
                                          met_by);
        }
}

/* The post-enrolment checkers count each pair in a room, not each event beyond the first. */
static int earlier_in_place(const Checker *checker, const PlacedEvent *placed) {
    int count = 0;
    for (const PlacedEvent *other = checker->all_placed.items; other < placed; other++)
        count += other->place.room == placed->place.room &&
                 slot_of(checker->instance, other->place) == slot_of(checker->instance, placed->place);
    return count;
}

static void check_rooms(Checker *checker) {
    const Instance *instance = checker->instance;
    Periods *taken = NEW(&checker->pool, Periods, instance->resources[ROOM].count * instance->days);
    for (int at = 0; at < checker->all_placed.count; at++) {
        const PlacedEvent *placed = &checker->all_placed.items[at];
        Periods *day = &taken[placed->place.room * instance->days + placed->place.day];
        const Periods own = placed_periods(instance, placed), shared = own & *day;
        *day |= own;
        if (shared)
            report(checker,
                   involving(instance->post_enrolment ? earlier_in_place(checker, placed)
                                                      : periods_count(shared),
                             placed->event, -1),
                   "event '%s' is in room '%s', which is already taken on day %d, period %d",
                   event_name(checker, placed->event), resource_at(instance, ROOM, placed->place.room)->name,
                   placed->place.day + 1, periods_first(shared) + 1);
    }
}

/* The first of the placed's resources that is unavailable in any of these periods. */
static const Resource *who_is_unavailable(const Instance *instance, const PlacedEvent *placed,
                                          Periods periods, Kind *kind) {
    const Event *event = &instance->events[placed->event];
    for (*kind = LECTURER; *kind <= GROUP; ++*kind)
        for (int i = 0; i < event->attendees[*kind].count; i++) {
            const Resource *attendee = resource_at(instance, *kind, event->attendees[*kind].items[i]);
            if (resource_unavailable(attendee, placed->place.day) & periods)
                return attendee;
        }
    if (resource_unavailable(resource_at(instance, ROOM, placed->place.room), placed->place.day) & periods)
        *kind = ROOM;
    else
        *kind = COURSE;
    return resource_at(instance, *kind, *kind == ROOM ? placed->place.room : event->course);
}

static void check_availability(Checker *checker, const PlacedEvent *placed) {
    const Instance *instance = checker->instance;
    const Place place = placed->place;
    const Periods closed = placed_periods(instance, placed) &
                           (event_unavailable(instance, &instance->events[placed->event], place.day) |
                            resource_unavailable(resource_at(instance, ROOM, place.room), place.day));
    if (!closed)
        return;
    if (closed & -closed & instance->breaks) {
        report(checker, involving(periods_count(closed), placed->event, -1),
               "event '%s' is on day %d, period %d, which is a break", event_name(checker, placed->event),
               place.day + 1, periods_first(closed) + 1);
        return;
    }
    Kind kind = COURSE;
    const Resource *resource = who_is_unavailable(instance, placed, closed & -closed, &kind);
    report(checker, involving(periods_count(closed), placed->event, -1),
           "event '%s' is on day %d, period %d, when %s '%s' is unavailable",
           event_name(checker, placed->event), place.day + 1, periods_first(closed) + 1, KIND_NAMES[kind],
           resource->name);
}

static void check_place(Checker *checker, const PlacedEvent *placed) {
    const Instance *instance = checker->instance;
    const Event *event = &instance->events[placed->event];
    const Place place = placed->place, fixed = event->fixed;
    const Resource *room = resource_at(instance, ROOM, place.room);
    const Violation violation = involving(1, placed->event, -1);
    if (place.period + event->duration > instance->periods)
        report(checker, violation, "event '%s' runs past the end of day %d", event->name, place.day + 1);
    else if (is_placed(fixed) &&
             (place.day != fixed.day || place.period != fixed.period || place.room != fixed.room))
        report(checker, violation, "event '%s' has left its fixed place: day %d, period %d, room '%s'",
               event->name, fixed.day + 1, fixed.period + 1, resource_at(instance, ROOM, fixed.room)->name);
    else if (!event_allows_room(instance, event, place.room))
        report(checker, violation, "event '%s' (%d students) is not allowed in room '%s' (%d seats)",
               event->name, event->students, room->name, room->capacity);
}

static void check_precedence(Checker *checker, const PlacedEvent *placed, const Timetable *timetable) {
    const IntList later = checker->instance->events[placed->event].successors;
    for (int i = 0; i < later.count; i++) {
        const Place place = timetable->places[later.items[i]];
        if (is_placed(place) &&
            slot_of(checker->instance, place) <= slot_of(checker->instance, placed->place))
            report(checker, involving(1, placed->event, later.items[i]),
                   "event '%s' must come before event '%s'", event_name(checker, placed->event),
                   event_name(checker, later.items[i]));
    }
}

static void check_daily_limit(Checker *checker, Kind kind, const Resource *attendee) {
    const PlacedEvents *all_placed = &checker->all_placed;
    const int limit = checker->instance->daily_limits[kind];
    int loads[MOST_DAYS] = {0}, last_events[MOST_DAYS] = {0};
    for (int i = 0; i < attendee->events.count; i++)
        for (int at = all_placed->first[attendee->events.items[i]];
             at < all_placed->first[attendee->events.items[i] + 1]; at++) {
            loads[all_placed->items[at].place.day] +=
                periods_count(placed_periods(checker->instance, &all_placed->items[at]));
            last_events[all_placed->items[at].place.day] = all_placed->items[at].event;
        }
    for (int day = 0; day < checker->instance->days; day++)
        if (loads[day] > limit)
            report(checker, involving(loads[day] - limit, last_events[day], -1),
                   "%s '%s' has %d periods on day %d, over the daily limit of %d", KIND_NAMES[kind],
                   attendee->name, loads[day], day + 1, limit);
}

int64_t violations_find(const Instance *instance, const Timetable *timetable, ViolationListener listener,
                        void *context) {
    Checker checker = {.instance = instance, .listener = listener, .context = context};
    checker.all_placed = placed_events_new(&checker.pool, instance, timetable);
    check_placed_once(&checker, timetable);
    check_clashes(&checker);
    check_rooms(&checker);
    for (int at = 0; at < checker.all_placed.count; at++) {
        check_availability(&checker, &checker.all_placed.items[at]);
        check_place(&checker, &checker.all_placed.items[at]);
        check_precedence(&checker, &checker.all_placed.items[at], timetable);
    }
    for (Kind kind = LECTURER; kind <= GROUP; kind++)
        for (int i = 0; i < instance->resources[kind].count; i++)
            check_daily_limit(&checker, kind, resource_at(instance, kind, i));
    pool_free(&checker.pool);
    return checker.total;
}
