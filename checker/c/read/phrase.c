#include "c/read/phrase.h"

const char *one_line(Arena *arena, Phrase phrase)
{
    Text text = {.arena = arena};
    for (const Lexeme *at = phrase.first; at < phrase.end; at++) {
        if (at > phrase.first && at[-1].end != at->start)
            text_add(&text, " ");
        text_add_bytes(&text, at->start, (size_t)(at->end - at->start));
    }
    return text_string(&text);
}

const Lexeme *skip_group(const Lexeme *at)
{
    int depth = 0;
    do {
        depth += lexeme_is_one_of(*at, "([{") - lexeme_is_one_of(*at, ")]}");
        at++;
    } while (depth > 0);
    return at;
}

const Lexeme *find_outside_brackets(Phrase phrase, const char *mark)
{
    while (phrase.first < phrase.end && !lexeme_is(*phrase.first, mark))
        phrase.first = skip_group(phrase.first);
    return phrase.first;
}

const Lexeme *last_group(Phrase phrase)
{
    while (skip_group(phrase.first) < phrase.end)
        phrase.first = skip_group(phrase.first);
    return phrase.first;
}

size_t count_arguments(const Lexeme *open)
{
    Phrase rest = {open, skip_group(open) - 1};
    size_t count = 0;
    for (; rest.first < rest.end; count++)
        rest.first = find_outside_brackets((Phrase){rest.first + 1, rest.end}, ",");
    return count;
}
