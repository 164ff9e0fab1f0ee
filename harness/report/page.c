/* report.html: findings, tables, figures, and what it takes to run the experiment again. */
#include "harness/report/items.h"

#include "harness/render/html.h"
#include "harness/render/table_print.h"
#include "support/hash.h"

#include <ctype.h>
#include <string.h>

static const char STYLE[] =
    ".findings { font-size: 1.05rem; padding-left: 1.2rem }\n"
    ".links { font-weight: normal; font-size: .8rem; margin-left: .5rem } .links a { margin-right: .3rem }\n"
    ".scroll { max-height: 48rem; overflow: auto; overflow-wrap: normal }\n"
    ".title { font-size: .85rem; margin: .2rem 0 }\n"
    "table { font-size: .85rem; margin: 0 1.5rem 1rem 0; display: inline-table; vertical-align: top;\n"
    "  border-top: 2px solid #333; border-bottom: 2px solid #333 }\n"
    "th, td { padding: .12rem .4rem; text-align: left; white-space: nowrap } [colspan] { text-align: center "
    "}\n"
    "thead { position: sticky; top: 0; background: #fff; box-shadow: 0 1px #333 }\n"
    ".number { text-align: right; font-variant-numeric: tabular-nums }\n"
    ".verdict { position: sticky; right: 0; background: #fff }\n"
    ".long { white-space: normal; min-width: 13rem }\n"
    ".suffix { display: inline-block; text-align: left; padding-left: .2em }\n"
    ".group td { border-top: 1px solid #ddd } .ruled td { border-top: 1px solid #333 }\n"
    "figure { margin: 1.6rem 0; break-inside: avoid } figcaption { max-width: 52rem }\n"
    "figure img { display: block; max-width: 100%; zoom: 1.25 }\n"
    "pre { background: #f5f5f5; padding: .7rem; white-space: pre-wrap; font-size: .85rem; max-height: "
    "30rem;\n"
    "  overflow: auto }\n"
    "@media print { .scroll, pre { max-height: none; overflow: visible } .links { display: none }\n"
    "  table { font-size: 7pt; display: table } th, td { padding: 0 .3rem }\n"
    "  thead { position: static } figure img { zoom: 1 } }\n";

static void put_in_url(FILE *out, char byte) {
    const bool is_plain = byte >= ' ' && byte <= '~' && !strchr("\"#%&<>", byte);
    if (is_plain)
        fputc(byte, out);
    else
        fprintf(out, "%%%02X", (unsigned char)byte);
}

static void put_figure(FILE *out, const Figure *figure) {
    fprintf(out, "<figure id=\"%s\">", figure->name);
    if (figure->svg) {
        html_wrap(out, "<img alt=\"", figure->caption, "\" src=\"data:image/svg+xml;charset=utf-8,");
        for (const char *at = figure->svg; *at; at++)
            put_in_url(out, *at);
        fputs("\">", out);
    } else
        fputs("<p class=note>This figure is not drawn: that needs gnuplot.</p>", out);
    html_wrap(out, "<figcaption>", figure->caption, "");
    fprintf(out, "<span class=note>(%s.gp)</span></figcaption></figure>\n", figure->name);
}

static void put_datasets(Report *report, FILE *out) {
    fputs("<h2 id=datasets>Datasets and best timetables</h2>\n<div "
          "class=scroll><table><thead><tr><th>Dataset<th "
          "class=number>Events<th>Formulation<th>Hash<th>Timetable</thead>\n",
          out);
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const PlanDataset *dataset = &report->plan.datasets[d];
        html_wrap(out, "<tr><td>", dataset->label, "");
        fprintf(out, "<td class=number>%d", dataset->events);
        html_wrap(out, "<td>", dataset->formulation, "");
        fprintf(out, "<td><code>" HASH_FORMAT "</code><td>", dataset->hash);
        if (report->best_pages && report->best_pages[d])
            fprintf(out, "<a href=\"%s\">the best one</a>", report->best_pages[d]);
        fputc('\n', out);
    }
    fputs("</table></div>\n", out);
}

static void put_rerun(Report *report, FILE *out) {
    Pool *pool = report->pool;
    const Manifest *manifest = &report->manifest;
    fputs("<h2 id=again>To run it again</h2>\n", out);
    html_wrap(
        out, "<p>",
        text_format(
            pool, "Made by ttbench %s, build %s, compiled with %s, from the seed %s. CPU: %s. Host: %s.",
            manifest->version, manifest->build, manifest->compiler, manifest->seed,
            text_join(pool, results_distinct(pool, &report->results, offsetof(Record, cpu_model)), "; "),
            text_join(pool, results_distinct(pool, &report->results, offsetof(Record, host)), "; ")),
        "</p>\n");
    if (*manifest->joined) {
        html_wrap(out, "<p>This folder joins the runs of ", manifest->joined,
                  ". Each of those has its experiment file.</p>\n");
        return;
    }
    fputs("<p><a href=\"runs.csv\">runs.csv</a> has each run's seed and parameters, for <code>ttbench "
          "solve</code>. ",
          out);
    if (results_has_dataset(report->folders.results, report->stored.plan->datasets))
        fputs("This folder holds the datasets and the experiment file. From this folder:</p>\n<pre>ttbench "
              "run experiment.conf --out again</pre>\n",
              out);
    else
        fputs("This folder is packed, so it has the experiment file but not the datasets.</p>\n", out);
    Source experiment;
    if (file_read(pool, path_join(pool, report->folders.results, "experiment.conf"), &experiment,
                  report->diag))
        html_wrap(out, "<details><summary>experiment.conf</summary><pre>", experiment.bytes,
                  "</pre></details>\n");
}

/* The page says each sentence of a note once. */
static void put_table(Report *report, FILE *out, Table table) {
    Pool *pool = report->pool;
    TextList fresh = {0};
    for (const char *at = text_or(table.note, ""); *at;) {
        const char *end = strstr(at, ". ");
        while (end && !isupper((unsigned char)end[2]) && end[2] != '[')
            end = strstr(end + 1, ". ");
        size_t length = strlen(at);
        if (end)
            length = (size_t)(end + 1 - at);
        const char *sentence = text_copy(pool, at, length);
        if (text_list_find(report->sentences_on_page, sentence) < 0)
            text_list_add(pool, &fresh, sentence);
        text_list_add_once(pool, &report->sentences_on_page, sentence);
        at += length + (end != NULL);
    }
    if (fresh.count > 0)
        table.note = text_join(pool, fresh, " ");
    else
        table.note = NULL;
    table_put_html(out, &table);
}

static void put_items(Report *report, FILE *out, Placement placement, bool tables, bool figures) {
    for (int i = 0; i < report->item_count; i++) {
        const ReportItem *item = &report->items[i];
        if (item->placement != placement)
            continue;
        if (item->table && tables)
            put_table(report, out, *item->table);
        if (!item->table && figures)
            put_figure(out, &report->figures[item->figure]);
    }
}

static void put_further_down(Report *report, FILE *out) {
    int tables = 0, figures = 0;
    for (int i = 0; i < report->item_count; i++)
        if (report->items[i].placement == FURTHER_DOWN) {
            tables += report->items[i].table != NULL;
            figures += report->items[i].table == NULL;
        }
    fprintf(out,
            "<nav>%s%s<a href=#datasets>Best timetables</a> <a href=#files>Further files</a> "
            "<a href=#again>To run it again</a></nav>\n",
            text_if(figures > 0, "<a href=#all-figures>More figures</a> "),
            text_if(tables > 0, "<a href=#all-tables>More tables</a> "));
    fputs(text_if(figures > 0, "<h2 id=all-figures>More figures</h2>\n"), out);
    put_items(report, out, FURTHER_DOWN, false, true);
    fputs(text_if(tables > 0, "<h2 id=all-tables>More tables</h2>\n"), out);
    put_items(report, out, FURTHER_DOWN, true, false);
}

static void put_further_files(Report *report, FILE *out) {
    TextList figures = {0};
    fputs("<h2 id=files>Further files</h2>\n<p>Tables: <a href=\"runs.csv\">runs.csv</a>", out);
    for (int i = 0; i < report->item_count; i++) {
        const ReportItem *item = &report->items[i];
        if (item->placement != OFF_THE_PAGE)
            continue;
        if (item->table)
            fprintf(out, ", <a href=\"%1$s.csv\">%1$s.csv</a>", item->table->name);
        else if (!strchr(report->figures[item->figure].name, '-'))
            text_list_add(report->pool, &figures, report->figures[item->figure].name);
    }
    fputs(". All but the first also have a .tex and an .md form.</p>\n", out);
    if (figures.count > 0)
        html_wrap(out, "<p>Figures, among the plots: ", text_join(report->pool, figures, ", "), ".</p>\n");
}

void write_page(Report *report) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    html_begin(out, text_format(report->pool, "Experiment: %s", report->manifest.name), STYLE);
    html_list(out, "findings", report->findings);
    html_list(out, "warnings", report->warnings);
    if (report->advice)
        html_wrap(out, "<p>For an experiment file:</p><pre>", report->advice, "</pre>\n");
    put_items(report, out, FIRST, true, true);
    put_items(report, out, AT_THE_TOP, true, true);
    html_list(out, "note", report->notes);
    if (report->rank_findings.count > 0)
        fputs("<h2 id=ranks>Ranks and their tests</h2>\n", out);
    html_list(out, "ranks", report->rank_findings);
    put_further_down(report, out);
    put_datasets(report, out);
    put_further_files(report, out);
    put_rerun(report, out);
    html_end(out);
    report_save(report, "report.html", &buffer);
}
