#include "model/weekly/sheets/instance/name_lists.h"

#include <string.h>

#define SEPARATORS ";|"

enum { SHARED_ALIAS = MOST_RESOURCES };

NameLists name_lists_new(Pool *scratch, Instance *instance, Edition edition, Diag *diag) {
    return (NameLists){.instance = instance,
                       .diag = diag,
                       .scratch = scratch,
                       .edition = edition,
                       .listed_on = NEW(scratch, int, MOST_RESOURCES)};
}

void name_lists_note(NameLists *lists, Kind kind, const char *cell) {
    Pool pool = {0};
    const TextList names = text_split(&pool, cell, SEPARATORS);
    for (int i = 0; i < names.count; i++) {
        const char *key = text_fold(&pool, names.items[i]);
        if (names_find(&lists->mentioned[kind], key) < 0)
            names_add(lists->scratch, &lists->mentioned[kind], text_format(lists->scratch, "%s", key), 0);
    }
    pool_free(&pool);
}

static int find_folded(const NameIndex *index, const char *name) {
    Pool pool = {0};
    const int found = names_find(index, text_fold(&pool, name));
    pool_free(&pool);
    return found;
}

bool name_lists_mention(const NameLists *lists, Kind kind, const char *name) {
    return find_folded(&lists->mentioned[kind], name) >= 0;
}

void name_lists_add_alias(NameLists *lists, Kind kind, const char *alias, int index) {
    const int owner = find_folded(&lists->aliases[kind], alias);
    if (owner < 0)
        names_add(lists->scratch, &lists->aliases[kind], text_fold(lists->scratch, alias), index);
    else if (owner != index)
        names_set(&lists->aliases[kind], text_fold(lists->scratch, alias), SHARED_ALIAS);
}

int name_lists_find(const NameLists *lists, Kind kind, const char *name) {
    const int found = instance_find(lists->instance, kind, name),
              owner = found >= 0 ? found : find_folded(&lists->aliases[kind], name);
    if (owner == SHARED_ALIAS)
        return -1;
    return owner;
}

TextList name_parts(Pool *pool, const char *name) {
    static const char *const conjunctions[] = {" and ", " AND ", " und ", " и "};
    char *marked = text_format(pool, "%s", name);
    for (int i = 0; i < COUNT(conjunctions); i++)
        for (char *at = marked; (at = strstr(at, conjunctions[i]));)
            memset(at, ',', strlen(conjunctions[i]));
    return text_split(pool, marked, ",/&+");
}

/* An item is a list of its own only if it is no name itself and each of its parts is one. */
static TextList split_item(Pool *pool, const NameLists *lists, const char **item, Kind kind, bool declares,
                           Origin origin) {
    const TextList whole = {item, 1};
    if (!lists->edition.splits_at_commas || !strpbrk(*item, ",/&+ ") ||
        name_lists_find(lists, kind, *item) >= 0)
        return whole;
    const TextList ways[] = {text_split(pool, *item, ","), name_parts(pool, *item)};
    for (const TextList *parts = ways; parts < ways + COUNT(ways); parts++) {
        int known = 0;
        for (int i = 0; i < parts->count; i++) {
            const bool is_listed = name_lists_find(lists, kind, parts->items[i]) >= 0;
            const bool stands_alone = declares && name_lists_mention(lists, kind, parts->items[i]);
            known += stands_alone || (is_listed && (!declares || lists->edition.keeps_cells));
        }
        if (known < 2 || known < parts->count)
            continue;
        if (declares)
            diag_notice(lists->diag, origin,
                        "reading '%s' as %d %ss, since each is a known name; ';' says so plainly", *item,
                        known, KIND_NAMES[kind]);
        return *parts;
    }
    return whole;
}

bool is_placeholder(const char *name) {
    static const char WORDS[] =
        " tbd tba tbc n/a #n/a none nobody null unknown unassigned notassigned vacant staff pending "
        "tobeannounced tobeassigned tobeconfirmed tobedecided tobedetermined ";
    Pool pool = {0};
    const char *letters = text_join(&pool, text_split(&pool, text_fold(&pool, name), " .-?()[]<>"), "");
    const bool is_one = text_is_among(letters, WORDS) || (*name && !*letters) ||
                        text_is_among(name, " N.N. NA \u2013 \u2014 ");
    pool_free(&pool);
    return is_one;
}

static bool stands_for_nobody(NameLists *lists, const char *name, Kind kind, Origin origin) {
    if (!lists->edition.fills_gaps || kind == GROUP || name_lists_find(lists, kind, name) >= 0 ||
        !is_placeholder(name))
        return false;
    diag_notice(lists->diag, origin, "'%s' is read as no %s in particular", name, KIND_NAMES[kind]);
    return true;
}

static void add_name(NameLists *lists, IntList *list, const char *name, Kind kind, bool declares,
                     Origin origin) {
    if (stands_for_nobody(lists, name, kind, origin))
        return;
    int index = name_lists_find(lists, kind, name);
    if (index < 0 && find_folded(&lists->aliases[kind], name) == SHARED_ALIAS)
        diag_error(lists->diag, origin, "several %ss are called '%s'; write the id of one", KIND_NAMES[kind],
                   name);
    else if (index < 0 && declares)
        index = instance_intern(lists->instance, kind, name, origin, lists->diag);
    else if (index < 0)
        index = instance_require(lists->instance, kind, name, origin, lists->diag);
    if (index < 0)
        return;
    if (lists->listed_on[index] == lists->list_number && lists->joins_columns)
        return; /* an id in one column, and its name in another */
    if (lists->listed_on[index] == lists->list_number)
        diag_error(lists->diag, origin, "the %s '%s' is listed twice", KIND_NAMES[kind], name);
    else
        int_list_add(&lists->instance->pool, list, index);
    lists->listed_on[index] = lists->list_number;
}

IntList name_lists_read(NameLists *lists, Field field, Kind kind, bool declares) {
    Pool pool = {0};
    const TextList items = text_split(&pool, field.text, SEPARATORS);
    IntList list = {0};
    lists->list_number++;
    for (int i = 0; i < items.count && !diag_full(lists->diag); i++) {
        const TextList names = split_item(&pool, lists, &items.items[i], kind, declares, field.origin);
        for (int j = 0; j < names.count; j++)
            add_name(lists, &list, names.items[j], kind, declares, field.origin);
    }
    pool_free(&pool);
    return list;
}
