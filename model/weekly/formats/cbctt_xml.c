/* The CB-CTT portal's XML form. */
#include "model/weekly/formats/cbctt_lines.h"
#include "model/weekly/formats/readers.h"
#include "support/xml.h"

#include <string.h>

typedef struct {
    CbcttLines lines;
    TextList curriculum;
    Origin curriculum_origin;
    const char *course; /* of the constraint in hand */
} Reader;

static Reader *reader_of(const Xml *xml) {
    return xml_context(xml);
}

static const char *attribute(Xml *xml, const char *name, const char *fallback) {
    return text_format(&reader_of(xml)->lines.scratch, "%s", xml_attribute(xml, name, fallback));
}

/* A solution file parts its words by spaces. */
static const char *solution_word(Xml *xml) {
    const char *id = attribute(xml, "id", NULL);
    if (strpbrk(id, " \t\n"))
        xml_error(xml, "the id '%s' has a space, which no solution file could hold; use '_'", id);
    return id;
}

static void take(Xml *xml, CbcttSection section, const char **words, int count) {
    CbcttLines *lines = &reader_of(xml)->lines;
    if (lines->instance->days == 0 || lines->instance->periods == 0)
        xml_error(xml, "<days> and <periods_per_day> must come first");
    if (!xml_failed(xml))
        cbctt_take_line(lines, section, (TextList){words, count}, xml_here(xml));
}

static void read_days(Xml *xml) {
    reader_of(xml)->lines.instance->days = xml_int(xml, "value", NULL, 1, MOST_DAYS);
}

static void read_periods(Xml *xml) {
    reader_of(xml)->lines.instance->periods = xml_int(xml, "value", NULL, 1, MOST_PERIODS);
}

static void read_daily_lectures(Xml *xml) {
    CbcttLines *lines = &reader_of(xml)->lines;
    lines->extended = true;
    lines->instance->min_daily = xml_int(xml, "min", NULL, 0, MOST_PERIODS);
    lines->instance->max_daily = xml_int(xml, "max", NULL, 0, MOST_PERIODS);
}

static void read_course(Xml *xml) {
    const char *words[] = {solution_word(xml),
                           attribute(xml, "teacher", NULL),
                           attribute(xml, "lectures", NULL),
                           attribute(xml, "min_days", NULL),
                           attribute(xml, "students", NULL),
                           attribute(xml, "double_lectures", "no")};
    take(xml, COURSES, words, COUNT(words));
}

static void read_room(Xml *xml) {
    const char *words[] = {solution_word(xml), attribute(xml, "size", NULL), attribute(xml, "building", "")};
    take(xml, ROOMS, words, COUNT(words));
}

static void open_curriculum(Xml *xml) {
    Reader *reader = reader_of(xml);
    reader->curriculum = (TextList){0};
    reader->curriculum_origin = xml_here(xml);
    text_list_add(&reader->lines.scratch, &reader->curriculum, attribute(xml, "id", NULL));
    text_list_add(&reader->lines.scratch, &reader->curriculum, ""); /* for the count of its courses */
}

static void read_member(Xml *xml) {
    text_list_add(&reader_of(xml)->lines.scratch, &reader_of(xml)->curriculum, attribute(xml, "ref", NULL));
}

static void close_curriculum(Xml *xml, const char *content) {
    Reader *reader = reader_of(xml);
    (void)content;
    reader->curriculum.items[1] = text_format(&reader->lines.scratch, "%d", reader->curriculum.count - 2);
    cbctt_take_line(&reader->lines, CURRICULA, reader->curriculum, reader->curriculum_origin);
}

static void read_constraint(Xml *xml) {
    reader_of(xml)->course = attribute(xml, "course", NULL);
}

static void read_timeslot(Xml *xml) {
    const char *words[] = {reader_of(xml)->course, attribute(xml, "day", NULL),
                           attribute(xml, "period", NULL)};
    take(xml, UNAVAILABLE, words, COUNT(words));
}

static void read_unsuitable(Xml *xml) {
    const char *words[] = {reader_of(xml)->course, attribute(xml, "ref", NULL)};
    take(xml, UNSUITABLE, words, COUNT(words));
}

static void read_descriptor(Xml *xml) {
    if (reader_of(xml)->lines.instance->days > 0)
        xml_error(xml, "the instance has a second <descriptor>");
}

static const XmlElement ELEMENTS[] = {
    {"", "instance", NULL, NULL},
    {"instance", "descriptor", read_descriptor, NULL},
    {"instance", "courses", NULL, NULL},
    {"instance", "rooms", NULL, NULL},
    {"instance", "curricula", NULL, NULL},
    {"instance", "constraints", NULL, NULL},
    {"descriptor", "days", read_days, NULL},
    {"descriptor", "periods_per_day", read_periods, NULL},
    {"descriptor", "daily_lectures", read_daily_lectures, NULL},
    {"courses", "course", read_course, NULL},
    {"rooms", "room", read_room, NULL},
    {"curricula", "curriculum", open_curriculum, close_curriculum},
    {"curriculum", "course", read_member, NULL},
    {"constraints", "constraint", read_constraint, NULL},
    {"constraint", "timeslot", read_timeslot, NULL},
    {"constraint", "room", read_unsuitable, NULL},
};

bool cbctt_xml_read(Instance *instance, const char *text, const char *path, Diag *diag) {
    static const XmlForm FORM = {"the CB-CTT portal's XML form", ELEMENTS, COUNT(ELEMENTS), .is_open = false};
    const int errors_before = diag->errors;
    Reader reader = {.lines = {.instance = instance, .diag = diag}};
    instance->curriculum_based = true;
    xml_read(text, path, &FORM, &reader, diag);
    return cbctt_finish(&reader.lines, path, errors_before);
}
