/* The functions of a file, and which of them reach a draw. */
#ifndef GAMUT_SUGGEST_SURVEY_H
#define GAMUT_SUGGEST_SURVEY_H

#include "c/cursors.h"
#include "c/draws.h"
#include "c/syntax.h"
#include "system/table.h"

/* A function or a global variable that the user's text defines. */
typedef struct Definition {
    CXCursor cursor;
    const char *name;
    Cursors references;     /* to other functions and globals */
    bool is_source;         /* a project's own pseudo-random function */
    bool has_inline_source; /* a generator with a PRNG's arithmetic in its own body */
    bool reaches_draw;      /* which a source does */
} Definition;

typedef struct FileSurvey {
    Arena *arena;
    Syntax *syntax;
    Strings foreign; /* the generators and sources of other files */
    VECTOR(Definition *) definitions;
    Table by_name;
    Cursors functions; /* each declaration in the user's text */
} FileSurvey;

FileSurvey *survey_file(Arena *arena, Syntax *syntax, Strings foreign);

/* Whether a function that the file does not define is known or named to be random. */
bool survey_is_foreign_draw(const FileSurvey *survey, CXCursor function);

bool is_seed(Arena *arena, CXCursor parameter);

/* The expression without its parentheses and implicit conversions. */
CXCursor cursor_bare(Arena *arena, CXCursor expression);

/* The text of a cursor as the user wrote it; empty if it has none of its own. */
const char *cursor_text(Arena *arena, CXCursor cursor);

#endif
