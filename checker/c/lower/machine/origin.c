/* A term holds the contents of objects, but not where they came from or how long they live. What it
 * forgets is kept by type. */
#include "c/lower/machine/machine.h"

void note_origin(Machine *machine, const Target *target, const CType *type)
{
    Lowering *lowering = machine->lowering;
    if (machine->is_in_clause || map_get(&lowering->unfreeable, type) ||
        term_is_true(decide(machine, is_freeable(machine, target))))
        return;
    map_put(&lowering->unfreeable, type, lowering);
    lowering->is_stale |= map_get(&lowering->freed, type) != NULL;
}

void check_origin(Machine *machine, const Object *object, Term *guard)
{
    Lowering *lowering = machine->lowering;
    if (object->bytes || !object->type)
        return;
    bool is_array = object->type->kind == CTYPE_ARRAY && object->type->length == UNKNOWN_LENGTH;
    const CType *type = is_array ? object->type->target : object->type;
    map_put(&lowering->freed, type, lowering);
    if (map_get(&lowering->unfreeable, type))
        hazard(machine, guard,
               "freeing a `%s` that has passed through a loop or a recursive call, when some that "
               "do are not from `malloc`",
               type->name);
}

/* Whether an object of `type` can have or lead to a pointer into one of the type `referent`. */
static bool may_point_into(Arena *arena, const CType *type, const CType *referent)
{
    if (referent->pointer && ctype_reaches(arena, type, referent->pointer))
        return true;
    EACH(member, referent->members)
        if (may_point_into(arena, type, (*member)->type))
            return true;
    return referent->kind == CTYPE_ARRAY && may_point_into(arena, type, referent->target);
}

static bool may_keep(Machine *machine, const CType *type, const Object *local)
{
    return type && (may_point_into(machine->scratch, type, local->type) ||
                    may_point_into(machine->scratch, type, machine->program->void_type));
}

/* Whether anything that outlives the local has a type that could lead to it. */
static bool may_be_kept(Machine *machine, const Object *local)
{
    const Frame *frame = machine->frame;
    EACH(other, frame->locals)
        if (may_keep(machine, (*other)->type, local))
            return true;
    EACH(other, machine->changing)
        if (may_keep(machine, (*other)->type, local))
            return true;
    if (!frame->routine)
        return false;
    EACH(parameter, frame->routine->parameters)
        if (may_keep(machine, (*parameter)->type, local))
            return true;
    return may_keep(machine, frame->routine->result, local);
}

void check_copies(Machine *machine, Cell local)
{
    Term *is_held = term_or(machine->terms, local.is_shared, local.is_lost);
    if (!local.object->type || (term_is_false(is_held) && !local.object->was_lent) ||
        !may_be_kept(machine, local.object))
        return;
    machine->lowering->relied_on_ownership |= local.object->was_lent;
    hazard(machine, is_held,
           "the end of a local that a loop or a recursive call may have kept a pointer to");
}
