/* The text of an OCaml file, and edits to it that keep its line ends and its indentation. */
#ifndef GAMUT_REPAIR_OCAML_PAGE_H
#define GAMUT_REPAIR_OCAML_PAGE_H

#include "repair/dialect.h"

typedef struct MlPage {
    Arena *arena;
    const char *bytes;
    size_t size;
    const char *line_end; /* as at the generator */
    const char *step;     /* one level of indentation */
    Change *change;
} MlPage;

/* The page of the unit's own file, with the habits that it shows in `place`. */
MlPage ml_page_new(const Unit *unit, Place place, Change *change);

/* Edits must come in the order of the text. One that touches the last is joined to it. */
void ml_edit(MlPage *page, size_t start, size_t end, const char *text);

size_t ml_line_start(const MlPage *page, size_t at);
size_t ml_line_size(const MlPage *page, size_t at);
const char *ml_indentation(const MlPage *page, size_t at);
bool ml_is_one_line(const MlPage *page, size_t start, size_t end);

/* Where `word` starts if only blanks lie between it and `at`, or else `at`. */
size_t ml_word_before(const MlPage *page, size_t at, const char *word);

/* Makes the text at `at` start a line, with `indentation` unless it starts one already. Returns the
 * indentation that it then has. */
const char *ml_break_before(MlPage *page, size_t at, const char *indentation);

#endif
