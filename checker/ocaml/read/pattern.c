/* Patterns. */
#include "ocaml/read/parser.h"

static MlPattern *pattern_new(MlParser *parser, MlPatternKind kind, Place start)
{
    MlPattern *pattern = NEW(parser->arena, MlPattern);
    pattern->kind = kind;
    pattern->place = ml_since(parser, start);
    return pattern;
}

static MlPattern *with_part(MlParser *parser, MlPattern *pattern, MlPattern *part)
{
    PUSH(parser->arena, pattern->parts, part);
    ml_deepen(parser, pattern->place, &pattern->depth, part->depth);
    pattern->place = ml_since(parser, pattern->place);
    return pattern;
}

static MlPattern *constructor_pattern(MlParser *parser, const char *name, Place start)
{
    MlPattern *pattern = pattern_new(parser, ML_PATTERN_NAMED, start);
    pattern->name = ml_name(parser->context, name);
    return pattern;
}

static MlPattern *cons_pattern(MlParser *parser, MlPattern *head, MlPattern *tail)
{
    MlPattern *fields = with_part(parser, pattern_new(parser, ML_PATTERN_TUPLE, head->place), head);
    return with_part(parser, constructor_pattern(parser, "::", head->place),
                     with_part(parser, fields, tail));
}

MlPattern *ml_name_pattern(MlParser *parser, MlName name)
{
    MlPattern *pattern = pattern_new(parser, ML_PATTERN_NAME, name.place);
    pattern->name = name.text;
    return pattern;
}

MlPattern *ml_unit_pattern(MlParser *parser, Place place)
{
    return constructor_pattern(parser, "()", place);
}

/* ( ) | ( pattern [: type] ) */
static MlPattern *parse_parenthesized(MlParser *parser, Place start)
{
    if (ml_accept(parser, ")"))
        return ml_unit_pattern(parser, start);
    MlPattern *pattern = ml_parse_pattern(parser);
    if (ml_accept(parser, ":")) {
        MlPattern *annotated = pattern_new(parser, ML_PATTERN_ANNOTATED, start);
        annotated->annotation = ml_parse_annotation(parser);
        pattern = with_part(parser, annotated, pattern);
    }
    ml_expect(parser, ")");
    return pattern;
}

/* [ pattern ; ... ] */
static MlPattern *parse_list(MlParser *parser, Place start)
{
    MlPatterns elements = {0};
    while (!ml_at(parser, "]")) {
        PUSH(parser->arena, elements, ml_parse_pattern(parser));
        if (!ml_accept(parser, ";"))
            break;
    }
    ml_expect(parser, "]");
    MlPattern *list = constructor_pattern(parser, "[]", start);
    for (size_t i = elements.count; i > 0; i--)
        list = cons_pattern(parser, elements.items[i - 1], list);
    return list;
}

/* { label [= pattern] ; ... [; _] } */
static MlPattern *parse_record(MlParser *parser, Place start)
{
    MlPattern *record = pattern_new(parser, ML_PATTERN_RECORD, start);
    do {
        MlName label = ml_expect_kind(parser, ML_TOKEN_LOWER, "a field's name");
        PUSH(parser->arena, record->labels, label);
        with_part(parser, record,
                  ml_accept(parser, "=") ? ml_parse_pattern(parser)
                                         : ml_name_pattern(parser, label));
    } while (ml_accept(parser, ";") && !ml_accept(parser, "_") && !ml_at(parser, "}"));
    ml_expect(parser, "}");
    return record;
}

static MlPattern *parse_constant(MlParser *parser, Place start)
{
    if (ml_at(parser, "true false")) {
        MlPattern *pattern = pattern_new(parser, ML_PATTERN_BOOL, start);
        pattern->number = string_equal(ml_take(parser).text, "true");
        return pattern;
    }
    bool is_negative = ml_accept(parser, "-");
    Wide number = ml_parse_integer(parser);
    MlPattern *pattern = pattern_new(parser, ML_PATTERN_INTEGER, start);
    pattern->number = is_negative ? -number : number;
    return pattern;
}

bool ml_at_simple_pattern(const MlParser *parser)
{
    return ml_at(parser, "_ ( [ { true false") || ml_at_kind(parser, ML_TOKEN_LOWER) ||
           ml_at_kind(parser, ML_TOKEN_UPPER) || ml_at_kind(parser, ML_TOKEN_NUMBER);
}

MlPattern *ml_parse_simple_pattern(MlParser *parser)
{
    Place start = ml_peek(parser, 0)->place;
    if (ml_at_value_name(parser))
        return ml_name_pattern(parser, ml_parse_value_name(parser));
    if (ml_at_kind(parser, ML_TOKEN_UPPER))
        return constructor_pattern(parser, ml_parse_constructor_name(parser).text, start);
    if (ml_at(parser, "true false -") || ml_at_kind(parser, ML_TOKEN_NUMBER))
        return parse_constant(parser, start);
    if (ml_accept(parser, "_"))
        return pattern_new(parser, ML_PATTERN_ANY, start);
    if (ml_accept(parser, "("))
        return parse_parenthesized(parser, start);
    if (ml_accept(parser, "["))
        return parse_list(parser, start);
    if (ml_accept(parser, "{"))
        return parse_record(parser, start);
    ml_unexpected(parser, "a pattern");
}

/* cons ::= (Constructor cons-operand | simple) [:: cons] */
static MlPattern *parse_cons(MlParser *parser, bool takes_tail)
{
    ml_descend(parser->context, ml_peek(parser, 0)->place);
    bool is_constructor = ml_at_kind(parser, ML_TOKEN_UPPER);
    MlPattern *pattern = ml_parse_simple_pattern(parser);
    if (is_constructor && (ml_at_simple_pattern(parser) || ml_at(parser, "-")))
        with_part(parser, pattern, parse_cons(parser, false));
    ml_skip_attributes(parser);
    if (takes_tail && ml_accept(parser, "::"))
        pattern = cons_pattern(parser, pattern, parse_cons(parser, true));
    ml_ascend(parser->context);
    return pattern;
}

/* tuple ::= first (, cons)* */
static MlPattern *parse_tuple_after(MlParser *parser, MlPattern *first)
{
    if (!ml_at(parser, ","))
        return first;
    MlPattern *tuple =
        with_part(parser, pattern_new(parser, ML_PATTERN_TUPLE, first->place), first);
    while (ml_accept(parser, ","))
        with_part(parser, tuple, parse_cons(parser, true));
    return tuple;
}

/* pattern ::= tuple | pattern `|` tuple | pattern as name */
MlPattern *ml_parse_pattern(MlParser *parser)
{
    MlPattern *pattern = parse_tuple_after(parser, parse_cons(parser, true));
    for (;;) {
        if (ml_accept(parser, "|")) {
            MlPattern *either = pattern_new(parser, ML_PATTERN_OR, pattern->place);
            with_part(parser, either, pattern);
            pattern =
                with_part(parser, either, parse_tuple_after(parser, parse_cons(parser, true)));
        } else if (ml_accept(parser, "as")) {
            MlPattern *alias = ml_name_pattern(parser, ml_parse_value_name(parser));
            pattern = with_part(parser, alias, pattern);
            if (ml_accept(parser, "::"))
                pattern = cons_pattern(parser, pattern, parse_cons(parser, true));
            pattern = parse_tuple_after(parser, pattern);
        } else {
            return pattern;
        }
    }
}
