/* Building expressions, each with its meaning, its condition of safety and its cost. */
#ifndef GAMUT_REPAIR_SYNTHESIS_EXPRESSION_H
#define GAMUT_REPAIR_SYNTHESIS_EXPRESSION_H

#include "repair/code.h"

/* A list that lives as long as the enclosing block. Builders copy it. */
#define EXPRESSIONS(...)                                                                           \
    ((Expressions){(Expression *[]){__VA_ARGS__},                                                  \
                   sizeof((Expression *[]){__VA_ARGS__}) / sizeof(Expression *), 0})

Expression *expression_name(Terms *terms, const char *name, Type *type, Term *meaning);
Expression *expression_local(Terms *terms, Definition *definition, Term *variable);
Expression *expression_value(Terms *terms, Type *type, Term *value);
Expression *expression_constant(Terms *terms, Type *type, Wide value);
Expression *expression_operation(Terms *terms, Operation operation, Expression *a, Expression *b);
Expression *expression_offset(Terms *terms, Expression *a, Wide offset);
Expression *expression_not(Terms *terms, Expression *a);
Expression *expression_construct(Terms *terms, Constructor *constructor, Expressions fields);
Expression *expression_is(Terms *terms, Constructor *constructor, Expression *a);
Expression *expression_field(Terms *terms, Field *field, Expression *a);
Expression *expression_call(Terms *terms, Function *function, Expressions arguments);
Expression *expression_draw(Terms *terms, ExpressionKind kind, Type *type, Expressions operands);
Expression *expression_sequence(Terms *terms, ExpressionKind kind, Type *type, Expression *length,
                                const Expression *index, Expression *element);

/* The operands joined by OPERATION_AND or OPERATION_OR. NULL if there are none. */
Expression *expression_join(Terms *terms, Operation operation, Expressions operands);

/* `expression` with the value of `definition` in place of its name. */
Expression *expression_inline(Terms *terms, Expression *expression, const Definition *definition);
/* Whether two expressions read the same. Either may be NULL. */
bool expressions_agree(const Expression *a, const Expression *b);
size_t expression_uses(const Expression *expression, const Definition *definition);

TermList expressions_meanings(Terms *terms, Expressions expressions);

/* Sorts by cost, and keeps the order of equals. */
void expressions_sort(Expressions expressions);

/* Whether a value of one type can stand for the other, if it is in range. */
bool types_mix(const Type *a, const Type *b);

#endif
