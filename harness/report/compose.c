#include "harness/report/compose.h"

#include "harness/render/gnuplot.h"
#include "harness/render/table_print.h"
#include "harness/report/comparison/convergence.h"
#include "harness/report/comparison/cost_figures.h"
#include "harness/report/comparison/findings.h"
#include "harness/report/comparison/rank_diagram.h"
#include "harness/report/comparison/test_tables.h"
#include "harness/report/export/ioh.h"
#include "harness/report/export/runs.h"
#include "harness/report/page.h"
#include "harness/report/paper/claims.h"
#include "harness/report/paper/figures.h"
#include "harness/report/paper/rotation_figure.h"
#include "harness/report/paper/start_tables.h"
#include "harness/report/paper/trace_tables.h"
#include "harness/report/structure_size/sweep_tables.h"
#include "harness/report/terminal.h"
#include "harness/store/plan_file.h"

#include <string.h>
#include <unistd.h>

static void (*const EXHIBIT_MAKERS[EXHIBIT_KIND_COUNT])(Report *report, const Exhibit *exhibit) = {
    add_parameters_table, add_starts_table,     add_rotations_table,
    add_structures_table, add_cost_by_k_figure, add_time_by_events_figure};

static bool load(Report *report) {
    Pool *pool = report->pool;
    const char *folder = report->folders.results;
    const int errors_before = report->diag->errors;
    IniFile experiment;
    if (!manifest_load(pool, folder, &report->manifest, report->diag) ||
        !plan_load(pool, path_join(pool, folder, "plan.csv"), &report->plan, report->diag) ||
        !ini_read_file(pool, path_join(pool, folder, "experiment.conf"), &experiment, report->diag))
        return false;
    report->layout = layout_read(pool, &experiment, folder, report->diag);
    report->format = (FigureFormat){report->layout.width, report->layout.font, report->layout.font_size};
    return report->diag->errors == errors_before &&
           results_load(pool, folder, &report->plan, &report->results, report->diag);
}

static void add_exhibits(Report *report, bool defaults) {
    for (int i = 0; i < report->layout.exhibit_count; i++)
        if (report->layout.exhibits[i].is_default == defaults)
            EXHIBIT_MAKERS[report->layout.exhibits[i].kind](report, &report->layout.exhibits[i]);
}

static void compose(Report *report) {
    report->summaries = summarise(report->pool, &report->results);
    report->algorithms = plan_algorithms(report->pool, &report->plan);
    report->best_pages = NEW(report->pool, const char *, report->plan.dataset_count);
    add_overview(report);
    if (!report->layout.sweep) {
        report->ranking = rank_competitors(report->pool, &report->plan, report->summaries);
        add_comparison_findings(report);
    }
    add_exhibits(report, false);
    if (report->layout.published)
        add_claims(report);
    if (report->layout.sweep)
        add_sweep(report);
    add_summary_table(report);
    if (!report->layout.sweep) {
        add_pairwise_table(report);
        add_ranking_tables(report);
        add_cost_figures(report);
        add_rotation_figures(report);
        add_progress_figures(report);
        add_rank_diagram(report);
        add_exhibits(report, true);
        export_best_timetables(report);
    }
    add_cautions(report);
}

static void save_printed_tables(Report *report) {
    TextList names = {0};
    Buffer buffer;
    for (int i = 0; i < report->table_count; i++) {
        const Table *table = report->tables[i];
        table_put_markdown(buffer_open(&buffer), table);
        report_save(report, text_format(report->pool, "%s.md", table->name), &buffer);
        table_put_latex(buffer_open(&buffer), table);
        report_save(report, text_format(report->pool, "%s.tex", table->name), &buffer);
        text_list_add(report->pool, &names, table->name);
    }
    put_latex_document(buffer_open(&buffer), names);
    report_save(report, "tables.tex", &buffer);
}

static void draw_figures(Report *report) {
    FigureSet set = {.pool = report->pool,
                     .diag = report->diag,
                     .folder = report->folders.plots,
                     .figures = report->figures,
                     .count = report->figure_count,
                     .written = &report->written};
    if (!render_figures(&set))
        diag_notice(report->diag, NOWHERE,
                    "gnuplot is not installed, so the figures' scripts are written but not drawn. Install it "
                    "(on Debian: apt install gnuplot-nox), and run `ttbench report %s`",
                    text_shell_word(report->pool, report->folders.results));
}

/* A table or figure of an earlier report that this one no longer has would pass for a current one. */
static void remove_outdated(Report *report) {
    Pool *pool = report->pool;
    const char *list = path_join(pool, report->folders.results, ".reported");
    Source earlier;
    const TextList names =
        file_read(pool, list, &earlier, &(Diag){0}) ? text_split(pool, earlier.bytes, "\n") : (TextList){0};
    for (int i = 0; i < names.count; i++) {
        const char *name = strchr(names.items[i], '/');
        if (name && name[1] != '/' && !strstr(name, "..") &&
            text_list_find(report->written, names.items[i]) < 0)
            unlink(path_join(pool, *names.items[i] == 'p' ? report->folders.plots : report->folders.results,
                             name + 1));
    }
    file_write_text(list, text_format(pool, "%s\n", text_join(pool, report->written, "\n")), report->diag);
}

int report_write(Folders folders, ReportOptions options, Diag *diag) {
    const int errors_before = diag->errors;
    Pool pool = {0};
    Report report = {.pool = &pool, .diag = diag, .folders = folders};
    if (load(&report)) {
        compose(&report);
        export_runs(&report);
        if (options.exports_ioh)
            export_ioh(&report);
        save_printed_tables(&report);
        draw_figures(&report);
        write_page(&report);
        if (diag->errors == errors_before)
            remove_outdated(&report);
        if (diag->errors == errors_before)
            print_summary(&report);
    }
    const int failed = report.results.failed;
    pool_free(&pool);
    return diag->errors > errors_before ? -1 : failed;
}
