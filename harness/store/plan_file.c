#include "harness/store/plan_file.h"

#include "harness/experiment/published.h"
#include "support/csv_reader.h"
#include "support/csv_writer.h"
#include "support/hash.h"
#include "support/plain.h"

#include <stdlib.h>
#include <string.h>

enum {
    DATASET,
    FAMILY,
    COPY,
    FORMULATION,
    ENCODING,
    HASH,
    EVENTS,
    DECIMALS,
    BEST_KNOWN,
    ALGORITHM,
    TYPE,
    PARAMETERS,
    VARIED,
    TIME_LIMIT,
    REPETITIONS,
    STRUCTURES,
    DETERMINISTIC,
    KEY,
    /* From format 2 on: */
    FINGERPRINT,
    TIMED_KEY,
    MOST_BUILDS,
    FIRST_EDITION,
    LABEL,
    DATASET_LABEL,
    EARLIER_KEYS,
    /* From format 3 on: */
    TIMETABLE_ENDING,
    PUBLIC_NAME,
    LOWER_BOUND,
    COSTS_VARY_WIDELY,
    POOLED_KEYS,
    SHEET_RULES,
    /* From format 4 on: */
    CALIBRATED,
    INACTIVE,
    COPY_LEFT_OUT,
    ORIGIN,
    ORIGIN_ALGORITHM,
    ORIGIN_LABEL,
    ORIGIN_SETTINGS,
    /* From format 5 on: */
    WEIGHTS,
    START_HASH,
    LEAST_WEIGHT
};
static const CsvColumn COLUMNS[] = {{.name = "dataset", .required = true},
                                    {.name = "family", .required = true},
                                    {.name = "copy", .required = true},
                                    {.name = "formulation", .required = true},
                                    {.name = "encoding", .required = true},
                                    {.name = "dataset_hash", .required = true},
                                    {.name = "events", .required = true},
                                    {.name = "decimals", .required = true},
                                    {.name = "best_known", .required = true},
                                    {.name = "algorithm", .required = true},
                                    {.name = "type", .required = true},
                                    {.name = "parameters", .required = true},
                                    {.name = "varied", .required = true},
                                    {.name = "time_limit", .required = true},
                                    {.name = "repetitions", .required = true},
                                    {.name = "structures", .required = true},
                                    {.name = "deterministic", .required = true},
                                    {.name = "key", .required = true},
                                    {.name = "fingerprint"},
                                    {.name = "timed_key"},
                                    {.name = "most_builds"},
                                    {.name = "first_edition"},
                                    {.name = "label"},
                                    {.name = "dataset_label"},
                                    {.name = "earlier_keys"},
                                    {.name = "timetable_ending"},
                                    {.name = "public_name"},
                                    {.name = "lower_bound"},
                                    {.name = "costs_vary_widely"},
                                    {.name = "pooled_keys"},
                                    {.name = "sheet_rules"},
                                    {.name = "calibrated"},
                                    {.name = "inactive"},
                                    {.name = "copy_left_out"},
                                    {.name = "origin"},
                                    {.name = "origin_algorithm"},
                                    {.name = "origin_label"},
                                    {.name = "origin_settings"},
                                    {.name = "weights"},
                                    {.name = "start_hash"},
                                    {.name = "least_weight"}};

static const char *const SHEET_RULES_NAMES[] = {[SHEETS_OF_FORMAT_1] = "1",
                                                [SHEETS_OF_FORMAT_2] = "2",
                                                [SHEETS_OF_FORMAT_3] = "3",
                                                [SHEETS_OF_FORMAT_4] = "4",
                                                [SHEETS_OF_TODAY] = "5"};

static CostText known_cost_text(Cost cost, int decimals) {
    if (cost == NO_BEST_KNOWN)
        return (CostText){""};
    return cost_text(cost, decimals);
}

static void put_words(FILE *out, TextList words, char end) {
    for (int i = 0; i < words.count; i++)
        fprintf(out, i > 0 ? " %s" : "%s", words.items[i]);
    fputc(end, out);
}

bool plan_save(const char *path, const Plan *plan, Diag *diag) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    for (int i = 0; i < COUNT(COLUMNS); i++)
        csv_put(out, COLUMNS[i].name, i + 1 == COUNT(COLUMNS) ? '\n' : ',');
    for (const Configuration *row = plan->configurations;
         row < plan->configurations + plan->configuration_count; row++) {
        const PlanDataset *dataset = &plan->datasets[row->dataset];
        const char *dataset_texts[] = {dataset->name, dataset->family, dataset->copy, dataset->formulation,
                                       dataset->encoding};
        for (int i = 0; i < COUNT(dataset_texts); i++)
            csv_put(out, dataset_texts[i], ',');
        fprintf(out, HASH_FORMAT ",%d,%d,%s,", dataset->hash, dataset->events, dataset->decimals,
                known_cost_text(dataset->best_known, dataset->decimals).text);
        const char *texts[] = {row->algorithm, row->type, row->parameters, row->varied};
        for (int i = 0; i < COUNT(texts); i++)
            csv_put(out, texts[i], ',');
        fprintf(out, "%.15g,%d,%d,%d," HASH_FORMAT "," HASH_FORMAT "," HASH_FORMAT ",%d,%d,", row->time_limit,
                row->repetitions, row->structures, row->deterministic, row->key, dataset->fingerprint,
                row->timed_key, row->most_builds, dataset->sheet_rules == SHEETS_OF_FORMAT_1);
        csv_put(out, row->label, ',');
        csv_put(out, dataset->label, ',');
        put_words(out, row->earlier_keys, ',');
        csv_put(out, dataset->timetable_ending, ',');
        csv_put(out, dataset->public_name, ',');
        fprintf(out, "%s,%d,", known_cost_text(dataset->lower_bound, dataset->decimals).text,
                dataset->costs_vary_widely);
        put_words(out, row->pooled_keys, ',');
        fprintf(out, "%s,%d,", SHEET_RULES_NAMES[dataset->sheet_rules], row->is_calibrated);
        const char *last_texts[] = {row->inactive,      dataset->is_left_out ? "1" : "0",
                                    row->origin.folder, row->origin.algorithm,
                                    row->origin.label,  row->origin.settings,
                                    dataset->weights};
        for (int i = 0; i < COUNT(last_texts); i++)
            csv_put(out, text_or(last_texts[i], ""), ',');
        if (dataset->start_hash)
            fprintf(out, HASH_FORMAT, dataset->start_hash);
        fprintf(out, ",%s\n", cost_text(dataset->least_weight, 2).text);
    }
    return file_write_buffer(path, &buffer, diag);
}

static uint64_t read_hash(Field field, Diag *diag) {
    if (strlen(field.text) != 16 || strspn(field.text, "0123456789abcdef") != 16)
        diag_error(diag, field.origin, "%s must be 16 hexadecimal digits, not '%s'", field.what, field.text);
    return strtoull(field.text, NULL, 16);
}

/* Formats 1 and 2 tell it by the dataset's copy. */
static const char *timetable_ending(const CsvRow *row) {
    const char *ending = row->cells[TIMETABLE_ENDING];
    if (*ending && !strchr(ending, '/'))
        return ending;
    if (text_has_suffix(row->cells[COPY], ".tim"))
        return "sln";
    if (strchr(row->cells[COPY], '.'))
        return "sol";
    return "csv";
}

static SheetRules sheet_rules(const CsvRow *row) {
    if (!text_equal(row->cells[FIRST_EDITION], "0"))
        return SHEETS_OF_FORMAT_1;
    for (int rules = 0; rules < COUNT(SHEET_RULES_NAMES); rules++)
        if (text_equal(row->cells[SHEET_RULES], SHEET_RULES_NAMES[rules]))
            return (SheetRules)rules;
    if (!text_equal(row->cells[SHEET_RULES], "0"))
        return SHEETS_OF_FORMAT_2;
    /* In formats 3 and 4, 0 stands for the rules of the release that wrote the plan. */
    if (*row->cells[CALIBRATED])
        return SHEETS_OF_FORMAT_4;
    return SHEETS_OF_FORMAT_3;
}

static void read_dataset(const CsvTable *table, const CsvRow *row, PlanDataset *dataset, Diag *diag) {
    const char **cells = row->cells;
    *dataset = (PlanDataset){
        .name = cells[DATASET],
        .family = cells[FAMILY],
        .label = cells[*cells[DATASET_LABEL] ? DATASET_LABEL : DATASET],
        .sheet_rules = sheet_rules(row),
        .fingerprint = *cells[FINGERPRINT] ? read_hash(csv_field(table, row, FINGERPRINT), diag) : 0,
        .weights = cells[WEIGHTS],
        .start_hash = *cells[START_HASH] ? read_hash(csv_field(table, row, START_HASH), diag) : 0,
        .copy = cells[COPY],
        .timetable_ending = timetable_ending(row),
        .formulation = cells[FORMULATION],
        .encoding = cells[ENCODING],
        .hash = read_hash(csv_field(table, row, HASH), diag),
        .best_known = NO_BEST_KNOWN,
        .lower_bound = NO_BEST_KNOWN,
        .public_name = cells[PUBLIC_NAME],
        .is_left_out = text_equal(cells[COPY_LEFT_OUT], "1"),
        .costs_vary_widely = text_equal(cells[COSTS_VARY_WIDELY], "1"),
        .first_configuration = (int)(row - table->rows)};
    read_int(csv_field(table, row, EVENTS), 1, MOST_EVENTS, &dataset->events, diag);
    read_int(csv_field(table, row, DECIMALS), 0, 2, &dataset->decimals, diag);
    const size_t folder = strlen(COPIES);
    if (strncmp(dataset->copy, COPIES, folder) != 0 || strchr(dataset->copy + folder, '/') ||
        strchr(".", dataset->copy[folder]))
        diag_error(diag, (Origin){table->path, row->line},
                   "the dataset's copy must lie in " COPIES ", not at '%s'", dataset->copy);
    if (*cells[LEAST_WEIGHT])
        read_hundredths(csv_field(table, row, LEAST_WEIGHT), LARGEST_BEST_KNOWN, &dataset->least_weight,
                        diag);
    if (*cells[LOWER_BOUND])
        read_hundredths(csv_field(table, row, LOWER_BOUND), LARGEST_BEST_KNOWN, &dataset->lower_bound, diag);
    if (*cells[BEST_KNOWN])
        read_hundredths(csv_field(table, row, BEST_KNOWN), LARGEST_BEST_KNOWN, &dataset->best_known, diag);
}

bool plan_load(Pool *pool, const char *path, Plan *plan, Diag *diag) {
    const int errors_before = diag->errors;
    CsvTable table = CSV_TABLE(path, COLUMNS);
    if (!csv_read_file(pool, &table, diag))
        return false;
    *plan =
        (Plan){.configurations = NEW(pool, Configuration, table.count), .configuration_count = table.count};
    int64_t runs = 0;
    for (int i = 0; i < table.count; i++) {
        const CsvRow *row = &table.rows[i];
        if (i == 0 || !text_equal(row->cells[DATASET], row[-1].cells[DATASET]))
            read_dataset(&table, row, PUSH(pool, plan->datasets, plan->dataset_count), diag);
        plan->datasets[plan->dataset_count - 1].configuration_count++;
        Configuration *configuration = &plan->configurations[i];
        *configuration = (Configuration){.dataset = plan->dataset_count - 1,
                                         .algorithm = row->cells[ALGORITHM],
                                         .type = row->cells[TYPE],
                                         .label = row->cells[*row->cells[LABEL] ? LABEL : ALGORITHM],
                                         .earlier_keys = text_split(pool, row->cells[EARLIER_KEYS], " "),
                                         .pooled_keys = text_split(pool, row->cells[POOLED_KEYS], " "),
                                         .parameters = row->cells[PARAMETERS],
                                         .varied = row->cells[VARIED],
                                         .inactive = row->cells[INACTIVE],
                                         .origin = {row->cells[ORIGIN], row->cells[ORIGIN_ALGORITHM],
                                                    row->cells[ORIGIN_LABEL], row->cells[ORIGIN_SETTINGS]},
                                         .is_calibrated = text_equal(row->cells[CALIBRATED], "1"),
                                         .key = read_hash(csv_field(&table, row, KEY), diag)};
        read_real(csv_field(&table, row, TIME_LIMIT), 0, 1e9, &configuration->time_limit, diag);
        read_int(csv_field(&table, row, REPETITIONS), 1, MOST_RUNS, &configuration->repetitions, diag);
        read_int(csv_field(&table, row, STRUCTURES), 0, MOST_EVENTS, &configuration->structures, diag);
        read_flag(csv_field(&table, row, DETERMINISTIC), &configuration->deterministic, diag);
        if (*row->cells[TIMED_KEY]) {
            configuration->timed_key = read_hash(csv_field(&table, row, TIMED_KEY), diag);
            read_int(csv_field(&table, row, MOST_BUILDS), 0, NO_LIMIT, &configuration->most_builds, diag);
        }
        runs += configuration->repetitions;
    }
    if (diag->errors == errors_before && (runs == 0 || runs > MOST_RUNS))
        diag_error(diag, IN_FILE(path), "a plan has from 1 to %d runs", MOST_RUNS);
    return diag->errors == errors_before;
}
