/* Users' text, written so that it stays text. */
#pragma once

#include "support/text.h"

void put_html(FILE *out, const char *text);
void put_markdown(FILE *out, const char *text);
/* In a cell, # begins no heading. */
void put_markdown_cell(FILE *out, const char *text);
/* Cyrillic needs the T2A font encoding loaded; what pdflatex has no glyph for shows as its code. */
void put_latex(FILE *out, const char *text);
#define LATEX_CODE_MARK "\\texttt{U+"
void put_json_string(FILE *out, const char *text);
enum { NO_WRAP = 1 << 20 };
/* In double quotes, broken into lines of about `width` characters. A tic's label is also a format. */
const char *gnuplot_string(Pool *pool, const char *text, int width, bool is_tic_label);
