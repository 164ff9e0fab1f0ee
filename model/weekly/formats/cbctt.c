/* The .ctt format of ITC-2007, track 3, and its extension .ectt. The header tells them apart. */
#include "model/weekly/formats/readers.h"

#include "model/weekly/formats/cbctt_lines.h"
#include "model/weekly/formats/words.h"
#include "support/csv_reader.h"

#include <string.h>
#include <strings.h>

enum { MOST_CONSTRAINTS = 100000000, NOT_CLAIMED = -1 };
/* The header's keys: first each section's count of lines. */
enum { DAYS = SECTION_COUNT, PERIODS, DAILY_LECTURES, NAME, KEY_COUNT };

static const CsvColumn KEYS[KEY_COUNT] = {
    [COURSES] = {.name = "courses", .synonyms = "course"},
    [ROOMS] = {.name = "rooms", .synonyms = "room"},
    [CURRICULA] = {.name = "curricula", .synonyms = "curriculum(s) curriculas"},
    [UNAVAILABLE] = {.name = "constraints", .synonyms = "constraint unavailability_constraint(s)"},
    [UNSUITABLE] = {.name = "room_constraints", .synonyms = "room_constraint"},
    [DAYS] = {.name = "days", .synonyms = "day"},
    [PERIODS] = {.name = "periods_per_day", .synonyms = "period_per_day periods_per_days periods"},
    [DAILY_LECTURES] = {.name = "min_max_daily_lectures", .synonyms = "min_max_daily_lecture"},
    [NAME] = {.name = "name"},
};

static const struct {
    const char *title, *content;
    int words[2]; /* in a line of .ctt and of .ectt; negative for "at least" */
} SECTIONS[SECTION_COUNT] = {
    {"COURSES:", "course, teacher, lectures, working days, students, and in .ectt double lectures", {5, 6}},
    {"ROOMS:", "room, capacity, and in .ectt building", {2, 3}},
    {"CURRICULA:", "curriculum, number of courses, the courses", {-2, -2}},
    {"UNAVAILABILITY_CONSTRAINTS:", "course, day, period", {3, 3}},
    {"ROOM_CONSTRAINTS:", "course, room", {2, 2}},
};

typedef struct {
    CbcttLines lines;
    Diag *diag;
    WordReader in;
    int claimed[SECTION_COUNT], key_lines[KEY_COUNT];
} Reader;

/* A title may lack its closing mark. */
static bool at_title(const Reader *reader, const char *title) {
    const size_t length = strlen(title) - 1;
    const char *word = "";
    if (reader->in.words.count == 1)
        word = reader->in.words.items[0];
    return strncasecmp(word, title, length) == 0 && strspn(word + length, ":.") == strlen(word + length);
}

static bool at_any_title(const Reader *reader) {
    for (int i = 0; i < SECTION_COUNT; i++)
        if (at_title(reader, SECTIONS[i].title))
            return true;
    return reader->in.words.count == 0 || at_title(reader, "END.");
}

static bool expect(Reader *reader, const char *title) {
    if (at_title(reader, title))
        return true;
    if (reader->in.words.count == 0)
        return diag_error(reader->diag, reader->in.origin, "the file ends before '%s'; is it cut off?",
                          title);
    return diag_error(reader->diag, reader->in.origin, "expected '%s' in a .ctt or .ectt file, not '%s'",
                      title, reader->in.words.items[0]);
}

static bool read_numbers(Reader *reader, int key, const char *title, TextList numbers) {
    Instance *instance = reader->lines.instance;
    if (numbers.count != 1 + (key == DAILY_LECTURES))
        return diag_error(reader->diag, reader->in.origin, "'%s' takes %s", title,
                          key == DAILY_LECTURES ? "two numbers" : "one number");
    const Field first = {numbers.items[0], title, reader->in.origin};
    if (key == DAYS)
        return read_int(first, 1, MOST_DAYS, &instance->days, reader->diag);
    if (key == PERIODS)
        return read_int(first, 1, MOST_PERIODS, &instance->periods, reader->diag);
    if (key == DAILY_LECTURES)
        return read_int(first, 0, MOST_PERIODS, &instance->min_daily, reader->diag) &&
               read_int((Field){numbers.items[1], title, first.origin}, 0, MOST_PERIODS, &instance->max_daily,
                        reader->diag);
    return read_int(first, 0, key < UNAVAILABLE ? MOST_RESOURCES : MOST_CONSTRAINTS, &reader->claimed[key],
                    reader->diag);
}

static bool read_header_line(Reader *reader) {
    Pool *pool = &reader->lines.scratch;
    const char *line = text_join(pool, reader->in.words, " ");
    const size_t length = strcspn(line, strpbrk(line, ":=") ? ":=" : " ");
    const char *title = text_trim(pool, line, length);
    int key = 0;
    while (key < KEY_COUNT && !csv_is_title(pool, &KEYS[key], title))
        key++;
    if (key == KEY_COUNT)
        return diag_error(reader->diag, reader->in.origin,
                          "expected a line of the header of a .ctt or .ectt file, such as 'Days: 5', or "
                          "'COURSES:', not '%s'",
                          title);
    if (reader->key_lines[key] > 0)
        return diag_error(reader->diag, reader->in.origin, "'%s' is already given on line %d", title,
                          reader->key_lines[key]);
    reader->key_lines[key] = reader->in.origin.line;
    return key == NAME || read_numbers(reader, key, title, text_split(pool, line + length, " :="));
}

/* Its lines may come in any order, and only the week is needed: the sections tell their own lengths. */
static bool read_header(Reader *reader) {
    for (int i = 0; i < SECTION_COUNT; i++)
        reader->claimed[i] = NOT_CLAIMED;
    for (words_next_line(&reader->in); !at_any_title(reader); words_next_line(&reader->in))
        if (!read_header_line(reader))
            return false;
    reader->lines.extended = reader->key_lines[DAILY_LECTURES] > 0;
    if (!expect(reader, SECTIONS[COURSES].title))
        return false;
    const char *lacking = NULL;
    if (!reader->key_lines[DAYS])
        lacking = "Days:";
    else if (!reader->key_lines[PERIODS])
        lacking = "Periods_per_day:";
    else if (reader->key_lines[UNSUITABLE] && !reader->lines.extended)
        lacking = "Min_Max_Daily_Lectures:";
    return !lacking || diag_error(reader->diag, reader->in.origin, "the header lacks the line '%s'", lacking);
}

static bool read_section(Reader *reader, CbcttSection section) {
    if (!expect(reader, SECTIONS[section].title))
        return false;
    const int wanted = SECTIONS[section].words[reader->lines.extended];
    int lines = 0;
    for (words_next_line(&reader->in); !at_any_title(reader); words_next_line(&reader->in), lines++) {
        const int found = reader->in.words.count;
        if (diag_full(reader->diag))
            return false;
        if (wanted < 0 ? found >= -wanted : found == wanted)
            cbctt_take_line(&reader->lines, section, reader->in.words, reader->in.origin);
        else
            diag_error(reader->diag, reader->in.origin, "a line under %s holds: %s; this one has %d words",
                       SECTIONS[section].title, SECTIONS[section].content, found);
    }
    if (reader->claimed[section] != NOT_CLAIMED && lines != reader->claimed[section])
        diag_error(
            reader->diag, (Origin){reader->in.origin.path, reader->key_lines[section]},
            "the header claims %d lines under %s but the file has %d; correct the count, or delete this line",
            reader->claimed[section], SECTIONS[section].title, lines);
    return true;
}

bool cbctt_read(Instance *instance, char *text, const char *path, Diag *diag) {
    const int errors_before = diag->errors;
    Reader reader = {.lines = {.instance = instance, .diag = diag}, .diag = diag};
    instance->curriculum_based = true;
    reader.in = (WordReader){.pool = &reader.lines.scratch, .origin = IN_FILE(path)};
    reader.in.rest = text;
    bool ok = read_header(&reader);
    for (CbcttSection section = 0; ok && section < (reader.lines.extended ? SECTION_COUNT : UNSUITABLE);
         section++)
        ok = read_section(&reader, section);
    if (ok && expect(&reader, "END.") && words_next_line(&reader.in))
        diag_notice(diag, reader.in.origin, "ignoring the text after 'END.'");
    return cbctt_finish(&reader.lines, path, errors_before);
}
