#include "c/lower/machine/int128.h"

enum { MAX_BITS = 126, MAX_SHIFT = 64 };

static bool is_int128(const CType *type)
{
    return string_equal(type->name, "__int128") || string_equal(type->name, "unsigned __int128");
}

static Term *term_of(Machine *machine, const Value *value)
{
    bool is_plain = ctype_is_integer(value->type) && term_is_true(value->is_set) &&
                    term_is_true(value->is_known);
    return is_plain ? as_integer(machine->terms, value->term) : value->wide;
}

static const Value *int128_value(Machine *machine, CType *type, Term *term)
{
    if (!is_int128(type) || term->min < 0 || term->max >= wide_power(MAX_BITS))
        return NULL;
    Value *value = value_copy(machine, value_zero(machine, type));
    value->wide = term;
    return value;
}

const Value *int128_convert(Machine *machine, const Value *value, CType *type)
{
    Term *term = term_of(machine, value);
    if (term && type->kind == CTYPE_INTEGER)
        return value_scalar(machine, type, term_wrap(machine->terms, term, type->min, type->max));
    return term ? int128_value(machine, type, term) : NULL;
}

const Value *int128_binary(Machine *machine, Operation op, const Value *a, const Value *b,
                           CType *type)
{
    Terms *terms = machine->terms;
    Term *left = a->wide, *right = term_of(machine, b);
    if (!left || !right)
        return NULL;
    if (op == OP_MULTIPLY)
        return int128_value(machine, type, term_multiply(terms, left, right));
    if (op == OP_ADD)
        return int128_value(machine, type, term_add(terms, left, right));
    if (op == OP_SHIFT_RIGHT && right->min >= 0 && right->max <= MAX_SHIFT)
        return int128_value(machine, type, term_shift_right(terms, left, right));
    if ((op == OP_DIVIDE || op == OP_REMAINDER) && right->min > 0)
        return int128_value(machine, type,
                            op == OP_DIVIDE ? term_quotient(terms, left, right)
                                            : term_remainder(terms, left, right));
    return NULL;
}
