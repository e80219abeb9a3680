/* Arguments are given by content, which does not say what they share. */
#include "c/lower/specs/contract.h"
#include "core/chain.h"

static bool have_common_referent(Arena *arena, Shape *first, const CType *second)
{
    Shapes parts = shape_parts(arena, first);
    EACH(part, parts) {
        bool is_pointer = (*part)->kind == SHAPE_POINTER || (*part)->kind == SHAPE_SPAN;
        if (is_pointer && ctype_reaches(arena, second, (*part)->element->ctype))
            return true;
    }
    return false;
}

/* A list shares nothing. */
bool may_alias(Lowering *lowering, const Contract *contract, const Parameter *parameter)
{
    if (!parameter->term || !parameter->habits->is_written)
        return false;
    EACH(other, contract->parameters)
        if (other != parameter && other->term && other->shape->kind != SHAPE_SCALAR &&
            (have_common_referent(lowering->arena, parameter->shape, other->type) ||
             have_common_referent(lowering->arena, other->shape, parameter->type)))
            return true;
    const Type *type = parameter->term->type;
    return parameter->habits->writes_below && type_is_recursive(type) && !chain_link(type);
}

static bool is_argument_memory(const Object *object)
{
    while (object->parent)
        object = object->parent;
    return object->is_parameter;
}

static const CType *element_of(const Object *object)
{
    const CType *type = object->type;
    while (type->kind == CTYPE_ARRAY)
        type = type->target;
    return type;
}

/* Whether a pointer that is an argument may lead into `whole`. The cells of a list are apart. */
static bool may_lie_in(Machine *machine, const Object *part, const Object *whole)
{
    const CType *type = element_of(part);
    return is_argument_memory(part) && !ctype_is_recursive(machine->scratch, type) &&
           (whole->storage == STORAGE_STATIC || is_argument_memory(whole)) &&
           (type->is_character || types_are_compatible(type, element_of(whole)) ||
            ctype_reaches(machine->scratch, whole->type, type));
}

static bool may_overlap(Machine *machine, const Object *a, const Object *b)
{
    return a != b && a->type && b->type && a->parent != b && b->parent != a &&
           (may_lie_in(machine, a, b) || may_lie_in(machine, b, a));
}

/* A run that reads back what it has written, after a write that may have gone to the same place:
 *
 *     *count = draw; *bytes = 0; return *count;
 */
void check_aliases(Machine *machine)
{
    Objects written = {0}; /* by the time of their last write */
    EACH(access, machine->accesses) {
        Object *object = access->object;
        if (object->storage != STORAGE_STATIC && !is_argument_memory(object))
            continue;
        size_t age = 0;
        while (age < written.count && written.items[age] != object)
            age++;
        for (; age + 1 < written.count; age++) {
            if (access->is_write) {
                written.items[age] = written.items[age + 1];
            } else if (may_overlap(machine, object, written.items[age + 1])) {
                hazard_unspecified(machine, truth(machine, true),
                                   "a read that depends on whether an argument shares memory "
                                   "with something else; name it with `yields` if it is an output");
                return;
            }
        }
        if (access->is_write && age < written.count)
            written.items[age] = object;
        else if (access->is_write)
            PUSH(machine->scratch, written, object);
    }
}
