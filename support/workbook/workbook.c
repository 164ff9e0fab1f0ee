/* Finds a workbook's parts by its relationships, and reads what all its sheets share. */
#include "support/workbook/parts.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MOST_SHEETS = 1000 };

typedef struct {
    const char *id, *type, *part;
} Relationship;

typedef struct {
    Pool *pool;
    const Archive *archive;
    Workbook *book;
    const char *folder; /* from which the targets of relationships start */
    Relationship *relationships;
    int relationship_count;
    TextList runs;        /* of the text in hand */
    IntList date_formats; /* the workbook's own */
} Reader;

static bool take_xml(void *xml, const char *bytes, size_t size) {
    return xml_feed(xml, bytes, size);
}

bool part_read(const Archive *archive, const char *part, const XmlElement *elements, int count, void *context,
               Diag *diag) {
    Pool pool = {0};
    const XmlForm form = {.name = "a workbook", .elements = elements, .count = count, .is_open = true};
    Xml *xml =
        xml_begin(&pool, text_format(&pool, "%s/%s", archive->source.path, part), &form, context, diag);
    archive_stream(archive, part, (ByteSink){take_xml, xml}, diag);
    const bool ok = xml_end(xml);
    pool_free(&pool);
    return ok;
}

char *text_of_runs(Pool *pool, TextList runs) {
    char *text = text_join(pool, runs, "");
    for (char *at = text; (at = strstr(at, "_x000D_"));)
        memset(at, '\n', strlen("_x000D_"));
    if (!strpbrk(text, "\r\n"))
        return text;
    return text_join(pool, text_split(pool, text, "\r\n"), "\n");
}

/* Letter case does not count in the name of a part. */
static const char *find_part(const Archive *archive, const char *name) {
    for (int i = 0; !archive_has(archive, name) && i < archive->names.count; i++)
        if (strcasecmp(archive->names.items[i], name) == 0)
            return archive->names.items[i];
    return name;
}

static const char *kept_attribute(Xml *xml, const char *name, const char *fallback) {
    const Reader *reader = xml_context(xml);
    return text_format(reader->pool, "%s", xml_attribute(xml, name, fallback));
}

static void open_relationship(Xml *xml) {
    Reader *reader = xml_context(xml);
    const char *target = xml_attribute(xml, "Target", NULL);
    const char *part = target;
    if (*target != '/')
        part = text_format(reader->pool, "%s/%s", reader->folder, target);
    *PUSH(reader->pool, reader->relationships, reader->relationship_count) = (Relationship){
        kept_attribute(xml, "Id", NULL), kept_attribute(xml, "Type", ""), path_normal(reader->pool, part)};
}

/* Those of a part, or with "" those of the whole file. */
static bool read_relationships(Reader *reader, const char *part, Diag *diag) {
    static const XmlElement ELEMENTS[] = {{"", "Relationships", NULL, NULL},
                                          {"Relationships", "Relationship", open_relationship, NULL}};
    const char *slash = strrchr(part, '/'), *name = slash ? slash + 1 : part;
    reader->folder = text_copy(reader->pool, part, (size_t)(name - part));
    reader->relationship_count = 0;
    return part_read(
        reader->archive,
        find_part(reader->archive, text_format(reader->pool, "%s_rels/%s.rels", reader->folder, name)),
        ELEMENTS, COUNT(ELEMENTS), reader, diag);
}

/* NULL if there is no relationship of that type. */
static const char *part_of_type(const Reader *reader, const char *ending) {
    for (int i = 0; i < reader->relationship_count; i++)
        if (text_has_suffix(reader->relationships[i].type, ending))
            return find_part(reader->archive, reader->relationships[i].part);
    return NULL;
}

static const char *main_part(Pool *pool, const Archive *archive) {
    Reader reader = {.pool = pool, .archive = archive};
    const char *part = NULL;
    if (read_relationships(&reader, "", &(Diag){0}))
        part = part_of_type(&reader, "/officeDocument");
    if (part)
        return part;
    return find_part(archive, "xl/workbook.xml");
}

bool is_workbook(const Archive *archive) {
    Pool pool = {0};
    Source main;
    const bool found =
        strncmp(archive->source.bytes, "PK", 2) == 0 &&
        archive_member(&pool, archive, main_part(&pool, archive), &main, &(Diag){0}) &&
        (text_has_suffix(main.path, "workbook.xml") || text_has_suffix(xml_root(&pool, &main), "workbook"));
    pool_free(&pool);
    return found;
}

static void open_sheet(Xml *xml) {
    const Reader *reader = xml_context(xml);
    if (reader->book->sheet_count == MOST_SHEETS)
        xml_error(xml, "more sheets than the limit of %d", MOST_SHEETS);
    const char *part = kept_attribute(xml, "id", NULL);
    for (int i = 0; i < reader->relationship_count; i++)
        if (text_equal(reader->relationships[i].id, part)) {
            part = find_part(reader->archive, reader->relationships[i].part);
            break;
        }
    *PUSH(reader->pool, reader->book->sheets, reader->book->sheet_count) =
        (WorkbookSheet){kept_attribute(xml, "name", NULL), part,
                        !text_equal(xml_attribute(xml, "state", "visible"), "visible")};
}

static void open_properties(Xml *xml) {
    const Reader *reader = xml_context(xml);
    reader->book->dates_from_1904 = text_is_among(xml_attribute(xml, "date1904", "0"), " 1 true ");
}

static void close_run(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    text_list_add(reader->pool, &reader->runs, text_format(reader->pool, "%s", content));
}

static void close_shared_text(Xml *xml, const char *content) {
    Reader *reader = xml_context(xml);
    (void)content;
    text_list_add(reader->pool, &reader->book->shared_texts, text_of_runs(reader->pool, reader->runs));
    reader->runs.count = 0;
}

/* Letters in quotes, in brackets or after a backslash are no part of a date. */
static bool shows_date(const char *code) {
    for (const char *at = code; at && *at; at++) {
        if (strchr("dmyhs", tolower((unsigned char)*at)))
            return true;
        if (*at == '"' || *at == '[')
            at = strchr(at + 1, *at == '"' ? '"' : ']');
        else if (strchr("\\_*", *at) && at[1])
            at++;
        if (!at)
            break;
    }
    return false;
}

static void open_format(Xml *xml) {
    Reader *reader = xml_context(xml);
    if (shows_date(xml_attribute(xml, "formatCode", "")))
        int_list_add(reader->pool, &reader->date_formats, xml_int(xml, "numFmtId", "0", 0, INT32_MAX));
}

static void open_style(Xml *xml) {
    static const int BUILT_IN_DATES[][2] = {{14, 22}, {27, 36}, {45, 47}, {50, 58}};
    const Reader *reader = xml_context(xml);
    const int format = xml_int(xml, "numFmtId", "0", 0, INT32_MAX);
    bool is_date = false;
    for (int i = 0; i < COUNT(BUILT_IN_DATES); i++)
        is_date |= format >= BUILT_IN_DATES[i][0] && format <= BUILT_IN_DATES[i][1];
    for (int i = 0; i < reader->date_formats.count; i++)
        is_date |= format == reader->date_formats.items[i];
    int_list_add(reader->pool, &reader->book->date_styles, is_date);
}

bool workbook_open(Pool *pool, const Archive *archive, Workbook *workbook, Diag *diag) {
    static const XmlElement SHEETS[] = {{"", "workbook", NULL, NULL},
                                        {"workbook", "workbookPr", open_properties, NULL},
                                        {"workbook", "sheets", NULL, NULL},
                                        {"sheets", "sheet", open_sheet, NULL}};
    static const XmlElement TEXTS[] = {{"", "sst", NULL, NULL},
                                       {"sst", "si", NULL, close_shared_text},
                                       {"si", "t", NULL, close_run},
                                       {"si", "r", NULL, NULL},
                                       {"r", "t", NULL, close_run}};
    static const XmlElement STYLES[] = {{"", "styleSheet", NULL, NULL},
                                        {"styleSheet", "numFmts", NULL, NULL},
                                        {"numFmts", "numFmt", open_format, NULL},
                                        {"styleSheet", "cellXfs", NULL, NULL},
                                        {"cellXfs", "xf", open_style, NULL}};
    *workbook = (Workbook){.archive = archive};
    Reader reader = {.pool = pool, .archive = archive, .book = workbook};
    const char *main = main_part(pool, archive);
    if (!read_relationships(&reader, main, diag) ||
        !part_read(archive, main, SHEETS, COUNT(SHEETS), &reader, diag))
        return false;
    const char *texts = part_of_type(&reader, "/sharedStrings"), *styles = part_of_type(&reader, "/styles");
    if (styles) /* the cells can be read without them */
        part_read(archive, styles, STYLES, COUNT(STYLES), &reader, &(Diag){0});
    return !texts || part_read(archive, texts, TEXTS, COUNT(TEXTS), &reader, diag);
}
