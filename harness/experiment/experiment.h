/* An experiment file, read and checked as far as that goes without its datasets. */
#pragma once

#include "algorithms/algorithm.h"
#include "harness/experiment/catalogue.h"
#include "harness/experiment/keys.h"
#include "harness/experiment/layout.h"
#include "harness/sources/algorithm_source.h"

enum {
    MOST_RUNS = 2000000,
    MOST_CONFIGURATIONS = 100000,
    MOST_DATASETS = 10000,
    MOST_EXTERNAL_PARAMETERS = 64,
    ANY_CPU = -1
};

/* The values that one algorithm's parameter takes; more than one make a grid. */
typedef struct {
    const char *algorithm, *parameter;
    TextList values;
    Origin origin;
    bool
        is_unlisted; /* it only stands for a shared option of Python that the section leaves at its default */
} Setting;

typedef struct {
    Setting *items;
    int count;
} Settings;

/* The values among which tuning may choose: `choices`, or else a range. */
typedef struct {
    const char *parameter;
    double least, most;
    bool is_whole, is_logarithmic;
    TextList choices;
    Origin origin;
} TunedRange;

/* An external solver. */
typedef struct {
    const char *command;
    const char *here;                  /* absolute, like the next */
    const char *directory;             /* NULL for a private one for each run */
    bool succeeds_with[UINT8_MAX + 1]; /* for each exit code */
    bool has_parameters;
} Program;

typedef struct {
    const char *name;
    const Algorithm *descriptor; /* NULL for Python and for an external program, whose parameters are texts */
    AlgorithmSource *source;     /* NULL unless it is a user's file */
    const char *label;           /* for reports; may be NULL */
    /* Only for Python: the options that are ours, and the names of others of ours that it has taken for its
     * own. */
    const Algorithm *shared;
    const char *own_names;
    Program program;
    Settings settings; /* without a descriptor, one for each of its parameters */
    TunedRange *ranges;
    int range_count;
    TimeLimits time_limits;
    Origin origin;
} AlgorithmSpec;

typedef struct {
    const char *name;
    const char *family; /* datasets of one family are fitted together */
    const char *path;   /* NULL for a generated one */
    DatasetSize size;
    const ProblemKind *problem; /* of a generated one */
    DatasetOptions options;
    Cost best_known;
    Settings settings;
    TimeLimits time_limits;
    const char *label;
    int literal_runs, literal_builds; /* to time with the literal evaluator too; 0 builds is whole runs */
} DatasetSpec;

/* The section [tuning]. */
typedef struct {
    DatasetSpec *datasets;
    int dataset_count; /* 0 without the section */
    int budget;
    Origin origin;
} TuningSpec;

typedef struct {
    const char *partition, *time, *memory;
    TextList options;
    int tasks, max_running;
} SlurmSpec;

/* One number for all time limits, or one for each of the experiment's. */
typedef struct {
    const int *runs;
    int count;
} RunCounts;

enum { USUAL_CALIBRATION_INTERVAL = 60 };

typedef struct {
    const char *path, *folder; /* of the file */
    IniFile file;
    const char *name, *formulation, *best_known_path;
    RunCounts repetitions;
    int cpu;
    int64_t seed;
    bool paired;                 /* an algorithm's configurations share their seeds */
    bool calibrates;             /* time limits are in seconds at speed 1 */
    double calibration_interval; /* the seconds after which a CPU's speed is measured again */
    bool keeps_curves;
    TimeLimits time_limits;
    double timeout, grace;

    TextList variables;        /* of the environment, that its paths use */
    AlgorithmSpec *algorithms; /* those that run come first */
    int algorithm_count, known_algorithm_count;
    TextList faulty_algorithms; /* their sections have had an error, and their names need no other */
    DatasetSpec *datasets;
    int dataset_count;
    Layout layout;
    SlurmSpec slurm;
    TuningSpec tuning;
} Experiment;

static inline bool is_external(const AlgorithmSpec *spec) {
    return !spec->descriptor && !spec->source;
}

/* A limit that the experiment's list lacks gets the first number. */
int repetitions_at(const Experiment *experiment, double time_limit);
/* As plan.csv has it: the descriptor's name, PYTHON_TYPE or EXTERNAL_TYPE. */
const char *algorithm_type(const AlgorithmSpec *spec);
/* NULL if there is none. */
Setting *settings_find(Settings settings, const char *parameter);
const TunedRange *range_find(const AlgorithmSpec *spec, const char *parameter);
/* Those that mean success, as " 0 10 ". */
const char *exit_codes_text(Pool *pool, const Program *program);
/* It also compiles or checks the algorithms' own files. False after errors, which it reports. */
bool experiment_parse(Pool *pool, const Source *source, Experiment *experiment, Diag *diag);
