#include "ocaml/read/parser.h"

#include <string.h>

/* The constructs outside the subset, by the tokens that give them away. */
static const struct {
    const char *words, *construct;
} refusals[] = {
    {"for while", "a loop"},
    {"try exception", "exception handling"},
    {"module functor struct sig open include", "the module system"},
    {"class object new method #", "an object"},
    {"lazy", "`lazy`"},
    {"external", "`external`"},
    {"mutable <- := !", "mutable state"},
    {"[|", "an array"},
    {"[% %", "an extension node"},
    {"`", "a polymorphic variant"},
    {"~ ?", "a labelled argument"},
    {":>", "a coercion"},
    {"..", "an open type or a range of characters"},
    {"private constraint nonrec type", "this form of type"},
};

const MlToken *ml_peek(const MlParser *parser, size_t ahead)
{
    return ahead < (size_t)(parser->limit - parser->next) ? parser->next + ahead : &parser->end;
}

bool ml_at(const MlParser *parser, const char *words)
{
    return ml_token_is(ml_peek(parser, 0), words);
}

bool ml_at_kind(const MlParser *parser, MlTokenKind kind)
{
    return ml_peek(parser, 0)->kind == kind;
}

MlName ml_take(MlParser *parser)
{
    const MlToken *token = ml_peek(parser, 0);
    if (token->kind != ML_TOKEN_END) {
        parser->last = token->place;
        parser->next++;
    }
    return (MlName){token->text, token->place};
}

bool ml_accept(MlParser *parser, const char *words)
{
    if (!ml_at(parser, words))
        return false;
    ml_take(parser);
    return true;
}

void ml_expect(MlParser *parser, const char *word)
{
    if (!ml_accept(parser, word))
        ml_unexpected(parser, string_format(parser->arena, "`%s`", word));
}

MlName ml_expect_kind(MlParser *parser, MlTokenKind kind, const char *expected)
{
    if (!ml_at_kind(parser, kind))
        ml_unexpected(parser, expected);
    return ml_take(parser);
}

void ml_skip_attributes(MlParser *parser)
{
    while (ml_at_kind(parser, ML_TOKEN_ATTRIBUTE) || ml_at_kind(parser, ML_TOKEN_ITEM_ATTRIBUTE)) {
        PUSH(parser->arena, parser->attributes, ml_take(parser));
        for (int depth = 1; depth > 0; ml_take(parser)) {
            if (ml_at_kind(parser, ML_TOKEN_END))
                ml_unexpected(parser, "`]`");
            depth += ml_token_nesting(ml_peek(parser, 0));
        }
    }
}

Place ml_since(const MlParser *parser, Place start)
{
    if (parser->last.end > start.end)
        start.end = parser->last.end;
    return start;
}

static const char *refused_construct(const MlParser *parser)
{
    const MlToken *token = ml_peek(parser, 0);
    if (token->kind == ML_TOKEN_STRING)
        return "a string";
    if (token->kind == ML_TOKEN_CHARACTER)
        return "a character";
    if (token->kind == ML_TOKEN_UPPER && ml_token_is(ml_peek(parser, 1), "."))
        return string_format(parser->arena, "the module `%s`", token->text);
    if (token->kind == ML_TOKEN_OPERATOR && strchr("~?!", token->text[0]) &&
        !ml_token_is(token, "! !="))
        return string_format(parser->arena, "the prefix `%.40s`", token->text);
    for (size_t i = 0; i < COUNT_OF(refusals); i++)
        if (ml_token_is(token, refusals[i].words))
            return refusals[i].construct;
    return NULL;
}

void ml_unexpected(MlParser *parser, const char *expected)
{
    const MlToken *token = ml_peek(parser, 0);
    const char *construct = refused_construct(parser);
    if (construct)
        ml_unsupported(parser->context, token->place, "%s", construct);
    if (parser->limit->kind == ML_TOKEN_END && token->kind == ML_TOKEN_END)
        ml_invalid(parser->context, parser->last, "expected %s before the end of the file",
                   expected);
    bool is_attribute = token->kind == ML_TOKEN_ATTRIBUTE || token->kind == ML_TOKEN_ITEM_ATTRIBUTE;
    ml_invalid(parser->context, token->place, "expected %s before `%s%.40s`", expected,
               is_attribute ? "[@" : "", token->text);
}

void ml_deepen(MlParser *parser, Place place, unsigned *depth, unsigned part)
{
    if (part >= ML_MAX_NESTING)
        ml_too_deep(parser->context, place);
    if (*depth <= part)
        *depth = part + 1;
}

bool ml_at_value_name(const MlParser *parser)
{
    return ml_at_kind(parser, ML_TOKEN_LOWER) ||
           (ml_at(parser, "(") && ml_peek(parser, 1)->kind == ML_TOKEN_OPERATOR &&
            ml_token_is(ml_peek(parser, 2), ")"));
}

/* value-name ::= lower | ( operator ) */
MlName ml_parse_value_name(MlParser *parser)
{
    if (!ml_at_value_name(parser))
        ml_unexpected(parser, "a name");
    if (!ml_accept(parser, "("))
        return ml_take(parser);
    MlName name = ml_take(parser);
    ml_take(parser);
    return name;
}

MlName ml_parse_constructor_name(MlParser *parser)
{
    if (ml_token_is(ml_peek(parser, 1), "."))
        ml_unexpected(parser, "a constructor");
    return ml_expect_kind(parser, ML_TOKEN_UPPER, "a constructor");
}

static unsigned radix_of(const char *number)
{
    if (number[0] != '0' || !number[1])
        return 10;
    if (strchr("xX", number[1]))
        return 16;
    if (strchr("oO", number[1]))
        return 8;
    return strchr("bB", number[1]) ? 2 : 10;
}

/* Past 2^62, OCaml rejects a decimal literal and wraps any other. */
Wide ml_parse_integer(MlParser *parser)
{
    static const char digits[] = "0123456789abcdef";
    MlName number = ml_expect_kind(parser, ML_TOKEN_NUMBER, "a number");
    unsigned radix = radix_of(number.text);
    Wide value = 0;
    for (const char *at = number.text + (radix == 10 ? 0 : 2); *at; at++) {
        if (*at == '_')
            continue;
        const char *digit = memchr(digits, *at | 0x20, radix);
        if (!digit)
            ml_unsupported(parser->context, number.place, "`%.40s`, a number that is not an `int`",
                           number.text);
        value = value * radix + (digit - digits);
        if (value > wide_power(62) - (radix != 10))
            ml_unsupported(parser->context, number.place, "a literal too large for an `int`");
    }
    return value;
}
