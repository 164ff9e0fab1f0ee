/* The CB-CTT portal's XML form. Nothing outside the file is ever read, and entities are refused. */
#include "model/weekly/formats/readers.h"

#include "model/weekly/formats/cbctt_lines.h"

#include <expat.h>
#include <string.h>

enum { DEEPEST = 4 };

typedef struct {
    CbcttLines lines;
    XML_Parser parser;
    const char *path;
    const char *open[DEEPEST + 1]; /* the elements around the one in hand, and itself */
    int depth, errors_before;
    const char **attributes;
    TextList curriculum;
    Origin curriculum_origin;
    const char *course; /* of the constraint in hand */
} Reader;

static Origin here(const Reader *reader) {
    return (Origin){reader->path, (int)XML_GetCurrentLineNumber(reader->parser)};
}

static bool has_failed(const Reader *reader) {
    return reader->lines.diag->errors > reader->errors_before;
}

/* With a NULL fallback the attribute is required. */
static const char *attribute(Reader *reader, const char *name, const char *fallback) {
    for (const char **pair = reader->attributes; *pair; pair += 2)
        if (text_equal(pair[0], name))
            return text_trim(&reader->lines.scratch, pair[1], strlen(pair[1]));
    if (!fallback)
        diag_error(reader->lines.diag, here(reader), "<%s> lacks the attribute '%s'",
                   reader->open[reader->depth], name);
    return fallback ? fallback : "";
}

static void read_number(Reader *reader, const char *name, int least, int most, int *result) {
    const Field field = {attribute(reader, name, NULL), reader->open[reader->depth], here(reader)};
    if (!has_failed(reader))
        read_int(field, least, most, result, reader->lines.diag);
}

static void take(Reader *reader, CbcttSection section, const char **words, int count) {
    const Instance *instance = reader->lines.instance;
    if (instance->days == 0 || instance->periods == 0)
        diag_error(reader->lines.diag, here(reader), "<days> and <periods_per_day> must come first");
    if (!has_failed(reader))
        cbctt_take_line(&reader->lines, section, (TextList){words, count}, here(reader));
}

static void read_days(Reader *reader) {
    read_number(reader, "value", 1, MOST_DAYS, &reader->lines.instance->days);
}

static void read_periods(Reader *reader) {
    read_number(reader, "value", 1, MOST_PERIODS, &reader->lines.instance->periods);
}

static void read_daily_lectures(Reader *reader) {
    reader->lines.extended = true;
    read_number(reader, "min", 0, MOST_PERIODS, &reader->lines.instance->min_daily);
    read_number(reader, "max", 0, MOST_PERIODS, &reader->lines.instance->max_daily);
}

static void read_course(Reader *reader) {
    const char *words[] = {attribute(reader, "id", NULL),       attribute(reader, "teacher", NULL),
                           attribute(reader, "lectures", NULL), attribute(reader, "min_days", NULL),
                           attribute(reader, "students", NULL), attribute(reader, "double_lectures", "no")};
    take(reader, COURSES, words, COUNT(words));
}

static void read_room(Reader *reader) {
    const char *words[] = {attribute(reader, "id", NULL), attribute(reader, "size", NULL),
                           attribute(reader, "building", "")};
    take(reader, ROOMS, words, COUNT(words));
}

static void read_curriculum(Reader *reader) {
    reader->curriculum = (TextList){0};
    reader->curriculum_origin = here(reader);
    text_list_add(&reader->lines.scratch, &reader->curriculum, attribute(reader, "id", NULL));
    text_list_add(&reader->lines.scratch, &reader->curriculum, ""); /* for the count of its courses */
}

static void read_member(Reader *reader) {
    text_list_add(&reader->lines.scratch, &reader->curriculum, attribute(reader, "ref", NULL));
}

static void read_constraint(Reader *reader) {
    reader->course = attribute(reader, "course", NULL);
}

static void read_timeslot(Reader *reader) {
    const char *words[] = {reader->course, attribute(reader, "day", NULL), attribute(reader, "period", NULL)};
    take(reader, UNAVAILABLE, words, COUNT(words));
}

static void read_unsuitable(Reader *reader) {
    const char *words[] = {reader->course, attribute(reader, "ref", NULL)};
    take(reader, UNSUITABLE, words, COUNT(words));
}

static void read_descriptor(Reader *reader) {
    if (reader->lines.instance->days > 0)
        diag_error(reader->lines.diag, here(reader), "the instance has a second <descriptor>");
}

static const struct {
    const char *parent, *name;
    void (*read)(Reader *reader);
} ELEMENTS[] = {
    {"", "instance", NULL},
    {"instance", "descriptor", read_descriptor},
    {"instance", "courses", NULL},
    {"instance", "rooms", NULL},
    {"instance", "curricula", NULL},
    {"instance", "constraints", NULL},
    {"descriptor", "days", read_days},
    {"descriptor", "periods_per_day", read_periods},
    {"descriptor", "daily_lectures", read_daily_lectures},
    {"courses", "course", read_course},
    {"rooms", "room", read_room},
    {"curricula", "curriculum", read_curriculum},
    {"curriculum", "course", read_member},
    {"constraints", "constraint", read_constraint},
    {"constraint", "timeslot", read_timeslot},
    {"constraint", "room", read_unsuitable},
};

static void XMLCALL open_element(void *context, const XML_Char *name, const XML_Char **attributes) {
    Reader *reader = context;
    int i = 0;
    while (i < COUNT(ELEMENTS) && !(text_equal(ELEMENTS[i].name, name) &&
                                    text_equal(ELEMENTS[i].parent, reader->open[reader->depth])))
        i++;
    if (i == COUNT(ELEMENTS))
        diag_error(reader->lines.diag, here(reader), "the CB-CTT portal's XML form has no <%s> here", name);
    else {
        reader->open[++reader->depth] = ELEMENTS[i].name;
        reader->attributes = attributes;
        if (ELEMENTS[i].read)
            ELEMENTS[i].read(reader);
    }
    if (has_failed(reader))
        XML_StopParser(reader->parser, XML_FALSE);
}

static void XMLCALL close_element(void *context, const XML_Char *name) {
    Reader *reader = context;
    if (has_failed(reader))
        return;
    reader->depth--;
    if (!text_equal(name, "curriculum"))
        return;
    reader->curriculum.items[1] = text_format(&reader->lines.scratch, "%d", reader->curriculum.count - 2);
    cbctt_take_line(&reader->lines, CURRICULA, reader->curriculum, reader->curriculum_origin);
}

static void XMLCALL open_doctype(void *context, const XML_Char *name, const XML_Char *system_id,
                                 const XML_Char *public_id, int has_internal_subset) {
    Reader *reader = context;
    (void)name, (void)system_id, (void)public_id;
    if (!has_internal_subset)
        return;
    diag_error(reader->lines.diag, here(reader),
               "the DOCTYPE declares entities or rules of its own, which are not read; remove it");
    XML_StopParser(reader->parser, XML_FALSE);
}

bool cbctt_xml_read(Instance *instance, const char *text, const char *path, Diag *diag) {
    /* The text is decoded already, whatever its declaration says. */
    Reader reader = {.lines = {.instance = instance, .diag = diag},
                     .parser = XML_ParserCreate("UTF-8"),
                     .path = path,
                     .open = {""},
                     .errors_before = diag->errors};
    if (!reader.parser)
        out_of_memory();
    instance->curriculum_based = true;
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, open_element, close_element);
    XML_SetStartDoctypeDeclHandler(reader.parser, open_doctype);
    if (XML_Parse(reader.parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK && !has_failed(&reader))
        diag_error(diag, here(&reader), "not well-formed XML, or cut off: %s",
                   XML_ErrorString(XML_GetErrorCode(reader.parser)));
    XML_ParserFree(reader.parser);
    return cbctt_finish(&reader.lines, path, reader.errors_before);
}

const char *xml_declared_encoding(Pool *pool, const Source *source) {
    const char *declaration = strncmp(source->bytes, "<?xml", 5) == 0
                                  ? text_copy(pool, source->bytes, strcspn(source->bytes, ">"))
                                  : "",
               *key = strstr(declaration, "encoding"), *quote = key ? strpbrk(key, "\"'") : NULL;
    return quote ? text_copy(pool, quote + 1, strcspn(quote + 1, "\"'")) : NULL;
}
