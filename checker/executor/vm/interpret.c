/* The instructions and calls. */
#include "executor/sources/sources.h"
#include "executor/vm/builtins.h"
#include "executor/vm/shortcuts.h"

enum { CALL_COST = 6 };

static inline const Word *operand(const Frame *frame, int index)
{
    return index >= 0 ? &frame->registers[index] : &frame->code->constants.items[-1 - index];
}

static Word *take_registers(Vm *vm, size_t count)
{
    if (count > (size_t)(vm->registers_end - vm->free_registers))
        vm_end(vm, ENDING_ENDLESS, "a recursion that goes too deep");
    vm->free_registers += count;
    return vm->free_registers - count;
}

static void run_call(Vm *vm, Frame *frame, const Instruction *instruction)
{
    Word callee = vm_use(vm, *operand(frame, instruction->a));
    if (!callee.object && !callee.expr && !callee.bits)
        vm_fault(vm, "a call through a null pointer");
    if (!callee.object || callee.object->kind != OBJECT_FUNCTION)
        vm_refuse(vm, "a call through a pointer that is no known function");
    Word *arguments = take_registers(vm, instruction->list.count);
    for (size_t i = 0; i < instruction->list.count; i++)
        arguments[i] = *operand(frame, instruction->list.items[i]);
    Symbol *function = callee.object->symbol;
    vm_invoke(vm, function,
              &(Invocation){function->name, arguments, instruction->widths,
                            frame->registers + instruction->to, instruction->results});
    vm->free_registers = arguments;
}

static int run_jump(Vm *vm, Frame *frame, Instruction *instruction)
{
    bool side = false;
    if (instruction->opcode == I_BRANCH) {
        const Word *condition = operand(frame, instruction->a);
        side = is_number(condition) ? condition->bits != 0
               : condition->expr    ? vm_decide_branch(vm, frame, vm_use(vm, *condition).expr)
                                    : vm_use(vm, *condition).bits != 0;
        if (vm->watch)
            vm->watch->branch(vm->watch, vm, side);
    }
    int next = instruction->next[side];
    if (next <= frame->at && !vm_is_concrete(vm))
        vm_visit_loop(vm, frame, next);
    return next;
}

static void run_check(Vm *vm, const Instruction *instruction, const Word *condition)
{
    if (!is_number(condition) || condition->bits != instruction->expected)
        vm_check(vm, vm_binary(vm, OP_EQ, 1, *condition, word_of(instruction->expected)),
                 instruction->text);
}

/* Runs the frame up to its I_RETURN, which it gives. */
static const Instruction *run_frame(Vm *vm, Frame *frame)
{
    Instruction *instructions = frame->code->instructions.items;
    for (;;) {
        Instruction *i = &instructions[frame->at];
        const Word *a = operand(frame, i->a), *b = operand(frame, i->b);
        Word *to = &frame->registers[i->to];
        vm_charge(vm, 1);
        switch (i->opcode) {
        case I_MOVE:
            *to = *a;
            break;
        case I_APPLY:
            if (is_number(a) && is_number(b))
                set_number(to, apply_to_numbers(i, a->bits, b->bits));
            else
                *to = vm_apply(vm, i->op, i->width, i->from, *a, *b);
            break;
        case I_OVERFLOWS:
            if (is_number(a) && is_number(b) && i->expected && i->from <= WORD_WIDTH)
                set_number(to, signed_overflows(i, (uint64_t)a->bits, (uint64_t)b->bits));
            else
                *to = vm_overflows(vm, i->op, i->from, i->expected, *a, *b);
            break;
        case I_OFFSET:
            if (is_address(a) && is_number(b))
                set_address(to, a->object, (uint64_t)(a->bits + b->bits) & low_bits(i->width));
            else
                *to = vm_offset(vm, *a, *b);
            break;
        case I_SELECT:
            *to = vm_select(vm, *a, *b, *operand(frame, i->c), i->width);
            break;
        case I_ALLOCA:
            *to = word_pointing(vm_allocate(vm, OBJECT_STACK, vm_use(vm, *a), undefined_cell));
            break;
        case I_LOAD:
            if (!load_plainly(vm, to, a, i->width))
                *to = vm_load(vm, *a, i->width, i->is_pointer);
            break;
        case I_STORE:
            if (!store_plainly(vm, a, b, i->width))
                vm_store(vm, *a, *b, i->width);
            break;
        case I_COPY:
            vm_copy(vm, *a, *b, *operand(frame, i->c), i->expected);
            break;
        case I_FILL:
            vm_fill(vm, *a, *b, *operand(frame, i->c));
            break;
        case I_CALL:
            run_call(vm, frame, i);
            break;
        case I_CHECK:
            run_check(vm, i, a);
            break;
        case I_JUMP:
        case I_BRANCH:
            if (i->opcode == I_JUMP || !a->expr || !vm->mode.merges || !vm_merge_branch(vm, frame))
                frame->at = run_jump(vm, frame, i);
            continue;
        case I_RETURN:
            return i;
        case I_REFUSE:
            vm_end(vm, ENDING_REFUSED, i->text);
        }
        frame->at++;
    }
}

static bool starts_with(Integers all, Integers start)
{
    for (size_t i = 0; i < start.count; i++)
        if (i >= all.count || all.items[i] != start.items[i])
            return false;
    return true;
}

void vm_invoke_code(Vm *vm, Code *code, const Invocation *call, Word spare)
{
    if (!starts_with(call->widths, code->parameters) ||
        !starts_with(code->results, call->result_widths))
        vm_refuse(vm, "a call that does not match the definition of `%s`", code->symbol->name);
    if (++vm->nesting > vm->mode.deepest)
        vm_end(vm, ENDING_ENDLESS, "a recursion that goes too deep");
    vm_charge(vm, CALL_COST);
    Frame frame = {code, take_registers(vm, (size_t)code->registers + 1), .caller = vm->frame};
    for (size_t i = 0; i < code->parameters.count; i++)
        frame.registers[i] = call->arguments[i];
    frame.registers[code->registers] = spare;
    Object *stack = vm->stack;
    if (code->is_variadic)
        frame.varargs = varargs_pack(vm, call, code->parameters.count);

    vm->frame = &frame;
    const Instruction *exit = run_frame(vm, &frame);
    for (size_t i = 0; i < call->result_widths.count; i++)
        call->results[i] = *operand(&frame, exit->list.items[i]);
    vm->frame = frame.caller;
    for (; vm->stack != stack; vm->stack = vm->stack->older)
        vm->stack->is_dead = true;
    vm->free_registers = frame.registers;
    vm->nesting--;
}

void vm_invoke_body(Vm *vm, Symbol *function, const Invocation *call)
{
    vm_invoke_code(vm, code_of(vm->image, function), call, word_of(0));
}

/* The program's own definition always comes before a model of the same name. */
void vm_bind(Vm *vm, Symbol *function)
{
    if (function->is_bound)
        return;
    function->is_bound = true;
    image_link(vm->image, function);
    if (function->definition || function->problem)
        return;
    function->builtin = builtin_find(function->name);
    if (!function->builtin && !function->contract)
        image_link_library(vm->image, function);
}

bool vm_stands_in(const Vm *vm, const Symbol *function)
{
    return function->contract && vm->mode.stand_in &&
           (!function->definition || function->contract->is_trusted);
}

void vm_invoke(Vm *vm, Symbol *function, const Invocation *call)
{
    vm_bind(vm, function);
    if (vm_stands_in(vm, function))
        vm->mode.stand_in(vm, function->contract, call);
    else if (function->problem)
        vm_refuse(vm, "%s", function->problem);
    else if (function->builtin)
        builtin_run(vm, function->builtin, call);
    else if (!function->definition)
        vm_refuse(vm, "a call to `%s`, which no file of the run defines", function->name);
    else if (!source_draw(vm, function, call))
        vm_invoke_body(vm, function, call);
}

Word vm_call_harness(Vm *vm, const char *name, Word slots, Word self)
{
    Symbol *function = image_harness(vm->image, name);
    int widths[] = {(int)vm->image->pointer_width, (int)vm->image->pointer_width},
        width = WORD_WIDTH;
    Word result;
    vm_invoke_body(
        vm, function,
        &(Invocation){name, (Word[]){slots, self}, {widths, 2, 2}, &result, {&width, 1, 1}});
    return result;
}
