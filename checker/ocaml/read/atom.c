/* The expressions that can stand as an argument without parentheses. */
#include "ocaml/read/parser.h"

static MlExpression *constant(MlParser *parser, MlKind kind, Place start, Wide number)
{
    MlExpression *node = ml_node(parser, kind, start, ML_NO_PARTS);
    node->number = number;
    return node;
}

static MlExpression *variable(MlParser *parser, MlName name)
{
    return ml_named_node(parser, ML_APPLY, name.place, name, ML_NO_PARTS);
}

/* ( ) | ( expression [: type] ), and the same between `begin` and `end` */
static MlExpression *parse_parenthesized(MlParser *parser, Place start, const char *close)
{
    if (ml_accept(parser, close)) {
        MlName unit = {ml_name(parser->context, "()"), start};
        return ml_named_node(parser, ML_NAMED, start, unit, ML_NO_PARTS);
    }
    MlExpression *inner = ml_parse_expression(parser);
    if (ml_accept(parser, ":"))
        inner = ml_annotated(parser, inner, ml_parse_annotation(parser));
    ml_expect(parser, close);
    inner->outer = ml_since(parser, start);
    if (inner->kind == ML_ANNOTATED)
        inner->place = inner->outer;
    return inner;
}

/* [ expression ; ... ] */
static MlExpression *parse_list(MlParser *parser, Place start)
{
    MlExpressions elements = {0};
    while (!ml_at(parser, "]")) {
        PUSH(parser->arena, elements, ml_parse_operators(parser));
        if (!ml_accept(parser, ";"))
            break;
    }
    ml_expect(parser, "]");
    MlExpression *list = ml_implicit_constant(parser, "[]", start);
    for (size_t i = elements.count; i > 0; i--)
        list = ml_cons(parser, start, elements.items[i - 1], list);
    list->is_implicit = false;
    return list;
}

/* { label [= expression] ; ... } */
static MlExpression *parse_record(MlParser *parser, Place start)
{
    if (!ml_at_kind(parser, ML_TOKEN_LOWER) || !ml_token_is(ml_peek(parser, 1), "= ; }"))
        ml_unsupported(parser->context, start, "a record that is not written field by field");
    MlNames labels = {0};
    MlExpressions values = {0};
    do {
        MlName label = ml_expect_kind(parser, ML_TOKEN_LOWER, "a field's name");
        PUSH(parser->arena, labels, label);
        PUSH(parser->arena, values,
             ml_accept(parser, "=") ? ml_parse_operators(parser) : variable(parser, label));
    } while (ml_accept(parser, ";") && !ml_at(parser, "}"));
    ml_expect(parser, "}");
    MlExpression *record = ml_node(parser, ML_RECORD, start, values);
    record->labels = labels;
    return record;
}

static MlExpression *parse_primary(MlParser *parser)
{
    Place start = ml_peek(parser, 0)->place;
    if (ml_at_value_name(parser))
        return variable(parser, ml_parse_value_name(parser));
    if (ml_at_kind(parser, ML_TOKEN_UPPER))
        return ml_named_node(parser, ML_NAMED, start, ml_parse_constructor_name(parser),
                             ML_NO_PARTS);
    if (ml_at_kind(parser, ML_TOKEN_NUMBER))
        return constant(parser, ML_INTEGER, start, ml_parse_integer(parser));
    if (ml_at(parser, "true false"))
        return constant(parser, ML_BOOL, start, string_equal(ml_take(parser).text, "true"));
    if (ml_accept(parser, "("))
        return parse_parenthesized(parser, start, ")");
    if (ml_accept(parser, "begin"))
        return parse_parenthesized(parser, start, "end");
    if (ml_accept(parser, "["))
        return parse_list(parser, start);
    if (ml_accept(parser, "{"))
        return parse_record(parser, start);
    ml_unexpected(parser, "an expression");
}

/* selection ::= primary (. label)* */
static MlExpression *parse_selection(MlParser *parser)
{
    MlExpression *atom = parse_primary(parser);
    while (ml_accept(parser, ".")) {
        if (ml_at(parser, "( [ {"))
            ml_unsupported(parser->context, parser->last, "indexing");
        MlName label = ml_expect_kind(parser, ML_TOKEN_LOWER, "a field's name");
        atom = ml_named_node(parser, ML_LABEL, atom->outer, label, ML_PARTS(atom));
    }
    return atom;
}

/* atom ::= selection (#operator selection)*, so `#==>` binds more tightly than application. */
MlExpression *ml_parse_atom(MlParser *parser)
{
    MlExpression *atom = parse_selection(parser);
    while (ml_at_kind(parser, ML_TOKEN_OPERATOR) && ml_peek(parser, 0)->text[0] == '#') {
        MlName name = ml_take(parser);
        MlExpression *right = parse_selection(parser);
        atom = ml_named_node(parser, ML_APPLY, atom->outer, name, ML_PARTS(atom, right));
    }
    return atom;
}

bool ml_at_atom(const MlParser *parser)
{
    return ml_at(parser, "( [ { begin true false") || ml_at_kind(parser, ML_TOKEN_LOWER) ||
           ml_at_kind(parser, ML_TOKEN_UPPER) || ml_at_kind(parser, ML_TOKEN_NUMBER);
}
