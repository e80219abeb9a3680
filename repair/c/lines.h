/* New statements, laid out in the file's style. */
#ifndef GAMUT_REPAIR_C_LINES_H
#define GAMUT_REPAIR_C_LINES_H

#include "repair/c/page.h"

typedef struct Line {
    unsigned depth;
    const char *text;
} Line;

typedef struct Lines {
    VECTOR(Line) lines;
    unsigned statements; /* at the outermost level */
    bool declares;       /* one of those is a declaration */
} Lines;

void lines_add(const Page *page, Lines *lines, const char *statement);
void lines_declare(const Page *page, Lines *lines, const char *type, const char *name,
                   const char *value);
void lines_append(const Page *page, Lines *lines, Lines more);

/* `if (condition) body`, or `else body` if there is no condition. With `is_else`, it continues the
 * `if` that `lines` ends with. `is_braced` asks for braces even around one statement. */
void lines_add_if(const Page *page, Lines *lines, const char *condition, Lines body, bool is_else,
                  bool is_braced);

/* The text of the lines, for a place that already has `indent` before it. No line end follows. */
const char *lines_text(const Page *page, Lines lines, const char *indent);

/* Puts `lines` in place of a statement, with braces if they need them there. */
void replace_statement(const Page *page, const Piece *statement, Lines lines, Change *change);

/* Puts `lines` before a statement, likewise. */
void insert_before(const Page *page, const Piece *statement, Lines lines, Change *change);

#endif
