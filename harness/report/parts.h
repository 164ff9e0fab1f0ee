/* The parts of a report. Each adds its tables, figures and sentences to the context. */
#ifndef HARNESS_REPORT_PARTS_H
#define HARNESS_REPORT_PARTS_H

#include "harness/report/report.h"

/* The paper's kinds of table and figure */
void add_parameters_table(Report *report, const Exhibit *exhibit);
void add_starts_table(Report *report, const Exhibit *exhibit);
void add_rotations_table(Report *report, const Exhibit *exhibit);
void add_structures_table(Report *report, const Exhibit *exhibit);
void add_cost_by_k_figure(Report *report, const Exhibit *exhibit);
void add_time_by_events_figure(Report *report, const Exhibit *exhibit);
void add_claims(Report *report);

/* Any comparison */
void add_summary_table(Report *report);
void add_pairwise_table(Report *report);
void add_ranking_tables(Report *report);
void add_cost_figures(Report *report);
void add_rotation_figures(Report *report);
void add_progress_figures(Report *report);
void add_rank_diagram(Report *report);
void add_overview(Report *report);
void add_comparison_findings(Report *report);
void add_cautions(Report *report);

/* A study of k */
void add_sweep(Report *report);

/* Files */
void export_runs(Report *report);
void export_best_timetables(Report *report);
void export_ioh(Report *report);
void render_figures(Report *report);
void write_page(Report *report);
void print_summary(Report *report);

#endif
