/* The ways to attend a course: a class of each subpart of one configuration, with every class's parent. */
#include "model/itc2019/semester.h"

#include <string.h>

/* Parents can lead a search into dead ends, so its steps are bounded too. */
enum { MOST_STEPS = 8 * MOST_COMBINED_CLASSES };

typedef struct {
    const Semester *semester;
    Course *course;
    Span subparts;
    int chosen[MOST_SUBPARTS];
    int64_t steps;
} Listing;

static bool fits(const Listing *listing, int depth) {
    const Class *classes = listing->semester->classes;
    for (int i = 0; i <= depth; i++) {
        const int parent = classes[listing->chosen[i]].parent;
        const int at = parent < 0 ? MOST_SUBPARTS : classes[parent].subpart - listing->subparts.first;
        if (at <= depth && listing->chosen[at] != parent)
            return false;
    }
    return true;
}

/* Only counts them while the course has no array. */
static void add_combination(Listing *listing) {
    Course *course = listing->course;
    for (int i = 0; course->combinations && i < course->width; i++)
        course->combinations[course->combination_count * course->width + i] =
            i < listing->subparts.count ? listing->chosen[i] : listing->semester->class_count;
    course->combination_count++;
}

static bool list_configuration(Listing *listing) {
    const Span *subparts = &listing->semester->subparts[listing->subparts.first];
    int depth = 0;
    listing->chosen[0] = subparts[0].first - 1;
    while (depth >= 0) {
        listing->steps += 1 + depth;
        if (listing->steps > MOST_STEPS || listing->course->combination_count > MOST_COMBINATIONS)
            return false;
        if (++listing->chosen[depth] == subparts[depth].first + subparts[depth].count)
            depth--;
        else if (!fits(listing, depth))
            continue;
        else if (depth + 1 == listing->subparts.count)
            add_combination(listing);
        else {
            depth++;
            listing->chosen[depth] = subparts[depth].first - 1;
        }
    }
    return true;
}

static bool list_course(Listing *listing) {
    Course *course = listing->course;
    course->combination_count = 0;
    for (int i = 0; i < course->configurations.count; i++) {
        listing->subparts = listing->semester->configurations[course->configurations.first + i];
        course->width = max_int(course->width, listing->subparts.count);
        if (listing->subparts.count > 0 && !list_configuration(listing))
            return false;
    }
    return true;
}

void semester_list_combinations(Semester *semester) {
    Listing counting = {.semester = semester};
    int64_t classes = 0;
    for (Course *course = semester->courses; course < semester->courses + semester->course_count; course++) {
        if (course->requests.count == 0)
            continue;
        counting.course = course;
        const bool is_counted = list_course(&counting);
        classes += (int64_t)course->combination_count * course->width;
        if (!is_counted || classes > MOST_COMBINED_CLASSES) {
            course->combination_count = -1;
            return;
        }
        course->combinations = NEW(&semester->pool, int, course->combination_count * course->width);
        list_course(&(Listing){.semester = semester, .course = course});
    }
}
