#include "c/lower/machine/real.h"

#include <math.h>

enum { MAX_OPERATIONS = 16, MAX_STEPS = 1024 };

typedef enum RealForm {
    REAL_CONSTANT,
    REAL_INTEGER,
    REAL_SUM,
    REAL_PRODUCT,
    REAL_QUOTIENT
} RealForm;

/* A constant, an integer, or an operation on `operand` and a constant. */
struct Real {
    RealForm form;
    bool is_single; /* it is rounded to `float` */
    const Real *operand;
    double constant;
    unsigned operations;
    Term *input;
    Wide min, max; /* of the input */
};

static bool is_real(const CType *type)
{
    return string_equal(type->name, "double") || string_equal(type->name, "float");
}

/* For floats, rounding the double result again gives the correctly rounded one. */
static double real_at(const Real *real, Wide input)
{
    if (real->form == REAL_INTEGER)
        return real->is_single ? (double)(float)input : (double)input;
    double result = real->constant;
    if (real->form == REAL_SUM)
        result = real_at(real->operand, input) + real->constant;
    if (real->form == REAL_PRODUCT)
        result = real_at(real->operand, input) * real->constant;
    if (real->form == REAL_QUOTIENT)
        result = real_at(real->operand, input) / real->constant;
    return real->is_single ? (double)(float)result : result;
}

static const Value *real_value(Machine *machine, CType *type, Real real)
{
    real.is_single = type->size == sizeof(float);
    if (!is_real(type) || machine_semantics(machine).has_loose_floats ||
        real.operations > MAX_OPERATIONS || !isfinite(real_at(&real, real.min)) ||
        !isfinite(real_at(&real, real.max)))
        return NULL;
    if (real.min == real.max)
        real = (Real){REAL_CONSTANT, real.is_single, .constant = real_at(&real, real.min)};
    Value *value = value_copy(machine, value_zero(machine, type));
    value->real = arena_copy(machine->arena, &real, 1, sizeof real);
    return value;
}

const Value *real_constant(Machine *machine, CType *type, double number)
{
    return real_value(machine, type, (Real){REAL_CONSTANT, .constant = number});
}

static const Value *operate(Machine *machine, CType *type, RealForm form, const Real *operand,
                            double constant)
{
    Real real = *operand;
    real.form = form;
    real.operand = operand;
    real.constant = constant;
    real.operations++;
    return real_value(machine, type, real);
}

const Value *real_negate(Machine *machine, const Value *value)
{
    return value->real ? operate(machine, value->type, REAL_PRODUCT, value->real, -1) : NULL;
}

/* The inputs at which the value is above `limit`, or at it too unless `is_strict`. */
static Term *exceeds(Machine *machine, const Real *real, double limit, bool is_strict)
{
    Wide ends[] = {real->min, real->max};
    bool holds[2];
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        holds[i] = is_strict ? real_at(real, ends[i]) > limit : real_at(real, ends[i]) >= limit;
    if (holds[0] == holds[1])
        return truth(machine, holds[0]);
    while (ends[1] - ends[0] > 1) {
        Wide middle = ends[0] + (ends[1] - ends[0]) / 2;
        bool here = is_strict ? real_at(real, middle) > limit : real_at(real, middle) >= limit;
        ends[here == holds[1]] = middle;
    }
    Term *is_low = term_at_most(machine->terms, real->input, integer(machine, ends[0]));
    return holds[0] ? is_low : term_not(machine->terms, is_low);
}

/* The value rounded towards zero, which is known to lie in [low, high]. */
static Term *truncated(Machine *machine, const Real *real, Wide low, Wide high)
{
    if (low == high)
        return integer(machine, low);
    Wide upper = high - (high - low - 1) / 2;
    Term *reaches = upper > 0 ? exceeds(machine, real, (double)upper, false)
                              : exceeds(machine, real, (double)(upper - 1), true);
    Term *below = truncated(machine, real, low, upper - 1);
    return term_if(machine->terms, reaches, truncated(machine, real, upper, high), below);
}

static const Value *to_integer(Machine *machine, const Real *real, CType *type)
{
    double first = real_at(real, real->min), last = real_at(real, real->max), limit = INT32_MAX;
    if (first <= -limit || first >= limit || last <= -limit || last >= limit)
        return NULL;
    Wide low = wide_min((Wide)first, (Wide)last), high = wide_max((Wide)first, (Wide)last);
    if (type->kind != CTYPE_INTEGER || high - low > MAX_STEPS || low < type->min ||
        high > type->max)
        return NULL;
    return value_scalar(machine, type, truncated(machine, real, low, high));
}

const Value *real_convert(Machine *machine, const Value *value, CType *type)
{
    if (value->real)
        return is_real(type) ? operate(machine, type, REAL_PRODUCT, value->real, 1)
                             : to_integer(machine, value->real, type);
    if (!ctype_is_integer(value->type) || !term_is_true(value->is_known) ||
        !term_is_true(value->is_set))
        return NULL;
    Term *input = as_integer(machine->terms, value->term);
    Real real = {REAL_INTEGER, .input = input, .min = wide_max(input->min, value->type->min),
                 .max = wide_min(input->max, value->type->max)};
    return real.min <= real.max ? real_value(machine, type, real) : NULL;
}

/* `real` compared with a constant that stands to its right. */
static Term *compare_with(Machine *machine, Operation op, const Real *real, double constant)
{
    Terms *terms = machine->terms;
    Term *above = exceeds(machine, real, constant, true),
         *below = term_not(terms, exceeds(machine, real, constant, false));
    if (op == OP_LESS || op == OP_AT_LEAST)
        return op == OP_LESS ? below : term_not(terms, below);
    if (op == OP_GREATER || op == OP_AT_MOST)
        return op == OP_GREATER ? above : term_not(terms, above);
    Term *differs = term_or(terms, above, below);
    return op == OP_UNEQUAL ? differs : term_not(terms, differs);
}

/* With the constant on the left, `c - x` is `-x + c`, and `c < x` is `-x < -c`. */
const Value *real_binary(Machine *machine, Operation op, const Value *a, const Value *b,
                         CType *type)
{
    if (!a->real || !b->real || (a->real->input && b->real->input))
        return NULL;
    bool is_swapped = b->real->input != NULL;
    const Value *varying = is_swapped ? b : a;
    double constant = real_at((is_swapped ? a : b)->real, 0);
    if (op == OP_ADD || op == OP_MULTIPLY)
        return operate(machine, type, op == OP_ADD ? REAL_SUM : REAL_PRODUCT, varying->real,
                       constant);
    if (op == OP_DIVIDE)
        return is_swapped || constant == 0
                   ? NULL
                   : operate(machine, type, REAL_QUOTIENT, varying->real, constant);
    varying = is_swapped ? real_negate(machine, varying) : varying;
    constant = is_swapped ? -constant : constant;
    if (!varying)
        return NULL;
    if (op == OP_SUBTRACT)
        return operate(machine, type, REAL_SUM, varying->real, -constant);
    return value_scalar(machine, type, compare_with(machine, op, varying->real, constant));
}
