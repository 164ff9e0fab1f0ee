#include "model/weekly/sheets/cells/sheet_text.h"

#include "model/weekly/formulation.h"
#include "model/weekly/terms.h"
#include "support/csv_writer.h"

#include <string.h>

enum { MOST_COLUMNS = 1 << 14, WIDEST_GAP = 100, MOST_CELLS = 1 << 24 };

int sheet_width(const Sheet *sheet) {
    bool is_used[MOST_COLUMNS] = {0};
    for (int i = 0; i < sheet->cells.count; i++)
        is_used[sheet->cells.cells[i].column] = true;
    int width = 0;
    for (int column = 0; column < MOST_COLUMNS && (width == 0 || column < width + WIDEST_GAP); column++)
        if (is_used[column])
            width = column + 1;
    return max_int(width, 1);
}

static const char *lines_joined(Pool *pool, const char *text, const char *separator) {
    if (!strchr(text, '\n'))
        return text;
    return text_join(pool, text_split(pool, text, "\n"), separator);
}

/* The folded texts of all cells that have a space and no line break. */
static NameIndex index_one_liners(Pool *pool, const SheetSet *set) {
    NameIndex index = {0};
    for (const Sheet *sheet = set->items; sheet < set->items + set->count; sheet++)
        for (int i = 0; i < sheet->cells.count; i++) {
            const char *text = sheet->cells.cells[i].text;
            if (strchr(text, ' ') && !strchr(text, '\n'))
                names_number(pool, &index, text_fold(pool, text));
        }
    return index;
}

static void unwrap_names(const SheetSet *set, Sheet *sheet) {
    Pool pool = {0};
    NameIndex one_liners = {0};
    bool is_indexed = false;
    for (SheetCell *cell = sheet->cells.cells; cell < sheet->cells.cells + sheet->cells.count; cell++) {
        if (!strchr(cell->text, '\n'))
            continue;
        if (!is_indexed)
            one_liners = index_one_liners(&pool, set);
        is_indexed = true;
        if (names_find(&one_liners, text_fold(&pool, cell->text)) >= 0)
            cell->text = lines_joined(set->pool, cell->text, " ");
    }
    pool_free(&pool);
}

bool sheet_as_csv(const SheetSet *set, Sheet *sheet, Source *text, Diag *diag) {
    const int width = sheet_width(sheet);
    const SheetCell *cell = sheet->cells.cells, *end = cell + sheet->cells.count;
    unwrap_names(set, sheet);
    Buffer buffer;
    FILE *out = buffer_open(&buffer);
    int64_t written = 0;
    for (int row = 0; cell < end && written <= MOST_CELLS; row++) {
        const bool is_empty = cell->row != row || cell->column >= width;
        for (int column = 0; !is_empty && column < width; column++, written++) {
            const bool is_filled = cell < end && cell->row == row && cell->column == column;
            csv_put(out, is_filled ? lines_joined(set->pool, cell->text, "; ") : "",
                    column + 1 < width ? ',' : '\n');
            cell += is_filled;
        }
        if (is_empty)
            fputc('\n', out);
        while (cell < end && cell->row == row)
            cell++;
    }
    const char *bytes = buffer_close(&buffer, set->pool);
    *text = (Source){sheet->path, bytes, buffer.size};
    return written <= MOST_CELLS || diag_error(diag, IN_FILE(sheet->path),
                                               "the sheet is larger than the limit of %d cells", MOST_CELLS);
}

static const char *section_of(Pool *pool, const char *key) {
    if (text_is_among(key, " days periods breaks first_day "))
        return "week";
    if (text_list_find(term_names(pool), key) >= 0)
        return "weights";
    return "rules";
}

/* The cells of the row that begins at `*next`, which is moved past them. A cell may hold `key = value`. */
static TextList take_pair(Pool *pool, const SheetCells *cells, int *next) {
    TextList texts = {0};
    for (const int row = cells->cells[*next].row; *next < cells->count && cells->cells[*next].row == row;
         ++*next)
        text_list_add(pool, &texts, lines_joined(pool, cells->cells[*next].text, "; "));
    return text_split(pool, text_join(pool, texts, "="), "=");
}

Source sheet_as_conf(Pool *pool, const Sheet *sheet) {
    static const char *const SECTIONS[] = {"week", "rules", "weights"};
    TextList lines = {0};
    for (int section = 0; section < COUNT(SECTIONS); section++) {
        text_list_add(pool, &lines, text_format(pool, "[%s]", SECTIONS[section]));
        for (int next = 0; next < sheet->cells.count;) {
            const TextList pair = take_pair(pool, &sheet->cells, &next);
            if (pair.count < 2)
                continue;
            const char *key = text_join(pool, text_split(pool, text_fold(pool, pair.items[0]), " "), "_");
            if (!text_equal(text_fold(pool, pair.items[1]), "value") &&
                text_equal(section_of(pool, key), SECTIONS[section]))
                text_list_add(pool, &lines, text_format(pool, "%s = %s", key, pair.items[1]));
        }
    }
    const char *text = text_format(pool, "%s\n", text_join(pool, lines, "\n"));
    return (Source){sheet->path, text, strlen(text)};
}
