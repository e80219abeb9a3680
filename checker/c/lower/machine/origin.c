/* A term holds the contents of objects, but not where they came from or how long they live. What it
 * forgets is kept by type, for the functions that one run may go through. */
#include "c/lower/effects/effects.h"
#include "c/lower/machine/machine.h"

typedef struct Origins {
    Routines holders; /* they make a term of an object that must not be freed */
    Routines freers;  /* they free an object that came from a term */
} Origins;

static Origins *origins_of(Lowering *lowering, const CType *type)
{
    if (!map_get(&lowering->origins, type))
        map_put(&lowering->origins, type, NEW(lowering->arena, Origins));
    return map_get(&lowering->origins, type);
}

/* Whether some run may go through the machine's function and one of `others`. */
static bool shares_a_run(Machine *machine, Routines others)
{
    Lowering *lowering = machine->lowering;
    EACH(other, others) {
        if (!*other || !machine->routine || *other == machine->routine)
            return true;
        EACH(generator, lowering->generators) {
            Routines reached =
                routines_reached(lowering, machine->scratch, (Routines){generator, 1, 0}, false);
            if (routines_contain(reached, *other) && routines_contain(reached, machine->routine))
                return true;
        }
    }
    return false;
}

void note_origin(Machine *machine, const Target *target, const CType *type)
{
    Lowering *lowering = machine->lowering;
    Origins *origins = origins_of(lowering, type);
    if (machine->is_in_clause || routines_contain(origins->holders, machine->routine) ||
        term_is_true(decide(machine, is_freeable(machine, target))))
        return;
    PUSH(lowering->arena, origins->holders, machine->routine);
    lowering->is_stale |= shares_a_run(machine, origins->freers);
}

void check_origin(Machine *machine, const Object *object, Term *guard)
{
    if (object->bytes || !object->type)
        return;
    bool is_array = object->type->kind == CTYPE_ARRAY && object->type->length == UNKNOWN_LENGTH;
    const CType *type = is_array ? object->type->target : object->type;
    Origins *origins = origins_of(machine->lowering, type);
    if (!routines_contain(origins->freers, machine->routine))
        PUSH(machine->lowering->arena, origins->freers, machine->routine);
    if (shares_a_run(machine, origins->holders))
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
