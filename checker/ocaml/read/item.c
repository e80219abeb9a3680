/* Top-level definitions and coverage types. */
#include "ocaml/read/parser.h"

/* `function arms` is one more parameter, which the text cannot name, and a match on it. */
static MlExpression *parse_function(MlParser *parser, MlBinding *binding)
{
    MlName name = ml_take(parser);
    PUSH(parser->arena, binding->parameters, ml_name_pattern(parser, name));
    MlExpression *subject = ml_named_node(parser, ML_APPLY, name.place, name, ML_NO_PARTS);
    MlExpression *match = ml_parse_arms(parser, name.place, subject);
    match->is_implicit = true;
    return match;
}

/* A leading `fun` gives more parameters, unless the result is said not to be a function. */
static void take_parameters(MlParser *parser, MlBinding *binding)
{
    if (binding->result && binding->result->kind != ML_ANNOTATION_ARROW)
        return;
    for (; binding->body->kind == ML_FORALL; binding->body = binding->body->parts.items[0])
        PUSH(parser->arena, binding->parameters, binding->body->binder);
}

/* binding ::= name simple-pattern* [: type] = expression */
static MlBinding parse_binding(MlParser *parser)
{
    if (!ml_at_value_name(parser) && ml_at_simple_pattern(parser))
        ml_unsupported(parser->context, ml_peek(parser, 0)->place, "a top-level pattern");
    MlBinding binding = {.name = ml_parse_value_name(parser)};
    if (ml_at(parser, ", :: as |"))
        ml_unsupported(parser->context, binding.name.place, "a top-level pattern");
    while (ml_at_simple_pattern(parser))
        PUSH(parser->arena, binding.parameters, ml_parse_simple_pattern(parser));
    if (ml_accept(parser, ":"))
        binding.result = ml_parse_annotation(parser);
    ml_expect(parser, "=");
    binding.body =
        ml_at(parser, "function") ? parse_function(parser, &binding) : ml_parse_expression(parser);
    take_parameters(parser, &binding);
    return binding;
}

/* let [rec] binding (and binding)* */
static void parse_let(MlParser *parser, MlItem *item)
{
    item->is_recursive = ml_accept(parser, "rec");
    do {
        ml_skip_attributes(parser);
        PUSH(parser->arena, item->bindings, parse_binding(parser));
    } while (ml_accept(parser, "and"));
    if (ml_at(parser, "in"))
        ml_unsupported(parser->context, item->place, "a top-level expression");
}

/* val name : type */
static void parse_val(MlParser *parser, MlItem *item)
{
    MlBinding binding = {.name = ml_parse_value_name(parser)};
    ml_expect(parser, ":");
    binding.result = ml_parse_annotation(parser);
    PUSH(parser->arena, item->bindings, binding);
}

static void parse_direction(MlParser *parser, MlRefinement *refinement)
{
    const MlToken *token = ml_peek(parser, 0);
    if (token->kind != ML_TOKEN_ATTRIBUTE || !ml_word_in(token->text, "over under"))
        ml_unexpected(parser, "`[@over]` or `[@under]`");
    refinement->is_over = string_equal(ml_take(parser).text, "over");
    ml_expect(parser, "]");
}

/* Whether the parenthesis that comes next closes right after an attribute, as in `((...) [@over])`
 * and `(let ... [@under])`, and so is not the one around a formula and its type. */
static bool at_extra_parenthesis(const MlParser *parser)
{
    if (!ml_at(parser, "("))
        return false;
    size_t at = 1;
    for (int depth = 1; depth > 0 && ml_peek(parser, at)->kind != ML_TOKEN_END; at++)
        depth += ml_token_nesting(ml_peek(parser, at));
    return at >= 3 && ml_peek(parser, at - 3)->kind == ML_TOKEN_ATTRIBUTE;
}

/* refinement ::= ( expression : [% name : type ] ) ([@over] | [@under]) */
static MlRefinement parse_refinement(MlParser *parser)
{
    MlRefinement refinement = {.place = ml_peek(parser, 0)->place};
    if (ml_at(parser, "let"))
        ml_unsupported(parser->context, refinement.place, "a function as a value");
    bool has_extra = at_extra_parenthesis(parser) && ml_accept(parser, "(");
    ml_expect(parser, "(");
    refinement.formula = ml_parse_expression(parser);
    ml_expect(parser, ":");
    ml_expect(parser, "[%");
    refinement.value = ml_name_pattern(parser, ml_expect_kind(parser, ML_TOKEN_LOWER, "`v`"));
    ml_expect(parser, ":");
    refinement.type = ml_parse_annotation(parser);
    ml_expect(parser, "]");
    ml_expect(parser, ")");
    parse_direction(parser, &refinement);
    if (has_extra)
        ml_expect(parser, ")");
    refinement.place = ml_since(parser, refinement.place);
    return refinement;
}

/* coverage ::= name = (let pattern = refinement in)* refinement */
static void parse_coverage(MlParser *parser, MlItem *item)
{
    MlCoverage *coverage = &item->coverage;
    coverage->place = item->place;
    coverage->name = ml_at_kind(parser, ML_TOKEN_UPPER) ? ml_parse_constructor_name(parser)
                                                        : ml_parse_value_name(parser);
    ml_expect(parser, "=");
    while (ml_accept(parser, "let")) {
        ml_skip_attributes(parser);
        MlPattern *name = ml_parse_pattern(parser);
        ml_expect(parser, "=");
        MlRefinement parameter = parse_refinement(parser);
        parameter.name = name;
        if (!parameter.is_over)
            ml_unsupported(parser->context, parameter.place, "a parameter that is `[@under]`");
        ml_expect(parser, "in");
        PUSH(parser->arena, coverage->parameters, parameter);
    }
    coverage->result = parse_refinement(parser);
}

void ml_parse_item(MlParser *parser, MlItem *item)
{
    ml_take(parser);
    ml_skip_attributes(parser);
    if (item->kind == ML_ITEM_LET) {
        parse_let(parser, item);
    } else if (item->kind == ML_ITEM_VAL) {
        parse_val(parser, item);
    } else if (item->kind == ML_ITEM_TYPE) {
        do
            PUSH(parser->arena, item->types, ml_parse_type_declaration(parser));
        while (ml_accept(parser, "and"));
    } else {
        parse_coverage(parser, item);
    }
    ml_skip_attributes(parser);
    if (!ml_at_kind(parser, ML_TOKEN_END))
        ml_unexpected(parser, "the next definition");
    EACH(attribute, parser->attributes)
        if (string_equal(attribute->text, "exists"))
            ml_invalid(parser->context, attribute->place,
                       "`[@exists]` belongs on the parameter of a `fun`");
}
