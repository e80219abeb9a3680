/* C functions that become functions of the core language, rather than being run in line.
 *
 * A procedure is a recursive function with no spec, or one that a patch may call. Its arguments go
 * by content, and what it writes through them comes back as part of its result.
 */
#ifndef GAMUT_C_LOWER_PROCEDURE_H
#define GAMUT_C_LOWER_PROCEDURE_H

#include "c/lower/calls/call.h"
#include "c/lower/effects/effects.h"
#include "c/lower/freeze/freeze.h"

/* What a function is seen to do with a parameter. Each fact is false until a round learns it. */
typedef struct Habits {
    bool is_source;          /* it only draws from it */
    bool is_drawn_from;      /* it draws from it, and may also read it */
    bool is_seed;            /* it is an integer that seeds a source */
    bool is_random;          /* a `random *` clause names it, and */
    bool is_looked_at;       /* the code reads or writes what it points to */
    bool is_tested;          /* it compares it with NULL */
    bool is_array;           /* it points into an array */
    bool has_mask;           /* some of whose elements may be unset */
    bool is_written;         /* it writes through it */
    bool is_written_through; /* also by a write of its own to the referent, or a draw from a member
                              */
    bool writes_below;       /* also to other objects than the one that it points to */
    bool is_consumed;        /* it frees or returns that object */
    size_t anchor;   /* of a node with a link back: 0 for NULL, or 1 + the index of a parameter */
    CType *referent; /* what a `void *`, or the environment of a `struct theft *`, is cast to */
} Habits;

typedef struct Traits {
    Habits *habits;     /* by parameter */
    bool returns_outer; /* its value may have a part in static memory or behind an out-parameter */
    bool assumes_no_caller; /* its body is lowered only for what its own spec asks */
    bool is_called;         /* by way of its spec */
    Variables settings;     /* see specs/settings.c */
    Remark first_setting;   /* the hazard that the first of them was */
    bool is_recursive;
    bool is_unspecified_recursive; /* also by way of functions with no spec only */
    bool is_arithmetic;            /* it computes a scalar from scalars, with no loop or call */
} Traits;

typedef enum Passing {
    PASS_NOTHING, /* a random source, or something else with no shape */
    PASS_VALUE,
    PASS_ARRAY,  /* the whole array, perhaps its mask, and the pointer's offset */
    PASS_OUT,    /* a parameter that `yields` names */
    PASS_RANDOM, /* one that is the randomness, so that its value is drawn */
} Passing;

typedef struct Parameter {
    Variable *variable;
    Habits *habits;
    Passing passing;
    CType *type;        /* with a `void *` resolved */
    bool is_terminated; /* an array of `char` that ends in a NUL, and may have others */
    bool may_alias;     /* the callers are not known, and may pass what it reaches twice */
    Shape *shape;       /* for PASS_ARRAY, of an element */
    Term *term, *written, *offset;
    Field *after, *written_after; /* where the result has what was written */
} Parameter;
typedef VECTOR(Parameter) Parameters;

typedef struct Procedure {
    Routine *routine;
    Layout *layout;
    Function *function;
    Parameters parameters;
    Shape *result;
    Constructor *outputs; /* NULL if the function gives just the C result */
    Field *result_field;
    struct Procedure *next; /* of the same routine */
} Procedure;

/* traits.c */
Traits *traits_of(Lowering *lowering, Routine *routine);

/* parameter.c. The parameter as PASS_VALUE, or else as PASS_NOTHING. */
Parameter parameter_new(Lowering *lowering, Layout *layout, Routine *routine, size_t index);

/* What of an argument goes to the parameter. */
const Value *argument_for(Machine *machine, const Parameter *parameter, const Value *argument);

/* Checks an argument that the callee draws from. */
void pass_source(Machine *machine, const Routine *callee, const Parameter *parameter,
                 const Value *argument);

/* What such a parameter is to the callee. `*owner` is the parent of what is thawed, or NULL. */
const Value *parameter_value(Machine *machine, const Parameter *parameter, Object **owner);

/* Learns habits from what has happened to the objects below `owner`. */
void parameter_learn(Lowering *lowering, const Parameter *parameter, const Object *owner);

/* Notes that a function's result has a shared part, if `freezer` says so. */
void learn_sharing(Lowering *lowering, Routine *routine, const Freezer *freezer);

/* procedure.c. The body is lowered later, by procedure_finish. */
Procedure *procedure_of(Lowering *lowering, Layout *layout, Routine *routine);
void procedure_finish(Lowering *lowering, Procedure *procedure);

/* What the link back of a parameter's node leads to, given the values of all the parameters. */
const Value *parameter_anchor(Machine *machine, const Procedure *procedure, size_t index,
                              const Value **values);

/* A machine at the start of `routine`, and the end of its work: the function gets what it has
 * written down. */
Machine *machine_for(Lowering *lowering, Layout *layout, Routine *routine, bool is_pure);
void define_function(Machine *machine, Function *function, Term *result);

/* call_procedure.c */
const Value *call_procedure(Machine *machine, const Call *call);

/* Whether the callee may change, by its name, a static that the arguments lead to. */
bool writes_lent_static(const Freezer *arguments, Routine *callee);

/* Does to the statics what a call that is not run in line may do. */
void apply_effects(Machine *machine, Routine *callee);

/* The result of a function of either kind. */
Term *invoke(Machine *machine, Function *function, TermList arguments);

#endif
