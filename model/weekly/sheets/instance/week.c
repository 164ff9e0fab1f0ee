#include "model/weekly/sheets/instance/week.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { DAYS_IN_WEEK = 7, ASSUMED_DAYS = 5, ASSUMED_PERIODS = 8, MOST_ASSUMED_PERIODS = 16 };

static const struct {
    const char *name, *short_names;
} WEEKDAYS[][DAYS_IN_WEEK] = {
    {{"Monday", " mon mo "},
     {"Tuesday", " tue tues tu "},
     {"Wednesday", " wed we "},
     {"Thursday", " thu thur thurs th "},
     {"Friday", " fri fr "},
     {"Saturday", " sat sa "},
     {"Sunday", " sun su "}},
    {{"Понеделник", " пн "},
     {"Вторник", " вт "},
     {"Сряда", " ср "},
     {"Четвъртък", " чт "},
     {"Петък", " пт "},
     {"Събота", " сб "},
     {"Неделя", " нд "}},
    {{"Понедельник", " "},
     {"Вторник", " "},
     {"Среда", " "},
     {"Четверг", " "},
     {"Пятница", " "},
     {"Суббота", " "},
     {"Воскресенье", " вс "}},
    {{"Montag", " "},
     {"Dienstag", " "},
     {"Mittwoch", " "},
     {"Donnerstag", " "},
     {"Freitag", " "},
     {"Samstag", " "},
     {"Sonntag", " "}},
    {{"Lundi", " "},
     {"Mardi", " "},
     {"Mercredi", " "},
     {"Jeudi", " "},
     {"Vendredi", " "},
     {"Samedi", " "},
     {"Dimanche", " "}},
    {{"Lunes", " "},
     {"Martes", " "},
     {"Miércoles", " "},
     {"Jueves", " "},
     {"Viernes", " "},
     {"Sábado", " "},
     {"Domingo", " "}},
    {{"Lunedì", " "},
     {"Martedì", " "},
     {"Mercoledì", " "},
     {"Giovedì", " "},
     {"Venerdì", " "},
     {"Sabato", " "},
     {"Domenica", " "}},
};

static int find_weekday(const char *text, int *language) {
    if (!*text || isdigit((unsigned char)*text))
        return -1;
    Pool pool = {0};
    char *name = text_fold(&pool, text);
    if (text_has_suffix(name, "."))
        name[strlen(name) - 1] = '\0';
    int found = -1;
    for (int own = 0; own < COUNT(WEEKDAYS) && found < 0; own++)
        for (int day = 0; day < DAYS_IN_WEEK; day++)
            if (text_is_among(name, WEEKDAYS[own][day].short_names) ||
                text_equal(name, text_fold(&pool, WEEKDAYS[own][day].name))) {
                found = day;
                *language = max_int(*language, own);
            }
    pool_free(&pool);
    return found;
}

int weekday_named(const char *text) {
    return find_weekday(text, &(int){0});
}

const char *weekday_name(Pool *pool, const Instance *instance, int day) {
    if (instance->curriculum_based || instance->post_enrolment || instance->days > DAYS_IN_WEEK)
        return text_format(pool, "day %d", day + 1);
    return WEEKDAYS[instance->weekday_language][(instance->first_weekday + day) % DAYS_IN_WEEK].name;
}

void week_note_language(Instance *instance, const char *cell) {
    Pool pool = {0};
    const TextList words = text_split(&pool, cell, ";|,- ");
    for (int i = 0; i < words.count; i++)
        find_weekday(words.items[i], &instance->weekday_language);
    pool_free(&pool);
}

static bool read_from_one(Field field, int count, int *result, Diag *diag) {
    if (!read_int(field, 1, count, result, diag))
        return false;
    --*result;
    return true;
}

bool read_day(const Instance *instance, Field field, int *day, Diag *diag) {
    if (!*field.text || isdigit((unsigned char)*field.text) || ispunct((unsigned char)*field.text))
        return read_from_one(field, instance->days, day, diag);
    const int weekday = weekday_named(field.text),
              named = (weekday + DAYS_IN_WEEK - instance->first_weekday) % DAYS_IN_WEEK;
    if (weekday < 0)
        return diag_error(diag, field.origin,
                          "day must be a number from 1 to %d or a weekday's name, not '%s'", instance->days,
                          field.text);
    if (instance->days > DAYS_IN_WEEK)
        return diag_error(diag, field.origin,
                          "'%s' is ambiguous in a week of %d days; write the day's number", field.text,
                          instance->days);
    if (named >= instance->days)
        return diag_error(diag, field.origin,
                          "'%s' is day %d, but the week has %d days; if it starts on another day, set "
                          "`first_day` under [week]",
                          field.text, named + 1, instance->days);
    *day = named;
    return true;
}

bool read_period(const Instance *instance, Field field, int *period, Diag *diag) {
    return read_from_one(field, instance->periods, period, diag);
}

typedef bool (*ItemReader)(const Instance *instance, Field field, int *number, Diag *diag);

static bool read_range(const Instance *instance, Field field, ItemReader read_item, uint64_t *set,
                       Diag *diag) {
    static const char *const dashes[] = {"-", "–", "—", "..", " to "};
    Pool pool = {0};
    Field ends[2] = {field, field};
    for (int i = 0; i < COUNT(dashes); i++) {
        const char *dash = strstr(field.text, dashes[i]), *rest = dash ? dash + strlen(dashes[i]) : NULL;
        if (!dash || dash == field.text)
            continue;
        ends[0].text = text_trim(&pool, field.text, (size_t)(dash - field.text));
        ends[1].text = text_trim(&pool, rest, strlen(rest));
    }
    int first = 0, last = 0;
    const bool ok =
        read_item(instance, ends[0], &first, diag) && read_item(instance, ends[1], &last, diag) &&
        (first <= last || diag_error(diag, field.origin, "the range '%s' runs backwards", field.text));
    if (ok)
        *set |= periods_from(first, last - first + 1);
    pool_free(&pool);
    return ok;
}

static bool read_set(const Instance *instance, Field field, int count, ItemReader read_item, uint64_t *set,
                     Diag *diag) {
    Pool pool = {0};
    const TextList items = text_split(&pool, field.text, ";|,");
    int one = 0;
    bool ok = true;
    *set = 0;
    if (!*field.text || text_equal(field.text, "*") || strcasecmp(field.text, "all") == 0)
        *set = periods_from(0, count);
    else if (read_item(instance, field, &one, &(Diag){0})) /* "2,0" is a number */
        *set = periods_from(one, 1);
    else if (items.count == 0)
        ok = read_item(instance, field, &one, diag);
    else
        for (int i = 0; ok && i < items.count; i++)
            ok =
                read_range(instance, (Field){items.items[i], field.what, field.origin}, read_item, set, diag);
    pool_free(&pool);
    return ok;
}

bool read_days(const Instance *instance, Field field, uint64_t *days, Diag *diag) {
    return read_set(instance, field, instance->days, read_day, days, diag);
}

bool read_periods(const Instance *instance, Field field, Periods *periods, Diag *diag) {
    return read_set(instance, field, instance->periods, read_period, periods, diag);
}

void week_assume(Instance *instance) {
    instance->days = ASSUMED_DAYS;
    instance->periods = ASSUMED_PERIODS;
}

void week_grow_to_name(Instance *instance, const char *days, const char *periods) {
    const Instance longest = {.days = DAYS_IN_WEEK, .periods = MOST_ASSUMED_PERIODS};
    uint64_t named = 0;
    if (read_days(&longest, (Field){days, "", NOWHERE}, &named, &(Diag){0}) &&
        named != periods_from(0, longest.days))
        instance->days = max_int(instance->days, periods_end(named));
    if (read_periods(&longest, (Field){periods, "", NOWHERE}, &named, &(Diag){0}) &&
        named != periods_from(0, longest.periods))
        instance->periods = max_int(instance->periods, periods_end(named));
}

void week_grow_to_hold_events(Instance *instance) {
    const double fullest = 0.9; /* of the rooms' periods, since a full week seldom has a timetable */
    Pool pool = {0};
    int *loads[] = {NEW(&pool, int, instance->resources[LECTURER].count),
                    NEW(&pool, int, instance->resources[GROUP].count)};
    int most = 0, all = 0;
    for (const Event *event = instance->events; event && event < instance->events + instance->event_count;
         event++) {
        all += event->duration;
        for (Kind kind = LECTURER; kind <= GROUP; kind++)
            for (int i = 0; i < event->attendees[kind].count; i++) {
                loads[kind][event->attendees[kind].items[i]] += event->duration;
                most = max_int(most, loads[kind][event->attendees[kind].items[i]]);
            }
    }
    most = max_int(most, (int)(all / fullest / max_int(instance->resources[ROOM].count, 1)));
    while (instance->periods < MOST_ASSUMED_PERIODS && instance->days * instance->periods < most)
        instance->periods++;
    pool_free(&pool);
}
