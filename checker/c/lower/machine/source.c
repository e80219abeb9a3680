/* Random sources. Draws are independent only if no code that is lowered has set their state. */
#include "c/lower/machine/machine.h"

static const char seeding[] = "a generator that seeds its own source";

/* Whether the run has made or written the state that the target selects. */
static bool is_seeded(Machine *machine, const Target *target)
{
    const Object *object = target->object;
    if (object->storage != STORAGE_THAWED && object->storage != STORAGE_STATIC)
        return true;
    bool is_member =
        object->storage == STORAGE_THAWED && target->selector && target->selector->member;
    return !is_member && cell_get(machine, machine->state.store, target->object).value;
}

/* The state behind a source changes with each draw, so no term may stand for it. */
static void use_object(Machine *machine, const Target *target)
{
    Object *object = target->object;
    Member *member = target->selector ? target->selector->member : object->via;
    if (is_seeded(machine, target)) {
        hazard(machine, target->guard, seeding);
    } else if (object->storage == STORAGE_THAWED && member) {
        learn(machine->lowering, &member->is_source);
    } else if (object->storage == STORAGE_THAWED) {
        Cell cell = cell_get(machine, machine->state.store, object);
        cell.is_lost = truth(machine, true);
        cell_put(machine, cell);
        object->was_source = true;
    }
}

void use_source(Machine *machine, const Value *pointer)
{
    EACH(target, pointer->targets)
        if (target->object)
            use_object(machine, target);
}

static bool is_state(const Member *member)
{
    return member->is_source && member->type->kind != CTYPE_POINTER;
}

static bool holds_state(const CType *type)
{
    while (type->kind == CTYPE_ARRAY)
        type = type->target;
    EACH(member, type->members)
        if (is_state(*member) || holds_state((*member)->type))
            return true;
    return false;
}

void check_seeding(Machine *machine, const Target *target)
{
    bool seeds = target->object->storage == STORAGE_THAWED && holds_state(target_type(target));
    for (const Selector *step = target->selector; step; step = step->outer)
        seeds |= step->member && is_state(step->member);
    if (seeds)
        hazard(machine, target->guard, seeding);
}

Term *source_is_missing(Machine *machine, const Value *pointer)
{
    Terms *terms = machine->terms;
    Term *is_missing = truth(machine, false);
    EACH(target, pointer->targets)
        if (machine->lowering->tests_sources)
            is_missing = term_or(terms, is_missing,
                                 term_and(terms, target->guard, target_is_null(machine, target)));
    return is_missing;
}

Term *source_is_fixed(Machine *machine, const Value *value)
{
    Terms *terms = machine->terms;
    if (value->kind == VALUE_ARRAY)
        return source_is_fixed(machine, array_get(machine, value->array, integer(machine, 0)));
    if (value->kind == VALUE_SCALAR)
        return term_and(terms, value->is_set, value->is_known);
    Term *is_fixed =
        value->kind == VALUE_POINTER ? source_is_missing(machine, value) : truth(machine, false);
    for (size_t i = 0; i < value->type->members.count; i++)
        is_fixed = term_or(terms, is_fixed, source_is_fixed(machine, value->members[i]));
    EACH(target, value->targets)
        if (target->object && is_seeded(machine, target))
            is_fixed = term_or(terms, is_fixed, target->guard);
    return is_fixed;
}

void check_static_seeds(Machine *machine)
{
    (void)machine;
}
