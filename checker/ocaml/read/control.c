/* The expressions that start with a keyword and reach as far right as they can. */
#include "ocaml/read/parser.h"

static void add_arm(MlParser *parser, MlExpression *match, MlArm arm)
{
    PUSH(parser->arena, match->arms, arm);
    ml_deepen(parser, match->place, &match->depth, arm.body->depth);
    if (arm.condition)
        ml_deepen(parser, match->place, &match->depth, arm.condition->depth);
    match->place = match->outer = ml_since(parser, match->place);
}

MlExpression *ml_let(MlParser *parser, Place start, MlExpression *value, MlArm arm)
{
    MlExpression *match = ml_node(parser, ML_MATCH, start, ML_PARTS(value));
    add_arm(parser, match, arm);
    return match;
}

/* arms ::= [|] pattern [when expression] -> expression (| ...)* */
MlExpression *ml_parse_arms(MlParser *parser, Place start, MlExpression *subject)
{
    MlExpression *match = ml_node(parser, ML_MATCH, start, ML_PARTS(subject));
    ml_accept(parser, "|");
    do {
        MlArm arm = {.pattern = ml_parse_pattern(parser)};
        if (ml_accept(parser, "when"))
            arm.condition = ml_parse_expression(parser);
        ml_expect(parser, "->");
        if (ml_at(parser, "."))
            ml_unsupported(parser->context, ml_take(parser).place, "a refutation case");
        arm.body = ml_parse_expression(parser);
        add_arm(parser, match, arm);
    } while (ml_accept(parser, "|"));
    return match;
}

/* match expression with arms */
static MlExpression *parse_match(MlParser *parser, Place start)
{
    MlExpression *subject = ml_parse_expression(parser);
    ml_expect(parser, "with");
    return ml_parse_arms(parser, start, subject);
}

/* let pattern [: type] = expression in expression */
static MlExpression *parse_let(MlParser *parser, Place start)
{
    if (ml_at_kind(parser, ML_TOKEN_OPERATOR) && !ml_at(parser, "-"))
        ml_unsupported(parser->context, start, "a binding operator");
    if (ml_at(parser, "rec"))
        ml_unsupported(parser->context, start, "a local `let rec`");
    MlArm arm = {.pattern = ml_parse_pattern(parser)};
    if (arm.pattern->kind == ML_PATTERN_NAME && ml_at_simple_pattern(parser))
        ml_unsupported(parser->context, arm.pattern->place, "a local function");
    MlAnnotation *annotation = ml_accept(parser, ":") ? ml_parse_annotation(parser) : NULL;
    ml_expect(parser, "=");
    MlExpression *value = ml_parse_expression(parser);
    if (annotation)
        value = ml_annotated(parser, value, annotation);
    if (ml_at(parser, "and"))
        ml_unsupported(parser->context, ml_peek(parser, 0)->place, "a local `and`");
    ml_expect(parser, "in");
    arm.body = ml_parse_expression(parser);
    return ml_let(parser, start, value, arm);
}

/* if expression then operators [else operators] */
static MlExpression *parse_if(MlParser *parser, Place start)
{
    MlExpression *condition = ml_parse_expression(parser);
    ml_expect(parser, "then");
    MlExpression *then = ml_parse_operators(parser);
    MlExpression *otherwise = ml_accept(parser, "else") ? ml_parse_operators(parser)
                                                        : ml_implicit_constant(parser, "()", start);
    return ml_node(parser, ML_IF, start, ML_PARTS(condition, then, otherwise));
}

/* `assert e` is `if e then () else Err`, and `assert false` has any type. */
static MlExpression *parse_assert(MlParser *parser, Place start)
{
    MlExpression *condition = ml_parse_atom(parser);
    MlExpression *failure = ml_node(parser, ML_DISCARD, start, ML_NO_PARTS);
    if (condition->kind == ML_BOOL && !condition->number)
        return failure;
    failure->is_implicit = true;
    MlExpression *unit = ml_implicit_constant(parser, "()", start);
    return ml_node(parser, ML_IF, start, ML_PARTS(condition, unit, failure));
}

/* Claims the attributes passed since the first `count`, which may only say which quantifier. */
static MlKind claim_quantifier(MlParser *parser, size_t count, MlKind kind)
{
    while (parser->attributes.count > count) {
        MlName attribute = parser->attributes.items[--parser->attributes.count];
        if (!ml_word_in(attribute.text, "exists forall"))
            ml_invalid(parser->context, attribute.place,
                       "a quantifier takes `[@exists]` or no attribute, not `[@%s]`",
                       attribute.text);
        kind = string_equal(attribute.text, "exists") ? ML_EXISTS : ML_FORALL;
    }
    return kind;
}

/* binders ::= simple-pattern (binders | -> expression) */
static MlExpression *parse_binders(MlParser *parser, Place start, MlKind usual)
{
    ml_descend(parser->context, start);
    size_t attributes = parser->attributes.count;
    MlPattern *binder = ml_parse_simple_pattern(parser);
    MlKind kind = claim_quantifier(parser, attributes, usual);
    MlExpression *body = NULL;
    if (ml_at_simple_pattern(parser)) {
        body = parse_binders(parser, start, usual);
    } else if (ml_at(parser, ":")) {
        ml_unsupported(parser->context, start, "a `fun` with a result type");
    } else {
        ml_expect(parser, "->");
        body = ml_parse_expression(parser);
    }
    ml_ascend(parser->context);
    MlExpression *quantifier = ml_node(parser, kind, start, ML_PARTS(body));
    quantifier->binder = binder;
    return quantifier;
}

MlExpression *ml_parse_control(MlParser *parser)
{
    if (!ml_at(parser, "let if match assert fun function"))
        return NULL;
    size_t attributes = parser->attributes.count;
    MlName keyword = ml_take(parser);
    ml_skip_attributes(parser);
    if (string_equal(keyword.text, "let"))
        return parse_let(parser, keyword.place);
    if (string_equal(keyword.text, "if"))
        return parse_if(parser, keyword.place);
    if (string_equal(keyword.text, "match"))
        return parse_match(parser, keyword.place);
    if (string_equal(keyword.text, "assert"))
        return parse_assert(parser, keyword.place);
    if (string_equal(keyword.text, "function"))
        ml_unsupported(parser->context, keyword.place, "a function as a value");
    return parse_binders(parser, keyword.place, claim_quantifier(parser, attributes, ML_FORALL));
}
