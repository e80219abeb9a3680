#include "base/text.h"

#include <stdio.h>
#include <string.h>

/* Makes room for `size` more bytes and a terminator, and returns where they go. */
static char *reserve(Text *text, size_t size)
{
    if (!text->bytes || text->size + size >= text->capacity) {
        text->capacity = 2 * (text->size + size) + 16;
        char *grown = NEW_ARRAY(text->arena, char, text->capacity);
        text->bytes = text->bytes ? memcpy(grown, text->bytes, text->size) : grown;
    }
    return text->bytes + text->size;
}

void text_add_bytes(Text *text, const char *bytes, size_t size)
{
    char *end = reserve(text, size);
    if (size)
        memcpy(end, bytes, size);
    end[size] = '\0';
    text->size += size;
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_vformat(Text *text, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int size = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (size <= 0)
        return;
    (void)vsnprintf(reserve(text, (size_t)size), (size_t)size + 1, format, arguments);
    text->size += (size_t)size;
}

void text_format(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text)
{
    return text->bytes ? text->bytes : "";
}

char *string_slice(Arena *arena, const char *bytes, size_t size)
{
    char *string = NEW_ARRAY(arena, char, size + 1);
    return size ? memcpy(string, bytes, size) : string;
}

char *string_copy(Arena *arena, const char *string)
{
    return string_slice(arena, string, strlen(string));
}

const char *string_format(Arena *arena, const char *format, ...)
{
    Text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

const char *string_join(Arena *arena, Strings strings, const char *separator)
{
    Text text = {.arena = arena};
    for (size_t i = 0; i < strings.count; i++)
        text_format(&text, "%s%s", i ? separator : "", strings.items[i]);
    return text_string(&text);
}

bool string_equal(const char *a, const char *b)
{
    return a == b || (a && b && strcmp(a, b) == 0);
}

bool string_starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool string_ends_with(const char *string, const char *suffix)
{
    size_t size = strlen(string), suffix_size = strlen(suffix);
    return size >= suffix_size && strcmp(string + size - suffix_size, suffix) == 0;
}

bool strings_contain(Strings strings, const char *string)
{
    EACH(item, strings)
        if (string_equal(*item, string))
            return true;
    return false;
}
