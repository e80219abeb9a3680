#include "c/read/nesting.h"

enum {
    BRACKET_LIMIT = 256, /* clang's own */
    STATEMENT_LIMIT = 5000,
    OPERATOR_LIMIT = 2500,
    EXPRESSION_LIMIT = 50000,
};

/* What is unfinished at one level of brackets, with all that is unfinished outside it. */
typedef struct Depth {
    size_t statements;
    size_t operators; /* those that group to the right */
    size_t marks;     /* any punctuation in the expression */
} Depth;

typedef struct Gauge {
    Depth levels[BRACKET_LIMIT + 2];
    size_t level;    /* from 1 */
    size_t prefixes; /* the operators in a row */
} Gauge;

static bool opens_statement(Lexeme word)
{
    return lexeme_is(word, "if") || lexeme_is(word, "for") || lexeme_is(word, "while") ||
           lexeme_is(word, "do") || lexeme_is(word, "switch");
}

/* `?`, an assignment, or a cast of a cast. */
static bool groups_right(Lexeme mark, Lexeme next)
{
    bool is_comparison =
        mark.end - mark.start == 2 &&
        lexeme_is_one_of((Lexeme){.start = mark.start, .end = mark.end - 1}, "=!<>");
    return lexeme_is(mark, "?") || (mark.end[-1] == '=' && !is_comparison) ||
           (lexeme_is(mark, ")") && lexeme_is(next, "("));
}

static void pass_punctuation(Gauge *gauge, Lexeme mark, Lexeme next)
{
    if (lexeme_is_one_of(mark, ")]}") && gauge->level > 1)
        gauge->level--;
    Depth *depth = &gauge->levels[gauge->level];
    if (lexeme_is_one_of(mark, ";},#")) {
        size_t statements = depth->statements;
        *depth = depth[-1];
        if (lexeme_is(mark, ",") || lexeme_is(next, "else"))
            depth->statements = statements;
    } else if (lexeme_is_one_of(mark, "([{")) {
        gauge->levels[++gauge->level] = *depth;
    } else {
        depth->operators += groups_right(mark, next);
        depth->marks++;
    }
}

static const char *passed_limit(Arena *arena, const Gauge *gauge)
{
    const Depth *depth = &gauge->levels[gauge->level];
    if (depth->statements > STATEMENT_LIMIT)
        return string_format(arena, "statements nest at most %d deep, also through `else if`",
                             STATEMENT_LIMIT);
    if (depth->operators + gauge->prefixes > OPERATOR_LIMIT)
        return string_format(arena, "operators nest at most %d deep", OPERATOR_LIMIT);
    if (depth->marks > EXPRESSION_LIMIT)
        return string_format(arena, "an expression has at most %d operators", EXPRESSION_LIMIT);
    return NULL;
}

Remark nesting_check(Arena *arena, const char *file, SourceFile source)
{
    Gauge gauge = {.level = 1};
    Lexer lexer = {source.bytes, source.bytes + source.size};
    Lexeme next = lexer_next_code(&lexer);
    while (next.kind != LEXEME_END && gauge.level <= BRACKET_LIMIT) {
        Lexeme lexeme = next;
        next = lexer_next_code(&lexer);
        bool is_mark = lexeme.kind == LEXEME_PUNCTUATION;
        bool is_prefix =
            is_mark ? !lexeme_is_one_of(lexeme, "()[]{};,") : lexeme_is(lexeme, "sizeof");
        gauge.prefixes = is_prefix ? gauge.prefixes + 1 : 0;
        if (is_mark)
            pass_punctuation(&gauge, lexeme, next);
        else
            gauge.levels[gauge.level].statements += opens_statement(lexeme);

        const char *message = passed_limit(arena, &gauge);
        if (message)
            return (Remark){place_within((Place){.file = file, .line = 1, .column = 1},
                                         source.bytes, (size_t)(lexeme.start - source.bytes), 1),
                            message};
    }
    return (Remark){0};
}
