/* Keeping a patch free of names that nothing uses. */
#ifndef GAMUT_REPAIR_C_UNUSED_H
#define GAMUT_REPAIR_C_UNUSED_H

#include "repair/c/page.h"

/* How often `word` stands in `text` as a whole word. */
size_t count_word(const char *text, const char *word);

/* Adds edits that remove the variables and helpers whose last use `change` takes out of `removed`.
 * False if one of them cannot go. */
bool remove_unused(const Page *page, const Piece *removed, Change *change);

/* Whether the statement is `(void)name;`. */
bool piece_is_void_cast(const Piece *statement);

/* Adds such a statement for each parameter of the generator that `change` leaves unused, and
 * removes it for each that `change` puts to use. */
void mark_unused_parameters(const Page *page, Change *change);

/* The parameters of the generator that `text` does not name. */
Strings parameters_missing_from(const Page *page, const char *text);

#endif
