/* Applications, operators and sequences, with OCaml's precedences. */
#include "ocaml/read/parser.h"

#include <string.h>

typedef enum Level {
    LEVEL_NONE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_COMPARE,
    LEVEL_APPEND,
    LEVEL_CONS,
    LEVEL_ADD,
    LEVEL_MULTIPLY,
    LEVEL_POWER,
} Level;

/* An infix operator's level follows from its first bytes. */
static Level level_of(const MlToken *token)
{
    if (token->kind != ML_TOKEN_OPERATOR || ml_token_is(token, "<-"))
        return LEVEL_NONE;
    if (ml_token_is(token, "|| or"))
        return LEVEL_OR;
    if (ml_token_is(token, "&& &"))
        return LEVEL_AND;
    if (ml_token_is(token, "::"))
        return LEVEL_CONS;
    if (ml_token_is(token, "lsl lsr asr") || string_starts_with(token->text, "**"))
        return LEVEL_POWER;
    char first = token->text[0];
    if (ml_token_is(token, "mod land lor lxor") || strchr("*/%", first))
        return LEVEL_MULTIPLY;
    if (ml_token_is(token, "!=") || strchr("=<>|&$", first))
        return LEVEL_COMPARE;
    if (strchr("@^", first))
        return LEVEL_APPEND;
    return strchr("+-", first) ? LEVEL_ADD : LEVEL_NONE;
}

static bool groups_left(Level level)
{
    return level == LEVEL_COMPARE || level == LEVEL_ADD || level == LEVEL_MULTIPLY;
}

/* failwith "text" | invalid_arg "text" | raise Constructor */
static bool accept_failure(MlParser *parser)
{
    const MlToken *name = ml_peek(parser, 0);
    MlTokenKind argument = ml_peek(parser, 1)->kind;
    if (name->kind != ML_TOKEN_LOWER ||
        !(argument == ML_TOKEN_STRING
              ? ml_word_in(name->text, "failwith invalid_arg")
              : argument == ML_TOKEN_UPPER && string_equal(name->text, "raise") &&
                    !ml_token_is(ml_peek(parser, 2), ".")))
        return false;
    ml_take(parser);
    ml_take(parser);
    return true;
}

/* application ::= name atom* | Constructor atom | atom */
static MlExpression *parse_application(MlParser *parser)
{
    Place start = ml_peek(parser, 0)->place;
    MlName first = {ml_peek(parser, 0)->text, start};
    if (accept_failure(parser))
        return ml_named_node(parser, ML_DISCARD, start, first, ML_NO_PARTS);
    MlExpression *head = ml_parse_atom(parser);
    MlExpressions arguments = {0};
    while (ml_at_atom(parser))
        PUSH(parser->arena, arguments, ml_parse_atom(parser));
    if (arguments.count == 0)
        return head;
    if (head->kind == ML_NAMED && head->parts.count == 0 && arguments.count > 1)
        ml_invalid(parser->context, ml_since(parser, start),
                   "the fields of `%s` go in one pair of parentheses, with commas between them",
                   head->name.text);
    if (head->kind == ML_INTEGER || head->kind == ML_BOOL)
        ml_invalid(parser->context, head->place, "this is not a function, but it has an argument");
    if ((head->kind != ML_APPLY && head->kind != ML_NAMED) || head->parts.count > 0)
        ml_unsupported(parser->context, head->outer, "a call of a computed function");
    return ml_named_node(parser, head->kind, start, head->name, arguments);
}

/* operand ::= - operand | control | application */
static MlExpression *parse_operand(MlParser *parser)
{
    Place start = ml_peek(parser, 0)->place;
    ml_descend(parser->context, start);
    MlExpression *operand = NULL;
    if (ml_accept(parser, "- ~-")) {
        MlName minus = {ml_name(parser->context, "~-"), start};
        MlExpression *negated = parse_operand(parser);
        operand = ml_named_node(parser, ML_APPLY, start, minus, ML_PARTS(negated));
    } else if (ml_at(parser, "-. ~-. +")) {
        ml_unsupported(parser->context, start, "the prefix `%s`", ml_peek(parser, 0)->text);
    } else {
        operand = ml_parse_control(parser);
    }
    if (!operand)
        operand = parse_application(parser);
    ml_skip_attributes(parser);
    ml_ascend(parser->context);
    return operand;
}

/* The operators of level `least` and above. */
static MlExpression *parse_binary(MlParser *parser, Level least)
{
    MlExpression *left = parse_operand(parser);
    for (Level level; (level = level_of(ml_peek(parser, 0))) >= least;) {
        MlName name = ml_take(parser);
        ml_descend(parser->context, name.place);
        MlExpression *right = parse_binary(parser, groups_left(level) ? level + 1 : level);
        ml_ascend(parser->context);
        left = level == LEVEL_CONS
                   ? ml_cons(parser, left->outer, left, right)
                   : ml_named_node(parser, ML_APPLY, left->outer, name, ML_PARTS(left, right));
    }
    return left;
}

/* operators ::= binary (, binary)* */
MlExpression *ml_parse_operators(MlParser *parser)
{
    MlExpression *first = parse_binary(parser, LEVEL_OR);
    if (!ml_at(parser, ","))
        return first;
    MlExpressions parts = {0};
    PUSH(parser->arena, parts, first);
    while (ml_accept(parser, ","))
        PUSH(parser->arena, parts, parse_binary(parser, LEVEL_OR));
    return ml_node(parser, ML_TUPLE, first->outer, parts);
}

/* expression ::= operators [; [expression]] */
MlExpression *ml_parse_expression(MlParser *parser)
{
    MlExpression *first = ml_parse_operators(parser);
    if (!ml_accept(parser, ";") || ml_at(parser, ") ] } | end in and") ||
        ml_at_kind(parser, ML_TOKEN_END))
        return first;
    ml_descend(parser->context, parser->last);
    MlArm rest = {.pattern = ml_unit_pattern(parser, first->outer)};
    rest.body = ml_parse_expression(parser);
    ml_ascend(parser->context);
    return ml_let(parser, first->outer, first, rest);
}
