/* Finding a builtin, and those that end a run or talk to the system. */
#include "executor/vm/builtins.h"

#include <string.h>

static bool is_among(const char *name, const char *names)
{
    size_t size = strlen(name);
    for (const char *at = names; size && (at = strstr(at + 1, name));)
        if (at[-1] == ' ' && at[size] == ' ')
            return true;
    return false;
}

const Builtin *builtin_find(const char *name)
{
    static const Builtin *const families[] = {allocation_builtins, character_builtins,
                                              draw_builtins,       math_builtins,
                                              output_builtins,     process_builtins};
    for (size_t i = 0; i < COUNT_OF(families); i++)
        for (const Builtin *builtin = families[i]; builtin->names; builtin++)
            if (is_among(name, builtin->names))
                return builtin;
    return NULL;
}

void builtin_run(Vm *vm, const Builtin *builtin, const Invocation *call)
{
    bool fits = call->result_widths.count <= 1;
    for (size_t i = 0; builtin->arguments[i] && fits; i++)
        fits = i < call->widths.count && (builtin->arguments[i] != 'p' ||
                                          call->widths.items[i] == (int)vm->image->pointer_width);
    if (!fits)
        vm_refuse(vm, "a call to `%s` with an unusual declaration", call->name);
    vm_charge(vm, 4);
    Word result = builtin->run(vm, call, builtin->variant);
    unsigned width = builtin_width(call);
    if (!call->result_widths.count)
        return;
    if (result.expr ? result.expr->width != width : (result.bits & ~bits_mask(width)) != 0)
        vm_refuse(vm, "a call to `%s` with an unusual declaration", call->name);
    call->results[0] = result;
}

Word builtin_argument(Vm *vm, const Invocation *call, size_t index, unsigned width, bool is_signed)
{
    return vm_resize(vm, vm_use(vm, call->arguments[index]), (unsigned)call->widths.items[index],
                     width, is_signed);
}

static Word run_end(Vm *vm, const Invocation *call, int ending)
{
    bool asserts = strstr(call->name, "assert") || strstr(call->name, "fail");
    vm_end(vm, (Ending)ending,
           ending == ENDING_DISCARDED ? NULL
           : asserts                  ? "a failed assertion"
                                      : "a call that ends the program");
}

static Word run_nothing(Vm *vm, const Invocation *call, int variant)
{
    (void)vm;
    (void)call;
    (void)variant;
    return word_of(0);
}

static Word run_assume(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    vm_check(vm, call->arguments[0], "an assumption that does not hold");
    return word_of(0);
}

static Word run_opaque(Vm *vm, const Invocation *call, int may_be_null)
{
    (void)call;
    return vm_opaque(vm, may_be_null);
}

/* A search for one run takes the variable to be unset. */
static Word run_getenv(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    uint64_t name = (uint64_t)vm_number(vm, call->arguments[0], vm->image->pointer_width);
    Word is_set = vm_outside(vm, call->name, ~name, 1, interval_full(1), 0);
    return vm_branch(vm, is_set, false, NULL) ? vm_opaque(vm, false) : word_of(0);
}

static Word run_outside(Vm *vm, const Invocation *call, int initial)
{
    unsigned width = builtin_width(call);
    return vm_outside(vm, call->name, 0, width, (Interval){0, wide_power(width - 1) - 1},
                      (Bits)initial);
}

/* For the executor's own library, whose messages are constants. */
static Word run_remark(Vm *vm, const Invocation *call, int ending)
{
    const char *text = string_copy(vm->image->arena, vm_text(vm, call->arguments[0]));
    if (ending != ENDING_RETURNED)
        vm_end(vm, (Ending)ending, text);
    vm_doubt(vm, text);
    return word_of(0);
}

const Builtin process_builtins[] = {
    {" abort exit _Exit _exit quick_exit llvm.trap llvm.debugtrap __assert_fail __assert_rtn "
     "__assert "
     "__assert_func __assert2 err errx verr verrx g_assertion_message g_assertion_message_expr "
     "g_assertion_message_cmpnum g_assertion_message_cmpint g_assertion_message_cmpstr _fail "
     "munit_errorf_ex ",
     "", run_end, ENDING_FAILED, BUILTIN_ENDS},
    {" gamut_discard __gamut_hole ", "", run_end, ENDING_DISCARDED, BUILTIN_ENDS},
    {" llvm.va_end.p0 llvm.stackrestore.p0 llvm.stacksave.p0 llvm.prefetch.p0 pthread_mutex_lock "
     "pthread_mutex_unlock pthread_mutex_init pthread_mutex_destroy ",
     "", run_nothing, 0, BUILTIN_GIVES},
    {" llvm.assume ", "i", run_assume, 0, BUILTIN_GIVES},
    {" llvm.va_start.p0 ", "p", varargs_start, 0, BUILTIN_WRITES},
    {" llvm.va_copy.p0 ", "pp", varargs_copy, 0, BUILTIN_WRITES},
    {" theft_hook_get_env ", "", run_opaque, true, BUILTIN_GIVES},
    {" __gamut_opaque ", "", run_opaque, false, BUILTIN_GIVES},
    {" getenv secure_getenv ", "p", run_getenv, 0, BUILTIN_GIVES},
    {" __gamut_outside clock getpid llvm.x86.rdtsc llvm.readcyclecounter ", "", run_outside,
     1000000, BUILTIN_GIVES},
    {" __gamut_doubt ", "p", run_remark, ENDING_RETURNED, BUILTIN_GIVES},
    {" __gamut_refuse ", "p", run_remark, ENDING_REFUSED, BUILTIN_REFUSES},
    {" __gamut_fault ", "p", run_remark, ENDING_UNDEFINED, BUILTIN_ENDS},
    {0},
};
