#include "model/formats/week.h"

#include <ctype.h>
#include <string.h>

static const char *const WEEKDAYS[] = {
    " monday mon mo понеделник понедельник пн montag lundi lunes lunedì ",
    " tuesday tue tues tu вторник вт dienstag mardi martes martedì ",
    " wednesday wed we сряда среда ср mittwoch mercredi miércoles mercoledì ",
    " thursday thu thur thurs th четвъртък четверг чт donnerstag jeudi jueves giovedì ",
    " friday fri fr петък пятница пт freitag vendredi viernes venerdì ",
    " saturday sat sa събота суббота сб samstag samedi sábado sabato ",
    " sunday sun su неделя воскресенье нд вс sonntag dimanche domingo domenica ",
};

static int weekday_named(const char *text) {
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
    const int named = weekday_named(field.text);
    if (named < 0)
        return diag_error(diag, field.origin,
                          "day must be a number from 1 to %d or a weekday's name, not '%s'", instance->days,
                          field.text);
    if (instance->days > COUNT(WEEKDAYS))
        return diag_error(diag, field.origin,
                          "'%s' is ambiguous in a week of %d days; write the day's number", field.text,
                          instance->days);
    if (named >= instance->days)
        return diag_error(diag, field.origin,
                          "'%s' is day %d, counting from Monday, but the week has %d days", field.text,
                          named + 1, instance->days);
    *day = named;
    return true;
}

bool read_period(const Instance *instance, Field field, int *period, Diag *diag) {
    return read_from_one(field, instance->periods, period, diag);
}
