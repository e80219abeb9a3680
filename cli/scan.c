#include "cli/scan.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { MOST_TYPOS = 2, LONGEST_TAG = 16 };

/* ASCII in a wide encoding is what is left without the zero bytes. */
static const char *as_narrow(Arena *arena, const char *bytes, size_t size)
{
    if (strlen(bytes) == size)
        return bytes;
    char *narrow = NEW_ARRAY(arena, char, size + 1);
    for (size_t from = 0, to = 0; from < size; from++)
        if (bytes[from])
            narrow[to++] = bytes[from];
    return narrow;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Whether the word at `at` is `tag` in any case, but for `typos` letters. */
static bool is_near(const char *at, const char *tag, size_t typos)
{
    size_t length = strspn(at, LETTERS);
    size_t tag_length = strlen(tag);
    if (length + typos < tag_length || length > tag_length + typos)
        return false;
    size_t row[LONGEST_TAG + 1] = {0};
    for (size_t j = 0; j <= tag_length; j++)
        row[j] = j;
    for (size_t i = 0; i < length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= tag_length; j++) {
            size_t replaced = diagonal + (tolower((unsigned char)at[i]) != tag[j - 1]);
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[tag_length] <= typos;
}

static bool has_tag(const char *text, const char *sign, const char *tag, size_t typos)
{
    for (const char *at = text; (at = strstr(at, sign));) {
        at += strlen(sign);
        at += strspn(at, BLANKS "@");
        if (is_near(at, tag, typos))
            return true;
    }
    return false;
}

static const char *before_blanks(const char *text, const char *at)
{
    while (at > text && strchr(BLANKS, at[-1]))
        at--;
    return at;
}

static bool follows_hash(const char *text, const char *word)
{
    const char *at = before_blanks(text, word);
    if (at == text || at[-1] != '#')
        return false;
    at = before_blanks(text, at - 1);
    return at == text || strchr("\r\n\xBF", at[-1]); /* or the end of a byte order mark */
}

static void scan_include(Arena *arena, const char *text, const char *word, Scan *scan)
{
    const char *at = word + strlen("include");
    at += string_starts_with(at, "_next") ? strlen("_next") : 0;
    at += strspn(at, BLANKS "(");
    if (*at != '"' && *at != '<') {
        scan->has_computed_include |= follows_hash(text, word);
        return;
    }
    size_t length = strcspn(at + 1, *at == '"' ? "\"\n" : ">\n");
    if (length && at[1 + length] && at[1 + length] != '\n')
        PUSH(arena, scan->includes, (Include){string_slice(arena, at + 1, length), *at == '"'});
}

Scan scan_c(Arena *arena, const char *bytes, size_t size)
{
    const char *text = as_narrow(arena, bytes, size);
    Scan scan = {.has_spec = has_tag(text, "@", "coverage", MOST_TYPOS) ||
                             has_tag(text, "\\", "coverage", MOST_TYPOS) ||
                             has_tag(text, "@", "covers", 0)};
    for (const char *word = text; (word = strstr(word, "include")); word++)
        scan_include(arena, text, word, &scan);
    return scan;
}

Scan scan_ocaml(Arena *arena, const char *bytes, size_t size)
{
    return (Scan){.has_spec = has_tag(as_narrow(arena, bytes, size), "[@", "assert", MOST_TYPOS)};
}
