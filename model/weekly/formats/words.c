#include "model/weekly/formats/words.h"

#include <string.h>

#define NO_BREAK_SPACE "\xC2\xA0"

bool words_next_line(WordReader *reader) {
    reader->words.count = 0;
    while (*reader->rest && reader->words.count == 0) {
        char *line = reader->rest, *state = NULL;
        reader->rest += strcspn(line, "\n");
        if (*reader->rest)
            *reader->rest++ = '\0';
        reader->origin.line++;
        for (char *space = line; (space = strstr(space, NO_BREAK_SPACE));)
            space[0] = space[1] = ' ';
        for (const char *word = strtok_r(line, " \t", &state); word; word = strtok_r(NULL, " \t", &state))
            text_list_add(reader->pool, &reader->words, word);
    }
    return reader->words.count > 0;
}
