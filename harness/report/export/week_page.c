#include "harness/report/export/week_page.h"

#include "harness/render/html.h"

#include <inttypes.h>

static const char STYLE[] =
    ".weeks { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(32rem, 100%), 1fr)); gap: 0 "
    "1.5rem } section { break-inside: avoid; overflow-x: auto }\n"
    "table { width: 100%; font-size: .72rem; line-height: 1.25; table-layout: fixed } th:first-child { "
    "width: 3.3rem } section::before { content: attr(data-kind); display: block; margin: 1rem 0 -1rem; "
    "color: #555 } h3 { margin-top: 1rem } td, th { border: 1px solid #ddd; padding: .1rem .2rem; "
    "overflow-wrap: anywhere }\n"
    ".key span { padding: .15rem .5rem; margin-right: .4rem; white-space: nowrap } * { print-color-adjust: "
    "exact } .facts { columns: 16rem }\n"
    ".busy { background: #dcecf7; border: 1px double #7fb2d6 } .bad { background: #f6c9ad; outline: 2px "
    "solid #d55e00; outline-offset: -2px; font-weight: bold } .costly { background: #fdf3c4 }\n"
    ".closed { background: repeating-linear-gradient(45deg, #fff 0 4px, #ddd 4px 6px) } td small { display: "
    "block; color: #444 }\n"
    "td, th { text-align: center; vertical-align: middle; white-space: normal } @page { size: landscape; "
    "margin: 10mm }\n"
    "@media print { body { max-width: none; margin: 0; padding: 0 } .weeks { display: block } section { "
    "break-before: page; overflow: visible } nav, h2[id], .costs, section .note { display: none }\n"
    "table { width: 99%; height: 160mm; font-size: 9pt } tr:first-child { height: 6mm } section .costly { "
    "background: "
    "none; font-size: 0 } }\n";

static const char *class_of(const WeekCell *cell) {
    if (cell->violates)
        return " class=bad>! ";
    if (cell->is_costly)
        return " class=costly>";
    if (*cell->text)
        return " class=busy>";
    if (!cell->unavailable)
        return ">";
    return " class=closed>";
}

static bool hold_the_same(const WeekCell *a, const WeekCell *b) {
    return *a->text && text_equal(a->text, b->text) &&
           (!a->people || !b->people || text_equal(a->people, b->people));
}

/* Periods that hold the same share one cell. */
static void put_cell(FILE *out, const WeekCell *day, int period, int periods) {
    const WeekCell *cell = &day[period];
    if (period > 0 && hold_the_same(cell, &day[period - 1]))
        return;
    int length = 1;
    while (period + length < periods && hold_the_same(cell, &day[period + length]))
        length++;
    fputs("<td", out);
    if (length > 1)
        fprintf(out, " rowspan=%d", length);
    html_wrap(out, class_of(cell), cell->text, "");
    if (cell->people && *cell->people)
        html_wrap(out, "<small>", cell->people, "</small>");
}

static void put_week(FILE *out, const View *view, int part, int number) {
    Pool pool = {0};
    const Week week = view->week(&pool, view, part, number);
    fprintf(out, "<section data-kind=%s>", view->parts[part].kind);
    html_wrap(out, "<h3>", view->parts[part].labels.items[number], "</h3><table><tr><th>");
    for (int day = 0; day < week.days.count; day++)
        html_wrap(out, "<th>", week.days.items[day], "");
    for (int period = 0; period < week.periods.count; period++) {
        html_wrap(out, "\n<tr><th>", week.periods.items[period], "");
        for (int day = 0; day < week.days.count; day++)
            put_cell(out, &week.cells[day * week.periods.count], period, week.periods.count);
    }
    if (week.day_costs.count > 0)
        fputs("\n<tr class=costs><th>Cost", out);
    for (int day = 0; day < week.day_costs.count; day++)
        if (*week.day_costs.items[day])
            html_wrap(out, "<td class=costly>", week.day_costs.items[day], "");
        else
            fputs("<td>", out);
    if (*week.week_cost)
        html_wrap(out, "</table><p class=note>For the week: ", week.week_cost, "");
    else
        fputs("</table><p>", out);
    fputs("</p></section>\n", out);
    pool_free(&pool);
}

static void put_overview(Pool *pool, FILE *out, const Problem *problem, Verdict verdict) {
    enum { MOST_LISTED = 1000 };
    fprintf(out, "<p><b>Cost %s, violations %" PRId64 ".</b>",
            cost_text(verdict.score.cost, problem->decimals).text, verdict.violations);
    for (const CostTerm *term = verdict.terms.items; term < verdict.terms.items + verdict.terms.count; term++)
        if (term->is_weighted)
            fprintf(out, " %s: %s.", term->name, cost_text(term->cost, problem->decimals).text);
    fputs("</p>\n", out);
    html_list(out, "warnings",
              (TextList){verdict.explanations.items, min_int(verdict.explanations.count, MOST_LISTED)});
    html_list(out, "\"facts note\"", problem->kind->describe(pool, problem));
    fputs("<p class=key><span class=busy>event (room)</span><span class=bad>! violation</span><span "
          "class=costly>costly</span><span class=closed>unavailable</span></p>\n",
          out);
}

bool put_week_page(FILE *out, const Problem *problem, const Source *timetable, const char *title,
                   TextList named, Diag *diag) {
    Pool pool = {0};
    Verdict verdict;
    View view;
    if (!problem->kind->judge(&pool, problem, timetable, true, &verdict, diag) ||
        !problem->kind->view(&pool, problem, timetable, &view, &(Diag){0})) {
        pool_free(&pool);
        return false;
    }
    html_begin(out, title, STYLE);
    put_overview(&pool, out, problem, verdict);
    fputs("<nav>", out);
    for (int i = 0; i < COUNT(view.parts); i++)
        fprintf(out, "<a href=#%1$s>%1$s</a>", view.parts[i].heading);
    fputs("</nav>\n", out);
    if (view.course_costs.count > 0)
        fputs("<h2>Costs of courses</h2>\n", out);
    html_list(out, "facts", view.course_costs);
    for (int i = 0; i < COUNT(view.parts); i++) {
        const ViewPart *part = &view.parts[i];
        int shown = part->names.count;
        if (part->most_on_page > 0)
            shown = part->most_on_page;
        fprintf(out, "<h2 id=%1$s>%1$s</h2>\n", part->heading);
        if (shown < part->names.count)
            fprintf(out,
                    "<p class=note>The first %d of %d; <code>ttbench show --%s</code> adds any other.</p>\n",
                    shown, part->names.count, part->kind);
        fputs("<div class=weeks>\n", out);
        for (int number = 0; number < part->names.count; number++)
            if (number < shown || text_list_find(named, part->names.items[number]) >= 0)
                put_week(out, &view, i, number);
        fputs("</div>\n", out);
    }
    html_end(out);
    pool_free(&pool);
    return true;
}
