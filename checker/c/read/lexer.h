/* Splits C text into tokens, without preprocessing it. Any bytes are accepted. */
#ifndef GAMUT_C_READ_LEXER_H
#define GAMUT_C_READ_LEXER_H

#include "base/place.h"
#include "base/text.h"

typedef enum LexemeKind {
    LEXEME_END,
    LEXEME_WORD,
    LEXEME_LITERAL,
    LEXEME_PUNCTUATION,
    LEXEME_COMMENT,
    LEXEME_UNCLOSED, /* a quote with no partner on its line, or a comment with no end */
} LexemeKind;

typedef struct Lexeme {
    LexemeKind kind;
    const char *start, *end;
    unsigned line_breaks; /* in the white space before it */
} Lexeme;
typedef VECTOR(Lexeme) Lexemes;

/* The text [at, end) that is still to be read. */
typedef struct Lexer {
    const char *at, *end;
} Lexer;

Lexeme lexer_next(Lexer *lexer);

/* The next lexeme that is not a comment. */
Lexeme lexer_next_code(Lexer *lexer);

bool lexeme_is(Lexeme lexeme, const char *spelling);
bool lexeme_is_one_of(Lexeme lexeme, const char *punctuation_marks);
const char *lexeme_spelling(Arena *arena, Lexeme lexeme);

/* The size of the line break at `at`, or 0. */
size_t line_break_size(const char *at, const char *end);

/* The place of `size` bytes that start `skip` bytes into `place`, whose text is `bytes`. */
Place place_within(Place place, const char *bytes, size_t skip, size_t size);

/* The number of single-letter edits between a word and `known`, letter case aside. */
size_t lexeme_distance(Lexeme word, const char *known);

#endif
