#include "cli/words.h"

#include <ctype.h>
#include <string.h>

#include "c/read/lexer.h"
#include "system/digest.h"

/* Most words of a file are repeats, so this leaves over 16 bits for each distinct one. */
enum { TEXT_PER_FILTER_BYTE = 12, LEAST_FILTER = 16, PROBES = 4 };

static bool is_in_word(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_' || byte == '$' ||
           (unsigned char)byte >= 0x80;
}

static size_t probed_bit(Digest digest, unsigned probe, size_t size)
{
    return (digest.low + probe * digest.high) % (size * 8);
}

WordFilter words_filter(Arena *arena, SourceFile text)
{
    size_t size = LEAST_FILTER + text.size / TEXT_PER_FILTER_BYTE;
    unsigned char *bits = NEW_ARRAY(arena, unsigned char, size);
    for (size_t start = 0, end = 0; start < text.size; start = ++end) {
        while (end < text.size && is_in_word(text.bytes[end]))
            end++;
        if (end == start)
            continue;
        Digest digest = digest_of(text.bytes + start, end - start);
        for (unsigned probe = 0; probe < PROBES; probe++) {
            size_t bit = probed_bit(digest, probe, size);
            bits[bit / 8] |= (unsigned char)(1 << bit % 8);
        }
    }
    return (WordFilter){(const char *)bits, size};
}

bool words_may_hold(WordFilter filter, const char *word)
{
    Digest digest = digest_of(word, strlen(word));
    for (unsigned probe = 0; probe < PROBES; probe++) {
        size_t bit = probed_bit(digest, probe, filter.size);
        if (!((unsigned char)filter.bits[bit / 8] >> bit % 8 & 1))
            return false;
    }
    return true;
}

bool words_hold(SourceFile text, const char *word)
{
    size_t size = strlen(word);
    const char *end = text.bytes + text.size;
    for (const char *at = text.bytes; size && (at = memmem(at, (size_t)(end - at), word, size));
         at++)
        if ((at == text.bytes || !is_in_word(at[-1])) &&
            (at + size == end || !is_in_word(at[size])))
            return true;
    return false;
}

Strings words_declared(Arena *arena, SourceFile text)
{
    Strings names = {0};
    Lexer lexer = {text.bytes, text.bytes + text.size};
    unsigned braces = 0;
    bool is_static = false;
    Lexeme previous = {0};
    for (Lexeme next; (next = lexer_next_code(&lexer)).kind != LEXEME_END; previous = next) {
        bool ends_name = lexeme_is_one_of(next, "(=;,[") ||
                         (lexeme_is(next, ")") && previous.kind == LEXEME_WORD &&
                          previous.start > text.bytes && previous.start[-1] == '*');
        if (!braces && !is_static && previous.kind == LEXEME_WORD && ends_name)
            PUSH(arena, names, lexeme_spelling(arena, previous));
        /* The one of `extern "C" {` opens no scope, and one that starts a line closes them all. */
        braces += lexeme_is(next, "{") && previous.kind != LEXEME_LITERAL;
        if (lexeme_is(next, "}") && braces)
            braces = next.start[-1] == '\n' ? 0 : braces - 1;
        is_static = lexeme_is(next, "static") || (is_static && !lexeme_is_one_of(next, ";{#"));
    }
    return names;
}
