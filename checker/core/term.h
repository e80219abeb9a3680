/* Terms: the pure expressions of the core language, which are also its formulas and its values.
 *
 * - Terms are immutable and hash-consed, so equal terms have equal addresses. Every builder
 *   simplifies, so it may return a term of another operator than its name says.
 * - Integers are mathematical. A front end spells out wrapping with term_wrap and overflow with a
 *   condition on the run. An integer term always lies in [min, max].
 * - Every operator is total. A field of the wrong constructor, an element out of range and the
 *   result of a call that does not return are the type's default; a / 0 is 0 and a % 0 is a. The
 *   solver need not know that, so whoever builds such a term guards it.
 * - Variables, results of calls and their parts fit their types. A constructor or sequence may hold
 *   an integer that does not, so a term stands in for a variable only where term_fits holds.
 * - A value is a term with `is_value`: a constant, or a constructor or sequence of values that fit.
 */
#ifndef GAMUT_CORE_TERM_H
#define GAMUT_CORE_TERM_H

#include <stdint.h>

#include "core/type.h"

typedef struct Function Function;
typedef struct Term Term;
typedef VECTOR(Term *) TermList;

/* Each operator with its name in the core notation, and its operands in the comment. */
#define OPERATORS(X)                                                                               \
    X(TERM_CONSTANT, "constant")   /* the value is `min`; a Boolean is 0 or 1 */                   \
    X(TERM_VARIABLE, "variable")   /* `name` */                                                    \
    X(TERM_BOUND, "bound")         /* the index of the binder whose `level` is `number` */         \
    X(TERM_NOT, "not")             /* a */                                                         \
    X(TERM_AND, "and")             /* two or more */                                               \
    X(TERM_OR, "or")               /* two or more */                                               \
    X(TERM_IF, "if")               /* condition, then, otherwise */                                \
    X(TERM_EQUAL, "==")            /* a, b */                                                      \
    X(TERM_AT_MOST, "<=")          /* a, b */                                                      \
    X(TERM_ADD, "+")               /* two or more; a constant comes last */                        \
    X(TERM_MULTIPLY, "*")          /* a, b; a constant comes first */                              \
    X(TERM_QUOTIENT, "/")          /* a, b; rounds towards zero */                                 \
    X(TERM_REMAINDER, "%")         /* a, b; has the sign of a */                                   \
    X(TERM_POWER, "power")         /* n in [0, 64]: 2 to the n */                                  \
    X(TERM_SHIFT_RIGHT, ">>")      /* a, n in [0, 64]; rounds down */                              \
    X(TERM_BIT_AND, "&")           /* a, b, in two's complement; a constant comes last */          \
    X(TERM_BIT_OR, "|")            /* likewise */                                                  \
    X(TERM_BIT_XOR, "^")           /* likewise */                                                  \
    X(TERM_WRAP, "wrap")           /* a, brought into [min, max] modulo the size of that range */  \
    X(TERM_CONSTRUCT, "construct") /* the fields of `constructor` */                               \
    X(TERM_IS, "is")               /* a, tested for `constructor` */                               \
    X(TERM_FIELD, "field")         /* a, whose `field` is read */                                  \
    X(TERM_APPLY, "apply")         /* the arguments of the pure `function`: its result */          \
    X(TERM_RETURNS, "returns")     /* likewise: whether it returns */                              \
    X(TERM_SEQUENCE, "sequence")   /* the elements */                                              \
    X(TERM_TABULATE, "tabulate")   /* length, body; binds an index */                              \
    X(TERM_STORE, "store")         /* sequence, index, element */                                  \
    X(TERM_LENGTH, "length")       /* sequence */                                                  \
    X(TERM_ELEMENT, "element")     /* sequence, index */                                           \
    X(TERM_FIRST, "first")         /* low, high, body; binds an index */

#define X(constant, name) constant,
typedef enum Operator { OPERATORS(X) } Operator;
#undef X

struct Term {
    Operator op;
    unsigned id; /* in order of creation, for an order that is the same on every run */
    Type *type;
    Wide min, max;
    union {
        void *symbol;
        const char *name;
        uintptr_t number;
        Constructor *constructor;
        Field *field;
        Function *function;
    };
    Term *next_in_bucket;
    uint64_t variable_bits; /* one bit for each variable inside, by id modulo 64 */
    uint32_t hash;
    uint32_t mark;       /* scratch space of the builders */
    uint16_t level;      /* how deep binders nest in it */
    uint16_t open_level; /* the highest `number` of an index that it does not bind, or 0 */
    bool is_value;
    bool has_call;
    size_t count;
    Term *operands[];
};

/* A list that lives as long as the enclosing block: TERM_LIST(a, b, c). */
#define TERM_LIST(...)                                                                             \
    ((TermList){(Term *[]){__VA_ARGS__}, sizeof((Term *[]){__VA_ARGS__}) / sizeof(Term *), 0})

/* The table of terms. It and all its terms, types and functions live in `arena`. */
Terms *terms_new(Arena *arena);
Arena *terms_arena(Terms *terms);
size_t terms_count(const Terms *terms);

/* A count of the terms and operands that the builders have handled, to charge to a budget. */
size_t terms_work(const Terms *terms);

TermList term_operands(const Term *term);
bool term_is_true(const Term *term);
bool term_is_false(const Term *term);
bool term_is_constant(const Term *term, Wide value);

/* A variable that differs from every other, whatever its name. */
Term *term_variable(Terms *terms, const char *name, Type *type);

/* The smallest value of a type: false, the integer nearest 0, a shallowest constructor, []. */
Term *term_default(Terms *terms, Type *type);

/* Logic */
Term *term_bool(Terms *terms, bool value);
Term *term_not(Terms *terms, Term *a);
Term *term_and(Terms *terms, Term *a, Term *b);
Term *term_or(Terms *terms, Term *a, Term *b);
Term *term_all(Terms *terms, TermList conditions);
Term *term_any(Terms *terms, TermList conditions);
Term *term_implies(Terms *terms, Term *a, Term *b);
Term *term_if(Terms *terms, Term *condition, Term *then, Term *otherwise);
Term *term_equal(Terms *terms, Term *a, Term *b);

/* Integers */
Term *term_integer(Terms *terms, Wide value);
Term *term_at_most(Terms *terms, Term *a, Term *b);
Term *term_less(Terms *terms, Term *a, Term *b);
Term *term_between(Terms *terms, Term *low, Term *a, Term *high); /* low <= a <= high */
Term *term_add(Terms *terms, Term *a, Term *b);
Term *term_subtract(Terms *terms, Term *a, Term *b);
Term *term_offset(Terms *terms, Term *a, Wide constant);
Term *term_negate(Terms *terms, Term *a);
Term *term_min(Terms *terms, Term *a, Term *b);
Term *term_max(Terms *terms, Term *a, Term *b);
Term *term_multiply(Terms *terms, Term *a, Term *b);
Term *term_quotient(Terms *terms, Term *a, Term *b);
Term *term_floor_divide(Terms *terms, Term *a, Wide divisor); /* by a divisor that is not 0 */
Term *term_remainder(Terms *terms, Term *a, Term *b);
Term *term_power(Terms *terms, Term *exponent); /* a << n is a * power(n) */
Term *term_shift_right(Terms *terms, Term *a, Term *count);
Term *term_bit_and(Terms *terms, Term *a, Term *b);
Term *term_bit_or(Terms *terms, Term *a, Term *b);
Term *term_bit_xor(Terms *terms, Term *a, Term *b);
Term *term_wrap(Terms *terms, Term *a, Wide min, Wide max); /* the range has 2^n values */

/* A condition under which every integer in `a` lies in the range that `type` gives it, and no
 * sequence is too long. */
Term *term_fits(Terms *terms, Term *a, const Type *type);

/* Data */
Term *term_construct(Terms *terms, Constructor *constructor, TermList fields);
Term *term_is(Terms *terms, Constructor *constructor, Term *a);
Term *term_field(Terms *terms, Field *field, Term *a);

/* `a == b`, spelt out one level deep. */
Term *term_equal_by_fields(Terms *terms, Term *a, Term *b);

/* Calls of pure functions. They are not unfolded here, so the function may be defined later. */
Term *term_apply(Terms *terms, Function *function, TermList arguments);
Term *term_returns(Terms *terms, Function *function, TermList arguments);

/* Sequences, where `type` is the type of the sequence. A store out of range changes nothing. */
Term *term_sequence(Terms *terms, Type *type, TermList elements);
Term *term_store(Terms *terms, Term *sequence, Term *index, Term *element);
Term *term_length(Terms *terms, Term *sequence);
Term *term_element(Terms *terms, Term *sequence, Term *index);

/* An element of a TERM_SEQUENCE, as conditionals on the index. */
Term *term_select(Terms *terms, Term *sequence, Term *index);

/* Binders. Build `body` over a variable `index`, which the binder then closes. Any variable whose
 * type holds every index in play will do, such as one from term_index. */
Term *term_index(Terms *terms);

/* The sequence of `body` for each index in [0, length). It is empty if length is negative. */
Term *term_tabulate(Terms *terms, Type *type, Term *length, Term *index, Term *body);

/* The same, but even a short one is not written out. That suits one that is read at any index. */
Term *term_tabulate_lazily(Terms *terms, Type *type, Term *length, Term *index, Term *body);

/* The least index in [low, high) at which `body` holds, or else the larger of low and high. */
Term *term_first(Terms *terms, Term *low, Term *high, Term *index, Term *body);
Term *term_forall(Terms *terms, Term *low, Term *high, Term *index, Term *body);

bool term_is_binder(const Term *term);

/* A new variable that ranges over the indices of a binder. */
Term *term_index_of(Terms *terms, const Term *binder);

/* The body of a binder at one index. It means nothing outside the binder's range. */
Term *term_open(Terms *terms, const Term *binder, Term *index);

#endif
