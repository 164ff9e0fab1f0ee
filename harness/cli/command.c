#include "harness/cli/command.h"

#include "algorithms/algorithm.h"
#include "model/dataset.h"
#include "support/plain.h"

#include <getopt.h>
#include <string.h>

enum { FIRST_FLAG_CODE = 256, HELP_COLUMN = 24 };

static void print_parameter(Pool *pool, const Option *option) {
    const char *range = text_format(pool, "%g to %g", option->least, option->most);
    if (option->type == OPTION_FLAG)
        range = "yes, no";
    if (option->type == OPTION_CHOICE)
        range = text_join(pool, text_split(pool, option->choices, " "), ", ");
    printf("    %-*s %s (%s)\n", HELP_COLUMN - 2,
           option->fallback ? text_format(pool, "%s=%s", option->name, option->fallback) : option->name,
           option->help, range);
}

static void print_help(Pool *pool, const Command *command) {
    printf("Usage: ttbench %s %s%s\n%s.\n\nOptions:\n", command->name, command->operands,
           text_if(command->flag_count > 0, " [OPTION]..."), command->summary);
    for (const Flag *flag = command->flags; flag && flag < command->flags + command->flag_count; flag++)
        printf("  %-*s  %s\n", HELP_COLUMN - 1,
               text_format(pool, "--%s %s", flag->name, text_or(flag->argument, "")), flag->help);
    printf("  %-*s  %s\n", HELP_COLUMN - 1, "--help", "show this text");
    if (command->lists_algorithms)
        puts("\nAlgorithms and their parameters:");
    for (int i = 0; command->lists_algorithms && i < algorithm_count(); i++) {
        const Algorithm *algorithm = algorithm_at(i);
        printf("  %s: %s\n", algorithm->name, algorithm->summary);
        for (int j = 0; j < algorithm->option_count; j++)
            print_parameter(pool, &algorithm->options[j]);
    }
}

static void report_bad_flag(const Command *command, Arguments *arguments, int code, const char *word) {
    TextList names = {0};
    for (int i = 0; i < command->flag_count; i++)
        text_list_add(arguments->pool, &names, text_format(arguments->pool, "--%s", command->flags[i].name));
    if (optopt >= FIRST_FLAG_CODE && names.count > 0)
        diag_error(arguments->diag, NOWHERE, "%s %s", names.items[optopt - FIRST_FLAG_CODE],
                   code == ':' ? "needs a value" : "takes no value");
    else {
        const char *given = optopt ? text_format(arguments->pool, "-%c", optopt)
                                   : text_copy(arguments->pool, word, strcspn(word, "="));
        diag_error(arguments->diag, NOWHERE, "unknown option '%s'%s", given,
                   names_hint(arguments->pool, given, names));
    }
}

/* False if the user asked for help. */
static bool parse(const Command *command, int count, char **words, Arguments *arguments) {
    struct option options[MOST_FLAGS + 2] = {
        {.name = "help", .has_arg = no_argument, .flag = NULL, .val = 'h'}};
    for (int i = 0; i < command->flag_count; i++)
        options[i + 1] =
            (struct option){.name = command->flags[i].name,
                            .has_arg = command->flags[i].argument ? required_argument : no_argument,
                            .flag = NULL,
                            .val = FIRST_FLAG_CODE + i};
    for (int code; (code = getopt_long(count, words, ":h", options, NULL)) != -1;) {
        const int flag = code - FIRST_FLAG_CODE;
        if (code == 'h')
            return false;
        if (flag < 0)
            report_bad_flag(command, arguments, code, words[optind - 1]);
        else if (optarg && !*optarg)
            diag_error(arguments->diag, NOWHERE, "--%s needs a value", command->flags[flag].name);
        else if (command->flags[flag].repeats && arguments->values[flag])
            arguments->values[flag] = text_format(arguments->pool, "%s %s", arguments->values[flag], optarg);
        else
            arguments->values[flag] = text_or(optarg, "");
    }
    for (int i = optind; i < count; i++)
        text_list_add(arguments->pool, &arguments->operands, words[i]);
    const int given = arguments->operands.count;
    if (arguments->diag->errors == 0 && (given < command->least_operands || given > command->most_operands ||
                                         text_list_find(arguments->operands, "") >= 0))
        diag_error(arguments->diag, NOWHERE, "usage: ttbench %s %s (see `ttbench %s --help`)", command->name,
                   command->operands, command->name);
    return true;
}

int command_main(const Command *command, int count, char **words) {
    Pool pool = {0};
    Diag diag = {.stream = stderr};
    Arguments arguments = {
        .pool = &pool, .diag = &diag, .flags = command->flags, .flag_count = command->flag_count};
    int status = EXIT_DONE;
    if (!parse(command, count, words, &arguments))
        print_help(&pool, command);
    else if (diag.errors > 0)
        status = EXIT_ERROR;
    else
        status = command->run(&arguments);
    pool_free(&pool);
    return status;
}

static const char *value_of(const Arguments *arguments, const char *name) {
    for (int i = 0; i < arguments->flag_count; i++)
        if (text_equal(arguments->flags[i].name, name))
            return arguments->values[i];
    return NULL;
}

DatasetOptions dataset_options(const Arguments *arguments) {
    return (DatasetOptions){.formulation = value_of(arguments, "formulation"),
                            .encoding = value_of(arguments, "encoding"),
                            .weights = value_of(arguments, "weight"),
                            .start = value_of(arguments, "start")};
}

Problem *load_first_operand(const Arguments *arguments) {
    if (arguments->diag->errors > 0)
        return NULL;
    return problem_load(arguments->operands.items[0], dataset_options(arguments), arguments->diag);
}

int exit_status_of_runs(int failed) {
    if (failed < 0)
        return EXIT_ERROR;
    if (failed > 0)
        return EXIT_BROKEN;
    return EXIT_DONE;
}

static Field flag_field(const Arguments *arguments, int flag) {
    return (Field){arguments->values[flag], text_format(arguments->pool, "--%s", arguments->flags[flag].name),
                   NOWHERE};
}

void flag_int(const Arguments *arguments, int flag, int least, int most, int *result) {
    if (arguments->values[flag])
        read_int(flag_field(arguments, flag), least, most, result, arguments->diag);
}

void flag_seed(const Arguments *arguments, int flag, int64_t *result) {
    if (arguments->values[flag])
        read_int64(flag_field(arguments, flag), 0, LARGEST_SEED, result, arguments->diag);
}

void flag_check_output(const Arguments *arguments, int flag) {
    const char *path = arguments->values[flag];
    if (!path)
        return;
    bool is_input = false;
    for (int i = 0; i < arguments->operands.count; i++)
        is_input |= dataset_has_file(arguments->operands.items[i], path);
    if (is_input)
        diag_error(arguments->diag, IN_FILE(path), "--%s would overwrite this input; choose another file",
                   arguments->flags[flag].name);
    else
        file_check_writable(path, arguments->diag);
}

void flag_seconds(const Arguments *arguments, int flag, double *result) {
    if (arguments->values[flag])
        read_seconds(flag_field(arguments, flag), result, arguments->diag);
}
