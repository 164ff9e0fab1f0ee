#include "model/itc2019/problem.h"

#include "model/itc2019/evaluator.h"
#include "model/weights.h"
#include "support/hash.h"
#include "support/xml.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const FORMULATION = "ITC2019";

static TextList formulations(Pool *pool) {
    return NAMES_OF(pool, &FORMULATION, 1);
}

static bool recognises(const DatasetFiles *files) {
    Pool pool = {0};
    const bool is_ours = !files->is_folder && text_equal(xml_root(&pool, files->files), "problem");
    pool_free(&pool);
    return is_ours;
}

static double cost_ceiling_of(const Semester *semester) {
    double terms[SEMESTER_TERM_COUNT] = {0}, ceiling = 1;
    for (const Class *own = semester->classes; own < semester->classes + semester->class_count; own++) {
        int time = 0, room = 0;
        for (int i = 0; i < own->time_count; i++)
            time = max_int(time, own->times[i].penalty);
        for (int i = 0; i < own->room_count; i++)
            room = max_int(room, own->rooms[i].penalty);
        terms[TIME_TERM] += time;
        terms[ROOM_TERM] += room;
    }
    for (int i = 0; i < semester->rule_count; i++) {
        const Rule *rule = &semester->rules[i];
        terms[DISTRIBUTION_TERM] +=
            (double)rule->penalty * rule->classes.count *
            (rule->type < MAX_DAYS ? rule->classes.count : semester->days * semester->slots);
    }
    for (int s = 0; s < semester->student_count; s++) {
        double classes = 0;
        for (int r = 0; r < semester->students[s].requests.count; r++)
            classes +=
                semester->courses[semester->requests[semester->students[s].requests.first + r].course].width;
        terms[STUDENT_TERM] += classes * classes;
    }
    for (int term = 0; term < SEMESTER_TERM_COUNT; term++)
        ceiling += terms[term] * (double)semester->weights[term];
    return ceiling;
}

static void number_times(Semester *semester) {
    int *first = semester->first_times =
        NEW(&semester->pool, int, semester->class_count + semester->room_count + 1);
    for (int c = 0; c < semester->class_count; c++, first++)
        first[1] = first[0] + semester->classes[c].time_count;
    for (int room = 0; room < semester->room_count; room++, first++)
        first[1] = first[0] + semester->rooms[room].unavailable_count;
}

static bool set_weights(Semester *semester, DatasetOptions options, Diag *diag) {
    const WeightRules rules = {&ITC2019_FACTS, LARGEST_PENALTY, .are_whole = true};
    semester->other_weights = weights_apply(&semester->pool, rules, options, semester->weights, diag);
    return semester->other_weights != NULL;
}

static void release(Problem *problem) {
    pool_free(&((Semester *)problem->data)->pool);
    free(problem->data);
}

static bool load(Problem *problem, const DatasetFiles *files, DatasetOptions options, Diag *diag) {
    static const double LARGEST_COST = 1e18;
    const Source *source = files->files;
    if (options.formulation && strcasecmp(options.formulation, FORMULATION) != 0)
        return diag_error(diag, IN_FILE(source->path),
                          "an instance of ITC-2019 has its own weights, and not the formulation '%s'",
                          options.formulation);
    if (options.encoding && !encoding_check(options.encoding, options.origin, diag))
        return false;
    Pool pool = {0};
    Semester *semester = calloc(1, sizeof *semester);
    if (!semester)
        out_of_memory();
    const char *text = xml_decode(&pool, source, options.encoding, diag);
    bool ok = text && semester_read(semester, text, source->path, diag);
    pool_free(&pool);
    ok = ok && set_weights(semester, options, diag);
    if (ok) {
        semester_list_combinations(semester);
        number_times(semester);
    }
    const int decisions = semester->class_count + semester->request_count;
    *problem = (Problem){&ITC2019_PROBLEM,
                         semester,
                         NULL,
                         FORMULATION,
                         ".xml",
                         "xml",
                         semester->class_count,
                         0,
                         decisions,
                         (size_t)decisions * sizeof(int),
                         .cost_ceiling = ok ? cost_ceiling_of(semester) : 0,
                         .other_weights = semester->other_weights};
    if (problem->cost_ceiling > LARGEST_COST)
        ok = diag_error(diag, IN_FILE(source->path),
                        "with these weights and penalties a cost could pass the limit of 10^16");
    if (!ok)
        release(problem);
    return ok;
}

static int64_t seats_of(const Semester *semester, const Course *course) {
    int64_t total = 0;
    for (int i = 0; i < course->configurations.count; i++) {
        const Span subparts = semester->configurations[course->configurations.first + i];
        int64_t fewest = 0;
        if (subparts.count > 0)
            fewest = INT64_MAX;
        for (const Span *classes = semester->subparts + subparts.first;
             classes < semester->subparts + subparts.first + subparts.count; classes++) {
            int64_t seats = 0;
            for (int c = classes->first; c < classes->first + classes->count; c++)
                seats += semester->classes[c].limit;
            if (seats < fewest)
                fewest = seats;
        }
        total += fewest;
    }
    return total;
}

static bool check_solvable(const Problem *problem, Diag *diag) {
    const Semester *semester = problem->data;
    bool ok = true;
    for (const Course *course = semester->courses; course < semester->courses + semester->course_count;
         course++) {
        const Origin origin = {semester->path, course->line};
        if (course->combination_count < 0)
            return diag_error(diag, origin,
                              "course %s has too many combinations of classes to search; the limits are %d "
                              "for a course, and %d classes in those of all",
                              course->id, MOST_COMBINATIONS, MOST_COMBINED_CLASSES);
        if (course->requests.count > 0 && course->combination_count == 0)
            ok = diag_error(
                diag, origin,
                "students ask for course %s, but no choice of its classes agrees with their parents",
                course->id);
        else if (seats_of(semester, course) < course->requests.count)
            ok = diag_error(diag, origin, "%d students ask for course %s, whose classes take only %ld",
                            course->requests.count, course->id, (long)seats_of(semester, course));
    }
    return ok;
}

static uint64_t with_items(uint64_t hash, const void *items, int count, size_t size) {
    hash = hash_bytes(hash, &count, sizeof count);
    if (count > 0)
        return hash_bytes(hash, items, (size_t)count * size);
    return hash;
}

static uint64_t fingerprint(const Problem *problem) {
    const Semester *semester = problem->data;
    uint64_t hash =
        with_items((uint64_t)semester->weeks, semester->weights, SEMESTER_TERM_COUNT, sizeof(Cost));
    hash = with_items(hash, semester->travel, (semester->room_count + 1) * (semester->room_count + 1),
                      sizeof(uint16_t));
    hash = with_items(hash, semester->configurations, semester->configuration_count, sizeof(Span));
    hash = with_items(hash, semester->requests, semester->request_count, sizeof(Request));
    for (int i = 0; i < semester->room_count; i++)
        hash = with_items(hash, semester->rooms[i].unavailable, semester->rooms[i].unavailable_count,
                          sizeof(Time));
    for (const Class *own = semester->classes; own < semester->classes + semester->class_count; own++) {
        const int numbers[] = {own->limit, own->course, own->subpart, own->parent};
        hash = with_items(hash_bytes(hash, numbers, sizeof numbers), own->rooms, own->room_count,
                          sizeof(RoomOption));
        for (int i = 0; i < own->time_count; i++)
            hash = hash_bytes(hash + (uint64_t)own->times[i].penalty, &own->times[i].time, sizeof(Time));
    }
    for (int i = 0; i < semester->rule_count; i++) {
        const Rule *rule = &semester->rules[i];
        const int numbers[] = {(int)rule->type, rule->limit, rule->gap,
                               rule->is_required ? -1 : rule->penalty};
        hash = with_items(hash_bytes(hash, numbers, sizeof numbers), rule->classes.items, rule->classes.count,
                          sizeof(int));
    }
    return hash;
}

static char *write_timetable(Pool *pool, const Problem *problem, const void *timetable,
                             WriteOptions options) {
    return solution_file_text(pool, problem->data, timetable, options);
}

bool itc2019_judge(Pool *pool, const Problem *problem, const Source *text, bool explains, Verdict *verdict,
                   Diag *diag) {
    Judged judged;
    if (!semester_judge(pool, problem->data, text, explains, &judged, diag))
        return false;
    *verdict = judged.verdict;
    return true;
}

static Features features(Pool *pool, const Problem *problem) {
    const Semester *semester = problem->data;
    double times = 0, rooms = 0, required = 0;
    for (int c = 0; c < semester->class_count; c++) {
        times += semester->classes[c].time_count;
        if (semester->classes[c].rooms->room < semester->room_count)
            rooms += semester->classes[c].room_count;
    }
    for (int i = 0; i < semester->rule_count; i++)
        required += semester->rules[i].is_required;
    const Feature all[] = {{"events", "Classes", semester->class_count, 0},
                           {"courses", "Courses", semester->course_count, 0},
                           {"rooms", "Rooms", semester->room_count, 0},
                           {"students", "Students", semester->student_count, 0},
                           {"requests", "Requests", semester->request_count, 0},
                           {"weeks", "Weeks", semester->weeks, 0},
                           {"hard_rules", "Hard", required, 0},
                           {"soft_rules", "Soft", semester->rule_count - required, 0},
                           {"times_per_class", "T/class", times / semester->class_count, 1},
                           {"rooms_per_class", "R/class", rooms / semester->class_count, 1}};
    return (Features){
        memcpy(NEW(pool, Feature, COUNT(all)), all, sizeof all), COUNT(all),
        "Hard and Soft: distributions. T/class and R/class: the times and rooms open to a class."};
}

static TextList describe(Pool *pool, const Problem *problem) {
    const Features all = features(pool, problem);
    TextList lines = {0};
    text_list_add(pool, &lines, text_format(pool, "name: %s", ((const Semester *)problem->data)->name));
    text_list_add(pool, &lines, text_format(pool, "formulation: %s", FORMULATION));
    for (int i = 0; i < all.count; i++)
        text_list_add(
            pool, &lines,
            text_format(pool, "%s: %.*f", all.items[i].name, all.items[i].decimals, all.items[i].value));
    return lines;
}

static bool read_start(const Problem *problem, const Source *source, void *timetable, Diag *diag) {
    Pool pool = {0};
    const char *text = xml_decode(&pool, source, NULL, diag);
    const ListedClass *listed = NULL;
    if (text)
        listed = solution_file_read(&pool, problem->data, text, source->path, diag);
    if (listed)
        solution_file_positions(problem->data, listed, timetable);
    pool_free(&pool);
    return listed != NULL;
}

const ProblemKind ITC2019_PROBLEM = {"itc2019",
                                     formulations,
                                     recognises,
                                     load,
                                     release,
                                     check_solvable,
                                     fingerprint,
                                     write_timetable,
                                     itc2019_judge,
                                     features,
                                     describe,
                                     itc2019_view,
                                     generate_semester,
                                     .costs_vary_widely = true,
                                     .read_start = read_start};
