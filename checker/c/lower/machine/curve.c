#include "c/lower/machine/curve.h"

#include <math.h>

enum { MAX_OPERATIONS = 16, MAX_STEPS = 1024, WHOLE_FROM_BIT = 52 };

typedef enum CurveForm { CURVE_INTEGER, CURVE_OPERATION, CURVE_ROUNDING } CurveForm;

struct Curve {
    CurveForm form;
    bool is_single; /* it is rounded to `float` */
    const Curve *operand;
    Operation operation;
    double constant;
    Rounding rounding;
    unsigned operations;
    Term *input;
    Wide min, max; /* of the input */
};

double number_rounded(double number, Rounding rounding)
{
    double size = signbit(number) ? -number : number;
    if (!(size < (double)wide_power(WHOLE_FROM_BIT)))
        return number;
    double whole = (double)(int64_t)size, rest = size - whole;
    if (rounding == ROUND_HALF_AWAY ? 2 * rest >= 1
                                    : rest > 0 && rounding == (number < 0 ? ROUND_DOWN : ROUND_UP))
        whole++;
    return signbit(number) ? -whole : whole;
}

/* For floats, rounding the double result again gives the correctly rounded one. */
static double curve_at(const Curve *curve, Wide input)
{
    if (curve->form == CURVE_INTEGER)
        return curve->is_single ? (double)(float)input : (double)input;
    double operand = curve_at(curve->operand, input);
    if (curve->form == CURVE_ROUNDING)
        return number_rounded(operand, curve->rounding);
    double result = curve->operation == OP_ADD        ? operand + curve->constant
                    : curve->operation == OP_MULTIPLY ? operand * curve->constant
                                                      : operand / curve->constant;
    return curve->is_single ? (double)(float)result : result;
}

static const Curve *curve_new(Machine *machine, Curve curve)
{
    bool is_finite = curve.min <= curve.max && isfinite(curve_at(&curve, curve.min)) &&
                     isfinite(curve_at(&curve, curve.max));
    return is_finite && curve.operations++ < MAX_OPERATIONS
               ? arena_copy(machine->scratch, &curve, 1, sizeof curve)
               : NULL;
}

const Curve *curve_of_integer(Machine *machine, const Value *value, const CType *type)
{
    Term *input = as_integer(machine->terms, value->term);
    if (!term_is_true(value->is_known))
        return NULL;
    return curve_new(machine, (Curve){CURVE_INTEGER, type->size == sizeof(float), .input = input,
                                      .min = wide_max(input->min, value->type->min),
                                      .max = wide_min(input->max, value->type->max)});
}

static Curve on_top_of(const Curve *operand, CurveForm form)
{
    Curve curve = *operand;
    curve.form = form;
    curve.operand = operand;
    return curve;
}

const Curve *curve_operate(Machine *machine, const Curve *curve, Operation op, double constant,
                           const CType *type)
{
    if (!curve)
        return NULL;
    Curve result = on_top_of(curve, CURVE_OPERATION);
    result.is_single = type->size == sizeof(float);
    result.operation = op;
    result.constant = constant;
    return curve_new(machine, result);
}

const Curve *curve_round(Machine *machine, const Curve *curve, Rounding rounding)
{
    if (!curve)
        return NULL;
    Curve result = on_top_of(curve, CURVE_ROUNDING);
    result.rounding = rounding;
    return curve_new(machine, result);
}

static bool exceeds_at(const Curve *curve, Wide input, double limit, bool is_strict)
{
    return is_strict ? curve_at(curve, input) > limit : curve_at(curve, input) >= limit;
}

Term *curve_exceeds(Machine *machine, const Curve *curve, double limit, bool is_strict)
{
    Wide ends[] = {curve->min, curve->max};
    bool at_first = exceeds_at(curve, curve->min, limit, is_strict);
    if (at_first == exceeds_at(curve, curve->max, limit, is_strict))
        return truth(machine, at_first);
    while (ends[1] - ends[0] > 1) {
        Wide middle = ends[0] + (ends[1] - ends[0]) / 2;
        ends[exceeds_at(curve, middle, limit, is_strict) != at_first] = middle;
    }
    Term *is_low = term_at_most(machine->terms, curve->input, integer(machine, ends[0]));
    return at_first ? is_low : term_not(machine->terms, is_low);
}

/* The value rounded towards zero, which is known to lie in [low, high]. */
static Term *truncated(Machine *machine, const Curve *curve, Wide low, Wide high)
{
    if (low == high)
        return integer(machine, low);
    Wide upper = high - (high - low - 1) / 2;
    Term *reaches = upper > 0 ? curve_exceeds(machine, curve, (double)upper, false)
                              : curve_exceeds(machine, curve, (double)(upper - 1), true);
    Term *below = truncated(machine, curve, low, upper - 1);
    return term_if(machine->terms, reaches, truncated(machine, curve, upper, high), below);
}

Term *curve_truncated(Machine *machine, const Curve *curve, const CType *type)
{
    if (!curve)
        return NULL;
    double first = curve_at(curve, curve->min), last = curve_at(curve, curve->max);
    double limit = INT32_MAX;
    if (first <= -limit || first >= limit || last <= -limit || last >= limit)
        return NULL;
    Wide low = wide_min((Wide)first, (Wide)last), high = wide_max((Wide)first, (Wide)last);
    return high - low > MAX_STEPS || low < type->min || high > type->max
               ? NULL
               : truncated(machine, curve, low, high);
}
