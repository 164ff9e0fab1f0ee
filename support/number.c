#include "support/number.h"

#include "support/pool.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

enum { LONGEST_NUMBER = 63 };

/* A number's text with a decimal point for a decimal comma. */
typedef struct {
    char text[LONGEST_NUMBER + 1];
    double value;
} Decimal;

static bool may_group_thousands(const char *text) {
    const size_t whole = strspn(text, DIGITS);
    return whole >= 1 && whole <= 3 && text[0] != '0' && (text[whole] == '.' || text[whole] == ',') &&
           strspn(text + whole + 1, DIGITS) == 3 && text[whole + 4] == '\0';
}

static bool read_decimal(Field field, bool point_is_clear, Decimal *decimal, Diag *diag) {
    const size_t length = strlen(field.text);
    if (length == 0)
        return diag_error(diag, field.origin, "%s is empty; it needs a number", field.what);
    if (may_group_thousands(field.text) && !(point_is_clear && strchr(field.text, '.')))
        return diag_error(diag, field.origin,
                          "%s '%s' is ambiguous: the mark may group thousands or start decimals; write it "
                          "without the mark, or with fewer decimals",
                          field.what, field.text);
    char *end = NULL;
    if (length <= LONGEST_NUMBER && strspn(field.text, DIGITS "+-.,eE") == length) {
        memcpy(decimal->text, field.text, length + 1);
        char *comma = strchr(decimal->text, ',');
        if (comma)
            *comma = '.';
        decimal->value = strtod(decimal->text, &end);
    }
    if (!end || *end)
        return diag_error(diag, field.origin, "%s must be a number, not '%s'", field.what, field.text);
    return true;
}

bool read_int64(Field field, int64_t least, int64_t most, int64_t *result, Diag *diag) {
    Decimal decimal = {0};
    if (!read_decimal(field, false, &decimal, diag))
        return false;
    if (decimal.value != floor(decimal.value) || decimal.value < (double)least ||
        decimal.value > (double)most)
        return diag_error(diag, field.origin,
                          "%s must be a whole number from %" PRId64 " to %" PRId64 ", not '%s'", field.what,
                          least, most, field.text);
    *result = (int64_t)decimal.value;
    return true;
}

bool read_int(Field field, int least, int most, int *result, Diag *diag) {
    int64_t value = 0;
    if (!read_int64(field, least, most, &value, diag))
        return false;
    *result = (int)value;
    return true;
}

bool read_hundredths(Field field, int64_t most, int64_t *result, Diag *diag) {
    Decimal decimal = {0};
    if (!read_decimal(field, false, &decimal, diag))
        return false;
    const double hundredths = round(decimal.value * 100);
    if (hundredths / 100 != decimal.value || hundredths < 0 || decimal.value > (double)most)
        return diag_error(diag, field.origin,
                          "%s must be from 0 to %" PRId64 " with at most two decimals, not '%s'", field.what,
                          most, field.text);
    *result = (int64_t)hundredths;
    return true;
}

bool read_real(Field field, double least, double most, double *result, Diag *diag) {
    Decimal decimal = {0};
    if (!read_decimal(field, true, &decimal, diag))
        return false;
    if (decimal.value < least || decimal.value > most)
        return diag_error(diag, field.origin, "%s must be from %.10g to %.10g, not '%s'", field.what, least,
                          most, field.text);
    *result = decimal.value;
    return true;
}

bool read_seconds(Field field, double *result, Diag *diag) {
    return read_real(field, 0.001, 1e7, result, diag);
}

bool read_flag(Field field, bool *result, Diag *diag) {
    static const char *const words[] = {"no", "yes", "0",   "1",   "false", "true", "n",    "y",    "off",
                                        "on", "0.0", "1.0", "0,0", "1,0",   "0.00", "1.00", "0,00", "1,00"};
    for (int i = 0; i < COUNT(words); i++)
        if (strcasecmp(field.text, words[i]) == 0) {
            *result = i % 2 == 1;
            return true;
        }
    return diag_error(diag, field.origin, "%s must be yes or no (or 1 or 0), not '%s'", field.what,
                      field.text);
}
