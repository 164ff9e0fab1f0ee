/* The lines of CB-CTT files, split in place into words. */
#pragma once

#include "support/text.h"

typedef struct {
    Pool *pool;
    char *rest;
    Origin origin;  /* of the current line */
    TextList words; /* of the current line; none at the end of the file */
} WordReader;

/* Moves to the next line that is not blank; false at the end. */
bool words_next_line(WordReader *reader);
