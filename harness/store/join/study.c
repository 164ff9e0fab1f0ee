/* Which of the study's runs compare with a user's: those on the same problems, with the same time limits. */
#include "harness/store/join/union.h"

#include <assert.h>

typedef struct {
    Pool *pool;
    NameIndex users_terms; /* the problems and limits of the user's runs */
    NameIndex problems;    /* those of the study */
    NameIndex terms;       /* likewise */
    TextList study_limits;
    Parts users;
    TextList algorithms; /* that are wanted; empty for all */
} Narrower;

static const char *limit_text(Pool *pool, const Configuration *row) {
    if (row->time_limit == 0)
        return "no time limit";
    return text_format(pool, "%.15g s %s", row->time_limit,
                       row->is_calibrated ? "calibrated" : "uncalibrated");
}

static const char *terms_key(Pool *pool, const Plan *plan, const Configuration *row) {
    return text_format(pool, "%s %s", content_key(pool, &plan->datasets[row->dataset]),
                       limit_text(pool, row));
}

/* How many of the plan's datasets pose this one's problem. `is_named` tells whether one has its name too. */
static int count_copies(Pool *pool, const Plan *plan, const PlanDataset *dataset, bool *is_named) {
    int count = 0;
    for (const PlanDataset *other = plan->datasets; other < plan->datasets + plan->dataset_count; other++)
        if (other->fingerprint == dataset->fingerprint &&
            text_equal(content_key(pool, other), content_key(pool, dataset))) {
            count++;
            *is_named |= text_equal(other->name, dataset->name);
        }
    return count;
}

static bool is_named_by_users(const Narrower *narrower, const PlanDataset *dataset, int *most_copies) {
    bool is_named = false;
    for (int i = 0; i < narrower->users.count; i++)
        *most_copies = max_int(
            *most_copies, count_copies(narrower->pool, &narrower->users.items[i].plan, dataset, &is_named));
    return is_named;
}

/* The study may have one problem under two names. The join gets it as often as the user has it, under the
   user's names first. */
static bool is_wanted(const Narrower *narrower, const Plan *study, int number) {
    const PlanDataset *dataset = &study->datasets[number];
    int wanted = 0, before = 0;
    if (is_named_by_users(narrower, dataset, &wanted))
        return true;
    for (int d = 0; d < study->dataset_count; d++) {
        const PlanDataset *other = &study->datasets[d];
        if (d != number && other->fingerprint == dataset->fingerprint)
            before += d < number || is_named_by_users(narrower, other, &wanted);
    }
    return before < wanted;
}

static void narrow_part(Narrower *narrower, Part *part) {
    Pool *pool = narrower->pool;
    const Plan whole = part->plan;
    Plan kept = {0};
    for (int d = 0; d < whole.dataset_count; d++) {
        PlanDataset dataset = whole.datasets[d];
        dataset.first_configuration = kept.configuration_count;
        names_number(pool, &narrower->problems, content_key(pool, &dataset));
        const bool is_kept = is_wanted(narrower, &whole, d);
        for (int c = whole.datasets[d].first_configuration; c < configurations_end(&whole.datasets[d]); c++) {
            Configuration row = whole.configurations[c];
            if (narrower->algorithms.count > 0 && text_list_find(narrower->algorithms, row.algorithm) < 0)
                continue;
            const char *terms = terms_key(pool, &whole, &row);
            names_number(pool, &narrower->terms, terms);
            text_list_add_once(pool, &narrower->study_limits, limit_text(pool, &row));
            if (!is_kept || names_find(&narrower->users_terms, terms) < 0)
                continue;
            row.dataset = kept.dataset_count;
            part->results.records[kept.configuration_count] = part->results.records[c];
            *PUSH(pool, kept.configurations, kept.configuration_count) = row;
        }
        dataset.configuration_count = kept.configuration_count - dataset.first_configuration;
        if (dataset.configuration_count > 0)
            *PUSH(pool, kept.datasets, kept.dataset_count) = dataset;
    }
    part->plan = kept;
}

/* An error if `is_fatal`, and else a notice. */
static void explain_unmatched(const Narrower *narrower, const Part *part, bool is_fatal, Diag *diag) {
    Pool *pool = narrower->pool;
    TextList datasets = {0}, limits = {0}, causes = {0};
    for (int c = 0; c < part->plan.configuration_count; c++) {
        const Configuration *row = &part->plan.configurations[c];
        const PlanDataset *dataset = &part->plan.datasets[row->dataset];
        if (names_find(&narrower->problems, content_key(pool, dataset)) < 0)
            text_list_add_once(pool, &datasets,
                               text_format(pool, "%s (%s)", dataset->name, dataset->formulation));
        else if (names_find(&narrower->terms, terms_key(pool, &part->plan, row)) < 0)
            text_list_add_once(pool, &limits, limit_text(pool, row));
    }
    if (datasets.count > 0)
        text_list_add(pool, &causes,
                      text_format(pool, "the study has no instance with the content and formulation of %s",
                                  text_join(pool, datasets, ", ")));
    if (limits.count > 0)
        text_list_add(
            pool, &causes,
            text_format(
                pool,
                "these runs have %s, but the study's time limits are %s; use those, with `calibrate = yes`",
                text_join(pool, limits, " or "), text_join(pool, narrower->study_limits, " and ")));
    for (int i = 0; i < causes.count; i++) {
        if (is_fatal)
            diag_error(diag, IN_FILE(part->folder), "%s", causes.items[i]);
        else
            diag_notice(diag, IN_FILE(part->folder), "some runs have nothing to compare with: %s",
                        causes.items[i]);
    }
}

static void identify_problems(Parts parts, Diag *diag) {
    for (Part *part = parts.items; part < parts.items + parts.count; part++)
        for (int d = 0; d < part->plan.dataset_count; d++)
            part->plan.datasets[d].fingerprint = dataset_content(part, &part->plan.datasets[d], diag);
}

static TextList algorithms_in(Pool *pool, Parts parts) {
    TextList names = {0};
    for (const Part *part = parts.items; part < parts.items + parts.count; part++)
        for (int c = 0; c < part->plan.configuration_count; c++)
            text_list_add_once(pool, &names, part->plan.configurations[c].algorithm);
    return names;
}

/* The names as the study spells them. */
static TextList find_algorithms(Pool *pool, Parts study, TextList names, Diag *diag) {
    const TextList known = algorithms_in(pool, study);
    TextList found = {0};
    for (int i = 0; i < names.count; i++) {
        const int number = names_choose(known, names.items[i], "algorithm of the study", NOWHERE, diag);
        assert(number < known.count);
        if (number >= 0)
            text_list_add(pool, &found, known.items[number]);
    }
    return found;
}

/* In the study a name means one algorithm, though its values may differ with the shape of the instances. */
static void unite_settings(Pool *pool, Parts study) {
    NameIndex algorithms = {0};
    TextList first_settings = {0};
    for (Part *part = study.items; part < study.items + study.count; part++)
        for (int c = 0; c < part->plan.configuration_count; c++) {
            Configuration *row = &part->plan.configurations[c];
            const int number = names_number(pool, &algorithms, row->algorithm);
            if (number == first_settings.count)
                text_list_add(pool, &first_settings, row->origin.settings);
            row->origin.settings = first_settings.items[number];
        }
}

bool narrow_study(Pool *pool, Parts *study, TextList algorithms, Parts users, Diag *diag) {
    const int errors_before = diag->errors;
    Narrower narrower = {
        .pool = pool, .users = users, .algorithms = find_algorithms(pool, *study, algorithms, diag)};
    if (diag->errors > errors_before)
        return false;
    identify_problems(users, diag);
    identify_problems(*study, diag);
    for (const Part *part = users.items; part < users.items + users.count; part++)
        for (int c = 0; c < part->plan.configuration_count; c++)
            names_number(pool, &narrower.users_terms,
                         terms_key(pool, &part->plan, &part->plan.configurations[c]));
    const int count = study->count;
    study->count = 0;
    for (int i = 0; i < count; i++) {
        narrow_part(&narrower, &study->items[i]);
        if (study->items[i].plan.dataset_count > 0)
            study->items[study->count++] = study->items[i];
    }
    unite_settings(pool, *study);
    for (int i = 0; i < users.count; i++)
        explain_unmatched(&narrower, &users.items[i], study->count == 0, diag);
    const TextList joined = algorithms_in(pool, *study);
    for (int i = 0; study->count > 0 && i < narrower.algorithms.count; i++)
        if (text_list_find(joined, narrower.algorithms.items[i]) < 0)
            diag_notice(diag, NOWHERE,
                        "the study has no runs of %s on these instances with these time limits",
                        narrower.algorithms.items[i]);
    return diag->errors == errors_before;
}
