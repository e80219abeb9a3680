/* Draws, and those of gamut.h and `rand`. The other libraries' are C, in library/. */
#include "executor/sources/sources.h"
#include "executor/vm/builtins.h"

enum { DRAW_COST = 16, INT_WIDTH = 32 };

static Interval ends_of(Word a, unsigned width, bool is_signed)
{
    Interval bounds = a.expr ? a.expr->bounds : interval_point(a.bits, width);
    return is_signed ? interval_signed(bounds, width) : interval_unsigned(bounds, width);
}

static void assume_at_most(Vm *vm, unsigned width, bool is_signed, Word low, Word high)
{
    Word is_above = vm_binary(vm, is_signed ? OP_SLT : OP_ULT, width, high, low);
    if (is_above.expr ? !path_assume(vm, expr_not(vm->pool, is_above.expr)) : is_above.bits != 0)
        vm_end(vm, ENDING_DISCARDED, NULL);
}

static Word choose(Vm *vm, const DrawRequest *request, unsigned width)
{
    Wide number = vm->mode.chooser.choose(vm->mode.chooser.context, request, vm->draws.count);
    if (number < request->lowest || number > request->highest)
        vm_end(vm, ENDING_DISCARDED, NULL);
    return word_of((Bits)number & bits_mask(width));
}

Word vm_draw(Vm *vm, DrawRequest request, unsigned width, Word low, Word high)
{
    if (vm->mode.is_spec)
        vm_refuse(vm, "a clause that draws");
    vm_charge(vm, DRAW_COST);
    assume_at_most(vm, width, request.is_signed, low, high);
    request.lowest = ends_of(low, width, request.is_signed).low;
    request.highest = ends_of(high, width, request.is_signed).high;
    request.site = vm_stop(vm, NULL).instruction;
    Word word = vm_is_concrete(vm) ? choose(vm, &request, width)
                                   : vm_variable(vm, VARIABLE_DRAW, width,
                                                 (Interval){request.lowest, request.highest});
    assume_at_most(vm, width, request.is_signed, low, word);
    assume_at_most(vm, width, request.is_signed, word, high);
    PUSH(vm->arena, vm->draws, (Drawn){.request = request, .word = word, .width = width});
    return word;
}

Word vm_draw_bits(Vm *vm, const char *source, unsigned width)
{
    return vm_draw(vm, (DrawRequest){.source = source}, width, word_of(0),
                   word_of(bits_mask(width)));
}

static void use_source(Vm *vm, const Invocation *call)
{
    if (vm->mode.probe)
        vm_refuse(vm, "a draw");
    if (call->widths.count && !vm_use(vm, call->arguments[0]).object)
        vm_fault(vm, "a draw from a null source");
}

static Word run_weighted(Vm *vm, const Invocation *call, int has_weights)
{
    use_source(vm, call);
    Word yes = has_weights ? builtin_argument(vm, call, 1, INT_WIDTH, false) : word_of(1);
    Word no = has_weights ? builtin_argument(vm, call, 2, INT_WIDTH, false) : word_of(1);
    Word low = vm_binary(vm, OP_EQ, INT_WIDTH, no, word_of(0)),
         high = vm_binary(vm, OP_ULT, INT_WIDTH, word_of(0), yes);
    DrawRequest request = {call->name, .is_bool = true, .yes = (uint64_t)yes.bits,
                           .no = (uint64_t)no.bits};
    return vm_draw(vm, request, 1, low, high);
}

static Word run_range(Vm *vm, const Invocation *call, int is_signed)
{
    unsigned width = builtin_width(call);
    use_source(vm, call);
    Word low = builtin_argument(vm, call, 1, width, is_signed);
    return vm_draw(vm, (DrawRequest){call->name, .is_signed = is_signed}, width, low,
                   builtin_argument(vm, call, 2, width, is_signed));
}

static Word run_int(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    Bits highest = bits_mask(builtin_width(call) - 1);
    use_source(vm, call);
    return vm_draw(vm, (DrawRequest){call->name, .is_signed = true}, builtin_width(call),
                   word_of(highest + 1), word_of(highest));
}

static Word run_bits(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    use_source(vm, call);
    Word count = builtin_argument(vm, call, 1, WORD_WIDTH, false);
    assume_at_most(vm, WORD_WIDTH, false, count, word_of(WORD_WIDTH));
    Word limit = vm_binary(vm, OP_SHL, WORD_WIDTH, word_of(1), count);
    return vm_draw(vm, (DrawRequest){.source = call->name}, WORD_WIDTH, word_of(0),
                   vm_binary(vm, OP_SUB, WORD_WIDTH, limit, word_of(1)));
}

static Word run_rand_max(Vm *vm, const Invocation *call, int variant)
{
    (void)call;
    (void)variant;
    if (!vm->image->rand_max)
        vm->image->rand_max =
            (uint64_t)vm_call_harness(vm, RAND_MAX_FUNCTION, word_of(0), word_of(0)).bits;
    if (!vm->image->rand_max)
        vm_refuse(vm, "a call to `rand` in a file that does not see RAND_MAX");
    return word_of(vm->image->rand_max);
}

static Word run_rand(Vm *vm, const Invocation *call, int variant)
{
    if (vm->mode.probe)
        vm_refuse(vm, "a draw");
    Word highest = variant ? word_of(INT32_MAX) : run_rand_max(vm, call, 0);
    return vm_draw(vm, (DrawRequest){.source = call->name}, builtin_width(call), word_of(0),
                   highest);
}

/* The draw has the name of the library function that the user's code has called. */
static Word run_library_draw(Vm *vm, const Invocation *call, int is_signed)
{
    const Frame *frame = vm->frame;
    while (frame->caller && !frame->caller->code->symbol->module->path)
        frame = frame->caller;
    if (vm->mode.probe)
        vm_refuse(vm, "a draw");
    return vm_draw(vm, (DrawRequest){frame->code->symbol->name, .is_signed = is_signed},
                   builtin_width(call), call->arguments[0], call->arguments[1]);
}

static Word run_seed(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    source_seed(vm, vm_use(vm, call->arguments[0]));
    return word_of(0);
}

static Word run_advance(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    source_advance(vm, call->arguments[0], (uint64_t)call->arguments[1].bits);
    return word_of(0);
}

/* `rng(context, buffer, size)`, in any order, fills the buffer. Whatever it returns is a draw too.
 */
static Word run_callback(Vm *vm, const Invocation *call, int variant)
{
    (void)variant;
    size_t buffers = 0, sizes = 0;
    Word buffer = word_of(0), size = word_of(0);
    for (size_t i = 0; i < call->widths.count; i++) {
        const Object *object = vm_use(vm, call->arguments[i]).object;
        bool is_context =
            object && (object->is_random || object->kind == OBJECT_OPAQUE ||
                       (object->kind == OBJECT_ARGUMENT && object->rest.state == CELL_OUTSIDE));
        bool is_null = !object && word_equal(call->arguments[i], word_of(0));
        if (object && !is_context && !buffers++)
            buffer = call->arguments[i];
        else if (!object && !is_null && !sizes++)
            size = builtin_argument(vm, call, i, WORD_WIDTH, false);
    }
    if (buffers > 1 || sizes > buffers || (buffers && call->widths.count < 2) ||
        builtin_width(call) > WORD_WIDTH)
        vm_refuse(vm, "a call to `%s` that is not plainly one for random bytes or a number",
                  call->name);
    for (Bits at = 0, count = vm_number(vm, size, WORD_WIDTH); at < count; at++)
        vm_store(vm, vm_offset(vm, buffer, word_of(at)), vm_draw_bits(vm, call->name, BYTE_WIDTH),
                 BYTE_WIDTH);
    return call->result_widths.count ? vm_draw_bits(vm, call->name, builtin_width(call))
                                     : word_of(0);
}

const Builtin random_callback = {"", "", run_callback, 0, BUILTIN_REFUSES};

const Builtin draw_builtins[] = {
    {" gamut_bool ", "p", run_weighted, false, BUILTIN_GIVES},
    {" gamut_weighted ", "pii", run_weighted, true, BUILTIN_GIVES},
    {" gamut_int ", "p", run_int, 0, BUILTIN_GIVES},
    {" gamut_range gamut_range64 ", "pii", run_range, true, BUILTIN_DRAWS_BETWEEN},
    {" gamut_urange64 ", "pii", run_range, false, BUILTIN_DRAWS_BETWEEN},
    {" gamut_bits theft_random_bits ", "pi", run_bits, 0, BUILTIN_GIVES},
    {" rand ", "", run_rand, 0, BUILTIN_DRAWS_NATURAL},
    {" random lrand48 ", "", run_rand, 1, BUILTIN_DRAWS_NATURAL},
    {" __gamut_library_rand_max ", "", run_rand_max, 0, BUILTIN_DRAWS_NATURAL},
    {" __gamut_draw __gamut_draw_byte __gamut_draw_word ", "ii", run_library_draw, false,
     BUILTIN_DRAWS_BETWEEN},
    {" __gamut_draw_int ", "ii", run_library_draw, true, BUILTIN_DRAWS_BETWEEN},
    {" __gamut_seed srand srandom srand48 g_random_set_seed munit_rand_seed ", "i", run_seed, 0,
     BUILTIN_GIVES},
    {" __gamut_advance ", "pi", run_advance, 0, BUILTIN_WRITES},
    {0},
};
