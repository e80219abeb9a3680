/* memset, memcpy and their kin. */
#include "c/lower/libc/models.h"

/* An object of `type` in which each byte is `byte`. */
static const Value *repeated(Machine *machine, CType *type, Term *byte)
{
    Terms *terms = machine->terms;
    if (term_is_constant(byte, 0))
        return value_zero(machine, type);
    if (type->kind == CTYPE_INTEGER) {
        Term *ones = integer(machine, (wide_power((unsigned)type->size * 8) - 1) / 255);
        return value_scalar(
            machine, type,
            term_wrap(terms, term_multiply(terms, ones, byte), type->min, type->max));
    }
    if (type->kind == CTYPE_BOOL && byte->max <= 1)
        return value_scalar(machine, type, byte);
    if (type->kind == CTYPE_ARRAY && type->length >= 0)
        return value_array(machine, type,
                           array_fill(machine, type->target, integer(machine, type->length),
                                      repeated(machine, type->target, byte)));
    const Remark *doubt =
        doubt_new(machine, "a `%s` that is filled with bytes other than 0", type->name);
    if (type->kind != CTYPE_STRUCT)
        return value_unknown(machine, type, doubt);

    Value *record = value_record(machine, type);
    EACH(member, type->members) {
        bool is_cut = (*member)->bit_width && !term_is_constant(byte, 255);
        record->members[(*member)->index] = is_cut ? value_unknown(machine, (*member)->type, doubt)
                                                   : repeated(machine, (*member)->type, byte);
    }
    return record;
}

static void fill(Machine *machine, const Value *pointer, Term *byte, Term *bytes);

/* The members before a flexible array, and as much of that array as `bytes` reach. */
static void fill_with_tail(Machine *machine, Elements elements, Member *tail, Term *byte,
                           Term *bytes)
{
    const Value *record = pointing_to(machine, elements.pointer, elements.type);
    hazard(machine, term_less(machine->terms, bytes, integer(machine, tail->offset)),
           "a block of memory that ends inside a `%s`", elements.type->name);
    const Value *filled = repeated(machine, elements.type, byte);
    EACH(member, elements.type->members)
        if (*member != tail)
            store(machine, pointer_member(machine, record, *member),
                  filled->members[(*member)->index]);
    fill(machine, pointer_decay(machine, pointer_member(machine, record, tail)), byte,
         term_offset(machine->terms, bytes, -tail->offset));
}

static void fill(Machine *machine, const Value *pointer, Term *byte, Term *bytes)
{
    if (term_is_constant(byte, 0) && clear_untyped(machine, pointer, bytes))
        return;
    if (is_ragged_block(machine, pointer, bytes)) {
        const Value *each = value_scalar(machine, machine->program->char_type, byte);
        Values block = {0};
        while ((Wide)block.count < bytes->min)
            PUSH(machine->scratch, block, each);
        store_bytes(machine, pointer, block.items, bytes->min);
        return;
    }
    Elements elements = elements_of_block(machine, pointer, bytes);
    Member *tail = ctype_is_record(elements.type) ? ctype_flexible_member(elements.type) : NULL;
    if (machine_is_dead(machine))
        return;
    if (tail) {
        fill_with_tail(machine, elements, tail, byte, bytes);
        return;
    }
    Term *count = elements_count(machine, elements, bytes);
    elements_fill(machine, elements, integer(machine, 0), repeated(machine, elements.type, byte),
                  count);
}

static const Value *run_memset(Machine *machine, const Call *call)
{
    Term *byte = term_wrap(machine->terms, call_integer(machine, call, 1), 0, 255);
    fill(machine, call_argument(call, 0), byte, call_integer(machine, call, 2));
    return call_argument(call, 0);
}

static const Value *run_bzero(Machine *machine, const Call *call)
{
    fill(machine, call_argument(call, 0), integer(machine, 0), call_integer(machine, call, 1));
    return NULL;
}

/* A copy onto itself is let pass, since compilers themselves make such calls. */
static void require_apart(Machine *machine, Elements to, Elements from, Term *count)
{
    Terms *terms = machine->terms;
    require_defined(machine,
                    term_implies(terms, elements_overlap(machine, to, count, from, count),
                                 term_equal(terms, to.view.offset, from.view.offset)),
                    "a `memcpy` between blocks that overlap");
}

/* Goes down into a single row until the elements are of the type `wanted`, or are no arrays. */
static Elements elements_like(Machine *machine, Elements elements, const CType *wanted)
{
    while (elements.type->kind == CTYPE_ARRAY && elements.type->size >= wanted->size &&
           elements.type != wanted && !machine_is_dead(machine))
        elements = elements_at(
            machine, pointer_decay(machine, pointing_to(machine, elements.pointer, elements.type)));
    return elements;
}

static const Value *copy_bytes(Machine *machine, const Call *call, const Value *to, Wide count)
{
    const Value *from = call_argument(call, 1);
    EACH(target, to->targets)
        EACH(source, from->targets)
            if (target->object && target->object == source->object &&
                string_equal(call->name, "memcpy"))
                hazard(machine, term_and(machine->terms, target->guard, source->guard),
                       "a `memcpy` between parts of one object that have different types");
    store_bytes(machine, to, load_bytes(machine, from, count), count);
    return to;
}

/* Arrays of integers of any two sizes are converted as a whole, whatever their length. */
static bool needs_bytes(const Machine *machine, const CType *to, const CType *from, Term *bytes)
{
    bool are_integers = to->kind == CTYPE_INTEGER && ctype_is_integer(from) &&
                        (to->size == from->size || !machine->program->types.is_big_endian);
    return to != from && !are_integers && bytes->op == TERM_CONSTANT &&
           bytes->min <= MAX_REINTERPRETED_BYTES;
}

static const Value *run_copy(Machine *machine, const Call *call)
{
    const Value *pointer = call_argument(call, 0);
    Term *bytes = call_integer(machine, call, 2);
    if (!is_untyped(pointer) && (is_ragged_block(machine, pointer, bytes) ||
                                 is_ragged_block(machine, call_argument(call, 1), bytes)))
        return copy_bytes(machine, call, pointer, bytes->min);
    Elements from = elements_of_block(machine, call_argument(call, 1), bytes);
    if (is_untyped(pointer))
        pointer = pointing_to(machine, pointer, from.type);
    Elements to = elements_like(machine, elements_of_block(machine, pointer, bytes), from.type);
    from = elements_like(machine, from, to.type);

    if (needs_bytes(machine, to.type, from.type, bytes))
        return copy_bytes(machine, call, pointer, bytes->min);
    Term *count = elements_count(machine, to, bytes);
    Wide size = wide_max(from.type->size, 1);
    Term *read = from.type == to.type
                     ? count
                     : term_quotient(machine->terms, term_offset(machine->terms, bytes, size - 1),
                                     integer(machine, size));
    elements_read(machine, from, read);
    if (string_equal(call->name, "memcpy"))
        require_apart(machine, to, from, count);
    elements_write(machine, to, integer(machine, 0), from, count);
    return pointer;
}

const Model block_models[] = {
    {"memset", "pii", run_memset},
    {"bzero explicit_bzero", "pi", run_bzero},
    {"memcpy memmove", "ppi", run_copy},
    {0},
};
