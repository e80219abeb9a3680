/* Accesses to an object as one of another type, which read and write its bytes:
 *
 *     *(uint32_t *)(buffer + i) = word;          buffer[i] = word % 256; ... buffer[i + 3] = ...
 *     ((unsigned char *)&header)[5] = byte;      header.id gets another second byte
 *
 * The offset is a constant, or a whole number of an array's elements.
 */
#include "c/lower/machine/machine.h"
#include "core/linear.h"

bool is_punned(const Target *target, const CType *type)
{
    return target->kind == TARGET_BYTE || (target->kind == TARGET_OBJECT && target->object->type &&
                                           !types_are_compatible(target_type(target), type));
}

bool is_byte_of_object(const Target *target, const CType *type)
{
    return type->is_character && is_punned(target, type);
}

static bool is_element(const Target *target)
{
    return target->selector && target->selector->index && target_type(target)->size;
}

static void add_to_index(Machine *machine, Target *element, Term *steps)
{
    element->selector = selector_new(machine, element->selector->outer, NULL,
                                     term_add(machine->terms, element->selector->index, steps));
}

/* A pointer to bytes keeps the element that it started in, so that two of them can be compared. */
bool advance_bytes(Machine *machine, Target *target, const CType *type, Term *bytes)
{
    Wide size = is_element(target) ? target_type(target)->size : 0;
    bool is_whole = size && sum_divisor(bytes) % size == 0 && sum_constant(bytes) % size == 0;
    if (is_whole && (bytes->op != TERM_CONSTANT || type->size >= size)) {
        add_to_index(machine, target, divide_exactly(machine, bytes, size));
        return true;
    }
    if (bytes->op != TERM_CONSTANT)
        return false;
    target->byte += bytes->min;
    target->kind = target->byte ? TARGET_BYTE : TARGET_OBJECT;
    return true;
}

static bool has_byte(const Target *part)
{
    return part->byte >= 0 && part->byte < target_type(part)->size;
}

/* Widens `part` to what has it. False if its place in there is not a constant. */
static bool step_out(Target *part)
{
    const Selector *last = part->selector;
    if (!last || (last->index && (last->index->op != TERM_CONSTANT || !is_element(part))))
        return false;
    Target outer = *part;
    outer.byte += last->index ? last->index->min * target_type(part)->size : last->member->offset;
    outer.selector = last->outer;
    if (!target_type(&outer)->size)
        return false;
    *part = outer;
    return true;
}

/* A bit-field is taken to have each byte that it has a bit of. NULL for padding. */
static Member *member_at(const CType *type, Wide byte)
{
    EACH(each, type->members) {
        Member *member = *each;
        Wide size = member->bit_width ? (member->first_bit + member->bit_width + 7) / 8
                                      : member->type->size;
        if (member->offset <= byte && (byte < member->offset + size || !size))
            return member;
    }
    return NULL;
}

/* Narrows `part` to the element or member that has its byte, if there is one. */
static bool step_in(Machine *machine, Target *part)
{
    const CType *type = target_type(part);
    if (type->kind == CTYPE_ARRAY) {
        Wide index = part->byte / type->target->size;
        part->selector = selector_new(machine, part->selector, NULL, integer(machine, index));
        part->byte %= type->target->size;
        return true;
    }
    Member *member =
        type->kind == CTYPE_STRUCT ? member_at(type, part->byte) : ctype_filling_member(type);
    if (!member || member->bit_width)
        return false;
    part->selector = selector_new(machine, part->selector, member, NULL);
    part->byte -= member->offset;
    return true;
}

/* As in `container_of`, and for the first members that two structs have in common. */
void find_part(Machine *machine, Target *target, const CType *type)
{
    Target part = *target;
    part.kind = TARGET_OBJECT;
    while (!has_byte(&part) && step_out(&part))
        continue;
    while (has_byte(&part) && (part.byte || is_punned(&part, type)))
        if (target_type(&part)->kind == CTYPE_UNION || !step_in(machine, &part))
            return;
    if (has_byte(&part))
        *target = part;
}

/* A byte before or behind an element is one of another element. */
static void step_along_array(Machine *machine, Target *part)
{
    Terms *terms = machine->terms;
    Wide size = target_type(part)->size, steps = wide_floor_divide(part->byte, size);
    add_to_index(machine, part, integer(machine, steps));
    part->byte -= steps * size;
    Target array = *part;
    array.selector = part->selector->outer;
    Term *last = term_offset(terms, target_value(machine, &array)->array->length, -1);
    Term *is_inside = term_between(terms, integer(machine, 0), part->selector->index, last);
    if (array.selector)
        hazard(machine, term_and(terms, part->guard, term_not(terms, is_inside)),
               "a byte that lies outside the member or row that it starts in");
}

typedef enum Landing { LANDS_NOWHERE, LANDS_IN_PADDING, LANDS_IN_NUMBER } Landing;

static Landing landing_of(const Target *part)
{
    const CType *type = target_type(part);
    if (!has_byte(part))
        return LANDS_NOWHERE;
    if (type->kind == CTYPE_STRUCT && !member_at(type, part->byte))
        return LANDS_IN_PADDING;
    return type->kind == CTYPE_INTEGER || ctype_is_float(type) ? LANDS_IN_NUMBER : LANDS_NOWHERE;
}

/* Narrows `part` to the number that has its byte, and checks the access. */
static Landing locate(Machine *machine, Target *part, bool is_write)
{
    if (!part->object || !part->object->type) {
        check_target(machine, part, NULL, is_write);
        return LANDS_NOWHERE;
    }
    part->kind = TARGET_OBJECT;
    while (!has_byte(part) && step_out(part))
        continue;
    if (is_element(part))
        step_along_array(machine, part);
    part->object->was_indexed |= !part->selector && !has_byte(part);
    while (has_byte(part) && step_in(machine, part))
        continue;
    Landing landing = landing_of(part);
    if (landing == LANDS_NOWHERE)
        hazard(machine, part->guard, "an access to the bytes of a `%s`", target_type(part)->name);
    else
        check_target(machine, part, NULL, is_write);
    return landing;
}

static const Value *load_byte(Machine *machine, Target target, Wide offset)
{
    target.byte += offset;
    if (locate(machine, &target, false) != LANDS_IN_NUMBER)
        return value_unknown(machine, machine->program->char_type,
                             doubt_new(machine, "a byte of padding"));
    return byte_of(machine, target_value(machine, &target), target.byte);
}

static void store_byte(Machine *machine, Target target, Wide offset, const Value *byte)
{
    target.byte += offset;
    if (locate(machine, &target, true) != LANDS_IN_NUMBER)
        return;
    const Value *old = target_value(machine, &target);
    const Value *value = old->type->size == 1 ? convert(machine, byte, old->type)
                                              : with_byte(machine, old, target.byte, byte);
    target_set(machine, &target, value_if(machine, decide(machine, target.guard), value, old));
}

static const Remark *doubt_bytes(Machine *machine, const CType *type)
{
    return doubt_new(machine, "a byte of a `%s` that is no part of a number", type->name);
}

const Value *load_punned(Machine *machine, Target target, CType *type)
{
    const Value **bytes = NEW_ARRAY(machine->scratch, const Value *, (size_t)type->size);
    for (Wide i = 0; i < type->size; i++)
        bytes[i] = load_byte(machine, target, i);
    return value_of_bytes(machine, type, bytes, doubt_bytes(machine, type));
}

void store_punned(Machine *machine, Target target, const Value *value)
{
    const Value **bytes = value_bytes(machine, value, doubt_bytes(machine, value->type));
    for (Wide i = 0; i < value->type->size; i++)
        store_byte(machine, target, i, bytes[i]);
}

const Value **load_bytes(Machine *machine, const Value *pointer, Wide count)
{
    const Value **bytes = NEW_ARRAY(machine->scratch, const Value *, (size_t)count);
    for (Wide i = 0; i < count; i++) {
        EACH(target, pointer->targets) {
            const Value *here = load_byte(machine, *target, i);
            bytes[i] = bytes[i] ? value_if(machine, target->guard, here, bytes[i]) : here;
        }
        bytes[i] = bytes[i] ? bytes[i] : value_zero(machine, machine->program->char_type);
    }
    return bytes;
}

void store_bytes(Machine *machine, const Value *pointer, const Value **bytes, Wide count)
{
    for (Wide i = 0; i < count; i++)
        EACH(target, pointer->targets)
            store_byte(machine, *target, i, bytes[i]);
}
