/* C's operators on scalars. Signed arithmetic requires that it does not overflow, and unsigned
 * arithmetic wraps. An integer fits its C type in every run that gets to it. */
#include "c/lower/machine/int128.h"
#include "c/lower/machine/real.h"
#include "core/linear.h"

/* A term whose range has grown past this many bits is wrapped, which changes only its range. */
enum { WIDEST_RANGE = 68, BYTE_BITS = 8, SMALL_UNKNOWN = 1024 };

void require_known(Machine *machine, const Value *value)
{
    require_defined(machine, value->is_set, "a read of uninitialised memory");
    if (!term_is_true(value->is_known))
        hazard_at(machine, term_not(machine->terms, value->is_known), value->doubt);
}

Term *integer_of(Machine *machine, const Value *value)
{
    if (value->kind != VALUE_SCALAR)
        value = refuse(machine, machine->program->int_type, "an address that is used as a number");
    if (ctype_is_float(value->type))
        value = refuse(machine, machine->program->int_type, "a `%s` where an integer is expected",
                       value->type->name);
    require_known(machine, value);
    return as_integer(machine->terms, value->term);
}

/* The value for a use that only compares it with 0. */
static const Value *for_sign(Machine *machine, const Value *value)
{
    if (!value->has_true_sign)
        return value;
    Value *copy = value_copy(machine, value);
    copy->is_known = truth(machine, true);
    copy->has_true_sign = false;
    return copy;
}

Term *condition_of(Machine *machine, const Value *value)
{
    if (value->kind == VALUE_POINTER)
        return term_not(machine->terms, pointer_is_null(machine, value));
    if (ctype_is_float(value->type))
        value = convert(machine, value, machine->program->bool_type);
    require_known(machine, for_sign(machine, value));
    return as_boolean(machine->terms, value->term);
}

static Term *fits(Machine *machine, Term *term, const CType *type)
{
    return term_between(machine->terms, integer(machine, type->min), term,
                        integer(machine, type->max));
}

static Term *wrapped(Machine *machine, Term *term, const CType *type)
{
    if (term_is_true(decide(machine, fits(machine, term, type))))
        return term;
    return term_wrap(machine->terms, term, type->min, type->max);
}

/* A scalar that is as set and as known as `model`. */
static Value *derived(Machine *machine, const Value *model, CType *type, Term *term)
{
    Value *value = value_copy(machine, model);
    value->kind = VALUE_SCALAR;
    value->has_true_sign = false;
    value->type = type;
    bool is_zero = type->min == 0 && term->type->kind == TYPE_INTEGER && term->max == 0;
    value->term = is_zero ? integer(machine, 0) : term;
    return value;
}

/* `real` if it is given, and else an unknown value. */
static const Value *inexact(Machine *machine, const Value *real, const Value *model, CType *type)
{
    if (real)
        return real;
    require_defined(machine, model->is_set, "a read of uninitialised memory");
    return value_unknown(machine, type,
                         model->doubt && !term_is_true(model->is_known)
                             ? model->doubt
                             : doubt_new(machine, "arithmetic on `%s` that is not modelled",
                                         (ctype_is_integer(type) ? model->type : type)->name));
}

static const Value *convert_to_pointer(Machine *machine, const Value *value, CType *type)
{
    if (value->kind == VALUE_POINTER)
        return pointer_cast(machine, value, type);
    if (value->kind == VALUE_SCALAR && term_is_true(value->is_known) && value->term->max == 0 &&
        value->term->min == 0)
        return value_zero(machine, type);
    if (!ctype_is_integer(value->type) || !term_is_true(value->is_known) ||
        !term_is_true(value->is_set))
        return value_unknown(machine, type,
                             doubt_new(machine, "a number that is used as an address"));
    Term *number = convert(machine, value, machine->program->address_type)->term;
    return value_pointer(machine, type,
                         (Target){TARGET_NUMBER, .number = as_integer(machine->terms, number)});
}

/* The integer that the pointer was made from, or NULL if it may be an address. */
static Term *carried_number(Machine *machine, const Value *pointer)
{
    Term *number = integer(machine, 0);
    EACH(target, pointer->targets) {
        if (target->kind != TARGET_NUMBER && target->kind != TARGET_NULL)
            return NULL;
        if (target->number)
            number = term_if(machine->terms, target->guard, target->number, number);
    }
    return number;
}

static const Value *address_as_number(Machine *machine, const Value *pointer, CType *type)
{
    Term *number = carried_number(machine, pointer);
    if (number)
        return convert(machine, derived(machine, pointer, machine->program->address_type, number),
                       type);
    const Remark *doubt = doubt_new(machine, "an address that is used as a number");
    if (type->size < pointer->type->size || !ctype_is_integer(type) ||
        !term_is_true(pointer->is_known))
        return value_unknown(machine, type, doubt);
    return value_signed_like(machine, type,
                             as_integer(machine->terms, condition_of(machine, pointer)), doubt);
}

static bool is_unknown_pointer(const Value *value)
{
    return value->kind == VALUE_POINTER && term_is_false(value->is_known) &&
           term_is_true(value->is_set);
}

const Value *convert(Machine *machine, const Value *value, CType *type)
{
    if (value->type == type)
        return value;
    if (type->kind == CTYPE_VOID)
        return value_unset(machine, type);
    if (ctype_is_aggregate(type) || ctype_is_aggregate(value->type))
        return refuse(machine, type, "a conversion to `%s`", type->name);
    if (type->kind == CTYPE_POINTER)
        return convert_to_pointer(machine, value, type);
    if (is_unknown_pointer(value))
        return value_unknown(machine, type, value->doubt);
    if (value->kind == VALUE_POINTER && type->kind == CTYPE_BOOL)
        return value_scalar(machine, type, condition_of(machine, value));
    if (value->kind == VALUE_POINTER)
        return address_as_number(machine, value, type);
    if (!ctype_is_integer(type) || !ctype_is_integer(value->type))
        return inexact(machine,
                       value->wide || type->size > machine->program->word_type->size
                           ? int128_convert(machine, value, type)
                           : real_convert(machine, value, type),
                       value, type);
    if (type->kind == CTYPE_BOOL)
        return derived(machine, for_sign(machine, value), type,
                       as_boolean(machine->terms, value->term));

    bool is_boolean = value->term->type->kind == TYPE_BOOL && type->max >= 1;
    if (is_boolean || (value->type->min >= type->min && value->type->max <= type->max)) {
        Value *same = derived(machine, value, type, value->term);
        same->has_true_sign = value->has_true_sign;
        return same;
    }
    return derived(machine, value, type,
                   wrapped(machine, as_integer(machine->terms, value->term), type));
}

/* The result of an operation that may leave the range of `type`. */
static const Value *checked(Machine *machine, const Value *model, CType *type, Term *exact)
{
    Terms *terms = machine->terms;
    if (type->min == 0 || machine_semantics(machine).signed_overflow_wraps)
        return derived(machine, model, type, wrapped(machine, exact, type));
    require_defined(machine, term_implies(terms, model->is_known, fits(machine, exact, type)),
                    "a signed overflow");
    bool is_loose = exact->max > wide_power(WIDEST_RANGE) || exact->min < -wide_power(WIDEST_RANGE);
    return derived(machine, model, type,
                   is_loose ? term_wrap(terms, exact, type->min, type->max) : exact);
}

const Value *unary(Machine *machine, Operation op, const Value *a, CType *type)
{
    Terms *terms = machine->terms;
    if (is_unknown_pointer(a))
        return value_unknown(machine, type, a->doubt);
    if (a->kind == VALUE_POINTER)
        return value_scalar(machine, type, pointer_is_null(machine, a));
    if (op == OP_NOT && ctype_is_float(a->type))
        a = convert(machine, a, machine->program->bool_type);
    if (!ctype_is_integer(a->type))
        return inexact(machine, op == OP_NEGATE ? real_negate(machine, a) : NULL, a, type);
    if (op == OP_NOT)
        return derived(machine, for_sign(machine, a), type,
                       term_not(terms, as_boolean(terms, a->term)));
    Term *negated = term_negate(terms, as_integer(terms, a->term));
    if (op == OP_NEGATE)
        return checked(machine, a, type, negated);
    return derived(machine, a, type, term_offset(terms, negated, type->min ? -1 : type->max));
}

/* NULL if `op` is no comparison. */
static Term *compare(Terms *terms, Operation op, Term *a, Term *b)
{
    switch (op) {
    case OP_LESS:
        return term_less(terms, a, b);
    case OP_GREATER:
        return term_less(terms, b, a);
    case OP_AT_MOST:
        return term_at_most(terms, a, b);
    case OP_AT_LEAST:
        return term_at_most(terms, b, a);
    case OP_EQUAL:
        return term_equal(terms, a, b);
    case OP_UNEQUAL:
        return term_not(terms, term_equal(terms, a, b));
    default:
        return NULL;
    }
}

static const Value *on_pointers(Machine *machine, Operation op, const Value *a, const Value *b,
                                CType *type)
{
    Terms *terms = machine->terms;
    if (op == OP_EQUAL || op == OP_UNEQUAL) {
        CType *common = a->kind == VALUE_POINTER ? a->type : b->type;
        Term *equal =
            pointer_equal(machine, convert(machine, a, common), convert(machine, b, common));
        return value_scalar(machine, type, op == OP_EQUAL ? equal : term_not(terms, equal));
    }
    if (a->kind != b->kind) {
        Term *offset = integer_of(machine, a->kind == VALUE_POINTER ? b : a);
        return pointer_add(machine, a->kind == VALUE_POINTER ? a : b,
                           op == OP_SUBTRACT ? term_negate(terms, offset) : offset);
    }
    Term *difference = pointer_difference(machine, a, b);
    Term *order = compare(terms, op, difference, integer(machine, 0));
    return value_scalar(machine, type, order ? order : difference);
}

static const Value *divide(Machine *machine, Operation op, const Value *model, Term *a, Term *b,
                           CType *type)
{
    Terms *terms = machine->terms;
    require_defined(machine, as_boolean(terms, b), "a division by zero");
    if (type->min < 0) {
        Term *overflows = term_all(
            terms, TERM_LIST(model->is_known, term_equal(terms, a, integer(machine, type->min)),
                             term_equal(terms, b, integer(machine, -1))));
        require_defined(machine, term_not(terms, overflows), "a signed overflow");
    }
    Term *result = op == OP_DIVIDE ? term_quotient(terms, a, b) : term_remainder(terms, a, b);
    return derived(machine, model, type, result);
}

static const Value *shift(Machine *machine, Operation op, const Value *model, Term *a, Term *count,
                          CType *type)
{
    Terms *terms = machine->terms;
    Term *zero = integer(machine, 0);
    require_defined(machine,
                    term_between(terms, zero, count, integer(machine, type->size * BYTE_BITS - 1)),
                    "a shift by too many bits");
    if (machine_is_dead(machine))
        return value_unset(machine, type);
    if (op == OP_SHIFT_RIGHT)
        return derived(machine, model, type, term_shift_right(terms, a, count));
    if (type->min < 0 && !machine_semantics(machine).signed_overflow_wraps)
        require_defined(machine, term_implies(terms, model->is_known, term_at_most(terms, zero, a)),
                        "a left shift of a negative number");
    return checked(machine, model, type, term_multiply(terms, a, term_power(terms, count)));
}

/* Operators that keep two Boolean terms Boolean; NULL for the others. */
static Term *on_booleans(Terms *terms, Operation op, Term *a, Term *b)
{
    if (a->type->kind != TYPE_BOOL || b->type->kind != TYPE_BOOL)
        return NULL;
    if (op == OP_AND || op == OP_OR)
        return op == OP_AND ? term_and(terms, a, b) : term_or(terms, a, b);
    if (op == OP_EQUAL)
        return term_equal(terms, a, b);
    bool differs = op == OP_UNEQUAL || op == OP_XOR;
    return differs ? term_not(terms, term_equal(terms, a, b)) : NULL;
}

static const Value *on_integers(Machine *machine, Operation op, const Value *model, Term *a,
                                Term *b, CType *type)
{
    Terms *terms = machine->terms;
    switch (op) {
    case OP_ADD:
        return checked(machine, model, type, term_add(terms, a, b));
    case OP_SUBTRACT:
        return checked(machine, model, type, term_subtract(terms, a, b));
    case OP_MULTIPLY:
        return checked(machine, model, type, term_multiply(terms, a, b));
    case OP_DIVIDE:
    case OP_REMAINDER:
        return divide(machine, op, model, a, b, type);
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
        return shift(machine, op, model, a, b, type);
    case OP_AND:
        return derived(machine, model, type, term_bit_and(terms, a, b));
    case OP_OR:
        return derived(machine, model, type, term_bit_or(terms, a, b));
    case OP_XOR:
        return derived(machine, model, type, term_bit_xor(terms, a, b));
    default:
        return derived(machine, model, type, compare(terms, op, a, b));
    }
}

/* A value that is not known, such as a count of earlier calls, is taken to be small. So
 * `calls + 1` is defined, but `calls + INT_MAX` may not be. */
static void check_headroom(Machine *machine, Operation op, const Value *known, const Value *other,
                           const CType *type)
{
    Terms *terms = machine->terms;
    bool is_sum = op == OP_ADD || op == OP_SUBTRACT;
    if (term_is_true(other->is_known) || type->min == 0 || (!is_sum && op != OP_MULTIPLY) ||
        machine_semantics(machine).signed_overflow_wraps)
        return;
    Wide most = is_sum ? type->max - SMALL_UNKNOWN : type->max / SMALL_UNKNOWN;
    Term *has_room = term_between(terms, integer(machine, -most), as_integer(terms, known->term),
                                  integer(machine, most));
    hazard(machine,
           term_all(terms, TERM_LIST(known->is_known, term_not(terms, other->is_known),
                                     term_not(terms, has_room))),
           "arithmetic that may overflow, depending on %s",
           other->doubt ? other->doubt->message : "a value that is not modelled");
}

const Value *binary(Machine *machine, Operation op, const Value *a, const Value *b, CType *type)
{
    Terms *terms = machine->terms;
    if (machine_is_dead(machine))
        return value_unset(machine, type);
    if (is_unknown_pointer(a) || is_unknown_pointer(b))
        return value_unknown(machine, type, is_unknown_pointer(a) ? a->doubt : b->doubt);
    if (a->kind == VALUE_POINTER || b->kind == VALUE_POINTER)
        return on_pointers(machine, op, a, b, type);
    if (!ctype_is_integer(a->type) || !ctype_is_integer(b->type))
        return inexact(machine,
                       a->wide ? int128_binary(machine, op, a, b, type)
                               : real_binary(machine, op, a, b, type),
                       term_is_true(a->is_known) ? b : a, type);
    if (op == OP_DIVIDE || op == OP_REMAINDER || op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT)
        require_known(machine, b);
    check_headroom(machine, op, a, b, type);
    check_headroom(machine, op, b, a, type);

    if (op >= OP_LESS && op <= OP_UNEQUAL) {
        a = term_is_constant(b->term, 0) && !b->has_true_sign ? for_sign(machine, a) : a;
        b = term_is_constant(a->term, 0) && !a->has_true_sign ? for_sign(machine, b) : b;
    }
    Value *model = value_copy(machine, term_is_true(a->is_known) ? b : a);
    model->is_known = term_and(terms, a->is_known, b->is_known);
    Term *logical = on_booleans(terms, op, a->term, b->term);
    if (logical)
        return derived(machine, model, type, logical);
    return on_integers(machine, op, model, as_integer(terms, a->term), as_integer(terms, b->term),
                       type);
}

Term *divide_exactly(Machine *machine, Term *a, Wide divisor)
{
    Terms *terms = machine->terms;
    if (sum_divisor(a) % divisor)
        return term_quotient(terms, a, integer(machine, divisor));
    Term *quotient = integer(machine, wide_floor_divide(sum_constant(a), divisor));
    for (size_t i = 0; i < sum_count(a); i++) {
        Summand summand = sum_at(a, i);
        quotient =
            term_add(terms, quotient, term_scale(terms, summand.factor / divisor, summand.atom));
    }
    return quotient;
}
