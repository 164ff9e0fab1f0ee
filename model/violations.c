#include "model/violations.h"

typedef struct {
    const Instance *instance;
    Lessons lessons;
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

/* `met_by` remembers, for each lesson, the last one it was compared with: a pair counts once, but for each
 * student in a post-enrolment instance. */
static void check_clashes_through(Checker *checker, int at, Kind kind, const Resource *shared, int *met_by) {
    const Lessons *lessons = &checker->lessons;
    const Lesson *lesson = &lessons->items[at];
    for (int i = 0; i < shared->events.count; i++)
        for (int j = lessons->first[shared->events.items[i]]; j < lessons->first[shared->events.items[i] + 1];
             j++) {
            const Lesson *other = &lessons->items[j];
            if (j <= at || other->place.day != lesson->place.day || met_by[j] == at + 1)
                continue;
            met_by[j] = checker->instance->post_enrolment ? 0 : at + 1;
            const Periods both =
                lesson_periods(checker->instance, lesson) & lesson_periods(checker->instance, other);
            if (both)
                report(checker, involving(periods_count(both), lesson->event, other->event),
                       "events '%s' and '%s' clash on day %d, period %d: both need %s '%s'",
                       event_name(checker, lesson->event), event_name(checker, other->event),
                       lesson->place.day + 1, periods_first(both) + 1, KIND_NAMES[kind], shared->name);
        }
}

static bool is_double_booked(const Checker *checker, const Resource *attendee) {
    const Lessons *lessons = &checker->lessons;
    Periods busy[MOST_DAYS] = {0};
    for (int i = 0; i < attendee->events.count; i++)
        for (int at = lessons->first[attendee->events.items[i]];
             at < lessons->first[attendee->events.items[i] + 1]; at++) {
            const Periods own = lesson_periods(checker->instance, &lessons->items[at]);
            if (busy[lessons->items[at].place.day] & own)
                return true;
            busy[lessons->items[at].place.day] |= own;
        }
    return false;
}

/* Comparing pairs is slow, so only the lessons of those who are booked twice are compared. */
static void check_clashes(Checker *checker) {
    const Instance *instance = checker->instance;
    int *met_by = NEW(&checker->pool, int, checker->lessons.count);
    bool *double_booked[2];
    for (Kind kind = LECTURER; kind <= GROUP; kind++) {
        double_booked[kind] = NEW(&checker->pool, bool, instance->resources[kind].count);
        for (int i = 0; i < instance->resources[kind].count; i++)
            double_booked[kind][i] = is_double_booked(checker, resource_at(instance, kind, i));
    }
    for (int at = 0; at < checker->lessons.count; at++)
        for (Kind kind = LECTURER; kind <= GROUP; kind++) {
            const IntList attendees = instance->events[checker->lessons.items[at].event].attendees[kind];
            for (int i = 0; i < attendees.count; i++)
                if (double_booked[kind][attendees.items[i]])
                    check_clashes_through(checker, at, kind, resource_at(instance, kind, attendees.items[i]),
                                          met_by);
        }
}

/* The post-enrolment checkers count each pair in a room, not each event beyond the first. */
static int earlier_in_place(const Checker *checker, const Lesson *lesson) {
    int count = 0;
    for (const Lesson *other = checker->lessons.items; other < lesson; other++)
        count += other->place.room == lesson->place.room &&
                 slot_of(checker->instance, other->place) == slot_of(checker->instance, lesson->place);
    return count;
}

static void check_rooms(Checker *checker) {
    const Instance *instance = checker->instance;
    Periods *taken = NEW(&checker->pool, Periods, instance->resources[ROOM].count * instance->days);
    for (int at = 0; at < checker->lessons.count; at++) {
        const Lesson *lesson = &checker->lessons.items[at];
        Periods *day = &taken[lesson->place.room * instance->days + lesson->place.day];
        const Periods own = lesson_periods(instance, lesson), shared = own & *day;
        *day |= own;
        if (shared)
            report(checker,
                   involving(instance->post_enrolment ? earlier_in_place(checker, lesson)
                                                      : periods_count(shared),
                             lesson->event, -1),
                   "event '%s' is in room '%s', which is already taken on day %d, period %d",
                   event_name(checker, lesson->event), resource_at(instance, ROOM, lesson->place.room)->name,
                   lesson->place.day + 1, periods_first(shared) + 1);
    }
}

/* The first of the lesson's resources that is unavailable in any of these periods. */
static const Resource *who_is_unavailable(const Instance *instance, const Lesson *lesson, Periods periods,
                                          Kind *kind) {
    const Event *event = &instance->events[lesson->event];
    for (*kind = LECTURER; *kind <= GROUP; ++*kind)
        for (int i = 0; i < event->attendees[*kind].count; i++) {
            const Resource *attendee = resource_at(instance, *kind, event->attendees[*kind].items[i]);
            if (resource_unavailable(attendee, lesson->place.day) & periods)
                return attendee;
        }
    *kind = resource_unavailable(resource_at(instance, ROOM, lesson->place.room), lesson->place.day) & periods
                ? ROOM
                : COURSE;
    return resource_at(instance, *kind, *kind == ROOM ? lesson->place.room : event->course);
}

static void check_availability(Checker *checker, const Lesson *lesson) {
    const Instance *instance = checker->instance;
    const Place place = lesson->place;
    const Periods closed = lesson_periods(instance, lesson) &
                           (event_unavailable(instance, &instance->events[lesson->event], place.day) |
                            resource_unavailable(resource_at(instance, ROOM, place.room), place.day));
    if (!closed)
        return;
    if (closed & -closed & instance->breaks) {
        report(checker, involving(periods_count(closed), lesson->event, -1),
               "event '%s' is on day %d, period %d, which is a break", event_name(checker, lesson->event),
               place.day + 1, periods_first(closed) + 1);
        return;
    }
    Kind kind = COURSE;
    const Resource *resource = who_is_unavailable(instance, lesson, closed & -closed, &kind);
    report(checker, involving(periods_count(closed), lesson->event, -1),
           "event '%s' is on day %d, period %d, when %s '%s' is unavailable",
           event_name(checker, lesson->event), place.day + 1, periods_first(closed) + 1, KIND_NAMES[kind],
           resource->name);
}

static void check_place(Checker *checker, const Lesson *lesson) {
    const Instance *instance = checker->instance;
    const Event *event = &instance->events[lesson->event];
    const Place place = lesson->place, fixed = event->fixed;
    const Resource *room = resource_at(instance, ROOM, place.room);
    const Violation violation = involving(1, lesson->event, -1);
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

static void check_precedence(Checker *checker, const Lesson *lesson, const Timetable *timetable) {
    const IntList later = checker->instance->events[lesson->event].successors;
    for (int i = 0; i < later.count; i++) {
        const Place place = timetable->places[later.items[i]];
        if (is_placed(place) &&
            slot_of(checker->instance, place) <= slot_of(checker->instance, lesson->place))
            report(checker, involving(1, lesson->event, later.items[i]),
                   "event '%s' must come before event '%s'", event_name(checker, lesson->event),
                   event_name(checker, later.items[i]));
    }
}

static void check_daily_limit(Checker *checker, Kind kind, const Resource *attendee) {
    const Lessons *lessons = &checker->lessons;
    const int limit = checker->instance->daily_limits[kind];
    int loads[MOST_DAYS] = {0}, last_events[MOST_DAYS] = {0};
    for (int i = 0; i < attendee->events.count; i++)
        for (int at = lessons->first[attendee->events.items[i]];
             at < lessons->first[attendee->events.items[i] + 1]; at++) {
            loads[lessons->items[at].place.day] +=
                periods_count(lesson_periods(checker->instance, &lessons->items[at]));
            last_events[lessons->items[at].place.day] = lessons->items[at].event;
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
    checker.lessons = lessons_new(&checker.pool, instance, timetable);
    check_placed_once(&checker, timetable);
    check_clashes(&checker);
    check_rooms(&checker);
    for (int at = 0; at < checker.lessons.count; at++) {
        check_availability(&checker, &checker.lessons.items[at]);
        check_place(&checker, &checker.lessons.items[at]);
        check_precedence(&checker, &checker.lessons.items[at], timetable);
    }
    for (Kind kind = LECTURER; kind <= GROUP; kind++)
        for (int i = 0; i < instance->resources[kind].count; i++)
            check_daily_limit(&checker, kind, resource_at(instance, kind, i));
    pool_free(&checker.pool);
    return checker.total;
}
