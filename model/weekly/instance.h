/* The problem. Days, periods and all indices count from 0. */
#pragma once

#include "model/problem.h"
#include "model/weekly/formulation.h"
#include "support/names.h"

/* Below these limits the cost of a legal timetable fits 63 bits. */
enum {
    MOST_DAYS = 31,
    MOST_PERIODS = 64,
    MOST_ATTENDEES = 4000,       /* the lecturers and groups of one event */
    MOST_ATTENDANCES = 20000000, /* those of all events together */
    MOST_STUDENTS = 100000,      /* in one group, event or room */
    LARGEST_WEIGHT = 10000,
};

typedef uint64_t Periods; /* one day, a bit for each period */

typedef struct {
    int day, period, room;
} Place;

#define UNPLACED ((Place){-1, -1, -1})

typedef enum { LECTURER, GROUP, ROOM, COURSE, KIND_COUNT } Kind;

extern const char *const KIND_NAMES[KIND_COUNT];

typedef struct {
    const char *name;
    Origin origin;
    Periods *unavailable;   /* for each day; NULL if always available */
    IntList events;         /* empty for a room */
    int students;           /* of a group */
    int capacity, building; /* of a room */
    int min_days;           /* of a course, like the rest */
    bool double_lectures;
    uint8_t *unsuitable_rooms; /* a bit for each room; NULL if all suit */
    const char *label;         /* a name for display beside its id, or NULL */
    bool is_lab;               /* of a room, by its type */
} Resource;

typedef struct {
    Resource *items;
    int count;
    NameIndex index;
} Resources;

typedef struct {
    const char *name;
    Origin origin;
    int course, duration, students;
    IntList attendees[2];             /* by kind: its lecturers and its groups */
    IntList rooms;                    /* empty for any */
    Place fixed;                      /* UNPLACED if it is free */
    IntList predecessors, successors; /* the events that must start earlier and later */
    const char *label;
} Event;

typedef struct Instance {
    Pool pool;
    int days, periods;
    int min_daily, max_daily, late_from;
    int daily_limits[2]; /* by kind */
    Formulation formulation;
    Resources resources[KIND_COUNT];
    Event *events;
    int event_count;
    NameIndex event_index;
    bool curriculum_based; /* from a CB-CTT file, whose names are exact and whose solutions are not CSV */
    const char *encoding;  /* the code page that its files name or show, which its solutions share */
    bool post_enrolment;   /* from a .tim file, with its solutions and its way to count clashes */
    bool
        ranks_by_distance; /* as ITC-2007 does: by the students of the unplaced events, not by their number */
    bool has_precedence;
    Periods breaks;           /* of every day: they hold no teaching, and are no gap */
    int first_weekday;        /* of day 0, with Monday as 0 */
    int weekday_language;     /* in which its sheets name the days; see weekday_name */
    bool lacks_extended_data; /* it comes from a .ctt file */
    bool has_further_names; /* its sheets have more to say than the ids, so a timetable's CSV has names too */
} Instance;

/* It has a pool of its own, which instance_free frees. */
Instance *instance_new(void);
void instance_free(Instance *instance);

/* A resource's or event's number, or -1. */
int instance_find(const Instance *instance, Kind kind, const char *name);
int instance_find_event(const Instance *instance, const char *name);
/* The same, with an error that suggests the nearest name. */
int instance_require(const Instance *instance, Kind kind, const char *name, Origin origin, Diag *diag);
/* These return NULL after an error: the name is empty or taken, or there are too many. */
Resource *instance_add(Instance *instance, Kind kind, const char *name, Origin origin, Diag *diag);
Event *instance_add_event(Instance *instance, const char *name, Origin origin, Diag *diag);
/* Finds the resource, or adds it. -1 after an error. */
int instance_intern(Instance *instance, Kind kind, const char *name, Origin origin, Diag *diag);
void instance_close_periods(Instance *instance, Kind kind, int index, int day, Periods periods);
void instance_mark_unsuitable(Instance *instance, int course, int room);
void instance_add_precedence(Instance *instance, int earlier, int later);
/* Lists each resource's events, once all are added. */
void instance_link(Instance *instance);

bool event_allows_room(const Instance *instance, const Event *event, int room);
/* The breaks, and the periods in which the event's course, or any of its lecturers or groups, is unavailable.
 */
Periods event_unavailable(const Instance *instance, const Event *event, int day);
int resource_periods_taught(const Instance *instance, const Resource *resource);

static inline const Resource *resource_at(const Instance *instance, Kind kind, int index) {
    return &instance->resources[kind].items[index];
}

static inline Periods resource_unavailable(const Resource *resource, int day) {
    if (!resource->unavailable)
        return 0;
    return resource->unavailable[day];
}

static inline bool room_is_unsuitable(const Resource *course, int room) {
    return course->unsuitable_rooms && (course->unsuitable_rooms[room / 8] >> (room % 8) & 1);
}

static inline bool is_placed(Place place) {
    return place.day >= 0;
}

/* `count` periods from `first`; count is at least 1. */
static inline Periods periods_from(int first, int count) {
    return ~(Periods)0 >> (MOST_PERIODS - count) << first;
}

static inline int periods_count(Periods periods) {
    return __builtin_popcountll(periods);
}

static inline int periods_first(Periods periods) {
    return __builtin_ctzll(periods);
}

/* One past the last period. */
static inline int periods_end(Periods periods) {
    return MOST_PERIODS - __builtin_clzll(periods);
}

/* The starts from which `duration` periods would touch a taken one. */
static inline Periods starts_touching(Periods taken, int duration) {
    taken |= taken >> (duration > 1);
    taken |= taken >> (duration > 2);
    for (int covered = 3; covered < duration; covered++)
        taken |= taken >> 1;
    return taken;
}
