/* The tokens of an --arg. */
#ifndef GAMUT_SAMPLE_SCANNER_H
#define GAMUT_SAMPLE_SCANNER_H

#include "base/text.h"
#include "base/wide.h"

enum { MAX_NESTING = 1000 };

typedef struct Scanner {
    Arena *arena;
    const char *rest;
    const char *expected; /* after a failure: what should have come */
    unsigned depth;
} Scanner;

/* Returns NULL. */
void *scan_failure(Scanner *scanner, const char *expected);

bool scan_token(Scanner *scanner, const char *token);

/* Each of these is a failure if it returns false. */
bool scan_expected(Scanner *scanner, const char *token);
bool scan_end(Scanner *scanner);
bool scan_truth(Scanner *scanner, Wide *truth);
bool scan_integer(Scanner *scanner, Wide least, Wide greatest, Wide *number);

#endif
