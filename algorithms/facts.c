/* A search reads each fact when it is first asked for, and keeps it. */
#include "algorithms/facts.h"

#include "algorithms/direct/landscapes/makers.h"
#include "algorithms/fact_names.h"
#include "support/plain.h"

#include <string.h>

typedef struct SearchFact {
    const char *name;
    FactForm form;
    IntList numbers;
    IntLists lists;
} SearchFact;

const FactTable *problem_facts(const Problem *problem) {
    return landscape_maker_for(problem)->facts;
}

TextList fact_names(Pool *pool, const FactTable *table) {
    TextList names = {0};
    for (int i = 0; i < table->count; i++)
        text_list_add(pool, &names, table->facts[i].name);
    for (int term = 0; term < table->term_count; term++)
        text_list_add(pool, &names, text_format(pool, WEIGHT_PREFIX "%s", table->term_name(term)));
    return names;
}

static const Fact *fact_in(const FactTable *table, const char *name) {
    for (int i = 0; i < table->count; i++)
        if (text_equal(table->facts[i].name, name))
            return &table->facts[i];
    return NULL;
}

static int term_in(const FactTable *table, const char *name) {
    for (int term = 0; term < table->term_count; term++)
        if (text_equal(table->term_name(term), name))
            return term;
    return NO_SUCH_TERM;
}

static int weight_in(const FactTable *table, const char *name) {
    if (strncmp(name, WEIGHT_PREFIX, strlen(WEIGHT_PREFIX)) != 0)
        return NO_SUCH_TERM;
    return term_in(table, name + strlen(WEIGHT_PREFIX));
}

FactForm fact_form(const char *name) {
    for (int i = 0; landscape_maker_at(i); i++) {
        const FactTable *table = landscape_maker_at(i)->facts;
        const Fact *fact = fact_in(table, name);
        if (fact && fact->is_list)
            return FACT_OF_LISTS;
        if (fact || weight_in(table, name) >= 0)
            return FACT_OF_NUMBERS;
    }
    return NO_SUCH_FACT;
}

int term_find(const Problem *problem, const char *name) {
    if (!name)
        return EVERY_TERM;
    if (text_equal(name, CLASHES_TERM_NAME))
        return TERM_OF_CLASHES;
    const int own = term_in(problem_facts(problem), name);
    if (own >= 0)
        return own;
    for (int i = 0; landscape_maker_at(i); i++)
        if (term_in(landscape_maker_at(i)->facts, name) >= 0)
            return TERM_OF_ANOTHER_PROBLEM;
    return own;
}

const char *unknown_fact_message(Pool *pool, const Problem *problem, const char *name) {
    TextList names = fact_names(pool, problem_facts(problem));
    for (int i = 0; landscape_maker_at(i); i++) {
        const TextList others = fact_names(pool, landscape_maker_at(i)->facts);
        for (int j = 0; j < others.count; j++)
            text_list_add_once(pool, &names, others.items[j]);
    }
    return text_format(pool, "unknown fact '%s'; did you mean '%s'?", name, names_nearest(name, names));
}

const char *unknown_term_message(Pool *pool, const Problem *problem, const char *name) {
    const FactTable *table = problem_facts(problem);
    TextList names = {0};
    for (int term = 0; term < table->term_count; term++)
        text_list_add(pool, &names, table->term_name(term));
    text_list_add(pool, &names, CLASHES_TERM_NAME);
    return text_format(pool, "unknown cost term '%s'; did you mean '%s'?", name, names_nearest(name, names));
}

static SearchFact read_fact(Search *search, const char *name) {
    const FactTable *table = problem_facts(search->problem);
    const void *data = search->problem->data;
    SearchFact read = {.name = text_format(search->pool, "%s", name), .form = fact_form(name)};
    const Fact *fact = fact_in(table, name);
    const int term = weight_in(table, name);
    if (term >= 0)
        int_list_add(search->pool, &read.numbers, (int)table->weight(data, term));
    else if (fact && fact->is_list)
        read.lists = (IntLists){fact_read_lists(search->pool, fact, data), fact->rows(data).count};
    else if (fact)
        read.numbers = fact_read_numbers(search->pool, fact, data);
    return read;
}

static const SearchFact *known_fact(Search *search, const char *name) {
    for (int i = 0; i < search->fact_count; i++)
        if (text_equal(search->facts[i].name, name))
            return &search->facts[i];
    const SearchFact read = read_fact(search, name);
    SearchFact *kept = PUSH(search->pool, search->facts, search->fact_count);
    *kept = read;
    return kept;
}

static const SearchFact *fact_of_form(Search *search, const char *name, FactForm form) {
    const SearchFact *fact = known_fact(search, text_or(name, ""));
    const char *fault = NULL;
    if (fact->form == NO_SUCH_FACT)
        fault = unknown_fact_message(search->pool, search->problem, fact->name);
    else if (fact->form != form && form == FACT_OF_NUMBERS)
        fault = text_format(search->pool, "the fact '%s' has a list for each row; use fact_lists", name);
    else if (fact->form != form)
        fault = text_format(search->pool, "the fact '%s' has a number for each row; use fact_numbers", name);
    if (fault)
        search->referee->fail(search->referee, fault);
    return fact;
}

IntList fact_numbers(Search *search, const char *name) {
    return fact_of_form(search, name, FACT_OF_NUMBERS)->numbers;
}

IntLists fact_lists(Search *search, const char *name) {
    return fact_of_form(search, name, FACT_OF_LISTS)->lists;
}
