/* A generator's file as text to be edited: its pieces, its layout and its habits. */
#ifndef GAMUT_REPAIR_C_PAGE_H
#define GAMUT_REPAIR_C_PAGE_H

#include "base/text.h"
#include "c/outline/outline.h"
#include "repair/dialect.h"

typedef struct Style {
    const char *line_end;
    const char *indent; /* one level */
    const char *gap;    /* between `if` and its parenthesis */
    bool brace_on_own_line;
    bool always_braces;
    size_t width;
} Style;

typedef struct Page {
    Arena *arena;
    Unit *unit;
    const Spec *spec;
    const SourceFile *file;
    Outline outline;
    Style style;
} Page;

/* False if a macro makes the generator's definition. */
bool page_open(Page *page, Unit *unit, const Spec *spec);

const char *page_slice(const Page *page, size_t start, size_t end);
const char *page_text(const Page *page, const Piece *piece);
bool page_is_hole(const Page *page, const Piece *piece);
size_t page_line_start(const Page *page, size_t offset);

/* The white space that starts the line of `offset`. */
const char *page_indent(const Page *page, size_t offset);

/* The first offset from `offset` on that is neither white space nor in a comment. */
size_t page_skip_blank(const Page *page, size_t offset);

/* The offset after the last byte before `offset` that is not white space. */
size_t page_trim_back(const Page *page, size_t offset);

/* Where a statement ends, its semicolon included. */
size_t page_statement_end(const Page *page, const Piece *statement);

/* Adds an edit that includes a standard header, unless the file does so itself. */
void page_include(const Page *page, const char *header, Change *change);

/* `type name`, with no space after a star. */
const char *c_declaration(Arena *arena, const char *type, const char *name);

Piece *piece_child(const Piece *piece, size_t index);
Piece *piece_last_child(const Piece *piece);
size_t piece_index(const Piece *piece);
bool piece_is_expression(const Piece *piece);
bool piece_is_operator(const Piece *piece, const char *symbol);
bool piece_is_statement(const Piece *piece);

/* The function or table that `piece` is inside. */
Piece *piece_function(const Piece *piece);

/* The statement that `piece` is or is in, or NULL. */
Piece *piece_statement(Piece *piece);

/* Whether each run of its statement evaluates the expression, and just once. */
bool piece_is_always_run(const Piece *piece);

/* The name of the parameter, member or variable that takes the expression's value, or "value". */
const char *piece_receiver(const Page *page, const Piece *piece);

/* `root` and all the pieces in it, parents first. */
Pieces piece_all(Arena *arena, Piece *root);

/* The smallest piece of `root` that holds the bytes [start, end). */
Piece *piece_at(Piece *root, size_t start, size_t end);

#endif
