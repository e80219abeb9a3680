/* Strings built in an arena. A Text starts as `{.arena = arena}` and may hold any bytes. */
#ifndef GAMUT_BASE_TEXT_H
#define GAMUT_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>

#include "base/vector.h"

#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))

typedef struct Text {
    Arena *arena;
    char *bytes;
    size_t size, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t size);
PRINTF_LIKE(2) void text_format(Text *text, const char *format, ...);
void text_vformat(Text *text, const char *format, va_list arguments);

/* The bytes so far, NUL-terminated. */
const char *text_string(const Text *text);

char *string_copy(Arena *arena, const char *string);
char *string_slice(Arena *arena, const char *bytes, size_t size);
PRINTF_LIKE(2) const char *string_format(Arena *arena, const char *format, ...);
const char *string_join(Arena *arena, Strings strings, const char *separator);
bool string_equal(const char *a, const char *b);
bool string_starts_with(const char *string, const char *prefix);
bool string_ends_with(const char *string, const char *suffix);
bool strings_contain(Strings strings, const char *string);

#endif
