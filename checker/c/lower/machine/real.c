#include "c/lower/machine/real.h"

#include <math.h>

#include "c/lower/source/floats.h"
#include "core/linear.h"

/* The curve holds in every run, and the dyadic form where the value is known. */
struct Real {
    const Curve *curve;
    Dyadic dyadic;
    unsigned factors; /* if not 0, it is a product of so many known doubles, each step rounded */
};

enum { MAX_FACTORS = 8 };

bool is_real(const Machine *machine, const Value *value)
{
    return ctype_is_float(value->type) && !machine_semantics(machine).has_loose_floats;
}

const Value *real_constant(Machine *machine, CType *type, double number)
{
    return ctype_is_float(type)
               ? value_scalar(machine, type, integer(machine, float_key(type, number)))
               : NULL;
}

bool real_is_constant(const Value *value, double *number)
{
    if (!ctype_is_float(value->type) || !term_is_true(value->is_known) ||
        value->term->op != TERM_CONSTANT)
        return false;
    *number = float_of_key(value->type, value->term->min);
    return true;
}

static bool is_double(const CType *type)
{
    return type->size == sizeof(double);
}

static Real forms_of(Machine *machine, const Value *value)
{
    double number;
    if (real_is_constant(value, &number))
        return (Real){NULL, dyadic_of_key(machine->terms, value->type, value->term->min),
                      is_double(value->type)};
    return value->real ? *value->real : (Real){0};
}

const Value *real_derived(Machine *machine, const Value *model, CType *type, Term *term)
{
    Value *value = value_copy(machine, value_scalar(machine, type, term));
    value->is_known = model->is_known;
    value->doubt = model->doubt;
    return value;
}

/* A value that is known where both are. */
static const Value *both_of(Machine *machine, const Value *a, const Value *b)
{
    Value *both = value_copy(machine, term_is_true(a->is_known) ? b : a);
    both->is_known = term_and(machine->terms, a->is_known, b->is_known);
    return both;
}

static const Value *real_value(Machine *machine, const Value *model, CType *type, Real real)
{
    Term *fits = truth(machine, false);
    Term *key = dyadic_key(machine->terms, real.dyadic, type, &fits);
    if (!key && !real.curve)
        return NULL;
    Value *value =
        value_copy(machine, real_derived(machine, model, type, key ? key : integer(machine, 0)));
    value->is_known = term_and(machine->terms, model->is_known, decide(machine, fits));
    if (!value->doubt)
        value->doubt = doubt_new(machine, "a `%s` that may be rounded", type->name);
    real.dyadic = key ? real.dyadic : (Dyadic){0};
    value->real = arena_copy(machine->scratch, &real, 1, sizeof real);
    return value;
}

const Value *real_negate(Machine *machine, const Value *value)
{
    Terms *terms = machine->terms;
    if (!is_real(machine, value))
        return NULL;
    Real real = forms_of(machine, value);
    real = (Real){curve_operate(machine, real.curve, OP_MULTIPLY, -1, value->type),
                  dyadic_negate(terms, real.dyadic), 0};
    Term *is_number = term_not(terms, key_is_nan(terms, value->type, value->term));
    Value *negated = value_copy(machine, value);
    negated->term = key_signed(terms, is_number, value->term);
    negated->real = value->real ? arena_copy(machine->scratch, &real, 1, sizeof real) : NULL;
    return negated;
}

const Value *real_round(Machine *machine, const Value *value, Rounding rounding)
{
    double number;
    if (!is_real(machine, value))
        return NULL;
    if (real_is_constant(value, &number))
        return real_constant(machine, value->type, number_rounded(number, rounding));
    Real real = forms_of(machine, value);
    return real_value(machine, value, value->type,
                      (Real){curve_round(machine, real.curve, rounding),
                             dyadic_round(machine->terms, real.dyadic, rounding), 0});
}

static const Value *from_integer(Machine *machine, const Value *value, CType *type)
{
    Term *number = as_integer(machine->terms, value->term);
    if (term_is_true(value->is_known) && number->op == TERM_CONSTANT)
        return real_constant(machine, type,
                             type->size == sizeof(float) ? (double)(float)number->min
                                                         : (double)number->min);
    return real_value(machine, value, type,
                      (Real){curve_of_integer(machine, value, type),
                             dyadic_of_integer(machine->terms, number),
                             is_double(type) && term_is_true(value->is_known)});
}

static const Value *to_integer(Machine *machine, const Value *value, CType *type)
{
    Terms *terms = machine->terms;
    Real real = forms_of(machine, value);
    Term *exact = dyadic_round(terms, real.dyadic, ROUND_TO_ZERO).numerator;
    Term *stepped =
        exact && term_is_true(value->is_known) ? NULL : curve_truncated(machine, real.curve, type);
    if (stepped || !exact)
        return stepped ? value_scalar(machine, type, stepped) : NULL;
    Term *fits =
        term_between(terms, integer(machine, type->min), exact, integer(machine, type->max));
    require_defined(machine, term_implies(terms, value->is_known, fits),
                    "a conversion of a number to an integer type that cannot hold it");
    return real_derived(machine, value, type, exact);
}

/* Any `float` as a `double`. Those too small to be normal become so. */
static Term *widened_key(Terms *terms, Term *key, const CType *from, const CType *to)
{
    Term *size = key_magnitude(terms, key), *fits;
    Wide unit = wide_power(from->fraction_bits);
    Dyadic small = {term_wrap(terms, size, 0, unit - 1),
                    1 - float_bias(from) - (int)from->fraction_bits, term_bool(terms, false)};
    Term *normal = term_scale(terms, wide_power(to->fraction_bits - from->fraction_bits),
                              term_offset(terms, size, (float_bias(to) - float_bias(from)) * unit));
    Term *special = term_offset(terms, size, float_infinity(to) - float_infinity(from));
    Term *large = term_if(terms, term_less(terms, size, term_integer(terms, float_infinity(from))),
                          normal, special);
    return key_signed(terms, key_is_negative(terms, key),
                      term_if(terms, term_less(terms, size, term_integer(terms, unit)),
                              dyadic_key(terms, small, to, &fits), large));
}

static const Value *to_real(Machine *machine, const Value *value, CType *type)
{
    double number;
    if (real_is_constant(value, &number))
        return real_constant(machine, type, number);
    Real real = forms_of(machine, value);
    if (!value->real && type->size > value->type->size)
        return real_derived(machine, value, type,
                            widened_key(machine->terms, value->term, value->type, type));
    real.curve = curve_operate(machine, real.curve, OP_MULTIPLY, 1, type);
    real.factors = 0;
    return real_value(machine, value, type, real);
}

const Value *real_convert(Machine *machine, const Value *value, CType *type)
{
    if (machine_semantics(machine).has_loose_floats || !term_is_true(value->is_set))
        return NULL;
    if (!ctype_is_float(value->type))
        return ctype_is_integer(value->type) && ctype_is_float(type)
                   ? from_integer(machine, value, type)
                   : NULL;
    if (type->kind == CTYPE_BOOL)
        return real_binary(machine, OP_UNEQUAL, value, value_zero(machine, value->type), type);
    if (type->kind == CTYPE_INTEGER)
        return to_integer(machine, value, type);
    return ctype_is_float(type) ? to_real(machine, value, type) : NULL;
}

/* `a < b`, or with `or_equal` `a <= b`, as a _Bool. */
static const Value *less(Machine *machine, const Value *a, const Value *b, bool or_equal)
{
    Terms *terms = machine->terms;
    CType *type = machine->program->bool_type;
    Real left = forms_of(machine, a), right = forms_of(machine, b);
    double limit;
    if (right.curve && real_is_constant(a, &limit))
        return value_scalar(machine, type, curve_exceeds(machine, right.curve, limit, !or_equal));
    if (left.curve && real_is_constant(b, &limit) && !isnan(limit))
        return value_scalar(machine, type,
                            term_not(terms, curve_exceeds(machine, left.curve, limit, or_equal)));
    Term *difference = dyadic_add(terms, left.dyadic, dyadic_negate(terms, right.dyadic)).numerator;
    return real_derived(machine, both_of(machine, a, b), type,
                        difference
                            ? term_at_most(terms, difference, integer(machine, or_equal ? 0 : -1))
                            : key_less(terms, a->type, a->term, b->term, or_equal));
}

static const Value *compare(Machine *machine, Operation op, const Value *a, const Value *b,
                            CType *type)
{
    bool is_swapped = op == OP_GREATER || op == OP_AT_LEAST;
    const Value *order =
        less(machine, is_swapped ? b : a, is_swapped ? a : b, op != OP_LESS && op != OP_GREATER);
    if (op != OP_EQUAL && op != OP_UNEQUAL)
        return real_derived(machine, order, type, order->term);
    const Value *reverse = less(machine, b, a, true);
    Term *is_equal = term_and(machine->terms, order->term, reverse->term);
    return real_derived(machine, both_of(machine, order, reverse), type,
                        op == OP_EQUAL ? is_equal : term_not(machine->terms, is_equal));
}

/* A sum, a product or a quotient. */
static const Value *operate(Machine *machine, Operation op, const Value *a, const Value *b)
{
    double x = 0, y = 0;
    bool is_left_fixed = real_is_constant(a, &x), is_right_fixed = real_is_constant(b, &y);
    if (is_left_fixed && is_right_fixed)
        return real_constant(machine, a->type,
                             op == OP_ADD      ? x + y
                             : op == OP_DIVIDE ? x / y
                                               : x * y);
    if (is_left_fixed && op != OP_DIVIDE)
        return operate(machine, op, b, a);
    Real left = forms_of(machine, a), right = forms_of(machine, b);
    Dyadic (*exactly)(Terms *, Dyadic, Dyadic) = op == OP_ADD      ? dyadic_add
                                                 : op == OP_DIVIDE ? dyadic_divide
                                                                   : dyadic_multiply;
    return real_value(
        machine, both_of(machine, a, b), a->type,
        (Real){is_right_fixed ? curve_operate(machine, left.curve, op, y, a->type) : NULL,
               exactly(machine->terms, left.dyadic, right.dyadic),
               op != OP_ADD && left.factors && right.factors ? left.factors + right.factors : 0});
}

Dyadic real_as_product(const Value *value)
{
    const Real *real = value->real;
    return real && real->factors && real->factors <= MAX_FACTORS ? real->dyadic : (Dyadic){0};
}

const Value *real_binary(Machine *machine, Operation op, const Value *a, const Value *b,
                         CType *type)
{
    if (!is_real(machine, a) || a->type != b->type)
        return NULL;
    if (op >= OP_LESS && op <= OP_UNEQUAL)
        return compare(machine, op, a, b, type);
    return op == OP_SUBTRACT ? operate(machine, OP_ADD, a, real_negate(machine, b))
                             : operate(machine, op, a, b);
}
