/* Makes a plausible faculty around a planted timetable. */
/* Groups form year cohorts, and up to four cohorts a programme. A course is one lecture for a cohort,
   sometimes shared with the same year of the neighbouring programme, and a class for each group. */
#include "model/weekly/problem.h"

#include "model/weekly/sheets/sheet_files.h"
#include "support/number.h"
#include "support/random.h"

#include <string.h>

enum { DAYS = 5, PERIODS = 12, DAILY_LIMIT = 8, YEARS = 4 };
enum { SHARED_ONE_IN = 6, FIXED_ONE_IN = 20, ABSENT_ONE_IN = 5, DEPARTMENT_EVENTS = 130 };

typedef struct {
    int course, cohort, partner; /* a lecture's cohort, and the one that joins it or -1 */
    int group;                   /* a class's group; -1 for a lecture */
    int duration, lecturer, room, students, day, period;
    bool is_lab, fixed;
} Draft;

typedef struct {
    Periods days[DAYS];
    int size; /* a group's students or a room's seats */
} Bookings;

typedef struct {
    Pool pool;
    DatasetSize size;
    gsl_rng *random;
    int cohorts, halls;
    Draft *drafts;
    Bookings *groups, *lecturers, *rooms;
} Generator;

/* Where part number `part` begins when `total` is cut into `parts`. */
static int boundary(int total, int parts, int part) {
    return (int)((int64_t)total * part / parts);
}

static int scaled(int given, int events, int per_department) {
    if (given > 0)
        return given;
    return max_int(1, (events * per_department + DEPARTMENT_EVENTS / 2) / DEPARTMENT_EVENTS);
}

static int list_groups(const Generator *generator, const Draft *draft, int *groups) {
    int count = 0;
    if (draft->group >= 0)
        groups[count++] = draft->group;
    const int cohorts[] = {draft->cohort, draft->partner};
    for (int i = 0; draft->group < 0 && i < 2 && cohorts[i] >= 0; i++)
        for (int group = boundary(generator->size.groups, generator->cohorts, cohorts[i]);
             group < boundary(generator->size.groups, generator->cohorts, cohorts[i] + 1); group++)
            groups[count++] = group;
    return count;
}

enum { MOST_LISTED = 16 }; /* two cohorts never have more groups */

static void draft_cohort(Generator *generator, int cohort, int *courses) {
    static const int LECTURE_DURATIONS[] = {2, 2, 2, 3}, CLASS_DURATIONS[] = {1, 2, 2, 3};
    const DatasetSize size = generator->size;
    const int first_group = boundary(size.groups, generator->cohorts, cohort),
              end_group = boundary(size.groups, generator->cohorts, cohort + 1);
    const int programmes = (generator->cohorts + YEARS - 1) / YEARS,
              years = (generator->cohorts + programmes - 1) / programmes;
    const int partner = cohort / years % 2 == 0 ? cohort + years : cohort - years;
    for (int at = boundary(size.events, size.groups, first_group),
             end = boundary(size.events, size.groups, end_group);
         at < end;) {
        const bool shared =
            random_below(generator->random, SHARED_ONE_IN) == 0 && partner < generator->cohorts;
        Draft draft = {
            .course = (*courses)++, .cohort = cohort, .partner = shared ? partner : -1, .group = -1};
        draft.duration = LECTURE_DURATIONS[random_below(generator->random, COUNT(LECTURE_DURATIONS))];
        generator->drafts[at++] = draft;
        draft.duration = CLASS_DURATIONS[random_below(generator->random, COUNT(CLASS_DURATIONS))];
        draft.is_lab = random_below(generator->random, 2) == 1;
        for (draft.group = first_group; draft.group < end_group && at < end; draft.group++)
            generator->drafts[at++] = draft;
    }
}

static void size_groups(Generator *generator) {
    const DatasetSize size = generator->size;
    Bookings *groups = generator->groups;
    for (int i = 0; i < size.groups; i++)
        groups[i].size =
            boundary(size.students, size.groups, i + 1) - boundary(size.students, size.groups, i);
    for (int i = 0; i + 1 < size.groups; i++) {
        const int moved = random_below(generator->random, groups[i].size / 4 + 1);
        groups[i].size -= moved;
        groups[i + 1].size += moved;
    }
}

/* Deals `count` resources to `slots` users: each is used, and stays within a department or two. */
static int *deal(Generator *generator, int slots, int count, int department, int offset) {
    int *dealt = NEW(&generator->pool, int, slots);
    for (int i = 0; i < slots; i++)
        dealt[i] = boundary(count, slots, i);
    for (int first = slots > 2 * department ? -offset : 0; first < slots; first += department)
        random_shuffle(generator->random, dealt + max_int(first, 0),
                       min_int(first + department, slots) - max_int(first, 0));
    return dealt;
}

static void assign_staff_and_rooms(Generator *generator, int lectures) {
    const DatasetSize size = generator->size;
    const int classes = size.events - lectures;
    const int halls = max_int(max_int(1, size.rooms - classes),
                              min_int(boundary(size.rooms, size.events, lectures), size.rooms - 1));
    const int *lecturers =
        deal(generator, size.events, size.lecturers, DEPARTMENT_EVENTS, DEPARTMENT_EVENTS / 2);
    const int *lecture_rooms = deal(generator, lectures, halls, DEPARTMENT_EVENTS / 4, 0);
    const int *class_rooms =
        deal(generator, classes, max_int(size.rooms - halls, 1), DEPARTMENT_EVENTS * 3 / 4, 0);
    generator->halls = halls;
    for (int e = 0; e < size.events; e++) {
        Draft *draft = &generator->drafts[e];
        int groups[MOST_LISTED];
        for (int i = list_groups(generator, draft, groups); i-- > 0;)
            draft->students += generator->groups[groups[i]].size;
        draft->lecturer = lecturers[e];
        if (draft->group < 0)
            draft->room = *lecture_rooms++;
        else
            draft->room = min_int(halls + *class_rooms++, size.rooms - 1);
        generator->rooms[draft->room].size =
            max_int(generator->rooms[draft->room].size, (draft->students + 9) / 10 * 10);
    }
}

static bool plant_at(Generator *generator, Draft *draft, int slot) {
    int groups[MOST_LISTED];
    const int count = list_groups(generator, draft, groups), day = slot / PERIODS, period = slot % PERIODS;
    const Periods own = periods_from(period, draft->duration);
    Periods *days[MOST_LISTED + 2] = {&generator->rooms[draft->room].days[day],
                                      &generator->lecturers[draft->lecturer].days[day]};
    for (int i = 0; i < count; i++)
        days[i + 2] = &generator->groups[groups[i]].days[day];
    for (int i = 0; i < count + 2; i++)
        if (period + draft->duration > PERIODS || *days[i] & own ||
            (i > 0 && periods_count(*days[i] | own) > DAILY_LIMIT))
            return false;
    for (int i = 0; i < count + 2; i++)
        *days[i] |= own;
    draft->day = day;
    draft->period = period;
    return true;
}

/* At a random legal place; an event that finds none is shortened. */
static bool plant(Generator *generator, Draft *draft) {
    int slots[DAYS * PERIODS];
    for (int i = 0; i < COUNT(slots); i++)
        slots[i] = i;
    random_shuffle(generator->random, slots, COUNT(slots));
    draft->fixed = random_below(generator->random, FIXED_ONE_IN) == 0;
    for (; draft->duration > 0; draft->duration--)
        for (int i = 0; i < COUNT(slots); i++)
            if (plant_at(generator, draft, slots[i]))
                return true;
    return false;
}

static bool plant_all(Generator *generator) {
    for (int classes = 0; classes < 2; classes++)
        for (int e = 0; e < generator->size.events; e++)
            if ((generator->drafts[e].group >= 0) == classes && !plant(generator, &generator->drafts[e]))
                return false;
    return true;
}

static void put_conf(Generator *generator, FILE *out) {
    const DatasetSize size = generator->size;
    fprintf(out,
            "; ttbench generate --events %d --students %d --groups %d --lecturers %d --rooms %d --seed %ld\n",
            size.events, size.students, size.groups, size.lecturers, size.rooms, (long)size.seed);
    fprintf(out,
            "[week]\ndays = %d\nperiods = %d\n\n[rules]\nformulation = paper\nmin_daily = 4\nmax_daily = "
            "6\nlate_from = 10\n"
            "group_daily_limit = %d\nlecturer_daily_limit = %d\n",
            DAYS, PERIODS, DAILY_LIMIT, DAILY_LIMIT);
}

static void put_event_name(FILE *out, const Draft *draft) {
    if (draft->group < 0)
        fprintf(out, "C%d-lecture", draft->course + 1);
    else
        fprintf(out, "C%d-%s-G%d", draft->course + 1, draft->is_lab ? "lab" : "seminar", draft->group + 1);
}

static void put_room_name(const Generator *generator, FILE *out, int room) {
    fprintf(out, "%s%d", room < generator->halls ? "Hall" : "Room", room + 1);
}

static void put_events(Generator *generator, FILE *out) {
    fputs("event,course,duration,lecturers,groups,rooms,day,period\n", out);
    for (const Draft *draft = generator->drafts; draft < generator->drafts + generator->size.events;
         draft++) {
        int groups[MOST_LISTED];
        const int count = list_groups(generator, draft, groups);
        put_event_name(out, draft);
        fprintf(out, ",C%d,%d,L%d,", draft->course + 1, draft->duration, draft->lecturer + 1);
        for (int i = 0; i < count; i++)
            fprintf(out, "G%d%c", groups[i] + 1, i + 1 < count ? ';' : ',');
        put_room_name(generator, out, draft->room);
        if (draft->fixed)
            fprintf(out, ",%d,%d\n", draft->day + 1, draft->period + 1);
        else
            fputs(",,\n", out);
    }
}

static void put_groups(Generator *generator, FILE *out) {
    fputs("group,students\n", out);
    for (int i = 0; i < generator->size.groups; i++)
        fprintf(out, "G%d,%d\n", i + 1, generator->groups[i].size);
}

static void put_rooms(Generator *generator, FILE *out) {
    fputs("room,capacity,building\n", out);
    for (int i = 0; i < generator->size.rooms; i++) {
        put_room_name(generator, out, i);
        fprintf(out, ",%d,%c\n", generator->rooms[i].size, 'A' + random_below(generator->random, 2));
    }
}

/* Some lecturers are away on a day on which the planted timetable does not need them. */
static void put_unavailable(Generator *generator, FILE *out) {
    fputs("kind,name,day,period\n", out);
    for (int i = 0; i < generator->size.lecturers; i++) {
        const int first = random_below(generator->random, DAYS);
        for (int day = first; i % ABSENT_ONE_IN == 0 && day < first + DAYS; day++)
            if (!generator->lecturers[i].days[day % DAYS]) {
                fprintf(out, "lecturer,L%d,%d,\n", i + 1, day % DAYS + 1);
                break;
            }
    }
}

static void put_planted(Generator *generator, FILE *out) {
    fputs("event,day,period,room\n", out);
    for (const Draft *draft = generator->drafts; draft < generator->drafts + generator->size.events;
         draft++) {
        put_event_name(out, draft);
        fprintf(out, ",%d,%d,", draft->day + 1, draft->period + 1);
        put_room_name(generator, out, draft->room);
        fputc('\n', out);
    }
}

typedef void (*Writer)(Generator *generator, FILE *out);

static Source written(Pool *pool, Generator *generator, const char *name, Writer writer) {
    Buffer buffer;
    writer(generator, buffer_open(&buffer));
    const char *bytes = buffer_close(&buffer, pool);
    return (Source){name, bytes, buffer.size};
}

static bool complete_size(DatasetSize *size, Diag *diag) {
    size->groups = scaled(size->groups, size->events, 21);
    size->lecturers = scaled(size->lecturers, size->events, 37);
    size->rooms = scaled(size->rooms, size->events, 22);
    if (size->students == 0)
        size->students = 13 * size->groups;
    if (max_int(size->groups, max_int(size->lecturers, size->rooms)) > size->events)
        return diag_error(diag, NOWHERE,
                          "%d events cannot keep more than %d groups, lecturers or rooms in use",
                          size->events, size->events);
    if (size->students < size->groups || size->students / size->groups > MOST_STUDENTS / (2 * MOST_LISTED))
        return diag_error(
            diag, NOWHERE,
            "a group needs from 1 to %d students, and %d students in %d groups do not give that",
            MOST_STUDENTS / (2 * MOST_LISTED), size->students, size->groups);
    return true;
}

bool generate_faculty(Pool *pool, DatasetSize size, GeneratedDataset *faculty, Diag *diag) {
    static const Writer WRITERS[DATASET_FILE_COUNT] = {put_conf,  put_events, put_groups,
                                                       put_rooms, NULL,       put_unavailable};
    if (!complete_size(&size, diag))
        return false;
    Generator generator = {
        .size = size, .random = random_open(size.seed), .cohorts = max_int(1, (2 * size.groups + 3) / 7)};
    generator.drafts = NEW(&generator.pool, Draft, size.events);
    generator.groups = NEW(&generator.pool, Bookings, size.groups);
    generator.lecturers = NEW(&generator.pool, Bookings, size.lecturers);
    generator.rooms = NEW(&generator.pool, Bookings, size.rooms);
    size_groups(&generator);
    int courses = 0;
    for (int cohort = 0; cohort < generator.cohorts; cohort++)
        draft_cohort(&generator, cohort, &courses);
    assign_staff_and_rooms(&generator, courses);
    const bool planted =
        plant_all(&generator) || diag_error(diag, NOWHERE,
                                            "found no week that holds %d events with %d groups, %d lecturers "
                                            "and %d rooms; give more of these",
                                            size.events, size.groups, size.lecturers, size.rooms);
    *faculty = (GeneratedDataset){.files.is_folder = true};
    for (int i = 0; planted && i < DATASET_FILE_COUNT; i++)
        if (WRITERS[i])
            faculty->files.files[i] = written(pool, &generator, DATASET_FILE_NAMES[i], WRITERS[i]);
    if (planted)
        faculty->planted = written(pool, &generator, NULL, put_planted).bytes;
    gsl_rng_free(generator.random);
    pool_free(&generator.pool);
    return planted;
}
