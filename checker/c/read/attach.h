/* Finds the function that each spec stands above. */
#ifndef GAMUT_C_READ_ATTACH_H
#define GAMUT_C_READ_ATTACH_H

#include "c/read/parse.h"

typedef struct Attachment {
    WrittenSpec *written;
    CXCursor declaration; /* the one below the comment */
} Attachment;

/* What the latest run of a parse holds. */
typedef struct Survey {
    VECTOR(Attachment) attachments; /* in the order of the translation unit */
    WrittenSpecs strays;            /* above no function */
    WrittenSpecs skipped;           /* in a branch of `#if` that is not compiled */
    CXCursor *scopes;               /* by draft; null for one that clang did not accept */
} Survey;

Survey attach_specs(Parse *parse);

#endif
