/* Finds the faults in an Algorithm and its table of options that would otherwise show only in a run. */
#include "algorithms/shared_options.h"
#include "support/plain.h"

#include <ctype.h>
#include <string.h>

/* Such a name stays one word in `parameters`, in CSV files and in irace's files. */
static bool is_plain_name(const char *name, const char *signs) {
    if (!name || !isalpha((unsigned char)*name))
        return false;
    for (; *name; name++)
        if (!isalnum((unsigned char)*name) && !strchr(signs, *name))
            return false;
    return true;
}

static const char *fault_of_range(const Option *option) {
    static const double LARGEST_WHOLE = 1e18;
    if (!(option->least >= 0))
        return "may not be negative, but its least value is";
    if (!(option->least <= option->most))
        return "has a least value above its greatest";
    if (option->type == OPTION_WHOLE && option->most > LARGEST_WHOLE)
        return "is a whole number that may be above 1e18";
    if (option->tuned && !(option->tuned_least < option->tuned_most && option->least <= option->tuned_least &&
                           option->tuned_most <= option->most))
        return "needs a range for tuning that lies within its own, as in TUNED(1, 100)";
    return NULL;
}

static const char *fault_of_choices(Pool *pool, const Option *option) {
    const TextList choices = text_split(pool, text_or(option->choices, ""), " ");
    if (choices.count == 0)
        return "is a choice, but lists no choices";
    for (int i = 0; i < choices.count; i++)
        if (strpbrk(choices.items[i], "\"'\\#(),|="))
            return "has a choice with a quote, comma, bracket or another sign; separate choices by spaces";
    return NULL;
}

/* For an option among others that all have names. NULL if it has no fault. */
static const char *fault_of_option(Pool *pool, const Parameters *table, int index) {
    const Option *option = &table->options[index];
    if (parameters_find(table, option->name) != index)
        return "is listed twice";
    if (text_is_among(option->name, " type source label time_limit "))
        return "has the name of a key of the section [algorithm]";
    const char *fault = NULL;
    if (option->type == OPTION_WHOLE || option->type == OPTION_REAL)
        fault = fault_of_range(option);
    else if (option->type == OPTION_CHOICE)
        fault = fault_of_choices(pool, option);
    else if (option->type != OPTION_FLAG)
        fault = "has no valid type";
    if (fault)
        return fault;
    Parameters alone = {.options = option, .count = 1};
    if (option->fallback &&
        !parameters_set(&alone, (Field){option->fallback, option->name, NOWHERE}, &(Diag){0}))
        return text_format(pool, "has the default '%s', which is not one of its values", option->fallback);
    const TextList condition = text_split(pool, text_or(option->only_if, ""), "=|");
    if (option->only_if && condition.count < 2)
        return "has an only_if that is not of the form name=value";
    const char *others[] = {option->rival, option->at_most, NULL};
    if (option->only_if)
        others[2] = condition.items[0];
    for (int i = 0; i < COUNT(others); i++)
        if (others[i] && parameters_find(table, others[i]) < 0)
            return text_format(pool, "refers to '%s', which is no option", others[i]);
    return NULL;
}

static bool check_options(const Algorithm *algorithm, Origin origin, Diag *diag) {
    const Parameters table = {.options = algorithm->options, .count = algorithm->option_count};
    if (table.count < 0 || (table.count > 0 && !table.options))
        return diag_error(diag, origin, "option_count is %d, but there is no such table of options",
                          table.count);
    if (table.count > MOST_OPTIONS - SHARED_OPTION_COUNT)
        return diag_error(diag, origin, "the algorithm has %d options, and the limit is %d", table.count,
                          MOST_OPTIONS - SHARED_OPTION_COUNT);
    for (int i = 0; i < table.count; i++)
        if (!is_plain_name(table.options[i].name, "_-"))
            return diag_error(
                diag, origin,
                "option %d of %d needs a name: a letter followed by letters, digits, '_' and '-'", i + 1,
                table.count);
    Pool pool = {0};
    bool is_sound = true;
    for (int i = 0; i < table.count; i++) {
        const char *fault = fault_of_option(&pool, &table, i);
        if (fault)
            is_sound = diag_error(diag, origin, "the option '%s' %s", table.options[i].name, fault);
    }
    pool_free(&pool);
    return is_sound;
}

static bool check_landscape(const Algorithm *algorithm, Origin origin, Diag *diag) {
    Pool pool = {0};
    const TextList names = landscape_choice_names(&pool);
    const bool is_known = !algorithm->landscape || text_list_find(names, algorithm->landscape) >= 0;
    if (!is_known)
        diag_error(diag, origin, "unknown landscape '%s'%s", algorithm->landscape,
                   names_hint(&pool, algorithm->landscape, names));
    pool_free(&pool);
    return is_known;
}

bool algorithm_check_descriptor(const Algorithm *algorithm, Origin origin, Diag *diag) {
    if (!is_plain_name(algorithm->name, "_-+."))
        return diag_error(diag, origin,
                          "the Algorithm needs a name: a letter followed by letters, digits and \"_-+.\"");
    if (!algorithm->run)
        return diag_error(diag, origin, "the Algorithm '%s' has no function `run`", algorithm->name);
    return check_landscape(algorithm, origin, diag) && check_options(algorithm, origin, diag);
}
