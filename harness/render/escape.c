#include "harness/render/escape.h"

#include <string.h>

/* Writes `replacements[i]` for `specials[i]`; true if the character was one of them. */
static bool put_replaced(FILE *out, int32_t character, const char *specials,
                         const char *const *replacements) {
    const char *found = NULL;
    if (character < 0x80)
        found = strchr(specials, character);
    if (found)
        fputs(replacements[found - specials], out);
    return found != NULL;
}

void put_html(FILE *out, const char *text) {
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (; *text; text++)
        if (!put_replaced(out, (unsigned char)*text, "&<>\"'", entities))
            fputc(*text, out);
}

static void put_backslashed(FILE *out, const char *text, const char *specials) {
    for (; *text; text++) {
        if (strchr(specials, *text))
            fputc('\\', out);
        fputc(*text, out);
    }
}

#define MARKDOWN_SPECIALS "\\`*_[]<>|&$~"

void put_markdown(FILE *out, const char *text) {
    put_backslashed(out, text, MARKDOWN_SPECIALS "#");
}

void put_markdown_cell(FILE *out, const char *text) {
    put_backslashed(out, text, MARKDOWN_SPECIALS);
}

static bool is_cyrillic(int32_t character) {
    return (character >= 0x400 && character <= 0x45F && character != 0x400 && character != 0x40D &&
            character != 0x450 && character != 0x45D) ||
           character == 0x490 || character == 0x491;
}

/* Latin-1, Latin Extended-A less the letters that T1 lacks, and common punctuation. */
static bool has_t1_glyph(int32_t character) {
    static const int32_t lacking[] = {0x126, 0x127, 0x138, 0x13F, 0x140, 0x149, 0x166, 0x167, 0x17F};
    static const int32_t further[] = {0x218,  0x219,  0x21A,  0x21B,  0x2013, 0x2014, 0x2018,
                                      0x2019, 0x201C, 0x201D, 0x201E, 0x2026, 0x20AC, 0x2116};
    for (int i = 0; i < COUNT(lacking); i++)
        if (character == lacking[i])
            return false;
    for (int i = 0; i < COUNT(further); i++)
        if (character == further[i])
            return true;
    return character < 0x7F || (character >= 0xA0 && character <= 0x17F);
}

/* Greek letters and a few signs, as math; NULL for any other character. */
static const char *math_form(int32_t character) {
    static const char *const SMALL[] = {"\\alpha",   "\\beta",   "\\gamma",    "\\delta", "\\varepsilon",
                                        "\\zeta",    "\\eta",    "\\theta",    "\\iota",  "\\kappa",
                                        "\\lambda",  "\\mu",     "\\nu",       "\\xi",    "o",
                                        "\\pi",      "\\rho",    "\\varsigma", "\\sigma", "\\tau",
                                        "\\upsilon", "\\varphi", "\\chi",      "\\psi",   "\\omega"};
    static const char *const CAPITAL[] = {
        "\\mathrm{A}", "\\mathrm{B}", "\\Gamma",     "\\Delta",  "\\mathrm{E}", "\\mathrm{Z}", "\\mathrm{H}",
        "\\Theta",     "\\mathrm{I}", "\\mathrm{K}", "\\Lambda", "\\mathrm{M}", "\\mathrm{N}", "\\Xi",
        "\\mathrm{O}", "\\Pi",        "\\mathrm{P}", NULL,       "\\Sigma",     "\\mathrm{T}", "\\Upsilon",
        "\\Phi",       "\\mathrm{X}", "\\Psi",       "\\Omega"};
    static const int32_t SIGNS[] = {0xB1, 0x2212, 0x2192, 0x221E, 0x2248, 0x2264, 0x2265};
    static const char *const SIGN_FORMS[] = {"\\pm",     "-",     "\\rightarrow", "\\infty",
                                             "\\approx", "\\leq", "\\geq"};
    if (character >= 0x3B1 && character < 0x3B1 + COUNT(SMALL))
        return SMALL[character - 0x3B1];
    if (character >= 0x391 && character < 0x391 + COUNT(CAPITAL))
        return CAPITAL[character - 0x391];
    for (int i = 0; i < COUNT(SIGNS); i++)
        if (character == SIGNS[i])
            return SIGN_FORMS[i];
    return NULL;
}

void put_latex(FILE *out, const char *text) {
    static const char *const commands[] = {"\\textbackslash{}",
                                           "\\{",
                                           "\\}",
                                           "\\_",
                                           "\\&",
                                           "\\%",
                                           "\\#",
                                           "\\$",
                                           "\\textasciitilde{}",
                                           "\\textasciicircum{}",
                                           "\\textless{}",
                                           "\\textgreater{}",
                                           "\\textbar{}",
                                           "\\texttt{\\char34}",
                                           "\\textquotesingle{}",
                                           "\\textasciigrave{}",
                                           "{[}",
                                           "{]}",
                                           "{*}"};
    bool in_cyrillic = false;
    while (*text) {
        const char *start = text;
        const int32_t character = text_next(&text);
        if (is_cyrillic(character) != in_cyrillic)
            fputs(in_cyrillic ? "}" : "{\\fontencoding{T2A}\\selectfont ", out);
        in_cyrillic = is_cyrillic(character);
        if (math_form(character))
            fprintf(out, "$%s$", math_form(character));
        else if (!in_cyrillic && !has_t1_glyph(character))
            fprintf(out, LATEX_CODE_MARK "%04X}", (unsigned)character);
        else if (!put_replaced(out, character, "\\{}_&%#$~^<>|\"'`[]*", commands))
            fwrite(start, 1, (size_t)(text - start), out);
        if ((character == '-' || character == ',') && *text == character)
            fputs("{}", out); /* no ligature */
    }
    if (in_cyrillic)
        fputc('}', out);
}

void put_json_string(FILE *out, const char *text) {
    fputc('"', out);
    for (; *text; text++)
        if ((unsigned char)*text < ' ')
            fprintf(out, "\\u%04x", *text);
        else if (strchr("\"\\", *text))
            fprintf(out, "\\%c", *text);
        else
            fputc(*text, out);
    fputc('"', out);
}

const char *gnuplot_string(Pool *pool, const char *text, int width, bool is_tic_label) {
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    fputc('"', out);
    for (int column = 0; *text; column++) {
        const char *start = text;
        const int32_t character = text_next(&text);
        const bool at_space =
            character == ' ' && column + 1 + text_width(text_copy(pool, text, strcspn(text, " "))) > width;
        if (at_space || column >= width) {
            fputs("\\n", out);
            if (at_space)
                column = -1;
            else
                column = 0;
        }
        if (at_space)
            continue;
        /* In octal, a backquote cannot start a shell, nor an @ a macro. After a first digit of 0, gnuplot 5
           reads four digits and gnuplot 6 three, so no escape begins with one. */
        if (character < ' ')
            fputc(' ', out);
        else if (character == '"')
            fputs("\\\"", out);
        else if (character < 0x80 && strchr("\\`@", character))
            fprintf(out, "\\%03o", (unsigned)character);
        else if (character == '%' && is_tic_label)
            fputs("%%", out);
        else
            fwrite(start, 1, (size_t)(text - start), out);
    }
    fputc('"', out);
    return buffer_close(&buffer, pool);
}
