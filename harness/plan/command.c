#include "harness/plan/command.h"

#include "support/hash.h"
#include "support/plain.h"
#include "support/process.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

enum { DATASET, SOLUTION, TRACE, SEED, TIME_LIMIT, HERE, PLACEHOLDER_COUNT };
static const char *const PLACEHOLDERS[PLACEHOLDER_COUNT] = {"{dataset}", "{solution}",   "{trace}",
                                                            "{seed}",    "{time_limit}", "{here}"};

/* Other braces belong to the program, so only a near miss is an error. */
static void check_placeholders(Pool *pool, const AlgorithmSpec *spec, Diag *diag) {
    TextList known = NAMES_OF(pool, PLACEHOLDERS, PLACEHOLDER_COUNT);
    known.items = memcpy(NEW(pool, const char *, PLACEHOLDER_COUNT + spec->settings.count), PLACEHOLDERS,
                         sizeof PLACEHOLDERS);
    for (int i = 0; i < spec->settings.count; i++) {
        const Setting *setting = &spec->settings.items[i];
        const char *own = text_format(pool, "{%s}", setting->parameter);
        if (text_list_find(known, own) >= 0)
            diag_error(diag, setting->origin, "%s is filled in by ttbench; give the parameter another name",
                       own);
        else if (!strstr(spec->program.command, own))
            diag_error(diag, setting->origin,
                       "the command has no %s, so the parameter cannot reach the program", own);
        known.items[known.count++] = own;
    }
    for (const char *at = strchr(spec->program.command, '{'); at; at = strchr(at + 1, '{')) {
        const size_t length = 1 + strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_-");
        const bool is_variable = at != spec->program.command && at[-1] == '$';
        if (length > 3 && at[length] == '}' && !is_variable)
            names_choose(known, text_copy(pool, at, length + 1), "placeholder", spec->origin, diag);
    }
    if (!strstr(spec->program.command, PLACEHOLDERS[SOLUTION]))
        diag_notice(diag, spec->origin,
                    "the command has no {solution}, so it cannot know where to write its timetable");
}

static uint64_t hash_file(uint64_t hash, const char *path) {
    struct stat status;
    FILE *file = NULL;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
        file = fopen(path, "rbe");
    if (!file)
        return hash;
    char chunk[1 << 16];
    for (;;) {
        const size_t size = fread(chunk, 1, sizeof chunk, file);
        if (size == 0)
            break;
        hash = hash_bytes(hash, chunk, size);
    }
    fclose(file);
    return hash;
}

bool command_check_time_limit(const AlgorithmSpec *spec, double time_limit, Diag *diag) {
    return time_limit > 0 || !strstr(spec->program.command, PLACEHOLDERS[TIME_LIMIT]) ||
           diag_error(diag, spec->origin, "the command uses {time_limit}, but no time_limit is set");
}

/* After the command is split, so that a path stays one word whatever it holds. */
static const char *fill_in(Pool *pool, const char *word, const char *const *values, const char *parameters) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    while (*word) {
        size_t length = 0;
        if (*word == '{')
            length = strcspn(word, "}");
        const char *value = NULL;
        if (length > 1 && word[length]) {
            const int known = text_list_find((TextList){(const char **)PLACEHOLDERS, PLACEHOLDER_COUNT},
                                             text_copy(pool, word, length + 1));
            if (known >= 0)
                value = values[known];
            else if (parameters)
                value = parameter_in(pool, parameters, text_copy(pool, word + 1, length - 1));
        }
        if (value) {
            fputs(value, out);
            word += length + 1;
        } else
            fputc(*word++, out);
    }
    return buffer_close(&buffer, pool);
}

/* Where relative paths to the program and its files start. */
static const char *home_of(const Program *program) {
    return text_or(program->directory, program->here);
}

TextList command_words(Pool *pool, const Program *program, Placeholders values) {
    const char *texts[PLACEHOLDER_COUNT] = {values.dataset,
                                            values.solution,
                                            values.trace,
                                            text_format(pool, "%ld", (long)values.seed),
                                            text_format(pool, "%.15g", values.time_limit),
                                            program->here};
    TextList words;
    if (!text_words(pool, program->command, &words) || words.count == 0)
        return (TextList){0};
    for (int i = 0; i < words.count; i++)
        words.items[i] = fill_in(pool, words.items[i], texts, values.parameters);
    const char *path = program_find(pool, words.items[0], home_of(program));
    if (path)
        words.items[0] = path;
    return words;
}

/* The first thing outside quotes that only a shell would understand, or NULL. */
static const char *shell_syntax(const char *command) {
    const size_t name = strspn(command, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");
    if (name > 0 && command[name] == '=')
        return command;
    for (const char *at = command; *at; at++) {
        const bool starts_word = at == command || isblank((unsigned char)at[-1]);
        const bool opens_quote = (*at == '"' || *at == '\'') && strchr(at + 1, *at);
        const bool is_variable = *at == '$' && (starts_word || at[-1] == '=' || strchr("{(", at[1]));
        const bool is_home = starts_word && at[0] == '~' && at[1] == '/';
        if (opens_quote)
            at = strchr(at + 1, *at);
        else if (strchr("|&;<>`", *at) || is_variable || is_home)
            return at;
    }
    return NULL;
}

/* The first argument that is a file: that is a script or a jar, while a later one may be a log. 0 for none.
 */
static int find_script(Pool *pool, const Program *program, TextList words) {
    for (int i = 1; i < words.count; i++)
        if (!text_has_suffix(words.items[i], ".log") &&
            hash_file(0, path_join(pool, home_of(program), words.items[i])) != 0)
            return i;
    return 0;
}

void command_files(Pool *pool, const Program *program, const char **executable, const char **script) {
    const TextList words =
        command_words(pool, program, (Placeholders){.dataset = "", .solution = "", .trace = ""});
    const int found = find_script(pool, program, words);
    if (words.count > 0)
        *executable = words.items[0];
    else
        *executable = NULL;
    if (found > 0)
        *script = path_join(pool, home_of(program), words.items[found]);
    else
        *script = NULL;
}

bool command_inspect(const AlgorithmSpec *spec, uint64_t *hash, Diag *diag) {
    const int errors_before = diag->errors;
    const Program *program = &spec->program;
    Pool pool = {0};
    const TextList words =
        command_words(&pool, program, (Placeholders){.dataset = "", .solution = "", .trace = ""});
    const char *syntax = shell_syntax(program->command);
    if (words.count == 0)
        diag_error(diag, spec->origin, "a quote in the command is never closed");
    else if (syntax)
        diag_error(diag, spec->origin,
                   "the command runs without a shell, so '%.*s' would not work; put the command in a script, "
                   "or this word in quotes if it is plain text",
                   (int)strcspn(syntax, " \t"), syntax);
    else {
        if (!program_find(&pool, words.items[0], home_of(program)))
            diag_error(diag, spec->origin,
                       "cannot find the program '%s' on PATH or, with a '/', from %s; it must be executable",
                       words.items[0], home_of(program));
        check_placeholders(&pool, spec, diag);
        *hash = hash_file(0, words.items[0]);
        const int script = find_script(&pool, program, words);
        if (script > 0)
            *hash = hash_file(*hash, path_join(&pool, home_of(program), words.items[script]));
        if (script > 0 && !program->directory && *words.items[script] != '/')
            diag_error(diag, spec->origin, "a private folder starts empty, so write {here}/%s",
                       words.items[script]);
        if (program->has_parameters)
            *hash = hash_text(*hash, program->command);
        if (!text_equal(exit_codes_text(&pool, program), " 0 "))
            *hash = hash_text(*hash, exit_codes_text(&pool, program));
    }
    pool_free(&pool);
    return diag->errors == errors_before;
}
