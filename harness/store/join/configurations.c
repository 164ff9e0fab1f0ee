/* Which configurations of the parts are one of the join, and under which algorithm's name. Every choice here
   is a minimum or a property of the whole union, so that it does not depend on the order of joining. */
#include "harness/store/join/union.h"

#include "support/hash.h"
#include "support/plain.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* The runs of one key: repetitions with one base of seeds. */
typedef struct {
    uint64_t key;
    int count;
    int64_t first_seed;  /* 0 if that run is missing */
    TextList other_keys; /* of reused runs that count for it */
} Batch;

/* The parts' configurations that differ at most in their seeds. */
typedef struct {
    Configuration row;
    Batch *batches;
    int batch_count;
    int variant; /* see number_variants */
} Group;

typedef struct {
    Pool *pool;
    Diag *diag;
    Group *groups;
    int count;
    NameIndex identities;
    NameIndex known_keys; /* into `codes` */
    TextList codes;
} Union;

static const char *key_text(Pool *pool, uint64_t key) {
    return text_format(pool, HASH_FORMAT, key);
}

static int list_batches(Pool *pool, const Part *part, int number, Batch **batches) {
    const Configuration *row = &part->plan.configurations[number];
    const Record *records = part->results.records[number];
    int count = 0;
    *PUSH(pool, *batches, count) = (Batch){row->key, row->repetitions, records[0].seed, row->earlier_keys};
    for (int i = 0, last_first = 0; i < row->pooled_keys.count; i++) {
        const PooledKey pooled = pooled_key_read(row->pooled_keys.items[i]);
        (*batches)[0].count = min_int((*batches)[0].count, pooled.first - 1);
        if (pooled.first == last_first)
            text_list_add(pool, &(*batches)[count - 1].other_keys, key_text(pool, pooled.key));
        else if (pooled.first <= row->repetitions)
            *PUSH(pool, *batches, count) =
                (Batch){pooled.key, pooled.count, records[pooled.first - 1].seed, {0}};
        last_first = pooled.first;
    }
    return count;
}

/* A part that has no runs of a key does not know their code, but another part may. */
static void learn_codes(Union *all, const Part *part) {
    for (int c = 0; c < part->plan.configuration_count; c++) {
        const char *code = part->plan.configurations[c].code;
        Batch *batches = NULL;
        int count = 0;
        if (*code)
            count = list_batches(all->pool, part, c, &batches);
        for (int i = 0; i < count; i++)
            if (names_number(all->pool, &all->known_keys, key_text(all->pool, batches[i].key)) ==
                all->codes.count)
                text_list_add(all->pool, &all->codes, code);
    }
}

static Group *group_for(Union *all, Configuration row) {
    const char *key = key_text(all->pool, row.key);
    const int known = names_find(&all->known_keys, key);
    assert(known < all->codes.count);
    if (known >= 0)
        row.code = all->codes.items[known];
    else
        row.code = "";
    const char *identity = text_format(all->pool, "%d\n%s\n%s\n%.17g %d %d %s", row.dataset,
                                       row.origin.algorithm, row.parameters, row.time_limit,
                                       row.is_calibrated, row.most_builds, filled_or(row.code, key));
    const int number = names_number(all->pool, &all->identities, identity);
    if (number == all->count)
        PUSH(all->pool, all->groups, all->count)->row = row;
    Group *group = &all->groups[number];
    /* A point of a grid stays one, even if another part ran it alone. */
    const int order = COMPARE(strlen(group->row.varied), strlen(row.varied));
    if (order < 0 || (order == 0 && strcmp(row.origin.folder, group->row.origin.folder) < 0)) {
        row.origin.label = group->row.origin.label;
        group->row = row;
    }
    return group;
}

/* Returns the number of its runs that the group had already. */
static int add_batch(Pool *pool, Group *group, Batch batch) {
    for (Batch *same = group->batches; same && same < group->batches + group->batch_count; same++) {
        if (same->key != batch.key && (same->first_seed != batch.first_seed || batch.first_seed == 0))
            continue;
        const int shared = min_int(same->count, batch.count);
        if (same->key == batch.key) {
            same->count = max_int(same->count, batch.count);
            if (batch.first_seed)
                same->first_seed = batch.first_seed;
            for (int i = 0; i < batch.other_keys.count; i++)
                text_list_add_once(pool, &same->other_keys, batch.other_keys.items[i]);
        } else if (batch.count > same->count || (batch.count == same->count && batch.key < same->key)) {
            *same = batch; /* the same seeds on another copy of the dataset */
        }
        return shared;
    }
    *PUSH(pool, group->batches, group->batch_count) = batch;
    return 0;
}

/* Returns the group of each of its configurations. */
static const int *add_part(Union *all, const Part *part) {
    int *groups = NEW(all->pool, int, part->plan.configuration_count), shared = 0, pooled = 0;
    for (int c = 0; c < part->plan.configuration_count; c++) {
        Configuration row = part->plan.configurations[c];
        row.dataset = part->joined_datasets[row.dataset];
        Group *group = group_for(all, row);
        const bool is_new = group->batch_count == 0;
        Batch *batches = NULL;
        const int count = list_batches(all->pool, part, c, &batches);
        for (int i = 0; i < count; i++) {
            const int known = add_batch(all->pool, group, batches[i]);
            shared += known;
            if (!is_new && known <= 0)
                pooled += batches[i].count;
        }
        groups[c] = (int)(group - all->groups);
    }
    if (pooled > 0)
        diag_notice(
            all->diag, IN_FILE(part->folder),
            "%d of its runs differ from an earlier folder's only in their seeds, and count as further "
            "repetitions",
            pooled);
    if (shared > 0)
        diag_notice(
            all->diag, IN_FILE(part->folder),
            "%d of its runs are also in an earlier folder, with the same code and seeds; each counts once",
            shared);
    return groups;
}

static const char *settings_of(Pool *pool, const Configuration *row) {
    return text_format(pool, "%s\n%s %d", row->origin.algorithm, row->origin.settings, row->is_calibrated);
}

static const char *varied_names(Pool *pool, const Configuration *row) {
    const TextList pairs = text_split(pool, row->varied, " ");
    for (int i = 0; i < pairs.count; i++)
        pairs.items[i] = text_copy(pool, pairs.items[i], strcspn(pairs.items[i], "="));
    return text_join(pool, pairs, " ");
}

/* The settings whose configurations on some dataset are not the points of one grid, run by one code. */
static NameIndex find_ambiguous(Union *all) {
    Pool *pool = all->pool;
    NameIndex ambiguous = {0}, points = {0}, firsts = {0};
    for (int g = 0; g < all->count; g++) {
        const Configuration *row = &all->groups[g].row;
        const char *settings = settings_of(pool, row),
                   *place = text_format(pool, "%d %s", row->dataset, settings);
        if (names_find(&firsts, place) < 0)
            names_add(pool, &firsts, place, g);
        const Configuration *first = &all->groups[names_find(&firsts, place)].row;
        const int known_points = (int)points.count;
        if (names_number(pool, &points, text_format(pool, "%s\n%s", place, row->varied)) < known_points ||
            !text_equal(varied_names(pool, row), varied_names(pool, first)) ||
            (*row->code && *first->code && !text_equal(row->code, first->code)))
            names_number(pool, &ambiguous, settings);
    }
    return ambiguous;
}

/* A variant is what gets one name: an algorithm with one set of settings or, where that is ambiguous, from
   one folder. Returns their number. */
static int number_variants(Union *all) {
    const NameIndex ambiguous = find_ambiguous(all);
    NameIndex variants = {0};
    for (Group *group = all->groups; group < all->groups + all->count; group++) {
        const char *variant = settings_of(all->pool, &group->row);
        if (names_find(&ambiguous, variant) >= 0)
            variant = text_format(all->pool, "%s\n%s", variant, group->row.origin.folder);
        group->variant = names_number(all->pool, &variants, variant);
    }
    return (int)variants.count;
}

/* What the name needs after it to differ from those that are taken: nothing, or its folder in brackets. */
static const char *free_tag(Pool *pool, const NameIndex *taken, const char *name, const char *folder) {
    const char *tag = "";
    for (int number = 1; names_find(taken, text_format(pool, "%s%s", name, tag)) >= 0; number++)
        tag =
            number == 1 ? text_format(pool, " (%s)", folder) : text_format(pool, " (%s %d)", folder, number);
    return tag;
}

/* The first variant of an algorithm keeps its name, and the others get their folder's as well. */
static void name_variants(Union *all) {
    Pool *pool = all->pool;
    const Configuration **models = NEW(pool, const Configuration *, number_variants(all));
    NameIndex taken = {0}, labels = {0};
    for (Group *group = all->groups; group < all->groups + all->count; group++) {
        Configuration *row = &group->row;
        if (models[group->variant]) {
            row->algorithm = models[group->variant]->algorithm;
            row->label = models[group->variant]->label;
            continue;
        }
        const char *space = strchr(row->origin.folder, ' '), *folder = space ? space + 1 : row->origin.folder;
        const char *tag = free_tag(pool, &taken, row->origin.algorithm, folder);
        row->algorithm = text_format(pool, "%s%s", row->origin.algorithm, tag);
        const char *label = text_format(pool, "%s%s", row->origin.label, tag);
        row->label = text_format(pool, "%s%s", label, free_tag(pool, &labels, label, folder));
        names_add(pool, &taken, row->algorithm, 0);
        names_add(pool, &labels, row->label, 0);
        models[group->variant] = row;
        if (!text_equal(row->label, label))
            diag_notice(all->diag, NOWHERE,
                        "another algorithm has the label '%s', so that of %s is shown as '%s'", label, folder,
                        row->label);
        if (*tag)
            diag_notice(
                all->diag, NOWHERE,
                "an earlier folder has runs of '%s' with other settings, limits or code, so those of %s "
                "are named '%s'",
                row->origin.algorithm, folder, row->algorithm);
    }
}

static int compare_batches(const void *a, const void *b) {
    const Batch *one = a, *other = b;
    if (one->first_seed == other->first_seed)
        return COMPARE(one->key, other->key);
    return COMPARE(one->first_seed, other->first_seed);
}

/* The batches become the repetitions, in the order of their seeds. */
static void pool_batches(Pool *pool, Group *group) {
    qsort(group->batches, (size_t)group->batch_count, sizeof(Batch), compare_batches);
    Configuration *row = &group->row;
    row->key = group->batches[0].key;
    row->earlier_keys = group->batches[0].other_keys;
    row->repetitions = group->batches[0].count;
    row->pooled_keys = (TextList){0};
    for (const Batch *batch = group->batches + 1; batch < group->batches + group->batch_count; batch++) {
        PooledKey pooled = {batch->key, row->repetitions + 1, batch->count};
        text_list_add(pool, &row->pooled_keys, pooled_key_text(pool, pooled));
        for (int i = 0; i < batch->other_keys.count; i++) {
            pooled.key = pooled_key_read(batch->other_keys.items[i]).key;
            text_list_add(pool, &row->pooled_keys, pooled_key_text(pool, pooled));
        }
        row->repetitions += batch->count;
    }
}

/* A configuration that only times another names it by a key, which may now be a pooled one. */
static void follow_timed_keys(Union *all) {
    NameIndex owners = {0};
    for (int g = 0; g < all->count; g++)
        for (int i = 0; i < all->groups[g].batch_count; i++) {
            const char *key = key_text(all->pool, all->groups[g].batches[i].key);
            if (names_find(&owners, key) < 0)
                names_add(all->pool, &owners, key, g);
        }
    for (Group *group = all->groups; group < all->groups + all->count; group++) {
        const int timed = names_find(&owners, key_text(all->pool, group->row.timed_key));
        if (timed >= 0)
            group->row.timed_key = all->groups[timed].row.key;
    }
}

static int compare_groups(const void *a, const void *b) {
    const Group *one = *(const Group *const *)a, *other = *(const Group *const *)b;
    if (one->row.dataset != other->row.dataset)
        return COMPARE(one->row.dataset, other->row.dataset);
    if (one->variant == other->variant)
        return COMPARE(one, other);
    return COMPARE(one->variant, other->variant);
}

void unite_configurations(Pool *pool, Parts parts, Plan *plan, Diag *diag) {
    Union all = {.pool = pool, .diag = diag};
    const int **groups_of = NEW(pool, const int *, parts.count);
    for (int i = 0; i < parts.count; i++)
        learn_codes(&all, &parts.items[i]);
    for (int i = 0; i < parts.count; i++)
        groups_of[i] = add_part(&all, &parts.items[i]);
    name_variants(&all);
    const Group **sorted = NEW(pool, const Group *, all.count);
    for (int g = 0; g < all.count; g++) {
        pool_batches(pool, &all.groups[g]);
        sorted[g] = &all.groups[g];
    }
    follow_timed_keys(&all);
    qsort(sorted, (size_t)all.count, sizeof(const Group *), compare_groups);
    for (int g = 0; g < all.count; g++)
        *PUSH(pool, plan->configurations, plan->configuration_count) = sorted[g]->row;
    for (int i = 0; i < parts.count; i++) {
        Part *part = &parts.items[i];
        part->joined_names = NEW(pool, const char *, part->plan.configuration_count);
        for (int c = 0; c < part->plan.configuration_count; c++)
            part->joined_names[c] = all.groups[groups_of[i][c]].row.algorithm;
    }
}
