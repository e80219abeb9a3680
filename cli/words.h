/* The identifiers of a text. */
#ifndef GAMUT_CLI_WORDS_H
#define GAMUT_CLI_WORDS_H

#include "base/place.h"
#include "base/text.h"

/* A Bloom filter of them, which is small enough to be stored for every file of a repository. */
typedef struct WordFilter {
    const char *bits; /* NULL until it is made */
    size_t size;      /* in bytes; at least 1 */
} WordFilter;

WordFilter words_filter(Arena *arena, SourceFile text);

/* True for each word of the text, and for few others. */
bool words_may_hold(WordFilter filter, const char *word);

bool words_hold(SourceFile text, const char *word);

/* The names by which a C text may link with others: `a`, `b` and `c` in
 *
 *     extern int a;  int b(int n);  static int s;  int c(void) { return s; }
 */
Strings words_declared(Arena *arena, SourceFile text);

#endif
