#include "coverage/runs/period.h"

#include "core/rewrite.h"

typedef struct Uses {
    Map *followed; /* the slots of the parameters that take the draw's value */
    Term *variable;
    Wide *period, longest;
} Uses;

static void follow(Uses uses, const Function *function, Term *const *slot);

/* The period becomes a multiple of `modulus`. */
static void reduce_by(const Uses *uses, Wide modulus)
{
    Wide common = *uses->period;
    if (!common || modulus <= 0 || modulus > uses->longest) {
        *uses->period = 0;
        return;
    }
    while (common <= uses->longest && common % modulus)
        common += *uses->period;
    *uses->period = common <= uses->longest ? common : 0;
}

static bool note_uses(Term *term, void *context)
{
    const Uses *uses = context;
    for (size_t i = 0; i < term->count; i++) {
        if (term->operands[i] != uses->variable)
            continue;
        if (term->op == TERM_APPLY || term->op == TERM_RETURNS)
            follow(*uses, term->function, &term->function->parameters.items[i]);
        else if (term->op == TERM_REMAINDER && term->operands[1]->op == TERM_CONSTANT)
            reduce_by(uses, term->operands[1]->min);
        else
            reduce_by(uses, term->op == TERM_WRAP ? term->max - term->min + 1 : 0);
    }
    return *uses->period && (term->variable_bits & uses->variable->variable_bits);
}

static void look_through(Uses *uses, Term *term)
{
    if (term == uses->variable)
        *uses->period = 0;
    term_walk(term, note_uses, uses);
}

static void follow(Uses uses, const Function *function, Term *const *slot)
{
    Term *variable = *slot;
    if (!function_has_body(function))
        *uses.period = 0;
    if (!*uses.period || map_get(uses.followed, (const void *)slot))
        return;
    map_put(uses.followed, (const void *)slot, variable);
    uses.variable = variable;
    const Body *body = &function->body;
    EACH(step, body->steps) {
        look_through(&uses, step->guard);
        for (size_t i = 0; i < step->operands.count; i++) {
            if (step->kind == STEP_CALL && step->operands.items[i] == variable)
                follow(uses, step->callee, &step->callee->parameters.items[i]);
            else
                look_through(&uses, step->operands.items[i]);
        }
    }
    EACH(hazard, body->hazards)
        look_through(&uses, hazard->guard);
    look_through(&uses, body->returns);
    look_through(&uses, body->result);
}

Wide period_of(const Function *function, Term *variable, Wide longest)
{
    Map followed = {.arena = arena_new()};
    Wide period = 1;
    follow((Uses){&followed, variable, &period, longest}, function, &variable);
    arena_free(followed.arena);
    return period;
}
