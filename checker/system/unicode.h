/* Users' text may hold any bytes, and most places where it is shown take only some. */
#ifndef GAMUT_SYSTEM_UNICODE_H
#define GAMUT_SYSTEM_UNICODE_H

#include "base/text.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* The size of the UTF-8 character that starts `string`; 0 if it is ill-formed or the terminator. */
size_t character_size(const char *string);

/* Whether the character that starts `string` is well-formed, and one that neither a terminal nor
 * XML gives a meaning to. A tab is such a character; a line end is not. */
bool character_is_plain(const char *string);

/* The characters in the first `size` bytes. An ill-formed byte counts as one. */
size_t character_count(const char *string, size_t size);

bool is_utf8(const char *string);

/* Well-formed UTF-8, with U+FFFD for each ill-formed byte. */
const char *as_utf8(Arena *arena, const char *string);

/* One line of plain characters, with \xNN for each other byte. */
const char *as_plain_line(Arena *arena, const char *string);

/* Likewise, but line ends stay. */
const char *as_plain_lines(Arena *arena, const char *string);

const char *without_byte_order_mark(const char *string);

#endif
