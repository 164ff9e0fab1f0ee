/* The Python process's side of python_run. */
#include "harness/execute/python/binding.h"
#include "harness/execute/python/python_run.h"
#include "harness/sources/python_file.h"
#include "support/interrupt.h"

#include <gsl/gsl_errno.h>
#include <string.h>

/* The process makes one run, and an Algorithm's functions have no context of their own. */
static void (*improve_in_python)(Binding *binding);
static double time_limit;

static void improve(Landscape *landscape) {
    Binding binding = binding_new(landscape, time_limit);
    improve_in_python(&binding);
}

static void run(Search *search) {
    direct_search(search, (DirectMethod){.improve = improve, .moves = search->values[0]});
}

static bool write_answer(const char *path, const Problem *problem, const TimedRun *timed) {
    FILE *out = fopen(path, "we");
    if (!out)
        return false;
    fwrite(timed, sizeof *timed, 1, out);
    fwrite(timed->milestones, sizeof(Milestone), (size_t)timed->milestone_count, out);
    fwrite(timed->timetable, 1, problem->timetable_size, out);
    const char *const *const texts[] = ANSWERED_TEXTS(timed);
    for (int i = 0; i < COUNT(texts); i++)
        fwrite(*texts[i], 1, strlen(*texts[i]) + 1, out);
    const bool has_failed = ferror(out);
    return fclose(out) == 0 && !has_failed;
}

static const char *unless_empty(const char *word) {
    if (*word)
        return word;
    return NULL;
}

bool binding_main(const char *const *words, void (*improve_solution)(Binding *binding)) {
    Diag diag = {.stream = stderr, .hides_notices = true};
    const DatasetOptions options = {.formulation = unless_empty(words[WORD_FORMULATION]),
                                    .encoding = unless_empty(words[WORD_ENCODING]),
                                    .sheet_rules = (SheetRules)strtol(words[WORD_SHEET_RULES], NULL, 10),
                                    .weights = words[WORD_WEIGHTS],
                                    .start = unless_empty(words[WORD_START])};
    gsl_set_error_handler_off();
    Problem *problem = problem_load(words[WORD_DATASET], options, &diag);
    if (!problem)
        return false;
    Pool pool = {0};
    Algorithm algorithm =
        *python_descriptor(&pool, unless_empty(words[WORD_LANDSCAPE]), words[WORD_OWN_NAMES]);
    algorithm.run = run;
    Parameters parameters = algorithm_defaults(&algorithm);
    for (const Option *option = algorithm.options; option < algorithm.options + algorithm.option_count;
         option++) {
        const char *value = parameter_in(&pool, words[WORD_PARAMETERS], option->name);
        if (value)
            parameters_set(&parameters, (Field){value, option->name, NOWHERE}, &diag);
    }
    improve_in_python = improve_solution;
    time_limit = strtod(words[WORD_TIME_LIMIT], NULL);
    interrupt_catch();
    const TimedRun timed =
        run_timed(&pool, problem, &algorithm, &parameters, strtoll(words[WORD_SEED], NULL, 10),
                  (Limits){.seconds = time_limit, .keeps_curves = *words[WORD_CURVES]});
    const bool is_written = write_answer(words[WORD_ANSWER], problem, &timed);
    pool_free(&pool);
    problem_free(problem);
    return is_written;
}
