/* <math.h>, as far as its results are exact. Any other of its functions gives an unknown value. */
#include <math.h>
#include <string.h>

#include "c/lower/effects/library.h"
#include "c/lower/libc/models.h"
#include "c/lower/machine/real.h"
#include "c/lower/source/floats.h"

static const Value *or_unknown(Machine *machine, const Call *call, const Value *result)
{
    return result ? result : unknown_result(machine, call);
}

static const Value *run_infinity(Machine *machine, const Call *call)
{
    return or_unknown(machine, call, real_constant(machine, call->result, (double)INFINITY));
}

static const Value *run_nan(Machine *machine, const Call *call)
{
    return or_unknown(machine, call, real_constant(machine, call->result, (double)NAN));
}

static const Value *run_rounding(Machine *machine, const Call *call)
{
    Rounding rounding = strstr(call->name, "floor")   ? ROUND_DOWN
                        : strstr(call->name, "ceil")  ? ROUND_UP
                        : strstr(call->name, "trunc") ? ROUND_TO_ZERO
                                                      : ROUND_HALF_AWAY;
    return or_unknown(machine, call, real_round(machine, call_argument(call, 0), rounding));
}

static const Value *run_absolute(Machine *machine, const Call *call)
{
    const Value *a = call_argument(call, 0);
    if (!is_real(machine, a))
        return unknown_result(machine, call);
    return a->term->min >= 0 && term_is_true(a->is_known)
               ? a
               : real_derived(machine, a, a->type, key_magnitude(machine->terms, a->term));
}

/* Each test gives some number other than 0 for yes. The sign of a NaN is not kept. */
static const Value *run_test(Machine *machine, const Call *call)
{
    Terms *terms = machine->terms;
    const Value *a = call_argument(call, 0);
    if (!is_real(machine, a) || !ctype_is_integer(call->result))
        return unknown_result(machine, call);
    require_known(machine, a);
    Term *size = key_magnitude(terms, a->term), *is_nan = key_is_nan(terms, a->type, a->term);
    Term *infinity = integer(machine, float_infinity(a->type));
    Term *holds = term_less(terms, size, infinity);
    if (strstr(call->name, "nan"))
        holds = is_nan;
    if (strstr(call->name, "isinf"))
        holds = term_equal(terms, size, infinity);
    if (strstr(call->name, "normal"))
        holds = term_and(
            terms, holds,
            term_at_most(terms, integer(machine, wide_power(a->type->fraction_bits)), size));
    if (strstr(call->name, "signbit")) {
        hazard(machine, is_nan, "the sign of a NaN");
        holds = key_is_negative(terms, a->term);
    }
    Term *number = as_integer(terms, holds);
    if (string_equal(call->name, "isinf_sign"))
        return value_scalar(
            machine, call->result,
            term_if(terms, key_is_negative(terms, a->term), term_negate(terms, number), number));
    return value_signed_like(machine, call->result, number,
                             doubt_new(machine, "the number that `%s` gives for yes", call->name));
}

/* Every library gets a small whole power of a whole number right. */
static const Value *run_power(Machine *machine, const Call *call)
{
    double base, exponent, power = 1;
    if (!real_is_constant(call_argument(call, 0), &base) ||
        !real_is_constant(call_argument(call, 1), &exponent) || !(base >= 2 && exponent >= 0) ||
        number_rounded(base, ROUND_DOWN) < base || number_rounded(exponent, ROUND_DOWN) < exponent)
        return unknown_result(machine, call);
    double limit = (double)wide_power(call->result->fraction_bits + 1);
    for (int i = 0; i < exponent && power < limit; i++)
        power *= base;
    return or_unknown(machine, call,
                      power < limit ? real_constant(machine, call->result, power) : NULL);
}

const Model math_models[] = {
    {"__builtin_inf __builtin_inff __builtin_huge_val __builtin_huge_valf", "", run_infinity},
    {"nan nanf", "p", run_nan},
    {MATH_ROUNDINGS, "?", run_rounding},
    {"fabs fabsf", "?", run_absolute},
    {MATH_TESTS, "?", run_test},
    {"pow powf", "??", run_power},
    {MATH_INEXACT, "*", unknown_result},
    {0},
};
