/* Sites, for repair and for `gamut sample`. */
#include "c/lower/specs/contract.h"

static bool wants_sites(const Machine *machine)
{
    return machine->records_sites && machine->frame && !machine->frame->caller;
}

static bool wants_branches(const Machine *machine)
{
    const Routine *routine = machine->frame ? machine->frame->routine : NULL;
    return machine->records_sites && !machine->is_pure && routine && !routine->is_in_system_header;
}

/* The value as a term if the whole of it is there in every run that gets here, or else NULL. */
static Term *whole_term(Machine *machine, const Value *value, Shape *shape)
{
    if (shape->kind == SHAPE_OMITTED)
        return NULL;
    State state = machine->state;
    Budget work = machine->lowering->work;
    size_t accesses = machine->accesses.count, hazards = machine->hazards.count;
    Frozen frozen = freeze(&(Freezer){.machine = machine}, value, shape);
    Term *is_whole = decide(machine, term_and(machine->terms, frozen.is_set, frozen.is_known));
    Term *is_flawed =
        term_and(machine->terms, machine_guard(machine), term_not(machine->terms, is_whole));
    machine->state = state;
    machine->lowering->work = work;
    machine->accesses.count = accesses;
    machine->hazards.count = hazards;
    return may_hold(machine->terms, is_flawed) ? NULL : frozen.term;
}

static bool is_visible(const Frame *frame, size_t index)
{
    const Variable *variable = frame->locals.items[index]->variable;
    for (size_t i = index + 1; variable && i < frame->locals.count; i++) {
        const Variable *later = frame->locals.items[i]->variable;
        if (later && string_equal(later->name, variable->name))
            return false;
    }
    return variable != NULL;
}

static Bindings scope_here(Machine *machine)
{
    Bindings scope = {0};
    for (size_t i = 0; i < machine->frame->locals.count; i++) {
        Object *object = machine->frame->locals.items[i];
        if (!is_visible(machine->frame, i))
            continue;
        const Variable *variable = object->variable;
        Shape *shape = shape_of(machine->lowering, machine->layout, variable->type);
        Term *term = whole_term(machine, object_value(machine, object), shape);
        if (term)
            PUSH(machine->arena, scope,
                 (Binding){variable->name,
                           shape_type_named(machine->lowering, shape, variable->type_name), term});
    }
    return scope;
}

void note_site(Machine *machine, SiteKind kind, const Node *node, Term *value)
{
    if (kind == SITE_BRANCH
            ? !wants_branches(machine)
            : !wants_sites(machine) || machine->loop_depth || machine_is_dead(machine))
        return;
    Site site = {kind, node_place(machine->program, node), machine_guard(machine),
                 machine->steps.count, .value = value};
    if (kind != SITE_BRANCH)
        site.scope = scope_here(machine);
    PUSH(machine->arena, machine->sites, site);
}

void note_discard(Machine *machine, const Node *node, State before)
{
    State after = machine->state;
    machine->state = before;
    note_site(machine, SITE_DISCARD, node, NULL);
    machine->state = after;
}

void note_return(Machine *machine, const Node *node, const Value *value)
{
    const Contract *contract = machine->contract;
    if (!wants_sites(machine) || !contract)
        return;
    if (contract->success && value && value->term->op == TERM_CONSTANT &&
        value->term->min != contract->success->value) {
        note_site(machine, SITE_DISCARD, node, NULL);
        return;
    }
    bool is_whole = value && !contract->record;
    note_site(machine, SITE_RETURN, node,
              is_whole ? whole_term(machine, value, contract->parts.items[0].shape) : NULL);
}
