/* A loop as a function of the core language. Its result is what the code after it needs. */
#include "c/lower/calls/procedure.h"
#include "c/lower/loops/loop.h"
#include "core/rewrite.h"

typedef struct Outputs {
    TermList values; /* distinct */
    TermList wanted; /* for each, the runs that need it */
    Constructor *record;
} Outputs;

static size_t output_index(Machine *machine, Outputs *outputs, Term *value, Term *guard)
{
    size_t index = 0;
    while (index < outputs->values.count && outputs->values.items[index] != value)
        index++;
    if (index == outputs->values.count) {
        PUSH(machine->arena, outputs->values, value);
        PUSH(machine->arena, outputs->wanted, truth(machine, false));
    }
    outputs->wanted.items[index] = term_or(machine->terms, outputs->wanted.items[index], guard);
    return index;
}

static Type *output_type(Terms *terms, const Term *value)
{
    if (value->type->kind != TYPE_INTEGER)
        return value->type;
    return type_integer(terms, "int", wide_min(value->min, 0), wide_max(value->max, 0));
}

/* An output that only some exits need has its default at the others. */
static Term *build_result(Machine *machine, Outputs *outputs, size_t exit_count)
{
    Terms *terms = machine->terms;
    TermList fields = {0};
    for (size_t i = 0; i < outputs->values.count; i++) {
        Term *value = outputs->values.items[i];
        if (exit_count > 1 && value->op != TERM_VARIABLE)
            value = term_if(terms, outputs->wanted.items[i], value,
                            term_default(terms, output_type(terms, value)));
        PUSH(machine->arena, fields, value);
    }
    if (fields.count == 1)
        return fields.items[0];
    outputs->record =
        type_add_constructor(terms, type_data(terms, "loop's outputs"), "outputs", false);
    EACH(field, fields)
        type_add_field(terms, outputs->record,
                       (*field)->op == TERM_VARIABLE ? (*field)->name : "output",
                       output_type(terms, *field));
    return term_construct(terms, outputs->record, fields);
}

static Term *output_of(Machine *machine, Outputs *outputs, Term *value, Term *result)
{
    size_t index = output_index(machine, outputs, value, truth(machine, false));
    return outputs->record
               ? term_field(machine->terms, outputs->record->fields.items[index], result)
               : result;
}

/* The function has variables of its own for the outer ones. */
static Function *define(Roll *roll, const Pass *pass, Threads needed, Term *result, Term *again)
{
    Machine *machine = roll->machine;
    Terms *terms = machine->terms;
    TermList old = {0}, parameters = {0}, extras = {0};
    EACH(thread, needed) {
        Term *variable = (*thread)->variable;
        PUSH(machine->arena, old, variable);
        PUSH(machine->arena, parameters, term_variable(terms, variable->name, variable->type));
        PUSH(machine->arena, extras, (*thread)->next);
    }
    PUSH(machine->arena, extras, again);
    EACH(site, pass->sites)
        PUSH(machine->arena, extras, site->guard);
    Body body = pass->body;
    body.result = result;
    body = body_instantiate(terms, &body, old, parameters, &extras);

    const char *name = machine->frame->routine ? machine->frame->routine->name : "clause";
    Function *function = function_new(terms, string_format(machine->arena, "%s's loop", name),
                                      parameters, output_type(terms, result), !body.steps.count);
    function->place = machine_place(machine);
    function->sites = pass->sites;
    for (size_t i = 0; i < function->sites.count; i++)
        function->sites.items[i].guard = extras.items[needed.count + 1 + i];
    function_define_loop(terms, function,
                         (Loop){body, extras.items[needed.count], {extras.items, needed.count, 0}});
    return function;
}

/* The terms of the last pass that `term` is made from after the loop. A mask that a counter gives
 * is made anew from that counter. */
static TermList sources_of(const Roll *roll, Term *term)
{
    Arena *arena = roll->machine->arena;
    Term *base = term;
    while (base->op == TERM_STORE)
        base = base->operands[0];
    TermList parts = is_prefix_mask(roll, base) ? term_collect(arena, term, TERM_VARIABLE)
                                                : VECTOR_COPY(arena, TERM_LIST(term));
    TermList sources = {0};
    EACH(part, parts)
        if (is_inner(roll, *part))
            PUSH(arena, sources, *part);
    return sources;
}

static void plan_exit(Counters *counters, const Pass *pass, const Exit *exit, Term *guard,
                      Outputs *outputs)
{
    Term *high = counters_limit(counters, pass->again, guard);
    EACH(place, exit->inner) {
        **place = high ? counters_at_limit(counters, **place, high) : **place;
        TermList sources = sources_of(counters->roll, **place);
        EACH(source, sources)
            output_index(counters->roll->machine, outputs, *source, guard);
    }
}

/* What counters alone give is no output. */
void summarise_as_function(Roll *roll, const Pass *pass, Threads needed, TermList *guards)
{
    Machine *machine = roll->machine;
    Terms *terms = machine->terms;
    Outputs outputs = {0};
    Counters counters = counters_of(roll, needed);
    for (size_t i = 0; i < guards->count; i++) {
        if (i + 1 < guards->count)
            output_index(machine, &outputs, guards->items[i], truth(machine, true));
        plan_exit(&counters, pass, &pass->exits.items[i], guards->items[i], &outputs);
    }
    Term *result = build_result(machine, &outputs, guards->count);
    Function *function =
        define(roll, pass, needed, result, term_not(terms, term_any(terms, *guards)));

    TermList arguments = {0};
    EACH(thread, needed)
        PUSH(machine->arena, arguments, (*thread)->initial);
    /* A hazard may have cut off the only exit that leads anywhere, and the call with it. */
    if (function->is_pure && pass->body.hazards.count)
        hazard_at(
            machine, term_not(terms, term_returns(terms, function, arguments)),
            &(Remark){pass->body.hazards.items[0].place, pass->body.hazards.items[0].construct});
    result = invoke(machine, function, arguments);
    for (size_t i = 0; i < guards->count; i++) {
        if (i + 1 < guards->count)
            guards->items[i] = output_of(machine, &outputs, guards->items[i], result);
        EACH(place, pass->exits.items[i].inner) {
            TermList sources = sources_of(roll, **place), values = {0};
            EACH(source, sources)
                PUSH(machine->arena, values, output_of(machine, &outputs, *source, result));
            **place = term_replace_all(terms, **place, sources, values);
        }
    }
}
