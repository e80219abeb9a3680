/* The inside of the table of terms, for the builders in this directory. */
#ifndef GAMUT_CORE_TABLE_H
#define GAMUT_CORE_TABLE_H

#include "base/map.h"
#include "core/term.h"

/* No constant or coefficient is larger, so the sum of two never saturates. A result that would be
 * larger stays an operator on constants. */
#define LARGEST_CONSTANT wide_power(120)

struct Terms {
    Arena *arena;
    Term **buckets;
    size_t bucket_count;
    struct Memo *memos;
    unsigned term_count, type_count, function_count;
    size_t work;
    uint32_t epoch; /* see `mark` */
    Type *boolean, *unbounded, *index;
    Term *truth[2];
    Map defaults;       /* type -> its default value */
    Map node_counters;  /* type -> the function that counts its nodes */
    Map chains;         /* link -> the functions on its lists */
    Map finished_calls; /* TERM_RETURNS on values -> the result, or the key if there is none */
};

/* A term before it is in the table. The range counts only for an integer. */
typedef struct Shape {
    Operator op;
    Type *type;
    union {
        void *symbol;
        uintptr_t number;
    };
    Wide min, max;
} Shape;

/* The one term of this shape, with no simplification. */
Term *term_make(Terms *terms, Shape shape, TermList operands);
Term *term_make_bool(Terms *terms, Operator op, TermList operands);

/* The constant if the range has one value, and otherwise the operator. */
Term *term_make_integer(Terms *terms, Operator op, Wide min, Wide max, TermList operands);

/* A question that a builder pushes into the arms of conditionals, which share subterms. Answers are
 * remembered so that the work follows the size of the graph rather than the number of paths. */
typedef struct Question {
    Operator op;
    size_t number;
    Term *a, *b;
} Question;
Term *terms_recall(const Terms *terms, Question question);
Term *terms_remember(Terms *terms, Question question, Term *answer);

Term *compare_integers(Terms *terms, Operator op, Term *a, Term *b);
Term *compare_data(Terms *terms, Term *a, Term *b);
Term *compare_sequences(Terms *terms, Term *a, Term *b);

#endif
