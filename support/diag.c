#include "support/diag.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

enum { MOST_SHOWN = 25, LONGEST_MESSAGE = 1000 };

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
    fprintf(stream, "%s: %s%s\n", level, message, length >= LONGEST_MESSAGE ? "..." : "");
    if (number == MOST_SHOWN)
        fprintf(stream, "(further %ss are not shown)\n", level);
}

bool diag_error(Diag *diag, Origin origin, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    FILE *stream = diag->errors_warn && diag->hides_notices ? NULL : diag->stream;
    print(stream, ++diag->errors, origin, diag->errors_warn ? "warning" : "error", format, arguments);
    va_end(arguments);
    return false;
}

void diag_notice(Diag *diag, Origin origin, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print(diag->hides_notices ? NULL : diag->stream, ++diag->notices, origin, "warning", format, arguments);
    va_end(arguments);
}

bool diag_errno(Diag *diag, const char *path, const char *action) {
    return diag_error(diag, IN_FILE(path), "cannot %s: %s", action, strerror(errno));
}

bool diag_full(const Diag *diag) {
    return diag->errors >= MOST_SHOWN;
}
