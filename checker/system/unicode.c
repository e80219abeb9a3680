#include "system/unicode.h"

#include <stdint.h>
#include <string.h>

static size_t decode(const char *string, uint32_t *point)
{
    static const uint32_t least[] = {0, 1, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)string;
    size_t size = bytes[0] < 0x80 ? 1 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    if ((bytes[0] & 0xC0) == 0x80 || bytes[0] > 0xF4)
        return 0;
    *point = size == 1 ? bytes[0] : bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *point = *point << 6 | (bytes[i] & 0x3FU);
    }
    bool is_surrogate = *point >= 0xD800 && *point <= 0xDFFF;
    return *point < least[size] || *point > 0x10FFFF || is_surrogate ? 0 : size;
}

size_t character_size(const char *string)
{
    uint32_t point = 0;
    return decode(string, &point);
}

bool character_is_plain(const char *string)
{
    uint32_t point = 0;
    if (!decode(string, &point))
        return false;
    bool is_control = (point < 0x20 && point != '\t') || (point >= 0x7F && point < 0xA0);
    bool reorders = (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
    return !is_control && !reorders && point != 0xFFFE && point != 0xFFFF;
}

size_t character_count(const char *string, size_t size)
{
    size_t count = 0;
    for (size_t at = 0; at < size && string[at]; count++) {
        size_t step = character_size(string + at);
        at += step ? step : 1;
    }
    return count;
}

bool is_utf8(const char *string)
{
    while (character_size(string))
        string += character_size(string);
    return !*string;
}

const char *as_utf8(Arena *arena, const char *string)
{
    if (is_utf8(string))
        return string;
    Text text = {.arena = arena};
    while (*string) {
        size_t size = character_size(string);
        if (size)
            text_add_bytes(&text, string, size);
        else
            text_add(&text, "\xEF\xBF\xBD");
        string += size ? size : 1;
    }
    return text_string(&text);
}

static const char *as_plain(Arena *arena, const char *string, bool keeps_line_ends)
{
    Text text = {.arena = arena};
    while (*string) {
        if (keeps_line_ends && string_starts_with(string, "\r\n"))
            string++;
        if (character_is_plain(string) || (keeps_line_ends && *string == '\n')) {
            text_add_bytes(&text, string, character_size(string));
            string += character_size(string);
        } else {
            text_format(&text, "\\x%02x", (unsigned char)*string++);
        }
    }
    return text_string(&text);
}

const char *as_plain_line(Arena *arena, const char *string)
{
    return as_plain(arena, string, false);
}

const char *as_plain_lines(Arena *arena, const char *string)
{
    return as_plain(arena, string, true);
}

const char *without_byte_order_mark(const char *string)
{
    return string_starts_with(string, BYTE_ORDER_MARK) ? string + strlen(BYTE_ORDER_MARK) : string;
}
