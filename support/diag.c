#include "support/diag.h"

#include "support/plain.h"
#include "support/pool.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SHOWN = 25, LONGEST_MESSAGE = 1000, MOST_SORTS = 48, SHOWN_OF_A_SORT = 5 };

typedef struct {
    const char *format;
    int count;
    char last[LONGEST_MESSAGE];
} NoticeSort;

struct NoticeSorts {
    NoticeSort items[MOST_SORTS];
    int count;
};

static void print(FILE *stream, int number, Origin origin, const char *level, const char *format,
                  va_list arguments) {
    if (!stream || number > MOST_SHOWN)
        return;
    char message[LONGEST_MESSAGE];
    const int length = vsnprintf(message, sizeof message, format, arguments);
    if (origin.path && origin.line > 0)
        fprintf(stream, "%s:%d: ", origin.path, origin.line);
    else if (origin.path)
        fprintf(stream, "%s: ", origin.path);
    fprintf(stream, "%s: %s%s\n", level, message, text_if(length >= LONGEST_MESSAGE, "..."));
    if (number == MOST_SHOWN)
        fprintf(stream, "(further %ss are not shown)\n", level);
}

bool diag_error(Diag *diag, Origin origin, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    FILE *stream = diag->stream;
    if (diag->errors_warn && diag->hides_notices)
        stream = NULL;
    print(stream, ++diag->errors, origin, diag->errors_warn ? "warning" : "error", format, arguments);
    va_end(arguments);
    return false;
}

/* NULL if notices are not being sorted, or there are too many sorts. */
static NoticeSort *sort_of(const Diag *diag, const char *format) {
    NoticeSorts *sorts = diag->sorts;
    for (int i = 0; sorts && i < sorts->count; i++)
        if (sorts->items[i].format == format)
            return &sorts->items[i];
    if (!sorts || sorts->count == MOST_SORTS)
        return NULL;
    sorts->items[sorts->count].format = format;
    return &sorts->items[sorts->count++];
}

void diag_notice(Diag *diag, Origin origin, const char *format, ...) {
    FILE *stream = diag->stream;
    if (diag->hides_notices)
        stream = NULL;
    NoticeSort *sort = sort_of(diag, format);
    diag->all_notices++;
    va_list arguments;
    va_start(arguments, format);
    if (diag->shows_all || (sort && ++sort->count <= SHOWN_OF_A_SORT))
        print(stream, 1, origin, "warning", format, arguments);
    else if (sort)
        vsnprintf(sort->last, sizeof sort->last, format, arguments);
    else
        print(stream, ++diag->notices, origin, "warning", format, arguments);
    va_end(arguments);
}

Diag diag_begin_lenient(const Diag *diag) {
    return (Diag){diag->stream, .hides_notices = diag->hides_notices, .errors_warn = true,
                  .shows_all = diag->shows_all, .sorts = diag->sorts};
}

void diag_end_lenient(Diag *diag, const Diag *lenient) {
    diag->all_notices += lenient->errors + lenient->all_notices;
}

NoticeSorts *diag_begin_sorting(Diag *diag) {
    if (diag->sorts || !diag->stream || diag->hides_notices)
        return NULL;
    diag->sorts = calloc(1, sizeof(NoticeSorts));
    if (!diag->sorts)
        out_of_memory();
    return diag->sorts;
}

void diag_end_sorting(Diag *diag, NoticeSorts *sorts) {
    if (!sorts)
        return;
    for (const NoticeSort *sort = sorts->items; sort < sorts->items + sorts->count; sort++)
        if (sort->count > SHOWN_OF_A_SORT)
            fprintf(diag->stream,
                    "warning: %d more of one sort, which `show --reading` lists; the last is: %s\n",
                    sort->count - SHOWN_OF_A_SORT, sort->last);
    diag->sorts = NULL;
    free(sorts);
}

bool diag_errno(Diag *diag, const char *path, const char *action) {
    return diag_error(diag, IN_FILE(path), "cannot %s: %s", action, strerror(errno));
}

bool diag_full(const Diag *diag) {
    return diag->errors >= MOST_SHOWN;
}
