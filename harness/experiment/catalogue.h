/* The public instances, known by their content, and users' own tables of best known costs, which go by name.
 */
#pragma once

#include "model/problem.h"

typedef struct {
    const char *instance, *set, *formulation, *source;
    uint64_t fingerprint;         /* 0 if it is not known */
    Cost best_known, lower_bound; /* NO_BEST_KNOWN if there is none */
} CatalogueEntry;

typedef struct {
    CatalogueEntry *items;
    int count;
} Catalogue;

enum { NO_BEST_KNOWN = -1 };

/* With a NULL path, datasets/catalogue.csv as it is built into the program. */
Catalogue catalogue_load(Pool *pool, const char *path, Diag *diag);

typedef struct {
    const CatalogueEntry *entry;    /* NULL if the dataset is none of them */
    const CatalogueEntry *namesake; /* one that has its name and other content, or NULL */
} CatalogueMatch;

/* By the fingerprint or, for an entry that has none, by the name. */
CatalogueMatch catalogue_find(Catalogue catalogue, const char *name, const char *formulation,
                              uint64_t fingerprint);
