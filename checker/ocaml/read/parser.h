/* The recursive-descent parser of one item. It never moves past the item's last token. */
#ifndef GAMUT_OCAML_READ_PARSER_H
#define GAMUT_OCAML_READ_PARSER_H

#include "ocaml/read/token.h"
#include "ocaml/syntax.h"

typedef struct MlParser {
    MlContext *context;
    Arena *arena;
    const MlToken *next, *limit; /* the item's tokens that are left */
    MlToken end;                 /* an ML_TOKEN_END with the text and place of `limit` */
    Place last;                  /* of the token before `next` */
    MlNames attributes;          /* those that were passed, and that no rule has claimed */
} MlParser;

/* parser.c. `words` is a list as for ml_token_is. */
const MlToken *ml_peek(const MlParser *parser, size_t ahead);
bool ml_at(const MlParser *parser, const char *words);
bool ml_at_kind(const MlParser *parser, MlTokenKind kind);
MlName ml_take(MlParser *parser);
bool ml_accept(MlParser *parser, const char *words);
void ml_expect(MlParser *parser, const char *word);
MlName ml_expect_kind(MlParser *parser, MlTokenKind kind, const char *expected);
void ml_skip_attributes(MlParser *parser);

/* From `start` to the end of the last token. */
Place ml_since(const MlParser *parser, Place start);

/* Refuses the next token: by the name of its construct, or else as a syntax error. */
_Noreturn void ml_unexpected(MlParser *parser, const char *expected);

/* Makes `*depth` more than `part`, within the limit on nesting. */
void ml_deepen(MlParser *parser, Place place, unsigned *depth, unsigned part);

/* Whether a name, or an operator in parentheses, comes next. */
bool ml_at_value_name(const MlParser *parser);
MlName ml_parse_value_name(MlParser *parser);
MlName ml_parse_constructor_name(MlParser *parser);
Wide ml_parse_integer(MlParser *parser);

/* annotation.c */
MlAnnotation *ml_parse_annotation(MlParser *parser);
MlTypeSyntax ml_parse_type_declaration(MlParser *parser);

/* pattern.c */
MlPattern *ml_parse_pattern(MlParser *parser);
MlPattern *ml_parse_simple_pattern(MlParser *parser);
bool ml_at_simple_pattern(const MlParser *parser);
MlPattern *ml_name_pattern(MlParser *parser, MlName name);
MlPattern *ml_unit_pattern(MlParser *parser, Place place);

/* expression.c */
MlExpression *ml_parse_expression(MlParser *parser);

/* An expression that stops at `;`. */
MlExpression *ml_parse_operators(MlParser *parser);

/* control.c: the expressions that start with a keyword. NULL if none comes next. */
MlExpression *ml_parse_control(MlParser *parser);
MlExpression *ml_parse_arms(MlParser *parser, Place start, MlExpression *subject);
MlExpression *ml_let(MlParser *parser, Place start, MlExpression *value, MlArm arm);

/* atom.c */
MlExpression *ml_parse_atom(MlParser *parser);
bool ml_at_atom(const MlParser *parser);

/* node.c. A node's place runs from `start` to the last token. */
#define ML_PARTS(...)                                                                              \
    ((MlExpressions){(MlExpression *[]){__VA_ARGS__},                                              \
                     sizeof((MlExpression *[]){__VA_ARGS__}) / sizeof(MlExpression *), 0})
#define ML_NO_PARTS ((MlExpressions){0})
MlExpression *ml_node(MlParser *parser, MlKind kind, Place start, MlExpressions parts);
MlExpression *ml_named_node(MlParser *parser, MlKind kind, Place start, MlName name,
                            MlExpressions parts);
MlExpression *ml_annotated(MlParser *parser, MlExpression *part, MlAnnotation *annotation);
MlExpression *ml_cons(MlParser *parser, Place start, MlExpression *head, MlExpression *tail);

/* A constructor without fields, which the text implies at `place`. */
MlExpression *ml_implicit_constant(MlParser *parser, const char *name, Place place);

/* item.c: the rest of an item whose kind is known. */
void ml_parse_item(MlParser *parser, MlItem *item);

#endif
