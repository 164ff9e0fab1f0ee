/* Convergence traces as IOHanalyzer reads them: a JSON index and a .dat file for each configuration and
 * dataset. */
#include "harness/report/items.h"

#include "harness/render/escape.h"
#include "support/clock.h"

#include <inttypes.h>
#include <string.h>

/* IOHanalyzer knows one number for a timetable, so each unplaced event adds more than any timetable costs. */
typedef struct {
    Report *report;
    int dataset;
    double penalty;
    Score empty; /* of a timetable that places nothing */
} Export;

static double value_of(const Export *export, Score score) {
    return score_as_number(score, 100 * export->penalty);
}

/* An external program counts no evaluations, so its CPU milliseconds stand for them. */
static int64_t evaluations_at(const Record *record, Milestone milestone) {
    if (record->evaluations > 0)
        return milestone.evaluations;
    return 2 + milestone.cpu_micros / 1000;
}

/* Writes the run's rows, and returns its entry in the index. Every run starts at evaluation 1, and has the
   two rows that IOHanalyzer needs. A run that gave no timetable stays at the empty one. */
static const char *put_run(Pool *pool, const Export *export, const Record *record, FILE *out) {
    Pool scratch = {0};
    Attachments run = NO_ATTACHMENTS;
    const Milestone end = {record->cpu_micros, record->evaluations, record->score};
    if (status_scored(record->status) || record->status == STATUS_OVERRUN) {
        results_attachments(&scratch, &export->report->results, record, &run, export->report->diag);
        *PUSH(&scratch, run.milestones, run.milestone_count) = end;
    }
    int64_t at = 1, micros = 0;
    double best = value_of(export, export->empty);
    fputs("evaluations raw_y cpu_seconds\n", out);
    for (int i = 0; i < run.milestone_count; i++) {
        const Milestone *milestone = &run.milestones[i];
        /* Formats 1 and 2 kept no distances along the way. */
        const bool lacks_distance = export->empty.distance > 0 && milestone->score.unplaced > 0 &&
                                    milestone->score.distance == 0 && i < run.milestone_count - 1;
        if (lacks_distance || value_of(export, milestone->score) >= best)
            continue;
        if (evaluations_at(record, *milestone) > at) {
            fprintf(out, "%" PRId64 " %.2f %.6f\n", at, best, seconds_of(micros));
            at = evaluations_at(record, *milestone);
        }
        best = value_of(export, milestone->score);
        micros = milestone->cpu_micros;
    }
    const int64_t last = max_int64(max_int64(evaluations_at(record, end), at), 2);
    fprintf(out, "%" PRId64 " %.2f %.6f\n", at, best, seconds_of(micros));
    if (last > at)
        fprintf(out, "%" PRId64 " %.2f %.6f\n", last, best, seconds_of(record->cpu_micros));
    pool_free(&scratch);
    return text_format(pool,
                       "{\"instance\": 1, \"evals\": %" PRId64 ", \"best\": {\"evals\": %" PRId64
                       ", \"y\": %.2f, \"x\": []}}",
                       last, at, best);
}

static Score empty_score(const Problem *problem) {
    Pool pool = {0};
    Verdict verdict = {0};
    const void *nothing = memset(pool_alloc(&pool, 1, problem->timetable_size), -1, problem->timetable_size);
    const char *text = problem->kind->write(&pool, problem, nothing, (WriteOptions){0});
    problem->kind->judge(&pool, problem, &(Source){"", text, strlen(text)}, false, &verdict, &(Diag){0});
    pool_free(&pool);
    return (Score){problem->events, 0, verdict.score.distance};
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
        const char *penalised = "unplaced event";
        if (export->empty.distance > 0)
            penalised = "student of an unplaced event";
        const bool is_external = text_equal(configuration->type, EXTERNAL_TYPE);
        put_json_string(out, text_format(&pool, "%s; y is the cost plus a penalty of %.0f for each %s%s",
                                         configuration->parameters, export->penalty, penalised,
                                         text_if(is_external, "; evaluations are CPU milliseconds")));
        fprintf(out,
                "},\n  \"attributes\": [\"evaluations\", \"raw_y\", \"cpu_seconds\"],\n  \"scenarios\": "
                "[{\"dimension\": %d, "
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
        const Export export = {report, d, pow(10, ceil(log10(problem->cost_ceiling / 100 + 1))),
                               empty_score(problem)};
        problem_free(problem);
        for (int c = dataset->first_configuration; c < configurations_end(dataset); c++)
            if (report->summaries[c].runs > 0)
                export_configuration(&export, c);
    }
}
