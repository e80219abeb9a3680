/* <ctype.h> in the "C" locale and <math.h>, as expressions with no branch. */
#include <string.h>

#include "executor/vm/builtins.h"

/* Each class as the ends of its ranges. NUL, which starts the last two, is implied. */
enum { DIGIT, UPPER, LOWER, ALPHA, ALNUM, XDIGIT, SPACE, BLANK, PUNCT, PRINT, GRAPH, CNTRL, ASCII };
static const char classes[][10] = {
    "09",     "AZ",       "az", "AZaz", "09AZaz",        "09AFaf", "\t\r  ",
    "\t\t  ", "!/:@[`{~", " ~", "!~",   "\0\37\177\177", "\0\177"};

static Word is_in_class(Vm *vm, Word character, unsigned width, int class)
{
    Word is_in = word_of(0);
    for (const char *range = classes[class]; range[1]; range += 2) {
        Word distance = vm_binary(vm, OP_SUB, width, character, word_of((Bits)range[0]));
        is_in = vm_binary(
            vm, OP_OR, 1, is_in,
            vm_binary(vm, OP_ULT, width, distance, word_of((Bits)(range[1] - range[0]) + 1)));
    }
    return is_in;
}

/* Where the standard leaves a number open, code that computes with it depends on the outside. */
static Word run_positive(Vm *vm, const Invocation *call, int variant)
{
    if (vm_is_concrete(vm))
        return word_of(1);
    size_t serial = (size_t)variant + (variant > ASCII ? vm->variables[VARIABLE_OUTSIDE]++ : 0);
    Expr *number = expr_variable(vm->pool, VARIABLE_OUTSIDE, SIZE_MAX - serial, builtin_width(call),
                                 (Interval){1, UINT16_MAX});
    number->name = call->name;
    return word_of_expr(number);
}

/* `strchr("abc", c)` is one expression. Any other string is searched a character at a time. */
static Word run_index(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    Word text = call->arguments[0], wanted = builtin_argument(vm, call, 1, BYTE_WIDTH, false);
    const Object *object = vm_use(vm, text).object;
    bool is_constant =
        object && object->kind == OBJECT_GLOBAL && vm_touch(vm, text.object)->is_constant;
    const char *known = wanted.expr && is_constant ? vm_text(vm, text) : NULL;
    if (known) {
        Bits table[UINT8_MAX + 1];
        for (int byte = 0; byte <= UINT8_MAX; byte++)
            table[byte] = (size_t)(strchrnul(known, byte) - known);
        return word_of_expr(
            expr_lookup(vm->pool, table, COUNT_OF(table), builtin_width(call), wanted.expr));
    }
    for (Bits at = 0;; at++) {
        vm_charge(vm, 4);
        Word byte = vm_load(vm, vm_offset(vm, text, word_of(at)), BYTE_WIDTH, false);
        if (vm_branch(vm, vm_binary(vm, OP_EQ, BYTE_WIDTH, byte, word_of(0)), true, NULL) ||
            vm_branch(vm, vm_binary(vm, OP_EQ, BYTE_WIDTH, byte, wanted), false, NULL))
            return word_of(at);
    }
}

static Word character_argument(Vm *vm, const Invocation *call, unsigned width)
{
    Word character = builtin_argument(vm, call, 0, width, true);
    Word above_eof = vm_binary(vm, OP_ADD, width, character, word_of(1));
    vm_check(vm, vm_binary(vm, OP_ULT, width, above_eof, word_of(UINT8_MAX + 2)),
             "a call of <ctype.h> on a number that is no `unsigned char`");
    return character;
}

static Word run_test(Vm *vm, const Invocation *call, int class)
{
    unsigned width = builtin_width(call);
    Word truth = run_positive(vm, call, class);
    return vm_select(vm, is_in_class(vm, character_argument(vm, call, width), width, class), truth,
                     word_of(0), width);
}

static Word run_convert(Vm *vm, const Invocation *call, int class)
{
    unsigned width = builtin_width(call);
    Word character = character_argument(vm, call, width);
    return vm_select(vm, is_in_class(vm, character, width, class),
                     vm_binary(vm, OP_XOR, width, character, word_of('a' ^ 'A')), character, width);
}

const Builtin character_builtins[] = {
    {" __gamut_positive ", "", run_positive, ASCII + 1, BUILTIN_GIVES},
    {" __gamut_index ", "pi", run_index, 0, BUILTIN_GIVES},
    {" isdigit ", "i", run_test, DIGIT, BUILTIN_GIVES},
    {" isupper ", "i", run_test, UPPER, BUILTIN_GIVES},
    {" islower ", "i", run_test, LOWER, BUILTIN_GIVES},
    {" isalpha ", "i", run_test, ALPHA, BUILTIN_GIVES},
    {" isalnum ", "i", run_test, ALNUM, BUILTIN_GIVES},
    {" isxdigit ", "i", run_test, XDIGIT, BUILTIN_GIVES},
    {" isspace ", "i", run_test, SPACE, BUILTIN_GIVES},
    {" isblank ", "i", run_test, BLANK, BUILTIN_GIVES},
    {" ispunct ", "i", run_test, PUNCT, BUILTIN_GIVES},
    {" isprint ", "i", run_test, PRINT, BUILTIN_GIVES},
    {" isgraph ", "i", run_test, GRAPH, BUILTIN_GIVES},
    {" iscntrl ", "i", run_test, CNTRL, BUILTIN_GIVES},
    {" isascii ", "i", run_test, ASCII, BUILTIN_GIVES},
    {" tolower ", "i", run_convert, UPPER, BUILTIN_GIVES},
    {" toupper ", "i", run_convert, LOWER, BUILTIN_GIVES},
    {0},
};

static Word rank(Vm *vm, Word a, unsigned width)
{
    return vm_apply(vm, OP_RANK, width, width, a, a);
}

static Word run_math(Vm *vm, const Invocation *call, int op)
{
    unsigned width = builtin_width(call);
    size_t last = operator_is_unary((Operator)op) ? 0 : 1;
    if ((width != WORD_WIDTH && width != WORD_WIDTH / 2) || call->widths.items[0] != (int)width ||
        call->widths.items[last] != (int)width)
        vm_refuse(vm, "a call to `%s` with an unusual declaration", call->name);
    Word a = rank(vm, call->arguments[0], width);
    return rank(vm,
                vm_apply(vm, (Operator)op, width, width, a, rank(vm, call->arguments[last], width)),
                width);
}

const Builtin math_builtins[] = {
#define X(name) {" " #name " " #name "f ", "i", run_math, OP_##name, BUILTIN_GIVES},
    UNARY_MATH(X)
#undef X
#define X(name) {" " #name " " #name "f ", "ii", run_math, OP_##name, BUILTIN_GIVES},
        BINARY_MATH(X)
#undef X
            {0},
};
