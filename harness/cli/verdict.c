#include "harness/cli/verdict.h"

#include "harness/cli/command.h"
#include "model/evaluator.h"
#include "model/violations.h"

#include <inttypes.h>

static void print_violation(void *context, const Violation *violation) {
    (void)context;
    printf("violation: %s", violation->text);
    printf(violation->count > 1 ? " (counts %d)\n" : "\n", violation->count);
}

int print_verdict(const Instance *instance, const Timetable *timetable, bool explain) {
    const int64_t violations = violations_find(instance, timetable, explain ? print_violation : NULL, NULL);
    const Evaluation evaluation = evaluate(instance, timetable);
    const int decimals = formulation_decimals(&instance->formulation);
    printf("formulation: %s\nviolations: %" PRId64 "\nunplaced: %d\ncost: %s\n", instance->formulation.name,
           violations, evaluation.score.unplaced, cost_text(evaluation.score.cost, decimals).text);
    printf("distance_to_feasibility: %" PRId64 "\n", distance_to_feasibility(instance, timetable));
    if (instance->post_enrolment)
        printf("legal: %s\n", violations == evaluation.score.unplaced ? "yes" : "no");
    for (int term = 0; term < TERM_COUNT; term++)
        if (instance->formulation.weights[term] != 0)
            printf("%s: %s\n", TERM_NAMES[term], cost_text(evaluation.terms[term], decimals).text);
    return violations > 0 ? EXIT_BROKEN : EXIT_DONE;
}
