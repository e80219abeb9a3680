/* Words, and how a POSIX shell writes them. */
#ifndef GAMUT_SYSTEM_QUOTE_H
#define GAMUT_SYSTEM_QUOTE_H

#include "base/text.h"

const char *quote_word(Arena *arena, const char *word);
const char *quote_words(Arena *arena, Strings words);

/* The words of a command line or a response file. Quotes and backslashes count; nothing expands. */
Strings split_words(Arena *arena, const char *line);

#endif
