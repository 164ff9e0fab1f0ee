#include "support/csv_writer.h"

#include "support/text.h"

#include <csv.h>
#include <string.h>

bool csv_needs_guard(const char *text) {
    text += strspn(text, "'");
    return *text && strchr("=+-@\t\r", *text);
}

void csv_put(FILE *out, const char *text, char end) {
    Pool pool = {0};
    if (csv_needs_guard(text))
        text = text_format(&pool, "'%s", text);
    if (strpbrk(text, ",;\"\t\n\r"))
        csv_fwrite(out, text, strlen(text));
    else
        fputs(text, out);
    fputc(end, out);
    pool_free(&pool);
}
