/* Functions: the paper's first-order language in A-normal form, with all paths merged.
 *
 * A run binds the parameters and takes the steps in order. A step whose guard holds binds its
 * variable to a draw or to the result of a call; if it can give nothing, the run produces nothing.
 * After the steps, the run produces `result` if `returns` holds, and otherwise nothing: it has
 * discarded, aborted or met undefined behaviour.
 *
 * - A guard holds exactly when the run gets to the step, so it implies that nothing before the
 *   step has failed. It is over the parameters and the variables of earlier steps.
 * - Nothing depends on the variable of a step that is not reached.
 * - Where a run applies a pure function, `returns` and later guards include that call's
 *   TERM_RETURNS, and nothing depends on its TERM_APPLY unless that holds.
 * - Arguments and results fit their types whenever the call is reached or the run returns.
 */
#ifndef GAMUT_CORE_FUNCTION_H
#define GAMUT_CORE_FUNCTION_H

#include "base/place.h"
#include "core/site.h"
#include "core/term.h"

typedef struct Spec Spec;

/* The constants WIDE_MIN and WIDE_MAX, as the ends of a range, stand for no limit. */
typedef enum StepKind {
    STEP_RANGE,  /* any integer in [operands[0], operands[1]], a range inside the variable's type */
    STEP_CHOICE, /* true with the weight operands[0], false with operands[1]; never at weight 0 */
    STEP_CALL,   /* whatever the generator `callee` produces from the operands */
    STEP_HOLE,   /* nothing: a place for repair to fill */
} StepKind;

typedef struct Step {
    StepKind kind;
    Term *guard;
    Term *variable;
    TermList operands;
    Function *callee;
    const char *source; /* the draw as the user calls it: "rand", "gamut_range" */
    Place place;
} Step;
typedef VECTOR(Step) Steps;

/* Something that the front end does not model, which a run meets if `guard` holds. Such a run
 * counts as not returning, so a verdict that speaks of all runs first shows the guard false. */
typedef struct Hazard {
    Term *guard;
    Place place;
    const char *construct; /* a noun phrase: "a call to `read_sensor`, whose body is not visible" */
} Hazard;
typedef VECTOR(Hazard) Hazards;

/* Where a run may meet undefined behaviour: at once if `guard` holds, or else inside the call of
 * `callee` that it then makes. Such a run counts as not returning, which is right for `covers`. But
 * a compiled program may go on and return anything, so it breaks an `only`. */
typedef struct Undefined {
    Term *guard;
    size_t steps_before;
    Place place;
    const char *behaviour; /* a noun phrase: "a signed overflow"; NULL for a call */
    Function *callee;
    TermList operands;
} Undefined;
typedef VECTOR(Undefined) Undefineds;

typedef struct Body {
    Steps steps;
    Term *returns;
    Term *result;
    Hazards hazards;
} Body;

/* One pass of a loop whose state is the parameters. `pass.returns` holds if the pass ends at all.
 * Then, if `again` holds, the loop goes on with the state `next`, and otherwise it gives
 * `pass.result`. A parameter that the loop only reads is its own `next`. */
typedef struct Loop {
    Body pass;
    Term *again;
    TermList next;
} Loop;

struct Function {
    const char *name;
    unsigned id;
    Place place;
    TermList parameters; /* variables; random sources are not among them */
    Type *result_type;
    bool is_pure;  /* it has no steps, and is called by term_apply rather than by STEP_CALL */
    bool is_total; /* it is the core's own, and returns on all arguments that fit */
    Body body;     /* `body.returns` is NULL if the function is known only by its spec */
    Loop *loop;    /* if the body is a loop, the same thing seen one pass at a time */
    Spec *spec;    /* NULL if it has none */
    bool has_unrolled_loop; /* it is a generator, and Request.keeps_loops would give it another body
                             */
    Sites sites;

    /* In the order of a run; none if no spec has an `only`. For a loop, set those of a pass before
     * function_define_loop. */
    Undefineds undefined;
    void *origin; /* the front end's own record */
};
typedef VECTOR(Function *) Functions;

/* A function with no body yet. The caller sets `body`, or calls function_define_loop. */
Function *function_new(Terms *terms, const char *name, TermList parameters, Type *result_type,
                       bool is_pure);
bool function_has_body(const Function *function);

/* Makes the body the tail recursion that `loop` describes. */
void function_define_loop(Terms *terms, Function *function, Loop loop);

/* `body` with `arguments` for `parameters`, and a new variable for each step that can be reached.
 * Each of `extras`, if given, is rewritten in the same way. */
Body body_instantiate(Terms *terms, const Body *body, TermList parameters, TermList arguments,
                      TermList *extras);
Body function_instantiate(Terms *terms, const Function *function, TermList arguments);

/* Whether each argument fits its parameter's type. */
Term *function_accepts(Terms *terms, const Function *function, TermList arguments);

/* The condition on the variable of a draw or hole that the step can give it. */
Term *step_allows(Terms *terms, const Step *step);

/* That each draw which is reached and can give something lies in its range. It holds of a run up to
 * any point, even of one that fails later. */
Term *draws_hold(Terms *terms, const Body *body);

/* The functions that the body itself calls or applies. */
Functions body_callees(Arena *arena, const Body *body);

/* The functions that `function` calls or applies, directly or not. It is among them only if it is
 * recursive. */
Functions function_reachable(Arena *arena, const Function *function);
Functions body_reachable(Arena *arena, const Body *body);

/* The functions that `term` applies, and those that they reach. */
Functions term_reachable(Arena *arena, Term *term);
bool functions_contain(Functions functions, const Function *function);

#endif
