/* Which datasets of the parts are one dataset of the join. */
#include "harness/store/join/union.h"

#include "support/hash.h"

#include <assert.h>
#include <string.h>

typedef struct {
    Pool *pool;
    Diag *diag;
    Plan *plan;
    const Part **owners;
    int owner_count;
    NameIndex names, contents;
    TextList not_held_out;
} Matcher;

/* As this release reads the copy, since two releases may have read one file differently. */
uint64_t dataset_content(const Part *part, const PlanDataset *dataset, Diag *diag) {
    if (!results_has_dataset(part->folder, dataset))
        return dataset->fingerprint;
    Problem *problem = results_dataset(part->folder, dataset, diag);
    uint64_t fingerprint = 0;
    if (problem)
        fingerprint = problem->kind->fingerprint(problem);
    problem_free(problem);
    return fingerprint;
}

static void refuse_namesake(const Matcher *matcher, const Part *part, const PlanDataset *dataset,
                            int namesake) {
    assert(matcher->owners);
    const PlanDataset *first = &matcher->plan->datasets[namesake];
    if (!text_equal(first->formulation, dataset->formulation))
        diag_error(matcher->diag, IN_FILE(part->folder),
                   "the dataset '%s' has the formulation %s here, but %s in %s; such costs do not compare",
                   dataset->name, dataset->formulation, first->formulation,
                   matcher->owners[namesake]->folder);
    else if (!text_equal(first->weights, dataset->weights) || first->start_hash != dataset->start_hash)
        diag_error(matcher->diag, IN_FILE(part->folder),
                   "the dataset '%s' has %s here than in %s, so their runs are not pooled; run it under "
                   "another name",
                   dataset->name,
                   first->start_hash != dataset->start_hash ? "another start" : "other weights",
                   matcher->owners[namesake]->folder);
    else
        diag_error(
            matcher->diag, IN_FILE(part->folder),
            "the dataset '%s' differs in content from the one of that name in %s; run both experiments on "
            "one version of it, or under two names",
            dataset->name, matcher->owners[namesake]->folder);
}

const char *content_key(Pool *pool, const PlanDataset *dataset) {
    return text_format(pool, HASH_FORMAT " %s " HASH_FORMAT, dataset->fingerprint, dataset->formulation,
                       dataset->start_hash);
}

static bool is_matched(const Part *part, int number) {
    for (int d = 0; d < part->plan.dataset_count; d++)
        if (part->joined_datasets[d] == number)
            return true;
    return false;
}

/* A part may hold one problem under several names, and then each takes another of the join's. */
static int match_by_content(const Matcher *matcher, const Part *part, const PlanDataset *dataset) {
    const int first = names_find(&matcher->contents, content_key(matcher->pool, dataset));
    for (int number = first; first >= 0 && number < matcher->plan->dataset_count; number++) {
        const PlanDataset *joined = &matcher->plan->datasets[number];
        const bool is_same =
            joined->fingerprint == dataset->fingerprint &&
            text_equal(content_key(matcher->pool, joined), content_key(matcher->pool, dataset));
        if (is_same && !is_matched(part, number))
            return number;
    }
    return -1;
}

static int add_dataset(Matcher *matcher, const Part *part, const PlanDataset *dataset) {
    const int number = matcher->plan->dataset_count;
    const char *content = content_key(matcher->pool, dataset);
    names_add(matcher->pool, &matcher->names, dataset->name, number);
    if (names_find(&matcher->contents, content) < 0)
        names_add(matcher->pool, &matcher->contents, content, number);
    *PUSH(matcher->pool, matcher->plan->datasets, matcher->plan->dataset_count) = *dataset;
    *PUSH(matcher->pool, matcher->owners, matcher->owner_count) = part;
    return number;
}

/* The public instance's own name comes first, and then the alphabet decides. */
static bool has_better_name(const PlanDataset *one, const PlanDataset *other) {
    const bool is_public = text_equal(one->name, one->public_name);
    if (is_public != text_equal(other->name, other->public_name))
        return is_public;
    return strcmp(one->name, other->name) < 0;
}

/* What anybody trained on is never called held out, and either says more than another family's name. */
static int rank_of_family(const char *family) {
    if (strcasestr(family, "train"))
        return 0;
    if (text_equal(family, "held-out"))
        return 1;
    if (*family)
        return 2;
    return 3;
}

/* These choices do not depend on the order of the parts. */
static void choose_names(Matcher *matcher, int number, const PlanDataset *dataset) {
    PlanDataset *joined = &matcher->plan->datasets[number];
    const int owner = names_find(&matcher->names, dataset->name);
    if (has_better_name(dataset, joined) && (owner < 0 || owner == number)) {
        if (owner < 0)
            names_add(matcher->pool, &matcher->names, dataset->name, number);
        joined->name = dataset->name;
        joined->label = dataset->label;
    } else if (text_equal(dataset->name, joined->name) && !text_equal(dataset->label, dataset->name) &&
               (text_equal(joined->label, joined->name) || strcmp(dataset->label, joined->label) < 0)) {
        joined->label = dataset->label;
    }
    const int own = rank_of_family(dataset->family), other = rank_of_family(joined->family);
    if (own + other == 1)
        text_list_add_once(matcher->pool, &matcher->not_held_out, joined->name);
    if (own < other || (own == other && strcmp(dataset->family, joined->family) < 0))
        joined->family = dataset->family;
}

/* What one part knows of the dataset and an earlier one does not. */
static void complete(Matcher *matcher, int number, const Part *part, const PlanDataset *dataset) {
    PlanDataset *joined = &matcher->plan->datasets[number];
    if (joined->best_known == NO_BEST_KNOWN ||
        (dataset->best_known != NO_BEST_KNOWN && dataset->best_known < joined->best_known))
        joined->best_known = dataset->best_known;
    if (dataset->lower_bound > joined->lower_bound)
        joined->lower_bound = dataset->lower_bound;
    if (joined->least_weight == 0)
        joined->least_weight = dataset->least_weight;
    if (!*joined->public_name)
        joined->public_name = dataset->public_name;
    if (results_has_dataset(matcher->owners[number]->folder, joined) ||
        !results_has_dataset(part->folder, dataset))
        return;
    matcher->owners[number] = part;
    joined->copy = dataset->copy;
    joined->hash = dataset->hash;
    joined->encoding = dataset->encoding;
    joined->weights = dataset->weights;
    joined->sheet_rules = dataset->sheet_rules;
}

static void match_part(Matcher *matcher, Part *part) {
    part->joined_datasets = NEW(matcher->pool, int, part->plan.dataset_count);
    for (int d = 0; d < part->plan.dataset_count; d++) {
        PlanDataset *dataset = &part->plan.datasets[d];
        dataset->fingerprint = dataset_content(part, dataset, matcher->diag);
        const int namesake = names_find(&matcher->names, dataset->name);
        const bool is_same =
            namesake >= 0 && text_equal(content_key(matcher->pool, dataset),
                                        content_key(matcher->pool, &matcher->plan->datasets[namesake]));
        if (is_same)
            part->joined_datasets[d] = namesake;
        else
            part->joined_datasets[d] = -1;
    }
    TextList renamed = {0};
    for (int d = 0; d < part->plan.dataset_count; d++) {
        const PlanDataset *dataset = &part->plan.datasets[d];
        const int namesake = names_find(&matcher->names, dataset->name);
        int number = part->joined_datasets[d];
        if (part->joined_datasets[d] < 0)
            number = match_by_content(matcher, part, dataset);
        if (number < 0 && namesake >= 0) {
            refuse_namesake(matcher, part, dataset, namesake);
            continue;
        }
        if (number < 0)
            number = add_dataset(matcher, part, dataset);
        else if (number != namesake)
            text_list_add(
                matcher->pool, &renamed,
                text_format(matcher->pool, "%s is %s", dataset->name, matcher->plan->datasets[number].name));
        choose_names(matcher, number, dataset);
        complete(matcher, number, part, dataset);
        part->joined_datasets[d] = number;
    }
    if (renamed.count > 0)
        diag_notice(matcher->diag, IN_FILE(part->folder),
                    "by their content, datasets of this folder are those of an earlier one, and each pair "
                    "takes one name: %s",
                    text_join(matcher->pool, renamed, ", "));
}

bool unite_datasets(Pool *pool, Parts parts, Plan *plan, const Part ***owners, Diag *diag) {
    const int errors_before = diag->errors;
    Matcher matcher = {.pool = pool, .diag = diag, .plan = plan};
    for (int i = 0; i < parts.count; i++)
        match_part(&matcher, &parts.items[i]);
    if (matcher.not_held_out.count > 0)
        diag_notice(diag, NOWHERE,
                    "one folder holds out what another trains on, so the join counts it as training: %s",
                    text_join(pool, matcher.not_held_out, ", "));
    *owners = matcher.owners;
    return diag->errors == errors_before;
}
