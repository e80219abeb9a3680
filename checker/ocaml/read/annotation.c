/* Types as they are written, and their declarations. */
#include "ocaml/read/parser.h"

static MlAnnotation *annotation_new(MlParser *parser, MlAnnotationKind kind, Place start,
                                    MlAnnotations parts)
{
    MlAnnotation *annotation = NEW(parser->arena, MlAnnotation);
    *annotation = (MlAnnotation){.kind = kind, .place = ml_since(parser, start), .parts = parts};
    EACH(part, parts)
        ml_deepen(parser, start, &annotation->depth, (*part)->depth);
    return annotation;
}

static MlAnnotation *parse_named(MlParser *parser, Place start, MlAnnotations arguments)
{
    MlName name = ml_expect_kind(parser, ML_TOKEN_LOWER, "a type");
    MlAnnotation *named = annotation_new(parser, ML_ANNOTATION_NAMED, start, arguments);
    named->name = name.text;
    return named;
}

/* simple ::= _ | 'a | name | ( type ) | ( type , ... ) name */
static MlAnnotation *parse_simple(MlParser *parser)
{
    Place start = ml_peek(parser, 0)->place;
    MlAnnotations parts = {0};
    if (ml_accept(parser, "_"))
        return annotation_new(parser, ML_ANNOTATION_ANY, start, parts);
    if (ml_at_kind(parser, ML_TOKEN_TYPE_VARIABLE)) {
        MlAnnotation *variable = annotation_new(parser, ML_ANNOTATION_VARIABLE, start, parts);
        variable->name = ml_take(parser).text;
        if (ml_at(parser, ".") || ml_at_kind(parser, ML_TOKEN_TYPE_VARIABLE))
            ml_unsupported(parser->context, start, "an explicitly polymorphic type");
        return variable;
    }
    if (ml_at(parser, "[ <"))
        ml_unsupported(parser->context, start, "a polymorphic variant or object type");
    if (!ml_accept(parser, "("))
        return parse_named(parser, start, parts);
    do
        PUSH(parser->arena, parts, ml_parse_annotation(parser));
    while (ml_accept(parser, ","));
    ml_expect(parser, ")");
    return parts.count == 1 ? parts.items[0] : parse_named(parser, start, parts);
}

/* applied ::= simple name* */
static MlAnnotation *parse_applied(MlParser *parser)
{
    MlAnnotation *type = parse_simple(parser);
    while (ml_at_kind(parser, ML_TOKEN_LOWER) || ml_at_kind(parser, ML_TOKEN_UPPER)) {
        MlAnnotations arguments = {0};
        PUSH(parser->arena, arguments, type);
        type = parse_named(parser, type->place, arguments);
    }
    if (ml_at(parser, ":") && type->kind == ML_ANNOTATION_NAMED)
        ml_unsupported(parser->context, type->place, "a labelled argument");
    ml_skip_attributes(parser);
    return type;
}

/* factors ::= applied (* applied)* */
static MlAnnotations parse_factors(MlParser *parser)
{
    MlAnnotations factors = {0};
    do
        PUSH(parser->arena, factors, parse_applied(parser));
    while (ml_accept(parser, "*"));
    return factors;
}

static MlAnnotation *one_or_joined(MlParser *parser, MlAnnotationKind kind, MlAnnotations parts)
{
    MlAnnotation *first = parts.items[0];
    return parts.count == 1 ? first : annotation_new(parser, kind, first->place, parts);
}

/* type ::= factors (-> factors)* */
MlAnnotation *ml_parse_annotation(MlParser *parser)
{
    ml_descend(parser->context, ml_peek(parser, 0)->place);
    MlAnnotations parts = {0};
    do
        PUSH(parser->arena, parts,
             one_or_joined(parser, ML_ANNOTATION_TUPLE, parse_factors(parser)));
    while (ml_accept(parser, "->"));
    if (ml_at(parser, "as"))
        ml_unsupported(parser->context, ml_take(parser).place, "`as` in a type");
    ml_ascend(parser->context);
    return one_or_joined(parser, ML_ANNOTATION_ARROW, parts);
}

/* constructor-name ::= Upper | [] | () | ( :: ) */
static MlName parse_declared_constructor(MlParser *parser)
{
    if (ml_at_value_name(parser) && ml_at(parser, "("))
        return ml_parse_value_name(parser);
    if (!ml_at(parser, "[ ("))
        return ml_parse_constructor_name(parser);
    MlName open = ml_take(parser);
    bool is_list = open.text[0] == '[';
    ml_expect(parser, is_list ? "]" : ")");
    return (MlName){ml_name(parser->context, is_list ? "[]" : "()"), open.place};
}

/* constructor ::= constructor-name [of factors] */
static MlMember parse_constructor(MlParser *parser)
{
    MlMember member = {.name = parse_declared_constructor(parser)};
    if (ml_at(parser, ":"))
        ml_unsupported(parser->context, member.name.place, "a generalized algebraic data type");
    if (ml_accept(parser, "of")) {
        if (ml_at(parser, "{"))
            ml_unsupported(parser->context, member.name.place, "an inline record");
        member.fields = parse_factors(parser);
    }
    ml_skip_attributes(parser);
    return member;
}

/* record ::= { label : type ; ... } */
static void parse_labels(MlParser *parser, MlTypeSyntax *type)
{
    do {
        MlMember member = {.name = ml_expect_kind(parser, ML_TOKEN_LOWER, "a field's name")};
        ml_expect(parser, ":");
        PUSH(parser->arena, member.fields, ml_parse_annotation(parser));
        PUSH(parser->arena, type->members, member);
    } while (ml_accept(parser, ";") && !ml_at(parser, "}"));
    ml_expect(parser, "}");
}

static bool at_constructors(const MlParser *parser)
{
    const MlToken *second = ml_peek(parser, 1);
    if (ml_at_kind(parser, ML_TOKEN_UPPER))
        return !ml_token_is(second, ".");
    return ml_at(parser, "|") || (ml_at(parser, "[ (") && ml_token_is(second, "] )"));
}

/* parameters ::= | 'a | ( 'a , ... ) */
static MlNames parse_parameters(MlParser *parser)
{
    MlNames parameters = {0};
    bool is_list = ml_accept(parser, "(");
    if (!is_list && ml_at_kind(parser, ML_TOKEN_LOWER))
        return parameters;
    do {
        if (ml_at(parser, "+ - ! _"))
            ml_unsupported(parser->context, ml_take(parser).place, "this form of type parameter");
        PUSH(parser->arena, parameters,
             ml_expect_kind(parser, ML_TOKEN_TYPE_VARIABLE, "a type's name or parameter"));
    } while (is_list && ml_accept(parser, ","));
    if (is_list)
        ml_expect(parser, ")");
    return parameters;
}

/* declaration ::= parameters name [= (record | constructor (| constructor)* | type)] */
MlTypeSyntax ml_parse_type_declaration(MlParser *parser)
{
    MlTypeSyntax type = {.parameters = parse_parameters(parser)};
    type.name = ml_expect_kind(parser, ML_TOKEN_LOWER, "a type's name");
    if (!ml_accept(parser, "=")) {
        if (ml_at(parser, "+="))
            ml_unsupported(parser->context, type.name.place, "an open type");
    } else if (ml_accept(parser, "{")) {
        type.is_record = true;
        parse_labels(parser, &type);
    } else if (at_constructors(parser)) {
        ml_accept(parser, "|");
        do
            PUSH(parser->arena, type.members, parse_constructor(parser));
        while (ml_accept(parser, "|"));
    } else {
        type.alias = ml_parse_annotation(parser);
        if (ml_at(parser, "="))
            ml_unsupported(parser->context, type.name.place, "a re-exported type");
    }
    ml_skip_attributes(parser);
    return type;
}
