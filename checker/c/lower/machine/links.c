#include "c/lower/machine/links.h"

Member *shape_link(const Shape *shape)
{
    shape = shape->kind == SHAPE_POINTER ? shape->element : shape;
    for (size_t i = 0; shape->kind == SHAPE_RECORD && i < shape->ctype->members.count; i++)
        if (shape->members[i]->kind == SHAPE_LINK)
            return shape->ctype->members.items[i];
    return NULL;
}

bool is_owning(const Shape *record, const Member *member)
{
    return record->members[member->index]->kind == SHAPE_POINTER &&
           member->type->target == record->ctype && shape_link(record);
}

/* A struct has one link at most, and a pointer to its own kind besides. */
static bool may_be_link(const Member *member)
{
    size_t pointers = 0;
    EACH(each, member->owner->members) {
        if ((*each)->is_link)
            return false;
        pointers += (*each)->type == member->type;
    }
    return member->type->target == member->owner && member->owner->kind == CTYPE_STRUCT &&
           pointers > 1;
}

/* As in `node->parent == parent`, and in `node->next->prev == node`. */
static void note_link(Machine *machine, const Object *link, const Object *other)
{
    bool leads_up = !other->via || (link->parent && link->parent->parent == other);
    if (link->via && leads_up && may_be_link(link->via))
        learn(machine->lowering, &link->via->is_link);
}

void note_compared(Machine *machine, const Target *a, const Target *b)
{
    if (!machine->is_pure || !a->object || !b->object || a->selector || b->selector ||
        a->object->type != b->object->type)
        return;
    note_link(machine, a->object, b->object);
    note_link(machine, b->object, a->object);
}

const Value *anchor_unknown(Machine *machine, CType *type)
{
    return value_unknown(machine, type,
                         doubt_new(machine, "a link back from a part of a structure that has "
                                            "passed through a loop or a recursive call"));
}

void set_anchor(const Value *pointer, const Value *anchor)
{
    EACH(target, pointer->targets)
        if (target->object)
            target->object->anchor = anchor;
}

const Value *link_value(Machine *machine, CType *type, Term *is_linked, const Value *anchor)
{
    anchor = anchor ? pointer_cast(machine, anchor, type) : value_zero(machine, type);
    Value *stray = value_copy(machine, anchor);
    stray->targets = (Targets){0};
    EACH(target, anchor->targets)
        PUSH(machine->scratch, stray->targets,
             (Target){TARGET_STRAY, target->guard, .unlike = target});
    return value_if(machine, is_linked, anchor, stray);
}

Term *link_term(Machine *machine, const Value *link, const Value *anchor, Term **fits)
{
    Terms *terms = machine->terms;
    if (anchor && term_is_false(anchor->is_known))
        return *fits = truth(machine, true);
    anchor = anchor ? anchor : value_zero(machine, link->type);
    Term *is_linked = truth(machine, false), *is_stray = is_linked;
    EACH(target, link->targets)
        EACH(owner, anchor->targets) {
            const Target *place = target->unlike ? target->unlike : target;
            Term *is_same = term_all(terms, TERM_LIST(target->guard, owner->guard,
                                                      targets_coincide(machine, place, owner)));
            Term **sum = target->unlike ? &is_stray : &is_linked;
            *sum = term_or(terms, *sum, is_same);
        }
    *fits = term_all(terms, TERM_LIST(link->is_set, link->is_known, anchor->is_set,
                                      anchor->is_known, term_or(terms, is_linked, is_stray)));
    return is_linked;
}

bool is_anchored(Machine *machine, const Value *pointer, const Shape *shape, const Value *anchor)
{
    Terms *terms = machine->terms;
    Member *link = shape_link(shape);
    EACH(target, pointer->targets) {
        if (!link || target->kind != TARGET_OBJECT || !target->object->type ||
            target_type(target) != link->owner)
            continue;
        Term *fits;
        link_term(machine, target_value(machine, target)->members[link->index], anchor, &fits);
        Term *misses = term_all(terms, TERM_LIST(target->guard, term_not(terms, fits),
                                                 term_not(terms, target_is_null(machine, target))));
        if (may_hold(terms, decide(machine, misses)))
            return false;
    }
    return true;
}
