#include "c/lower/machine/machine.h"

/* Work is counted in nodes. So much is it to try to rule a hazard out, and to build terms. */
enum { HAZARD_COST = 100, TERMS_PER_NODE = 64 };

Machine *machine_new(Lowering *lowering, Layout *layout, bool is_pure)
{
    Machine *machine = NEW(lowering->scratch, Machine);
    *machine = (Machine){.lowering = lowering,
                         .program = lowering->program,
                         .terms = lowering->terms,
                         .arena = lowering->arena,
                         .scratch = lowering->scratch,
                         .layout = layout,
                         .context = term_bool(lowering->terms, true),
                         .statics = {.arena = lowering->scratch},
                         .tables = {.arena = lowering->scratch},
                         .is_pure = is_pure};
    return machine;
}

Place machine_place(Machine *machine)
{
    return node_place(machine->program, machine->node);
}

Semantics machine_semantics(const Machine *machine)
{
    const Routine *routine = machine->frame ? machine->frame->routine : NULL;
    return routine ? routine->semantics : machine->program->semantics;
}

Term *machine_guard(Machine *machine)
{
    return path_guard(machine->terms, machine->state.path);
}

bool machine_is_dead(const Machine *machine)
{
    return machine->state.path && term_is_false(machine->state.path->guard);
}

Term *integer(Machine *machine, Wide value)
{
    return term_integer(machine->terms, value);
}

Term *truth(Machine *machine, bool value)
{
    return term_bool(machine->terms, value);
}

bool machine_enter(Machine *machine)
{
    Lowering *lowering = machine->lowering;
    size_t unpaid = (terms_work(machine->terms) - lowering->paid_terms) / TERMS_PER_NODE;
    lowering->paid_terms += unpaid * TERMS_PER_NODE;
    if (!budget_spend(&lowering->work, 1 + (int64_t)unpaid))
        hazard(machine, truth(machine, true), "a function that is this large with its helpers");
    else if (lowering->nesting >= MAX_NESTING)
        hazard(machine, truth(machine, true), "code or data that nests this deep");
    if (machine_is_dead(machine))
        return false;
    lowering->nesting++;
    return true;
}

void machine_leave(Machine *machine)
{
    machine->lowering->nesting--;
}

void require(Machine *machine, Term *condition)
{
    machine->state = state_assuming(machine, decide(machine, condition));
}

void note_undefined(Machine *machine, Undefined place)
{
    if (!machine->lowering->has_only || machine->is_in_clause)
        return;
    place.guard = term_and(machine->terms, machine_guard(machine), place.guard);
    place.steps_before = machine->steps.count;
    place.place = place.place.file ? place.place : machine_place(machine);
    place.operands = VECTOR_COPY(machine->arena, place.operands);
    if (!term_is_false(place.guard))
        PUSH(machine->arena, machine->undefined, place);
}

void require_defined(Machine *machine, Term *condition, const char *behaviour)
{
    condition = decide(machine, condition);
    if (!term_is_true(condition) && machine->lowering->has_only)
        note_undefined(machine,
                       (Undefined){term_not(machine->terms, condition), .behaviour = behaviour});
    machine->state = state_assuming(machine, condition);
}

void hazard_at(Machine *machine, Term *condition, const Remark *construct)
{
    Terms *terms = machine->terms;
    condition = decide(machine, condition);
    Term *guard = term_and(terms, machine_guard(machine), condition);
    if (!term_is_false(guard))
        budget_spend(&machine->lowering->work, HAZARD_COST);
    if (term_is_false(guard) ||
        (!term_is_true(condition) && !may_hold(terms, term_and(terms, machine->context, guard))))
        return;
    if (!construct)
        construct = doubt_new(machine, "a value that is not modelled");
    PUSH(machine->arena, machine->hazards, (Hazard){guard, construct->place, construct->message});
    machine->state = state_assuming(machine, term_not(terms, condition));
}

static void hazard_formatted(Machine *machine, Term *condition, const char *format,
                             va_list arguments)
{
    if (term_is_false(condition) || machine_is_dead(machine))
        return;
    Text text = {.arena = machine->arena};
    text_vformat(&text, format, arguments);
    hazard_at(machine, condition, &(Remark){machine_place(machine), text_string(&text)});
}

void hazard(Machine *machine, Term *condition, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    hazard_formatted(machine, condition, format, arguments);
    va_end(arguments);
}

void hazard_by_chance(Machine *machine, const char *source, const Remark *construct)
{
    Term *one = integer(machine, 1);
    Step coin = {STEP_CHOICE, .operands = TERM_LIST(one, one), .source = source};
    hazard_at(machine,
              term_not(machine->terms, take_step(machine, coin, type_bool(machine->terms))),
              construct);
}

void hazard_unspecified(Machine *machine, Term *condition, const char *construct)
{
    size_t known = machine->hazards.count;
    Remark remark = {machine_place(machine), construct};
    hazard_at(machine, condition, &remark);
    if (machine->hazards.count > known && machine->routine && !machine->is_in_clause)
        map_put(&machine->lowering->unspecified, machine->routine,
                arena_copy(machine->arena, &remark, 1, sizeof remark));
}

const Value *refuse(Machine *machine, CType *type, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    hazard_formatted(machine, truth(machine, true), format, arguments);
    va_end(arguments);
    return value_unset(machine, type);
}

Term *take_step(Machine *machine, Step step, Type *type)
{
    if (machine->is_pure)
        hazard(machine, truth(machine, true), "a call to `%s` where nothing may be drawn",
               step.source);
    if (machine_is_dead(machine))
        return term_default(machine->terms, type);
    step.guard = machine_guard(machine);
    step.place = machine_place(machine);
    step.variable = term_variable(machine->terms, step.source, type);
    step.operands = VECTOR_COPY(machine->arena, step.operands);
    PUSH(machine->arena, machine->steps, step);
    return step.variable;
}

Term *apply_pure(Machine *machine, Function *function, TermList arguments)
{
    require(machine, term_returns(machine->terms, function, arguments));
    return term_apply(machine->terms, function, arguments);
}

Snapshot snapshot_take(const Machine *machine)
{
    return (Snapshot){
        machine->state,          machine->steps.count,        machine->hazards.count,
        machine->sites.count,    machine->frame->jumps.count, machine->frame->ended.count,
        machine->accesses.count, machine->undefined.count};
}

void snapshot_restore(Machine *machine, Snapshot snapshot)
{
    machine->state = snapshot.state;
    machine->steps.count = snapshot.steps;
    machine->hazards.count = snapshot.hazards;
    machine->undefined.count = snapshot.undefined;
    machine->sites.count = snapshot.sites;
    machine->frame->jumps.count = snapshot.jumps;
    machine->frame->ended.count = snapshot.ended;
    machine->accesses.count = snapshot.accesses;
}
