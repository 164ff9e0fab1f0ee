#include "harness/report/export/ioh.h"

#include "harness/render/escape.h"

#include <inttypes.h>

/* Returns the last milestone written, or NULL if the run has no complete one. */
static const Milestone *put_run(FILE *out, const Attachments *attachments, int64_t evaluations) {
    const Milestone *last = NULL;
    for (const Milestone *milestone = attachments->milestones;
         milestone && milestone < attachments->milestones + attachments->milestone_count; milestone++) {
        const bool overtaken =
            milestone + 1 < attachments->milestones + attachments->milestone_count &&
            milestone[1].evaluations <= (milestone->evaluations > 1 ? milestone->evaluations : 1);
        if (milestone->score.unplaced > 0 || overtaken)
            continue;
        fprintf(out, "%s%" PRId64 " %s\n", last ? "" : "evaluations raw_y\n",
                milestone->evaluations > 1 ? milestone->evaluations : 1,
                cost_text(milestone->score.cost, 2).text);
        last = milestone;
    }
    if (last && evaluations > last->evaluations && evaluations > 1)
        fprintf(out, "%" PRId64 " %s\n", evaluations, cost_text(last->score.cost, 2).text);
    return last;
}

static TextList put_runs(Pool *pool, const Report *report, int number, FILE *data) {
    TextList entries = {0};
    for (const Record *record = report->results.records[number];
         record < report->results.records[number] + report->plan.configurations[number].repetitions;
         record++) {
        Pool scratch = {0};
        Attachments attachments;
        const Milestone *best =
            record->status == STATUS_OK &&
                    results_attachments(&scratch, &report->results, record, &attachments, report->diag)
                ? put_run(data, &attachments, record->evaluations)
                : NULL;
        if (best)
            text_list_add(pool, &entries,
                          text_format(pool,
                                      "{\"instance\": 1, \"evals\": %" PRId64
                                      ", \"best\": {\"evals\": %" PRId64 ", \"y\": %s, \"x\": []}}",
                                      record->evaluations > 1 ? record->evaluations : 1,
                                      best->evaluations > 1 ? best->evaluations : 1,
                                      cost_text(best->score.cost, 2).text));
        pool_free(&scratch);
    }
    return entries;
}

static void export_configuration(Report *report, int number) {
    const Configuration *configuration = &report->plan.configurations[number];
    const PlanDataset *dataset = &report->plan.datasets[configuration->dataset];
    Pool pool = {0};
    const int id = configuration->dataset + 1;
    const char *slug = text_slug(&pool, dataset->name),
               *folder = text_format(&pool, "ioh/%s", text_slug(&pool, report->summaries[number].label));
    const char *data_name =
                   text_format(&pool, "data_f%d_%s/IOHprofiler_f%d_DIM%d.dat", id, slug, id, dataset->events),
               *data_path = path_join(&pool, folder, data_name);
    if (folder_make(path_folder(&pool, path_join(&pool, report->folders.results, data_path)), report->diag)) {
        Buffer buffer;
        const TextList runs = put_runs(&pool, report, number, buffer_open(&buffer));
        report_save(report, data_path, &buffer);
        FILE *out = buffer_open(&buffer);
        fprintf(out,
                "{\n  \"version\": \"1.0.0\",\n  \"suite\": \"ttbench\",\n  \"function_id\": %d,\n  "
                "\"function_name\": ",
                id);
        put_json_string(out, dataset->name);
        fputs(",\n  \"maximization\": false,\n  \"algorithm\": {\"name\": ", out);
        put_json_string(out, report->summaries[number].label);
        fputs(", \"info\": ", out);
        put_json_string(out, configuration->parameters);
        fprintf(out,
                "},\n  \"attributes\": [\"evaluations\", \"raw_y\"],\n  \"scenarios\": [{\"dimension\": %d, "
                "\"path\": \"%s\", \"runs\": [\n    %s\n  ]}]\n}\n",
                dataset->events, data_name, text_join(&pool, runs, ",\n    "));
        report_save(report, text_format(&pool, "%s/IOHprofiler_f%d_%s.json", folder, id, slug), &buffer);
    }
    pool_free(&pool);
}

void export_ioh(Report *report) {
    for (int c = 0; c < report->plan.configuration_count; c++)
        if (report->summaries[c].complete > 0)
            export_configuration(report, c);
}
