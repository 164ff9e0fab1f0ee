#include "model/weekly/problem.h"

#include "model/weekly/evaluator.h"
#include "model/weekly/formats/readers.h"
#include "model/weekly/formats/timetable_file.h"
#include "model/weekly/incremental/priced_terms.h"
#include "model/weekly/spare_labs.h"
#include "model/weekly/terms.h"
#include "model/weekly/violations.h"
#include "model/weights.h"
#include "support/compressed.h"

#include <inttypes.h>
#include <string.h>

Problem weekly_problem(Instance *instance) {
    return (Problem){.kind = &WEEKLY_PROBLEM,
                     .data = instance,
                     .instance = instance,
                     .formulation = instance->formulation.name,
                     .dataset_ending = "",
                     .timetable_ending = "csv",
                     .events = instance->event_count,
                     .decimals = formulation_decimals(&instance->formulation),
                     .decisions = instance->event_count,
                     .timetable_size = (size_t)instance->event_count * sizeof(Place),
                     .cost_ceiling = cost_ceiling(instance),
                     .other_weights = ""};
}

static bool check_data_for_terms(const Instance *instance, const char *path, Diag *diag) {
    for (Term term = 0; instance->lacks_extended_data && term < TERM_COUNT; term++)
        if (TERMS[term].needs_extended_data && instance->formulation.weights[term] != 0)
            return diag_error(diag, IN_FILE(path), "the term %s needs the extra data of an .ectt file",
                              TERMS[term].name);
    return true;
}

static bool load(Problem *problem, const DatasetFiles *files, DatasetOptions options, Diag *diag) {
    Instance *instance = instance_parse(files, options, diag);
    if (!instance)
        return false;
    const WeightRules rules = {&WEEKLY_FACTS, LARGEST_WEIGHT, .are_whole = false};
    const char *other_weights =
        weights_apply(&instance->pool, rules, options, instance->formulation.weights, diag);
    if (!other_weights || !check_data_for_terms(instance, files->files[0].path, diag)) {
        instance_free(instance);
        return false;
    }
    *problem = weekly_problem(instance);
    problem->other_weights = other_weights;
    if (instance->post_enrolment) {
        problem->dataset_ending = ".tim";
        problem->timetable_ending = "sln";
    } else if (instance->curriculum_based) {
        const char *path = path_decompressed(&instance->pool, files->files[0].path);
        if (text_has_suffix(path, ".ectt"))
            problem->dataset_ending = ".ectt";
        else
            problem->dataset_ending = ".ctt";
        if (text_has_suffix(path, ".xml"))
            problem->dataset_ending = ".xml";
        problem->timetable_ending = "sol";
    }
    return true;
}

static void release(Problem *problem) {
    instance_free(problem->data);
}

static bool check_solvable(const Problem *problem, Diag *diag) {
    return check_terms_are_priced(terms_weighed(problem->instance), TERMS_OF_THE_ENGINE, diag) &&
           instance_check_solvable(problem->instance, diag);
}

static uint64_t fingerprint(const Problem *problem) {
    return instance_fingerprint(problem->instance);
}

static char *write_timetable(Pool *pool, const Problem *problem, const void *timetable,
                             WriteOptions options) {
    Place *places = memcpy(pool_alloc(pool, 1, problem->timetable_size), timetable, problem->timetable_size);
    if (options.may_change_rooms)
        spare_labs(problem->instance, places);
    return timetable_text(pool, problem->instance, &(Timetable){.places = places}, options.as_csv);
}

typedef struct {
    Pool *pool;
    Verdict *verdict;
    bool explains;
} Listener;

static void note_violation(void *context, const Violation *violation) {
    const Listener *listener = context;
    Verdict *verdict = listener->verdict;
    if (!violation->is_unplaced && !verdict->first_fault)
        verdict->first_fault = text_format(listener->pool, "%s", violation->text);
    if (listener->explains)
        text_list_add(listener->pool, &verdict->explanations,
                      text_format(listener->pool, violation->count > 1 ? "%s (counts %d)" : "%s",
                                  violation->text, violation->count));
}

bool weekly_judge(Pool *pool, const Problem *problem, const Source *text, bool explains, Verdict *verdict,
                  Diag *diag) {
    const Instance *instance = problem->instance;
    Timetable timetable;
    if (!timetable_parse(pool, instance, text, &timetable, diag))
        return false;
    const Evaluation evaluation = evaluate(instance, &timetable);
    *verdict = (Verdict){.score = evaluation.score,
                         .terms = {NEW(pool, CostTerm, TERM_COUNT), TERM_COUNT},
                         .text = timetable_text(pool, instance, &timetable, false),
                         .is_empty = timetable.lines_used == 0};
    verdict->violations =
        violations_find(instance, &timetable, note_violation, &(Listener){pool, verdict, explains});
    for (int term = 0; term < TERM_COUNT; term++)
        verdict->terms.items[term] =
            (CostTerm){TERMS[term].name, instance->formulation.weights[term] != 0, evaluation.terms[term]};
    verdict->distance_to_feasibility = distance_to_feasibility(instance, &timetable);
    text_list_add(pool, &verdict->remarks,
                  text_format(pool, "distance_to_feasibility: %" PRId64, verdict->distance_to_feasibility));
    if (instance->post_enrolment)
        text_list_add(pool, &verdict->remarks, verdict->first_fault ? "legal: no" : "legal: yes");
    return true;
}

static bool read_start(const Problem *problem, const Source *text, void *start, Diag *diag) {
    Pool pool = {0};
    Timetable timetable;
    bool is_read = timetable_parse(&pool, problem->instance, text, &timetable, diag);
    if (is_read && timetable.stranger)
        is_read = diag_error(diag, IN_FILE(text->path), "this start belongs to another instance: %s",
                             timetable.stranger);
    else if (is_read && timetable.lines_used == 0)
        is_read = diag_error(diag, IN_FILE(text->path), "this start has no usable line");
    if (is_read)
        memcpy(start, timetable.places, problem->timetable_size);
    pool_free(&pool);
    return is_read;
}

const ProblemKind WEEKLY_PROBLEM = {"weekly",
                                    formulation_names,
                                    NULL,
                                    load,
                                    release,
                                    check_solvable,
                                    fingerprint,
                                    write_timetable,
                                    weekly_judge,
                                    weekly_features,
                                    weekly_describe,
                                    weekly_view,
                                    generate_faculty,
                                    false,
                                    read_start};
