#include "harness/experiment/layout.h"

#include "harness/experiment/keys.h"
#include "support/names.h"
#include "support/number.h"

#include <ctype.h>
#include <string.h>

#define NAME_AND_TRAITS(name, traits, ...) {#name, traits},
static const struct {
    const char *name;
    unsigned traits;
} KINDS[] = {ITEM_KINDS(NAME_AND_TRAITS)};

const char *const COMPARISON_COLUMN_NAMES[COMPARISON_COLUMN_COUNT] = {"best", "mean", "sd", "median", "time"};
/* The names of the other files of a report. */
static const char *const RESERVED[] = {
    "runs",        "plan",          "manifest",      "published",    "pairwise", "missing",
    "friedman",    "wilcoxon",      "claims",        "tables",       "sweep",    "recommendation",
    "fit",         "auto",          "heat_map",      "tuned",        "counters", "move_kinds",
    "time_shares", "area_pairwise", "area_friedman", "area_wilcoxon"};

static const double ONE_COLUMN = 8.5, TWO_COLUMNS = 17.5;

bool layout_owns(const IniSection *section) {
    return text_equal(section->kind, "report") || text_equal(section->kind, "table") ||
           text_equal(section->kind, "figure");
}

static void read_report(Pool *pool, const IniSection *section, const char *folder, Layout *layout,
                        Diag *diag) {
    const IniEntry *font = NULL, *shift = NULL, *margin = NULL;
    int columns = 2;
    const Key keys[] = {
        INT_KEY("columns", &columns, 1, 2),
        {"font", KEY_ENTRY, .target = &font},
        INT_KEY("font_size", &layout->font_size, 5, 16),
        {"export_all", KEY_FLAG, .target = &layout->exports_all},
        {"published", KEY_TEXT, .target = &layout->published},
        {"literature", KEY_TEXT, .target = &layout->literature},
        {"control", KEY_TEXT, .target = &layout->control},
        {"faculties", KEY_LIST, .target = &layout->faculties},
        INT_KEY("target_gap", &layout->target_gap, 0, 1000000),
        {"shift", KEY_ENTRY, .target = &shift},
        {"margin", KEY_ENTRY, .target = &margin},
        {"sweep", KEY_TEXT, .target = &layout->sweep},
        {"holdout", KEY_TEXT, .target = &layout->holdout},
    };
    keys_read(pool, section, keys, COUNT(keys), diag);
    if (shift)
        read_real((Field){shift->value, shift->key, shift->origin}, 1e-6, 1e12, &layout->shift, diag);
    if (margin)
        read_real((Field){margin->value, margin->key, margin->origin}, 0, 0.5, &layout->margin, diag);
    if (columns == 1)
        layout->width = ONE_COLUMN;
    else
        layout->width = TWO_COLUMNS;
    if (font && strpbrk(font->value, ",:\"'<>&\\"))
        diag_error(diag, font->origin,
                   "font takes only a family's name, such as Liberation Serif; the size is font_size");
    else if (font)
        layout->font = font->value;
    if (layout->literature)
        layout->literature = path_join(pool, folder, layout->literature);
    if (layout->published)
        layout->published = path_join(pool, folder, layout->published);
}

static void check_item_name(const Layout *layout, const IniSection *section, Diag *diag) {
    const char *name = section->name;
    bool plain = isalnum((unsigned char)*name), taken = false;
    for (const char *at = name; *at; at++)
        plain &= isalnum((unsigned char)*at) || *at == '_';
    for (int i = 0; i < COUNT(RESERVED); i++)
        taken |= text_equal(name, RESERVED[i]);
    for (int i = 0; i < layout->item_count; i++)
        taken |= text_equal(name, layout->items[i].name);
    if (!plain)
        diag_error(
            diag, section->origin,
            "a %s's name is its file's, so use only a to z, digits and '_'; other text goes in `title`",
            section->kind);
    else if (taken)
        diag_error(diag, section->origin, "the name '%s' is taken by another file of the report", name);
    else
        check_file_name(name, section->kind, section->origin, diag);
}

/* The row of the table's or figure's kind, or -1 after an error. */
static int choose_kind(Pool *pool, const IniSection *section, const IniEntry *given, Diag *diag) {
    unsigned wanted = IS_FIGURE;
    if (text_equal(section->kind, "table"))
        wanted = IS_TABLE;
    TextList names = {0};
    IntList rows = {0};
    for (int row = 0; row < COUNT(KINDS); row++)
        if ((KINDS[row].traits & IS_TABLE) == wanted) {
            text_list_add(pool, &names, KINDS[row].name);
            int_list_add(pool, &rows, row);
        }
    Field kind = {section->name, "kind", section->origin};
    if (given)
        kind = (Field){given->value, "kind", given->origin};
    const int found = names_choose(names, kind.text, kind.what, kind.origin, diag);
    if (found < 0)
        return -1;
    return rows.items[found];
}

static void read_item(Pool *pool, const IniSection *section, Layout *layout, Diag *diag) {
    const IniEntry *kind = NULL, *columns = NULL;
    ItemSpec spec = {.name = section->name, .origin = section->origin};
    const Key keys[] = {{"kind", KEY_ENTRY, .target = &kind},
                        {"columns", KEY_ENTRY, .target = &columns},
                        {"methods", KEY_LIST, .target = &spec.methods},
                        {"title", KEY_TEXT, .target = &spec.title},
                        {"algorithms", KEY_LIST, .target = &spec.selection.algorithms},
                        {"datasets", KEY_LIST, .target = &spec.selection.datasets},
                        {"where", KEY_TEXT, .target = &spec.selection.where}};
    check_item_name(layout, section, diag);
    keys_read(pool, section, keys, COUNT(keys), diag);
    const char *where = spec.selection.where;
    if (where && (!strchr(where, '=') || strchr(where, ' ')))
        diag_error(diag, section->origin, "where takes one KEY=VALUE without spaces, not '%s'", where);
    spec.kind = choose_kind(pool, section, kind, diag);
    if (spec.kind < 0)
        return;
    spec.traits = KINDS[spec.kind].traits;
    if (!(spec.traits & TAKES_COLUMNS) && (columns || spec.methods.count > 0))
        diag_error(diag, section->origin,
                   "only a table of the kind `comparison` takes `columns` and `methods`");
    const TextList names = text_split(pool, columns ? columns->value : "", ",");
    for (int i = 0; columns && i < names.count; i++) {
        const int column = names_choose(NAMES_OF(pool, COMPARISON_COLUMN_NAMES, COMPARISON_COLUMN_COUNT),
                                        names.items[i], "column", columns->origin, diag);
        if (column >= 0)
            int_list_add(pool, &spec.columns, column);
    }
    *PUSH(pool, layout->items, layout->item_count) = spec;
}

static bool takes_place_of(const ItemSpec *spec, int kind) {
    const bool has_name = text_equal(spec->name, KINDS[kind].name);
    if (spec->kind == kind)
        return has_name || KINDS[kind].traits & OF_THE_PAPER;
    return has_name && !(KINDS[kind].traits & NAME_GIVES_WAY);
}

/* Each kind is also made once under its own name, unless an item of the file takes its place. */
static void add_default_items(Pool *pool, Layout *layout) {
    const int asked_for = layout->item_count;
    for (int kind = 0; kind < COUNT(KINDS); kind++) {
        bool is_wanted = !layout->sweep || KINDS[kind].traits & SHOWS_EVERY_RUN;
        for (int i = 0; i < asked_for; i++)
            is_wanted &= !takes_place_of(&layout->items[i], kind);
        if (is_wanted)
            *PUSH(pool, layout->items, layout->item_count) = (ItemSpec){
                .name = KINDS[kind].name, .kind = kind, .traits = KINDS[kind].traits, .is_default = true};
    }
}

Layout layout_read(Pool *pool, const IniFile *file, const char *folder, Diag *diag) {
    Layout layout = {.width = TWO_COLUMNS,
                     .font = "DejaVu Sans",
                     .font_size = 8,
                     .target_gap = -1,
                     .margin = 0.02,
                     .exports_all = true};
    for (int i = 0; i < file->count; i++) {
        const IniSection *section = &file->sections[i];
        if (text_equal(section->kind, "report"))
            read_report(pool, section, folder, &layout, diag);
        else if (layout_owns(section))
            read_item(pool, section, &layout, diag);
    }
    add_default_items(pool, &layout);
    return layout;
}
