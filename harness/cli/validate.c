#include "harness/cli/command.h"
#include "support/compressed.h"

#include <inttypes.h>

static const Flag FLAGS[] = {FORMULATION_FLAG, ENCODING_FLAG, WEIGHT_FLAG};

int print_verdict(const Problem *problem, const Verdict *verdict) {
    for (int i = 0; i < verdict->explanations.count; i++)
        printf("violation: %s\n", verdict->explanations.items[i]);
    printf("formulation: %s\nviolations: %" PRId64 "\nunplaced: %d\ncost: %s\n", problem->formulation,
           verdict->violations, verdict->score.unplaced,
           cost_text(verdict->score.cost, problem->decimals).text);
    for (int i = 0; i < verdict->remarks.count; i++)
        puts(verdict->remarks.items[i]);
    for (const CostTerm *term = verdict->terms.items; term < verdict->terms.items + verdict->terms.count;
         term++)
        if (term->is_weighted)
            printf("%s: %s\n", term->name, cost_text(term->cost, problem->decimals).text);
    if (verdict->violations > 0)
        return EXIT_BROKEN;
    return EXIT_DONE;
}

static int run(const Arguments *arguments) {
    Problem *problem = load_first_operand(arguments);
    Source text;
    Verdict verdict;
    const bool read =
        problem &&
        file_read_decompressed(arguments->pool, arguments->operands.items[1], &text, arguments->diag) &&
        problem->kind->judge(arguments->pool, problem, &text, true, &verdict, arguments->diag);
    int status = EXIT_ERROR;
    if (read)
        status = print_verdict(problem, &verdict);
    problem_free(problem);
    return status;
}

const Command VALIDATE_COMMAND = {.name = "validate",
                                  .operands = "DATASET SOLUTION",
                                  .summary = "Score a timetable, and name each violation",
                                  .least_operands = 2,
                                  .most_operands = 2,
                                  .flags = FLAGS,
                                  .flag_count = COUNT(FLAGS),
                                  .run = run};
