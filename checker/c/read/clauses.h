/* The clauses of a spec comment, as text. Nothing here knows C's types. */
#ifndef GAMUT_C_READ_CLAUSES_H
#define GAMUT_C_READ_CLAUSES_H

#include "c/clause_kind.h"
#include "c/read/lexer.h"

enum { CLAUSE_TOKEN_LIMIT = 4096, CLAUSE_NESTING_LIMIT = 64, SPEC_CLAUSE_LIMIT = 256 };

/* Text from a comment. `bytes` has the size and the line breaks of the text at `place`, but spaces
 * for the comment's markers. */
typedef struct Snippet {
    Place place;
    const char *bytes;
} Snippet;
typedef VECTOR(Snippet) Snippets;

/* Each snippet has balanced brackets and no directive. */
typedef struct WrittenClause {
    ClauseKind kind;
    Place place;
    const char *text;   /* on one line */
    Snippet expression; /* CLAUSE_YIELDS_NAMED: the whole declaration */
    Snippet extent;     /* of an array; for CLAUSE_GIVEN, the value */
    double share;       /* CLAUSE_OFTEN: in (0, 1] */
    unsigned group;     /* CLAUSE_GIVEN: which `given` of the spec it is part of, from 0 */
} WrittenClause;

typedef struct WrittenField {
    Snippet type, name;
} WrittenField;

typedef struct WrittenSpec {
    Place comment;     /* the whole comment */
    Place place;       /* from the tag to the end of the last clause */
    bool follows_code; /* the comment does not start its line */
    Remark fault;      /* has a message if the spec is malformed; then the rest is partial */

    VECTOR(WrittenClause) clauses; /* those that declare a name come first */
    VECTOR(WrittenField) ignored;
    Snippets components;
    bool is_trusted, ignores_result;

    /* Each of `implies`, `forall` and `exists` that is called with too few arguments to be the
     * spec language's own, and so is the file's. */
    Strings foreign_names;
} WrittenSpec;
typedef VECTOR(WrittenSpec *) WrittenSpecs;

/* Reads the spec in `comment` whose tag starts at `lexer`, and leaves `lexer` after it. */
WrittenSpec *clauses_parse(Arena *arena, Snippet comment, Lexer *lexer);

/* Skips the stars that frame a comment, and returns the lexeme after them. */
Lexeme clauses_next_in_frame(Lexer *lexer);

bool clauses_is_keyword(Lexeme word);

/* Skips `@coverage` or `\coverage` if `first`, which `lexer` has just read, starts one. */
bool clauses_skip_tag(Lexeme first, Lexer *lexer);

#endif
