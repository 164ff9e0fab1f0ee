#include "algorithms/options.h"
#include "support/plain.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

static bool read_value(const Option *option, Field field, double *value, Diag *diag) {
    if (option->takes_auto && strcasecmp(field.text, "auto") == 0) {
        *value = OPTION_AUTO;
        return true;
    }
    if (option->type == OPTION_REAL)
        return read_real(field, option->least, option->most, value, diag);
    int64_t whole = -1;
    bool flag = false;
    Pool pool = {0};
    if (option->type == OPTION_WHOLE)
        read_int64(field, (int64_t)option->least, (int64_t)option->most, &whole, diag);
    else if (option->type == OPTION_CHOICE)
        whole = names_choose(text_split(&pool, option->choices, " "), field.text, option->name, field.origin,
                             diag);
    else if (read_flag(field, &flag, diag))
        whole = flag;
    pool_free(&pool);
    if (whole >= 0)
        *value = (double)whole;
    return whole >= 0;
}

Parameters parameters_default(const Option *options, int count) {
    assert(count <= MOST_OPTIONS);
    Parameters parameters = {.options = options, .count = count};
    for (int i = 0; i < count; i++) {
        parameters.values[i] = OPTION_UNSET;
        if (options[i].fallback)
            read_value(&options[i], (Field){options[i].fallback, options[i].name, NOWHERE},
                       &parameters.values[i], &(Diag){0});
    }
    return parameters;
}

int parameters_find(const Parameters *parameters, const char *name) {
    if (!name)
        return -1;
    for (int i = 0; i < parameters->count; i++)
        if (text_equal(parameters->options[i].name, name))
            return i;
    return -1;
}

bool parameters_set(Parameters *parameters, Field field, Diag *diag) {
    Pool pool = {0};
    const int index = names_choose(NAMES_OF(&pool, parameters->options, parameters->count), field.what,
                                   "parameter", field.origin, diag);
    pool_free(&pool);
    if (index < 0 || !read_value(&parameters->options[index], field, &parameters->values[index], diag))
        return false;
    parameters->is_given[index] = true;
    const int rival = parameters_find(parameters, parameters->options[index].rival);
    if (rival >= 0)
        parameters->values[rival] = OPTION_UNSET;
    return true;
}

bool parameters_set_all(Parameters *parameters, const char *pairs, Origin origin, Diag *diag) {
    Pool pool = {0};
    const TextList words = text_split(&pool, pairs, " ");
    bool ok = true;
    for (int i = 0; i < words.count; i++) {
        const char *word = words.items[i], *sign = strchr(word, '=');
        if (!sign) {
            ok = diag_error(diag, origin, "expected KEY=VALUE, not '%s'", word);
            continue;
        }
        const char *name = text_copy(&pool, word, (size_t)(sign - word));
        const int index = parameters_find(parameters, name);
        const char *rival = NULL;
        if (index >= 0)
            rival = parameters->options[index].rival;
        if (rival && parameter_in(&pool, pairs, rival) && strcmp(name, rival) < 0)
            ok = diag_error(diag, origin, "give %s or %s, not both", name, rival);
        ok &= parameters_set(parameters, (Field){sign + 1, name, origin}, diag);
    }
    pool_free(&pool);
    return ok;
}

bool parameters_check(const Parameters *parameters, Origin origin, Diag *diag) {
    for (int i = 0; i < parameters->count; i++) {
        const int bound = parameters_find(parameters, parameters->options[i].at_most);
        if (bound >= 0 && parameters->values[i] > parameters->values[bound])
            return diag_error(diag, origin, "%s (%.15g) must not be above %s (%.15g)",
                              parameters->options[i].name, parameters->values[i],
                              parameters->options[bound].name, parameters->values[bound]);
    }
    return true;
}

const char *parameter_text(Pool *pool, const Parameters *parameters, int index) {
    const Option *option = &parameters->options[index];
    const double value = parameters->values[index];
    if (value == OPTION_AUTO)
        return "auto";
    if (value < 0)
        return NULL;
    if (option->type == OPTION_FLAG)
        return yes_or_no(value > 0);
    if (option->type == OPTION_CHOICE)
        return text_split(pool, option->choices, " ").items[(int)value];
    return text_format(pool, "%.15g", value);
}

char *parameters_text(Pool *pool, const Parameters *parameters, bool only_decisive) {
    const Parameters defaults = parameters_default(parameters->options, parameters->count);
    TextList pairs = {0};
    for (int i = 0; i < parameters->count; i++) {
        const char *value = parameter_text(pool, parameters, i);
        const bool is_default = parameters->values[i] == defaults.values[i];
        const char *former = parameters->options[i].former_default;
        const bool was_default = former && value && text_equal(former, value);
        const bool is_decisive = !parameters->options[i].same_results && !is_default && !was_default;
        const bool is_unlisted = is_default && parameters->options[i].unlisted_at_default;
        if ((only_decisive && !is_decisive) || is_unlisted)
            continue;
        if (value)
            text_list_add(pool, &pairs, text_format(pool, "%s=%s", parameters->options[i].name, value));
    }
    return text_join(pool, pairs, " ");
}

const char *parameter_in(Pool *pool, const char *pairs, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = strstr(pairs, name); at; at = strstr(at + 1, name))
        if ((at == pairs || at[-1] == ' ') && at[length] == '=')
            return text_copy(pool, at + length + 1, strcspn(at + length + 1, " "));
    return NULL;
}
