/* New code, as the synthesizer hands it to a language for printing.
 *
 * - Unlike a term, an expression keeps the form in which a person would write it.
 * - The synthesizer shows that each operation is defined where it stands: arithmetic stays inside
 *   its type, a range is not empty, a weight is positive, and a field's constructor is right.
 * - A draw or a call of a generator stands only as the whole value of a definition, as the one such
 *   part of a result, in the element of a sequence, or (a choice) as the last operand of a
 *   condition. A sequence stands only in a result.
 */
#ifndef GAMUT_REPAIR_CODE_H
#define GAMUT_REPAIR_CODE_H

#include "core/spec.h"

typedef struct Expression Expression;
typedef VECTOR(Expression *) Expressions;

/* `let name = value`. The name differs from those in the site's scope and from the components'. A
 * language may change it before printing, since each use points here. */
typedef struct Definition {
    const char *name;
    Expression *value;
} Definition;
typedef VECTOR(Definition *) Definitions;

typedef enum ExpressionKind {
    EXPRESSION_NAME,      /* `name`, a binding in the site's scope */
    EXPRESSION_LOCAL,     /* the name of `definition` */
    EXPRESSION_CONSTANT,  /* `meaning`: an integer, a Boolean, or a sequence of those */
    EXPRESSION_OPERATION, /* `operation` on two operands */
    EXPRESSION_NOT,       /* one operand */
    EXPRESSION_CONSTRUCT, /* `constructor`, with an operand for each field */
    EXPRESSION_IS,        /* whether the operand is made by `constructor` */
    EXPRESSION_FIELD,     /* `field` of the operand */
    EXPRESSION_CALL,      /* `function`, pure or a generator; no random source is an operand */
    EXPRESSION_ANY,       /* a draw of any integer or Boolean of `type` */
    EXPRESSION_RANGE,     /* a draw from the first operand to the second, inclusive */
    EXPRESSION_CHOICE,    /* true with the first operand's weight, and false with the second's */
    EXPRESSION_DELEGATE,  /* all that `function`, a twin, makes of the generator's own arguments */

    /* The rest are for sequences. */
    EXPRESSION_LENGTH,   /* a draw that favours small numbers: from the first operand, up to the
                            second if there is one */
    EXPRESSION_SEQUENCE, /* as many as the first operand says of the second, with `definition` for
                            the index */
    EXPRESSION_STRING,   /* likewise, and then a 0 */
    EXPRESSION_PREVIOUS, /* the element before the one being made, or for the first the operand */
    EXPRESSION_PICK,     /* a draw of one of the characters in `name` */
} ExpressionKind;

/* Each operation with its symbol in C, and how tightly it binds there. */
#define OPERATIONS(X)                                                                              \
    X(OPERATION_OR, "||", 1)                                                                       \
    X(OPERATION_AND, "&&", 2)                                                                      \
    X(OPERATION_EQUAL, "==", 3)                                                                    \
    X(OPERATION_UNEQUAL, "!=", 3)                                                                  \
    X(OPERATION_LESS, "<", 4)                                                                      \
    X(OPERATION_AT_MOST, "<=", 4)                                                                  \
    X(OPERATION_GREATER, ">", 4)                                                                   \
    X(OPERATION_AT_LEAST, ">=", 4)                                                                 \
    X(OPERATION_ADD, "+", 5)                                                                       \
    X(OPERATION_SUBTRACT, "-", 5)                                                                  \
    X(OPERATION_MULTIPLY, "*", 6)                                                                  \
    X(OPERATION_DIVIDE, "/", 6)

#define X(constant, symbol, precedence) constant,
typedef enum Operation { OPERATIONS(X) } Operation;
#undef X

struct Expression {
    ExpressionKind kind;
    Type *type;
    union {
        const char *name;
        Definition *definition;
        Operation operation;
        Constructor *constructor;
        Field *field;
        Function *function;
    };
    Expressions operands;
    Term *meaning; /* NULL if it draws */
    Term *defined; /* when evaluating it is safe */
    unsigned cost;
};

/* `if condition then (definitions; if rejects then discard; result)`. */
typedef struct Branch {
    Expression *condition; /* NULL if it is always taken; then it is the last */
    Definitions definitions;
    Expression *rejects; /* NULL if nothing is discarded */
    Expression *result;
} Branch;
typedef VECTOR(Branch) Branches;

/* The weight of old code against a new branch of weight 1, where neither recurs. */
enum { WEIGHT_AGAINST_ONE_VALUE = 15, WEIGHT_AGAINST_A_KIND = 3 };

/* New code for one site. The first branch whose condition holds gives the hole's value at a
 * SITE_HOLE, and the generator's result at a SITE_DISCARD, SITE_RETURN or SITE_ENTRY. If none is
 * taken, the site's old code runs. */
typedef struct Fill {
    const Site *site;
    Branches branches;
} Fill;
typedef VECTOR(Fill) Fills;

/* A default generator to be defined above the repaired one. It has no parameters, its spec is
 * `covers true`, and it calls only itself and the helpers of the same plan. But a *twin* has the
 * generator's own signature and no spec: the arguments say where its value goes and how long it is.
 */
typedef struct Helper {
    Function *function;
    Branches branches;
    bool is_twin;
} Helper;
typedef VECTOR(Helper) Helpers;

typedef struct Plan {
    Helpers helpers; /* callees first */
    Fills fills;     /* at most one for a site */
} Plan;

/* Whether a constructor only wraps one value of another data type, as a C pointer does. */
bool constructor_is_wrapper(const Constructor *constructor);

/* Whether the value is just what the generator returns, with no out-parameter. */
bool spec_returns_its_value(const Spec *spec);

/* The text of a value that is a string of printable characters, or NULL. */
const char *value_word(Arena *arena, const Term *value);

const char *operation_symbol(Operation operation);
unsigned operation_precedence(Operation operation);

#endif
