/* Convergence traces as IOHanalyzer reads them: a JSON index and a .dat file for each configuration and
 * dataset. */
#include "harness/report/items.h"

#include "harness/render/escape.h"

#include <inttypes.h>

/* IOHanalyzer knows one number for a timetable, so each unplaced event adds more than any timetable costs. */
typedef struct {
    Report *report;
    int dataset;
    double penalty;
} Export;

static double value_of(const Export *export, Score score) {
    return score_as_number(score, 100 * export->penalty);
}

/* Writes the run's rows, and returns its entry in the index. Every run starts at evaluation 1, and has the
   two rows that IOHanalyzer needs. A failed run stays at the empty timetable. */
static const char *put_run(Pool *pool, const Export *export, const Record *record, FILE *out) {
    Pool scratch = {0};
    Attachments run = NO_ATTACHMENTS;
    if (status_scored(record->status))
        results_attachments(&scratch, &export->report->results, record, &run, export->report->diag);
    int64_t at = 1;
    double best =
        value_of(export, (Score){.unplaced = export->report->plan.datasets[export->dataset].events});
    fputs("evaluations raw_y\n", out);
    for (int i = 0; i < run.milestone_count; i++) {
        const Milestone *milestone = &run.milestones[i];
        if (milestone->evaluations > at) {
            fprintf(out, "%" PRId64 " %.2f\n", at, best);
            at = milestone->evaluations;
        }
        best = value_of(export, milestone->score);
    }
    const int64_t reached = record->evaluations > at ? record->evaluations : at,
                  last = reached > 1 ? reached : 2;
    fprintf(out, "%" PRId64 " %.2f\n", at, best);
    if (last > at)
        fprintf(out, "%" PRId64 " %.2f\n", last, best);
    pool_free(&scratch);
    return text_format(pool,
                       "{\"instance\": 1, \"evals\": %" PRId64 ", \"best\": {\"evals\": %" PRId64
                       ", \"y\": %.2f, \"x\": []}}",
                       last, at, best);
}

static void export_configuration(const Export *export, int number) {
    Report *report = export->report;
    const Configuration *configuration = &report->plan.configurations[number];
    const PlanDataset *dataset = &report->plan.datasets[export->dataset];
    Pool pool = {0};
    const int id = export->dataset + 1;
    const char *slug = text_slug(&pool, dataset->name), *name = configuration_name(&pool, configuration),
               *folder = text_format(&pool, "ioh/%s", text_slug(&pool, name));
    const char *data_name =
                   text_format(&pool, "data_f%d_%s/IOHprofiler_f%d_DIM%d.dat", id, slug, id, dataset->events),
               *data_path = path_join(&pool, folder, data_name);
    if (folder_make(path_folder(&pool, path_join(&pool, report->folders.results, data_path)), report->diag)) {
        Buffer buffer;
        FILE *out = buffer_open(&buffer);
        TextList runs = {0};
        for (int r = 0; r < configuration->repetitions; r++)
            if (report->results.records[number][r].status != STATUS_MISSING)
                text_list_add(&pool, &runs, put_run(&pool, export, &report->results.records[number][r], out));
        report_save(report, data_path, &buffer);
        out = buffer_open(&buffer);
        fprintf(out,
                "{\n  \"version\": \"1.0.0\",\n  \"suite\": \"ttbench\",\n  \"function_id\": %d,\n  "
                "\"function_name\": ",
                id);
        put_json_string(out, dataset->name);
        fputs(",\n  \"maximization\": false,\n  \"algorithm\": {\"name\": ", out);
        put_json_string(out, name);
        fputs(", \"info\": ", out);
        put_json_string(out,
                        text_format(&pool, "%s; y is the cost plus a penalty of %.0f for each unplaced event",
                                    configuration->parameters, export->penalty));
        fprintf(out,
                "},\n  \"attributes\": [\"evaluations\", \"raw_y\"],\n  \"scenarios\": [{\"dimension\": %d, "
                "\"path\": \"%s\", \"runs\": [\n    %s\n  ]}]\n}\n",
                dataset->events, data_name, text_join(&pool, runs, ",\n    "));
        report_save(report, text_format(&pool, "%s/IOHprofiler_f%d_%s.json", folder, id, slug), &buffer);
    }
    pool_free(&pool);
}

void export_ioh(Report *report) {
    for (int d = 0; d < report->plan.dataset_count; d++) {
        const PlanDataset *dataset = &report->plan.datasets[d];
        Problem *problem = results_dataset(report->folders.results, dataset, report->diag);
        if (!problem)
            return;
        const Export export = {report, d, pow(10, ceil(log10(problem->cost_ceiling / 100 + 1)))};
        problem_free(problem);
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
            if (report->summaries[c].runs > 0)
                export_configuration(&export, c);
    }
}
