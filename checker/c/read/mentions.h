/* What a C text may do with a name, as far as its tokens tell. */
#ifndef GAMUT_C_READ_MENTIONS_H
#define GAMUT_C_READ_MENTIONS_H

#include "c/read/lexer.h"

typedef enum Mention {
    MENTION_NONE, /* or only a declaration */
    MENTION_USE,
    MENTION_DEFINITION,
} Mention;

/* The most that the text may do with `name`. */
Mention mention_in(SourceFile source, const char *name);

/* Whether a macro of the text may paste `name` together, as `type##_random` may `int_random`. */
bool mention_by_pasting(SourceFile source, const char *name);

/* Whether a macro that is used outside any function is given `name`, or a part of it. */
bool mention_as_macro_argument(SourceFile source, const char *name);

#endif
