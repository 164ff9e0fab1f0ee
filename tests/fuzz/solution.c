/* Solutions in each form, and scoring and showing whatever they hold. */
#include "harness/report/export/week_page.h"
#include "tests/fuzz/exercise.h"

static void exercise_solution(const char *dataset, const char *formulation, const uint8_t *data,
                              size_t size) {
    Pool pool = {0};
    Problem *problem = problem_load(
        dataset, (DatasetOptions){.formulation = formulation, .encoding = NULL, .origin = NOWHERE},
        &(Diag){0});
    const Source source = fuzz_source(&pool, data, size);
    if (!problem)
        abort();
    Buffer page;
    put_week_page(buffer_open(&page), problem, &source, "fuzz", (TextList){0}, &(Diag){0});
    buffer_close(&page, &pool);
    problem_free(problem);
    pool_free(&pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise_solution("tests/fixtures/college", NULL, data, size);
    exercise_solution("tests/fixtures/campus.ectt", size % 2 ? "UD4" : "UD5", data, size);
    exercise_solution("tests/fixtures/school.tim", NULL, data, size);
    exercise_solution("tests/fixtures/term.xml", NULL, data, size);
    return 0;
}
