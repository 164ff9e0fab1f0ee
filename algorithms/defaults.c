/* Tuned defaults. Each file of algorithms/defaults is the tuning/races.csv of the experiment of that name in
 * experiments/tuned. */
#include "algorithms/direct/neighbourhoods/makers.h"
#include "support/csv_reader.h"
#include "support/embedded.h"

const char *problem_shape(const Problem *problem) {
    return landscape_maker_for(problem)->shape(problem);
}

static const char *tuned_parameters(Pool *pool, const Algorithm *algorithm, const char *shape) {
    static const CsvColumn columns[] = {{.name = "algorithm", .required = true},
                                        {.name = "parameters", .required = true}};
    for (const EmbeddedFile *file = DEFAULTS_FILES; file->path; file++) {
        CsvTable table = CSV_TABLE(file->path, columns);
        if (text_has_suffix(file->path, text_format(pool, "/%s.csv", shape)))
            csv_read(pool, (const char *)file->bytes, &table, &(Diag){0});
        for (int i = 0; i < table.count; i++)
            if (text_equal(table.rows[i].cells[0], algorithm->name))
                return table.rows[i].cells[1];
    }
    return "";
}

void algorithm_fill_defaults(const Algorithm *algorithm, const Problem *problem, Parameters *parameters) {
    Pool pool = {0};
    const char *tuned = NULL;
    for (int i = 0; i < parameters->count; i++) {
        const Option *option = &parameters->options[i];
        if (parameters->values[i] != OPTION_AUTO || !option->tuned)
            continue;
        if (!tuned)
            tuned = tuned_parameters(&pool, algorithm, problem_shape(problem));
        const char *value = parameter_in(&pool, tuned, option->name);
        if (value)
            parameters_set(parameters, (Field){value, option->name, NOWHERE}, &(Diag){0});
    }
    pool_free(&pool);
}
