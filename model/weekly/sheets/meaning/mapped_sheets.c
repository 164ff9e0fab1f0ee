#include "model/weekly/sheets/meaning/mapped_sheets.h"
#include "support/plain.h"

#include <string.h>

static bool is_called(Pool *pool, const char *own, const char *name) {
    return own && text_equal(loose_name(pool, own), loose_name(pool, name));
}

/* Lists the sheets of that name. A whole name, letter for letter, goes before all others. */
static IntList sheets_called(const SheetSet *set, const char *name) {
    Pool *pool = set->pool;
    IntList exact = {0}, loose = {0};
    for (int i = 0; i < set->count; i++) {
        const Sheet *sheet = &set->items[i];
        if (text_equal(sheet->full_name, name))
            int_list_add(pool, &exact, i);
        if (is_called(pool, sheet->name, name) || is_called(pool, sheet->full_name, name) ||
            is_called(pool, sheet->file_stem, name))
            int_list_add(pool, &loose, i);
    }
    if (exact.count > 0)
        return exact;
    return loose;
}

const char *mapped_name(const SheetSet *set, const Sheet *sheet) {
    if (sheets_called(set, sheet->name).count == 1)
        return sheet->name;
    return sheet->full_name;
}

static Sheet *find_sheet(const SheetSet *set, const IniSection *section, Diag *diag) {
    const IntList found = sheets_called(set, section->name);
    TextList names = {0};
    for (int i = 0; found.count == 0 && i < set->count; i++)
        text_list_add(set->pool, &names, set->items[i].name);
    for (int i = 0; i < found.count; i++)
        text_list_add(set->pool, &names, set->items[found.items[i]].full_name);
    if (found.count == 0)
        diag_error(diag, section->origin, "there is no sheet '%s'%s", section->name,
                   names_hint(set->pool, section->name, names));
    if (found.count > 1)
        diag_error(diag, section->origin, "several sheets are called '%s'; name one of %s", section->name,
                   text_join(set->pool, names, ", "));
    if (found.count != 1)
        return NULL;
    return &set->items[found.items[0]];
}

static void apply_role(const SheetSet *set, Sheet *sheet, const IniEntry *entry, Diag *diag) {
    int role = NO_ROLE;
    if (!mapping_read_role(set->pool, entry, &role, diag))
        return;
    for (int i = 0; role != NO_ROLE && i < set->count; i++)
        if (set->items[i].role == role) {
            diag_error(diag, entry->origin, "only one sheet can be the %s, and '%s' is already",
                       ROLE_NAMES[role], set->items[i].name);
            return;
        }
    if (role == DATASET_CONF && sheet->inner) {
        diag_error(diag, entry->origin,
                   "only a workbook's sheet can hold settings; write them in dataset.conf");
        return;
    }
    sheet->role = role;
    sheet->why = "the mapping";
}

bool mapped_sheets_read(SheetSet *set, MappedSheets *mapped, Diag *diag) {
    const int errors_before = diag->errors;
    *mapped = (MappedSheets){.set = set};
    if (!set->conf.bytes)
        return true;
    /* Its other faults are told when the instance is made. */
    ini_read(set->pool, &set->conf, &mapped->conf, &(Diag){0});
    mapped->sheets = NEW(set->pool, const Sheet *, mapped->conf.count);
    mapped->has_settings = mapped->conf.count == 0;
    for (int i = 0; i < mapped->conf.count; i++) {
        const IniSection *section = &mapped->conf.sections[i];
        const bool is_mapping = text_equal(section->kind, SHEET_SECTION);
        mapped->has_settings |= !is_mapping;
        Sheet *sheet = NULL;
        if (is_mapping)
            sheet = find_sheet(set, section, diag);
        if (sheet && mapped_section(mapped, sheet)) {
            diag_error(diag, section->origin, "the sheet '%s' already has a section", sheet->name);
            continue;
        }
        mapped->sheets[i] = sheet;
        if (sheet && ini_find(section, "is"))
            apply_role(set, sheet, ini_find(section, "is"), diag);
    }
    return diag->errors == errors_before;
}

const IniSection *mapped_section(const MappedSheets *mapped, const Sheet *sheet) {
    for (int i = 0; i < mapped->conf.count; i++)
        if (mapped->sheets[i] == sheet)
            return &mapped->conf.sections[i];
    return NULL;
}

/* The section that a line belongs to, or -1 before the first. */
static int section_at(const IniFile *conf, int line) {
    int section = -1;
    while (section + 1 < conf->count && conf->sections[section + 1].origin.line <= line)
        section++;
    return section;
}

static void put_line(FILE *out, const MappedSheets *mapped, int number, const char *line, int length) {
    const int section = section_at(&mapped->conf, number);
    const bool is_mapping = section >= 0 && text_equal(mapped->conf.sections[section].kind, SHEET_SECTION);
    const Sheet *sheet = NULL;
    if (is_mapping)
        sheet = mapped->sheets[section];
    const bool is_read = sheet && sheet->role > DATASET_CONF;
    if (is_read && mapped->conf.sections[section].origin.line == number)
        fprintf(out, "[" SHEET_SECTION " %s]\n", ROLE_NAMES[sheet->role]);
    else
        fprintf(out, "%s%.*s\n", text_if(is_mapping && !is_read, "; "), length, line);
}

static bool check_all_used(const MappedSheets *mapped, Diag *diag) {
    bool ok = true;
    for (int i = 0; i < mapped->conf.count; i++) {
        const IniSection *section = &mapped->conf.sections[i];
        const Sheet *sheet = mapped->sheets[i];
        if (sheet && sheet->role == NO_ROLE && !ini_find(section, "is"))
            ok = diag_error(diag, section->origin,
                            "the sheet '%s' is not read; say what it is, as in `is = events`", sheet->name);
        if (sheet && sheet->role == DATASET_CONF && mapped->has_settings)
            ok = diag_error(diag, section->origin,
                            "the settings stand either in this file or in a sheet, not in both");
    }
    return ok;
}

bool mapped_sheets_give_conf(const MappedSheets *mapped, Source *conf, Diag *diag) {
    Pool *pool = mapped->set->pool;
    const Source *own = &mapped->set->conf;
    bool has_mapping = false;
    for (int i = 0; i < mapped->conf.count; i++)
        has_mapping |= text_equal(mapped->conf.sections[i].kind, SHEET_SECTION);
    if (!has_mapping) {
        if (own->bytes)
            *conf = *own;
        return true;
    }
    const char *text = ini_text(pool, own, diag);
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (int number = 1; text && *text; number++) {
        const size_t length = strcspn(text, "\n");
        put_line(out, mapped, number, text, (int)length);
        text += length + (text[length] == '\n');
    }
    if (conf->bytes && !mapped->has_settings)
        fputs(conf->bytes, out);
    const char *bytes = buffer_close(&buffer, pool);
    *conf = (Source){own->path, bytes, buffer.size};
    /* A fault in a section that is left out must still be told. */
    return text && ini_read(pool, own, &(IniFile){0}, diag) && check_all_used(mapped, diag);
}
