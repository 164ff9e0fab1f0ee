#include "model/weekly/formats/sol.h"

#include "support/number.h"
#include "support/plain.h"

#include <string.h>
#include <strings.h>

enum { COURSE_WORD, ROOM_WORD, DAY_WORD, PERIOD_WORD, WORD_COUNT };

typedef struct {
    const char *words[WORD_COUNT];
    Origin origin;
    int course; /* -1 if it is unknown or has no lectures */
    Place place;
} Entry;

typedef struct {
    const Instance *instance;
    Diag *diag;
    Entry *entries;
    int count;
} Reader;

/* Solvers add a cost, a comment or an end mark, which takes the rest of its line. */
static bool starts_remark(const Instance *instance, const char *word) {
    return instance_find(instance, COURSE, word) < 0 &&
           (strchr("#%;", *word) || strpbrk(word, ":=") || strcasecmp(word, "cost") == 0 ||
            strcasecmp(word, "total") == 0 || strcasecmp(word, "end") == 0 || strcasecmp(word, "end.") == 0);
}

static bool add_entry(Pool *pool, Reader *reader, Entry entry) {
    const Instance *instance = reader->instance;
    if (!read_int((Field){entry.words[DAY_WORD], "in `course room day period`, the day", entry.origin},
                  -NO_LIMIT, NO_LIMIT, &entry.place.day, reader->diag) ||
        !read_int((Field){entry.words[PERIOD_WORD], "in `course room day period`, the period", entry.origin},
                  -NO_LIMIT, NO_LIMIT, &entry.place.period, reader->diag))
        return false;
    entry.place.room = instance_find(instance, ROOM, entry.words[ROOM_WORD]);
    entry.course = instance_find(instance, COURSE, entry.words[COURSE_WORD]);
    if (entry.course >= 0 && resource_at(instance, COURSE, entry.course)->events.count == 0)
        entry.course = -1;
    *PUSH(pool, reader->entries, reader->count) = entry;
    return true;
}

static bool is_number(const char *word) {
    return read_int((Field){word, "", NOWHERE}, -NO_LIMIT, NO_LIMIT, &(int){0}, &(Diag){0});
}

typedef struct {
    const char *text;
    Origin origin;
} Word;

static bool starts_entry(const Instance *instance, const Word *words, int count) {
    if (instance_find(instance, COURSE, words->text) >= 0)
        return true;
    return count >= WORD_COUNT && !starts_remark(instance, words->text) && is_number(words[DAY_WORD].text) &&
           is_number(words[PERIOD_WORD].text);
}

/* The official validator stops at the first words that are no entry. If no course is named after them, they
   are a solver's statistics or end mark; otherwise the file is damaged. */
static bool is_trailer(const Reader *reader, const Word *words, int count) {
    for (int i = 0; i < count; i++)
        if (instance_find(reader->instance, COURSE, words[i].text) >= 0)
            return false;
    return reader->count > 0;
}

static bool ends_in_cut_name(const Instance *instance, const Word *words, int count) {
    for (int i = 0; count == 1 && !is_number(words->text) && i < instance->resources[COURSE].count; i++)
        if (strncmp(resource_at(instance, COURSE, i)->name, words->text, strlen(words->text)) == 0)
            return true;
    return false;
}

static bool read_entries(Reader *reader, WordReader *in) {
    const Instance *instance = reader->instance;
    Word *words = NULL;
    int count = 0;
    while (words_next_line(in))
        for (int i = 0; i < in->words.count; i++)
            *PUSH(in->pool, words, count) = (Word){in->words.items[i], in->origin};
    for (int at = 0; at < count;) {
        const Word *first = &words[at];
        if (starts_remark(instance, first->text)) {
            while (at < count && words[at].origin.line == first->origin.line)
                at++;
            continue;
        }
        if (!starts_entry(instance, first, count - at) && is_trailer(reader, first, count - at) &&
            !ends_in_cut_name(instance, first, count - at))
            return true;
        if (count - at < WORD_COUNT)
            return diag_error(
                reader->diag, first->origin,
                "expected `course room day period`, but the file ends after %d words of it; is it cut off?",
                count - at);
        Entry entry = {.origin = first->origin};
        for (int i = 0; i < WORD_COUNT; i++)
            entry.words[i] = words[at++].text;
        if (!add_entry(in->pool, reader, entry))
            return false;
    }
    return true;
}

static const char *likely_cause(Pool *pool, const Instance *instance, const Entry *entry) {
    const char *room = entry->words[ROOM_WORD];
    if (instance_find(instance, COURSE, room) >= 0)
        return "its columns seem to be in another order than `course room day period`";
    if (entry->course < 0)
        return "it seems to be a solution of another instance";
    const char *other = *room == 'r' && instance_find(instance, ROOM, room + 1) >= 0
                            ? room + 1
                            : text_format(pool, "r%s", room);
    if (instance_find(instance, ROOM, other) >= 0)
        return text_format(
            pool,
            "it seems to be for the other edition of this instance, whose room '%s' is called '%s' here",
            room, other);
    return "its courses are known and its rooms are not, so it may be for another edition of this instance";
}

static const char *describe_unknown(Pool *pool, const Reader *reader, const Entry *first, int unknown) {
    Kind kind = ROOM;
    if (first->course < 0)
        kind = COURSE;
    const char *name = first->words[kind == COURSE ? COURSE_WORD : ROOM_WORD];
    const Resources *known = &reader->instance->resources[kind];
    const char *nearest = names_nearest(name, NAMES_OF(pool, known->items, known->count));
    return text_format(pool,
                       "%d of its %d lines name an unknown course or room, such as the %s '%s' in line %d; "
                       "the nearest here is '%s'",
                       unknown, reader->count, KIND_NAMES[kind], name, first->origin.line,
                       text_or(nearest, ""));
}

/* True if it has said, once for all, that most lines name unknown things. */
static bool notice_mismatch(Pool *pool, const Reader *reader, Timetable *timetable) {
    /* Two semesters of one faculty have up to three courses in four in common. */
    enum { STRANGE_ONE_IN = 8 };
    const Entry *first = NULL;
    int unknown = 0;
    for (int i = reader->count; i-- > 0;)
        if (reader->entries[i].course < 0 || reader->entries[i].place.room < 0) {
            first = &reader->entries[i];
            unknown++;
        }
    if (first && unknown * STRANGE_ONE_IN > reader->count &&
        (unknown > FEW_UNKNOWN || unknown == reader->count))
        timetable->stranger = describe_unknown(pool, reader, first, unknown);
    if (!first || unknown <= FEW_UNKNOWN || 2 * unknown <= reader->count)
        return false;
    diag_notice(reader->diag, first->origin,
                "skipping %d of %d lines, which name an unknown course or room: %s", unknown, reader->count,
                likely_cause(pool, reader->instance, first));
    return true;
}

/* As the official validator does, this skips a line that names something unknown or repeats a period. */
static bool is_usable(const Reader *reader, const Entry *entry, Periods *taken) {
    const Instance *instance = reader->instance;
    const Place place = entry->place;
    if (entry->course < 0)
        diag_notice(reader->diag, entry->origin,
                    "skipping the line: unknown course '%s', or one without lectures",
                    entry->words[COURSE_WORD]);
    else if (place.room < 0)
        diag_notice(reader->diag, entry->origin, "skipping the line: unknown room '%s'",
                    entry->words[ROOM_WORD]);
    else if (place.day < 0 || place.day >= instance->days || place.period < 0 ||
             place.period >= instance->periods)
        diag_notice(reader->diag, entry->origin,
                    "skipping the line: the week has no day %d, period %d (both count from 0)", place.day,
                    place.period);
    else if (taken[entry->course * instance->days + place.day] & periods_from(place.period, 1))
        diag_notice(reader->diag, entry->origin,
                    "skipping the line: course '%s' already has a lecture in this period",
                    entry->words[COURSE_WORD]);
    else {
        taken[entry->course * instance->days + place.day] |= periods_from(place.period, 1);
        return true;
    }
    return false;
}

void sol_read(Pool *pool, const Instance *instance, WordReader in, Timetable *timetable, Diag *diag) {
    Reader reader = {.instance = instance, .diag = diag};
    if (!read_entries(&reader, &in))
        return;
    const bool told = notice_mismatch(pool, &reader, timetable);
    Periods *taken = NEW(in.pool, Periods, instance->resources[COURSE].count * instance->days);
    int *placed = NEW(in.pool, int, instance->resources[COURSE].count);
    for (int i = 0; i < reader.count && !diag_full(diag); i++) {
        const Entry *entry = &reader.entries[i];
        if ((told && (entry->course < 0 || entry->place.room < 0)) || !is_usable(&reader, entry, taken))
            continue;
        timetable->lines_used++;
        const IntList events = resource_at(instance, COURSE, entry->course)->events;
        if (placed[entry->course] < events.count)
            timetable->places[events.items[placed[entry->course]++]] = entry->place;
        else
            timetable_add_surplus(pool, timetable,
                                  (PlacedEvent){events.items[events.count - 1], entry->place}, entry->origin,
                                  diag);
    }
}
