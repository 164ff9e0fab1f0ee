#include "harness/report/timetable/week_page.h"

#include "harness/render/html.h"
#include "harness/report/timetable/week.h"

#include <inttypes.h>

static const char STYLE[] =
    ".weeks { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(32rem, 100%), 1fr)); gap: 0 "
    "1.5rem } section { break-inside: avoid; overflow-x: auto }\n"
    "table { width: 100%; font-size: .72rem; line-height: 1.25; table-layout: fixed } th:first-child { "
    "width: 2.2rem } td, th { border: 1px solid #ddd; padding: .1rem .2rem; overflow-wrap: anywhere }\n"
    ".key span { padding: .15rem .5rem; margin-right: .4rem; white-space: nowrap } * { print-color-adjust: "
    "exact } .facts { columns: 16rem }\n"
    ".busy { background: #dcecf7; border: 1px double #7fb2d6 } .bad { background: #f6c9ad; outline: 2px "
    "solid #d55e00; outline-offset: -2px; font-weight: bold } .costly { background: #fdf3c4 }\n"
    ".closed { background: repeating-linear-gradient(45deg, #fff 0 4px, #ddd 4px 6px) } @media print { "
    ".weeks { display: block } }\n";

static void put_slot(FILE *out, const Slot *day, int period, int periods) {
    const Slot *slot = &day[period];
    if (slot->continues)
        return;
    int length = 1;
    while (period + length < periods && day[period + length].continues)
        length++;
    fprintf(out, length > 1 ? "<td rowspan=%d" : "<td", length);
    html_wrap(out,
              slot->violates      ? " class=bad>! "
              : *slot->text       ? " class=busy>"
              : slot->is_gap      ? " class=costly>gap"
              : slot->unavailable ? " class=closed>"
                                  : ">",
              slot->text, "");
}

static void put_week(FILE *out, const Weeks *weeks, Kind kind, int resource) {
    const Instance *instance = weeks->instance;
    Pool pool = {0};
    const Slot *slots = week_slots(&pool, weeks, kind, resource);
    Cost cost = 0;
    html_wrap(out, "<section><h3>", display_name(resource_at(instance, kind, resource)),
              "</h3><table><tr><th>");
    for (int day = 0; day < instance->days; day++)
        fprintf(out, "<th>Day %d", day + 1);
    for (int period = 0; period < instance->periods; period++) {
        fprintf(out, "\n<tr><th>%d", period + 1);
        for (int day = 0; day < instance->days; day++)
            put_slot(out, &slots[day * instance->periods], period, instance->periods);
    }
    fputs("\n<tr><th>Cost", out);
    for (int day = 0; day < instance->days; day++) {
        const char *charges = week_charges(&pool, weeks, kind, resource, day, &cost);
        html_wrap(out, cost > 0 ? "<td class=costly>" : "<td>", charges, "");
    }
    const char *charges = week_charges(&pool, weeks, kind, resource, -1, &cost);
    html_wrap(out, cost > 0 ? "</table><p class=note>For the week: " : "</table><p>", charges,
              "</p></section>\n");
    pool_free(&pool);
}

static void put_course_costs(Pool *pool, FILE *out, const Weeks *weeks) {
    TextList lines = {0};
    for (int course = 0; course < weeks->instance->resources[COURSE].count; course++)
        for (int day = -1; day < weeks->instance->days; day++) {
            Cost cost = 0;
            const char *charges = week_charges(pool, weeks, COURSE, course, day, &cost);
            if (cost > 0)
                text_list_add(pool, &lines,
                              text_format(pool, day < 0 ? "%1$s: %2$s" : "%1$s, day %3$d: %2$s",
                                          resource_at(weeks->instance, COURSE, course)->name, charges,
                                          day + 1));
        }
    if (lines.count > 0)
        fputs("<h2>Costs of courses</h2>\n", out);
    html_list(out, "facts", lines);
}

void put_week_page(FILE *out, const Instance *instance, const Timetable *timetable, const char *title) {
    static const struct {
        Kind kind;
        const char *heading;
    } parts[] = {{GROUP, "Groups"}, {LECTURER, "Lecturers"}, {ROOM, "Rooms"}};
    Pool pool = {0};
    const Weeks weeks = weeks_new(&pool, instance, timetable);
    html_begin(out, title, STYLE);
    fprintf(out, "<p><b>Cost %s, violations %" PRId64 ".</b>",
            cost_text(weeks.evaluation.score.cost, weeks.decimals).text, weeks.violation_count);
    for (int term = 0; term < TERM_COUNT; term++)
        if (instance->formulation.weights[term] != 0)
            fprintf(out, " %s: %s.", TERM_NAMES[term],
                    cost_text(weeks.evaluation.terms[term], weeks.decimals).text);
    fputs("</p>\n", out);
    html_list(out, "warnings", weeks.violations);
    html_list(out, "\"facts note\"", describe_dataset(&pool, instance));
    fputs("<p class=key><span class=busy>event (room)</span><span class=bad>! violation</span><span "
          "class=costly>costly</span><span class=closed>unavailable</span></p>\n<nav>",
          out);
    for (int i = 0; i < COUNT(parts); i++)
        fprintf(out, "<a href=#%1$s>%1$s</a>", parts[i].heading);
    fputs("</nav>\n", out);
    put_course_costs(&pool, out, &weeks);
    for (int i = 0; i < COUNT(parts); i++) {
        fprintf(out, "<h2 id=%1$s>%1$s</h2>\n<div class=weeks>\n", parts[i].heading);
        for (int resource = 0; resource < instance->resources[parts[i].kind].count; resource++)
            put_week(out, &weeks, parts[i].kind, resource);
        fputs("</div>\n", out);
    }
    html_end(out);
    pool_free(&pool);
}
