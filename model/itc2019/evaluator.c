#include "model/itc2019/evaluator.h"

#include "model/itc2019/rules.h"
#include "support/xml.h"

enum { MOST_EXPLAINED = 100000 };

typedef struct {
    Pool *pool;
    const Semester *semester;
    const ListedClass *listed;
    bool explains;
    Judged result;
    int64_t terms[SEMESTER_TERM_COUNT];
} Evaluator;

/* The classes involved may be -1. */
PRINTF_LIKE(4) static void violation(Evaluator *evaluator, int one, int other, const char *format, ...) {
    Verdict *verdict = &evaluator->result.verdict;
    verdict->violations++;
    if (one >= 0)
        evaluator->result.violates[one] = true;
    if (other >= 0)
        evaluator->result.violates[other] = true;
    const bool explains = evaluator->explains && verdict->explanations.count < MOST_EXPLAINED;
    if (!explains && verdict->first_fault)
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_format_list(evaluator->pool, format, arguments);
    va_end(arguments);
    if (explains)
        text_list_add(evaluator->pool, &verdict->explanations, text);
    if (!verdict->first_fault && verdict->violations > verdict->score.unplaced)
        verdict->first_fault = text;
}

static void judge_class(Evaluator *evaluator, int number) {
    const Semester *semester = evaluator->semester;
    const Class *own = &semester->classes[number];
    const ListedClass *listed = &evaluator->listed[number];
    Meeting *meeting = &evaluator->result.meetings[number];
    meeting->room = listed->room;
    evaluator->result.verdict.score.unplaced += !listed->has_time;
    if (!listed->has_time)
        evaluator->result.verdict.distance_to_feasibility += listed->students.count;
    if (listed->time < 0) {
        violation(evaluator, number, -1,
                  listed->has_time ? "class %s has a time that is not one of its own"
                                   : "class %s is not placed",
                  own->id);
        return;
    }
    meeting->time = own->times[listed->time].time;
    evaluator->terms[TIME_TERM] += own->times[listed->time].penalty;
    int option = 0;
    while (option < own->room_count && own->rooms[option].room != listed->room)
        option++;
    if (option < own->room_count)
        evaluator->terms[ROOM_TERM] += own->rooms[option].penalty;
    else if (listed->room == semester->room_count)
        violation(evaluator, number, -1, "class %s has no room", own->id);
    else
        violation(evaluator, number, -1, "class %s is in room %s, which is not one of its own", own->id,
                  semester->rooms[listed->room].id);
    int_list_add(evaluator->pool, &evaluator->result.of_room[listed->room], number);
}

static void judge_room(Evaluator *evaluator, int number) {
    const Room *room = &evaluator->semester->rooms[number];
    const Class *classes = evaluator->semester->classes;
    const IntList held = evaluator->result.of_room[number];
    for (int i = 0; i < held.count; i++) {
        const Time time = evaluator->result.meetings[held.items[i]].time;
        bool is_closed = false;
        for (int j = 0; j < room->unavailable_count; j++)
            is_closed |= !are_apart(time, room->unavailable[j], 0);
        if (is_closed)
            violation(evaluator, held.items[i], -1, "class %s is in room %s while that is unavailable",
                      classes[held.items[i]].id, room->id);
        for (int j = 0; j < i; j++)
            if (!are_apart(time, evaluator->result.meetings[held.items[j]].time, 0))
                violation(evaluator, held.items[i], held.items[j], "classes %s and %s overlap in room %s",
                          classes[held.items[j]].id, classes[held.items[i]].id, room->id);
    }
}

static void judge_pair_rule(Evaluator *evaluator, const Rule *rule) {
    const Meeting *meetings = evaluator->result.meetings;
    const Class *classes = evaluator->semester->classes;
    const char *name = NULL;
    for (int i = 0; i < rule->classes.count; i++)
        for (int j = i + 1; j < rule->classes.count; j++) {
            const int a = rule->classes.items[i], b = rule->classes.items[j];
            if (!meetings[a].time.days || !meetings[b].time.days ||
                pair_holds(evaluator->semester, rule->type, rule->limit, &meetings[a], &meetings[b]))
                continue;
            if (!rule->is_required) {
                evaluator->terms[DISTRIBUTION_TERM] += rule->penalty;
                continue;
            }
            if (!name)
                name = rule_text(evaluator->pool, rule);
            violation(evaluator, a, b, "classes %s and %s break %s of line %d", classes[a].id, classes[b].id,
                      name, rule->line);
        }
}

static void judge_list_rule(Evaluator *evaluator, const Rule *rule) {
    const int64_t excess = rule_excess(evaluator->semester, rule, evaluator->result.meetings);
    if (!rule->is_required)
        evaluator->terms[DISTRIBUTION_TERM] += rule_penalty_for(evaluator->semester, rule, excess);
    if (!rule->is_required || excess == 0)
        return;
    TextList ids = {0};
    for (int i = 0; i < rule->classes.count; i++) {
        text_list_add(evaluator->pool, &ids, evaluator->semester->classes[rule->classes.items[i]].id);
        evaluator->result.violates[rule->classes.items[i]] = true;
    }
    violation(evaluator, -1, -1, "classes %s break %s of line %d, by %ld",
              text_join(evaluator->pool, ids, ", "), rule_text(evaluator->pool, rule), rule->line,
              (long)excess);
}

static void enrol_students(Evaluator *evaluator, int number) {
    const Class *own = &evaluator->semester->classes[number];
    const IntList students = evaluator->listed[number].students;
    int count = 0;
    for (int i = 0; i < students.count; i++) {
        IntList *attended = &evaluator->result.of_student[students.items[i]];
        if (attended->count > 0 && attended->items[attended->count - 1] == number) {
            violation(evaluator, number, -1, "class %s lists student %s twice", own->id,
                      evaluator->semester->students[students.items[i]].id);
            continue;
        }
        int_list_add(evaluator->pool, attended, number);
        count++;
    }
    evaluator->result.overfull += count > own->limit;
    if (count > own->limit)
        violation(evaluator, number, -1, "class %s has %d students, and a limit of %d", own->id, count,
                  own->limit);
}

/* `attended` is in the order of the file, so the classes of a configuration lie together. */
static bool attends_one_configuration(const Semester *semester, const Course *course, IntList attended) {
    int first = 0, count = 0;
    while (first < attended.count && attended.items[first] < course->classes.first)
        first++;
    while (first + count < attended.count &&
           attended.items[first + count] < course->classes.first + course->classes.count)
        count++;
    for (int i = 0; i < course->configurations.count; i++) {
        const Span subparts = semester->configurations[course->configurations.first + i];
        bool matches = subparts.count == count && count > 0;
        for (int j = 0; matches && j < count; j++)
            matches = semester->classes[attended.items[first + j]].subpart == subparts.first + j;
        if (matches)
            return true;
    }
    return false;
}

bool student_clash(const Semester *semester, const Meeting *one, const Meeting *other) {
    return !are_apart(one->time, other->time, travel_from(semester, one->room)[other->room]);
}

static void judge_student(Evaluator *evaluator, int number) {
    const Semester *semester = evaluator->semester;
    const Student *student = &semester->students[number];
    const Request *requests = &semester->requests[student->requests.first];
    const IntList attended = evaluator->result.of_student[number];
    for (int r = 0; r < student->requests.count; r++)
        if (!attends_one_configuration(semester, &semester->courses[requests[r].course], attended))
            violation(evaluator, -1, -1,
                      "student %s is not in one class of each subpart of one configuration of course %s",
                      student->id, semester->courses[requests[r].course].id);
    for (int i = 0; i < attended.count; i++) {
        const Class *own = &semester->classes[attended.items[i]];
        bool is_asked_for = false, has_parent = own->parent < 0;
        for (int r = 0; r < student->requests.count; r++)
            is_asked_for |= requests[r].course == own->course;
        for (int j = 0; j < attended.count; j++) {
            has_parent |= attended.items[j] == own->parent;
            evaluator->terms[STUDENT_TERM] +=
                j < i && student_clash(semester, &evaluator->result.meetings[attended.items[i]],
                                       &evaluator->result.meetings[attended.items[j]]);
        }
        if (!is_asked_for)
            violation(evaluator, attended.items[i], -1,
                      "student %s is in class %s, and did not ask for its course", student->id, own->id);
        if (!has_parent)
            violation(evaluator, attended.items[i], -1, "student %s is in class %s, but not in its parent %s",
                      student->id, own->id, semester->classes[own->parent].id);
    }
}

Judged semester_evaluate(Pool *pool, const Semester *semester, const ListedClass *listed, bool explains) {
    Evaluator evaluator = {pool, semester, listed, explains,
                           .result = {.meetings = NEW(pool, Meeting, semester->class_count),
                                      .of_room = NEW(pool, IntList, semester->room_count + 1),
                                      .of_student = NEW(pool, IntList, semester->student_count),
                                      .violates = NEW(pool, bool, semester->class_count)}};
    Verdict *verdict = &evaluator.result.verdict;
    verdict->is_empty = true;
    for (int c = 0; c < semester->class_count; c++) {
        judge_class(&evaluator, c);
        verdict->is_empty &= !listed[c].is_listed;
    }
    for (int room = 0; room < semester->room_count; room++)
        judge_room(&evaluator, room);
    for (int i = 0; i < semester->rule_count; i++)
        if (semester->rules[i].type < MAX_DAYS)
            judge_pair_rule(&evaluator, &semester->rules[i]);
        else
            judge_list_rule(&evaluator, &semester->rules[i]);
    for (int c = 0; c < semester->class_count; c++)
        enrol_students(&evaluator, c);
    for (int student = 0; student < semester->student_count; student++)
        judge_student(&evaluator, student);
    verdict->terms = (CostTerms){NEW(pool, CostTerm, SEMESTER_TERM_COUNT), SEMESTER_TERM_COUNT};
    for (int term = 0; term < SEMESTER_TERM_COUNT; term++) {
        Cost cost = 0;
        if (__builtin_mul_overflow(evaluator.terms[term], semester->weights[term], &cost))
            cost = INT64_MAX;
        verdict->terms.items[term] = (CostTerm){SEMESTER_TERM_NAMES[term], true, cost};
        verdict->score.cost = cost_add(verdict->score.cost, cost);
    }
    return evaluator.result;
}

bool semester_judge(Pool *pool, const Semester *semester, const Source *source, bool explains, Judged *judged,
                    Diag *diag) {
    const char *text = xml_decode(pool, source, NULL, diag);
    const ListedClass *listed = NULL;
    if (text)
        listed = solution_file_read(pool, semester, text, source->path, diag);
    if (!listed)
        return false;
    *judged = semester_evaluate(pool, semester, listed, explains);
    judged->verdict.text = text;
    if (judged->overfull > 1 && judged->overfull == judged->verdict.violations)
        diag_notice(diag, IN_FILE(source->path),
                    "only limits of classes are broken; this may be a solution of another edition of '%s', "
                    "with other limits",
                    semester->name);
    return true;
}
