#include "model/weekly/sheets/meaning/roles.h"

#include "model/weekly/sheets/cells/sheet_text.h"
#include "model/weekly/sheets/meaning/mapped_sheets.h"

#include <string.h>
#include <strings.h>

typedef struct {
    Pool *pool;
    SheetSet *set;
    Diag *diag;
    MappedSheets mapped;
    Sheet *chosen[DATASET_FILE_COUNT];
    bool is_lone_workbook;
} Chooser;

/* A sheet is undecided until it has a reason. */
static void decide(Chooser *chooser, Sheet *sheet, int role, const char *why) {
    sheet->role = role;
    sheet->why = why;
    if (role != NO_ROLE)
        chooser->chosen[role] = sheet;
}

static int role_by_name(Pool *pool, const Sheet *sheet) {
    if (sheet->inner && !text_has_suffix(sheet->full_name, ".csv"))
        return NO_ROLE;
    int role = role_meant_by(pool, sheet->name);
    if (role == NO_ROLE && sheet->file_stem)
        role = role_meant_by(pool, sheet->file_stem);
    if (sheet->inner && role == DATASET_CONF)
        return NO_ROLE;
    return role;
}

static bool has_own_name(const Sheet *sheet, int role) {
    return sheet && sheet->inner && strcasecmp(sheet->full_name, DATASET_FILE_NAMES[role]) == 0;
}

/* The undecided sheet whose name means that role, and of several the file that is called just so; or NULL. */
static Sheet *named_as(const Chooser *chooser, int role) {
    Sheet *best = NULL;
    for (Sheet *sheet = chooser->set->items; sheet && sheet < chooser->set->items + chooser->set->count;
         sheet++)
        if (!sheet->why && role_by_name(chooser->pool, sheet) == role &&
            (!best || has_own_name(sheet, role) > has_own_name(best, role)))
            best = sheet;
    return best;
}

/* The sheet's header as that of the role. Its `present` is NULL unless it has the required columns. */
static CsvTable header_as(const Chooser *chooser, Sheet *sheet, DatasetFile role) {
    Diag silent = {0};
    CsvTable table = dataset_table(chooser->pool, role, edition_of(SHEETS_OF_TODAY));
    mapping_read_columns(chooser->pool, mapped_section(&chooser->mapped, sheet), &table, &silent);
    const char *text = NULL;
    if (sheet_load(chooser->set, sheet, &silent))
        text = decode(chooser->pool, &sheet->text, (Encoding){0}, &silent);
    if (!text || !csv_read_header(chooser->pool, text, &table, &silent))
        table.present = NULL;
    return table;
}

/* Its columns leave little doubt: it has the role's own, and not only a name or an id. */
static bool looks_like(const Chooser *chooser, Sheet *sheet, DatasetFile role) {
    const CsvTable table = header_as(chooser, sheet, role);
    if (!table.present || role == EVENTS_CSV)
        return table.present != NULL;
    bool has_details = false;
    for (int column = OWN_COLUMNS; column < table.column_count; column++)
        has_details |= table.present[column];
    return has_details && (table.present[KEY_COLUMN] ||
                           (role == ROOMS_CSV && csv_has_title(chooser->pool, &table, "capacity")));
}

static bool is_timetable(const Chooser *chooser, Sheet *sheet) {
    static const CsvColumn columns[] = {{.name = "event", .required = true},
                                        {.name = "day", .required = true},
                                        {.name = "period", .required = true},
                                        {.name = "room", .required = true}};
    Diag silent = {0};
    const char *text = NULL;
    if (sheet_load(chooser->set, sheet, &silent))
        text = decode(chooser->pool, &sheet->text, (Encoding){0}, &silent);
    return text && csv_has_header(text, &CSV_TABLE(sheet->path, columns)) &&
           !looks_like(chooser, sheet, EVENTS_CSV);
}

/* The one undecided sheet whose columns fit the role; NULL if there are none or several. */
static Sheet *only_fitting(const Chooser *chooser, DatasetFile role, bool may_have_a_name) {
    Sheet *found = NULL;
    for (Sheet *sheet = chooser->set->items; sheet && sheet < chooser->set->items + chooser->set->count;
         sheet++) {
        if (sheet->why || (sheet->part && sheet->part->is_hidden) ||
            (!may_have_a_name && role_by_name(chooser->pool, sheet) != NO_ROLE) ||
            !looks_like(chooser, sheet, role))
            continue;
        if (found)
            return NULL;
        found = sheet;
    }
    return found;
}

static void take_only_sheet(Chooser *chooser) {
    for (Sheet *sheet = chooser->set->items; sheet && sheet < chooser->set->items + chooser->set->count;
         sheet++)
        if (sheet->file_stem && !sheet->why)
            decide(chooser, sheet, EVENTS_CSV, "the only sheet");
}

/* Many faculties list their teaching under "courses" or "classes". False if a released version would not have
   found the same sheet. */
static bool find_events(Chooser *chooser) {
    if (chooser->chosen[EVENTS_CSV])
        return role_by_name(chooser->pool, chooser->chosen[EVENTS_CSV]) == EVENTS_CSV;
    Sheet *named = named_as(chooser, EVENTS_CSV), *courses = named_as(chooser, COURSES_CSV);
    if (named) {
        decide(chooser, named, EVENTS_CSV, "its name");
        return true;
    }
    const bool is_courses = courses && looks_like(chooser, courses, EVENTS_CSV);
    Sheet *fitting = courses;
    if (!is_courses)
        fitting = only_fitting(chooser, EVENTS_CSV, true);
    if (fitting) {
        decide(chooser, fitting, EVENTS_CSV, "its columns");
        if (!is_courses && !fitting->file_stem)
            diag_notice(chooser->diag, IN_FILE(fitting->path),
                        "by its columns, this sheet is read as the events; " MAPPING_ADVICE);
    }
    if (!fitting && chooser->is_lone_workbook)
        take_only_sheet(chooser);
    return is_courses || !fitting;
}

/* A folder that loaded without a sheet must keep its costs, so there the sheet is only suggested. */
static void find_by_columns(Chooser *chooser, bool may_have_loaded) {
    static const DatasetFile ROLES[] = {ROOMS_CSV, GROUPS_CSV, LECTURERS_CSV, COURSES_CSV};
    if (may_have_loaded && chooser->chosen[EVENTS_CSV] && !chooser->chosen[ROOMS_CSV]) {
        const CsvTable events = header_as(chooser, chooser->chosen[EVENTS_CSV], EVENTS_CSV);
        may_have_loaded = events.present && events.present[EVENT_ROOMS];
    }
    for (int i = 0; i < COUNT(ROLES) && !may_have_loaded; i++) {
        Sheet *sheet = NULL;
        if (!chooser->chosen[ROLES[i]])
            sheet = only_fitting(chooser, ROLES[i], false);
        if (!sheet)
            continue;
        decide(chooser, sheet, (int)ROLES[i], "its columns");
        diag_notice(chooser->diag, IN_FILE(sheet->path),
                    "by its columns, this sheet is read as the %s; " MAPPING_ADVICE, ROLE_NAMES[ROLES[i]]);
    }
}

static bool has_columns_for_events(const Chooser *chooser, Sheet *courses) {
    const CsvTable table = header_as(chooser, courses, COURSES_CSV);
    for (int i = 0; table.present && i < SHARED_COLUMN_COUNT; i++)
        if (table.present[SHARED_COLUMNS[i].of_course] && SHARED_COLUMNS[i].holds_unasked)
            return true;
    return false;
}

static void choose(Chooser *chooser, DatasetFiles *files) {
    for (Sheet *sheet = chooser->set->items; sheet && sheet < chooser->set->items + chooser->set->count;
         sheet++)
        if (sheet->role != NO_ROLE)
            chooser->chosen[sheet->role] = sheet;
        else if (!sheet->why && sheet->inner && role_by_name(chooser->pool, sheet) == NO_ROLE &&
                 is_timetable(chooser, sheet))
            decide(chooser, sheet, NO_ROLE, "it is a timetable");
    const bool may_have_loaded = find_events(chooser);
    for (int role = 0; role < DATASET_FILE_COUNT; role++) {
        const bool is_open = !chooser->chosen[role] && role != COURSES_CSV &&
                             (role != DATASET_CONF || !chooser->mapped.has_settings);
        if (is_open && named_as(chooser, role))
            decide(chooser, named_as(chooser, role), role, "its name");
    }
    for (int role = EVENTS_CSV; role <= ROOMS_CSV; role++)
        files->has_other_sources |= !has_own_name(chooser->chosen[role], role);
    /* Beside the files of our own names, a list of subjects has never counted. */
    Sheet *courses = NULL;
    if (!chooser->chosen[COURSES_CSV])
        courses = named_as(chooser, COURSES_CSV);
    if (courses && (files->has_other_sources || has_own_name(courses, COURSES_CSV) ||
                    has_columns_for_events(chooser, courses)))
        decide(chooser, courses, COURSES_CSV, "its name");
    find_by_columns(chooser, may_have_loaded);
}

static const char *section_header(const SheetSet *set, const Sheet *sheet) {
    Buffer buffer;
    ini_put_header(buffer_open(&buffer), SHEET_SECTION, mapped_name(set, sheet));
    const char *text = buffer_close(&buffer, set->pool);
    return text_trim(set->pool, text, strlen(text));
}

static void notice_unread(const Chooser *chooser, Sheet *sheet) {
    Pool *pool = chooser->pool;
    int role = role_by_name(pool, sheet);
    if (role == DATASET_CONF && chooser->mapped.has_settings) {
        sheet->why = "dataset.conf takes its place";
    } else if (role != NO_ROLE && chooser->chosen[role]) {
        sheet->why = text_format(pool, "%s takes its place", chooser->chosen[role]->path);
    } else if (sheet->part && sheet->part->is_hidden) {
        sheet->why = "it is hidden";
        return;
    }
    if (sheet->why) {
        diag_notice(chooser->diag, IN_FILE(sheet->path), "this is not read, since %s", sheet->why);
        return;
    }
    const int meant =
        text_list_find(NAMES_OF(pool, ROLE_NAMES, DATASET_FILE_COUNT),
                       names_nearest(sheet->name, NAMES_OF(pool, ROLE_NAMES, DATASET_FILE_COUNT)));
    if (role == NO_ROLE && names_misspelled(sheet->name, NAMES_OF(pool, ROLE_NAMES, DATASET_FILE_COUNT)))
        role = meant;
    for (DatasetFile other = EVENTS_CSV; role == NO_ROLE && other <= COURSES_CSV; other++)
        if (!chooser->chosen[other] && looks_like(chooser, sheet, other))
            role = (int)other;
    sheet->why = "neither its name nor its columns decide";
    const char *sort = sheet->inner ? "file" : "sheet", *header = section_header(chooser->set, sheet);
    if (role == NO_ROLE)
        diag_notice(chooser->diag, IN_FILE(sheet->path),
                    "this %s is not read; to use it, write `%s` in dataset.conf, and under that what it is, "
                    "such as `is = events`",
                    sort, header);
    else
        diag_notice(chooser->diag, IN_FILE(sheet->path),
                    "this %s is not read; to use it%s, write `%s` and `is = %s` in dataset.conf", sort,
                    role > DATASET_CONF ? text_format(pool, " as %s", DATASET_FILE_NAMES[role]) : "", header,
                    ROLE_NAMES[role]);
}

static bool load_chosen(Chooser *chooser, DatasetFiles *files) {
    Diag lenient = diag_begin_lenient(chooser->diag);
    bool ok = true;
    for (int role = 0; role < DATASET_FILE_COUNT; role++) {
        Sheet *sheet = chooser->chosen[role];
        if (!sheet)
            continue;
        if (!sheet_load(chooser->set, sheet, sheet->is_optional ? &lenient : chooser->diag)) {
            ok &= sheet->is_optional;
            decide(chooser, sheet, NO_ROLE, "it cannot be read");
        } else {
            if (role == DATASET_CONF)
                files->files[role] = sheet_as_conf(chooser->pool, sheet);
            else
                files->files[role] = sheet->text;
        }
    }
    diag_end_lenient(chooser->diag, &lenient);
    return ok;
}

static bool find_roles(SheetSet *set, bool is_lone_workbook, DatasetFiles *files, Diag *diag) {
    Chooser chooser = {.pool = set->pool, .set = set, .diag = diag, .is_lone_workbook = is_lone_workbook};
    NoticeSorts *sorts = diag_begin_sorting(diag);
    bool ok = mapped_sheets_read(set, &chooser.mapped, diag);
    choose(&chooser, files);
    for (int i = 0; i < set->count; i++)
        if (!set->items[i].why)
            notice_unread(&chooser, &set->items[i]);
    ok &= load_chosen(&chooser, files);
    ok &= mapped_sheets_give_conf(&chooser.mapped, &files->files[DATASET_CONF], diag);
    diag_end_sorting(diag, sorts);
    return ok;
}

static SheetSet *open_set(Pool *pool, SheetFolder folder, const char *path, DatasetFiles *files) {
    SheetSet *set = NEW(pool, SheetSet, 1);
    *set = (SheetSet){.pool = pool, .folder = folder};
    *files = (DatasetFiles){.is_folder = true, .path = path, .sheets = set};
    return set;
}

bool sheets_of_folder(Pool *pool, SheetFolder folder, DatasetFiles *files, Diag *diag) {
    SheetSet *set = open_set(pool, folder, folder.path, files);
    const bool is_whole = sheet_set_add_folder(set, diag);
    return find_roles(set, false, files, diag) && is_whole;
}

bool sheets_of_workbook(Pool *pool, const Archive *workbook, SheetFolder beside, DatasetFiles *files,
                        Diag *diag) {
    SheetSet *set = open_set(pool, beside, workbook->source.path, files);
    if (!sheet_set_add_folder(set, diag) || !sheet_set_add_workbook(set, workbook, false, diag))
        return false;
    if (set->conf.bytes)
        diag_notice(diag, IN_FILE(set->conf.path), "this file lies beside the workbook, and is read with it");
    return find_roles(set, true, files, diag);
}

bool is_sheet_of(const char *folder, const char *name) {
    Pool pool = {0};
    DatasetFiles files;
    sheets_of_folder(&pool, (SheetFolder){folder, folder_list(&pool, folder), NULL}, &files, &(Diag){0});
    bool is_part = is_workbook_name(name) || strcasecmp(name, DATASET_FILE_NAMES[DATASET_CONF]) == 0;
    for (const Sheet *sheet = files.sheets->items; sheet && sheet < files.sheets->items + files.sheets->count;
         sheet++)
        is_part |= text_equal(sheet->full_name, name) &&
                   (sheet->role != NO_ROLE || role_by_name(&pool, sheet) != NO_ROLE);
    pool_free(&pool);
    return is_part;
}
