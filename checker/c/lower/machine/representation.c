/* Numbers, and arrays and structs of them, as bytes. A byte of padding or of a NaN is unknown, and
 * so is a number of which only some bytes are written. */
#include "c/lower/machine/machine.h"
#include "c/lower/source/floats.h"
#include "core/linear.h"

enum { BYTE_BITS = 8 };

static bool is_number(const CType *type)
{
    return type->kind == CTYPE_INTEGER || ctype_is_float(type);
}

/* The bit at which a byte of a number starts. */
static unsigned position_of(const Machine *machine, const CType *type, Wide byte)
{
    bool is_big_endian = machine->program->types.is_big_endian;
    return BYTE_BITS * (unsigned)(is_big_endian ? type->size - 1 - byte : byte);
}

/* The bits of a number, in two's complement. */
static Value *bits_of(Machine *machine, const Value *number)
{
    Terms *terms = machine->terms;
    Value *bits = value_copy(machine, value_scalar(machine, machine->program->char_type,
                                                   as_integer(terms, number->term)));
    bits->is_known = term_and(terms, number->is_set, number->is_known);
    bits->doubt = number->doubt;
    if (!term_is_true(number->is_set))
        bits->doubt = doubt_new(machine, "a number of which some bytes are not written");
    if (!ctype_is_float(number->type))
        return bits;
    bits->term = key_bits(terms, number->type, number->term);
    bits->is_known = term_and(terms, bits->is_known,
                              term_not(terms, key_is_nan(terms, number->type, number->term)));
    bits->doubt = bits->doubt ? bits->doubt : doubt_new(machine, "the bits of a NaN");
    return bits;
}

static Term *bit_range(Terms *terms, Term *bits, unsigned first, unsigned count)
{
    return term_wrap(terms, term_shift_right(terms, bits, term_integer(terms, first)), 0,
                     wide_power(count) - 1);
}

const Value *byte_of(Machine *machine, const Value *number, Wide byte)
{
    if (number->bytes)
        return number->bytes[byte];
    Value *value = bits_of(machine, number);
    value->term =
        bit_range(machine->terms, value->term, position_of(machine, number->type, byte), BYTE_BITS);
    value->whole = number;
    return value;
}

/* Adds `weight * bits` to `sum`, which is then known only where `part` is. */
static void add_bits(Terms *terms, Value *sum, const Value *part, Term *bits, unsigned position)
{
    sum->term = term_add(terms, sum->term, term_scale(terms, wide_power(position), bits));
    sum->is_known = term_and(terms, sum->is_known, part->is_known);
    sum->doubt = term_is_true(part->is_known) ? sum->doubt : part->doubt;
}

/* The number that has just these bytes, if they were taken from one. */
static const Value *common_whole(Machine *machine, const Value **bytes, Wide count)
{
    const Value *whole = bytes[0]->whole;
    for (Wide i = 0; whole && i < count; i++)
        if (whole->type->size != count || bytes[i]->whole != whole ||
            bytes[i]->term != byte_of(machine, whole, i)->term)
            return NULL;
    return whole;
}

static const Value *number_from(Machine *machine, CType *type, const Value **bytes)
{
    Terms *terms = machine->terms;
    Value *number = value_copy(machine, value_zero(machine, type));
    const Value *whole = common_whole(machine, bytes, type->size);
    const Value *bits = whole ? bits_of(machine, whole) : NULL;
    if (bits)
        add_bits(terms, number, bits, bits->term, 0);
    for (Wide i = 0; !bits && i < type->size; i++)
        add_bits(terms, number, bytes[i], as_integer(terms, bytes[i]->term),
                 position_of(machine, type, i));
    Wide most = wide_power((unsigned)type->size * BYTE_BITS) - 1;
    number->term = ctype_is_float(type)
                       ? key_of_bits(terms, type, term_wrap(terms, number->term, 0, most))
                       : term_wrap(terms, number->term, type->min, type->max);
    number->bytes = bytes;
    return number;
}

const Value *with_byte(Machine *machine, const Value *number, Wide byte, const Value *value)
{
    const Value **bytes = NEW_ARRAY(machine->scratch, const Value *, (size_t)number->type->size);
    for (Wide i = 0; i < number->type->size; i++)
        bytes[i] = i == byte ? value : byte_of(machine, number, i);
    return number_from(machine, number->type, bytes);
}

/* The bits that a bit-field has in one byte: `count` of them, from bit `in_byte` of the byte and
 * from bit `in_field` of the field on. Only the little-endian layout is known. */
typedef struct Piece {
    unsigned in_byte, in_field, count;
} Piece;

static Piece piece_of(const Member *field, Wide byte)
{
    Wide start = (field->offset - byte) * BYTE_BITS + field->first_bit;
    Wide first = wide_max(start, 0), end = wide_min(start + field->bit_width, BYTE_BITS);
    return (Piece){(unsigned)first, (unsigned)(first - start), (unsigned)wide_max(end - first, 0)};
}

/* NULL unless bit-fields have all of the byte. */
static const Value *byte_of_fields(Machine *machine, const Value *record, Wide byte)
{
    Value *sum = value_copy(machine, value_zero(machine, machine->program->char_type));
    unsigned filled = 0;
    EACH(member, record->type->members) {
        Piece piece = (*member)->bit_width ? piece_of(*member, byte) : (Piece){0};
        if (!piece.count)
            continue;
        const Value *bits = bits_of(machine, record->members[(*member)->index]);
        add_bits(machine->terms, sum, bits,
                 bit_range(machine->terms, bits->term, piece.in_field, piece.count), piece.in_byte);
        filled += piece.count;
    }
    return filled == BYTE_BITS && !machine->program->types.is_big_endian ? sum : NULL;
}

static const Value *field_from(Machine *machine, const Member *field, const Value **bytes,
                               const Remark *doubt)
{
    Terms *terms = machine->terms;
    if (machine->program->types.is_big_endian || field->type->kind != CTYPE_INTEGER)
        return value_unknown(machine, field->type, doubt);
    Value *sum = value_copy(machine, value_zero(machine, field->type));
    for (Wide byte = field->offset; piece_of(field, byte).count; byte++) {
        Piece piece = piece_of(field, byte);
        add_bits(terms, sum, bytes[byte],
                 bit_range(terms, as_integer(terms, bytes[byte]->term), piece.in_byte, piece.count),
                 piece.in_field);
    }
    sum->term = term_wrap(terms, sum->term, field->type->min, field->type->max);
    return sum;
}

static void take_apart(Machine *machine, const Value *value, const Value **bytes)
{
    const CType *type = value->type;
    const Member *filling = ctype_filling_member(type);
    if (filling)
        take_apart(machine, value->members[filling->index], bytes);
    for (Wide i = 0; (is_number(type) || type->kind == CTYPE_BOOL) && i < type->size; i++)
        bytes[i] = byte_of(machine, value, i);
    for (Wide i = 0; type->kind == CTYPE_ARRAY && !value->array->is_partial && i < type->length;
         i++)
        take_apart(machine, array_get(machine, value->array, integer(machine, i)),
                   bytes + i * type->target->size);
    if (type->kind != CTYPE_STRUCT)
        return;
    bool has_fields = false;
    EACH(member, type->members) {
        has_fields |= (*member)->bit_width > 0;
        if (!(*member)->bit_width)
            take_apart(machine, value->members[(*member)->index], bytes + (*member)->offset);
    }
    for (Wide i = 0; has_fields && i < type->size; i++) {
        const Value *byte = byte_of_fields(machine, value, i);
        bytes[i] = byte ? byte : bytes[i];
    }
}

/* The bytes of `value`, and unknown ones up to `count`. */
static const Value **padded_bytes(Machine *machine, const Value *value, Wide count,
                                  const Remark *doubt)
{
    const Value **bytes = NEW_ARRAY(machine->scratch, const Value *, (size_t)count);
    const Value *unknown = value_unknown(machine, machine->program->char_type, doubt);
    for (Wide i = 0; i < count; i++)
        bytes[i] = unknown;
    take_apart(machine, value, bytes);
    budget_spend(&machine->lowering->work, (int64_t)count / BYTE_BITS);
    return bytes;
}

const Value **value_bytes(Machine *machine, const Value *value, const Remark *doubt)
{
    return padded_bytes(machine, value, value->type->size, doubt);
}

const Value *value_of_bytes(Machine *machine, CType *type, const Value **bytes, const Remark *doubt)
{
    if (is_number(type))
        return number_from(machine, type, bytes);
    if (type->kind == CTYPE_ARRAY && type->length > 0) {
        Values items = {0};
        for (Wide i = 0; i < type->length; i++)
            PUSH(machine->scratch, items,
                 value_of_bytes(machine, type->target, bytes + i * type->target->size, doubt));
        return value_array(machine, type, array_items(machine, type->target, items));
    }
    const Member *filling = ctype_filling_member(type);
    if (type->kind != CTYPE_STRUCT && !filling)
        return value_unknown(machine, type, doubt);
    Value *record = value_record(machine, type);
    record->term = filling ? integer(machine, (Wide)filling->index) : record->term;
    EACH(member, type->members)
        record->members[(*member)->index] =
            (*member)->bit_width
                ? field_from(machine, *member, bytes, doubt)
                : value_of_bytes(machine, (*member)->type, bytes + (*member)->offset, doubt);
    return record;
}

const Value *value_reinterpreted(Machine *machine, const Value *value, CType *type,
                                 const Remark *doubt)
{
    Wide size = wide_max(value->type->size, type->size);
    if (size > MAX_REINTERPRETED_BYTES)
        return value_unknown(machine, type, doubt);
    return value_of_bytes(machine, type, padded_bytes(machine, value, size, doubt), doubt);
}
