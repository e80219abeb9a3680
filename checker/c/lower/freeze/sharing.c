/* Which objects a term has been made from, and what may be done with them afterwards. */
#include "c/lower/freeze/freeze.h"
#include "core/rewrite.h"

static bool lies_below(const Object *object, const Object *ancestor)
{
    while (object && object != ancestor)
        object = object->parent;
    return object != NULL;
}

static bool overlap(const Visit *a, const Visit *b)
{
    return a->object == b->object || (a->is_whole && lies_below(b->object, a->object)) ||
           (b->is_whole && lies_below(a->object, b->object));
}

Frozen freezer_visit(Freezer *freezer, Object *object, bool is_whole)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    Visit visit = {object, freezer_guard(freezer), is_whole};
    EACH(earlier, freezer->visits) {
        if (freezer->met_twice || !overlap(earlier, &visit))
            continue;
        Term *both = term_and(terms, earlier->guard, visit.guard);
        freezer->met_twice = !budget_spend(&machine->lowering->work, (int64_t)term_size(both)) ||
                             may_hold(terms, both);
    }
    PUSH(machine->arena, freezer->visits, visit);
    PUSH(machine->arena, machine->accesses, (Access){object, NULL, false, false});
    freezer->met_static |= object->storage == STORAGE_STATIC;
    freezer->is_aliased |= freezer->met_twice || object->storage == STORAGE_CONSTANT ||
                           !term_is_false(decide(machine, object_is_shared(machine, object)));

    Frozen frozen = frozen_whole(freezer, NULL);
    frozen.is_set = term_not(terms, object_is_freed(machine, object));
    Term *is_lost = object_is_lost(machine, object);
    freezer->saw_change |= !term_is_false(is_lost);
    if (!term_is_false(is_lost))
        doubt_unless(freezer, &frozen, term_not(terms, is_lost),
                     doubt_new(machine, "a second pointer into a structure that a loop or a "
                                        "recursive call has changed"));
    if (touches_stream(machine, &(Target){TARGET_OBJECT, .object = object}))
        doubt_unless(freezer, &frozen, truth(machine, false),
                     doubt_new(machine, "the state of a random source"));
    return frozen;
}

bool freezer_has_visited(const Freezer *freezer, const Object *object)
{
    EACH(visit, freezer->visits)
        if (visit->object == object)
            return true;
    return false;
}

void freezer_share(Freezer *freezer)
{
    Machine *machine = freezer->machine;
    EACH(visit, freezer->visits) {
        if (term_is_true(object_is_shared(machine, visit->object)) ||
            visit->object->storage == STORAGE_CONSTANT)
            continue;
        Cell cell = cell_get(machine, machine->state.store, visit->object);
        cell.is_shared = truth(machine, true);
        cell_put(machine, cell);
    }
}

void freezer_lend(Freezer *freezer, bool is_kept)
{
    if (is_kept)
        freezer_share(freezer);
    EACH(visit, freezer->visits)
        visit->object->was_lent = true;
}

void freezer_lose(Freezer *freezer)
{
    Machine *machine = freezer->machine;
    machine->lowering->relied_on_ownership = true;
    EACH(visit, freezer->visits) {
        for (Object *above = visit->object; above; above = above->parent)
            above->was_written = true;
        Cell cell = cell_get(machine, machine->state.store, visit->object);
        cell.is_lost = truth(machine, true);
        cell_put(machine, cell);
        PUSH(machine->arena, machine->accesses, (Access){visit->object, NULL, true, false});
    }
}
