/* What the two kinds of page share. They load nothing from elsewhere. */
#pragma once

#include "support/text.h"

/* Everything up to and including the heading. `style` is the page's own CSS. */
void html_begin(FILE *out, const char *title, const char *style);
void html_end(FILE *out);
/* `before`, the escaped text, and `after`. */
void html_wrap(FILE *out, const char *before, const char *text, const char *after);
void html_list(FILE *out, const char *class_name, TextList items);
