/* A generator's file as text to be edited: its pieces, its layout and its habits. */
#ifndef GAMUT_REPAIR_C_PAGE_H
#define GAMUT_REPAIR_C_PAGE_H

#include "base/text.h"
#include "repair/c/piece.h"
#include "repair/dialect.h"

typedef struct Style {
    const char *line_end;
    const char *indent; /* one level */
    const char *gap;    /* between `if` and its parenthesis */
    bool brace_on_own_line;
    bool always_braces;
    size_t width;
} Style;

/* A function that the lowering or the executor has taken for a draw. */
typedef struct DrawFunction {
    const char *name;
    unsigned bits; /* if it gives any number of so many bits, and otherwise 0 */
} DrawFunction;

typedef struct Page {
    Arena *arena;
    Unit *unit;
    const Spec *spec;
    Outline outline;
    VECTOR(DrawFunction) draws;
    Pieces *signatures;    /* those that have been looked up */
    Integers spec_numbers; /* those that the spec and its predicates spell out */
    Strings drawing;       /* the generators, helpers and macros that draw */

    /* The rest is about the definition that is being edited: the generator, or a helper. */
    Piece *root;
    const SourceFile *file;
    const char *line_break; /* the byte that ends each line */
    Style style;
} Page;

/* False if a macro makes the generator's definition. */
bool page_open(Page *page, Unit *unit, const Spec *spec);

/* The same page, turned to one of the outline's helpers. */
const Page *page_at(const Page *page, Piece *root);

/* The function with this name, with its parameters only, or NULL. */
const Piece *page_signature(const Page *page, const char *name);

/* The helper with this name, or NULL. */
Piece *page_helper(const Page *page, const char *name);

/* All the pieces of the generator and of its helpers, in any file, parents first. */
Pieces page_pieces(const Page *page);

const char *page_slice(const Page *page, size_t start, size_t end);
const char *page_text(const Page *page, const Piece *piece);
const char *page_spec_text(const Page *page);
bool page_mentions(const Page *page, const char *text);
bool page_is_hole(const Page *page, const Piece *piece);
bool is_truth_word(const Page *page, const Piece *piece); /* `true` or `false` */
size_t page_line_start(const Page *page, size_t offset);

/* The white space that starts the line of `offset`. */
const char *page_indent(const Page *page, size_t offset);

/* The first offset from `offset` on that is neither white space nor in a comment. */
size_t page_skip_blank(const Page *page, size_t offset);

/* The offset after the last byte before `offset` that is not white space. */
size_t page_trim_back(const Page *page, size_t offset);

/* Where a statement ends, its semicolon included. */
size_t page_statement_end(const Page *page, const Piece *statement);

/* The end of the comments that fill the rest of the line, or else `offset`. */
size_t page_after_remarks(const Page *page, size_t offset);

/* An edit that takes out a statement or a definition, with the white space before it. */
Edit page_removal(const Page *page, const Piece *statement);

/* Adds an edit that includes a standard header, unless the file does so itself. */
void page_include(const Page *page, const char *header, Change *change);

/* `type name`, with no space after a star. */
const char *c_declaration(Arena *arena, const char *type, const char *name);

/* `word` as a string literal. */
const char *c_string(Arena *arena, const char *word);

/* The name of the parameter, member or variable that takes the expression's value, or "value". */
const char *piece_receiver(const Page *page, const Piece *piece);

#endif
