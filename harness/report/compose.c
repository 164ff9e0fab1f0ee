#include "harness/report/compose.h"

#include "harness/render/escape.h"
#include "harness/render/gnuplot.h"
#include "harness/render/table_latex.h"
#include "harness/render/table_print.h"
#include "harness/report/export/curves.h"
#include "harness/report/export/runs.h"
#include "harness/report/figures/cost_figures.h"
#include "harness/report/items.h"
#include "harness/report/selection.h"
#include "harness/stats/anytime.h"
#include "harness/store/guard.h"
#include "harness/store/plan_file.h"
#include "harness/store/resolved.h"

#include <string.h>
#include <unistd.h>

/* Up to this many datasets each get a panel on the page; with more, the page shows the figures for the whole
 * set. */
enum { FEW_DATASETS = 5 };

#define MAKING(name, traits, make, scope, with_few, with_many) {make, scope, with_few, with_many},
static const struct {
    void (*make)(Report *report, const ItemSpec *spec);
    Scope scope;
    Placement with_few, with_many; /* unless the experiment file asks for it */
} KINDS[] = {ITEM_KINDS(MAKING)};

/* An earlier runs.csv may be the last copy of runs whose records are damaged or gone. */
static bool check_nothing_lost(Report *report) {
    const Results *results = &report->stored;
    if (results->missing == 0 || (results->damaged == 0 && results->superseded > 0))
        return true;
    const char *path = path_join(report->pool, results->folder, "runs.csv");
    int rows = -1;
    for (const char *at = file_text_or_empty(report->pool, path); *at; at++)
        rows += *at == '\n';
    return rows <= results->planned - results->missing ||
           diag_error(report->diag, IN_FILE(path),
                      "this table has %d runs, but only %d can be read from the records, of which %d are "
                      "unreadable. Nothing was changed. Restore the folder `records`, let `ttbench run` make "
                      "the runs again, or move runs.csv away to report on the rest",
                      rows, results->planned - results->missing, results->damaged);
}

static bool load(Report *report) {
    Pool *pool = report->pool;
    const char *folder = report->folders.results;
    const int errors_before = report->diag->errors;
    IniFile experiment;
    Plan *plan = NEW(pool, Plan, 1);
    if (!folders_check_sealed(report->folders, report->diag) ||
        !manifest_load(pool, folder, &report->manifest, report->diag) ||
        !plan_load(pool, path_join(pool, folder, "plan.csv"), plan, report->diag) ||
        !ini_read_file(pool, path_join(pool, folder, "experiment.conf"), &experiment, report->diag))
        return false;
    report->layout = layout_read(pool, &experiment, folder, report->diag);
    report->format = (FigureFormat){report->layout.width, report->layout.font, report->layout.font_size};
    /* Whatever the file names, only the folder's own copies are read. */
    if (report->layout.published)
        report->layout.published = path_join(pool, folder, PUBLISHED_COPY);
    if (report->layout.literature)
        report->layout.literature = path_join(pool, folder, LITERATURE_COPY);
    return report->diag->errors == errors_before &&
           results_load(pool, folder, plan, &report->stored, report->diag) && check_nothing_lost(report);
}

/* Where the paper's claims are judged, they and the paper's tables lead, and the rest steps back. */
static Placement placement_of(const Report *report, Placement with_few, Placement with_many) {
    Placement placement = with_many;
    if (report->plan.dataset_count <= FEW_DATASETS)
        placement = with_few;
    if (!report->layout.published)
        return placement;
    if (placement == AT_THE_TOP)
        return FURTHER_DOWN;
    return OFF_THE_PAGE;
}

static void add_items(Report *report, bool defaults) {
    for (const ItemSpec *spec = report->layout.items; spec < report->layout.items + report->layout.item_count;
         spec++) {
        if (spec->is_default != defaults)
            continue;
        report_select(report, spec->selection, KINDS[spec->kind].scope);
        if (defaults)
            report->placement = placement_of(report, KINDS[spec->kind].with_few, KINDS[spec->kind].with_many);
        else
            report->placement = AT_THE_TOP;
        if (defaults && spec->traits & SHOWS_EVERY_RUN)
            report_select(report, spec->selection, EVERY_RUN);
        ItemSpec named = *spec;
        if (defaults && spec->traits & NAME_GIVES_WAY)
            named.name = report_free_name(report, spec->name, spec->traits & IS_TABLE);
        KINDS[spec->kind].make(report, &named);
        report->omissions = (TextList){0};
    }
}

static void add_tests(Report *report) {
    report_select(report, (Selection){0}, LARGEST_BUDGET);
    report->placement = placement_of(report, OFF_THE_PAGE, FURTHER_DOWN);
    add_ranking_tables(report);
    report_select(report, (Selection){0}, EVERY_BUDGET);
    report->placement = placement_of(report, FURTHER_DOWN, OFF_THE_PAGE);
    add_pairwise_table(report);
    add_area_tests(report);
}

/* Ends with every run in hand. */
static void compose(Report *report) {
    report->stored_summaries = summarise(report->pool, &report->stored);
    report->anytime = anytime_of(report->pool, &report->stored, report->diag);
    report->area_summaries = summarise(report->pool, &report->anytime.by_area);
    report->stored_algorithms = plan_algorithms(report->pool, report->stored.plan);
    report->unstarted_limits = unstarted_limits(report);
    report->placement = FIRST;
    if (report->layout.published) {
        report_select(report, (Selection){0}, FACULTIES);
        add_claims(report);
    }
    report_select(report, (Selection){0}, LARGEST_BUDGET);
    if (report->layout.sweep)
        add_sweep(report);
    else if (report->layout.faculties.count == 0)
        add_comparison_findings(report);
    add_baseline_finding(report);
    report->placement = placement_of(report, AT_THE_TOP, AT_THE_TOP);
    if (!report->layout.sweep)
        add_estimates_table(report);
    add_items(report, true);
    add_items(report, false);
    report->placement = AT_THE_TOP;
    add_tuned_table(report);
    if (!report->layout.sweep)
        add_tests(report);
    report_select(report, (Selection){0}, EVERY_RUN);
    if (report->layout.published)
        report->placement = OFF_THE_PAGE;
    else
        report->placement = FURTHER_DOWN;
    add_counter_tables(report);
    add_overview(report);
    add_cautions(report);
    add_terms_cautions(report);
}

static void save_latex(Report *report, const char *name, Buffer *buffer) {
    fflush(buffer->stream);
    if (strstr(buffer->data, LATEX_CODE_MARK))
        text_list_add_once(report->pool, &report->warnings,
                           "pdflatex has no glyph for some characters of the names, so the LaTeX files show "
                           "them as U+XXXX; give those a `label` in Latin, Greek or Cyrillic letters.");
    report_save(report, name, buffer);
}

static void save_printed_tables(Report *report) {
    TextList names = {0};
    Buffer buffer;
    for (Placement placement = FIRST; placement <= UNLISTED; placement++)
        for (int i = 0; i < report->item_count; i++) {
            const Table *table = report->items[i].table;
            if (!table || report->items[i].placement != placement)
                continue;
            table_put_markdown(buffer_open(&buffer), table);
            report_save(report, text_format(report->pool, "%s.md", table->name), &buffer);
            table_put_latex(buffer_open(&buffer), table, text_slug(report->pool, report->manifest.name));
            save_latex(report, text_format(report->pool, "%s.tex", table->name), &buffer);
            if (placement < OFF_THE_PAGE)
                text_list_add(report->pool, &names, table->name);
        }
    put_latex_document(buffer_open(&buffer), names);
    report_save(report, "tables.tex", &buffer);
}

static void save_figure_snippets(Report *report) {
    for (int i = 0; i < report->figure_count; i++) {
        const char *name = text_format(report->pool, "%s.tex", report->figures[i].name);
        Buffer buffer;
        figure_put_latex(buffer_open(&buffer), &report->figures[i], &report->format,
                         text_slug(report->pool, report->manifest.name));
        file_write_buffer(path_join(report->pool, report->folders.plots, name), &buffer, report->diag);
        text_list_add(report->pool, &report->written, text_format(report->pool, "plots/%s", name));
    }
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
    TextList names = (TextList){0};
    if (file_read(pool, list, &earlier, &(Diag){0}))
        names = text_split(pool, earlier.bytes, "\n");
    for (int i = 0; i < names.count; i++) {
        const char *name = strchr(names.items[i], '/');
        const bool is_ours = name && name[1] != '/' && !strstr(name, "..") && !strstr(name, JOURNAL_ENDING);
        if (!is_ours || text_list_find(report->written, names.items[i]) >= 0)
            continue;
        const char *folder = report->folders.results;
        if (*names.items[i] == 'p')
            folder = report->folders.plots;
        unlink(path_join(pool, folder, name + 1));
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
        export_curves(&report);
        report_select(&report, (Selection){0}, EVERY_BUDGET);
        if (options.exports_ioh)
            export_ioh(&report);
        if (!report.layout.sweep)
            export_best_timetables(&report);
        save_printed_tables(&report);
        draw_figures(&report);
        if (diag->errors == errors_before)
            save_figure_snippets(&report);
        write_page(&report);
        if (diag->errors == errors_before)
            remove_outdated(&report);
        if (diag->errors == errors_before)
            print_summary(&report);
    }
    const int failed = report.stored.failed;
    pool_free(&pool);
    if (diag->errors > errors_before)
        return -1;
    return failed;
}
