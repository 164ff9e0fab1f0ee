#include "model/weekly/sheets/instance/total_rows.h"

#include <string.h>

static const char WORDS[] = " total totals subtotal sum σ ∑ всего итого итог общо всичко сума сумма разом "
                            "всього gesamt summe insgesamt totale totaal somme suma soma toplam razem celkem "
                            "ukupno összesen σύνολο jumlah 合計 合计 总计 ";

TotalName total_name(const char *name) {
    Pool pool = {0};
    const TextList words = text_split(&pool, text_fold(&pool, name), " :=.()-*");
    int totals = 0, fillers = 0;
    for (int i = 0; i < words.count; i++) {
        const char *word = text_format(&pool, " %s ", words.items[i]);
        totals += strstr(WORDS, word) != NULL;
        fillers += strstr(" grand sub overall in ", word) != NULL;
    }
    pool_free(&pool);
    if (totals == 0)
        return NOT_A_TOTAL;
    if (totals + fillers == words.count)
        return IS_A_TOTAL;
    return MAY_BE_A_TOTAL;
}
