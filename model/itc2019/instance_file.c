/* The competition's XML form of an instance. */
#include "model/itc2019/instance_file.h"

#include "model/itc2019/rules.h"

#include <string.h>

/* An id that may be declared further down. */
typedef struct {
    const char *id;
    int owner, value, line;
} Reference;

typedef struct {
    Reference *items;
    int count;
} References;

typedef struct {
    Semester *semester;
    Diag *diag;
    Pool scratch;
    References travels, parents;
    bool has_weights, takes_room;
    int *listed_in; /* for each class, the last rule that listed it, from 1 */
    int64_t places, pairs;
} Reader;

static Reader *reader_of(const Xml *xml) {
    return xml_context(xml);
}

static Semester *semester_of(const Xml *xml) {
    return reader_of(xml)->semester;
}

uint64_t read_bits(Xml *xml, const char *name, int count) {
    const char *text = xml_attribute(xml, name, NULL);
    uint64_t bits = 0;
    if (strspn(text, "01") != (size_t)count || text[count])
        xml_error(xml, "%s must be %d digits, each 0 or 1, not '%s'", name, count, text);
    for (int i = 0; i < count && !xml_failed(xml); i++)
        bits |= (uint64_t)(text[i] == '1') << i;
    return bits;
}

const char *bits_text(Pool *pool, uint64_t bits, int count) {
    char *text = NEW(pool, char, count + 1);
    for (int i = 0; i < count; i++)
        text[i] = bits >> i & 1 ? '1' : '0';
    return text;
}

static const char *declare(Xml *xml, NameIndex *ids, const char *what, int most) {
    Pool *pool = &semester_of(xml)->pool;
    const char *id = text_format(pool, "%s", xml_attribute(xml, "id", NULL));
    if (!*id)
        xml_error(xml, "a %s's id is empty", what);
    else if (names_find(ids, id) >= 0)
        xml_error(xml, "a second %s has the id '%s'", what, id);
    else if ((int)ids->count == most)
        xml_error(xml, "more of <%s> than the limit of %d", what, most);
    else
        names_number(pool, ids, id);
    return id;
}

/* -1 after an error. */
static int look_up(Xml *xml, const NameIndex *ids, const char *what) {
    const char *id = xml_attribute(xml, "id", NULL);
    const int found = names_find(ids, id);
    if (found < 0)
        xml_error(xml, "no %s above has the id '%s'", what, id);
    return found;
}

static void refer(Xml *xml, References *references, const char *id, int owner, int value) {
    Pool *scratch = &reader_of(xml)->scratch;
    *PUSH(scratch, references->items, references->count) =
        (Reference){text_format(scratch, "%s", id), owner, value, xml_here(xml).line};
}

static bool read_truth(Xml *xml, const char *name, const char *fallback) {
    bool value = false;
    const char *text = xml_attribute(xml, name, fallback);
    if (!xml_failed(xml))
        read_flag((Field){text, name, xml_here(xml)}, &value, reader_of(xml)->diag);
    return value;
}

static void read_problem(Xml *xml) {
    Semester *semester = semester_of(xml);
    semester->name = text_format(&semester->pool, "%s", xml_attribute(xml, "name", NULL));
    semester->days = xml_int(xml, "nrDays", NULL, 1, MOST_SEMESTER_DAYS);
    semester->weeks = xml_int(xml, "nrWeeks", NULL, 1, MOST_SEMESTER_WEEKS);
    semester->slots = xml_int(xml, "slotsPerDay", NULL, 1, MOST_DAY_SLOTS);
}

static void read_weights(Xml *xml) {
    if (reader_of(xml)->has_weights)
        xml_error(xml, "the instance has a second <optimization>");
    reader_of(xml)->has_weights = true;
    for (int term = 0; term < SEMESTER_TERM_COUNT; term++)
        semester_of(xml)->weights[term] =
            100 * (Cost)xml_int(xml, SEMESTER_TERM_NAMES[term], NULL, 0, LARGEST_PENALTY);
}

static void read_room(Xml *xml) {
    Semester *semester = semester_of(xml);
    if (semester->class_count > 0)
        xml_error(xml, "the rooms must come before the courses");
    const char *id = declare(xml, &semester->room_ids, "room", MOST_SEMESTER_ROOMS);
    PUSH(&semester->pool, semester->rooms, semester->room_count)->id = id;
}

static void read_travel(Xml *xml) {
    refer(xml, &reader_of(xml)->travels, xml_attribute(xml, "room", NULL), semester_of(xml)->room_count - 1,
          xml_int(xml, "value", NULL, 0, UINT16_MAX));
}

static Time read_time(Xml *xml) {
    const Semester *semester = semester_of(xml);
    const int start = xml_int(xml, "start", NULL, 0, semester->slots),
              length = xml_int(xml, "length", NULL, -semester->slots, semester->slots);
    if (length < 0 && !xml_failed(xml))
        diag_notice(reader_of(xml)->diag, xml_here(xml), "the length %d is negative; it is used as it stands",
                    length);
    return (Time){read_bits(xml, "weeks", semester->weeks), (uint32_t)read_bits(xml, "days", semester->days),
                  (int16_t)start, (int16_t)(start + length)};
}

static void read_unavailable(Xml *xml) {
    Semester *semester = semester_of(xml);
    Room *room = &semester->rooms[semester->room_count - 1];
    *PUSH(&semester->pool, room->unavailable, room->unavailable_count) = read_time(xml);
}

static void read_course(Xml *xml) {
    Semester *semester = semester_of(xml);
    const Course course = {declare(xml, &semester->course_ids, "course", MOST_RESOURCES),
                           xml_here(xml).line,
                           {semester->configuration_count, 0},
                           .classes = {semester->class_count, 0}};
    if (reader_of(xml)->listed_in)
        xml_error(xml, "the courses must come before the distributions");
    *PUSH(&semester->pool, semester->courses, semester->course_count) = course;
}

static void read_configuration(Xml *xml) {
    Semester *semester = semester_of(xml);
    semester->courses[semester->course_count - 1].configurations.count++;
    PUSH(&semester->pool, semester->configurations, semester->configuration_count)->first =
        semester->subpart_count;
}

static void read_subpart(Xml *xml) {
    Semester *semester = semester_of(xml);
    if (++semester->configurations[semester->configuration_count - 1].count > MOST_SUBPARTS)
        xml_error(xml, "a configuration has more subparts than the limit of %d", MOST_SUBPARTS);
    PUSH(&semester->pool, semester->subparts, semester->subpart_count)->first = semester->class_count;
}

static void open_class(Xml *xml) {
    Semester *semester = semester_of(xml);
    const Class own = {declare(xml, &semester->class_ids, "class", MOST_EVENTS),
                       xml_here(xml).line,
                       min_int(xml_int(xml, "limit", NULL, 0, INT32_MAX), NO_LIMIT),
                       semester->course_count - 1,
                       semester->subpart_count - 1,
                       .parent = -1};
    const char *parent = xml_attribute(xml, "parent", "");
    if (*parent)
        refer(xml, &reader_of(xml)->parents, parent, semester->class_count,
              semester->configuration_count - 1);
    reader_of(xml)->takes_room = read_truth(xml, "room", "true");
    semester->courses[own.course].classes.count++;
    semester->subparts[own.subpart].count++;
    *PUSH(&semester->pool, semester->classes, semester->class_count) = own;
}

static void read_room_option(Xml *xml) {
    Semester *semester = semester_of(xml);
    Class *own = &semester->classes[semester->class_count - 1];
    const RoomOption option = {look_up(xml, &semester->room_ids, "room"),
                               xml_int(xml, "penalty", "0", 0, LARGEST_PENALTY)};
    for (int i = 0; i < own->room_count; i++)
        if (own->rooms[i].room == option.room)
            return;
    if (reader_of(xml)->takes_room)
        *PUSH(&semester->pool, own->rooms, own->room_count) = option;
}

/* A solution cannot tell apart two times that differ only in length or penalty, so the first counts. */
static void read_time_option(Xml *xml) {
    Semester *semester = semester_of(xml);
    Class *own = &semester->classes[semester->class_count - 1];
    const TimeOption option = {read_time(xml), xml_int(xml, "penalty", "0", 0, LARGEST_PENALTY)};
    if (!option.time.days || !option.time.weeks)
        xml_error(xml, "a time of class %s has no day or no week", own->id);
    if (own->time_count == MOST_CLASS_TIMES)
        xml_error(xml, "class %s has more times than the limit of %d", own->id, MOST_CLASS_TIMES);
    if (find_time_option(own, option.time) < 0)
        *PUSH(&semester->pool, own->times, own->time_count) = option;
}

int find_time_option(const Class *own, Time time) {
    for (int i = 0; i < own->time_count; i++)
        if (own->times[i].time.start == time.start && own->times[i].time.days == time.days &&
            own->times[i].time.weeks == time.weeks)
            return i;
    return -1;
}

static void close_class(Xml *xml, const char *content) {
    Reader *reader = reader_of(xml);
    Semester *semester = reader->semester;
    Class *own = &semester->classes[semester->class_count - 1];
    (void)content;
    if (!reader->takes_room)
        PUSH(&semester->pool, own->rooms, own->room_count)->room = semester->room_count;
    if (own->time_count == 0)
        xml_error(xml, "class %s has no <time>", own->id);
    if (own->room_count == 0)
        xml_error(xml, "class %s has no <room>; one that needs none says room=\"false\"", own->id);
    reader->places += (int64_t)own->time_count * own->room_count;
    if (reader->places > MOST_CLASS_PLACES)
        xml_error(xml, "the classes have more pairs of a time and a room than the limit of %d",
                  MOST_CLASS_PLACES);
}

static void read_rule(Xml *xml) {
    Reader *reader = reader_of(xml);
    Semester *semester = reader->semester;
    const char *type = xml_attribute(xml, "type", NULL);
    Rule rule = {.line = xml_here(xml).line, .is_required = read_truth(xml, "required", "false")};
    rule.penalty = xml_int(xml, "penalty", rule.is_required ? "0" : NULL, 0, LARGEST_PENALTY);
    const TextList words = text_split(&reader->scratch, type, "(,)");
    if (xml_failed(xml))
        return;
    const int found = names_choose((TextList){(const char **)RULE_NAMES, RULE_TYPE_COUNT},
                                   words.count > 0 ? words.items[0] : "", "type of distribution",
                                   xml_here(xml), reader->diag);
    if (found < 0)
        return;
    rule.type = (RuleType)found;
    if (words.count - 1 != rule_parameter_count(rule.type)) {
        xml_error(xml, "%s takes %d parameters, which '%s' does not have", RULE_NAMES[found],
                  rule_parameter_count(rule.type), type);
        return;
    }
    if (words.count > 1)
        read_int((Field){words.items[1], "a distribution's parameter", xml_here(xml)}, 0, LARGEST_PENALTY,
                 &rule.limit, reader->diag);
    if (words.count > 2)
        read_int((Field){words.items[2], "a distribution's parameter", xml_here(xml)}, 0, LARGEST_PENALTY,
                 &rule.gap, reader->diag);
    if (!reader->listed_in)
        reader->listed_in = NEW(&reader->scratch, int, semester->class_count + 1);
    *PUSH(&semester->pool, semester->rules, semester->rule_count) = rule;
}

static void read_rule_class(Xml *xml) {
    Reader *reader = reader_of(xml);
    Semester *semester = reader->semester;
    Rule *rule = &semester->rules[semester->rule_count - 1];
    const int found = look_up(xml, &semester->class_ids, "class");
    if (found < 0)
        return;
    if (reader->listed_in[found] == semester->rule_count) {
        diag_notice(reader->diag, xml_here(xml),
                    "class %s is listed twice in this distribution, and counts once",
                    semester->classes[found].id);
        return;
    }
    reader->listed_in[found] = semester->rule_count;
    reader->pairs += rule->classes.count;
    if (reader->pairs > MOST_RULE_PAIRS)
        xml_error(xml, "the distributions have more pairs of classes than the limit of %d", MOST_RULE_PAIRS);
    int_list_add(&semester->pool, &rule->classes, found);
}

static void read_student(Xml *xml) {
    Semester *semester = semester_of(xml);
    const Student student = {declare(xml, &semester->student_ids, "student", MOST_REQUESTS),
                             {semester->request_count, 0}};
    *PUSH(&semester->pool, semester->students, semester->student_count) = student;
}

static void read_request(Xml *xml) {
    Semester *semester = semester_of(xml);
    Student *student = &semester->students[semester->student_count - 1];
    const int course = look_up(xml, &semester->course_ids, "course");
    for (int i = student->requests.first; i < semester->request_count; i++)
        if (semester->requests[i].course == course)
            return;
    if (student->requests.count == MOST_STUDENT_COURSES || semester->request_count == MOST_REQUESTS)
        xml_error(xml, "more requests than the limits of %d for a student and %d in all",
                  MOST_STUDENT_COURSES, MOST_REQUESTS);
    if (xml_failed(xml))
        return;
    student->requests.count++;
    int_list_add(&semester->pool, &semester->courses[course].requests, semester->request_count);
    *PUSH(&semester->pool, semester->requests, semester->request_count) =
        (Request){semester->student_count - 1, course};
}

static const XmlElement ELEMENTS[] = {
    {"class", "time", read_time_option, NULL},
    {"class", "room", read_room_option, NULL},
    {"student", "course", read_request, NULL},
    {"distribution", "class", read_rule_class, NULL},
    {"", "problem", read_problem, NULL},
    {"problem", "optimization", read_weights, NULL},
    {"problem", "rooms", NULL, NULL},
    {"rooms", "room", read_room, NULL},
    {"room", "travel", read_travel, NULL},
    {"room", "unavailable", read_unavailable, NULL},
    {"problem", "courses", NULL, NULL},
    {"courses", "course", read_course, NULL},
    {"course", "config", read_configuration, NULL},
    {"config", "subpart", read_subpart, NULL},
    {"subpart", "class", open_class, close_class},
    {"problem", "distributions", NULL, NULL},
    {"distributions", "distribution", read_rule, NULL},
    {"problem", "students", NULL, NULL},
    {"students", "student", read_student, NULL},
};

static bool resolve_travels(Reader *reader) {
    Semester *semester = reader->semester;
    const int width = semester->room_count + 1;
    semester->travel = NEW(&semester->pool, uint16_t, width * width);
    for (int i = 0; i < reader->travels.count; i++) {
        const Reference *travel = &reader->travels.items[i];
        const int other = names_find(&semester->room_ids, travel->id);
        if (other < 0)
            return diag_error(reader->diag, (Origin){semester->path, travel->line}, "no room has the id '%s'",
                              travel->id);
        if (other != travel->owner)
            semester->travel[travel->owner * width + other] =
                semester->travel[other * width + travel->owner] = (uint16_t)travel->value;
    }
    return true;
}

static bool resolve_parents(Reader *reader) {
    Semester *semester = reader->semester;
    for (int i = 0; i < reader->parents.count; i++) {
        const Reference *reference = &reader->parents.items[i];
        Class *own = &semester->classes[reference->owner];
        const Span subparts = semester->configurations[reference->value];
        own->parent = names_find(&semester->class_ids, reference->id);
        const int subpart = own->parent < 0 ? -1 : semester->classes[own->parent].subpart;
        if (subpart == own->subpart || subpart < subparts.first || subpart >= subparts.first + subparts.count)
            return diag_error(
                reader->diag, (Origin){semester->path, reference->line},
                "the parent '%s' of class %s is no class of another subpart of its configuration",
                reference->id, own->id);
    }
    return true;
}

bool semester_read(Semester *semester, const char *text, const char *path, Diag *diag) {
    static const XmlForm FORM = {"an instance of ITC-2019", ELEMENTS, COUNT(ELEMENTS),
                                 .passed_over = "solution"};
    Reader reader = {semester, .diag = diag};
    semester->path = text_format(&semester->pool, "%s", path);
    const bool ok =
        xml_read(text, path, &FORM, &reader, diag) && resolve_travels(&reader) && resolve_parents(&reader) &&
        (reader.has_weights || diag_error(diag, IN_FILE(path), "the instance has no <optimization>")) &&
        (semester->class_count > 0 || diag_error(diag, IN_FILE(path), "the instance has no classes"));
    pool_free(&reader.scratch);
    return ok;
}
