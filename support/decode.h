/* The one place where a file's bytes become text: UTF-8, with '\n' ending every line. */
#pragma once

#include "support/files.h"

typedef struct {
    const char *name; /* for iconv; used only on files that are not Unicode */
    bool guessed;
} Encoding;

/* One guess for files that belong together, so that their names still match. */
Encoding encoding_guess(const Source *sources, int count);
bool encoding_check(const char *name, Origin origin, Diag *diag);
/* NULL after an error. With no encoding named, it guesses from this file alone. */
char *decode(Pool *pool, const Source *source, Encoding encoding, Diag *diag);
