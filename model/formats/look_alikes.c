#include "model/formats/look_alikes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

/* Cyrillic letters that pass for Latin ones, in one case or the other. */
static const char CYRILLIC[] = "авекмнорстухі", LATIN[] = "abekmhopctyxi";

/* Without case, accents, letter forms, spaces, or the dots of initials. */
static const char *outline(Pool *pool, const char *name) {
    uint8_t *mapped = NULL;
    utf8proc_map((const uint8_t *)name, 0, &mapped,
                 UTF8PROC_NULLTERM | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD |
                     UTF8PROC_STRIPMARK | UTF8PROC_LUMP);
    const char *at = mapped ? (const char *)mapped : name;
    char *result = NEW(pool, char, strlen(at) + 1), *out = result;
    while (*at) {
        const char *start = at;
        const int32_t character = text_next(&at);
        const char *twin =
            character >= 0x80 ? memmem(CYRILLIC, sizeof CYRILLIC, start, (size_t)(at - start)) : NULL;
        if (twin)
            *out++ = LATIN[(twin - CYRILLIC) / 2];
        else if (character != ' ' && (character != '.' || isdigit((unsigned char)*at)))
            while (start < at)
                *out++ = *start++;
    }
    free(mapped);
    return result;
}

static void notice_twins(Pool *pool, const Instance *instance, Kind kind, Diag *diag) {
    NameIndex seen = {0};
    for (int i = 0; i < instance->resources[kind].count; i++) {
        const Resource *resource = resource_at(instance, kind, i);
        const char *key = outline(pool, resource->name);
        const int twin = names_find(&seen, key);
        if (twin < 0)
            names_add(pool, &seen, key, i);
        else
            diag_notice(diag, resource->origin,
                        "the %s '%s' looks like '%s' but is spelled differently, so they count as two",
                        KIND_NAMES[kind], resource->name, resource_at(instance, kind, twin)->name);
    }
}

void notice_look_alikes(const Instance *instance, Diag *diag) {
    Pool pool = {0};
    notice_twins(&pool, instance, LECTURER, diag);
    notice_twins(&pool, instance, COURSE, diag);
    for (int i = 0; i < instance->resources[LECTURER].count; i++) {
        const Resource *lecturer = resource_at(instance, LECTURER, i);
        const TextList parts =
            strchr(lecturer->name, ',') ? text_split(&pool, lecturer->name, ",") : (TextList){0};
        int known = 0;
        while (known < parts.count && instance_find(instance, LECTURER, parts.items[known]) < 0)
            known++;
        if (known < parts.count)
            diag_notice(diag, lecturer->origin,
                        "'%s' counts as one lecturer, and not as '%s'; separate several with ';' or '|'",
                        lecturer->name, parts.items[known]);
    }
    pool_free(&pool);
}
