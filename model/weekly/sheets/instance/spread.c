#include "model/weekly/sheets/instance/spread.h"

#include "support/number.h"

#include <string.h>

static bool have_same_groups(const Event *a, const Event *b) {
    const IntList own = a->attendees[GROUP], other = b->attendees[GROUP];
    return own.count == other.count &&
           (own.count == 0 || memcmp(own.items, other.items, (size_t)own.count * sizeof(int)) == 0);
}

/* Another group's meetings of the same course must not count as this one's days. */
static int split_off(Instance *instance, MeetingRow row, Diag *diag) {
    const Event *first = &instance->events[row.first_event];
    const Resource whole = *resource_at(instance, COURSE, first->course);
    const char *name = row.name;
    for (int line = first->origin.line; instance_find(instance, COURSE, name) >= 0; line++)
        name = text_format(&instance->pool, "%s (line %d)", row.name, line);
    const int part = instance_intern(instance, COURSE, name, first->origin, diag);
    if (part < 0)
        return first->course;
    instance->resources[COURSE].items[part].min_days = min_int(whole.min_days, row.meetings);
    instance->resources[COURSE].items[part].double_lectures = whole.double_lectures;
    for (int day = 0; whole.unavailable && day < instance->days; day++)
        instance_close_periods(instance, COURSE, part, day, whole.unavailable[day]);
    for (int i = 0; i < row.meetings; i++)
        instance->events[row.first_event + i].course = part;
    return part;
}

static void ask_for_days(Instance *instance, MeetingRows rows, Diag *diag) {
    Pool pool = {0};
    int *events_left = NEW(&pool, int, instance->resources[COURSE].count);
    const Event **leaders = NEW(&pool, const Event *, instance->resources[COURSE].count);
    for (int e = 0; e < instance->event_count; e++)
        events_left[instance->events[e].course]++;
    for (const MeetingRow *row = rows.items; row && row < rows.items + rows.count; row++) {
        const Event *first = &instance->events[row->first_event];
        int course = first->course;
        if (!leaders[course])
            leaders[course] = first;
        const bool shares_given_days =
            resource_at(instance, COURSE, course)->min_days > 0 && have_same_groups(first, leaders[course]);
        if (events_left[course] > row->meetings && !shares_given_days) {
            events_left[course] -= row->meetings;
            course = split_off(instance, *row, diag);
        }
        if (resource_at(instance, COURSE, course)->min_days == 0)
            instance->resources[COURSE].items[course].min_days = min_int(row->meetings, instance->days);
    }
    pool_free(&pool);
}

void spread_meetings(Instance *instance, MeetingRows rows, Diag *diag) {
    static const char ADVICE[] = "for that, write `formulation = faculty` under [rules] in dataset.conf, or "
                                 "give --formulation faculty";
    const Formulation *formulation = &instance->formulation;
    const Resources *courses = &instance->resources[COURSE];
    int given = 0;
    while (given < courses->count && courses->items[given].min_days < 2)
        given++;
    if (given < courses->count && formulation->weights[MIN_WORKING_DAYS] == 0)
        diag_notice(
            diag, courses->items[given].origin,
            "this dataset keeps the costs of the formulation '%s', in which min_days does not count; %s",
            formulation->name, ADVICE);
    else if (formulation->spreads_meetings)
        ask_for_days(instance, rows, diag);
    else if (rows.count > 0 && given == courses->count)
        diag_notice(diag, instance->events[rows.items->first_event].origin,
                    "this dataset keeps the costs of the formulation '%s', which does not spread a row's "
                    "meetings over the week; %s",
                    formulation->name, ADVICE);
}
