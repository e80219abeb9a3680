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
    bool declares; /* at the outermost level */
} Lines;

void lines_add(const Page *page, Lines *lines, const char *statement);
void lines_declare(const Page *page, Lines *lines, const char *type, const char *name,
                   const char *value);
void lines_append(const Page *page, Lines *lines, Lines more);

/* `if (condition) body`, or `else body` if there is no condition. With `is_else`, it continues the
 * `if` that `lines` ends with. `is_braced` asks for braces even around one statement. */
void lines_add_if(const Page *page, Lines *lines, const char *condition, Lines body, bool is_else,
                  bool is_braced);

/* `keyword (head) body`. */
void lines_add_loop(const Page *page, Lines *lines, const char *keyword, const char *head,
                    Lines body);

/* The text of the lines, for a place that already has `indent` before it. No line end follows. */
const char *lines_text(const Page *page, Lines lines, const char *indent);

/* Puts `lines` in place of a statement, with braces if they need them there. */
void replace_statement(const Page *page, const Piece *statement, Lines lines, Change *change);

/* Puts `lines` before a statement, likewise. */
void insert_before(const Page *page, const Piece *statement, Lines lines, Change *change);

/* Puts `lines` after a statement of a block, and after any comment that ends its line. */
void insert_after(const Page *page, const Piece *statement, Lines lines, Change *change);

#endif
