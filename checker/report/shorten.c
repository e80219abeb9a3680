#include "report/shorten.h"

#include <string.h>

enum { LONGEST_LIST = 20, LIST_HEAD = 8, LIST_TAIL = 4, LONGEST_STRING = 80, STRING_HEAD = 48 };
enum { DEEPEST_NESTING = 64 };

/* The length of the literal that starts with the quote at `at`; 1 for a lone quote. */
static size_t literal_length(const char *at)
{
    size_t length = 1;
    while (at[length] && at[length] != at[0])
        length += at[length] == '\\' && at[length + 1] ? 2 : 1;
    return at[length] ? length + 1 : 1;
}

static void add_literal(Text *out, const char *at, size_t length)
{
    if (length <= LONGEST_STRING) {
        text_add_bytes(out, at, length);
        return;
    }
    size_t head = STRING_HEAD;
    const char *escape = memrchr(at + head - 4, '\\', 4);
    if (escape)
        head = (size_t)(escape - at);
    text_add_bytes(out, at, head);
    text_format(out, "...%c", at[0]);
}

/* Each element comes with the separator that follows it. A struct's fields are all kept. */
static void add_list(Text *out, Strings elements)
{
    bool is_long = elements.count > LONGEST_LIST && elements.items[0][0] != '.';
    for (size_t i = 0; i < elements.count; i++) {
        if (!is_long || i < LIST_HEAD || i >= elements.count - LIST_TAIL)
            text_add(out, elements.items[i]);
        else if (i == LIST_HEAD)
            text_format(out, " ... %zu more ...", elements.count - LIST_HEAD - LIST_TAIL);
    }
}

/* Adds all up to the bracket that closes the group, and returns where that is. */
static const char *add_group(Text *out, const char *at, unsigned depth)
{
    Strings elements = {0};
    Text element = {.arena = out->arena};
    while (*at && !(depth && strchr(")]}", *at))) {
        char first = *at;
        size_t length = first == '"' || first == '\'' ? literal_length(at) : 1;
        add_literal(&element, at, length);
        at += length;
        if (strchr("([{", first) && depth == DEEPEST_NESTING) {
            text_add(&element, "...");
            at += strlen(at);
        } else if (strchr("([{", first)) {
            at = add_group(&element, at, depth + 1);
            if (*at)
                text_add_bytes(&element, at++, 1);
        } else if (first == ',' || first == ';') {
            PUSH(out->arena, elements, text_string(&element));
            element = (Text){.arena = out->arena};
        }
    }
    PUSH(out->arena, elements, text_string(&element));
    add_list(out, elements);
    return at;
}

const char *shorten_value(Arena *arena, const char *value)
{
    Text text = {.arena = arena};
    (void)add_group(&text, value, 0);
    return text_string(&text);
}
