#include "repair/c/cost.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "c/read/lexer.h"

enum { PER_TOKEN = 2, MOST_FOR_TOKENS = 40, FOR_NEW_NUMBER = 8, FOR_LOST_NAME = 12 };

/* Parentheses and punctuation between arguments and statements come with what they enclose. */
static Lexemes tokens_of(Arena *arena, const char *text)
{
    Lexemes tokens = {0};
    Lexer lexer = {text, text + strlen(text)};
    for (Lexeme token; (token = lexer_next_code(&lexer)).kind != LEXEME_END;)
        if (!lexeme_is_one_of(token, "(),;{}"))
            PUSH(arena, tokens, token);
    return tokens;
}

static bool are_equal(Lexeme a, Lexeme b)
{
    return a.end - a.start == b.end - b.start &&
           !memcmp(a.start, b.start, (size_t)(a.end - a.start));
}

/* Levenshtein's, by one row. */
static size_t edit_distance(Arena *arena, Lexemes old, Lexemes new)
{
    size_t *row = NEW_ARRAY(arena, size_t, new.count + 1);
    for (size_t j = 0; j <= new.count; j++)
        row[j] = j;
    for (size_t i = 0; i < old.count; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < new.count; j++) {
            size_t replaced = diagonal + !are_equal(old.items[i], new.items[j]);
            size_t shifted = 1 + (row[j] < row[j + 1] ? row[j] : row[j + 1]);
            diagonal = row[j + 1];
            row[j + 1] = replaced < shifted ? replaced : shifted;
        }
    }
    return row[new.count];
}

static Wide number_in(Lexeme token)
{
    if (lexeme_is(token, "INT_MAX") || lexeme_is(token, "INT_MIN") ||
        lexeme_is(token, "UINT_MAX") || lexeme_is(token, "gamut_int"))
        return INT_MAX;
    return isdigit((unsigned char)*token.start) ? (Wide)strtoull(token.start, NULL, 0) : -1;
}

/* A number from nowhere: more than 2, not within 1 of any that the old text has, and not one of
 * those that are `known`. */
static bool has_new_number(Lexemes old, Lexemes new, Integers known)
{
    EACH(token, new) {
        bool is_new = number_in(*token) > 2;
        EACH(number, known)
            is_new &= *number != number_in(*token);
        EACH(former, old)
            is_new &= wide_abs(number_in(*former) - number_in(*token)) > 1;
        if (is_new)
            return true;
    }
    return false;
}

static size_t count_names(Lexemes tokens)
{
    size_t count = 0;
    EACH(token, tokens)
        count += token->kind == LEXEME_WORD;
    return count;
}

static size_t count_uses(Lexemes text, Lexemes phrase)
{
    size_t count = 0;
    for (size_t start = 0; start + phrase.count <= text.count; start++) {
        size_t same = 0;
        while (same < phrase.count && are_equal(text.items[start + same], phrase.items[same]))
            same++;
        count += same == phrase.count;
    }
    return count;
}

/* How often the tokens of `phrase` stand in the page's function and in the spec's predicates. */
static size_t count_echoes(const Page *page, const char *phrase)
{
    Lexemes tokens = tokens_of(page->arena, phrase);
    size_t count = count_uses(tokens_of(page->arena, page_text(page, page->root)), tokens);
    for (size_t i = 1; i < page->outline.definitions.count; i++)
        count += count_uses(
            tokens_of(page->arena, page_text(page, page->outline.definitions.items[i])), tokens);
    return count;
}

bool change_conforms(const Page *page, Change change)
{
    enum { FEWEST_TOKENS = 3 };
    const Edit *edit = change.items;
    if (change.count != 1 || edit->start < page->root->start || page->root->end < edit->end)
        return false;
    const Piece *around = piece_at(page->root, edit->start, edit->end);
    if (around->children.count == 0 && around->parent)
        around = around->parent;
    const char *new =
        string_format(page->arena, "%s%s%s", page_slice(page, around->start, edit->start),
                      edit->text, page_slice(page, edit->end, around->end));
    return piece_is_expression(around) && tokens_of(page->arena, new).count >= FEWEST_TOKENS &&
           count_echoes(page, page_text(page, around)) == 1 && count_echoes(page, new) > 0;
}

/* `% 7` for `% KIND_COUNT` is one token too, but it no longer follows the enum. */
unsigned change_cost(const Page *page, Change change)
{
    size_t tokens = 0;
    bool invents = false, loses_name = false;
    EACH(edit, change) {
        if (string_starts_with(edit->text, "#include"))
            continue;
        Lexemes old = tokens_of(page->arena, page_slice(page, edit->start, edit->end));
        Lexemes new = tokens_of(page->arena, edit->text);
        tokens += edit_distance(page->arena, old, new);
        invents |= has_new_number(old, new, page->spec_numbers);
        loses_name |=
            has_new_number(old, new, (Integers){0}) && count_names(new) < count_names(old);
    }
    size_t cost = PER_TOKEN * tokens < MOST_FOR_TOKENS ? PER_TOKEN * tokens : MOST_FOR_TOKENS;
    return (unsigned)cost + FOR_NEW_NUMBER * invents + FOR_LOST_NAME * loses_name;
}
