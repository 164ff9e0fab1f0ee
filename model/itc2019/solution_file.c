#include "model/itc2019/solution_file.h"

#include "model/itc2019/instance_file.h"
#include "support/plain.h"

typedef struct {
    Pool *pool;
    const Semester *semester;
    ListedClass *classes, *in_hand;
    int strangers; /* classes at a time or in a room that is not theirs */
} Reader;

static void read_header(Xml *xml) {
    const Reader *reader = xml_context(xml);
    const char *name = xml_attribute(xml, "name", reader->semester->name);
    if (!text_equal(name, reader->semester->name))
        xml_error(xml, "this is a solution of another instance: of '%s', and not of '%s'", name,
                  reader->semester->name);
}

static int look_up(Xml *xml, const NameIndex *ids, const char *what, const char *id) {
    const Reader *reader = xml_context(xml);
    const int found = names_find(ids, id);
    if (found < 0)
        xml_error(xml, "the instance has no %s '%s'; this seems to be a solution of another edition of '%s'",
                  what, id, reader->semester->name);
    return found;
}

static void read_class(Xml *xml) {
    Reader *reader = xml_context(xml);
    const Semester *semester = reader->semester;
    const int number = look_up(xml, &semester->class_ids, "class", xml_attribute(xml, "id", NULL));
    if (number < 0)
        return;
    const Class *own = &semester->classes[number];
    ListedClass *listed = reader->in_hand = &reader->classes[number];
    if (listed->is_listed)
        xml_error(xml, "class %s is listed twice", own->id);
    listed->is_listed = true;
    listed->has_time = *xml_attribute(xml, "days", "") || *xml_attribute(xml, "start", "") ||
                       *xml_attribute(xml, "weeks", "");
    if (!listed->has_time)
        return;
    const Time time = {read_bits(xml, "weeks", semester->weeks),
                       (uint32_t)read_bits(xml, "days", semester->days),
                       (int16_t)xml_int(xml, "start", NULL, 0, semester->slots), 0};
    const char *room = xml_attribute(xml, "room", "");
    listed->time = find_time_option(own, time);
    if (*room)
        listed->room = look_up(xml, &semester->room_ids, "room", room);
    bool is_own_room = !*room;
    for (int i = 0; i < own->room_count; i++)
        is_own_room |= own->rooms[i].room == listed->room;
    reader->strangers += listed->time < 0 || !is_own_room;
}

static void read_student(Xml *xml) {
    Reader *reader = xml_context(xml);
    int_list_add(reader->pool, &reader->in_hand->students,
                 look_up(xml, &reader->semester->student_ids, "student", xml_attribute(xml, "id", NULL)));
}

const ListedClass *solution_file_read(Pool *pool, const Semester *semester, const char *text,
                                      const char *path, Diag *diag) {
    enum { FEW_STRANGERS = 5, STRANGE_ONE_IN = 50 };
    static const XmlElement ELEMENTS[] = {{"", "solution", read_header, NULL},
                                          {"solution", "class", read_class, NULL},
                                          {"class", "student", read_student, NULL},
                                          {"student", "course", NULL, NULL}};
    static const XmlForm FORM = {"a solution of ITC-2019", ELEMENTS, COUNT(ELEMENTS), .is_open = false};
    Reader reader = {pool, semester, .classes = NEW(pool, ListedClass, semester->class_count)};
    for (int i = 0; i < semester->class_count; i++)
        reader.classes[i] = (ListedClass){.time = -1, .room = semester->room_count};
    if (!xml_read(text, path, &FORM, &reader, diag))
        return NULL;
    if (reader.strangers <= FEW_STRANGERS || reader.strangers * STRANGE_ONE_IN < semester->class_count)
        return reader.classes;
    diag_error(diag, IN_FILE(path),
               "%d of the %d classes have a time or a room that is not among their own; this seems to be a "
               "solution of another edition of '%s'",
               reader.strangers, semester->class_count, semester->name);
    return NULL;
}

static int class_position(const Class *own, const ListedClass *listed) {
    for (int room = 0; listed->time >= 0 && room < own->room_count; room++)
        if (own->rooms[room].room == listed->room)
            return listed->time * own->room_count + room;
    return -1;
}

static int compare_classes(const int *one, const int *other, int width) {
    for (int i = 0; i < width; i++)
        if (one[i] != other[i])
            return COMPARE(one[i], other[i]);
    return 0;
}

/* `attended` is in rising order, and so are the combinations. */
static int combination_attended(const Semester *semester, int course_number, IntList attended) {
    const Course *course = &semester->courses[course_number];
    int wanted[MOST_SUBPARTS], count = 0;
    for (int i = 0; i < attended.count; i++) {
        if (semester->classes[attended.items[i]].course != course_number)
            continue;
        if (count == course->width)
            return -1;
        wanted[count++] = attended.items[i];
    }
    while (count < course->width)
        wanted[count++] = semester->class_count;
    for (int low = 0, high = course->combination_count; low < high;) {
        const int middle = (low + high) / 2;
        const int order = compare_classes(combination_at(course, middle), wanted, course->width);
        if (order == 0)
            return middle;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

void solution_file_positions(const Semester *semester, const ListedClass *listed, int *positions) {
    Pool pool = {0};
    IntList *attended = NEW(&pool, IntList, semester->student_count);
    for (int c = 0; c < semester->class_count; c++) {
        positions[c] = class_position(&semester->classes[c], &listed[c]);
        for (int i = 0; i < listed[c].students.count; i++)
            int_list_add(&pool, &attended[listed[c].students.items[i]], c);
    }
    for (int r = 0; r < semester->request_count; r++) {
        const Request request = semester->requests[r];
        positions[semester->class_count + r] =
            combination_attended(semester, request.course, attended[request.student]);
    }
    pool_free(&pool);
}

static void put_attribute(FILE *out, const char *name, const char *value) {
    fprintf(out, " %s=\"", name);
    for (value = text_or(value, "unknown"); *value; value++)
        if (*value == '&' || *value == '<' || *value == '"')
            fprintf(out, "&#%d;", *value);
        else
            fputc((unsigned char)*value < ' ' ? ' ' : *value, out);
    fputc('"', out);
}

static const IntList *students_by_class(Pool *pool, const Semester *semester, const int *combinations) {
    IntList *students = NEW(pool, IntList, semester->class_count + 1);
    for (int r = 0; r < semester->request_count; r++) {
        const Course *course = &semester->courses[semester->requests[r].course];
        for (int i = 0; combinations[r] >= 0 && i < course->width; i++)
            int_list_add(pool, &students[combination_at(course, combinations[r])[i]],
                         semester->requests[r].student);
    }
    return students;
}

char *solution_file_text(Pool *pool, const Semester *semester, const int *positions, WriteOptions options) {
    Pool scratch = {0};
    const IntList *students = students_by_class(&scratch, semester, positions + semester->class_count);
    const char *const header[][2] = {{"name", semester->name},
                                     {"runtime", text_format(&scratch, "%.2f", options.seconds)},
                                     {"cores", "1"},
                                     {"technique", options.technique},
                                     {"author", options.author},
                                     {"institution", options.institution},
                                     {"country", options.country}};
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE solution PUBLIC \"-//ITC 2019//DTD Problem "
          "Format/EN\" \"http://www.itc2019.org/competition-format.dtd\">\n<solution",
          out);
    for (int i = 0; i < COUNT(header); i++)
        put_attribute(out, header[i][0], header[i][1]);
    fputs(">\n", out);
    for (int c = 0; c < semester->class_count; c++) {
        fputs("<class", out);
        put_attribute(out, "id", semester->classes[c].id);
        if (positions[c] >= 0) {
            const Meeting meeting = meeting_at(&semester->classes[c], positions[c]);
            fprintf(out, " days=\"%s\" start=\"%d\" weeks=\"%s\"",
                    bits_text(&scratch, meeting.time.days, semester->days), meeting.time.start,
                    bits_text(&scratch, meeting.time.weeks, semester->weeks));
            if (meeting.room < semester->room_count)
                put_attribute(out, "room", semester->rooms[meeting.room].id);
        }
        fputc('>', out);
        for (int i = 0; i < students[c].count; i++) {
            fputs("<student", out);
            put_attribute(out, "id", semester->students[students[c].items[i]].id);
            fputs("/>", out);
        }
        fputs("</class>\n", out);
    }
    fputs("</solution>\n", out);
    pool_free(&scratch);
    return buffer_close(&buffer, pool);
}
