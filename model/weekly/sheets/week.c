#include "model/weekly/sheets/week.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char *const WEEKDAYS[] = {
    " monday mon mo понеделник понедельник пн montag lundi lunes lunedì ",
    " tuesday tue tues tu вторник вт dienstag mardi martes martedì ",
    " wednesday wed we сряда среда ср mittwoch mercredi miércoles mercoledì ",
    " thursday thu thur thurs th четвъртък четверг чт donnerstag jeudi jueves giovedì ",
    " friday fri fr петък пятница пт freitag vendredi viernes venerdì ",
    " saturday sat sa събота суббота сб samstag samedi sábado sabato ",
    " sunday sun su неделя воскресенье нд вс sonntag dimanche domingo domenica ",
};

int weekday_named(const char *text) {
    Pool pool = {0};
    char *name = text_fold(&pool, text);
    if (text_has_suffix(name, "."))
        name[strlen(name) - 1] = '\0';
    const char *word = text_format(&pool, " %s ", name);
    int found = -1;
    for (int day = 0; day < COUNT(WEEKDAYS); day++)
        if (!strchr(name, ' ') && strstr(WEEKDAYS[day], word))
            found = day;
    pool_free(&pool);
    return found;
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
              named = (weekday + COUNT(WEEKDAYS) - instance->first_weekday) % COUNT(WEEKDAYS);
    if (weekday < 0)
        return diag_error(diag, field.origin,
                          "day must be a number from 1 to %d or a weekday's name, not '%s'", instance->days,
                          field.text);
    if (instance->days > COUNT(WEEKDAYS))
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
    *set |= ok ? periods_from(first, last - first + 1) : 0;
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
