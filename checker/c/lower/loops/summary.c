/* A loop as a function of the core language. Its result is what the code after it needs. */
#include "c/lower/calls/procedure.h"
#include "c/lower/loops/loop.h"
#include "core/rewrite.h"

enum { MAX_APART = 4 };

typedef struct Outputs {
    TermList values;  /* distinct */
    TermList wanted;  /* for each, the runs that need it */
    TermList results; /* for each, what it is after the loop */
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
static TermList output_terms(Machine *machine, const Outputs *outputs, size_t exit_count)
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
    return fields;
}

static Term *output_of(Machine *machine, Outputs *outputs, Term *value)
{
    return outputs->results.items[output_index(machine, outputs, value, truth(machine, false))];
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
    function->sites = VECTOR_COPY(machine->arena, pass->sites);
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

static Term *call_loop(Roll *roll, const Pass *pass, Threads needed, Term *result, Term *again)
{
    Machine *machine = roll->machine;
    Terms *terms = machine->terms;
    Function *function = define(roll, pass, needed, result, again);
    TermList arguments = {0};
    EACH(thread, needed)
        PUSH(machine->arena, arguments, (*thread)->initial);
    /* A hazard may have cut off the only exit that leads anywhere, and the call with it. */
    const Hazard *first = pass->body.hazards.items;
    if (function->is_pure && pass->body.hazards.count)
        hazard_at(machine, term_not(terms, term_returns(terms, function, arguments)),
                  &(Remark){first->place, first->construct});
    return invoke(machine, function, arguments);
}

static TermList call_together(Roll *roll, const Pass *pass, Threads needed, TermList fields,
                              Term *again)
{
    Terms *terms = roll->machine->terms;
    Constructor *record =
        type_add_constructor(terms, type_data(terms, "loop's outputs"), "outputs", false);
    EACH(field, fields)
        type_add_field(terms, record, (*field)->op == TERM_VARIABLE ? (*field)->name : "output",
                       output_type(terms, *field));
    Term *result = call_loop(roll, pass, needed, term_construct(terms, record, fields), again);
    TermList results = {0};
    EACH(field, record->fields)
        PUSH(roll->machine->arena, results, term_field(terms, *field, result));
    return results;
}

/* The threads that are no changing integers, if they alone give the output; else none. */
static Threads structural_threads(Roll *roll, Threads needed, Term *output, Term *again)
{
    Arena *arena = roll->machine->arena;
    Threads kept = {0};
    TermList dropped = {0};
    EACH(thread, needed) {
        if ((*thread)->variable->type->kind == TYPE_INTEGER &&
            (*thread)->next != (*thread)->variable)
            PUSH(arena, dropped, (*thread)->variable);
        else
            PUSH(arena, kept, *thread);
    }
    bool suffices =
        dropped.count && !term_mentions_any(output, dropped) && !term_mentions_any(again, dropped);
    EACH(thread, kept)
        suffices = suffices && !term_mentions_any((*thread)->next, dropped) &&
                   ((*thread)->next == (*thread)->variable || (*thread)->next->op == TERM_FIELD);
    return suffices ? kept : (Threads){0};
}

/* Lemmas are about functions that give one scalar, so a loop that draws nothing is one function for
 * each. The last says whether the loop ends well, and the others may leave out its counters. */
static TermList call_apart(Roll *roll, const Pass *pass, Threads needed, TermList fields,
                           Term *again)
{
    Pass plain = {.body = {.returns = truth(roll->machine, true)}};
    TermList results = {0};
    EACH(field, fields) {
        Threads fewer = results.count + 1 < fields.count
                            ? structural_threads(roll, needed, *field, again)
                            : (Threads){0};
        PUSH(roll->machine->arena, results,
             call_loop(roll, fewer.count ? &plain : pass, fewer.count ? fewer : needed, *field,
                       again));
    }
    return results;
}

/* What a walk has counted by its end does not depend on the early exit that it did not take. So it
 * is given by a plainer walk, which has to return only if this one gets to its end. */
static void count_plainly(Roll *roll, Threads needed, Outputs *outputs, Term *end)
{
    Machine *machine = roll->machine;
    Terms *terms = machine->terms;
    Term *fits = truth(machine, true), *again = term_not(terms, end);
    TermList arguments = {0};
    EACH(thread, needed) {
        fits = term_and(terms, fits, term_fits(terms, (*thread)->next, (*thread)->variable->type));
        PUSH(machine->arena, arguments, (*thread)->initial);
    }
    Pass plain = {.body = {.returns = term_or(terms, end, fits)}};
    for (size_t i = 1; i < outputs->values.count; i++) {
        if (outputs->wanted.items[i] != end || outputs->values.items[i]->op != TERM_VARIABLE)
            continue;
        Function *function = define(roll, &plain, needed, outputs->values.items[i], again);
        require(machine, term_implies(terms, outputs->results.items[0],
                                      term_returns(terms, function, arguments)));
        outputs->results.items[i] = term_apply(terms, function, arguments);
    }
}

static bool goes_apart(const Pass *pass, TermList fields)
{
    bool are_scalars = !pass->body.steps.count && fields.count > 1 && fields.count <= MAX_APART;
    EACH(field, fields)
        are_scalars &= (*field)->type->kind == TYPE_BOOL || (*field)->type->kind == TYPE_INTEGER;
    return are_scalars || fields.count == 1;
}

/* What counters alone give is no output. */
void summarise_as_function(Roll *roll, const Pass *pass, Threads needed, TermList *guards)
{
    Machine *machine = roll->machine;
    Terms *terms = machine->terms;
    Outputs outputs = {0};
    Counters counters = counters_of(roll, needed);
    for (size_t i = 0; i + 1 < guards->count; i++)
        output_index(machine, &outputs, guards->items[i], truth(machine, true));
    for (size_t i = 0; i < guards->count; i++)
        plan_exit(&counters, pass, &pass->exits.items[i], guards->items[i], &outputs);
    TermList fields = output_terms(machine, &outputs, guards->count);
    Term *again = term_not(terms, term_any(terms, *guards));
    outputs.results =
        (goes_apart(pass, fields) ? call_apart : call_together)(roll, pass, needed, fields, again);

    if (goes_apart(pass, fields) && !pass->body.steps.count && guards->count == 2 &&
        guards->items[0]->op == TERM_IS)
        count_plainly(roll, needed, &outputs, guards->items[0]);

    for (size_t i = 0; i < guards->count; i++) {
        if (i + 1 < guards->count)
            guards->items[i] = output_of(machine, &outputs, guards->items[i]);
        EACH(place, pass->exits.items[i].inner) {
            TermList sources = sources_of(roll, **place), values = {0};
            EACH(source, sources)
                PUSH(machine->arena, values, output_of(machine, &outputs, *source));
            **place = term_replace_all(terms, **place, sources, values);
        }
    }
}
