/* Absolute values, bit counts, byte order and checked arithmetic. */
#include <string.h>

#include "c/lower/libc/models.h"

static const Value *run_abs(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Term *a = call_integer(machine, call, 0);
    require_defined(machine,
                    term_at_most(terms, integer(machine, -call_argument(call, 0)->type->max), a),
                    "a signed overflow");
    return call_result(
        machine, call,
        term_if(terms, term_at_most(terms, integer(machine, 0), a), a, term_negate(terms, a)));
}

static Term *bits_of(Machine *machine, const Call *call)
{
    return unsigned_bits(machine->terms, call_integer(machine, call, 0),
                         call_argument(call, 0)->type);
}

/* The `count` bits of `a` from bit `first` on. */
static Term *bit_range(Terms *terms, Term *a, unsigned first, unsigned count)
{
    return term_wrap(terms, term_shift_right(terms, a, term_integer(terms, first)), 0,
                     wide_power(count) - 1);
}

static const Value *run_popcount(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Term *a = bits_of(machine, call);
    Term *count = integer(machine, 0);
    for (unsigned bit = 0; bit < wide_bit_length(a->max); bit++)
        count = term_add(terms, count, bit_range(terms, a, bit, 1));
    bool is_parity = string_starts_with(call->name, "parity");
    return call_result(machine, call, is_parity ? term_wrap(terms, count, 0, 1) : count);
}

static Term *is_zero(Machine *machine, Term *a)
{
    return term_equal(machine->terms, a, integer(machine, 0));
}

static const Value *run_leading_zeros(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    Term *a = bits_of(machine, call);
    Wide width = call_argument(call, 0)->type->size * 8;
    require_defined(machine, term_not(terms, is_zero(machine, a)), "a count of the zero bits of 0");
    Term *count = integer(machine, width - 1);
    for (unsigned bit = 1; bit < wide_bit_length(a->max); bit++)
        count = term_if(terms, term_at_most(terms, integer(machine, wide_power(bit)), a),
                        integer(machine, width - 1 - bit), count);
    return call_result(machine, call, count);
}

/* The position of the lowest bit that is set, or -1. */
static Term *lowest_bit(Machine *machine, Term *a)
{
    Term *position = integer(machine, -1);
    for (unsigned bit = wide_bit_length(a->max); bit-- > 0;)
        position = term_if(machine->terms, is_zero(machine, bit_range(machine->terms, a, bit, 1)),
                           position, integer(machine, bit));
    return position;
}

static const Value *run_trailing_zeros(Machine *machine, const Call *call)
{
    Term *a = bits_of(machine, call);
    require_defined(machine, term_not(machine->terms, is_zero(machine, a)),
                    "a count of the zero bits of 0");
    return call_result(machine, call, lowest_bit(machine, a));
}

static const Value *run_first_set(Machine *machine, const Call *call)
{
    return call_result(machine, call,
                       term_offset(machine->terms, lowest_bit(machine, bits_of(machine, call)), 1));
}

Term *swap_bytes(Terms *terms, Term *a, Wide size)
{
    Term *swapped = term_integer(terms, 0);
    for (unsigned byte = 0; byte < size; byte++)
        swapped = term_add(terms, term_multiply(terms, term_integer(terms, 256), swapped),
                           bit_range(terms, a, byte * 8, 8));
    return swapped;
}

static const Value *run_swap(Machine *machine, const Call *call)
{
    return call_result(
        machine, call,
        swap_bytes(machine->terms, bits_of(machine, call), call_argument(call, 0)->type->size));
}

static const Value *run_network_order(Machine *machine, const Call *call)
{
    Wide size = string_ends_with(call->name, "s") ? 2 : 4;
    Term *a = bit_range(machine->terms, bits_of(machine, call), 0, (unsigned)size * 8);
    return call_result(machine, call,
                       machine->program->types.is_big_endian ? a
                                                             : swap_bytes(machine->terms, a, size));
}

static const Value *run_checked(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    const Value *out = call_argument(call, 2);
    CType *type = out->type->target;
    if (type->kind != CTYPE_INTEGER)
        return refuse(machine, call->result, "checked arithmetic on `%s`", type->name);

    Term *a = call_integer(machine, call, 0);
    Term *b = call_integer(machine, call, 1);
    Term *exact = strstr(call->name, "mul")
                      ? term_multiply(terms, a, b)
                      : term_add(terms, a, strstr(call->name, "sub") ? term_negate(terms, b) : b);
    store(machine, out, value_scalar(machine, type, term_wrap(terms, exact, type->min, type->max)));
    Term *fits =
        term_between(terms, integer(machine, type->min), exact, integer(machine, type->max));
    return call_result(machine, call, term_not(terms, fits));
}

const Model integer_models[] = {
    {"abs labs llabs imaxabs", "i", run_abs},
    {"__builtin_popcount __builtin_popcountl __builtin_popcountll "
     "__builtin_parity __builtin_parityl __builtin_parityll",
     "i", run_popcount},
    {"__builtin_clz __builtin_clzl __builtin_clzll", "i", run_leading_zeros},
    {"__builtin_ctz __builtin_ctzl __builtin_ctzll", "i", run_trailing_zeros},
    {"ffs ffsl ffsll", "i", run_first_set},
    {"__builtin_bswap16 __builtin_bswap32 __builtin_bswap64 __bswap_16 __bswap_32 __bswap_64", "i",
     run_swap},
    {"htons htonl ntohs ntohl", "i", run_network_order},
    {"__builtin_add_overflow __builtin_sub_overflow __builtin_mul_overflow", "iip", run_checked},
    {0},
};
