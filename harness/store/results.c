#include "harness/store/results.h"

#include "model/weekly/sheets/sheet_files.h"
#include "support/hash.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Pool *pool;
    Results *results;
    NameIndex keys, known_texts;
    TextList texts;
    int journal;
} Loader;

PooledKey pooled_key_read(const char *text) {
    char *rest = NULL;
    PooledKey pooled = {strtoull(text, &rest, 16), 1, 0};
    if (*rest == ':')
        pooled.first = (int)fmin(fmax(1, strtod(rest + 1, &rest)), MOST_RUNS);
    if (*rest == ':')
        pooled.count = (int)fmin(fmax(0, strtod(rest + 1, NULL)), MOST_RUNS);
    return pooled;
}

const char *pooled_key_text(Pool *pool, PooledKey pooled) {
    return text_format(pool, HASH_FORMAT ":%d:%d", pooled.key, pooled.first, pooled.count);
}

/* The repetition that a record is of this configuration; beyond the last if it is none. */
static int repetition_in(const Configuration *configuration, const Record *record, bool *is_pooled) {
    int own_count = configuration->repetitions;
    for (int i = 0; i < configuration->pooled_keys.count; i++) {
        const PooledKey pooled = pooled_key_read(configuration->pooled_keys.items[i]);
        *is_pooled = pooled.key == record->key;
        if (*is_pooled && record->repetition > pooled.count)
            return NO_LIMIT;
        if (*is_pooled)
            return pooled.first + record->repetition - 1;
        own_count = min_int(own_count, pooled.first - 1);
    }
    if (record->repetition <= own_count)
        return record->repetition;
    return NO_LIMIT;
}

/* Hosts, models and builds repeat in every record. */
static const char *lasting(Loader *loader, const char *text) {
    const int known = names_find(&loader->known_texts, text);
    if (known >= 0)
        return loader->texts.items[known];
    const char *copy = text_format(loader->pool, "%s", text);
    names_add(loader->pool, &loader->known_texts, copy, loader->texts.count);
    text_list_add(loader->pool, &loader->texts, copy);
    return copy;
}

static void scale_time(int64_t *micros, double scale) {
    static const double LONGEST = 1e18;
    *micros = llround(fmax(fmin((double)*micros * scale, LONGEST), -LONGEST));
}

static void scale_times(Record *record, bool is_calibrated) {
    if (is_calibrated && record->speed > 0)
        record->time_scale = (double)record->speed / SPEED_ONE;
    else
        record->time_scale = 1;
    int64_t *const times[] = {&record->cpu_micros, &record->wall_micros, &record->first_timetable_micros,
                              &record->search_micros, &record->finish_micros};
    for (int i = 0; i < COUNT(times); i++)
        scale_time(times[i], record->time_scale);
}

static void take(void *context, const Record *record) {
    Loader *loader = context;
    Results *results = loader->results;
    char key[sizeof(uint64_t) * 2 + 1];
    snprintf(key, sizeof key, HASH_FORMAT, record->key);
    const int configuration = names_find(&loader->keys, key);
    bool is_pooled = false;
    int repetition = NO_LIMIT;
    if (configuration >= 0)
        repetition = repetition_in(&results->plan->configurations[configuration], record, &is_pooled);
    if (configuration < 0 || repetition > results->plan->configurations[configuration].repetitions) {
        results->superseded++;
        if (configuration >= 0)
            return;
        names_number(loader->pool, &results->other_keys, lasting(loader, key));
        TextList *makers = &results->other_builds;
        const char *maker = record->build;
        if (*record->code) {
            makers = &results->other_codes;
            maker = record->code;
        }
        if (text_list_find(*makers, maker) < 0)
            text_list_add(loader->pool, makers, lasting(loader, maker));
        return;
    }
    /* The first result counts; only a failure gives way to a later try, and a reused run to one of this code.
     */
    Record *slot = &results->records[configuration][repetition - 1];
    results->superseded += slot->status != STATUS_MISSING;
    const uint64_t own = results->plan->configurations[configuration].key;
    if (status_scored(slot->status) && (slot->key == own || record->key != own))
        return;
    *slot = *record;
    scale_times(slot, results->plan->configurations[configuration].is_calibrated);
    slot->repetition = repetition;
    slot->is_reused = record->key != own && !is_pooled;
    slot->journal = loader->journal;
    slot->host = lasting(loader, record->host);
    slot->cpu_model = lasting(loader, record->cpu_model);
    slot->build = lasting(loader, record->build);
    slot->code = lasting(loader, record->code);
    slot->landscape = lasting(loader, record->landscape);
    slot->detail = lasting(loader, record->detail);
}

static bool scan_journals(Loader *loader, Diag *diag) {
    Pool *pool = loader->pool;
    Results *results = loader->results;
    const char *folder = path_join(pool, results->folder, "records");
    const TextList names = folder_list(pool, folder);
    for (int i = 0; i < names.count; i++) {
        const char *path = path_join(pool, folder, names.items[i]);
        if (!text_has_suffix(path, JOURNAL_ENDING) && !text_has_suffix(path, PACKED_JOURNAL_ENDING)) {
            diag_notice(diag, IN_FILE(path),
                        "this file is not read, since a journal's name ends in .journal");
            results->damaged++;
            continue;
        }
        loader->journal = results->journal_count;
        StoredJournal *journal = PUSH(pool, results->journals, results->journal_count);
        if (!journal_open(pool, path, journal, diag))
            return false;
        const int damaged = journal_scan(journal, take, loader, diag);
        if (damaged < 0)
            return false;
        results->damaged += damaged;
    }
    return true;
}

bool results_load(Pool *pool, const char *folder, const Plan *plan, Results *results, Diag *diag) {
    *results =
        (Results){.folder = folder, .plan = plan, .records = NEW(pool, Record *, plan->configuration_count)};
    Loader loader = {.pool = pool, .results = results};
    for (int c = 0; c < plan->configuration_count; c++) {
        const char *key = text_format(pool, HASH_FORMAT, plan->configurations[c].key);
        if (names_find(&loader.keys, key) < 0)
            names_add(pool, &loader.keys, key, c);
        const TextList others[] = {plan->configurations[c].earlier_keys, plan->configurations[c].pooled_keys};
        for (const TextList *list = others; list < others + COUNT(others); list++)
            for (int i = 0; i < list->count; i++) {
                const char *other = text_copy(pool, list->items[i], strcspn(list->items[i], ":"));
                if (names_find(&loader.keys, other) < 0)
                    names_add(pool, &loader.keys, other, c);
            }
        results->records[c] = NEW(pool, Record, plan->configurations[c].repetitions);
        results->planned += plan->configurations[c].repetitions;
    }
    if (!scan_journals(&loader, diag))
        return false;
    for (int c = 0; c < plan->configuration_count; c++)
        for (int r = 0; r < plan->configurations[c].repetitions; r++) {
            results->missing += results->records[c][r].status == STATUS_MISSING;
            results->overruns += results->records[c][r].status == STATUS_OVERRUN;
            results->failed += status_failed(results->records[c][r].status) &&
                               results->records[c][r].status != STATUS_OVERRUN;
        }
    return true;
}

bool results_attachments(Pool *pool, const Results *results, const Record *record, Attachments *attachments,
                         Diag *diag) {
    if (!journal_read_attachments(pool, &results->journals[record->journal], record, attachments, diag))
        return false;
    for (int i = 0; i < attachments->milestone_count; i++)
        scale_time(&attachments->milestones[i].cpu_micros, record->time_scale);
    return true;
}

TextList results_distinct(Pool *pool, const Results *results, size_t member) {
    TextList values = {0};
    NameIndex seen = {0};
    for (int c = 0; c < results->plan->configuration_count; c++)
        for (const Record *record = results->records[c];
             record < results->records[c] + results->plan->configurations[c].repetitions; record++) {
            const char *value = *(const char *const *)((const char *)record + member);
            if (value && names_number(pool, &seen, value) == values.count)
                text_list_add(pool, &values, value);
        }
    return values;
}

/* Undoes what a transfer through Windows does to a file with plain line ends. */
static void drop_carriage_returns(Pool *pool, Source *source) {
    char *bytes = NEW(pool, char, source->size + 1);
    size_t size = 0;
    for (size_t at = 0; at < source->size; at++)
        if (source->bytes[at] != '\r' || source->bytes[at + 1] != '\n')
            bytes[size++] = source->bytes[at];
    *source = (Source){source->path, bytes, size};
}

bool results_has_dataset(const char *folder, const PlanDataset *dataset) {
    Pool pool = {0};
    const bool has_copy = !dataset->is_left_out || path_exists(path_join(&pool, folder, dataset->copy));
    pool_free(&pool);
    return has_copy;
}

bool results_dataset_files(Pool *pool, const char *folder, const PlanDataset *dataset, DatasetFiles *files,
                           Diag *diag) {
    const char *path = path_join(pool, folder, dataset->copy);
    if (!dataset_read(pool, path, files, diag))
        return false;
    const bool changed = dataset_hash(files) != dataset->hash;
    for (int i = 0; changed && i < DATASET_FILE_COUNT; i++)
        if (files->files[i].bytes)
            drop_carriage_returns(pool, &files->files[i]);
    return !changed || dataset_hash(files) == dataset->hash ||
           diag_error(diag, IN_FILE(path),
                      "this copy of the dataset was changed after the runs were planned");
}

static Problem *load_copy(const char *folder, const PlanDataset *dataset, DatasetOptions options,
                          Diag *diag) {
    Pool pool = {0};
    Diag quiet = {.stream = diag->stream, .hides_notices = true}; /* they were given when the plan was made */
    DatasetFiles files;
    Problem *problem = NULL;
    if (results_dataset_files(&pool, folder, dataset, &files, &quiet))
        problem = problem_parse(&files, options, &quiet);
    diag->errors += quiet.errors;
    pool_free(&pool);
    return problem;
}

Problem *results_dataset(const char *folder, const PlanDataset *dataset, Diag *diag) {
    return load_copy(folder, dataset, plan_dataset_options(dataset), diag);
}

DatasetOptions results_search_options(Pool *pool, const char *folder, const PlanDataset *dataset) {
    DatasetOptions options = plan_dataset_options(dataset);
    if (dataset->start_hash)
        options.start = path_join(pool, folder, start_copy(pool, dataset));
    return options;
}

Problem *results_dataset_with_start(const char *folder, const PlanDataset *dataset, Diag *diag) {
    Pool pool = {0};
    Problem *problem = load_copy(folder, dataset, results_search_options(&pool, folder, dataset), diag);
    pool_free(&pool);
    return problem;
}
