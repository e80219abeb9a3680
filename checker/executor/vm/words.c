/* Operators on words, with their provenance and their undefined bits. */
#include "base/random.h"
#include "executor/vm/vm.h"

/* The low bits of an address that alignment fixes, and so are the same in the real program. */
enum { ALIGNMENT = 16 };

enum { HEADROOM = 1024 };

Expr *vm_expr(Vm *vm, Word a, unsigned width)
{
    return a.expr ? a.expr : expr_constant(vm->pool, a.bits, width);
}

static Word resolved(Vm *vm, Word a, const Word *rival)
{
    return a.object && a.object->kind == OBJECT_LAZY ? vm->mode.resolve(vm, a.object, rival) : a;
}

static Bits possible_ones(Word a)
{
    return a.undefined | (a.expr ? a.expr->ones : a.bits);
}

static Bits undefined_bits(Operator op, unsigned width, unsigned from, Word a, Word b)
{
    Bits either = a.undefined | b.undefined;
    if (!either || op == OP_XOR)
        return either;
    if (op == OP_AND)
        return either & possible_ones(a) & possible_ones(b);
    if (op == OP_OR)
        return either &
               ~((a.expr ? 0 : a.bits & ~a.undefined) | (b.expr ? 0 : b.bits & ~b.undefined));
    bool moves_bits = (op >= OP_SHL && op <= OP_ASHR && !b.undefined && !b.expr) ||
                      (op >= OP_ZEXT && op <= OP_TRUNC);
    return moves_bits ? bits_apply(op, width, from, a.undefined, b.bits) : bits_mask(width);
}

static bool is_unknown_pointer(Word a)
{
    return a.object && a.object->may_be_null;
}

static bool may_be_one(const Object *a, const Object *b)
{
    return a && b && a != b && a->kind == OBJECT_ARGUMENT &&
           (b->kind == OBJECT_ARGUMENT || b->kind == OBJECT_GLOBAL);
}

static bool is_given(const Object *object)
{
    return object->kind == OBJECT_HEAP || object->kind == OBJECT_ARGUMENT;
}

static bool is_chosen_apart(Word a, Word b)
{
    return a.object->rival == b.object && a.bits == a.object->base && b.bits == b.object->base;
}

/* The object that the result points into. Where an address decides a number, the real program may
 * get another. */
static Object *provenance(Vm *vm, Operator op, Word a, Word b)
{
    bool is_paired = a.object && b.object;
    if (op == OP_EQ && (is_unknown_pointer(a) || is_unknown_pointer(b)))
        vm_refuse(vm, "a test of a pointer that is set outside the generator");
    vm->is_guessing |= op == OP_EQ && !is_paired && !vm->mode.is_spec &&
                       (a.object ? a.object : b.object)->is_taken_for_non_null;
    vm->misses_alias |= op == OP_EQ && is_paired && a.object != b.object &&
                        (is_given(a.object) || is_given(b.object)) && !is_chosen_apart(a, b) &&
                        !is_chosen_apart(b, a);
    if (op == OP_EQ && !vm->mode.is_spec &&
        (may_be_one(a.object, b.object) || may_be_one(b.object, a.object)))
        vm_doubt(vm, MAY_ALIAS);
    if (op == OP_EQ || (a.object == b.object && (op == OP_SUB || op == OP_ULT || op == OP_SLT)))
        return NULL;
    /* Only `malloc` promises an alignment. */
    vm->is_guessing |=
        op != OP_ADD && op != OP_SUB && op != OP_ZEXT && op != OP_SEXT &&
        !(a.object && a.object->kind == OBJECT_HEAP && !b.expr && b.bits <= ALIGNMENT);
    bool is_fixed = !b.expr && !b.object;
    if (is_fixed && ((op == OP_AND && b.bits < ALIGNMENT) ||
                     (op == OP_UREM && b.bits && ALIGNMENT % b.bits == 0)))
        return NULL;
    bool stays_near = op == OP_ADD || (op == OP_SUB && a.object) || op == OP_AND || op == OP_OR;
    if ((stays_near && !is_paired) || op == OP_ZEXT || op == OP_SEXT)
        return a.object ? a.object : b.object;
    if (vm_is_concrete(vm))
        return NULL;
    vm_refuse(vm, "a use of the number of an address");
}

static Word compute(Vm *vm, Operator op, unsigned width, unsigned from, Word a, Word b)
{
    if (!a.expr && !b.expr)
        return word_of(bits_apply(op, width, from, a.bits, b.bits));
    return word_of_expr(expr_apply(vm->pool, op, width, vm_expr(vm, a, from),
                                   operator_is_unary(op) ? NULL : vm_expr(vm, b, from)));
}

Word vm_apply(Vm *vm, Operator op, unsigned width, unsigned from, Word a, Word b)
{
    Object *object = NULL;
    if (a.object || b.object) {
        a = resolved(vm, a, op == OP_EQ ? &b : &(Word){0});
        b = resolved(vm, b, op == OP_EQ ? &a : &(Word){0});
        object = a.object || b.object ? provenance(vm, op, a, b) : NULL;
    }
    Word result = compute(vm, op, width, from, a, b);
    result.undefined = undefined_bits(op, width, from, a, b);
    result.object = object;
    return result;
}

Word vm_binary(Vm *vm, Operator op, unsigned width, Word a, Word b)
{
    return vm_apply(vm, op, op >= OP_EQ && op <= OP_SLT ? 1 : width, width, a, b);
}

Word vm_resize(Vm *vm, Word a, unsigned from, unsigned width, bool is_signed)
{
    if (from == width)
        return a;
    return vm_apply(vm, width < from ? OP_TRUNC : is_signed ? OP_SEXT : OP_ZEXT, width, from, a, a);
}

/* The exact result, in more bits, is tested against the ends of the type, which intervals decide.
 * Where there are no more bits, the signs tell. */
Word vm_overflows(Vm *vm, Operator op, unsigned width, bool is_signed, Word a, Word b)
{
    unsigned wide = op == OP_MUL ? 2 * width : width + 2;
    a.object = b.object = NULL;
    if (wide > MAX_WIDTH) {
        Operator less = is_signed ? OP_SLT : OP_ULT;
        Word result = vm_binary(vm, op, width, a, b);
        Word falls = op == OP_ADD ? vm_binary(vm, less, width, result, a)
                                  : vm_binary(vm, less, width, a, result);
        return vm_binary(vm, OP_XOR, 1, falls, vm_binary(vm, less, width, b, word_of(0)));
    }
    a = vm_resize(vm, a, width, wide, is_signed);
    Word exact = vm_binary(vm, op, wide, a, vm_resize(vm, b, width, wide, is_signed));
    if (is_signed)
        exact = vm_binary(vm, OP_ADD, wide, exact, word_of((Bits)1 << (width - 1)));
    return vm_binary(vm, OP_ULT, wide, word_of(bits_mask(width)), exact);
}

Word vm_offset(Vm *vm, Word pointer, Word offset)
{
    unsigned width = vm->image->pointer_width;
    pointer = resolved(vm, pointer, NULL);
    Word result = compute(vm, OP_ADD, width, width, pointer, offset);
    result.undefined = pointer.undefined || offset.undefined ? bits_mask(width) : 0;
    result.object = pointer.object;
    return result;
}

Word vm_select(Vm *vm, Word condition, Word then, Word otherwise, unsigned width)
{
    if (!condition.expr || condition.undefined || then.object || otherwise.object ||
        then.undefined != otherwise.undefined)
        return vm_branch(vm, condition, true, NULL) ? then : otherwise;
    Word result = word_of_expr(expr_select(vm->pool, condition.expr, vm_expr(vm, then, width),
                                           vm_expr(vm, otherwise, width)));
    result.undefined = then.undefined;
    return result;
}

Word vm_use(Vm *vm, Word a)
{
    if (a.undefined && vm->reads_output)
        vm_refuse(vm, "a use of what an out-parameter held before the call; say what that is with "
                      "`requires`");
    if (a.undefined)
        vm_fault(vm, UNSET_VALUE);
    return resolved(vm, a, NULL);
}

bool vm_branch(Vm *vm, Word condition, bool preferred, Instruction *site)
{
    condition = vm_use(vm, condition);
    return condition.expr ? path_branch(vm, condition.expr, preferred, site) : condition.bits != 0;
}

Bits vm_number(Vm *vm, Word a, unsigned width)
{
    a = vm_use(vm, a);
    return a.expr ? path_concretize(vm, a.expr, interval_full(width), false) : a.bits;
}

static bool holds_outside_at(Vm *vm, Expr *condition, Bits number)
{
    Map values = {.arena = vm->arena};
    Exprs variables = expr_variables(vm->pool, condition);
    EACH(variable, variables)
        if ((*variable)->kind == VARIABLE_OUTSIDE)
            map_put(&values, *variable, expr_constant(vm->pool, number, (*variable)->width));
    return expr_is(expr_substitute(vm->pool, condition, &values), 1);
}

void vm_check(Vm *vm, Word condition, const char *what)
{
    condition = vm_use(vm, condition);
    /* A counter of the program's is taken not to be at the end of its type. */
    if (expr_mentions(condition.expr, VARIABLE_OUTSIDE) && string_equal(what, SIGNED_OVERFLOW) &&
        holds_outside_at(vm, condition.expr, HEADROOM) &&
        holds_outside_at(vm, condition.expr, -(Bits)HEADROOM))
        return;
    if (vm->mode.seeks_faults || !condition.expr ? !vm_branch(vm, condition, false, NULL)
                                                 : !path_assume(vm, condition.expr))
        vm_fault(vm, what);
}

Word vm_variable(Vm *vm, VariableKind kind, unsigned width, Interval bounds)
{
    if (interval_is_point(bounds))
        return word_of((Bits)bounds.low & bits_mask(width));
    if (width <= WORD_WIDTH)
        return word_of_expr(expr_variable(vm->pool, kind, vm->variables[kind]++, width, bounds));
    Word low = vm_variable(vm, kind, WORD_WIDTH, interval_full(WORD_WIDTH));
    Word high = vm_variable(vm, kind, width - WORD_WIDTH, interval_full(width - WORD_WIDTH));
    high = vm_binary(vm, OP_SHL, width, vm_resize(vm, high, width - WORD_WIDTH, width, false),
                     word_of(WORD_WIDTH));
    return vm_binary(vm, OP_OR, width, high, vm_resize(vm, low, WORD_WIDTH, width, false));
}

static uint64_t key_of_call(Vm *vm)
{
    const Frame *frame = vm_user_frame(vm);
    uint64_t key = vm->variables[VARIABLE_OUTSIDE]++;
    key = random_next(&key) + (frame ? frame->code->symbol->object.base : 0);
    key = random_next(&key) + (frame ? (uint64_t)frame->at : 0);
    return random_next(&key);
}

Word vm_outside(Vm *vm, const char *name, uint64_t address, unsigned width, Interval bounds,
                Bits initial)
{
    if (vm->mode.is_spec)
        vm_refuse(vm, "a clause that reads `%s`, which may change", name);
    vm->reads_outside |= address != 0;
    if (vm_is_concrete(vm))
        return word_of((initial + (address ? vm->mode.unsettles : 0)) & bits_mask(width));
    Expr *variable = expr_variable(vm->pool, VARIABLE_OUTSIDE, address ? address : key_of_call(vm),
                                   width, bounds);
    variable->name = name;
    if (!vm->mode.is_exhaustive && !variable->is_constrained)
        path_hint(vm, expr_with(vm->pool, OP_EQ, variable, initial));
    return word_of_expr(variable);
}
