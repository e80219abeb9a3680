#include "system/quote.h"

#include <ctype.h>
#include <string.h>

const char *quote_word(Arena *arena, const char *word)
{
    Text quoted = {.arena = arena};
    bool is_plain = *word != '\0';
    for (const char *at = word; *at; at++) {
        is_plain &= isalnum((unsigned char)*at) || strchr("+,-./:=@_", *at);
        text_format(&quoted, *at == '\'' ? "'\\%c'" : "%c", *at);
    }
    return is_plain ? word : string_format(arena, "'%s'", text_string(&quoted));
}

const char *quote_words(Arena *arena, Strings words)
{
    Strings quoted = VECTOR_COPY(arena, words);
    EACH(word, quoted)
        *word = quote_word(arena, *word);
    return string_join(arena, quoted, " ");
}

static bool escapes(char quote, char next)
{
    return next && (!quote || (quote == '"' && strchr("\"\\$`", next)));
}

static const char *read_word(const char *at, Text *word)
{
    for (char quote = '\0'; *at && (quote || !isspace((unsigned char)*at)); at++) {
        if (*at == quote)
            quote = '\0';
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else if (*at == '\\' && escapes(quote, at[1]))
            text_add_bytes(word, ++at, 1);
        else
            text_add_bytes(word, at, 1);
    }
    return at;
}

Strings split_words(Arena *arena, const char *line)
{
    Strings words = {0};
    while (*(line += strspn(line, " \t\r\n\v\f"))) {
        Text word = {.arena = arena};
        line = read_word(line, &word);
        PUSH(arena, words, text_string(&word));
    }
    return words;
}
