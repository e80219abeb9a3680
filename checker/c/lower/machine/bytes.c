/* The bytes of integers, and of arrays and structs of them, at constant offsets. An integer of
 * which only some bytes are written is unknown. */
#include "c/lower/machine/machine.h"

enum { BYTE_BITS = 8, MAX_REINTERPRETED_BYTES = 32 };

bool is_byte_of_object(const Target *target, const CType *type)
{
    return type->is_character &&
           (target->kind == TARGET_BYTE || (target->kind == TARGET_OBJECT && target->object->type &&
                                            !types_are_compatible(target_type(target), type)));
}

/* A byte before or behind an element is one of another element. */
static void step_along_array(Machine *machine, Target *part)
{
    Terms *terms = machine->terms;
    Wide size = target_type(part)->size, steps = wide_floor_divide(part->byte, size);
    Term *index = term_offset(terms, part->selector->index, steps);
    part->byte -= steps * size;
    part->selector = part->selector->outer;
    Term *last = term_offset(terms, target_value(machine, part)->array->length, -1);
    Term *is_inside = term_between(terms, integer(machine, 0), index, last);
    hazard(machine, term_and(terms, part->guard, term_not(terms, is_inside)),
           "a byte that lies outside its array");
    part->selector = selector_new(machine, part->selector, NULL, index);
}

/* NULL for padding. A bit-field has no offset in bytes, so it stands for all of its struct. */
static Member *member_at(const CType *type, Wide byte)
{
    Member *found = NULL;
    EACH(member, type->members) {
        if ((*member)->bit_width)
            return *member;
        Wide size = (*member)->type->size;
        if ((*member)->offset <= byte && (byte < (*member)->offset + size || !size))
            found = *member;
    }
    return found;
}

typedef enum Landing { LANDS_NOWHERE, LANDS_IN_PADDING, LANDS_IN_INTEGER } Landing;

/* Narrows `part` to the integer that has its byte. */
static Landing descend(Machine *machine, Target *part)
{
    for (;;) {
        const CType *type = target_type(part);
        if (part->byte < 0 || part->byte >= type->size)
            return LANDS_NOWHERE;
        if (type->kind == CTYPE_ARRAY) {
            Wide index = part->byte / type->target->size;
            part->selector = selector_new(machine, part->selector, NULL, integer(machine, index));
            part->byte %= type->target->size;
            continue;
        }
        if (type->kind != CTYPE_STRUCT)
            return type->kind == CTYPE_INTEGER ? LANDS_IN_INTEGER : LANDS_NOWHERE;
        Member *member = member_at(type, part->byte);
        if (!member || member->bit_width)
            return member ? LANDS_NOWHERE : LANDS_IN_PADDING;
        part->selector = selector_new(machine, part->selector, member, NULL);
        part->byte -= member->offset;
    }
}

static Landing locate(Machine *machine, Target *part, bool is_write)
{
    part->kind = TARGET_OBJECT;
    if (part->selector && part->selector->index && target_type(part)->size)
        step_along_array(machine, part);
    Landing landing = descend(machine, part);
    if (landing == LANDS_NOWHERE)
        hazard(machine, part->guard, "an access to the bytes of a `%s`", target_type(part)->name);
    else
        check_target(machine, part, NULL, is_write);
    return landing;
}

/* The bit at which a byte of an integer starts. */
static unsigned position_of(const Machine *machine, const CType *type, Wide byte)
{
    bool is_big_endian = machine->program->types.is_big_endian;
    return BYTE_BITS * (unsigned)(is_big_endian ? type->size - 1 - byte : byte);
}

static const Value *byte_of(Machine *machine, const Value *whole, Wide byte)
{
    if (whole->bytes)
        return whole->bytes[byte];
    Terms *terms = machine->terms;
    Term *position = integer(machine, position_of(machine, whole->type, byte));
    Term *bits = term_shift_right(terms, as_integer(terms, whole->term), position);
    Value *value = value_copy(machine, value_scalar(machine, machine->program->char_type,
                                                    term_wrap(terms, bits, 0, UINT8_MAX)));
    value->is_known = term_and(terms, whole->is_set, whole->is_known);
    value->doubt = whole->doubt;
    if (!term_is_true(whole->is_set))
        value->doubt = doubt_new(machine, "an integer of which some bytes are not written");
    return value;
}

static const Value *integer_from(Machine *machine, CType *type, const Value **bytes)
{
    Terms *terms = machine->terms;
    Value *whole = value_copy(machine, value_zero(machine, type));
    whole->bytes = bytes;
    for (Wide i = 0; i < type->size; i++) {
        const Value *part = bytes[i];
        Term *weight = integer(machine, wide_power(position_of(machine, type, i)));
        whole->term = term_add(terms, whole->term,
                               term_multiply(terms, weight, as_integer(terms, part->term)));
        whole->is_known = term_and(terms, whole->is_known, part->is_known);
        whole->doubt = term_is_true(part->is_known) ? whole->doubt : part->doubt;
    }
    whole->term = term_wrap(terms, whole->term, type->min, type->max);
    return whole;
}

static const Value *with_byte(Machine *machine, const Value *old, Wide byte, const Value *value)
{
    const Value **bytes = NEW_ARRAY(machine->scratch, const Value *, (size_t)old->type->size);
    for (Wide i = 0; i < old->type->size; i++)
        bytes[i] = i == byte ? value : byte_of(machine, old, i);
    return integer_from(machine, old->type, bytes);
}

/* Puts in `bytes` those that the integers in `value` have. */
static void take_apart(Machine *machine, const Value *value, const Value **bytes)
{
    const CType *type = value->type;
    for (Wide i = 0; type->kind == CTYPE_INTEGER && i < type->size; i++)
        bytes[i] = byte_of(machine, value, i);
    for (Wide i = 0; type->kind == CTYPE_ARRAY && i < type->length; i++)
        take_apart(machine, array_get(machine, value->array, integer(machine, i)),
                   bytes + i * type->target->size);
    EACH(member, type->members)
        if (type->kind == CTYPE_STRUCT && !(*member)->bit_width)
            take_apart(machine, value->members[(*member)->index], bytes + (*member)->offset);
}

static const Value *put_together(Machine *machine, CType *type, const Value **bytes,
                                 const Remark *doubt)
{
    if (type->kind == CTYPE_INTEGER)
        return integer_from(machine, type, bytes);
    if (type->kind == CTYPE_ARRAY && type->length > 0) {
        Values items = {0};
        for (Wide i = 0; i < type->length; i++)
            PUSH(machine->scratch, items,
                 put_together(machine, type->target, bytes + i * type->target->size, doubt));
        return value_array(machine, type, array_items(machine, type->target, items));
    }
    if (type->kind != CTYPE_STRUCT)
        return value_unknown(machine, type, doubt);
    Value *record = value_record(machine, type);
    EACH(member, type->members)
        record->members[(*member)->index] =
            (*member)->bit_width
                ? value_unknown(machine, (*member)->type, doubt)
                : put_together(machine, (*member)->type, bytes + (*member)->offset, doubt);
    return record;
}

const Value *value_reinterpreted(Machine *machine, const Value *value, CType *type,
                                 const Remark *doubt)
{
    Wide size = wide_max(value->type->size, type->size);
    bool is_whole = value->kind != VALUE_ARRAY || !value->array->is_partial;
    if (size > MAX_REINTERPRETED_BYTES || !is_whole || value->kind == VALUE_POINTER ||
        type->kind == CTYPE_POINTER)
        return value_unknown(machine, type, doubt);
    const Value **bytes = NEW_ARRAY(machine->scratch, const Value *, (size_t)size);
    const Value *unknown = value_unknown(machine, machine->program->char_type, doubt);
    for (Wide i = 0; i < size; i++)
        bytes[i] = unknown;
    take_apart(machine, value, bytes);
    return put_together(machine, type, bytes, doubt);
}

const Value *load_byte(Machine *machine, Target target, CType *type)
{
    if (locate(machine, &target, false) != LANDS_IN_INTEGER)
        return value_unknown(machine, type, doubt_new(machine, "a byte of padding"));
    return convert(machine, byte_of(machine, target_value(machine, &target), target.byte), type);
}

void store_byte(Machine *machine, Target target, const Value *value)
{
    if (locate(machine, &target, true) != LANDS_IN_INTEGER)
        return;
    const Value *old = target_value(machine, &target);
    value = convert(machine, value, old->type->size == 1 ? old->type : machine->program->char_type);
    value = old->type->size == 1 ? value : with_byte(machine, old, target.byte, value);
    target_set(machine, &target, value_if(machine, decide(machine, target.guard), value, old));
}
