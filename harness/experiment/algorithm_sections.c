/* The [algorithm NAME] sections. */
#include "harness/experiment/sections.h"

#include "harness/experiment/keys.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ALGORITHMS = 1000 };

const char *algorithm_type(const AlgorithmSpec *spec) {
    if (spec->descriptor)
        return spec->descriptor->name;
    if (spec->source)
        return PYTHON_TYPE;
    return EXTERNAL_TYPE;
}

Setting *settings_find(Settings settings, const char *parameter) {
    for (int i = 0; parameter && i < settings.count; i++)
        if (text_equal(settings.items[i].parameter, parameter))
            return &settings.items[i];
    return NULL;
}

static void read_exit_codes(Pool *pool, const IniEntry *entry, Program *program, Diag *diag) {
    const TextList codes = text_split(pool, entry ? entry->value : "0", ",|; ");
    for (int i = 0; i < codes.count; i++) {
        int code = 0;
        read_int((Field){codes.items[i], "an exit code", entry ? entry->origin : NOWHERE}, 0, UINT8_MAX,
                 &code, diag);
        program->succeeds_with[code] = true;
    }
}

const char *exit_codes_text(Pool *pool, const Program *program) {
    const char *text = " ";
    for (int code = 0; code < COUNT(program->succeeds_with); code++)
        if (program->succeeds_with[code])
            text = text_format(pool, "%s%d ", text, code);
    return text;
}

static void read_external(Pool *pool, const IniSection *section, const char *folder, AlgorithmSpec *spec,
                          Diag *diag) {
    const IniEntry *type = NULL, *command = NULL, *exit_codes = NULL;
    const char *directory = ".", *here = ".";
    const Key keys[] = {{"type", KEY_ENTRY, .target = &type},
                        {"command", KEY_ENTRY, .target = &command},
                        {"directory", KEY_TEXT, .target = &directory},
                        {"here", KEY_TEXT, .target = &here},
                        {"exit_codes", KEY_ENTRY, .target = &exit_codes},
                        {"label", KEY_TEXT, .target = &spec->label},
                        {"time_limit", KEY_TIME_LIMITS, .target = &spec->time_limits}};
    for (const IniEntry *entry = section->entries; entry && entry < section->entries + section->count;
         entry++)
        if (!read_declaration(pool, entry, spec, diag))
            key_read(pool, entry, keys, COUNT(keys), diag);
    spec->program = (Program){.command = command ? command->raw : "",
                              .here = path_absolute(pool, path_join(pool, folder, here)),
                              .directory = path_absolute(pool, path_join(pool, folder, directory))};
    read_exit_codes(pool, exit_codes, &spec->program, diag);
    finish_declarations(spec, diag);
    spec->program.has_parameters = spec->settings.count > 0;
    if (text_equal(directory, PRIVATE_WORD) && path_is_folder(spec->program.directory))
        diag_notice(
            diag, section->origin,
            "a folder named private exists, so all runs share it; rename it to give each run a fresh one");
    else if (text_equal(directory, PRIVATE_WORD))
        spec->program.directory = NULL;
    if (command)
        spec->origin = command->origin;
    else
        diag_error(diag, section->origin, "an external algorithm needs a `command`");
}

/* A built-in algorithm or an external program. False if the type is unknown. */
static bool read_typed_section(Pool *pool, const IniSection *section, const char *folder, AlgorithmSpec *spec,
                               Diag *diag) {
    TextList types = algorithm_names(pool);
    text_list_add(pool, &types, EXTERNAL_TYPE);
    const IniEntry *type = ini_find(section, "type");
    if (!type && !algorithm_find(section->name))
        return diag_error(diag, section->origin,
                          "unknown algorithm '%s' (a variant needs a `type`, and your own file a `source`)%s",
                          section->name, names_hint(pool, section->name, algorithm_names(pool)));
    const int found = names_choose(types, type ? type->value : section->name, "type",
                                   type ? type->origin : section->origin, diag);
    if (found < 0)
        return false;
    spec->descriptor = algorithm_find(types.items[found]);
    if (spec->descriptor)
        read_options(pool, section, spec, diag);
    else
        read_external(pool, section, folder, spec, diag);
    return true;
}

static void read_section(Pool *pool, const IniSection *section, Experiment *experiment, Diag *diag) {
    if (strchr(section->name, ','))
        diag_error(diag, section->origin, "an algorithm's name cannot hold a comma");
    AlgorithmSpec spec = {.name = section->name, .origin = section->origin};
    bool is_read;
    if (ini_find(section, "source"))
        is_read = read_source_section(pool, section, experiment, &spec, diag);
    else
        is_read = read_typed_section(pool, section, experiment->folder, &spec, diag);
    if (is_read)
        *PUSH(pool, experiment->algorithms, experiment->known_algorithm_count) = spec;
    else
        text_list_add(pool, &experiment->faulty_algorithms, section->name);
}

/* Before any is read, since each may have a file to compile or to load. */
static bool check_count(const IniFile *file, Diag *diag) {
    int count = 0;
    for (int i = 0; i < file->count; i++)
        if (text_equal(file->sections[i].kind, "algorithm") && ++count > MOST_ALGORITHMS)
            return diag_error(diag, file->sections[i].origin, "more algorithms than the limit of %d",
                              MOST_ALGORITHMS);
    return true;
}

void read_algorithm_sections(Pool *pool, const IniEntry *chosen, Experiment *experiment, Diag *diag) {
    const bool are_few = check_count(&experiment->file, diag);
    for (int i = 0; i < experiment->file.count; i++) {
        const IniSection *section = &experiment->file.sections[i];
        if (!text_equal(section->kind, "algorithm"))
            continue;
        if (are_few)
            read_section(pool, section, experiment, diag);
        else
            text_list_add(pool, &experiment->faulty_algorithms, section->name);
    }
    const TextList with_sections = NAMES_OF(pool, experiment->algorithms, experiment->known_algorithm_count);
    for (int i = 0; i < algorithm_count(); i++)
        if (text_list_find(with_sections, algorithm_at(i)->name) < 0)
            *PUSH(pool, experiment->algorithms, experiment->known_algorithm_count) =
                (AlgorithmSpec){.name = algorithm_at(i)->name,
                                .descriptor = algorithm_at(i),
                                .origin = IN_FILE(experiment->path)};
    const Origin origin = chosen ? chosen->origin : IN_FILE(experiment->path);
    TextList names = with_sections;
    if (chosen)
        names = text_split(pool, chosen->value, ",");
    if (names.count == 0 && experiment->faulty_algorithms.count == 0)
        diag_error(diag, origin, "no algorithm to run; add `algorithms = ga, ma, vns` to [experiment]");
    for (int i = 0; i < names.count && !diag_full(diag); i++) {
        if (text_list_find(experiment->faulty_algorithms, names.items[i]) >= 0)
            continue;
        const int found =
            names_choose(NAMES_OF(pool, experiment->algorithms, experiment->known_algorithm_count),
                         names.items[i], "algorithm", origin, diag);
        if (found >= 0 && found < experiment->algorithm_count)
            diag_error(diag, origin, "the algorithm '%s' is listed twice", names.items[i]);
        else if (found >= 0) {
            const AlgorithmSpec spec = experiment->algorithms[found];
            experiment->algorithms[found] = experiment->algorithms[experiment->algorithm_count];
            experiment->algorithms[experiment->algorithm_count++] = spec;
        }
    }
}
