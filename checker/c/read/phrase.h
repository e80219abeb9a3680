/* Runs of lexemes whose brackets are balanced. A group is one lexeme, or a pair of brackets with
 * all that they hold. */
#ifndef GAMUT_C_READ_PHRASE_H
#define GAMUT_C_READ_PHRASE_H

#include "c/read/lexer.h"

/* The lexemes [first, end) of a clause. */
typedef struct Phrase {
    const Lexeme *first, *end;
} Phrase;

/* The text, with one space for any white space or comment. */
const char *one_line(Arena *arena, Phrase phrase);

/* The lexeme after the group that starts at `at`. */
const Lexeme *skip_group(const Lexeme *at);
const Lexeme *last_group(Phrase phrase);

/* The first `mark` outside brackets, or the phrase's end. */
const Lexeme *find_outside_brackets(Phrase phrase, const char *mark);

/* Of the call whose parenthesis is `open`. */
size_t count_arguments(const Lexeme *open);

#endif
