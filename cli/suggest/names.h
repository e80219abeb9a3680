/* What an identifier says about its bearer. Its words are parted by `_`, digits and camelCase, and
 * compared without regard to case. Each `words` is a list with spaces between. */
#ifndef GAMUT_SUGGEST_NAMES_H
#define GAMUT_SUGGEST_NAMES_H

#include "base/text.h"

bool word_is_among(const char *word, const char *words);
Strings name_words(Arena *arena, const char *name);
bool name_has(Arena *arena, const char *name, const char *words);
bool name_ends_in(Arena *arena, const char *name, const char *words);

/* `rand_u32`, `prngNext`, `randombytes`, but not `operand` or `rng_seed`. */
bool name_tells_of_chance(Arena *arena, const char *name);

/* `random_packet`, `gen_tree`, `fill_buffer` */
bool name_tells_of_making(Arena *arena, const char *name);

/* `len`, `n`, `num_items` */
bool name_tells_of_size(Arena *arena, const char *name);

/* `KIND_COUNT`, `STATE_INVALID` */
bool is_sentinel(Arena *arena, const char *enumerator);

#endif
