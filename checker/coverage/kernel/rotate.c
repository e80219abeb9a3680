#include "coverage/kernel/rotate.h"

#include "core/linear.h"
#include "core/rewrite.h"
#include "solver/tighten.h"

typedef struct Rotation {
    Terms *terms;
    TermList moving, next; /* the parameters that change, and their values after a pass */
    TermList after;        /* variables for those values */
    TermList of_pass;      /* what changes, and the draws */
} Rotation;

/* `term`, which is over a pass, said of the state after it; or NULL. The last line is the proof. */
static Term *over_next_state(const Rotation *rotation, Term *term)
{
    Terms *terms = rotation->terms;
    Term *said = term;
    for (size_t i = 0; i < rotation->next.count; i++) {
        Term *next = rotation->next.items[i];
        if (!next->is_value && next->type->kind != TYPE_INTEGER)
            said = term_replace(terms, said, next, rotation->after.items[i]);
    }
    for (size_t i = 0; i < rotation->next.count; i++) {
        Term *now = rotation->moving.items[i], *next = rotation->next.items[i];
        Term *after = rotation->after.items[i];
        if (next->is_value || next->type->kind != TYPE_INTEGER)
            continue;
        said = term_replace(terms, said, next, after);
        if (sum_factor(next, now) == 1)
            said = term_replace(terms, said, now,
                                term_subtract(terms, after, term_subtract(terms, next, now)));
    }
    return !term_mentions_any(said, rotation->of_pass) &&
                   term_replace_all(terms, said, rotation->after, rotation->next) == term
               ? term_replace_all(terms, said, rotation->after, rotation->moving)
               : NULL;
}

static Rotation rotation_of(Terms *terms, const Function *function)
{
    Arena *arena = terms_arena(terms);
    Rotation rotation = {terms, .moving = {0}};
    for (size_t i = 0; i < function->parameters.count; i++) {
        Term *parameter = function->parameters.items[i], *next = function->loop->next.items[i];
        if (next == parameter)
            continue;
        PUSH(arena, rotation.moving, parameter);
        PUSH(arena, rotation.next, next);
        Type *type =
            parameter->type->kind == TYPE_INTEGER ? type_unbounded(terms) : parameter->type;
        PUSH(arena, rotation.after, term_variable(terms, parameter->name, type));
    }
    rotation.of_pass = VECTOR_COPY(arena, rotation.moving);
    EACH(step, function->loop->pass.steps)
        PUSH(arena, rotation.of_pass, step->variable);
    return rotation;
}

static bool plainly_implies(Terms *terms, Term *known, Term *goal)
{
    return term_is_true(
        narrowed(terms, term_assuming(terms, goal, known), narrowing_by(terms, known)));
}

/* The rotated loop as it is put together. */
typedef struct Rotated {
    TermList parameters, start, next;
    bool is_plainer; /* some part of the result is no longer the work of a last pass */
} Rotated;

/* A part of the result that the next state does not tell is carried in a variable of its own. */
static Term *result_over_state(const Rotation *rotation, Rotated *rotated, Term *result, Type *type)
{
    Terms *terms = rotation->terms;
    Arena *arena = terms_arena(terms);
    Term *said = over_next_state(rotation, result);
    if (said) {
        rotated->is_plainer |= term_size(said) < term_size(result);
        return said;
    }
    if (result->op == TERM_CONSTRUCT && type_is_record(type)) {
        TermList fields = {0};
        EACH(field, result->constructor->fields)
            PUSH(arena, fields,
                 result_over_state(rotation, rotated, result->operands[(*field)->index],
                                   (*field)->type));
        return term_construct(terms, result->constructor, fields);
    }
    Term *carried = term_variable(terms, "latest", type);
    PUSH(arena, rotated->parameters, carried);
    PUSH(arena, rotated->start, term_default(terms, type));
    PUSH(arena, rotated->next, result);
    return carried;
}

/* The last pass now hands its state on too, so that state must fit. */
static Body pass_under(Terms *terms, Body pass, Term *test, const Rotated *rotated)
{
    for (size_t i = 0; i < rotated->next.count; i++)
        pass.returns =
            term_and(terms, pass.returns,
                     term_fits(terms, rotated->next.items[i], rotated->parameters.items[i]->type));
    pass.returns = term_implies(terms, test, pass.returns);
    pass.hazards = (Hazards){0};
    pass.steps = VECTOR_COPY(terms_arena(terms), pass.steps);
    EACH(step, pass.steps)
        step->guard = term_and(terms, test, step->guard);
    return pass;
}

const Function *rotated_loop(Terms *terms, const Function *function, TermList *start, Term *known)
{
    Arena *arena = terms_arena(terms);
    const Loop *loop = function->loop;
    Rotation rotation = rotation_of(terms, function);
    Term *test = over_next_state(&rotation, term_assuming(terms, loop->again, loop->pass.returns));
    if (!test || test->is_value ||
        !plainly_implies(terms, known, term_replace_all(terms, test, function->parameters, *start)))
        return function;
    Rotated parts = {VECTOR_COPY(arena, function->parameters), VECTOR_COPY(arena, *start),
                     VECTOR_COPY(arena, loop->next), false};
    Term *result = result_over_state(&rotation, &parts, loop->pass.result, function->result_type);
    if (!parts.is_plainer)
        return function;
    Body pass = pass_under(terms, loop->pass, test, &parts);
    pass.result = result;
    Function *rotated = function_new(terms, function->name, parts.parameters, function->result_type,
                                     function->is_pure);
    rotated->place = function->place;
    function_define_loop(terms, rotated, (Loop){pass, test, parts.next});
    *start = parts.start;
    return rotated;
}
