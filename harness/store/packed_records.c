#include "harness/store/packed_records.h"

#include "support/compressed.h"
#include "support/hash.h"

#include <string.h>

/* A packed journal is read into memory whole, so a very large folder gets several. */
enum { LARGEST_MERGE = 64 << 20 };

static const char *run_name(Pool *pool, const Record *record) {
    return text_format(pool, HASH_FORMAT " %d", record->key, record->repetition);
}

/* Two makings of one run differ in their times, which packing keeps. */
static const char *making_name(Pool *pool, const Record *record) {
    return text_format(pool, "%s %d %" PRId64 " %" PRId64 " %" PRId64, run_name(pool, record), record->status,
                       record->cpu_micros, record->wall_micros, record->evaluations);
}

typedef struct {
    Pool *pool;
    NameIndex runs, makings;
} Inventory;

static void take_stock(void *context, const Record *record) {
    Inventory *inventory = context;
    names_number(inventory->pool, &inventory->runs, run_name(inventory->pool, record));
    names_number(inventory->pool, &inventory->makings, making_name(inventory->pool, record));
}

/* Its journals were read once before, which named any damage. */
static void visit_all(const Results *results, RecordVisitor visit, void *context) {
    for (int i = 0; i < results->journal_count; i++)
        journal_scan(&results->journals[i], visit, context, &(Diag){0});
}

/* A new copy has no records. */
static bool load_copy(Pool *pool, const Results *source, const char *target, Results *copy, Diag *diag) {
    Diag quiet = {.stream = diag->stream, .hides_notices = true};
    const bool ok = results_load(pool, target, source->plan, copy, &quiet);
    diag->errors += quiet.errors;
    return ok;
}

typedef struct {
    Inventory source;
    int count;
} Rivals;

static void count_rival(void *context, const Record *record) {
    Rivals *rivals = context;
    Pool *pool = rivals->source.pool;
    const bool has_run = names_find(&rivals->source.runs, run_name(pool, record)) >= 0;
    const bool has_making = names_find(&rivals->source.makings, making_name(pool, record)) >= 0;
    if (has_run && !has_making)
        rivals->count++;
}

bool packed_records_check(const Results *source, const char *target, Diag *diag) {
    Pool pool = {0};
    Results copy;
    Rivals rivals = {.source = {.pool = &pool}};
    const bool is_readable = load_copy(&pool, source, target, &copy, diag);
    if (is_readable && copy.journal_count > 0) {
        visit_all(source, take_stock, &rivals.source);
        visit_all(&copy, count_rival, &rivals);
    }
    pool_free(&pool);
    if (rivals.count > 0)
        return diag_error(
            diag, IN_FILE(target),
            "the copy has %d of these runs from an earlier making of them. Nothing was changed; "
            "move it away, or pack into another folder",
            rivals.count);
    return is_readable;
}

typedef struct {
    Pool *pool;
    Diag *diag;
    const Plan *plan;
    NameIndex configurations; /* by their keys */
    const char *folder;
    Inventory packed;
    const StoredJournal *journal; /* that is being read */
    const char *last_source;      /* the name of the journal that gave the last record */
    Buffer merged;
    FILE *out;
} Packer;

/* Further digits are noise, and would take most of the space. */
static int64_t three_digits_of(int64_t number) {
    int64_t scale = 1;
    while (number / scale >= 1000)
        scale *= 10;
    return number / scale * scale;
}

static bool beats_best_known(Pool *pool, const Packer *packer, const Record *record) {
    const int number = names_find(&packer->configurations, text_format(pool, HASH_FORMAT, record->key));
    if (number < 0 || record->status != STATUS_OK)
        return false;
    const PlanDataset *dataset = &packer->plan->datasets[packer->plan->configurations[number].dataset];
    return record->score.cost < dataset->best_known;
}

/* Journals' names sort by age, so it takes the age of its last record's journal. */
static void write_merged(Packer *packer) {
    Pool pool = {0};
    const char *bytes = buffer_close(&packer->merged, &pool);
    const Source content = {NULL, bytes, packer->merged.size};
    if (content.size > 0) {
        const int age_length = (int)strcspn(packer->last_source, "-.");
        const uint32_t salt = (uint32_t)hash_bytes(0, bytes, content.size);
        file_write_xz(text_format(&pool, "%s/%.*s-%08x" PACKED_JOURNAL_ENDING, packer->folder, age_length,
                                  packer->last_source, salt),
                      &content, packer->diag);
    }
    pool_free(&pool);
}

static void pack_record(void *context, const Record *record) {
    Packer *packer = context;
    Pool pool = {0};
    Attachments attachments;
    const bool is_new = names_find(&packer->packed.makings, making_name(&pool, record)) < 0;
    if (is_new && journal_read_attachments(&pool, packer->journal, record, &attachments, packer->diag)) {
        attachments.curves = "";
        if (!beats_best_known(&pool, packer, record))
            attachments.timetable = "";
        for (int i = 0; i < attachments.milestone_count; i++) {
            Milestone *milestone = &attachments.milestones[i];
            milestone->cpu_micros = three_digits_of(milestone->cpu_micros);
            milestone->evaluations = three_digits_of(milestone->evaluations);
        }
        fputs(record_encode(&pool, record, &attachments, "a packed run").bytes, packer->out);
        take_stock(&packer->packed, record);
        packer->last_source = strrchr(packer->journal->path, '/') + 1;
    }
    pool_free(&pool);
    if (ftello(packer->out) > LARGEST_MERGE) {
        write_merged(packer);
        packer->out = buffer_open(&packer->merged);
    }
}

static void merge_journals(Packer *packer, const Results *source) {
    for (int c = 0; c < source->plan->configuration_count; c++) {
        const char *key = text_format(packer->pool, HASH_FORMAT, source->plan->configurations[c].key);
        if (names_find(&packer->configurations, key) < 0)
            names_add(packer->pool, &packer->configurations, key, c);
    }
    packer->out = buffer_open(&packer->merged);
    for (int i = 0; i < source->journal_count; i++) {
        packer->journal = &source->journals[i];
        journal_scan(packer->journal, pack_record, packer, packer->diag);
    }
    write_merged(packer);
}

bool packed_records_add(const Results *source, const char *target, Diag *diag) {
    const int errors_before = diag->errors;
    Pool pool = {0};
    Packer packer = {.pool = &pool,
                     .diag = diag,
                     .plan = source->plan,
                     .folder = path_join(&pool, target, "records"),
                     .packed = {.pool = &pool}};
    Results copy;
    if (folder_make(packer.folder, diag) && load_copy(&pool, source, target, &copy, diag)) {
        visit_all(&copy, take_stock, &packer.packed);
        merge_journals(&packer, source);
    }
    pool_free(&pool);
    return diag->errors == errors_before;
}
