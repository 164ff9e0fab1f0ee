#include "harness/store/reuse.h"

#include "support/hash.h"
#include "support/plain.h"

/* Format 1 stored no fingerprints, and its release read some CSV folders otherwise. */
static bool reads_as_before(const PlanDataset *dataset) {
    if (!dataset->files.is_folder)
        return true;
    DatasetOptions options = plan_dataset_options(dataset);
    options.sheet_rules = SHEETS_OF_FORMAT_1;
    Problem *problem = problem_parse(&dataset->files, options, &(Diag){0});
    const bool same = problem && problem->kind->fingerprint(problem) == dataset->fingerprint;
    problem_free(problem);
    return same;
}

void reuse_other_builds(Pool *pool, Plan *plan, const Results *results) {
    for (const PlanDataset *dataset = plan->datasets; dataset < plan->datasets + plan->dataset_count;
         dataset++) {
        const TextList makers[] = {results->other_codes,
                                   results->other_builds.count > 0 && reads_as_before(dataset)
                                       ? results->other_builds
                                       : (TextList){0}};
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
            for (int is_build = 0; is_build < COUNT(makers); is_build++)
                for (int i = 0; i < makers[is_build].count; i++) {
                    const char *key = text_format(pool, HASH_FORMAT,
                                                  configuration_key(dataset, &plan->configurations[c],
                                                                    makers[is_build].items[i], is_build));
                    if (names_find(&results->other_keys, key) >= 0)
                        text_list_add(pool, &plan->configurations[c].earlier_keys, key);
                }
    }
}

static bool has_what_is_asked(Pool *pool, const Configuration *old, const Configuration *row) {
    const TextList pairs = text_split(pool, row->asked, " ");
    for (int i = 0; i < pairs.count; i++) {
        const TextList pair = text_split(pool, pairs.items[i], "=");
        const char *stored = parameter_in(pool, old->parameters, pair.items[0]);
        const bool is_default =
            text_equal(pair.items[1], "auto") || (!stored && text_equal(pairs.items[i], "finish=descent"));
        if (!is_default && !(stored && text_equal(stored, pair.items[1])))
            return false;
    }
    return true;
}

/* A seed derives from the dataset, the algorithm and the settings that are not defaults. */
void reuse_earlier_defaults(Pool *pool, Plan *plan, const Results *stored) {
    NameIndex seeds = {0};
    for (int c = 0; c < stored->plan->configuration_count; c++) {
        const Configuration *old = &stored->plan->configurations[c];
        const char *name = text_format(pool, "%s %" PRId64 " %g %s", old->type, stored->records[c]->seed,
                                       old->time_limit, old->varied);
        if (stored->records[c]->status != STATUS_MISSING && names_find(&seeds, name) < 0)
            names_add(pool, &seeds, name, c);
    }
    for (Configuration *row = plan->configurations; row < plan->configurations + plan->configuration_count;
         row++) {
        const int found = names_find(&seeds, text_format(pool, "%s %" PRId64 " %g %s", row->type,
                                                         run_seed(row, 1), row->time_limit, row->varied));
        if (found < 0 || !row->descriptor || !row->descriptor->any_problem ||
            !has_what_is_asked(pool, &stored->plan->configurations[found], row))
            continue;
        row->parameters = text_format(pool, "%s", stored->plan->configurations[found].parameters);
        row->key = configuration_key(&plan->datasets[row->dataset], row, row->code, false);
    }
}

typedef enum {
    OTHER_CODE,
    OTHER_SEED,
    OTHER_DATASET,
    OTHER_SETTINGS,
    NOT_PLANNED,
    OTHER_CURVES,
    REASON_COUNT
} Reason;

static const char *const REASONS[REASON_COUNT] = {
    "another build or version of their algorithm made them; --reuse keeps them",
    "the seed, or the way that their dataset is read, has changed",
    "their dataset or its formulation has changed, or its weights or its start",
    "their parameters or time limit are no longer asked for",
    "their dataset or algorithm is no longer in the experiment",
    "the key `curves` has changed"};

static const char *name_of(Pool *pool, const Plan *plan, const Configuration *row, bool with_settings) {
    const char *name = text_format(pool, "%s\n%s", plan->datasets[row->dataset].name, row->algorithm);
    if (!with_settings)
        return name;
    return text_format(pool, "%s\n%s\n%g %d %d", name, row->parameters, row->time_limit, row->most_builds,
                       row->is_calibrated);
}

static Reason reason_for(Pool *pool, const Plan *stored, const Configuration *old, const Record *record,
                         const Plan *plan, const NameIndex *planned) {
    const int alike = names_find(planned, name_of(pool, stored, old, true));
    if (alike < 0 && names_find(planned, name_of(pool, stored, old, false)) < 0)
        return NOT_PLANNED;
    if (alike < 0)
        return OTHER_SETTINGS;
    const Configuration *row = &plan->configurations[alike];
    const PlanDataset *before = &stored->datasets[old->dataset], *now = &plan->datasets[row->dataset];
    if (before->hash != now->hash || !text_equal(before->formulation, now->formulation) ||
        !text_equal(before->encoding, now->encoding) || !text_equal(before->weights, now->weights) ||
        before->start_hash != now->start_hash)
        return OTHER_DATASET;
    if (text_equal(record->code, row->code) && record->has_curves != row->keeps_curves &&
        run_seed(row, record->repetition) == record->seed)
        return OTHER_CURVES;
    if (run_seed(row, record->repetition) == record->seed &&
        (!before->fingerprint || before->fingerprint == now->fingerprint))
        return OTHER_CODE;
    return OTHER_SEED;
}

static NameIndex index_plan(Pool *pool, const Plan *plan) {
    NameIndex planned = {0};
    for (int c = 0; c < plan->configuration_count; c++) {
        const Configuration *row = &plan->configurations[c];
        const char *names[] = {name_of(pool, plan, row, true), name_of(pool, plan, row, false),
                               text_format(pool, HASH_FORMAT, row->key)};
        for (int i = 0; i < COUNT(names) + row->earlier_keys.count; i++) {
            const char *name = i < COUNT(names) ? names[i] : row->earlier_keys.items[i - COUNT(names)];
            if (names_find(&planned, name) < 0)
                names_add(pool, &planned, name, c);
        }
    }
    return planned;
}

void announce_set_aside(const Results *stored, const Plan *plan, Diag *diag) {
    Pool pool = {0};
    const NameIndex planned = index_plan(&pool, plan);
    int counts[REASON_COUNT] = {0};
    TextList algorithms[REASON_COUNT] = {0};
    for (int c = 0; c < stored->plan->configuration_count; c++) {
        const Configuration *old = &stored->plan->configurations[c];
        for (const Record *record = stored->records[c]; record < stored->records[c] + old->repetitions;
             record++) {
            Pool scratch = {0};
            if (record->status != STATUS_MISSING &&
                names_find(&planned, text_format(&scratch, HASH_FORMAT, record->key)) < 0) {
                const Reason reason = reason_for(&scratch, stored->plan, old, record, plan, &planned);
                counts[reason]++;
                if (text_list_find(algorithms[reason], old->algorithm) < 0)
                    text_list_add(&pool, &algorithms[reason], old->algorithm);
            }
            pool_free(&scratch);
        }
    }
    for (Reason reason = 0; reason < REASON_COUNT; reason++)
        if (counts[reason] > 0)
            diag_notice(diag, IN_FILE(stored->folder),
                        "setting aside %d stored run%s, and deleting none: %s (%s)", counts[reason],
                        plural(counts[reason]), REASONS[reason], text_join(&pool, algorithms[reason], ", "));
    pool_free(&pool);
}
