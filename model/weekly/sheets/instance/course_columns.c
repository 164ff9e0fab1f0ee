/* A column on the sheet of courses holds for each of their events. */
#include "model/weekly/sheets/instance/events.h"

static bool counts_meetings(int column) {
    return column == EVENT_PER_WEEK || column == EVENT_WEEKLY_PERIODS || column == EVENT_HOURS;
}

void events_take_from_courses(SheetResources *resources, CsvTable *events, const CsvTable *courses) {
    static const Kind KINDS[] = {[EVENT_LECTURERS] = LECTURER, [EVENT_GROUPS] = GROUP, [EVENT_ROOMS] = ROOM};
    for (CsvRow *row = events->rows; courses->count > 0 && row && row < events->rows + events->count; row++) {
        const char *name =
            row->cells[*row->cells[EVENT_COURSE] ? EVENT_COURSE : naming_column(events, EVENT_COURSE + 1)];
        const int course = name_lists_find(&resources->lists, COURSE, name);
        const bool has_count =
            *row->cells[EVENT_PER_WEEK] || *row->cells[EVENT_WEEKLY_PERIODS] || *row->cells[EVENT_HOURS];
        for (int i = 0; course >= 0 && i < SHARED_COLUMN_COUNT; i++) {
            const int column = SHARED_COLUMNS[i].of_event;
            const char *cell =
                courses->rows[resources->course_rows.items[course]].cells[SHARED_COLUMNS[i].of_course];
            if (!*cell || *row->cells[column] || (has_count && counts_meetings(column)))
                continue;
            row->cells[column] = cell;
            events->present[column] = true;
            if (column == EVENT_LECTURERS || column == EVENT_GROUPS || column == EVENT_ROOMS)
                name_lists_note(&resources->lists, KINDS[column], cell);
        }
    }
}
