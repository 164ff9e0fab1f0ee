#include "algorithms/direct/landscapes/weekly_form.h"

#include "algorithms/direct/landscapes/slots/landscape.h"

#include <math.h>

int count_long_events(const Instance *instance) {
    int count = 0;
    for (int e = 0; e < instance->event_count; e++)
        count += instance->events[e].duration > 1 && !is_placed(instance->events[e].fixed);
    return count;
}

/* The most events in one slot, if each were spread evenly over the slots open to it. */
static double peak_load(const Instance *instance) {
    double loads[MOST_DAYS][MOST_PERIODS] = {{0}}, peak = 0;
    Periods open_to_any[MOST_DAYS];
    for (int day = 0; day < instance->days; day++)
        open_to_any[day] = weekly_open_periods(instance, day);
    for (const Event *event = instance->events; event < instance->events + instance->event_count; event++) {
        Periods open[MOST_DAYS];
        int count = 0;
        for (int day = 0; day < instance->days; day++) {
            open[day] = open_to_any[day] & ~event_unavailable(instance, event, day);
            count += periods_count(open[day]);
        }
        for (int day = 0; day < instance->days; day++)
            for (Periods left = open[day]; left; left &= left - 1) {
                loads[day][periods_first(left)] += 1.0 / count;
                peak = fmax(peak, loads[day][periods_first(left)]);
            }
    }
    return peak;
}

Form form_of(const Instance *instance) {
    enum { LONG_ONE_IN = 10 };
    static const double HEADROOM = 1.2;
    if (periods_count(weekly_used_periods(instance)) > MOST_SLOT_PERIODS ||
        weekly_open_slot_count(instance) < 2 ||
        count_long_events(instance) * LONG_ONE_IN > instance->event_count)
        return PLACES;
    const double load = fmin(HEADROOM * peak_load(instance), instance->resources[ROOM].count);
    if (load <= MOST_IN_SLOT)
        return SLOTS;
    if (load <= MOST_IN_SLOT + INDEX_BITS)
        return CROWDED_SLOTS;
    return PLACES;
}
