/* Symbolic bit-vectors. A condition is one of width 1.
 *
 * - Expressions are hash-consed, and simplify as they are built, so equal ones have one address.
 * - Building one never looks at a path condition. A run that is replayed builds the same ones.
 * - A constant operand of a commutative operator comes second.
 * - Each variable holds a value within its bounds. Together they are the current model.
 */
#ifndef GAMUT_EXECUTOR_EXPR_H
#define GAMUT_EXECUTOR_EXPR_H

#include "base/budget.h"
#include "base/map.h"
#include "base/vector.h"
#include "executor/symbolic/interval.h"

typedef struct Expr Expr;
typedef VECTOR(Expr *) Exprs;

typedef enum VariableKind {
    VARIABLE_DRAW,    /* the run may choose it */
    VARIABLE_NAMED,   /* a scalar in an argument, or in a value that the spec names */
    VARIABLE_OUTSIDE, /* what another part of the program, or the system, has left */
} VariableKind;

struct Expr {
    Operator op;
    unsigned width, id;
    Expr *operands[3];
    Bits number;       /* a constant's value, a variable's serial number, or a table's length */
    const Bits *table; /* OP_LOOKUP */
    VariableKind kind; /* OP_VARIABLE */
    const char *name;  /* of what a variable from outside last stood for */

    /* What holds of it on every path. */
    Interval bounds;
    Bits ones;       /* the bits that may be set */
    unsigned kinds;  /* bit k: it mentions a variable of kind k */
    Exprs variables; /* once expr_variables has listed them */

    /* What holds of it on the current path; see constraints.h. */
    Interval domain;
    bool is_constrained;
    Exprs watchers; /* of a variable: the constrained expressions that mention it */

    Bits value; /* in the model, if it is a variable or `valued_at` is the pool's version */
    Interval range;
    uint64_t valued_at, ranged_at, visited_at;
    Expr *next; /* in its hash bucket */
};

typedef struct ExprPool {
    Arena *arena;
    Budget *budget; /* pays for each node that is built or visited */
    Expr **buckets;
    size_t count, bucket_count;
    uint64_t model_version, domain_version, visit;
} ExprPool;

ExprPool expr_pool_new(Arena *arena, Budget *budget);

/* The one expression that is equal to `wanted`, with nothing simplified. */
Expr *expr_intern(ExprPool *pool, const Expr *wanted);

Expr *expr_constant(ExprPool *pool, Bits bits, unsigned width);
Expr *expr_variable(ExprPool *pool, VariableKind kind, size_t serial, unsigned width,
                    Interval bounds);

/* `b` is NULL for a unary operator. */
Expr *expr_apply(ExprPool *pool, Operator op, unsigned width, Expr *a, Expr *b);
Expr *expr_select(ExprPool *pool, Expr *condition, Expr *then, Expr *otherwise);
Expr *expr_lookup(ExprPool *pool, const Bits *table, size_t length, unsigned width, Expr *index);

/* An operator whose result has the operands' width, or is a condition. */
Expr *expr_binary(ExprPool *pool, Operator op, Expr *a, Expr *b);
Expr *expr_with(ExprPool *pool, Operator op, Expr *a, Bits constant);
Expr *expr_not(ExprPool *pool, Expr *condition);

/* Truncates, or extends with zeros. */
Expr *expr_resize(ExprPool *pool, Expr *a, unsigned width);

/* The condition that `a` lies in the interval. */
Expr *expr_within(ExprPool *pool, Expr *a, Interval interval);

/* `a` with each key of `replacements` replaced. The map also remembers the parts. */
Expr *expr_substitute(ExprPool *pool, Expr *a, Map *replacements);

static inline bool expr_is_constant(const Expr *a)
{
    return a->op == OP_CONSTANT;
}

static inline bool expr_is(const Expr *a, Bits bits)
{
    return a && a->op == OP_CONSTANT && a->number == bits;
}

static inline bool expr_mentions(const Expr *a, VariableKind kind)
{
    return a && a->kinds >> kind & 1;
}

Exprs expr_variables(ExprPool *pool, Expr *a);

/* The value in the current model. */
Bits expr_value(ExprPool *pool, Expr *a);
void expr_assign(ExprPool *pool, Expr *variable, Bits value);

/* An interval around its values on the current path, which may be empty. The first leaves out the
 * expression's own domain. */
Interval expr_range_of_operator(ExprPool *pool, Expr *a);
Interval expr_range(ExprPool *pool, Expr *a);

#endif
