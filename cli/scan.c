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

/* Past the blanks, spliced line ends and comments within a line. */
static const char *after_space(const char *at)
{
    for (;;) {
        at += strspn(at, BLANKS);
        const char *close = string_starts_with(at, "/*") ? strstr(at + 2, "*/") : NULL;
        if (close)
            at = close + 2;
        else if (string_starts_with(at, "\\\n") || string_starts_with(at, "\\\r\n"))
            at = strchr(at, '\n') + 1;
        else
            return at;
    }
}

static size_t word_size(const char *at)
{
    return strspn(at, LETTERS "0123456789_");
}

static bool is_word(const char *at, const char *word)
{
    return string_starts_with(at, word) && word_size(at) == strlen(word);
}

/* Notes the `"name"` or `<name>` at `at`. False if something else stands there. */
static bool scan_name(Arena *arena, const char *at, bool is_data, Scan *scan)
{
    if (*at != '"' && *at != '<')
        return false;
    size_t length = strcspn(at + 1, *at == '"' ? "\"\n" : ">\n");
    if (length && at[1 + length] && at[1 + length] != '\n')
        PUSH(arena, scan->includes,
             (Include){string_slice(arena, at + 1, length), *at == '"', is_data});
    return true;
}

static const char *before_blanks(const char *text, const char *at)
{
    while (at > text && strchr(BLANKS, at[-1]))
        at--;
    return at;
}

/* The line may start with a comment or a byte order mark, and `#` may be spelled `%:`. */
static bool starts_line(const char *text, const char *at)
{
    at = before_blanks(text, at);
    return at == text || strchr("%/\r\n\xBF", at[-1]);
}

static void scan_directive(Arena *arena, const char *text, const char *hash, Scan *scan)
{
    scan->has_pasting |= hash[1] == '#';
    const char *word = after_space(hash + 1);
    bool is_data = is_word(word, "embed");
    if (!is_data && !is_word(word, "include") && !is_word(word, "include_next") &&
        !is_word(word, "import"))
        return;
    if (scan_name(arena, after_space(word + word_size(word)), is_data, scan) ||
        !starts_line(text, hash))
        return;
    scan->has_computed_include = true;
    scan->has_hidden_lookup |= is_data;
}

/* The name of the macro that the line at `at` defines, or NULL. */
static const char *macro_of_line(const char *text, const char *at)
{
    while (at > text && at[-1] != '\n')
        at--;
    at = after_space(at);
    at = *at == '#' ? after_space(at + 1) : "";
    return is_word(at, "define") ? after_space(at + word_size(at)) : NULL;
}

/*     #if __has_include("a.h")                     names a file
 *     #define HAS(name) __has_include(name)        hides one, as does `#define HAS __has_include`
 *     #ifdef __has_include                         does neither, nor `#define __has_include(x) 0`
 */
static void scan_test(Arena *arena, const char *text, const char *word, Scan *scan)
{
    bool is_data = is_word(word, "__has_embed");
    if (!is_data && !is_word(word, "__has_include") && !is_word(word, "__has_include_next"))
        return;
    const char *macro = macro_of_line(text, word);
    const char *next = after_space(word + word_size(word));
    if (macro == word ||
        (*next == '(' ? scan_name(arena, after_space(next + 1), is_data, scan) : !macro))
        return;
    scan->has_hidden_lookup = scan->has_computed_include = true;
}

Scan scan_c(Arena *arena, const char *bytes, size_t size)
{
    const char *text = as_narrow(arena, bytes, size);
    Scan scan = {.has_spec = has_tag(text, "@", "coverage", MOST_TYPOS) ||
                             has_tag(text, "\\", "coverage", MOST_TYPOS) ||
                             has_tag(text, "@", "covers", 0)};
    for (const char *hash = text; (hash = strchr(hash, '#')); hash++)
        scan_directive(arena, text, hash, &scan);
    for (const char *hash = text; (hash = strstr(hash, "%:")); hash++)
        scan_directive(arena, text, hash + 1, &scan);
    for (const char *word = text; (word = strstr(word, "__has_")); word++)
        scan_test(arena, text, word, &scan);
    return scan;
}

Scan scan_ocaml(Arena *arena, const char *bytes, size_t size)
{
    return (Scan){.has_spec = has_tag(as_narrow(arena, bytes, size), "[@", "assert", MOST_TYPOS)};
}
