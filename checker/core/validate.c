#include "core/validate.h"

#include "base/map.h"

typedef struct Validator {
    Map valid; /* the variables in scope, and the terms that are over those alone */
    const char *fault;
} Validator;

static void expect(Validator *validator, bool holds, const char *fault)
{
    if (!holds && !validator->fault)
        validator->fault = fault;
}

static void check_arguments(Validator *validator, const Function *callee, TermList arguments)
{
    expect(validator, arguments.count == callee->parameters.count,
           "a call has the wrong number of arguments");
    for (size_t i = 0; i < arguments.count && !validator->fault; i++)
        expect(validator, type_matches(arguments.items[i]->type, callee->parameters.items[i]->type),
               "an argument has the wrong type");
}

static void check_subterm(Validator *validator, Term *term)
{
    if (term->is_value || map_get(&validator->valid, term))
        return;
    map_put(&validator->valid, term, term);
    expect(validator, term->op != TERM_VARIABLE, "a variable is used before it is bound");
    if (term->op == TERM_APPLY || term->op == TERM_RETURNS) {
        expect(validator, term->function->is_pure, "a generator is applied as a pure function");
        check_arguments(validator, term->function, term_operands(term));
    }
    for (size_t i = 0; i < term->count; i++)
        check_subterm(validator, term->operands[i]);
}

static void check_term(Validator *validator, Term *term)
{
    expect(validator, !term->open_level, "an index is used outside its binder");
    check_subterm(validator, term);
}

static void check_condition(Validator *validator, Term *condition)
{
    expect(validator, condition->type->kind == TYPE_BOOL, "a condition is not Boolean");
    check_term(validator, condition);
}

static void bind(Validator *validator, Term *variable)
{
    expect(validator, variable->op == TERM_VARIABLE, "what is bound is no variable");
    expect(validator, !map_get(&validator->valid, variable), "a variable is bound twice");
    map_put(&validator->valid, variable, variable);
}

static void check_step(Validator *validator, const Step *step)
{
    check_condition(validator, step->guard);
    EACH(operand, step->operands)
        check_term(validator, *operand);
    if (step->kind == STEP_CALL) {
        expect(validator, !step->callee->is_pure, "a pure function is called as a generator");
        check_arguments(validator, step->callee, step->operands);
    } else if (step->kind != STEP_HOLE) {
        expect(validator, step->operands.count == 2, "a draw does not have two operands");
    }
    bind(validator, step->variable);
}

const char *function_fault(const Function *function)
{
    if (!function_has_body(function))
        return NULL;
    Validator validator = {{.arena = arena_new()}, NULL};
    const Body *body = &function->body;
    expect(&validator, !function->is_pure || !body->steps.count, "a pure function has steps");
    EACH(parameter, function->parameters)
        bind(&validator, *parameter);
    EACH(step, body->steps)
        check_step(&validator, step);
    EACH(hazard, body->hazards)
        check_condition(&validator, hazard->guard);
    check_condition(&validator, body->returns);
    check_term(&validator, body->result);
    expect(&validator, type_matches(body->result->type, function->result_type),
           "the result has the wrong type");
    arena_free(validator.valid.arena);
    return validator.fault;
}
