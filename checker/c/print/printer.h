/* What the files that write C share. */
#ifndef GAMUT_C_PRINT_PRINTER_H
#define GAMUT_C_PRINT_PRINTER_H

#include "c/lower/shapes/shape.h"

/* How tightly an expression binds, loosest first. */
typedef enum Binds {
    BINDS_CONDITIONAL,
    BINDS_OR,
    BINDS_AND,
    BINDS_BITS,
    BINDS_COMPARISON,
    BINDS_SHIFT,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_PREFIX,
    BINDS_POSTFIX,
} Binds;

/* A term shares its parts, so its text can be far longer than it is. */
enum { MOST_OPERATORS = 4000 };

typedef struct Code {
    const char *text;
    Binds binds;
    const char *pointer; /* if the code is `*p`, then `p` as the operand of `->` */
} Code;

typedef struct Printer {
    Arena *arena;
    Terms *terms;
    const Spec *spec;
    const char *null;   /* how the null pointer is written */
    bool has_booleans;  /* `true` and `false` may be used */
    size_t operators;   /* written so far */
    unsigned indices;   /* bound by enclosing quantifiers */
    size_t objects;     /* that pointers in a literal have led to so far */
    size_t node, owner; /* the numbers of the struct at hand and of its owner, or 0 */
    bool has_failed;    /* something has no form in C; the text is then of no use */
} Printer;

PRINTF_LIKE(3) Code code_new(Printer *printer, Binds binds, const char *format, ...);
Code code_failure(Printer *printer);

/* The text, in parentheses unless it binds at least so tightly. */
const char *code_operand(Printer *printer, Code code, Binds binds);

/* expression.c. `shape` is that of the place where the term stands, or NULL. */
Code write_term(Printer *printer, Term *term, const Shape *shape);

/* `term` without what a clause leaves unsaid, and with lengths by the names that C has for them. */
Term *as_in_clause(Printer *printer, Term *term);

/* condition.c: a Boolean term, or with `is_negated` its opposite. */
Code write_condition(Printer *printer, Term *term, bool is_negated);

/* access.c */
const Binding *binding_of(const Printer *printer, const Term *term);
const Shape *shape_of_term(const Printer *printer, const Term *term);
Code write_name(Printer *printer, const char *name);
Code write_member(Printer *printer, Code record, const Member *member);
Code write_field(Printer *printer, Term *term);

/* literal.c: a constant, a constructor or a sequence that is written out. */
Code write_constant(Printer *printer, Wide value, const Shape *shape);
Code write_literal(Printer *printer, Term *term, const Shape *shape);

#endif
