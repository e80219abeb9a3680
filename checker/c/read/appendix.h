/* The text that is added to the end of a file so that clang checks its clauses.
 *
 * Each spec becomes one function, its scope. The body has one statement for each expression of a
 * clause, then one for each ignored field, then one for each component, all in order.
 */
#ifndef GAMUT_C_READ_APPENDIX_H
#define GAMUT_C_READ_APPENDIX_H

#include "c/read/clauses.h"

/* A scope's name is this and its draft's index. */
#define SCOPE_PREFIX "__gamut_spec_"

/* A spec and the parameters of its scope. */
typedef struct Draft {
    WrittenSpec *written;
    const char *parameters;
    const char *prologue; /* directives that restore the macros of the spec's place, or NULL */
    size_t start, end;    /* of the scope, in the appendix */
} Draft;
typedef VECTOR(Draft) Drafts;

/* The appendix has a copy of `snippet` from byte `start`. */
typedef struct Quotation {
    size_t start;
    Snippet snippet;
} Quotation;

typedef struct Appendix {
    Text text;
    Drafts drafts;
    VECTOR(Quotation) quotations; /* by `start` */
} Appendix;

/* Writes the scopes, the last draft's first. With no drafts the text is empty. */
Appendix appendix_write(Arena *arena, Drafts drafts);

/* The directives between which a clause of `spec` may use `forall`, `NULL` and the like. */
void appendix_define_words(Text *text, const WrittenSpec *spec);
void appendix_undefine_words(Text *text, const WrittenSpec *spec);

/* The draft whose scope holds a byte of the appendix, or NULL. */
const Draft *appendix_draft_at(const Appendix *appendix, size_t offset);

/* Where the user wrote the bytes [start, end) of the appendix, or the nearest thing to them. */
Place appendix_place(const Appendix *appendix, size_t start, size_t end);

#endif
