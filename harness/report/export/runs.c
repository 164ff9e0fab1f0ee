#include "harness/report/export/runs.h"

#include "harness/report/export/week_page.h"
#include "harness/report/selection.h"
#include "support/clock.h"
#include "support/hash.h"

#include <fcntl.h>
#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

/* The name holds the run's identity, so a file of the right size is the right file. These are many,
   and the records can give them again, so they are written without a flush. */
static const char *export_file(Pool *pool, const Report *report, const Record *record, const char *name,
                               bool is_trace) {
    int64_t size = record->timetable_size;
    if (is_trace)
        size = record->trace_size;
    const char *path = path_join(pool, report->folders.results, name);
    struct stat status;
    Attachments attachments;
    if (size == 0)
        return "";
    if ((stat(path, &status) == 0 && status.st_size == size) || report->diag->errors > 0 ||
        !results_attachments(pool, &report->results, record, &attachments, report->diag))
        return name;
    unlink(path); /* it may be a hard link */
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0 && folder_make(path_folder(pool, path), report->diag))
        descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    const char *text = attachments.timetable;
    if (is_trace)
        text = attachments.trace;
    if (descriptor < 0 || !descriptor_write(descriptor, text, (size_t)size)) {
        diag_errno(report->diag, path, "write the file");
        unlink(path);
    }
    if (descriptor >= 0)
        close(descriptor);
    return name;
}

static void add_run(Report *report, Table *table, RunId run) {
    const Configuration *configuration = &report->plan.configurations[run.configuration];
    const PlanDataset *dataset = &report->plan.datasets[configuration->dataset];
    const Record *record = results_record(&report->results, run);
    const bool exported = (report->layout.exports_all && !is_faculty(report, dataset)) ||
                          record == report->summaries[run.configuration].best;
    Pool pool = {0};
    const char *stem = run_file_name(&pool, &report->plan, run, record->key);
    table_configuration(report, table, run.configuration);
    table_int(table, run.repetition);
    table_int(table, record->seed);
    table_text(table, STATUS_NAMES[record->status]);
    const bool has_score = status_scored(record->status) || record->status == STATUS_OVERRUN;
    if (has_score)
        table_score(table, &record->score, dataset->decimals);
    else
        table_score(table, NULL, 0);
    /* The seconds that passed, even in a calibrated run. */
    table_seconds(table, seconds_of(record->cpu_micros) / record->time_scale);
    table_seconds(table, seconds_of(record->wall_micros) / record->time_scale);
    table_int(table, record->cpu);
    table_int(table, record->evaluations);
    table_int(table, record->peak_kilobytes);
    const char *timetable = "";
    const char *trace = "";
    if (exported) {
        timetable =
            export_file(&pool, report, record,
                        text_format(&pool, "timetables/%s.%s", stem, dataset->timetable_ending), false);
        trace = export_file(&pool, report, record, text_format(&pool, "traces/%s.csv", stem), true);
    }
    const char *texts[] = {
        record->host,
        record->cpu_model,
        configuration->type,
        dataset->formulation,
        text_format_if(&pool, configuration->time_limit > 0, "%.15g", configuration->time_limit),
        text_format(&pool, HASH_FORMAT, dataset->hash),
        record->build,
        timetable,
        trace,
        record->detail};
    for (int i = 0; i < COUNT(texts); i++)
        table_text(table, texts[i]);
    int64_t distance = record->distance_to_feasibility;
    if (distance < 0 && (record->score.unplaced == 0 || record->score.distance > 0))
        distance = record->score.distance;
    table_number(table, number_if(distance >= 0 && has_score, (double)distance), 0);
    table_number(table, number_if(record->speed > 0, (double)record->speed / SPEED_ONE), 3);
    table_text(table, yes_or_no(configuration->is_calibrated));
    table_text(table, record->landscape);
    pool_free(&pool);
}

void export_runs(Report *report) {
    static const Column columns[] = {
        {"dataset", NULL},        {"algorithm", NULL},   {"parameters", NULL},
        {"repetition", NULL},     {"seed", NULL},        {"status", NULL},
        {"unplaced", NULL},       {"cost", NULL},        {"cpu_seconds", NULL},
        {"wall_seconds", NULL},   {"cpu", NULL},         {"evaluations", NULL},
        {"peak_memory_kb", NULL}, {"host", NULL},        {"cpu_model", NULL},
        {"type", NULL},           {"formulation", NULL}, {"time_limit", NULL},
        {"dataset_hash", NULL},   {"build", NULL},       {"timetable", NULL},
        {"trace", NULL},          {"detail", NULL},      {"distance_to_feasibility", NULL},
        {"speed", NULL},          {"calibrated", NULL},  {"landscape", NULL}};
    enum { IDENTITY_COLUMNS = 4 };
    Table *runs = table_new(report->pool, "runs", NULL, columns, COUNT(columns)),
          *missing = table_new(report->pool, "missing", NULL, columns, IDENTITY_COLUMNS);
    for (RunId run = {0}; run.configuration < report->plan.configuration_count; run.configuration++)
        for (run.repetition = 1; run.repetition <= report->plan.configurations[run.configuration].repetitions;
             run.repetition++) {
            if (results_record(&report->results, run)->status != STATUS_MISSING)
                add_run(report, runs, run);
            else {
                table_configuration(report, missing, run.configuration);
                table_int(missing, run.repetition);
            }
        }
    report_save(report, "runs.csv", &runs->csv);
    if (missing->row_count > 0)
        report_save(report, "missing.csv", &missing->csv);
    else
        buffer_close(&missing->csv, report->pool);
}

bool judge_stored(Pool *pool, const Report *report, const Problem *problem, const Record *record,
                  Source *text, Verdict *verdict) {
    Attachments attachments;
    if (record->timetable_size == 0 ||
        !results_attachments(pool, &report->results, record, &attachments, report->diag))
        return false;
    *text = (Source){report->results.journals[record->journal].path, attachments.timetable,
                     (size_t)record->timetable_size};
    return problem->kind->judge(pool, problem, text, false, verdict, &(Diag){0}) &&
           verdict->score.unplaced == record->score.unplaced && verdict->score.cost == record->score.cost;
}

static void export_best(Report *report, int number) {
    const PlanDataset *dataset = &report->plan.datasets[number];
    const Summary *best = NULL;
    for (const Summary *summary = report->summaries + dataset->first_configuration;
         summary < report->summaries + configurations_end(dataset); summary++)
        if (summary->best && (!best || score_compare(summary->best->score, best->best->score) < 0))
            best = summary;
    Problem *problem = NULL;
    if (best)
        problem = report_problem(report, number);
    Pool pool = {0};
    Source timetable;
    if (problem && judge_stored(&pool, report, problem, best->best, &timetable, &(Verdict){0}) &&
        folder_make(path_join(&pool, report->folders.results, "best"), report->diag)) {
        Buffer buffer;
        put_week_page(buffer_open(&buffer), problem, &timetable,
                      text_format(&pool, "%s: the best timetable, by %s", dataset->label, best->label),
                      (TextList){0}, report->diag);
        report->best_pages[number] =
            text_format(report->pool, "best/%s.html", text_slug(&pool, dataset->name));
        report_save(report, report->best_pages[number], &buffer);
    }
    problem_free(problem);
    pool_free(&pool);
}

void export_best_timetables(Report *report) {
    report->best_pages = NEW(report->pool, const char *, report->plan.dataset_count);
    for (int d = 0; d < report->plan.dataset_count; d++)
        export_best(report, d);
}
