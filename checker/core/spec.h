/* A generator's coverage type. Its terms are over the generator's parameters and `value`. */
#ifndef GAMUT_CORE_SPEC_H
#define GAMUT_CORE_SPEC_H

#include "core/function.h"

/* `holds` is true exactly when the expression returns, without undefined behaviour, and is true.
 * Its hazards are over the same variables. */
typedef struct Clause {
    Term *holds;
    Hazards hazards;
    Place place;
    const char *text;
} Clause;
typedef VECTOR(Clause) Clauses;

typedef enum SpecState { SPEC_READY, SPEC_INVALID, SPEC_UNSUPPORTED } SpecState;

typedef VECTOR(Spec *) Specs;

struct Spec {
    const char *name; /* of the generator; empty if the spec stands above no function */
    Place place;      /* the generator's name in its definition, or else in its declaration */
    Place comment;    /* the spec's own text */
    SpecState state;
    Remark fault; /* why the spec is not ready; then nothing below is set */

    /* The generator is never pure, even if it draws nothing. Its result is the whole value. */
    Function *generator;
    Term *value;
    Bindings arguments; /* what an example shows of the parameters */
    Bindings parts;     /* what it shows of `value`: `result` and each `yields` */

    /* What the language asks of arguments and of a named value beyond their types: that an enum
     * is an enumerator, an extent is the length of its sequence, a string ends at its only NUL. */
    Term *valid_arguments, *valid_value;

    // clang-format off: it takes the first name for a keyword of C++.
    Clauses requires, covers, only;
    // clang-format on
    TermList decreases;
    Strings components; /* from `using` */
    bool is_trusted;    /* then the generator has no body, whether or not the source gives one */
    bool has_odds;      /* a `sometimes` or an `often`, which only the executor decides */
    Remarks notes;

    /* The project's own functions that the generator's draws are taken from, each as a trusted spec
     * with a name and a place. */
    Specs sources;

    /* Something that the generator may do and that compilers need not do alike, such as operands
     * whose order matters. No one reading of the code then decides. The message may be NULL. */
    Remark unspecified;
};

/* Whether the arguments are valid and satisfy every `requires`. */
Term *spec_requires(Terms *terms, const Spec *spec, TermList arguments);

/* Whether `value` is valid and some `covers` names it. */
Term *spec_names(Terms *terms, const Spec *spec, TermList arguments, Term *value);

/* Whether `value` satisfies every `only`. */
Term *spec_permits(Terms *terms, const Spec *spec, TermList arguments, Term *value);

/* A term of the spec, for other arguments and another value. */
Term *spec_instantiate(Terms *terms, const Spec *spec, Term *term, TermList arguments, Term *value);

#endif
