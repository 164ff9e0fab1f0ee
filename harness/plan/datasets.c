#include "harness/plan/datasets.h"

#include "algorithms/fact_names.h"
#include "harness/experiment/published.h"
#include "support/compressed.h"
#include "support/hash.h"
#include "support/plain.h"

DatasetPlanner dataset_planner_new(Pool *pool, Pool *files_pool, const Experiment *experiment, Diag *diag) {
    DatasetPlanner planner = {pool, files_pool, experiment, diag,
                              .catalogue = catalogue_load(pool, NULL, diag)};
    if (experiment->best_known_path)
        planner.own_best_known = catalogue_load(pool, experiment->best_known_path, diag);
    return planner;
}

static void find_best_known(DatasetPlanner *planner, PlanDataset *dataset, Origin origin) {
    const CatalogueMatch known =
        catalogue_find(planner->catalogue, dataset->name, dataset->formulation, dataset->fingerprint);
    const CatalogueEntry *own =
        catalogue_find(planner->own_best_known, dataset->name, dataset->formulation, dataset->fingerprint)
            .entry;
    if (known.namesake && known.entry)
        diag_notice(planner->diag, origin,
                    "'%s' is not the public instance of that name but %s, and gets that one's figures",
                    dataset->name, known.entry->instance);
    else if (known.namesake)
        diag_notice(
            planner->diag, origin,
            "'%s' differs from the public instance of that name in %s, so it gets no published figures",
            dataset->name, known.namesake->set);
    /* A user's copy of the public figure is not about this dataset either. */
    if (own && known.namesake && own->best_known == known.namesake->best_known)
        own = NULL;
    if (known.entry && !known.entry->fingerprint)
        text_list_add(planner->pool, &planner->unchecked, dataset->name);
    if (own && dataset->best_known == NO_BEST_KNOWN)
        dataset->best_known = own->best_known;
    if (known.entry && dataset->best_known == NO_BEST_KNOWN)
        dataset->best_known = known.entry->best_known;
    if (known.entry) {
        dataset->lower_bound = known.entry->lower_bound;
        dataset->public_name = known.entry->instance;
    }
    if (known.entry && text_equal(dataset->family, "by_set"))
        dataset->family = known.entry->set;
    if (planner->experiment->best_known_path && !own && dataset->best_known == NO_BEST_KNOWN)
        text_list_add(planner->pool, &planner->without_best_known,
                      text_format(planner->pool, "%s (%s)", dataset->name, dataset->formulation));
}

static bool read_files(DatasetPlanner *planner, const DatasetSpec *spec, DatasetFiles *files) {
    if (spec->path)
        return dataset_read(planner->files_pool, spec->path, files, planner->diag);
    GeneratedDataset faculty;
    if (!spec->problem->generate(planner->files_pool, spec->size, &faculty, planner->diag))
        return false;
    *files = faculty.files;
    return true;
}

/* An external program gets the dataset unpacked, and a workbook as a folder of CSV files. */
static const char *name_for_copy(Pool *pool, const DatasetSpec *spec, const DatasetFiles *files) {
    if (!spec->path)
        return text_slug(pool, spec->name);
    if (files->is_folder)
        return dataset_name(pool, spec->path);
    return path_decompressed(pool, path_name(pool, files->files[0].path));
}

Cost problem_least_weight(const Problem *problem) {
    enum { ONE = 100 };
    const FactTable *facts = problem_facts(problem);
    if (!problem->instance)
        return ONE;
    Cost least = 0;
    for (int term = 0; term < facts->term_count; term++) {
        const Cost weight = facts->weight(problem->data, term);
        if (weight > 0 && (least == 0 || weight < least))
            least = weight;
    }
    if (least > 0)
        return least;
    return ONE;
}

static void describe(Pool *pool, const Problem *problem, PlanDataset *dataset) {
    dataset->hash = dataset_hash(&dataset->files);
    dataset->copy = text_format(pool, COPIES "%s-" HASH_FORMAT "%s", text_slug(pool, dataset->name),
                                dataset->hash, problem->dataset_ending);
    dataset->timetable_ending = problem->timetable_ending;
    dataset->formulation = problem->formulation;
    dataset->weights = text_format(pool, "%s", problem->other_weights);
    dataset->events = problem->events;
    dataset->shape = problem_shape(problem);
    dataset->cost_ceiling = problem->cost_ceiling;
    dataset->decimals = problem->decimals;
    dataset->least_weight = problem_least_weight(problem);
    dataset->fingerprint = problem->kind->fingerprint(problem);
    dataset->costs_vary_widely = problem->kind->costs_vary_widely;
    if (problem->start)
        dataset->start_hash = hash_bytes(0, problem->start, problem->timetable_size);
}

Problem *dataset_planner_load(DatasetPlanner *planner, const DatasetSpec *spec, PlanDataset *dataset) {
    Diag *diag = planner->diag;
    *dataset = (PlanDataset){.name = spec->name,
                             .family = spec->family,
                             .encoding = text_or(spec->options.encoding, ""),
                             .best_known = spec->best_known,
                             .lower_bound = NO_BEST_KNOWN,
                             .public_name = "",
                             .label = text_or(spec->label, spec->name)};
    const char *start = spec->options.start;
    if (!read_files(planner, spec, &dataset->files) ||
        (start && !file_read_decompressed(planner->files_pool, start, &dataset->start, diag)))
        return NULL;
    dataset->file_name = name_for_copy(planner->pool, spec, &dataset->files);
    /* A generated dataset has nothing that its user could mend, but its start may. */
    const bool hid_notices = diag->hides_notices;
    diag->hides_notices |= !spec->path && !start;
    Problem *problem = problem_parse(&dataset->files, spec->options, diag);
    diag->hides_notices = hid_notices;
    if (!problem || !problem->kind->check_solvable(problem, diag)) {
        problem_free(problem);
        return NULL;
    }
    describe(planner->pool, problem, dataset);
    /* Nothing that is published or listed by name is about a cost with other weights. */
    if (!*dataset->weights)
        find_best_known(planner, dataset, spec->options.origin);
    if (text_equal(dataset->family, "by_set"))
        dataset->family = "other";
    return problem;
}

void dataset_planner_end(const DatasetPlanner *planner) {
    const Experiment *experiment = planner->experiment;
    if (planner->unchecked.count > 0)
        diag_notice(planner->diag, IN_FILE(experiment->path),
                    "the published figures of %s go by name, and their content is unchecked",
                    text_join(planner->pool, planner->unchecked, ", "));
    if (planner->without_best_known.count > 0)
        diag_notice(planner->diag, IN_FILE(experiment->best_known_path),
                    "no row gives a best known cost for %s",
                    text_join(planner->pool, planner->without_best_known, ", "));
}
