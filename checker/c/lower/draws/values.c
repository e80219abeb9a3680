/* Drawing whole values. */
#include "c/lower/draws/draws.h"
#include "c/lower/freeze/freeze.h"

/* An object has at most this many draws, each of which is a step of its own. */
enum { MAX_DRAWN_PARTS = 64 };

Term *draw_integer(Machine *machine, const char *source, CType *type, Term *low, Term *high)
{
    Terms *terms = machine->terms;
    require(machine, term_at_most(terms, low, high));
    Wide min = wide_max(low->min, type->min), max = wide_min(high->max, type->max);
    if (machine_is_dead(machine) || min > max) {
        require(machine, truth(machine, false));
        return integer(machine, 0);
    }
    Type *range = type_integer(terms, type->name, min, max);
    range->origin = shape_of(machine->lowering, machine->layout, type);
    Term *drawn = take_step(
        machine, (Step){STEP_RANGE, .operands = TERM_LIST(low, high), .source = source}, range);
    assume_fact(machine, term_between(terms, low, drawn, high));
    return drawn;
}

typedef struct Filling {
    Machine *machine;
    const char *source;
    int draws_left;
    bool is_raw; /* it fills with bytes, so an enum need not be one of its enumerators */
} Filling;

static const Value *fill_object(Filling *filling, CType *type);

static const Value *undrawn(Filling *filling, CType *type)
{
    return value_unknown(filling->machine, type,
                         doubt_new(filling->machine,
                                   "a part of `%s` that is no number, or comes after its first %d",
                                   filling->source, MAX_DRAWN_PARTS));
}

static const Array *fill_array(Filling *filling, CType *element, Term *length)
{
    Machine *machine = filling->machine;
    Values items = {0};
    while ((Wide)items.count < wide_min(length->max, MAX_DRAWN_PARTS) && filling->draws_left > 0)
        PUSH(machine->scratch, items, fill_object(filling, element));
    const Array *drawn = array_items(machine, element, items);
    Term *zero = integer(machine, 0);
    if (drawn->length == length)
        return drawn;
    return array_copy(machine, array_fill(machine, element, length, undrawn(filling, element)),
                      zero, drawn, zero, drawn->length);
}

static const Value *fill_object(Filling *filling, CType *type)
{
    Machine *machine = filling->machine;
    if (type->kind == CTYPE_ARRAY && type->length > 0)
        return value_array(machine, type,
                           fill_array(filling, type->target, integer(machine, type->length)));
    if (type->kind == CTYPE_STRUCT) {
        Value *record = value_record(machine, type);
        EACH(member, type->members)
            record->members[(*member)->index] = fill_object(filling, (*member)->type);
        return record;
    }
    Member *whole = ctype_filling_member(type);
    if (whole)
        return value_with_member(machine, value_unset(machine, type), whole,
                                 fill_object(filling, whole->type));
    if ((type->kind != CTYPE_INTEGER && !ctype_is_float(type)) || filling->draws_left-- <= 0)
        return undrawn(filling, type);
    Term *drawn = draw_integer(machine, filling->source, type, integer(machine, type->min),
                               integer(machine, type->max));
    if (type->enumerators.count && !filling->is_raw)
        require(machine,
                shape_validity(machine, shape_of(machine->lowering, machine->layout, type), drawn));
    return value_scalar(machine, type, drawn);
}

const Value *draw_object(Machine *machine, const char *source, CType *type)
{
    return fill_object(&(Filling){machine, source, MAX_DRAWN_PARTS, false}, type);
}

const Array *draw_array(Machine *machine, const char *source, CType *element, Term *length,
                        bool is_raw)
{
    return fill_array(&(Filling){machine, source, MAX_DRAWN_PARTS, is_raw}, element, length);
}
