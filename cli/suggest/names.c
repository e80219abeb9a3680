#include "suggest/names.h"

#include <ctype.h>
#include <string.h>

bool word_is_among(const char *word, const char *words)
{
    size_t size = strlen(word);
    for (const char *at = words; size && (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (!at[size] || at[size] == ' '))
            return true;
    return false;
}

Strings name_words(Arena *arena, const char *name)
{
    Strings words = {0};
    for (const unsigned char *at = (const unsigned char *)name; *at;) {
        size_t size = 0;
        while (isalpha(at[size]) && !(size && isupper(at[size]) && islower(at[size - 1])))
            size++;
        char *word = string_slice(arena, (const char *)at, size);
        for (size_t i = 0; i < size; i++)
            word[i] = (char)tolower(at[i]);
        if (size)
            PUSH(arena, words, word);
        at += size ? size : 1;
    }
    return words;
}

bool name_has(Arena *arena, const char *name, const char *words)
{
    Strings own = name_words(arena, name);
    EACH(word, own)
        if (word_is_among(*word, words))
            return true;
    return false;
}

bool name_ends_in(Arena *arena, const char *name, const char *words)
{
    Strings own = name_words(arena, name);
    return own.count && word_is_among(own.items[own.count - 1], words);
}

bool name_tells_of_chance(Arena *arena, const char *name)
{
    if (name_has(arena, name,
                 "seed reseed srand srandom init new free destroy create access set add"))
        return false;
    Strings words = name_words(arena, name);
    EACH(word, words)
        if (string_starts_with(*word, "rand") || string_ends_with(*word, "random") ||
            (string_ends_with(*word, "rand") && !word_is_among(*word, "operand brand strand")) ||
            word_is_among(*word, "rng prng rnd"))
            return true;
    return false;
}

bool name_tells_of_making(Arena *arena, const char *name)
{
    return name_has(arena, name,
                    "gen generate generator make fill arbitrary any pick choose shuffle permute "
                    "simulate mutate") ||
           name_tells_of_chance(arena, name);
}

bool name_tells_of_size(Arena *arena, const char *name)
{
    return name_has(arena, name,
                    "n len length size sz count cnt num nb nbytes bytes nelem nelems nmemb numels "
                    "nitems") ||
           string_ends_with(name, "len") || string_ends_with(name, "size");
}

bool is_sentinel(Arena *arena, const char *enumerator)
{
    return name_has(arena, enumerator,
                    "invalid unknown undefined undef reserved unused none illegal bad error "
                    "unspecified unspec unset sentinel num nr force") ||
           name_ends_in(arena, enumerator,
                        "count max last end total size limit min first types kinds") ||
           string_starts_with(enumerator, "N_") || string_starts_with(enumerator, "MAX_") ||
           *enumerator == '_';
}
