/* Tuned defaults. Each file of algorithms/defaults is the tuning/races.csv of the experiment of that name in
 * experiments/tuned. That name is a shape, or a shape and a landscape. */
#include "algorithms/defaults.h"
#include "algorithms/direct/landscapes/makers.h"
#include "algorithms/shared_options.h"
#include "support/csv_reader.h"
#include "support/embedded.h"
#include "support/plain.h"

const char *problem_shape(const Problem *problem) {
    return landscape_maker_for(problem)->shape(problem);
}

/* NULL if the file of this name has no row for the algorithm. */
static const char *parameters_in_file(Pool *pool, const Algorithm *algorithm, const char *name) {
    static const CsvColumn columns[] = {{.name = "algorithm", .required = true},
                                        {.name = "parameters", .required = true}};
    for (const EmbeddedFile *file = DEFAULTS_FILES; file->path; file++) {
        CsvTable table = CSV_TABLE(file->path, columns);
        if (text_has_suffix(file->path, text_format(pool, "/%s.csv", name)))
            csv_read(pool, (const char *)file->bytes, &table, &(Diag){0});
        for (int i = 0; i < table.count; i++)
            if (text_equal(table.rows[i].cells[0], algorithm->name))
                return table.rows[i].cells[1];
    }
    return NULL;
}

static const char *shape_searched(const Problem *problem, LandscapeChoice landscape) {
    if (landscape == LANDSCAPE_AUTO)
        return problem_shape(problem);
    return WHOLE_TIMETABLES_SHAPE;
}

static const char *tuned_parameters(Pool *pool, const Algorithm *algorithm, const Problem *problem,
                                    LandscapeChoice landscape) {
    const char *of_both =
        text_format(pool, "%s-%s", problem_shape(problem), landscape_choice_names(pool).items[landscape]);
    const char *tuned = parameters_in_file(pool, algorithm, of_both);
    if (!tuned)
        tuned = parameters_in_file(pool, algorithm, shape_searched(problem, landscape));
    return text_or(tuned, "");
}

TextList defaults_training(Pool *pool, const char *type) {
    static const CsvColumn columns[] = {{.name = "algorithm", .required = true},
                                        {.name = "training", .required = true}};
    TextList names = {0};
    for (const EmbeddedFile *file = DEFAULTS_FILES; file->path; file++) {
        CsvTable table = CSV_TABLE(file->path, columns);
        csv_read(pool, (const char *)file->bytes, &table, &(Diag){0});
        for (int i = 0; i < table.count; i++) {
            if (!text_equal(table.rows[i].cells[0], type))
                continue;
            const TextList own = text_split(pool, table.rows[i].cells[1], ";");
            for (int j = 0; j < own.count; j++)
                text_list_add_once(pool, &names, own.items[j]);
        }
    }
    return names;
}

void algorithm_fill_defaults(const Algorithm *algorithm, const Problem *problem, Parameters *parameters) {
    Pool pool = {0};
    const char *tuned = NULL;
    for (int i = 0; i < parameters->count; i++) {
        const Option *option = &parameters->options[i];
        if (parameters->values[i] != OPTION_AUTO || !option->tuned)
            continue;
        if (!tuned)
            tuned =
                tuned_parameters(&pool, algorithm, problem, landscape_chosen(algorithm, parameters, problem));
        const char *value = parameter_in(&pool, tuned, option->name);
        if (value)
            parameters_set(parameters, (Field){value, option->name, NOWHERE}, &(Diag){0});
    }
    pool_free(&pool);
}

const char *option_inactivity(Pool *pool, const Parameters *parameters, int index, const Problem *problem,
                              bool has_time_limit) {
    const Option *option = &parameters->options[index];
    if (option->only_without_limit && has_time_limit)
        return "under a time limit";
    const LandscapeChoice landscape = landscape_chosen(&(Algorithm){0}, parameters, problem);
    if (option->is_shared && text_equal(option->name, CLASH_WEIGHT_OPTION_NAME) &&
        landscape != LANDSCAPE_RELAXED)
        return "outside the relaxed landscape";
    if (option->is_finish && landscape != LANDSCAPE_AUTO)
        return "in a landscape without a finish";
    if (option->only_shape && !text_equal(option->only_shape, shape_searched(problem, landscape)))
        return text_format(pool, "on instances of the shape '%s'", problem_shape(problem));
    if (option->is_finish && !landscape_maker_for(problem)->has_finish(problem))
        return "where the search leaves no rooms to choose";
    if (!option->only_if)
        return NULL;
    const TextList words = text_split(pool, option->only_if, "=|");
    const char *value = parameter_text(pool, parameters, parameters_find(parameters, words.items[0]));
    if (!value || text_equal(value, "auto") ||
        text_list_find((TextList){words.items + 1, words.count - 1}, value) >= 0)
        return NULL;
    return text_format(pool, "with %s = %s", words.items[0], value);
}
